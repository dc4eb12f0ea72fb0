#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/diagonalizer.hpp>
#include <lambda_at/algebra/sparse_matrix.hpp>
#include <lambda_at/base/detail/access.hpp>

namespace lambda_at {

/// Names one of the four matrices that come with a Smith form U A V = D.
enum class Transform {
  u,          ///< U, which combines the rows of A.
  v,          ///< V, which combines its columns.
  u_inverse,  ///< The inverse of U. Its columns generate the cokernel.
  v_inverse,  ///< The inverse of V.
};

/// The answer to A x = b: a solution, or the proof that there is none.
template <EuclideanRing Ring = Integers>
struct Solution {
  /// One solution, if there is any.
  std::optional<std::vector<ElementOf<Ring>>> x{};
  /// Otherwise a row y for which y A is a multiple of `modulus`, and y b is not.
  std::vector<ElementOf<Ring>> obstruction{};
  /// It is 0 if not even fractions would give a solution.
  ElementOf<Ring> modulus{};
};

/// The Smith form of a matrix A: U A V = D, where U and V are invertible over the ring, and D is
/// zero but for the invariant factors, which start its diagonal.
///
/// U and V are one choice among many. They are operators, kept as the steps that made them. It is
/// cheap to copy, and its members may be called from several threads at once.
template <EuclideanRing Ring = Integers>
class SmithForm {
 public:
  /// The type of entries.
  using Element = ElementOf<Ring>;
  /// A column, with all its entries.
  using Vector = std::vector<Element>;

  /// The height of A.
  Index row_count() const { return static_cast<Index>(data_->rows.size()); }
  /// The width of A.
  Index column_count() const { return static_cast<Index>(data_->columns.size()); }
  /// The rank of A.
  Index rank() const { return static_cast<Index>(data_->factors.size()); }

  /// The nonzero invariant factors, the ones too. Each divides the next; over Z they are positive.
  const Vector& factors() const& { return data_->factors; }
  /// The same, as a copy that outlives a temporary.
  Vector factors() const&& { return data_->factors; }

  /// A transform times a column. Throws InputError if the length is wrong.
  Vector apply(Transform transform, const Vector& column) const {
    if (column.size() != size_of(transform)) {
      throw InputError("a vector of " + std::to_string(column.size()) +
                       " entries does not fit a matrix with " + std::to_string(size_of(transform)) +
                       (on_rows(transform) ? " rows" : " columns"));
    }
    Terms terms;
    for (const Element& value : column) terms.push_back({terms.size(), value});
    detail::collect(ring(), terms);
    return dense(times(transform, std::move(terms)), column.size());
  }

  /// All the entries of a transform. They can take far more room and time than the form itself.
  SparseMatrix<Ring> matrix(Transform transform, const Execution& execution = {}) const {
    return columns_of(transform, 0, execution);
  }

  /// Columns that are a basis of the solutions of A x = 0: the last ones of V.
  SparseMatrix<Ring> kernel(const Execution& execution = {}) const {
    return columns_of(Transform::v, rank(), execution);
  }

  /// Solves A x = b. Throws InputError unless b has an entry for each row.
  Solution<Ring> solve(const Vector& b) const {
    Vector y = apply(Transform::u, b);
    // From the end, so that having no solution at all is the reason given first.
    for (Index i = row_count(); i-- > 0;) {
      if (detail::is_zero(y[i])) continue;
      if (i >= rank() || !detail::divides(ring(), factors()[i], y[i])) return obstructed(i);
      y[i] = detail::quotient(ring(), y[i], factors()[i]);
    }
    y.resize(column_count());
    return {apply(Transform::v, y)};
  }

 private:
  friend struct detail::Access;
  using Terms = detail::Terms<Ring>;

  struct Data {
    Ring ring;
    detail::Elimination<Ring> elimination;
    Vector factors{};
    Vector units{};  // Each pivot times its unit is its factor.
    // From the places in D to those in the logs, and back.
    std::vector<Index> rows{};
    std::vector<Index> columns{};
    std::vector<Index> row_places{};
    std::vector<Index> column_places{};
  };

