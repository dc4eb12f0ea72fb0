#pragma once

// Graphs: lines such as "a -> b", or a table whose first two columns are the ends of the edges.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/facets/facet_table.hpp>

namespace lambda_at::detail {

/// The parts between the arrows of a line, without a comment or attributes in brackets.
inline std::vector<std::string_view> arrow_ends(std::string_view line) {
  for (const std::string_view tail : {" #", " //", " [", " {"})
    line = line.substr(0, line.find(tail));
  line = trimmed(line, " \t;,\x1A");
  std::vector<std::string_view> ends;
  bool in_quotes = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    in_quotes ^= line[at] == '"';
    for (const std::string_view arrow : {"<-->", "<->", "-->", "<--", "---", "->", "<-", "--", "=>",
                                         " - ", "→", "←", "↔", " — ", " – "}) {
      if (in_quotes || at == 0 || !line.substr(at).starts_with(arrow)) continue;
      ends.push_back(trimmed(line.substr(0, at)));
      line.remove_prefix(at + arrow.size());
      at = 0;
      in_quotes = line.starts_with('"');
    }
  }
  ends.push_back(trimmed(line));
  return ends;
}

inline bool has_arrows(std::string_view line) {
  const auto ends = arrow_ends(line);
  const auto is_label = [&](const std::string_view& end) {
    if (end.starts_with('"')) return end.size() > 2 && end.ends_with('"');
    // In "a->b b->c" the arrows are parts of two labels.
    const bool is_inner = &end != &ends.front() && &end != &ends.back();
    return !end.empty() && end.find_first_of(is_inner ? " \t,;{}()[]=" : "\t,;{}()[]=") == end.npos;
  };
  return ends.size() > 1 && std::all_of(ends.begin(), ends.end(), is_label);
}

/// As NetworkX writes an edge with its attributes.
inline bool has_attributes(std::string_view line) {
  const std::size_t brace = line.find(" {");
  return brace != line.npos && line.find_first_of("=:") > brace && line.ends_with('}') &&
         pieces(line.substr(0, brace), blanks).size() == 2 &&
         (line.ends_with(" {}") || line.find(':', brace) != line.npos);
}

inline bool is_marked_edge_list(Input& input) {
  const auto lines = sample_lines(input, "#%");
  const auto is_bare = [](std::string_view line) { return line.ends_with(" {}"); };
  return !lines.empty() && (std::all_of(lines.begin(), lines.end(), has_arrows) ||
                            (std::all_of(lines.begin(), lines.end(), has_attributes) &&
                             !std::all_of(lines.begin(), lines.end(), is_bare)));
}

inline void read_marked_edges(Tokenizer& tokens, FacetSink& sink) {
  const auto lines = sample_lines(tokens.input(), "#%");
  const bool has_long_labels = std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
    return has_arrows(line) && arrow_ends(line)[0].find(' ') != line.npos;
  });
  const auto field = [](std::string_view text) {
    const bool is_quoted = text.size() > 1 && text.starts_with('"') && text.ends_with('"');
    return TextField{std::string(is_quoted ? text.substr(1, text.size() - 2) : text), is_quoted};
  };
  for (tokens.set_syntax({.comments = "#%", .separators = "\x1A"}); !tokens.at_end();) {
    const std::uint64_t number = tokens.line_number();
    const std::string_view line = trimmed(tokens.rest_of_line());
    auto ends =
        has_attributes(line) ? pieces(line.substr(0, line.find(" {")), blanks) : arrow_ends(line);
    if (!has_attributes(line) && !has_arrows(line) && pieces(line, " \t,;").size() != 1)
      sink.fail(number, "expected an edge such as a -> b, found " + detail::quoted(line));
    // A weight may follow the last end.
    std::string_view& last = ends.back();
    const std::size_t blank = last.find_last_of(' ');
    if (blank != last.npos && Decimal::parse(last.substr(blank + 1)) &&
        (!has_long_labels || last.find(": ") != last.npos)) {
      last = trimmed(last.substr(0, blank), " :");
      sink.remark_once(number, "took the number after an edge for its weight");
    }
    if (ends.size() == 1) sink.add({number, {field(ends[0])}}, Quotes::mean_nothing);
    for (std::size_t k = 1; k < ends.size(); ++k)
      sink.add({number, {field(ends[k - 1]), field(ends[k])}}, Quotes::mean_nothing);
  }
}

inline void read_edges(Tokenizer& tokens, FacetSink& sink, TablePart part) {
  const auto lines = sample_lines(tokens.input(), "#%");
  const auto is_marked = [](std::string_view line) {
    return has_arrows(line) || has_attributes(line);
  };
  if (part.columns.empty() &&
      2 * std::count_if(lines.begin(), lines.end(), is_marked) > ssize(lines)) {
    return read_marked_edges(tokens, sink);
  }
  if (part.columns.empty()) part.columns = {0, 1};
  FacetTable(tokens, sink, part).read();
}

}  // namespace lambda_at::detail
