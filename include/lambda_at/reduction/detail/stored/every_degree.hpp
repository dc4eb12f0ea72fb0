#pragma once

#include <utility>

#include <lambda_at/algebra/detail/diagonalizer.hpp>
#include <lambda_at/contraction/contraction.hpp>
#include <lambda_at/reduction/detail/stored/basis_change_stage.hpp>

namespace lambda_at::detail {

/// Brings every boundary matrix to Smith form. It goes from both ends to the matrix that may have
/// the largest rank, which by then has lost the rows and the columns of its neighbours' pivots.
/// Going up is favoured, since fewer rows shorten every sum, and fewer columns only spare some.
template <class Ring>
LambdaChainContraction<Ring> eliminate_every_degree(const ChainComplex<Ring>& complex,
                                                    const Execution& execution) {
  BasisChangeStage<Ring> maps(complex);
  for (int low = 1, high = complex.dimension(); low <= high;) {
    const int q = maps.unused(low - 1) <= 2 * maps.unused(high) ? low++ : high--;
    maps.record(q, Diagonalizer<Ring>::run(maps.pending_boundary(q, execution), execution));
  }
  return contraction_of<Ring>(complex, std::move(maps).finish());
}

}  // namespace lambda_at::detail
