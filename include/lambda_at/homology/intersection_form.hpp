#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/homology/cohomology_ring.hpp>
#include <lambda_at/ring/rationals.hpp>

namespace lambda_at {

/// The symmetric form (a, b) ↦ (a ∪ b)[M] on the middle cohomology of a manifold of dimension 4k,
/// modulo torsion.
struct IntersectionForm {
  int degree = 0;               ///< The middle degree, 2k.
  SparseMatrix<> matrix{0, 0};  ///< Its values on the free generators of that degree.
  std::uint64_t rank = 0;       ///< The rank of the matrix.
  std::int64_t signature = 0;   ///< Its positive eigenvalues less its negative ones.
  bool is_even = true;          ///< Whether each class has an even square.
  Integer determinant = 1;      ///< ±1 for a closed manifold, by Poincaré duality.
};

namespace detail {

/// Sylvester's law: splits off one vector of nonzero square after the other, exactly.
template <class Fractions = Rationals>
IntersectionForm symmetric_form(int degree, const SparseMatrix<>& matrix) {
  using Pairings = Chain<Fractions>;
  IntersectionForm form{degree, matrix};
  std::vector<Pairings> rows;
  for (Index i = 0; i < matrix.column_count(); ++i) {
    rows.push_back(reduce_coefficients(Chain<>(0, terms_of(matrix, i)), Fractions()));
    form.is_even &= matrix.at(i, i) % 2 == 0;
  }
  ElementOf<Fractions> determinant = 1;
  for (Index i = 0; i < rows.size(); ++i) {
    // What rows hold in the columns of vectors already split off means nothing.
    const auto later_part = [i](const Pairings& row) {
      auto terms = row.terms();
      std::erase_if(terms, [i](const auto& term) { return term.cell <= i; });
      return Pairings(0, std::move(terms));
    };
    auto square = rows[i].coefficient(i);
    Pairings pivot = later_part(std::exchange(rows[i], Pairings(0)));
    if (is_zero(square) && !pivot.is_zero()) {
      // Add or subtract a vector that it meets. One of the two has a square that is not zero.
      const auto [j, meeting] = *pivot.begin();
      const int sign = is_zero(rows[j].coefficient(j) + 2 * meeting) ? -1 : 1;
      square = rows[j].coefficient(j) + 2 * sign * meeting;
      pivot.add_multiple(sign, later_part(rows[j]));
    }
    determinant *= square;
    if (is_zero(square)) continue;
    ++form.rank;
    form.signature += square.sign();
    for (const auto& [j, value] : pivot) rows[j].add_multiple(-value / square, pivot);
  }
  form.determinant = Fractions().numerator(determinant);
  return form;
}

}  // namespace detail

/// The intersection form on a given fundamental cycle, which fixes the orientation of each piece.
/// Throws InputError unless it is a cycle, of degree 4k with k ≥ 1.
template <IntegerRing Ring>
IntersectionForm intersection_form(const CohomologyRing<Ring>& classes,
                                   const Chain<Ring>& fundamental_cycle,
                                   const Execution& execution = {}) {
  const int top = fundamental_cycle.degree();
  if (top <= 0 || top % 4 != 0) {
    throw InputError("an intersection form needs a cycle of degree 4, 8, 12, ..., not " +
                     std::to_string(top));
  }
  const Chain<Ring> orientation = classes.homology().coordinates(fundamental_cycle);
  std::vector<detail::Terms<Integers>> columns(classes.betti(top / 2));
  for (const CupProduct<Ring>& product : classes.products(top / 2, top / 2, execution)) {
    if (product.left >= columns.size() || product.right >= columns.size()) continue;
    for (const auto& [k, value] : product.coordinates) {
      if (k >= classes.betti(top)) break;
      const auto term = classes.ring().multiply(value, orientation.coefficient(k));
      columns[product.right].push_back({product.left, classes.ring().to_integer(term)});
    }
  }
  SparseMatrix<> matrix(columns.size(), 0);
  for (auto& column : columns) matrix.add_column(std::move(column));
  return detail::symmetric_form(top / 2, matrix);
}

/// The intersection form of a connected, orientable manifold of dimension 4k: a closed one, or one
/// relative to its boundary. It is oriented as the first cell of its fundamental cycle is.
///
/// Throws InputError unless the highest group that is not 0 is Z, in a degree 4k with k ≥ 1. It
/// does not check that the space is a manifold; a determinant other than ±1 shows that it is not a
/// closed one.
template <IntegerRing Ring>
IntersectionForm intersection_form(const CohomologyRing<Ring>& classes,
                                   const Execution& execution = {}) {
  int top = std::max(classes.dimension(), 0);
  while (top > 0 && classes.generator_count(top) == 0) --top;
  if (classes.betti(top) != 1 || classes.generator_count(top) != 1 || top == 0 || top % 4 != 0) {
    throw InputError(
        "an intersection form needs a closed, connected, orientable manifold of dimension 4k, but "
        "the highest cohomology is H^" +
        std::to_string(top) + " = " + classes.group(top).to_string());
  }
  const Chain<Ring> cycle = classes.cycle(top, 0);
  return intersection_form(classes, classes.ring().sign(cycle.begin()->coefficient) * cycle,
                           execution);
}

}  // namespace lambda_at
