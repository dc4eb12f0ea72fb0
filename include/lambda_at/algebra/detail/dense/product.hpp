#pragma once

// The product of matrices, in which all dense work spends its time.

#include <algorithm>
#include <cstddef>
#include <cstring>

#include <lambda_at/algebra/detail/dense/word_matrix.hpp>
#include <lambda_at/base/detail/assert.hpp>

namespace lambda_at::detail {

/// C -= A B on a tile of C that stays in registers.
template <class Lanes, std::size_t height, std::size_t width>
void subtract_tile(const Panel& a, const Panel& b, const Panel& c, std::size_t row,
                   std::size_t column) {
  using Doubles = typename Lanes::Doubles;
  Doubles sums[height * width] = {};
  for (std::size_t k = 0; k < b.rows; ++k) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < height * width; ++i) {
      Doubles entries;
      std::memcpy(&entries, b[k] + column + i % width * lane_count<Lanes>, sizeof entries);
      sums[i] += a[row + i / width][k] * entries;
    }
  }
#pragma GCC unroll 8
  for (std::size_t i = 0; i < height * width; ++i) {
    double* const place = c[row + i / width] + column + i % width * lane_count<Lanes>;
    Doubles entries;
    std::memcpy(&entries, place, sizeof entries);
    entries -= sums[i];
    std::memcpy(place, &entries, sizeof entries);
  }
}

template <class Lanes, std::size_t height>
void subtract_band(const Panel& a, const Panel& b, const Panel& c, std::size_t row) {
  std::size_t column = 0;
  for (; column + 2 * lane_count<Lanes> <= c.columns; column += 2 * lane_count<Lanes>)
    subtract_tile<Lanes, height, 2>(a, b, c, row, column);
  for (; column < c.columns; ++column) subtract_tile<OneLane, height, 1>(a, b, c, row, column);
}

inline void subtract_product_plainly(const Panel& a, const Panel& b, const Panel& c,
                                     Instructions instructions) {
  // So many rows of B stay in the cache while every band of C passes them.
  constexpr std::size_t depth = 32;
  with_lanes(instructions, [&]<class Lanes>(Lanes) {
    for (std::size_t first = 0; first < b.rows; first += depth) {
      const std::size_t last = std::min(first + depth, b.rows);
      const Panel left = a.with_columns(first, last);
      const Panel right = b.with_rows(first, last);
      std::size_t row = 0;
      for (; row + 4 <= c.rows; row += 4) subtract_band<Lanes, 4>(left, right, c, row);
      for (; row < c.rows; ++row) subtract_band<Lanes, 1>(left, right, c, row);
    }
  });
}

/// C -= A B. Every partial sum must stay below 2^53 in size.
inline void subtract_product(const Panel& a, const Panel& b, const Panel& c,
                             const Execution& execution) {
  LAMBDA_AT_ASSERT(a.rows == c.rows && a.columns == b.rows && b.columns == c.columns);
  // A library first copies the matrices into its own layout, which thin ones do not repay.
  const bool is_thick = std::min({c.rows, b.rows, c.columns}) >= 32;
  // A part is worth a thread from about 20 microseconds.
  const std::size_t work = c.rows * b.rows * c.columns;
  const std::size_t parts =
      execution.parallel_for ? std::clamp<std::size_t>(work >> 18, 1, c.columns / 128 + 1) : 1;
  execution.for_each(parts, [&](std::size_t part) {
    const std::size_t first = c.columns * part / parts;
    const std::size_t last = c.columns * (part + 1) / parts;
    const Panel right = b.with_columns(first, last);
    const Panel out = c.with_columns(first, last);
    const MatrixProduct product{out.rows,   right.rows,   out.columns, a.data,    a.stride,
                                right.data, right.stride, out.data,    out.stride};
    if (is_thick && execution.subtract_product && execution.subtract_product(product)) return;
    subtract_product_plainly(a, right, out, execution.instructions);
  });
}

}  // namespace lambda_at::detail
