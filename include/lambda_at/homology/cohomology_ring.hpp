#pragma once

#include <concepts>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/homology/cohomology.hpp>
#include <lambda_at/homology/detail/product_table.hpp>
#include <lambda_at/homology/diagonal_approximation.hpp>

namespace lambda_at {

/// The cup product of two generators.
template <EuclideanRing Ring = Integers>
struct CupProduct {
  std::uint64_t left = 0;   ///< The number of the first generator in its degree.
  std::uint64_t right = 0;  ///< That of the second.
  Chain<Ring> coordinates;  ///< The class of the product.
};

/// Cohomology with its products. A class is given by its coordinates, as `generator` and
/// `coordinates` return them. Each product lifts its classes to cocycles, multiplies those, and
/// reads the result in the basis, so nothing is computed until it is asked for.
///
/// Reduced cohomology multiplies as that of the space relative to one vertex. Errors and sharing
/// between threads are as for Cohomology and DiagonalApproximation.
template <EuclideanRing Ring = Integers>
class CohomologyRing : public Cohomology<Ring> {
 public:
  /// From the groups and the diagonal of one and the same space. `cohomology_ring` makes both.
  CohomologyRing(Cohomology<Ring> groups, DiagonalApproximation diagonal)
      : Cohomology<Ring>(std::move(groups)), diagonal_(std::move(diagonal)) {}

  /// The products of cochains and chains.
  const DiagonalApproximation& diagonal() const& { return diagonal_; }
  /// Of a temporary, a copy.
  DiagonalApproximation diagonal() const&& { return diagonal(); }

  /// The cup product of two classes.
  Chain<Ring> multiply(const Chain<Ring>& a, const Chain<Ring>& b) const {
    return class_of(diagonal_.cup(this->representative(a), this->representative(b)));
  }

  /// The cap product of a class with a class of `homology()`, both by coordinates, as a class of
  /// `homology()`. For a pair, `diagonal().cap` gives a cycle of the whole space, which tells more.
  Chain<Ring> cap(const Chain<Ring>& a, const Chain<Ring>& homology_class) const {
    const detail::Classes<Ring>& cycles = detail::Access::classes(this->homology());
    return cycles.coordinates(
        diagonal_.cap(this->representative(a), cycles.representative(homology_class)));
  }

  /// The Steenrod square Sq^k of a class. Throws InputError unless the space is simplicial, the
  /// ring is Z/2 and k ≥ 0.
  Chain<Ring> square(int k, const Chain<Ring>& a) const
    requires std::same_as<Ring, Zp>
  {
    return class_of(diagonal_.square(k, this->representative(a)));
  }

  /// The products of a generator of degree p and one of degree q that are not zero, by `left` and
  /// then `right`. It goes once through the cycles of degree p + q, not through all pairs.
  std::vector<CupProduct<Ring>> products(int p, int q, const Execution& execution = {}) const {
    std::vector<CupProduct<Ring>> result;
    for (auto& [factors, terms] :
         detail::product_table(detail::Access::classes(*this), detail::Access::splitter(diagonal_),
                               p, q, execution)) {
      result.push_back({factors.first, factors.second, {p + q, std::move(terms), this->ring()}});
    }
    return result;
  }

  /// The rank of the subgroup that the products of degrees p and q generate. Over Z it is the same
  /// as over Q.
  std::uint64_t product_rank(int p, int q, const Execution& execution = {}) const {
    return product_rank(products(p, q, execution), execution);
  }

  /// The same for what `products` has returned for one pair of degrees.
  std::uint64_t product_rank(const std::vector<CupProduct<Ring>>& table,
                             const Execution& execution = {}) const {
    if (table.empty()) return 0;
    SparseMatrix<Ring> matrix(this->betti(table[0].coordinates.degree()), 0, this->ring());
    for (const CupProduct<Ring>& product : table) {
      auto terms = product.coordinates.terms();
      std::erase_if(terms, [&](const auto& term) { return term.cell >= matrix.row_count(); });
      matrix.add_column(std::move(terms));
    }
    const auto cokernel = lambda_at::homology(ChainComplex<Ring>::from_boundaries({matrix}),
                                              HomologyOptions{.execution = execution});
    return matrix.row_count() - cokernel.betti(0);
  }

  /// HB1: the rank of the cup product H¹ × H¹ → H².
  std::uint64_t hb1(const Execution& execution = {}) const
    requires Field<Ring>
  {
    return product_rank(1, 1, execution);
  }

 private:
  Chain<Ring> class_of(const Chain<Ring>& cocycle) const {
    return detail::Access::classes(*this).coordinates(cocycle);
  }

  DiagonalApproximation diagonal_;
};

/// The cohomology ring of a complex, pair or image, at the cost of `homology`. It does not compile
/// for a bare ChainComplex.
template <Space Complex, EuclideanRing Ring>
CohomologyRing<Ring> cohomology_ring(const Complex& space, const Ring& ring,
                                     const HomologyOptions& options = {}) {
  return {cohomology(space, ring, options), DiagonalApproximation(space)};
}

/// The same over the default ring, Z.
template <Space Complex>
auto cohomology_ring(const Complex& space, const HomologyOptions& options = {}) {
  return cohomology_ring(space, default_ring(space), options);
}

}  // namespace lambda_at
