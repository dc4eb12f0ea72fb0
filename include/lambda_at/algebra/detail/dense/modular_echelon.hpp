#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/dense/integer_matrix.hpp>
#include <lambda_at/algebra/detail/dense/product.hpp>
#include <lambda_at/ring/zp.hpp>

namespace lambda_at::detail {

/// With primes below this, a sum of `terms` products of residues is below 2^52, and below 2^29 p.
inline std::uint32_t prime_bound(std::size_t terms) {
  return static_cast<std::uint32_t>((std::size_t{1} << 31) / std::max<std::size_t>(terms, 256));
}

inline std::uint32_t prime_below(std::uint32_t bound) {
  while (--bound > 2 && !is_small_prime(bound)) {
  }
  if (bound <= 2) throw LimitError("a dense matrix is too large for the primes that fit its sums");
  return bound;
}

/// The residue of least size.
inline double residue(const Integer& n, std::uint32_t prime) {
  const std::int64_t half = prime / 2;
  if (n.fits_int64() && -half <= n.to_int64() && n.to_int64() <= half) return n.to_double();
  const auto rest = static_cast<std::int64_t>(mpz_fdiv_ui(Integer::Gmp(n), prime));
  return static_cast<double>(rest > half ? rest - prime : rest);
}

/// The residues of a matrix, with some columns of zeros after them.
inline WordMatrix residues(const IntegerMatrix& matrix, std::uint32_t prime,
                           std::size_t spare_columns = 0) {
  WordMatrix result(matrix.size(), matrix[0].size() + spare_columns);
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (std::size_t j = 0; j < matrix[i].size(); ++j) result[i][j] = residue(matrix[i][j], prime);
  }
  return result;
}

/// Gauss-Jordan elimination modulo a prime, by halves, so that nearly all of it is products of
/// matrices. Rows and columns move so that the pivots come first, on the diagonal. What is then in
/// the columns of the pivots has no meaning.
class ModularEchelon {
 public:
  ModularEchelon(WordMatrix matrix, std::uint32_t prime, const Execution& execution)
      : matrix_(std::move(matrix)),
        prime_(prime),
        field_(prime),
        rows_(matrix_.rows),
        columns_(matrix_.columns) {
    std::iota(rows_.begin(), rows_.end(), 0);
    std::iota(columns_.begin(), columns_.end(), 0);
    eliminate(0, matrix_.rows, execution);
  }

  std::size_t rank() const { return rank_; }
  /// Where each row came from.
  const std::vector<std::size_t>& rows() const { return rows_; }
  /// Where each column came from.
  const std::vector<std::size_t>& columns() const { return columns_; }
  const Panel& reduced() const { return matrix_; }

  /// Of the first columns, if they make a square and hold all the pivots. From 0 to p - 1.
  std::int64_t determinant() const { return rank_ == matrix_.rows ? determinant_ : 0; }

 private:
  /// The rows from `first` on are reduced by the pivots so far.
  void eliminate(std::size_t first, std::size_t last, const Execution& execution) {
    if (rank_ == matrix_.columns) return;
    if (last - first == 1) return take_pivot(first, execution.instructions);
    const std::size_t middle = std::midpoint(first, last);
    const std::size_t before = rank_;
    eliminate(first, middle, execution);
    const std::size_t between = rank_;
    clear(matrix_.with_rows(middle, last), before, execution);
    if (last - first >= 128) execution.report("eliminating modulo a prime", middle, matrix_.rows);
    eliminate(middle, last, execution);
    clear(matrix_.with_rows(before, between), between, execution);
  }

  /// Reduces some rows by the pivots from `first` on.
  void clear(const Panel& rows, std::size_t first, const Execution& execution) {
    const Panel rest = rows.with_columns(rank_, matrix_.columns);
    subtract_product(rows.with_columns(first, rank_),
                     matrix_.with_rows(first, rank_).with_columns(rank_, matrix_.columns), rest,
                     execution);
    reduce(rest, prime_, execution.instructions);
  }

  void take_pivot(std::size_t row, Instructions instructions) {
    std::size_t column = rank_;
    while (column < matrix_.columns && matrix_[row][column] == 0) ++column;
    if (column == matrix_.columns) return;
    if (row != rank_) {
      std::swap_ranges(matrix_[row], matrix_[row] + matrix_.columns, matrix_[rank_]);
      std::swap(rows_[row], rows_[rank_]);
    }
    if (column != rank_) {
      for (std::size_t i = 0; i < matrix_.rows; ++i)
        std::swap(matrix_[i][column], matrix_[i][rank_]);
      std::swap(columns_[column], columns_[rank_]);
      determinant_ = field_.negate(determinant_);
    }
    const auto pivot = field_.from_integer(static_cast<std::int64_t>(matrix_[rank_][rank_]));
    determinant_ = field_.multiply(determinant_, pivot);
    const Panel rest = matrix_.with_rows(rank_, rank_ + 1).with_columns(rank_, matrix_.columns);
    const double inverse = residue(field_.inverse(pivot), prime_);
    for (std::size_t j = 0; j < rest.columns; ++j) rest[0][j] *= inverse;
    reduce(rest, prime_, instructions);
    ++rank_;
  }

  WordMatrix matrix_;
  std::uint32_t prime_;
  Zp field_;
  std::vector<std::size_t> rows_;
  std::vector<std::size_t> columns_;
  std::size_t rank_ = 0;
  std::int64_t determinant_ = 1;
};

}  // namespace lambda_at::detail
