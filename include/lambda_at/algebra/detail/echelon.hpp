#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

#include <lambda_at/algebra/detail/pivoting.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

/// Takes from each of some lines the multiples of the first few that make it lighter, as in Gauss's
/// reduction of a lattice. Floating point only picks the multiples; any integer would be right.
template <IntegerRing Ring>
void lighten_lines(LineMatrix<Ring>& matrix, const std::vector<Index>& lines, std::size_t few) {
  const Ring& ring = matrix.ring();
  std::vector<double> dense(matrix.slot_count());
  const auto real = [&](const ElementOf<Ring>& value) {
    return ring.to_integer(value).to_double();
  };
  for (std::size_t i = 0; i < std::min(few, lines.size()); ++i) {
    matrix.for_each_in_line(lines[i],
                            [&](Index slot, const auto& value) { dense[slot] = real(value); });
    const double own = std::inner_product(dense.begin(), dense.end(), dense.begin(), 0.0);
    Terms<Ring> factors;
    for (const Index other : lines) {
      double product = 0;
      matrix.for_each_in_line(
          other, [&](Index slot, const auto& value) { product += dense[slot] * real(value); });
      const double times = std::round(product / own);
      const double gain = times * (2 * product - times * own);
      if (other != lines[i] && std::abs(times) < 1e18 && gain > 0.05 * matrix.line_weight(other)) {
        factors.push_back({other, ring.from_integer(-static_cast<std::int64_t>(times))});
      }
    }
    matrix.spread_line(lines[i], std::move(factors));
    std::fill(dense.begin(), dense.end(), 0);
  }
}

/// Clears one line after another with the cheapest pivot that divides it, and freezes its slot. In
/// the end only the frozen slots have entries, and on the pivots' lines they form a triangle.
///
/// Returns the pivots in order, or nothing if the entries swell. They stay small when the torsion
/// is small, provided that no pivot is made to divide its slot as well: that is left for later.
template <class Ring>
std::optional<std::vector<Pivot>> greedy_echelon(LineMatrix<Ring>& matrix,
                                                 const Execution& execution) {
  const double swollen = std::min(matrix.total_weight() * 1e30, 1e100);
  Ticker ticker(execution, "eliminating", matrix.line_count());
  PivotSearch search(matrix, Pivots::divisors);
  std::vector<Pivot> pivots;
  for (int tries = 0; auto pivot = search.next();) {
    if constexpr (IntegerRing<Ring>) {
      if (pivot->cost > 10 * std::abs(matrix.total_weight()) && ++tries <= 2) {
        lighten_lines(matrix, search.lightest(64), 16);
        continue;
      }
    }
    tries = 0;
    pivots.push_back(clear_line(matrix, *pivot));
    if (matrix.length(pivot->line) == 1) reduce_slot(matrix, pivots.back());
    matrix.freeze(pivots.back().slot);
    search.retire(pivot->line);
    ticker.step(64 + matrix.take_work());
    if (matrix.total_weight() > swollen) return std::nullopt;
  }
  return pivots;
}

}  // namespace lambda_at::detail
