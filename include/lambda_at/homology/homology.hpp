#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/homology/detail/classes.hpp>
#include <lambda_at/homology/detail/empty_cell.hpp>
#include <lambda_at/homology/detail/verify_groups.hpp>
#include <lambda_at/reduction/pipeline.hpp>

namespace lambda_at {

/// Choices for `homology` and `cohomology`.
struct HomologyOptions {
  /// Reduced homology: a cycle of degree 0 has coefficients that add up to zero. It changes nothing
  /// for a pair with a subcomplex that has cells. The empty space gets one class, in degree -1.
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

  /// The ring of coefficients.
  const Ring& ring() const& { return complex().ring(); }
  /// Of a temporary, a copy.
  Ring ring() const&& { return ring(); }
  /// The chains of the space. It translates between chains and the names of cells.
  const AnyComplex<Ring>& complex() const& { return classes_.maps().source(); }
  /// Of a temporary, a copy.
  AnyComplex<Ring> complex() const&& { return complex(); }
  /// The highest degree.
  int dimension() const { return complex().dimension(); }

  /// The group of a degree; 0 outside the complex.
  Group<Ring> group(int degree) const { return classes_.basis(degree).group(); }

  /// The groups from degree 0 to the dimension. Only the reduced homology of the empty space has
  /// another: `group(-1)`.
  std::vector<Group<Ring>> groups() const { return classes_.groups(); }

  /// The rank of a group.
  std::uint64_t betti(int degree) const { return classes_.basis(degree).rank(); }
  /// The rank plus the number of invariant factors.
  std::uint64_t generator_count(int degree) const { return classes_.basis(degree).size(); }

  /// The order of a generator: its invariant factor, or 0 for a free one.
  Element order(int degree, std::uint64_t index) const {
    return classes_.basis(degree, index).order(index);
  }

  /// The coordinates of a generator: 1 on its own number.
  Chain<Ring> generator(int degree, std::uint64_t index) const {
    return classes_.generator(degree, index);
  }

  /// The cycle of a generator.
  Chain<Ring> cycle(int degree, std::uint64_t index) const { return classes_.cycle(degree, index); }

  /// A chain of the next degree whose boundary is order × cycle. It is zero for a free generator.
  Chain<Ring> witness(int degree, std::uint64_t index) const {
    return classes_.witness(degree, index);
  }

  /// The dual cochain of a generator. Modulo the order, its coboundary is 0, and it is 1 on this
  /// generator's cycle and 0 on the others of the degree.
  Chain<Ring> cocycle(int degree, std::uint64_t index) const {
    return classes_.dual(degree, index);
  }

  /// Whether the boundary of a chain is zero.
  bool is_cycle(const Chain<Ring>& chain) const {
    return complex().boundary(chain).is_zero() && is_balanced(chain);
  }

  /// The class of a cycle, as a chain whose cells are the numbers of generators. Over Z, the
  /// coordinate on a generator of order n goes from 0 to n - 1.
  Chain<Ring> coordinates(const Chain<Ring>& cycle) const {
    return classes_.coordinates(require_cycle(cycle));
  }

  /// The sum of generators' cycles with these coordinates.
  Chain<Ring> representative(const Chain<Ring>& coordinates) const {
    return classes_.representative(coordinates);
  }

  /// The order of the class of a cycle: 1 if it bounds, and 0 if no multiple does.
  Element order(const Chain<Ring>& cycle) const {
    return classes_.basis(cycle.degree()).order_of(coordinates(cycle));
  }

  /// Whether a cycle is the boundary of some chain.
  bool is_boundary(const Chain<Ring>& cycle) const { return coordinates(cycle).is_zero(); }

  /// A chain whose boundary is the cycle, if there is one.
  std::optional<Chain<Ring>> bounding_chain(const Chain<Ring>& cycle) const {
    return classes_.bounding_chain(require_cycle(cycle));
  }

  /// Whether two cycles differ by a boundary.
  bool are_homologous(const Chain<Ring>& a, const Chain<Ring>& b) const {
    return is_boundary(require_cycle(a) - b);
  }

 private:
  friend struct detail::Access;

  Homology(detail::Access, LambdaChainContraction<Ring> diagonal, bool has_base_point)
      : classes_(std::move(diagonal), detail::Side::chains), has_base_point_(has_base_point) {}

  bool is_balanced(const Chain<Ring>& chain) const {
    return !has_base_point_ || chain.degree() != 0 || detail::is_zero(detail::augmentation(chain));
  }

  const Chain<Ring>& require_cycle(const Chain<Ring>& chain) const {
    if (!is_balanced(classes_.require_cycle(chain))) {
      throw InputError("the chain is not a reduced cycle: its coefficients add up to " +
                       ring().to_string(detail::augmentation(chain)));
    }
    return chain;
  }

  detail::Classes<Ring> classes_;
  bool has_base_point_;
};

namespace detail {

/// Restricts a matching to the chains that reduced homology has, unless that changes nothing.
template <class Ring>
bool add_base_point(LambdaChainContraction<Ring>& matching) {
  const AnyComplex<Ring>& source = matching.source();
  if (Access::implementation(source).is_relative()) return false;
  if (const ChainComplex<Ring>* stored = Access::implementation(source).stored()) {
    for (Cell edge = 0; edge < stored->size(1); ++edge) {
      if (is_zero(augmentation(
              Chain<Ring>(0, terms_of(stored->boundary_matrix(1), edge), source.ring()))))
        continue;
      throw InputError("there is no reduced homology: the coefficients in the boundary of cell " +
                       to_string(stored->name(1, edge)) + " do not add up to 0");
    }
  }
  if (matching.target().size(0) == 0) return false;
  extend(matching, BasePointStage<Ring>::step(matching.target()));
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
  if (options.reduced && !has_base_point && diagonal.source().size(0) == 0 &&
      !detail::Access::implementation(diagonal.source()).is_relative()) {
    diagonal = detail::with_empty_cell(diagonal);
  }
  return detail::Access::make<Homology<Ring>>(std::move(diagonal), has_base_point);
}

/// The same over the default ring: Z, or a chain complex's own.
template <Space Complex>
auto homology(const Complex& space, const HomologyOptions& options = {}) {
  return homology(space, default_ring(space), options);
}

/// Checks the proof of the groups and generators: that the contraction which they are read off
/// satisfies its identities, and ends in a diagonal complex.
template <EuclideanRing Ring>
Verification verify(const Homology<Ring>& groups, const VerifyOptions& options = {}) {
  return detail::verify_groups(detail::Access::classes(groups).maps(),
                               detail::Access::has_base_point(groups), options);
}

}  // namespace lambda_at
