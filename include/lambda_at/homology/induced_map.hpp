#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/algebra/chain_map.hpp>
#include <lambda_at/homology/homology.hpp>

namespace lambda_at {

/// A subgroup of a homology group, or a quotient of one.
template <EuclideanRing Ring = Integers>
struct Subquotient {
  Group<Ring> group;  ///< Its isomorphism type.
  /// The coordinates of a generator for each summand of `group`, the free ones first.
  std::vector<Chain<Ring>> generators;
};

/// The homomorphism that a chain map induces on the homology of one degree. It holds only a matrix
/// and the orders of the generators.
template <EuclideanRing Ring = Integers>
class InducedMap {
 public:
  /// Maps each generator of the source. Throws InputError unless the two homologies are those of
  /// the map's source and target.
  InducedMap(const ChainMap<Ring>& map, const Homology<Ring>& source, const Homology<Ring>& target,
             int degree)
      : degree_(degree),
        matrix_(target.generator_count(degree), 0, target.ring()),
        source_relations_(relations_of(source, degree)),
        target_relations_(relations_of(target, degree)) {
    if (!detail::look_alike(map.source(), source.complex()) ||
        !detail::look_alike(map.target(), target.complex())) {
      throw InputError("the homologies are not those of the map's source and target");
    }
    for (std::uint64_t i = 0; i < source.generator_count(degree); ++i) {
      matrix_.add_column(target.coordinates(map(source.cycle(degree, i))).terms());
    }
  }

  /// Column j holds the coordinates of the image of generator j.
  const SparseMatrix<Ring>& matrix() const& { return matrix_; }
  /// Of a temporary, a copy.
  SparseMatrix<Ring> matrix() const&& { return matrix(); }

  /// The classes that map to zero, in the coordinates of the source.
  Subquotient<Ring> kernel() const {
    // A cycle of the cone is a class of the source with the relations that its image is a sum of.
    Subquotient<Ring> result = summands(cone(), 1);
    for (Chain<Ring>& generator : result.generators) {
      auto terms = generator.terms();
      std::erase_if(terms, [&](const auto& term) { return term.cell >= matrix_.column_count(); });
      generator = {degree_, std::move(terms), matrix_.ring()};
    }
    return result;
  }

  /// The classes that are reached, in the coordinates of the target.
  Subquotient<Ring> image() const {
    SparseMatrix<Ring> relations = source_relations_;
    for (const Chain<Ring>& generator : kernel().generators)
      relations.add_column(generator.terms());
    Subquotient<Ring> result = summands(ChainComplex<Ring>::from_boundaries({relations}), 0);
    for (Chain<Ring>& generator : result.generators)
      generator = detail::multiply(matrix_, generator.terms(), degree_);
    return result;
  }

  /// The target modulo the image, in the coordinates of the target.
  Subquotient<Ring> cokernel() const { return summands(cone(), 0); }

 private:
  /// A column for each generator: its order times itself.
  static SparseMatrix<Ring> relations_of(const Homology<Ring>& groups, int degree) {
    SparseMatrix<Ring> relations(groups.generator_count(degree), 0, groups.ring());
    for (std::uint64_t i = groups.betti(degree); i < groups.generator_count(degree); ++i) {
      relations.add_column({{i, groups.order(degree, i)}});
    }
    return relations;
  }

  /// The mapping cone of the two presentations. Its homology is the cokernel, then the kernel.
  ChainComplex<Ring> cone() const {
    const Ring& ring = matrix_.ring();
    const Index rank = matrix_.row_count() - target_relations_.column_count();
    const SparseMatrix<Ring> d1 = detail::side_by_side<Ring>({matrix_, target_relations_});
    SparseMatrix<Ring> d2(d1.column_count(), 0, ring);
    for (Index j = 0; j < source_relations_.column_count(); ++j) {
      auto terms = detail::terms_of(source_relations_, j);
      for (const auto& [row, value] : detail::multiply(matrix_, terms, degree_)) {
        const auto times = detail::quotient(ring, value, target_relations_.at(row, row - rank));
        terms.push_back({matrix_.column_count() + row - rank, ring.negate(times)});
      }
      d2.add_column(std::move(terms));
    }
    return ChainComplex<Ring>::from_boundaries({d1, d2});
  }

  Subquotient<Ring> summands(const ChainComplex<Ring>& presentation, int q) const {
    const Homology<Ring> groups = homology(presentation);
    Subquotient<Ring> result{groups.group(q), {}};
    for (std::uint64_t i = 0; i < groups.generator_count(q); ++i) {
      result.generators.emplace_back(degree_, groups.cycle(q, i).terms(), groups.ring());
    }
    return result;
  }

  int degree_;
  SparseMatrix<Ring> matrix_;
  SparseMatrix<Ring> source_relations_;
  SparseMatrix<Ring> target_relations_;
};

}  // namespace lambda_at
