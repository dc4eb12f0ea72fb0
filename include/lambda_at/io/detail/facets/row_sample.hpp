#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/text/text_row.hpp>

namespace lambda_at::detail {

/// The first rows of a facet list as they were spelled, and what stood above them.
class RowSample {
 public:
  enum class Kind : std::uint8_t {
    integer,
    whole,     // An integer with a decimal point.
    fraction,  // 2.5, or 2,5.
    word,
  };

  struct Entry {
    Kind kind;
    std::int64_t value;  // Or the number of its text.

    bool is_number() const { return kind <= Kind::whole; }
    /// Equal for the same vertex.
    std::int64_t key() const { return 2 * value + (is_number() ? 0 : 1); }
  };

  using Row = std::span<const Entry>;

  std::vector<std::string> headings;  // Of a header that was skipped.
  std::string comment;                // The last one above the rows.
  std::string name;                   // Of the variable that they are assigned to.
  std::size_t first_column = 0;       // Where in the file the rows start.
  std::uint64_t doubtful_comment = 0;
  bool is_in_brackets = false;
  bool is_delimited = false;
  bool is_among_settings = false;  // Plain lists, beside assignments of single values.
  bool is_in_matrix_notation = false;

  void add(std::span<const std::uint64_t> numbers, std::uint64_t line) {
    if (!start_row(numbers.size(), line)) return;
    for (const std::uint64_t number : numbers)
      entries_.push_back({Kind::integer, static_cast<std::int64_t>(number)});
  }

  void add(const TextRow& row) {
    if (!start_row(row.count(), row.line)) return;
    for (const TextField& field : row.fields) entries_.push_back(entry_of(field.text));
  }

  /// The last rows that were added are the first of the file.
  void move_to_top(std::size_t count) {
    if (is_whole())
      std::rotate(rows_.begin(), rows_.end() - static_cast<std::ptrdiff_t>(count), rows_.end());
  }

  std::size_t size() const { return rows_.size(); }
  std::uint64_t rows_in_file() const { return total_; }
  bool is_whole() const { return total_ == size(); }
  Row operator[](std::size_t i) const {
    return Row(entries_).subspan(rows_[i].start, rows_[i].size);
  }
  std::uint64_t line(std::size_t i) const { return rows_[i].line; }

  std::string text(const Entry& entry) const {
    return entry.is_number() ? std::to_string(entry.value)
                             : texts_[static_cast<std::size_t>(entry.value)];
  }

  /// Whether test(row) holds for each row from this one.
  template <class Test>
  bool all(std::size_t from, Test test) const {
    for (std::size_t i = from; i < size(); ++i) {
      if (!test((*this)[i])) return false;
    }
    return true;
  }

  /// Whether it holds for at least half of the rows.
  template <class Test>
  bool most(Test test) const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < size(); ++i) count += test((*this)[i]) ? 1U : 0U;
    return 2 * count >= size();
  }

  /// The length that all rows from this one have, or 0.
  std::size_t width(std::size_t from = 0) const {
    const std::size_t length = from < size() ? rows_[from].size : 0;
    return all(from, [&](Row row) { return row.size() == length; }) ? length : 0;
  }

  /// How often each vertex occurs in the rows from this one.
  std::map<std::int64_t, std::size_t> uses(std::size_t from = 0) const {
    std::map<std::int64_t, std::size_t> counts;
    for (std::size_t i = from; i < size(); ++i) {
      for (const Entry& entry : (*this)[i]) ++counts[entry.key()];
    }
    return counts;
  }

  /// Whether most rows have a vertex that occurs again.
  bool are_rows_linked() const {
    auto counts = uses();
    return most([&](Row row) {
      return std::any_of(row.begin(), row.end(),
                         [&](const Entry& e) { return counts[e.key()] > 1; });
    });
  }

  /// Whether most rows share all their vertices but one with another row, as in a triangulation.
  bool are_rows_glued() const {
    std::map<std::vector<std::int64_t>, std::size_t> counts;
    for (std::size_t i = 0; i < size(); ++i) {
      for (std::size_t k = 0; k < rows_[i].size; ++k) ++counts[without((*this)[i], k)];
    }
    return most([&](Row row) {
      for (std::size_t k = 0; k < row.size(); ++k) {
        if (counts[without(row, k)] > 1) return true;
      }
      return false;
    });
  }

  /// Whether the rows from this one would differ even without a column, so that it may only
  /// describe them. A row may come twice, and an edge in both directions.
  bool differ_without(std::size_t column, std::size_t from = 0) const {
    std::map<std::vector<std::int64_t>, std::int64_t> seen;
    return all(from, [&](Row row) {
      return seen.try_emplace(without(row, column), row[column].key()).first->second ==
             row[column].key();
    });
  }

 private:
  // Enough to tell, and too few to cost time.
  static constexpr std::size_t max_entries = 1 << 15;

  struct Place {
    std::size_t start;
    std::size_t size;
    std::uint64_t line;
  };

  bool start_row(std::size_t length, std::uint64_t line) {
    if (length == 0) return false;
    ++total_;
    if (entries_.size() >= max_entries) return false;
    rows_.push_back({entries_.size(), length, line});
    return true;
  }

  Entry entry_of(const std::string& text) {
    constexpr std::int64_t bound = std::int64_t{1} << 60;
    const bool is_number = label_number(text).has_value();
    const auto value = is_number ? parse_whole(text) : std::nullopt;
    if (value && -bound < *value && *value < bound)
      return {text.find('.') == text.npos ? Kind::integer : Kind::whole, *value};
    std::string pointed = text;
    std::replace(pointed.begin(), pointed.end(), ',', '.');
    const bool is_fraction = label_number(pointed) && !(is_number && integer_digits(text));
    const auto [known, is_new] = numbers_.try_emplace(text, ssize(texts_));
    if (is_new) texts_.push_back(text);
    return {is_fraction ? Kind::fraction : Kind::word, known->second};
  }

  static std::vector<std::int64_t> without(Row row, std::size_t column) {
    std::vector<std::int64_t> keys;
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (k != column) keys.push_back(row[k].key());
    }
    std::sort(keys.begin(), keys.end());
    return keys;
  }

  std::vector<Entry> entries_;
  std::vector<Place> rows_;
  std::vector<std::string> texts_;
  std::map<std::string, std::int64_t> numbers_;
  std::uint64_t total_ = 0;
};

}  // namespace lambda_at::detail
