#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/lanes.hpp>
#include <lambda_at/ring/zp.hpp>

namespace lambda_at::detail {

/// A matrix of integers, row by row.
using DenseMatrix = std::vector<std::vector<Integer>>;

/// Gaussian elimination modulo a small prime, a row at a time. Rows that depend on earlier ones are
/// passed over.
class ModularLU {
 public:
  /// With primes below this and ranks up to `max_rank`, a sum of products fits in a word unreduced.
  static constexpr std::uint32_t prime_bound = 1 << 25;
  static constexpr std::size_t max_rank = 1 << 13;

  ModularLU(const DenseMatrix& matrix, std::uint32_t prime, Instructions instructions)
      : prime_(prime), field_(prime), instructions_(instructions), columns_(matrix[0].size()) {
    std::iota(columns_.begin(), columns_.end(), 0);
    for (std::size_t i = 0; i < matrix.size() && rank() < columns_.size(); ++i)
      add_row(i, matrix[i]);
  }

  std::uint32_t prime() const { return prime_; }
  std::size_t rank() const { return rows_.size(); }
  /// The rows that have a pivot.
  const std::vector<std::size_t>& rows() const { return rows_; }
  /// All the columns, with those of the pivots first and in the same order.
  const std::vector<std::size_t>& columns() const { return columns_; }

  /// For a square matrix.
  std::int64_t determinant() const { return rank() == columns_.size() ? determinant_ : 0; }

  /// The x with x A = b, for an invertible A, with entries between -p / 2 and p / 2.
  std::vector<std::int64_t> solve(const std::vector<Integer>& b) const {
    Sums sums = residues(b);
    const Row amounts = eliminate(sums);
    std::copy(amounts.begin(), amounts.end(), sums.begin());
    std::vector<std::int64_t> x(rank());
    for (std::size_t i = rank(); i-- > 0;) {
      const std::int64_t value =
          field_.multiply(static_cast<std::int64_t>(sums[i] % prime_), inverses_[i]);
      for (std::size_t k = 0; k < i; ++k)
        sums[k] += static_cast<std::uint64_t>(prime_ - value) * lower_[i][k];
      x[i] = value > prime_ / 2 ? value - prime_ : value;
    }
    return x;
  }

 private:
  using Row = std::vector<std::uint32_t>;
  using Sums = std::vector<std::uint64_t>;
  // Rows are padded to a multiple of this, so that compilers turn the inner loop into vectors.
  static constexpr std::size_t block = 16;

  Sums residues(const std::vector<Integer>& row) const {
    Sums sums((columns_.size() / block + 1) * block);
    for (std::size_t k = 0; k < columns_.size(); ++k)
      sums[k] = mpz_fdiv_ui(Integer::Gmp(row[columns_[k]]), prime_);
    return sums;
  }

  /// Clears the pivots' columns, and returns how much of each pivot's row that took.
  Row eliminate(Sums& sums) const {
    Row amounts(rank());
    with_lanes(instructions_, [&](auto) {
      std::uint64_t* const sum = sums.data();
      const std::size_t size = sums.size();
      for (std::size_t i = 0; i < amounts.size(); ++i) {
        amounts[i] = static_cast<std::uint32_t>(sum[i] % prime_);
        const std::uint32_t factor = prime_ - amounts[i];
        const std::uint32_t* const row = upper_[i].data();
        for (std::size_t start = i / block * block; start < size; start += block) {
          for (std::size_t k = 0; k < block; ++k)
            sum[start + k] += std::uint64_t{factor} * row[start + k];
        }
      }
    });
    return amounts;
  }

  void add_row(std::size_t number, const std::vector<Integer>& entries) {
    Sums sums = residues(entries);
    Row amounts = eliminate(sums);
    const std::size_t place = rank();
    std::size_t first = place;
    while (first < columns_.size() && sums[first] % prime_ == 0) ++first;
    if (first == columns_.size()) return;
    if (first != place) {
      std::swap(columns_[first], columns_[place]);
      std::swap(sums[first], sums[place]);
      for (Row& row : upper_) std::swap(row[first], row[place]);
      determinant_ = field_.negate(determinant_);
    }
    const auto pivot = static_cast<std::int64_t>(sums[place] % prime_);
    determinant_ = field_.multiply(determinant_, pivot);
    const auto inverse = static_cast<std::uint32_t>(field_.inverse(pivot));
    Row row(sums.size());
    for (std::size_t k = place; k < columns_.size(); ++k)
      row[k] = static_cast<std::uint32_t>(sums[k] % prime_ * inverse % prime_);
    rows_.push_back(number);
    inverses_.push_back(inverse);
    lower_.push_back(std::move(amounts));
    upper_.push_back(std::move(row));
  }

  std::uint32_t prime_;
  Zp field_;
  Instructions instructions_;
  std::vector<std::size_t> rows_;
  std::vector<std::size_t> columns_;
  std::vector<Row> lower_;
  std::vector<Row> upper_;  // Scaled so that the pivots are 1.
  Row inverses_;
  std::int64_t determinant_ = 1;
};

}  // namespace lambda_at::detail
