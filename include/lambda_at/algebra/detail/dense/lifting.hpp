#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <lambda_at/algebra/detail/dense/digits.hpp>

namespace lambda_at::detail {

/// Solves X A = B exactly for a square A, one p-adic digit at a time, after Dixon. It stops as soon
/// as it can prove an answer, so a small answer is a quick one.
class Lifting {
 public:
  /// A must be invertible modulo the prime, which is below the `prime_bound` of its size.
  Lifting(const IntegerMatrix& a, std::uint32_t prime, const Execution& execution)
      : size_(a.size()),
        prime_(prime),
        growth_bits_(entry_bits(a) + static_cast<std::size_t>(std::bit_width(size_))),
        negated_inverse_(size_, size_),
        planes_(side_by_side(Digits::of(a, prime))) {
    WordMatrix augmented = residues(a, prime, size_);
    for (std::size_t i = 0; i < size_; ++i) augmented[i][size_ + i] = -1;
    const ModularEchelon echelon(std::move(augmented), prime, execution);
    for (std::size_t i = 0; i < size_; ++i) {
      LAMBDA_AT_ASSERT(echelon.columns()[i] < size_);
      std::copy_n(echelon.reduced()[i] + size_, size_, negated_inverse_[echelon.columns()[i]]);
    }
    determinant_ = echelon.determinant();
  }

  /// Modulo the prime.
  std::int64_t determinant() const { return determinant_; }

  /// B is given as a multiple of a matrix. Of the two, one must be a single digit.
  Fractions solve(const Integer& scale, const IntegerMatrix& b, const Execution& execution) const {
    const Digits times = Digits::of({{scale}}, prime_);
    const Digits given = Digits::of(b, prime_);
    LAMBDA_AT_ASSERT(times.planes.size() == 1 || given.planes.size() == 1);
    const std::size_t length = std::max(times.planes.size(), given.planes.size());
    const std::size_t margin = std::max(growth_bits_, scale.bit_count() + entry_bits(b)) + 3;
    Digits found{prime_};
    // (B - X A) / p^d, for the d digits of X so far, in planes like those of A.
    WordMatrix rest(b.size(), planes_.columns);
    Integer modulus = 1;
    for (std::size_t d = 0, next_try = 2;; ++d, modulus *= prime_) {
      if (d >= length && rest.is_zero()) return {found.integers(execution)};
      execution.report("solving", d, next_try);
      if (d == next_try) {
        next_try += next_try / 4 + 1;
        // With N / n of this size, N A - n B is a multiple of the modulus and smaller, so zero.
        // The spare bits make a false start end at its first entry.
        const std::size_t room = modulus.bit_count();
        const std::size_t bits = room - std::min(room, std::max(margin, room / 2 + 12));
        if (auto fractions = reconstruct(found, modulus, bits, execution))
          return *std::move(fractions);
      }
      const double factor = times.planes[std::min(d, times.planes.size() - 1)][0][0];
      const WordMatrix& plane = given.planes[std::min(d, given.planes.size() - 1)];
      for (std::size_t i = 0; d < length && i < b.size(); ++i) {
        for (std::size_t j = 0; j < size_; ++j) rest[i][j] += factor * plane[i][j];
      }
      found.planes.push_back(next_digit(rest, execution));
    }
  }

 private:
  static WordMatrix side_by_side(const Digits& digits) {
    const std::size_t size = digits.planes[0].rows;
    WordMatrix result(size, digits.planes.size() * size);
    for (std::size_t d = 0; d < digits.planes.size(); ++d) {
      for (std::size_t i = 0; i < size; ++i)
        std::copy_n(digits.planes[d][i], size, result[i] + d * size);
    }
    return result;
  }

  /// Finds the digit that makes the rest a multiple of p, and divides the rest by p.
  WordMatrix next_digit(WordMatrix& rest, const Execution& execution) const {
    WordMatrix lowest(rest.rows, size_);
    for (std::size_t i = 0; i < rest.rows; ++i) std::copy_n(rest[i], size_, lowest[i]);
    reduce(lowest, prime_, execution.instructions);
    WordMatrix digit(rest.rows, size_);
    subtract_product(lowest, negated_inverse_, digit, execution);
    reduce(digit, prime_, execution.instructions);
    subtract_product(digit, planes_, rest, execution);

    WordMatrix divided(rest.rows, rest.columns);
    reduce(rest, prime_, execution.instructions, &divided);
    for (std::size_t i = 0; i < rest.rows; ++i) {
      LAMBDA_AT_ASSERT(rest[i][0] == 0);
      for (std::size_t j = size_; j < rest.columns; ++j) divided[i][j - size_] += rest[i][j];
    }
    rest = std::move(divided);
    return digit;
  }

  std::size_t size_;
  std::uint32_t prime_;
  std::size_t growth_bits_;  // What multiplying by A can add to the bits of a row.
  WordMatrix negated_inverse_;
  WordMatrix planes_;  // The digits of A.
  std::int64_t determinant_ = 0;
};

}  // namespace lambda_at::detail
