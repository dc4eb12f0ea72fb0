#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/text/text_row.hpp>

namespace lambda_at::detail {

/// Whether a field, in any case and without a number after it, is among the words.
inline bool has_stem(const TextField& field, std::string_view words) {
  return is_among(ascii_lower(trimmed(field.text, "0123456789 _.-:#")), words);
}

inline bool is_vertex_heading(const TextField& field) {
  return has_stem(field, " vertex vertices node corner column col source target from to ");
}

/// Whether the fields are 0, 1, 2 or v1, v2, v3, or else words that head columns of vertices.
inline bool are_column_headings(std::span<const TextField> fields) {
  if (fields.empty()) return false;
  const auto counts_from = [&](std::string_view stem, std::size_t number) {
    return std::all_of(fields.begin(), fields.end(), [&](const TextField& field) {
      return ascii_lower(field.text) == std::string(stem) + std::to_string(number++);
    });
  };
  return counts_from("", 0) || counts_from("v", 0) || counts_from("v", 1) ||
         std::all_of(fields.begin(), fields.end(), is_vertex_heading);
}

/// The heading of the weights in a row such as "u, v, weight", or null.
inline const TextField* weight_column(const TextRow& row) {
  const bool is_last =
      row.count() > 2 && has_stem(row.fields.back(), " weight weights filtration ");
  return is_last ? &row.fields.back() : nullptr;
}

/// Holds the first rows of a table that have words, until the rest has shown whether they are a
/// title and headings, or facets.
class TableHeader {
 public:
  /// Takes a row from the top of the table, unless it is surely a facet.
  bool hold(TextRow& row) {
    if (rows_.size() == max_rows || word_count(row) == 0) return false;
    for (const TextField& field : row.fields) {
      if (is_numeral(field.text)) continue;
      const std::size_t first = row_of_.try_emplace(field.text, rows_.size()).first->second;
      if (first != rows_.size()) shared_from_ = std::min(shared_from_, first);
    }
    rows_.push_back(std::move(row));
    return true;
  }

  /// Learns of a word in a later row.
  void see_word(const TextField& field) {
    const auto held = row_of_.find(field.text);
    if (held != row_of_.end()) shared_from_ = std::min(shared_from_, held->second);
    words_.see(field);
  }

  const std::vector<TextRow>& rows() const { return rows_; }

  /// Whether the first row shares no word with another.
  bool is_isolated() const { return !rows_.empty() && shared_from_ > 0; }

  /// How many of the rows are no facets, given the rows after them and the width of the first.
  std::size_t size(std::uint64_t later_rows, std::size_t width) const {
    const auto is_title = [&](const TextRow& row) { return heads_numbers(row, width); };
    if (later_rows > 0 && !words_.any && shared_from_ == max_rows &&
        rows_.size() <= later_rows + 1 && std::all_of(rows_.begin(), rows_.end(), is_title)) {
      return rows_.size();
    }
    // Above words, a header must be unlike all the rest. A lone field above headings is a title.
    std::size_t count = 0;
    for (std::size_t i = 0; i < std::min(shared_from_, rows_.size()); ++i) {
      const std::vector<TextField>& fields = rows_[i].fields;
      const Words below = words_below(i);
      const bool is_prose = fields.size() == 1 && fields[0].text.find(' ') != std::string::npos;
      if (fields.size() == 1) {
        if (is_prose && i == count && !below.with_blanks) ++count;
      } else {
        return are_column_headings(fields) && !below.resemble(fields[0]) ? i + 1 : count;
      }
    }
    return count;
  }

  /// The heading "weight" in a row such as "source, target, weight", or null.
  const TextField* other_column(std::size_t index) const {
    const Words below = words_below(index);
    const TextField* other = nullptr;
    int headings = 0;
    for (const TextField& field : rows_[index].fields) {
      if (is_vertex_heading(field) || has_stem(field, " v ")) {
        headings += below.resemble(field) ? 0 : 1;
      } else if (!is_numeral(field.text)) {
        other = &field;
      }
    }
    if (index >= shared_from_) return nullptr;
    return headings > 1 ? other : below.any ? nullptr : weight_column(rows_[index]);
  }

  static std::size_t word_count(const TextRow& row) {
    return static_cast<std::size_t>(
        std::count_if(row.fields.begin(), row.fields.end(),
                      [](const TextField& field) { return !is_numeral(field.text); }));
  }

 private:
  static constexpr std::size_t max_rows = 4;

  struct Words {
    bool any = false;
    bool numbered = false;
    bool with_blanks = false;
    bool like_headings = false;

    void see(const TextField& field) {
      any = true;
      numbered |= is_digit(field.text.back());
      with_blanks |= field.text.find(' ') != std::string::npos;
      like_headings |= is_vertex_heading(field);
    }

    /// Then "v1" or "node 1" may be a vertex like any other.
    bool resemble(const TextField& heading) const {
      return is_vertex_heading(heading) ? like_headings : numbered;
    }
  };

  /// A row such as "apex 1 2" is a facet, even above rows of numbers alone.
  static bool heads_numbers(const TextRow& row, std::size_t width) {
    const std::size_t words = word_count(row);
    const TextField& first = row.fields[0];
    const bool is_capitalized =
        first.text.size() > 3 && first.text[0] >= 'A' && first.text[0] <= 'Z';
    if (row.count() != width && (2 * words > row.count() || is_capitalized)) return true;
    return words == row.count() || is_vertex_heading(first) || first.text.ends_with(':') ||
           has_stem(first, " table sheet example facets complex dimension ");
  }

  Words words_below(std::size_t index) const {
    Words below = words_;
    for (std::size_t i = index + 1; i < rows_.size(); ++i) {
      if (rows_[index].count() == 1 && are_column_headings(rows_[i].fields)) continue;
      for (const TextField& field : rows_[i].fields) {
        if (!is_numeral(field.text)) below.see(field);
      }
    }
    return below;
  }

  std::vector<TextRow> rows_;
  std::map<std::string, std::size_t> row_of_;
  std::size_t shared_from_ = max_rows;  // The first row with a word that another row has too.
  Words words_;
};

}  // namespace lambda_at::detail
