#pragma once

// Matrices of integers as their digits in base p, and of fractions as their p-adic digits.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/dense/modular_echelon.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

/// The digits of a matrix from the lowest up, each of size at most p / 2 + 1. There is at least
/// one.
struct Digits {
  std::uint32_t prime = 0;
  std::vector<WordMatrix> planes{};

  static Digits of(const IntegerMatrix& matrix, std::uint32_t prime) {
    Digits digits{prime};
    digits.planes.emplace_back(matrix.size(), matrix[0].size());
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      for (std::size_t j = 0; j < matrix[i].size(); ++j) digits.set(i, j, matrix[i][j]);
    }
    return digits;
  }

  Integer at(std::size_t i, std::size_t j) const {
    const auto digit = [&](std::size_t d) {
      return d < planes.size() ? static_cast<std::int64_t>(planes[d][i][j]) : 0;
    };
    const std::int64_t base = prime;
    const auto pair = [&](std::size_t k) { return digit(2 * k) + base * digit(2 * k + 1); };
    std::size_t pairs = (planes.size() + 1) / 2;
    while (pairs > 1 && pair(pairs - 1) == 0) --pairs;
    if (pairs == 1) return pair(0);
    return Integer::from_gmp([&](mpz_ptr sum) {
      while (pairs-- > 0) {
        mpz_mul_si(sum, sum, base * base);
        mpz_add(sum, sum, Integer::Gmp(Integer(pair(pairs))));
      }
    });
  }

  IntegerMatrix integers(const Execution& execution) const {
    IntegerMatrix result(planes[0].rows, IntegerRow(planes[0].columns));
    Ticker ticker(execution, "joining digits", result.size());
    execution.for_each(result.size(), [&](std::size_t i) {
      for (std::size_t j = 0; j < result[i].size(); ++j) result[i][j] = at(i, j);
      ticker.step_in_parallel();
    });
    return result;
  }

 private:
  void set(std::size_t i, std::size_t j, Integer value) {
    for (std::size_t d = 0; !value.is_zero(); ++d) {
      if (d == planes.size()) planes.emplace_back(planes[0].rows, planes[0].columns);
      planes[d][i][j] = residue(value, prime);
      value = (value - static_cast<std::int64_t>(planes[d][i][j])) / prime;
    }
  }
};

/// A matrix of fractions.
struct Fractions {
  IntegerMatrix numerators;
  Integer denominator = 1;
};

/// The least d > 0 for which d n is at most `bound` in size modulo m, by Euclid's algorithm.
inline Integer least_denominator(const Integer& n, const Integer& modulus, const Integer& bound) {
  Integer above = modulus;
  Integer above_factor = 0;
  Integer factor = 1;
  for (Integer rest = abs(n); rest > bound;) {
    const Integer times = -(above / rest);
    above.add_product(times, rest);
    above_factor.add_product(times, factor);
    std::swap(above, rest);
    std::swap(above_factor, factor);
  }
  return abs(factor);
}

/// Fractions that agree with the p-adic digits so far, if some have a numerator and a denominator
/// of at most `bits` bits.
inline std::optional<Fractions> reconstruct(const Digits& digits, const Integer& modulus,
                                            std::size_t bits, const Execution& execution) {
  const Integer bound = Integer::from_gmp([&](mpz_ptr power) { mpz_setbit(power, bits); }) - 1;
  Fractions result;
  Ticker ticker(execution, "finding fractions", digits.planes[0].rows);
  for (std::size_t i = 0; i < digits.planes[0].rows; ++i, ticker.step()) {
    result.numerators.emplace_back();
    for (std::size_t j = 0; j < digits.planes[0].columns; ++j) {
      Integer numerator = least_remainder(digits.at(i, j) * result.denominator, modulus);
      if (abs(numerator) > bound) {
        const Integer factor = least_denominator(numerator, modulus, bound);
        if ((result.denominator *= factor) > bound) return std::nullopt;
        for (IntegerRow& row : result.numerators) {
          for (Integer& earlier : row) earlier *= factor;
        }
        numerator = least_remainder(numerator * factor, modulus);
      }
      result.numerators[i].push_back(std::move(numerator));
      ticker.spend(bits);
    }
  }
  return entry_bits(result.numerators) <= bits ? std::optional(std::move(result)) : std::nullopt;
}

}  // namespace lambda_at::detail
