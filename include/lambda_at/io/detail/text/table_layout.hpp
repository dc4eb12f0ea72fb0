#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/text/text_row.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>

namespace lambda_at::detail {

/// How a table of text is punctuated, as its first lines show.
struct TableLayout {
  /// The tab, semicolon or comma that most lines have between fields, or else a blank.
  char delimiter = ' ';
  /// Whether # belongs to labels such as "Room #1": it does if all rows have the same number of
  /// fields, and some line would lose one to a comment.
  bool has_hash_labels = false;
  std::size_t delimiter_count = 0;

  static TableLayout of(Input& input) {
    const std::vector<std::string_view> lines = sample_lines(input, "#%");
    TableLayout layout;
    std::size_t most = lines.size() / 2;
    for (const char delimiter : {'\t', ';', ','}) {
      const auto divides = [&](std::string_view line) {
        // A semicolon may also end a line, or start a comment.
        return count_in(trimmed(line, "; "), delimiter) > 0 ||
               line.ends_with(std::string(2, delimiter));
      };
      const auto count =
          static_cast<std::size_t>(std::count_if(lines.begin(), lines.end(), divides));
      if (count > most) {
        layout.delimiter = delimiter;
        most = count;
      }
    }
    if (layout.delimiter == ' ') return layout;
    for (const std::string_view line : lines)
      layout.delimiter_count = std::max(layout.delimiter_count, count_in(line, layout.delimiter));
    const auto is_full = [&](std::string_view line) {
      const std::size_t count = count_in(line, layout.delimiter);
      return count == layout.delimiter_count || count == 0;
    };
    const auto is_cut = [&](std::string_view line) {
      return count_in(line, layout.delimiter) > 0 && layout.loses_a_field(line);
    };
    layout.has_hash_labels = std::all_of(lines.begin(), lines.end(), is_full) &&
                             std::any_of(lines.begin(), lines.end(), is_cut);
    return layout;
  }

  /// Whether a line that starts with # is a row all the same.
  bool is_row(std::string_view line) const {
    return has_hash_labels && !line.starts_with("# ") &&
           count_in(line, delimiter) == delimiter_count;
  }

 private:
  /// Outside quotes.
  static std::size_t count_in(std::string_view line, char wanted) {
    std::size_t count = 0;
    bool in_quotes = false;
    for (const char c : line) {
      in_quotes ^= c == '"';
      count += c == wanted && !in_quotes ? 1 : 0;
    }
    return count;
  }

  bool loses_a_field(std::string_view line) const {
    const std::size_t hash = line.find('#');
    if (hash == line.npos || count_in(line, '#') == 0) return false;
    const std::string_view before = trimmed(line.substr(0, hash), " ");
    const std::string_view field = trimmed(before.substr(before.rfind(delimiter) + 1));
    if (field.empty()) return hash + 1 < line.size() && line[hash + 1] != ' ';
    return line[hash - 1] == ' ' && !is_numeral(field) && count_in(before, delimiter) == 0;
  }
};

}  // namespace lambda_at::detail
