#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/homology/homology.hpp>

namespace lambda_at {

/// The cohomology of a space: its groups, a basis with proofs, and answers about the user's
/// cochains. It mirrors Homology, with the same costs, errors and sharing between threads.
///
/// A cochain is a Chain of its values on cells, and (δu)(c) = u(∂c). The cochains of a pair vanish
/// on the subcomplex: values given there are dropped. In reduced cohomology, the constants count as
/// coboundaries.
///
/// The free generators come first, and are dual to those of `homology()`. The torsion of degree q
/// is that of the homology of degree q - 1.
template <EuclideanRing Ring = Integers>
class Cohomology {
 public:
  /// The type of coefficients and orders.
  using Element = ElementOf<Ring>;

  /// From the contraction that a Homology holds already. The space is not reduced again.
  explicit Cohomology(Homology<Ring> homology)
      : homology_(std::move(homology)),
        classes_(detail::Access::classes(homology_).maps(), detail::Side::cochains) {}

  /// The homology of the same space.
  const Homology<Ring>& homology() const& { return homology_; }
  /// Of a temporary, a copy.
  Homology<Ring> homology() const&& { return homology(); }
  /// The ring of coefficients.
  const Ring& ring() const& { return homology_.ring(); }
  /// Of a temporary, a copy.
  Ring ring() const&& { return ring(); }
  /// The cochains of the space. It translates between them and the names of cells.
  const AnyComplex<Ring>& complex() const& { return homology_.complex(); }
  /// Of a temporary, a copy.
  AnyComplex<Ring> complex() const&& { return complex(); }
  /// The highest degree.
  int dimension() const { return homology_.dimension(); }

  /// The group of a degree; 0 outside the complex.
  Group<Ring> group(int degree) const { return classes_.basis(degree).group(); }
  /// The groups from degree 0 to the dimension.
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

  /// The cocycle of a generator.
  Chain<Ring> cocycle(int degree, std::uint64_t index) const {
    return classes_.cycle(degree, index);
  }

  /// A cochain of the degree below whose coboundary is order × cocycle. It is zero for a free
  /// generator.
  Chain<Ring> witness(int degree, std::uint64_t index) const {
    return classes_.witness(degree, index);
  }

  /// The dual chain of a generator. Modulo the order, its boundary is 0, and the value of a cocycle
  /// on it is that cocycle's coordinate.
  Chain<Ring> cycle(int degree, std::uint64_t index) const { return classes_.dual(degree, index); }

  /// Whether the coboundary of a cochain is zero.
  bool is_cocycle(const Chain<Ring>& cochain) const {
    return complex().coboundary(cochain).is_zero();
  }

  /// The class of a cocycle, as a chain whose cells are the numbers of generators. Over Z, the
  /// coordinate on a generator of order n goes from 0 to n - 1.
  Chain<Ring> coordinates(const Chain<Ring>& cocycle) const {
    return classes_.coordinates(classes_.require_cycle(cocycle));
  }

  /// The sum of generators' cocycles with these coordinates.
  Chain<Ring> representative(const Chain<Ring>& coordinates) const {
    return classes_.representative(coordinates);
  }

  /// The value on a cycle of the class with these coordinates. Throws InputError if the chain is no
  /// cycle or has another degree.
  Element value(const Chain<Ring>& coordinates, const Chain<Ring>& cycle) const {
    for (const auto& term : coordinates) generator(coordinates.degree(), term.cell);
    auto free_part = homology_.coordinates(cycle).terms();
    std::erase_if(free_part, [&](const auto& term) { return term.cell >= betti(cycle.degree()); });
    return evaluate(coordinates, Chain<Ring>(cycle.degree(), std::move(free_part), ring()));
  }

  /// The order of the class of a cocycle: 1 if it is a coboundary, and 0 if no multiple is.
  Element order(const Chain<Ring>& cocycle) const {
    return classes_.basis(cocycle.degree()).order_of(coordinates(cocycle));
  }

  /// Whether the class of a cocycle is zero.
  bool is_coboundary(const Chain<Ring>& cocycle) const { return coordinates(cocycle).is_zero(); }

  /// A cochain whose coboundary is the cocycle, if its class is zero. For a constant in reduced
  /// cohomology it is the zero cochain of degree -1.
  std::optional<Chain<Ring>> cobounding_cochain(const Chain<Ring>& cocycle) const {
    return classes_.bounding_chain(classes_.require_cycle(cocycle));
  }

  /// Whether two cocycles differ by a coboundary.
  bool are_cohomologous(const Chain<Ring>& a, const Chain<Ring>& b) const {
    return is_coboundary(classes_.require_cycle(a) - b);
  }

 private:
  friend struct detail::Access;

  Homology<Ring> homology_;
  detail::Classes<Ring> classes_;
};

/// The cohomology of a complex, pair or image over a ring, at the cost of `homology`.
template <Space Complex, EuclideanRing Ring>
Cohomology<Ring> cohomology(const Complex& space, const Ring& ring,
                            const HomologyOptions& options = {}) {
  return Cohomology<Ring>(homology(space, ring, options));
}

/// The same over the default ring: Z, or a chain complex's own.
template <Space Complex>
auto cohomology(const Complex& space, const HomologyOptions& options = {}) {
  return cohomology(space, default_ring(space), options);
}

/// Checks the contraction that the groups are read off, as for a Homology.
template <EuclideanRing Ring>
Verification verify(const Cohomology<Ring>& groups, const VerifyOptions& options = {}) {
  return verify(groups.homology(), options);
}

}  // namespace lambda_at