  SmithForm(detail::Access, const SparseMatrix<Ring>& a, const Execution& execution) {
    const Ring& ring = a.ring();
    Data data{ring, detail::Diagonalizer<Ring>::run(a, execution)};
    auto pivots = std::move(data.elimination.pivots);
    std::stable_sort(pivots.begin(), pivots.end(), [&](const auto& x, const auto& y) {
      return detail::is_smaller(ring, x.value, y.value);
    });
    for (const auto& [row, column, value] : pivots) {
      data.factors.push_back(detail::normalized(ring, value));
      data.units.push_back(detail::quotient(ring, data.factors.back(), value));
      data.rows.push_back(row);
      data.columns.push_back(column);
    }
    data.rows = detail::with_first(std::move(data.rows), a.row_count());
    data.columns = detail::with_first(std::move(data.columns), a.column_count());
    data.row_places = detail::places_of(data.rows);
    data.column_places = detail::places_of(data.columns);
    data_ = std::make_shared<const Data>(std::move(data));
  }

  const Ring& ring() const { return data_->ring; }

  static bool on_rows(Transform t) { return t == Transform::u || t == Transform::u_inverse; }
  Index size_of(Transform t) const { return on_rows(t) ? row_count() : column_count(); }

  static Vector dense(Terms terms, std::size_t size) {
    Vector values(size);
    for (auto& term : terms) values[term.cell] = std::move(term.coefficient);
    return values;
  }

  static Terms renumbered(Terms terms, const std::vector<Index>& numbers) {
    for (auto& term : terms) term.cell = numbers[term.cell];
    return terms;
  }

  Terms scaled(Terms terms, bool inverted) const {
    for (auto& [place, value] : terms) {
      if (place >= rank()) continue;
      const Element& unit = data_->units[place];
      value = ring().multiply(value, inverted ? ring().inverse(unit) : unit);
    }
    return terms;
  }

  Terms times(Transform transform, Terms x) const {
    const Data& data = *data_;
    const auto& rows = data.elimination.rows;
    const auto& columns = data.elimination.columns;
    if (transform == Transform::u)
      return scaled(renumbered(rows.apply(std::move(x), {}), data.row_places), false);
    if (transform == Transform::u_inverse)
      return rows.apply(renumbered(scaled(std::move(x), true), data.rows), {.inverted = true});
    if (transform == Transform::v)
      return columns.apply(renumbered(std::move(x), data.columns), {.transposed = true});
    return renumbered(columns.apply(std::move(x), {.transposed = true, .inverted = true}),
                      data.column_places);
  }

  SparseMatrix<Ring> columns_of(Transform transform, Index first,
                                const Execution& execution) const {
    std::vector<Terms> columns(size_of(transform) - first);
    detail::Ticker ticker(execution, "writing out a transform", columns.size());
    execution.for_each(columns.size(), [&](std::size_t j) {
      columns[j] = times(transform, {{first + j, ring().from_integer(1)}});
      ticker.step_in_parallel();
    });
    SparseMatrix<Ring> result(size_of(transform), 0, ring());
    for (Terms& column : columns) result.add_column(std::move(column));
    return result;
  }

  /// Row i of U, up to a unit, is the proof.
  Solution<Ring> obstructed(Index i) const {
    const Element modulus = i < rank() ? factors()[i] : Element{};
    Terms y = data_->elimination.rows.apply({{data_->rows[i], ring().from_integer(1)}},
                                            {.transposed = true});
    if (i < rank()) {
      for (auto& term : y) term.coefficient = detail::remainder(ring(), term.coefficient, modulus);
    }
    return {std::nullopt, dense(std::move(y), row_count()), modulus};
  }

  std::shared_ptr<const Data> data_;
};

/// The Smith form of a matrix. It takes polynomial time and no factoring.
template <EuclideanRing Ring>
SmithForm<Ring> smith_form(const SparseMatrix<Ring>& matrix, const Execution& execution = {}) {
  return detail::Access::make<SmithForm<Ring>>(matrix, execution);
}

}  // namespace lambda_at
