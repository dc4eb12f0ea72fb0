#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/homology/detail/diagonal_basis.hpp>
#include <lambda_at/reduction/pipeline.hpp>

namespace lambda_at {

/// Choices for `homology`.
struct HomologyOptions {
  /// Reduced homology: a cycle of degree 0 has coefficients that add up to zero. It changes nothing
  /// for a pair with a subcomplex that has cells, or for an empty space.
  bool reduced = false;
  /// Threads, progress and cancelling.
  Execution execution{};
};

/// The homology of a space: its groups, a basis with proofs, and answers about the user's chains.
///
/// In each degree the generators count from 0: first one for each copy of the ring, then one for
/// each invariant factor, in order. Which basis it is, is a choice, but the same on every run.
/// Chains are made one at a time, and each call costs about as much as the cells that it touches.
///
/// It shares ownership of the space and is cheap to copy. Its members may be called from several
/// threads at once. They throw InputError for a generator that does not exist, for a chain with an
/// unknown cell, and for a chain that is no cycle where a cycle is needed.
template <EuclideanRing Ring = Integers>
class Homology {
 public:
  /// The type of coefficients and orders.
  using Element = ElementOf<Ring>;

  /// @cond
  Homology(LambdaChainContraction<Ring> diagonal, bool has_base_point)
      : maps_(std::move(diagonal)), has_base_point_(has_base_point) {
    auto bases = std::make_shared<std::vector<detail::DiagonalBasis<Ring>>>();
    const ChainComplex<Ring>& small = maps_.target();
    // The last one is empty, and stands for every other degree.
    for (int q = 0; q <= small.dimension() + 1; ++q)
      bases->emplace_back(small.boundary_matrix(q + 1), small.boundary_matrix(q));
    bases_ = std::move(bases);
  }
  const LambdaChainContraction<Ring>& detail_maps() const { return maps_; }
  bool detail_has_base_point() const { return has_base_point_; }
  /// @endcond

  /// The ring of coefficients.
  const Ring& ring() const { return maps_.ring(); }
  /// The chains of the space. It translates between chains and the names of cells.
  const AnyComplex<Ring>& complex() const { return maps_.source(); }
  /// The highest degree.
  int dimension() const { return complex().dimension(); }

  /// The group of a degree; 0 outside the complex.
  Group<Ring> group(int degree) const { return basis(degree).group(); }

  /// The groups from degree 0 to the dimension.
  std::vector<Group<Ring>> groups() const {
    std::vector<Group<Ring>> result;
    for (int q = 0; q <= dimension(); ++q) result.push_back(group(q));
    return result;
  }

  /// The rank of a group.
  std::uint64_t betti(int degree) const { return basis(degree).rank(); }
  /// The rank plus the number of invariant factors.
  std::uint64_t generator_count(int degree) const { return basis(degree).size(); }

  /// The order of a generator: its invariant factor, or 0 for a free one.
  Element order(int degree, std::uint64_t index) const { return basis(degree, index).order(index); }

  /// The cycle of a generator.
  Chain<Ring> cycle(int degree, std::uint64_t index) const { return maps_.g(unit(degree, index)); }

  /// A chain of the next degree whose boundary is order × cycle. It is zero for a free generator.
  Chain<Ring> witness(int degree, std::uint64_t index) const {
    const auto* torsion = basis(degree, index).torsion(index);
    if (torsion == nullptr) return Chain<Ring>(degree + 1, ring());
    return maps_.g(torsion->unit * Chain<Ring>::of(degree + 1, torsion->witness, ring()));
  }

  /// The dual cochain of a generator. Modulo the order, its coboundary is 0, and it is 1 on this
  /// generator's cycle and 0 on the others of the degree.
  Chain<Ring> cocycle(int degree, std::uint64_t index) const {
    auto terms = maps_.f_transposed(unit(degree, index)).terms();
    for (auto& term : terms) term.coefficient = basis(degree).reduced(index, term.coefficient);
    return {degree, std::move(terms), ring()};
  }

  /// Whether the boundary of a chain is zero.
  bool is_cycle(const Chain<Ring>& chain) const {
    return complex().boundary(chain).is_zero() && is_balanced(chain);
  }

  /// The class of a cycle, as a chain whose cells are the numbers of generators. Over Z, the
  /// coordinate on a generator of order n goes from 0 to n - 1.
  Chain<Ring> coordinates(const Chain<Ring>& cycle) const {
    return basis(cycle.degree()).coordinates(maps_.f(require_cycle(cycle)));
  }

