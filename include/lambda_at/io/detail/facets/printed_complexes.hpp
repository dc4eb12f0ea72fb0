#pragma once

// Lists of facets inside what Sage, polymake and Macaulay2 print.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/facets/facet_brackets.hpp>

namespace lambda_at::detail {

inline bool is_sage_print(Input& input) {
  const auto lines = sample_lines(input, "#");
  return !lines.empty() && lines[0].starts_with("Simplicial complex with") &&
         (lines[0].find(" vertex set (") != lines[0].npos ||
          lines[0].find(" facets {") != lines[0].npos ||
          (lines.size() == 1 && lines[0].ends_with(" facets")));
}

/// "Simplicial complex with vertex set (0, 1, 2) and facets {(0, 1), (1, 2)}"
inline void read_sage_print(Tokenizer& tokens, FacetSink& sink, const ReadLimits& limits) {
  while (!tokens.accept("facets")) tokens.token("the word \"facets\"");
  if (!tokens.peek().starts_with('{'))
    tokens.fail("Sage has only counted the facets; print list(K.facets())");
  FacetBrackets(tokens, sink, limits).read();
}

inline bool is_polymake_section(std::string_view line) {
  return line == "FACETS" || line == "INPUT_FACES";
}

inline bool is_polymake_text(Input& input) {
  const auto lines = sample_lines(input, "#");
  const auto title = std::find_if(lines.begin(), lines.end(), is_polymake_section);
  return lines.end() - title > 1 && title[1].starts_with('{');
}

/// Sections that end at an empty line. One has a title such as FACETS, and lines such as {0 1 2}.
inline void read_polymake_text(Tokenizer& tokens, FacetSink& sink) {
  while (!is_polymake_section(trimmed(tokens.rest_of_line()))) tokens.require_more("FACETS");
  tokens.set_syntax({.comments = "#", .separators = ",", .punctuation = "{}"});
  while (tokens.accept("{")) {
    TextRow row{tokens.line_number()};
    while (!tokens.accept("}")) {
      row.fields.push_back({std::to_string(tokens.number<std::uint64_t>("a vertex or }"))});
      sink.require_size(row.count(), row.line);
    }
    sink.add(row, Quotes::mean_nothing);
  }
  if (!tokens.at_end() && is_digit(tokens.peek()[0])) tokens.unexpected(tokens.peek(), "{");
}

inline bool is_variable(std::string_view text) {
  const auto is_letter = [](char c) { return (c | 32) >= 'a' && (c | 32) <= 'z'; };
  return !text.empty() && is_letter(text[0]) && std::all_of(text.begin(), text.end(), [&](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '\'';
  });
}

inline bool is_monomial_list(Input& input) {
  bool has_product = false;
  bool is_plain = true;
  bool is_named = false;
  for (const std::string_view line : sample_lines(input, "#-")) {
    is_named |= line.find("simplicialComplex") != line.npos;
    for (const std::string_view monomial : pieces(line, ",{}[];")) {
      const auto factors = pieces(monomial, "*");
      has_product |= factors.size() > 1;
      is_plain &= !trimmed(monomial).ends_with('*') &&
                  std::all_of(factors.begin(), factors.end(), [](std::string_view factor) {
                    return trimmed(factor).empty() || is_variable(trimmed(factor));
                  });
    }
  }
  return has_product && (is_plain || is_named);
}

/// Products such as a*b*c: one on each line, or in a list, which may follow simplicialComplex.
inline void read_monomials(Tokenizer& tokens, FacetSink& sink) {
  const auto lines = sample_lines(tokens.input(), "#-");
  const bool is_named = std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
    return line.find("simplicialComplex") != line.npos;
  });
  tokens.set_syntax({.comments = "#-", .separators = ",;()=\x1A", .punctuation = "{}[]*"});
  while (is_named && tokens.token("simplicialComplex") != "simplicialComplex") {
  }
  if (is_named && !is_among(tokens.peek(), " { [ "))
    tokens.unexpected(tokens.peek(), "a list of facets; the monomials of an ideal are no faces");
  const std::string_view closer = tokens.accept("{") ? "}" : tokens.accept("[") ? "]" : "";
  while (closer.empty() ? !tokens.at_end() : !tokens.accept(closer)) {
    TextRow row{tokens.line_number()};
    do {
      row.fields.push_back({std::string(tokens.token("a variable"))});
      if (!is_variable(row.fields.back().text))
        tokens.unexpected(row.fields.back().text, "a variable");
      sink.require_size(row.count(), row.line);
    } while (!tokens.at_line_end() && tokens.accept("*"));
    sink.add(row, Quotes::mean_nothing);
  }
  while (!tokens.at_end()) {
    const std::string_view rest = tokens.token("");
    if (!is_named || rest == "simplicialComplex")
      tokens.unexpected(rest, "only one list of facets");
  }
}

}  // namespace lambda_at::detail
