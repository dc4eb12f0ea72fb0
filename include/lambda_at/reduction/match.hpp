#pragma once

#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/complex/image_complex.hpp>
#include <lambda_at/complex/pair.hpp>
#include <lambda_at/contraction/contraction.hpp>
#include <lambda_at/reduction/detail/image/reduce_image.hpp>
#include <lambda_at/reduction/detail/stored/matching_round.hpp>
#include <lambda_at/reduction/detail/stored/quotient_stage.hpp>

namespace lambda_at {

namespace detail {

/// Adds rounds of matching for as long as they shrink the differential by much. On a dense matrix
/// they would find few pivots, and careless ones.
template <class Ring>
LambdaChainContraction<Ring> matched(LambdaChainContraction<Ring> contraction,
                                     const Execution& execution) {
  for (std::uint64_t entries = contraction.target().entry_count(); entries > 0;) {
    extend(contraction, MatchingRound<Ring>::run(contraction.target(), execution));
    const std::uint64_t left = contraction.target().entry_count();
    entries = left < entries / 2 ? left : 0;
  }
  return contraction;
}

}  // namespace detail

/// A chain contraction (λ = 1) along an acyclic matching: Algorithm 2 on those pivots that cause no
/// fill among themselves. It is the first step of the pipeline, takes about linear time on most
/// inputs, and leaves few cells.
template <StoredSpace Complex, CoefficientRing Ring>
LambdaChainContraction<Ring> match(const Complex& complex, const Ring& ring,
                                   const Execution& execution = {}) {
  return detail::matched(LambdaChainContraction<Ring>(chain_complex(complex, ring, execution)),
                         execution);
}

/// The same for a pair.
template <StoredSpace Complex, CoefficientRing Ring>
LambdaChainContraction<Ring> match(const ComplexPair<Complex>& pair, const Ring& ring,
                                   const Execution& execution = {}) {
  const ChainComplex<Ring> whole = chain_complex(pair.whole(), ring, execution);
  detail::Graded<detail::Survivors> kept(whole.dimension());
  for (int q = 0; q <= whole.dimension(); ++q) {
    std::vector<Index> collapsed;
    for (Index cell = 0; cell < whole.size(q); ++cell) {
      if (pair.in_subcomplex(q, cell)) collapsed.push_back(cell);
    }
    kept[q] = detail::Survivors(std::move(collapsed));
  }
  const auto quotient = std::make_shared<detail::QuotientStage<Ring>>(std::move(kept));
  return detail::matched(detail::contraction_of<Ring>(detail::quotient_chains(pair, whole),
                                                      {quotient, quotient->target(whole)}),
                         execution);
}

/// The same for an image, which is matched as bit planes, a slab on each thread.
template <CoefficientRing Ring>
LambdaChainContraction<Ring> match(const ImageComplex& image, const Ring& ring,
                                   const Execution& execution = {}) {
  return detail::matched(detail::contraction_of<Ring>(chains(image, ring),
                                                      detail::reduce_image(image, ring, execution)),
                         execution);
}

/// Any of these over the default ring.
template <class Complex>
auto match(const Complex& space, const Execution& execution = {}) {
  return match(space, default_ring(space), execution);
}

namespace detail {

template <class T>
concept Matchable = requires(const T space) { match(space, default_ring(space)); };

}  // namespace detail

/// What the pipeline accepts: a CellComplex, a ChainComplex, a ComplexPair, an ImageComplex or a
/// BinaryImage.
template <class T>
concept Space =
    detail::or_else(detail::Matchable<T>,
                    "write MeshComplex(mesh), SimplicialComplex(facets) or BinaryImage(view)");

namespace detail {

/// Runs an algorithm for chain complexes on a space. A pair or an image has no matrices, so it is
/// matched first.
template <class Complex, class Ring, class Algorithm>
LambdaChainContraction<Ring> on_matrices(const Complex& space, const Ring& ring,
                                         const Execution& execution, Algorithm algorithm) {
  if constexpr (StoredSpace<Complex>) {
    return algorithm(chain_complex(space, ring, execution));
  } else {
    const LambdaChainContraction<Ring> matching = match(space, ring, execution);
    return compose(matching, algorithm(matching.target()));
  }
}

}  // namespace detail

}  // namespace lambda_at
