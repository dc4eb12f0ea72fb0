#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/algebra/sparse_matrix.hpp>
#include <lambda_at/io/detail/text/number_text.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at::detail {

/// An integer of any size, in any spelling.
inline std::optional<Integer> parse_integer(std::string_view text) {
  if (const auto small = parse_number<std::int64_t>(text)) return *small;
  const auto digits = integer_digits(text);
  return digits ? std::optional(Integer::parse(*digits)) : std::nullopt;
}

/// Reads the shape of a matrix, and collects its entries in any order. Rows and columns count from
/// 1. Memory grows with the entries, whatever the shape claims.
class MatrixEntries {
 public:
  explicit MatrixEntries(Tokenizer& tokens)
      : tokens_(tokens),
        line_(tokens.line_number()),
        rows_(whole_in_line(tokens, "the number of rows", 0, INT64_MAX)),
        columns_(whole_in_line(tokens, "the number of columns", 0, INT64_MAX)) {
    if (std::max(rows_, columns_) >= no_index) {
      throw LimitError(tokens.place() + ": the header claims " + shape() +
                       ", and a matrix has fewer than 2^32 - 1 of each");
    }
  }

  std::int64_t rows() const { return rows_; }
  std::int64_t columns() const { return columns_; }

  std::string shape() const {
    return std::to_string(rows_) + " rows and " + std::to_string(columns_) + " columns";
  }

  Integer read_value(std::int64_t row, std::int64_t column) {
    tokens_.require_in_line("the value of an entry");
    const std::string_view text = tokens_.token("the value of an entry");
    auto value = parse_integer(text);
    if (!value) {
      tokens_.fail("entry (" + std::to_string(row) + ", " + std::to_string(column) + ") is " +
                   detail::quoted(text) + ", which is not an integer");
    }
    return std::move(*value);
  }

  void add(std::int64_t row, std::int64_t column, Integer value) {
    ++given_;
    if (value.sign() == 0) return;
    entries_.push_back(
        {static_cast<Index>(row - 1), static_cast<Index>(column - 1), std::move(value)});
  }

  /// Entries at the same place add up.
  SparseMatrix<> take(const ReadLimits& limits) {
    const auto beyond = [&](std::int64_t size) {
      return static_cast<std::uint64_t>(std::max<std::int64_t>(size - given_, 0));
    };
    if (beyond(rows_) + beyond(columns_) > limits.max_empty_cells) {
      refuse_empty_cells(tokens_.place(line_),
                         shape() + " for " + std::to_string(given_) + " entries", limits);
    }
    const auto by_column = [](const Entry& a, const Entry& b) { return a.column < b.column; };
    if (!std::is_sorted(entries_.begin(), entries_.end(), by_column))
      std::stable_sort(entries_.begin(), entries_.end(), by_column);
    SparseMatrix<> matrix(static_cast<std::uint64_t>(rows_), 0);
    auto entry = entries_.begin();
    for (Index column = 0; column < columns_; ++column) {
      std::vector<Term<Integer>> terms;
      for (; entry != entries_.end() && entry->column == column; ++entry)
        terms.push_back({entry->row, std::move(entry->value)});
      matrix.add_column(std::move(terms));
    }
    return matrix;
  }

 private:
  struct Entry {
    Index row;
    Index column;
    Integer value;
  };

  Tokenizer& tokens_;
  std::uint64_t line_;
  std::int64_t rows_;
  std::int64_t columns_;
  std::int64_t given_ = 0;
  std::vector<Entry> entries_;
};

}  // namespace lambda_at::detail