  /// The sum of generators' cycles with these coordinates.
  Chain<Ring> representative(const Chain<Ring>& coordinates) const {
    return maps_.g(basis(coordinates.degree()).cycle(coordinates));
  }

  /// The order of the class of a cycle: 1 if it bounds, and 0 if no multiple does.
  Element order(const Chain<Ring>& cycle) const {
    return basis(cycle.degree()).order_of(coordinates(cycle));
  }

  /// Whether a cycle is the boundary of some chain.
  bool is_boundary(const Chain<Ring>& cycle) const { return coordinates(cycle).is_zero(); }

  /// A chain whose boundary is the cycle, if there is one.
  std::optional<Chain<Ring>> bounding_chain(const Chain<Ring>& cycle) const {
    auto witnesses = basis(cycle.degree()).witnesses(maps_.f(require_cycle(cycle)));
    if (!witnesses) return std::nullopt;
    return maps_.phi(cycle) + maps_.g({cycle.degree() + 1, std::move(*witnesses), ring()});
  }

  /// Whether two cycles differ by a boundary.
  bool are_homologous(const Chain<Ring>& a, const Chain<Ring>& b) const {
    return is_boundary(require_cycle(a) - b);
  }

 private:
  const detail::DiagonalBasis<Ring>& basis(int degree) const {
    return (*bases_)[std::min(static_cast<std::size_t>(degree), bases_->size() - 1)];
  }

  const detail::DiagonalBasis<Ring>& basis(int degree, std::uint64_t index) const {
    basis(degree).require(degree, index);
    return basis(degree);
  }

  Chain<Ring> unit(int degree, std::uint64_t index) const {
    return Chain<Ring>::of(degree, basis(degree, index).cell(index), ring());
  }

  bool is_balanced(const Chain<Ring>& chain) const {
    return !has_base_point_ || chain.degree() != 0 || detail::is_zero(detail::augmentation(chain));
  }

  const Chain<Ring>& require_cycle(const Chain<Ring>& chain) const {
    const Chain<Ring> boundary = complex().boundary(chain);
    if (!boundary.is_zero()) {
      const auto& [cell, value] = *boundary.begin();
      throw InputError("the chain is not a cycle: its boundary has coefficient " +
                       ring().to_string(value) + " on " +
                       to_string(complex().name(boundary.degree(), cell)));
    }
    if (!is_balanced(chain)) {
      throw InputError("the chain is not a reduced cycle: its coefficients add up to " +
                       ring().to_string(detail::augmentation(chain)));
    }
    return chain;
  }

  LambdaChainContraction<Ring> maps_;
  bool has_base_point_;
  std::shared_ptr<const std::vector<detail::DiagonalBasis<Ring>>> bases_;
};

namespace detail {

/// Restricts a matching to the chains that reduced homology has, unless that changes nothing.
template <class Ring>
bool add_base_point(LambdaChainContraction<Ring>& matching) {
  const AnyComplex<Ring>& source = matching.source();
  if (source.detail_interface().is_relative()) return false;
  if (const ChainComplex<Ring>* stored = source.detail_interface().stored()) {
    for (Cell edge = 0; edge < stored->size(1); ++edge) {
      if (is_zero(augmentation(
              Chain<Ring>(0, terms_of(stored->boundary_matrix(1), edge), source.ring()))))
        continue;
      throw InputError("there is no reduced homology: the coefficients in the boundary of cell " +
                       to_string(stored->name(1, edge)) + " do not add up to 0");
    }
  }
  if (matching.target().size(0) == 0) return false;
  ContractionAccess<Ring>::extend(matching, BasePointStage<Ring>::step(matching.target()));
  return true;
}

}  // namespace detail

/// The homology of a complex, pair or image over a ring. No chain is made until it is asked for.
template <Space Complex, EuclideanRing Ring>
Homology<Ring> homology(const Complex& space, const Ring& ring,
                        const HomologyOptions& options = {}) {
  bool has_base_point = false;
  auto diagonal = detail::avoiding_fractions(space, ring, options.execution, [&](const auto& over) {
    auto matching = match(space, over, options.execution);
    has_base_point = options.reduced && detail::add_base_point(matching);
    return detail::diagonalized(matching, options.execution);
  });
  return {std::move(diagonal), has_base_point};
}

/// The same over the default ring: Z, or a chain complex's own.
template <Space Complex>
auto homology(const Complex& space, const HomologyOptions& options = {}) {
  return homology(space, default_ring(space), options);
}

}  // namespace lambda_at
