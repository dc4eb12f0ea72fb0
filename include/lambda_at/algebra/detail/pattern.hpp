#pragma once

#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include <lambda_at/algebra/cell.hpp>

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
    Pattern result{column_count(), std::vector<std::size_t>(std::size_t{row_count} + 1),
                   std::vector<Index>(rows.size())};
    std::size_t* const next = result.starts.data();
    for (const Index row : rows) ++next[row];
    std::partial_sum(result.starts.begin(), result.starts.end(), next);
    std::size_t from = rows.size();
    for (Index column = column_count(); column-- > 0;) {
      for (const std::size_t first = starts[column]; from > first;) {
        const std::size_t to = --next[rows[--from]];
        result.rows[to] = column;
        moved(from, to);
      }
    }
    return result;
  }

  bool operator==(const Pattern&) const = default;
};

}  // namespace lambda_at::detail
