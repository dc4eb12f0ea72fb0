#pragma once

#include <lambda_at/reduction/detail/stored/every_degree.hpp>
#include <lambda_at/reduction/preprocess.hpp>

namespace lambda_at {

/// An AM-model: a chain contraction (λ = 1) to a complex whose differential is in Smith form with
/// no units, up to the order and signs of its cells. Each cell of the target is a generator of
/// the homology, or has n times a generator as its boundary, for an invariant factor n.
///
/// It takes polynomial time and no factoring. On a large complex, `am_model` is quicker.
template <EuclideanRing Ring>
LambdaChainContraction<Ring> diagonalize(const ChainComplex<Ring>& complex,
                                         const Execution& execution = {}) {
  if (complex.has_null_differential()) return LambdaChainContraction<Ring>(complex);
  return detail::eliminate_every_degree(complex, execution);
}

/// The same for any space, over a ring.
template <Space Complex, EuclideanRing Ring>
LambdaChainContraction<Ring> diagonalize(const Complex& space, const Ring& ring,
                                         const Execution& execution = {}) {
  return detail::on_matrices(space, ring, execution, [&](const ChainComplex<Ring>& complex) {
    return diagonalize(complex, execution);
  });
}

/// The same over the default ring.
template <Space Complex>
auto diagonalize(const Complex& space, const Execution& execution = {}) {
  return diagonalize(space, default_ring(space), execution);
}

}  // namespace lambda_at
