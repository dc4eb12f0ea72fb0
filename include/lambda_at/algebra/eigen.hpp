#pragma once

// Opt-in: needs Eigen 3.3 or later, through the CMake target LambdaAT::eigen.

#include <Eigen/Core>
#include <Eigen/SparseCore>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <lambda_at/algebra/sparse_matrix.hpp>
#include <lambda_at/ring/detail/whole_number.hpp>

namespace lambda_at {

namespace detail {

template <class Number>
std::string entry_title(Number row, Number column) {
  return "entry (" + std::to_string(row) + ", " + std::to_string(column) + ")";
}

template <class Ring, class Scalar>
void add_eigen_entry(const Ring& ring, Eigen::Index row, Eigen::Index column, const Scalar& value,
                     Terms<Ring>& terms) {
  const auto exact = whole_number(value);
  if (!exact) throw InputError(entry_title(row, column) + " is not a whole number");
  if (!exact->is_zero()) terms.push_back({static_cast<Cell>(row), from_big_integer(ring, *exact)});
}

/// The scalar with exactly this value. Throws OverflowError if there is none.
template <class Scalar>
Scalar exact_scalar(const Integer& value, Index row, Index column) {
  static_assert(std::is_arithmetic_v<Scalar>, "the scalars must be of a built-in type");
  Scalar scalar{};
  if constexpr (std::floating_point<Scalar>) {
    // From the top, 32 bits at a time. No step rounds if the value is one that Scalar has.
    constexpr std::int64_t base = std::int64_t{1} << 32;
    std::vector<std::int64_t> digits;
    for (Integer rest = value; !rest.is_zero(); rest /= base)
      digits.push_back((rest % base).to_int64());
    for (std::size_t i = digits.size(); i-- > 0;)
      scalar = scalar * Scalar{base} + static_cast<Scalar>(digits[i]);
  } else if (value.fits_int64()) {
    scalar = static_cast<Scalar>(value.to_int64());
  } else {
    scalar = static_cast<Scalar>(mpz_get_ui(Integer::Gmp(value)));
  }
  if (whole_number(scalar) == value) return scalar;
  throw OverflowError(entry_title(row, column) + " is " + value.to_string() +
                      ", which the type of the scalars cannot hold exactly");
}

/// Calls visit(row, column, value) for each entry that is not zero.
template <class Scalar, class Ring, class Visit>
void for_each_scalar(const SparseMatrix<Ring>& matrix, Visit visit) {
  for (Index j = 0; j < matrix.column_count(); ++j) {
    matrix.column(j).for_each([&](Index row, const ElementOf<Ring>& value) {
      if constexpr (IntegerRing<Ring>) {
        visit(row, j, exact_scalar<Scalar>(matrix.ring().to_integer(value), row, j));
      } else {
        const auto exact = whole_number(value);
        if (!exact) throw InputError(entry_title(row, j) + " is not a whole number");
        visit(row, j, exact_scalar<Scalar>(*exact, row, j));
      }
    });
  }
}

}  // namespace detail

/// A dense matrix, array or expression of Eigen, over a ring. Its scalars are taken exactly. Throws
/// InputError, naming the entry, for one that is no whole number.
template <class Derived, CoefficientRing Ring = Integers>
SparseMatrix<Ring> from_eigen(const Eigen::DenseBase<Derived>& dense, const Ring& ring = Ring()) {
  const auto& values = dense.derived().eval();
  SparseMatrix<Ring> matrix(static_cast<std::uint64_t>(values.rows()), 0, ring);
  for (Eigen::Index j = 0; j < values.cols(); ++j) {
    detail::Terms<Ring> terms;
    for (Eigen::Index i = 0; i < values.rows(); ++i)
      detail::add_eigen_entry(ring, i, j, values(i, j), terms);
    matrix.add_column(std::move(terms));
  }
  return matrix;
}

/// The same for a sparse matrix or expression, stored by rows or by columns.
template <class Derived, CoefficientRing Ring = Integers>
SparseMatrix<Ring> from_eigen(const Eigen::SparseMatrixBase<Derived>& sparse,
                              const Ring& ring = Ring()) {
  using Columns = Eigen::SparseMatrix<typename Derived::Scalar, Eigen::ColMajor, Eigen::Index>;
  const Columns columns = sparse.derived();
  SparseMatrix<Ring> matrix(static_cast<std::uint64_t>(columns.rows()), 0, ring);
  for (Eigen::Index j = 0; j < columns.cols(); ++j) {
    detail::Terms<Ring> terms;
    for (typename Columns::InnerIterator entry(columns, j); entry; ++entry)
      detail::add_eigen_entry(ring, entry.row(), j, entry.value(), terms);
    matrix.add_column(std::move(terms));
  }
  return matrix;
}

/// A matrix as an Eigen::SparseMatrix. Residues go from 0 to p - 1. Nothing is rounded: it throws
/// OverflowError, naming the entry, if Scalar cannot hold one exactly, InputError for a fraction,
/// and LimitError if StorageIndex cannot count the rows, columns or entries.
template <class Scalar = std::int64_t, class StorageIndex = int, CoefficientRing Ring>
Eigen::SparseMatrix<Scalar, Eigen::ColMajor, StorageIndex> to_eigen_sparse(
    const SparseMatrix<Ring>& matrix) {
  for (const std::size_t count : {std::size_t{matrix.row_count()},
                                  std::size_t{matrix.column_count()}, matrix.entry_count()}) {
    if (!std::in_range<StorageIndex>(count))
      throw LimitError("the index type of the Eigen matrix cannot count to " +
                       std::to_string(count));
  }
  std::vector<Eigen::Triplet<Scalar, StorageIndex>> entries;
  entries.reserve(matrix.entry_count());
  detail::for_each_scalar<Scalar>(matrix, [&](Index row, Index column, Scalar value) {
    entries.emplace_back(static_cast<StorageIndex>(row), static_cast<StorageIndex>(column), value);
  });
  Eigen::SparseMatrix<Scalar, Eigen::ColMajor, StorageIndex> sparse(matrix.row_count(),
                                                                    matrix.column_count());
  sparse.setFromTriplets(entries.begin(), entries.end());
  return sparse;
}

/// A matrix as a dense Eigen::Matrix. Its entries are converted as by `to_eigen_sparse`.
template <class Scalar = std::int64_t, CoefficientRing Ring>
Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic> to_eigen_dense(
    const SparseMatrix<Ring>& matrix) {
  Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic> dense;
  dense.setZero(matrix.row_count(), matrix.column_count());
  detail::for_each_scalar<Scalar>(
      matrix, [&](Index row, Index column, Scalar value) { dense(row, column) = value; });
  return dense;
}

}  // namespace lambda_at
