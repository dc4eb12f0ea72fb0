#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <lambda_at/algebra/cell.hpp>
#include <lambda_at/base/detail/buckets.hpp>

namespace lambda_at::detail {

/// Where the nonzero entries of a matrix are, column by column.
struct Pattern {
  Index row_count = 0;
  std::vector<std::size_t> starts{0};
  std::vector<Index> rows{};

  Index column_count() const { return static_cast<Index>(starts.size() - 1); }

  [[gnu::always_inline]] std::span<const Index> operator[](std::size_t column) const {
    return {rows.data() + starts[column], rows.data() + starts[column + 1]};
  }

  /// Calls moved(from, to) with the place of each entry here and in the transpose.
  template <class Moved>
  Pattern transposed(Moved moved) const {
    const auto for_each_entry = [&](auto put) {
      for (Index column = 0; column < column_count(); ++column) {
        for (const Index row : (*this)[column]) put(row, column);
      }
    };
    auto by_row = counting_sort<Index, std::size_t>(row_count, for_each_entry, moved);
    return {column_count(), std::move(by_row.starts), std::move(by_row.values)};
  }

  bool operator==(const Pattern&) const = default;
};

}  // namespace lambda_at::detail
