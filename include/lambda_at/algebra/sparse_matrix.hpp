#pragma once

#include <cstddef>
#include <initializer_list>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/algebra/chain.hpp>
#include <lambda_at/algebra/detail/pattern.hpp>
#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/base/detail/assert.hpp>

namespace lambda_at {

namespace detail {
template <class Ring>
struct ColumnWriter;
}

/// A matrix stored by columns, which grows by columns. In a boundary matrix, column j is the
/// boundary of cell j. It has fewer than 2^32 - 1 rows and columns, or throws LimitError.
template <CoefficientRing Ring = Integers>
class SparseMatrix {
 public:
  /// The type of entries.
  using Element = ElementOf<Ring>;

  /// The nonzero entries of one column, in no set order. Valid until the matrix changes.
  struct Column {
    std::span<const Index> rows;      ///< Where they are.
    std::span<const Element> values;  ///< What they are.

    /// The number of nonzero entries.
    std::size_t size() const { return rows.size(); }

    /// Calls visit(row, value) for each.
    template <class Visit>
    [[gnu::always_inline]] void for_each(Visit visit) const {
      for (std::size_t k = 0; k < rows.size(); ++k) visit(rows[k], values[k]);
    }
  };

  /// A Column with its own copy of the entries.
  struct ColumnCopy {
    std::vector<Index> rows;      ///< Where they are.
    std::vector<Element> values;  ///< What they are.

    /// A view of them.
    operator Column() const { return {rows, values}; }  // NOLINT(google-explicit-constructor)
    /// The number of nonzero entries.
    std::size_t size() const { return rows.size(); }
    /// Calls visit(row, value) for each.
    template <class Visit>
    void for_each(Visit visit) const {
      Column{rows, values}.for_each(visit);
    }
  };

  /// The zero matrix of that shape.
  SparseMatrix(std::uint64_t rows, std::uint64_t columns, Ring ring = Ring())
      : pattern_{detail::checked_index(rows),
                 std::vector<std::size_t>(std::size_t{detail::checked_index(columns)} + 1)},
        ring_(std::move(ring)) {}

  /// A small matrix written out row by row. Throws InputError if their lengths differ.
  static SparseMatrix from_rows(const std::vector<std::vector<Element>>& rows, Ring ring = Ring()) {
    const std::size_t width = rows.empty() ? 0 : rows.front().size();
    SparseMatrix transpose(width, 0, std::move(ring));
    for (const auto& row : rows) {
      if (row.size() != width) {
        throw InputError("row " + std::to_string(transpose.column_count()) + " has " +
                         std::to_string(row.size()) + " entries, and row 0 has " +
                         std::to_string(width));
      }
      std::vector<Term<Element>> terms;
      for (const Element& value : row) terms.push_back({terms.size(), value});
      transpose.add_column(std::move(terms));
    }
    return transpose.transposed();
  }

  /// The ring of its entries.
  const Ring& ring() const& { return ring_; }
  /// Of a temporary, a copy.
  Ring ring() const&& { return ring(); }
  /// The height.
  Index row_count() const { return pattern_.row_count; }
  /// The width.
  Index column_count() const { return pattern_.column_count(); }
  /// The number of nonzero entries.
  std::size_t entry_count() const { return pattern_.rows.size(); }

  /// Column j, which must exist.
  [[gnu::always_inline]] Column column(std::size_t j) const& {
    const std::span<const Index> rows = pattern_[j];
    return {rows, {values_.data() + pattern_.starts[j], rows.size()}};
  }
  /// Of a temporary, a copy.
  ColumnCopy column(std::size_t j) const&& {
    const auto [rows, values] = column(j);
    return {{rows.begin(), rows.end()}, {values.begin(), values.end()}};
  }

  /// One entry, in time linear in its column. Throws InputError outside the matrix.
  Element at(std::uint64_t row, std::uint64_t j) const {
    require_inside(row, j, j < column_count());
    for (std::size_t k = pattern_.starts[j]; k < pattern_.starts[j + 1]; ++k) {
      if (pattern_.rows[k] == row) return values_[k];
    }
    return {};
  }

  /// Appends the sum of (row, value) terms as a column. Throws InputError for a row past the last,
  /// and then changes nothing.
  void add_column(std::vector<Term<Element>> terms) {
    for (const auto& term : terms) require_inside(term.cell, column_count(), true);
    detail::checked_index(pattern_.starts.size());
    detail::collect(ring_, terms);
    detail::ColumnWriter<Ring>{*this}.add_column(terms);
  }

