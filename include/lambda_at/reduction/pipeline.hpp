#pragma once

#include <concepts>
#include <utility>

#include <lambda_at/reduction/diagonalize.hpp>
#include <lambda_at/reduction/extract.hpp>
#include <lambda_at/reduction/match.hpp>

namespace lambda_at {

/// Choices for `lambda_at_model` and `homology_information`.
struct ModelOptions {
  /// Make λ the least possible: the least common multiple of the invariant factors.
  bool minimal = false;
  /// Threads, progress and cancelling.
  Execution execution{};
};

namespace detail {

template <class Ring>
LambdaChainContraction<Ring> diagonalized(const LambdaChainContraction<Ring>& contraction,
                                          const Execution& execution) {
  return compose(contraction, diagonalize(contraction.target(), execution));
}

/// `reduce(ring)`, but that over fractions it runs over Z, where the arithmetic is far quicker.
template <class Complex, class Ring, class Reduce>
LambdaChainContraction<Ring> avoiding_fractions(const Complex& space, const Ring& ring,
                                                const Execution& execution, Reduce reduce) {
  if constexpr (IntegerRing<decltype(default_ring(space))> &&
                requires(ElementOf<Ring> a) { ring.denominator(a); }) {
    return diagonalized(change_ring(reduce(Integers()), ring), execution);
  } else {
    return reduce(ring);
  }
}

/// On a larger residual, Algorithm 1 is slow and gives a λ that is mostly primes with no torsion.
inline constexpr std::uint64_t largest_residual_for_algorithm_1 = 400;

}  // namespace detail

/// An AM-model of a space: `match`, then `diagonalize`.
template <Space Complex, EuclideanRing Ring>
LambdaChainContraction<Ring> am_model(const Complex& space, const Ring& ring,
                                      const Execution& execution = {}) {
  return detail::avoiding_fractions(space, ring, execution, [&](const auto& over) {
    return detail::diagonalized(match(space, over, execution), execution);
  });
}

/// The same over the default ring.
template <Space Complex>
auto am_model(const Complex& space, const Execution& execution = {}) {
  return am_model(space, default_ring(space), execution);
}

/// A λ-AT-model of a space, with λ > 0: `match`, then Algorithms 2 and 1. Over a field it is an
/// AT-model. If what the matching leaves is large, it is diagonalised first, and λ is the least.
template <Space Complex, EuclideanRing Ring>
LambdaATModel<Ring> lambda_at_model(const Complex& space, const Ring& ring,
                                    const ModelOptions& options = {}) {
  const Execution& execution = options.execution;
  if constexpr (Field<Ring>) {
    return LambdaATModel<Ring>(am_model(space, ring, execution));
  } else {
    auto reduction = match(space, ring, execution);
    if (options.minimal ||
        reduction.target().entry_count() > detail::largest_residual_for_algorithm_1) {
      reduction = detail::diagonalized(reduction, execution);
    }
    return LambdaATModel<Ring>(compose(reduction, build_model(reduction.target(), execution)));
  }
}

/// The same over the default ring.
template <Space Complex>
auto lambda_at_model(const Complex& space, const ModelOptions& options = {}) {
  return lambda_at_model(space, default_ring(space), options);
}

/// The whole pipeline of the paper in one call: a λ-AT-model of a space, then Algorithm 3.
template <Space Complex, IntegerRing Ring>
HomologyInformation<Ring> homology_information(const Complex& space, const Ring& ring,
                                               const ModelOptions& options = {}) {
  return extract(lambda_at_model(space, ring, options), options.execution);
}

/// The same over the default ring.
template <Space Complex>
auto homology_information(const Complex& space, const ModelOptions& options = {}) {
  return homology_information(space, default_ring(space), options);
}

}  // namespace lambda_at
