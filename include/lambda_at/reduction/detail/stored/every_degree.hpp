#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <lambda_at/algebra/detail/diagonalizer.hpp>
#include <lambda_at/contraction/contraction.hpp>
#include <lambda_at/reduction/detail/stored/basis_change_stage.hpp>

namespace lambda_at::detail {

/// The degree whose matrix is likely to have the largest rank, found from both ends. Going up is
/// favoured, since fewer rows shorten every sum of columns, and fewer columns only spare some sums.
template <class Ring>
int hardest_degree(const ChainComplex<Ring>& complex) {
  const auto rank = [&](int q, std::uint64_t lines, std::uint64_t others) {
    return std::min({lines, others, std::uint64_t{complex.boundary_matrix(q).entry_count()}});
  };
  int low = 1;
  int high = complex.dimension();
  for (std::uint64_t rows = complex.size(0), columns = complex.size(high); low < high;) {
    if (rows <= 2 * columns) {
      rows = complex.size(low) - rank(low, rows, complex.size(low));
      ++low;
    } else {
      columns = complex.size(high - 1) - rank(high, columns, complex.size(high - 1));
      --high;
    }
  }
  return low;
}

/// Brings every boundary matrix to Smith form. The hardest comes last, when it has lost the rows
/// and the columns of its neighbours' pivots.
template <class Ring>
LambdaChainContraction<Ring> eliminate_every_degree(const ChainComplex<Ring>& complex,
                                                    const Execution& execution) {
  const Execution shared = for_work(complex.entry_count(), execution);
  BasisChangeStage<Ring> maps(complex);
  const auto eliminate = [&](int q, const Execution& how) {
    maps.record(q, Diagonalizer<Ring>::run(maps.pending_boundary(q, how), how));
  };
  const int hardest = hardest_degree(complex);
  const auto from_one_end = [&](std::size_t end) {
    // Few entries can still be much work, so without two ends at once the caller's threads serve.
    const Execution& how = shared.parallel_for ? shared : execution;
    for (int q = end == 0 ? 1 : complex.dimension(); q != hardest; q += end == 0 ? 1 : -1)
      eliminate(q, how);
  };
  shared.for_each(2, from_one_end);
  eliminate(hardest, execution);
  return contraction_of<Ring>(complex, std::move(maps).finish());
}

}  // namespace lambda_at::detail