  /// The transpose, in linear time.
  SparseMatrix transposed() const {
    SparseMatrix result(0, 0, ring_);
    result.values_.resize(entry_count());
    result.pattern_ = pattern_.transposed(
        [&](std::size_t from, std::size_t to) { result.values_[to] = values_[from]; });
    return result;
  }

  /// Whether shapes and entries agree.
  friend bool operator==(const SparseMatrix& a, const SparseMatrix& b) {
    if (a.pattern_.row_count != b.pattern_.row_count || a.pattern_.starts != b.pattern_.starts)
      return false;
    // Transposing puts the entries in order.
    const SparseMatrix x = a.transposed();
    const SparseMatrix y = b.transposed();
    return x.pattern_ == y.pattern_ && x.values_ == y.values_;
  }

 private:
  friend struct detail::Access;

  void require_inside(std::uint64_t row, std::uint64_t j, bool has_column) const {
    if (row >= pattern_.row_count || !has_column) {
      throw InputError("entry (" + std::to_string(row) + ", " + std::to_string(j) +
                       ") is outside a matrix of " + std::to_string(pattern_.row_count) +
                       " rows and " + std::to_string(column_count()) + " columns");
    }
  }

  detail::Pattern pattern_;
  std::vector<Element> values_;
  [[no_unique_address]] Ring ring_;
};

namespace detail {

/// Fills a matrix without checks, for callers that give each column distinct rows and no zeros.
template <class Ring>
struct ColumnWriter {
  SparseMatrix<Ring>& matrix;

  void reserve(std::size_t columns, std::size_t entries) const {
    pattern().starts.reserve(columns + 1);
    pattern().rows.reserve(entries);
    Access::values(matrix).reserve(entries);
  }

  [[gnu::always_inline]] void push(Index row, ElementOf<Ring> value) const {
    LAMBDA_AT_ASSERT(row < matrix.row_count() && !is_zero(value));
    pattern().rows.push_back(row);
    Access::values(matrix).push_back(std::move(value));
  }

  [[gnu::always_inline]] void end_column() const {
    pattern().starts.push_back(matrix.entry_count());
  }

  void set_row_count(std::uint64_t rows) const { pattern().row_count = checked_index(rows); }

  void add_columns(const SparseMatrix<Ring>& other) const {
    const Pattern& more = Access::pattern(other);
    const std::size_t offset = matrix.entry_count();
    for (Index j = 0; j < other.column_count(); ++j)
      pattern().starts.push_back(offset + more.starts[j + 1]);
    pattern().rows.insert(pattern().rows.end(), more.rows.begin(), more.rows.end());
    auto& values = Access::values(matrix);
    values.insert(values.end(), Access::values(other).begin(), Access::values(other).end());
  }

  void add_column(Terms<Ring>& terms) const {
    for (auto& [row, value] : terms) push(static_cast<Index>(row), std::move(value));
    end_column();
  }

  Pattern& pattern() const { return Access::pattern(matrix); }
};

template <class Ring>
ColumnWriter(SparseMatrix<Ring>&) -> ColumnWriter<Ring>;

/// The columns of several matrices of one height, in order.
template <class Ring>
SparseMatrix<Ring> side_by_side(std::vector<SparseMatrix<Ring>> parts) {
  if (parts.size() == 1) return std::move(parts[0]);
  std::size_t columns = 0;
  std::size_t entries = 0;
  for (const auto& part : parts) {
    columns += part.column_count();
    entries += part.entry_count();
  }
  SparseMatrix<Ring> whole(parts[0].row_count(), 0, parts[0].ring());
  const ColumnWriter out{whole};
  out.reserve(columns, entries);
  for (const auto& part : parts) out.add_columns(part);
  return whole;
}

/// The product of a matrix and a vector, whose cells must be columns of it.
template <class Ring>
Chain<Ring> multiply(const SparseMatrix<Ring>& matrix, const Terms<Ring>& vector, int degree) {
  Terms<Ring> terms;
  for (const auto& term : vector) {
    matrix.column(term.cell).for_each([&](Index row, const ElementOf<Ring>& value) {
      terms.push_back({row, matrix.ring().multiply(term.coefficient, value)});
    });
  }
  return Chain<Ring>(degree, std::move(terms), matrix.ring());
}

template <class Ring>
Terms<Ring> terms_of(const SparseMatrix<Ring>& matrix, std::size_t column) {
  Terms<Ring> terms;
  matrix.column(column).for_each([&](Index row, const ElementOf<Ring>& value) {
    terms.push_back({row, value});
  });
  return terms;
}

}  // namespace detail

}  // namespace lambda_at
