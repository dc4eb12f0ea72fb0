#pragma once

// Exact answers about a square matrix of integers, from arithmetic modulo small primes. Each is
// proved: the determinant by a bound, and a solution by a remainder of zero.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <lambda_at/algebra/detail/modular_lu.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

inline std::uint32_t prime_below(std::uint32_t bound) {
  while (--bound > 2 && !is_small_prime(bound)) {
  }
  if (bound <= 2) throw LimitError("a determinant needs more primes than there are below 2^25");
  return bound;
}

inline DenseMatrix transposed(const DenseMatrix& matrix) {
  DenseMatrix result(matrix[0].size());
  for (const auto& row : matrix) {
    for (std::size_t j = 0; j < row.size(); ++j) result[j].push_back(row[j]);
  }
  return result;
}

/// The row vector x A.
inline std::vector<Integer> times(const std::vector<Integer>& x, const DenseMatrix& matrix) {
  std::vector<Integer> sum(matrix[0].size());
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    if (x[i].is_zero()) continue;
    for (std::size_t j = 0; j < sum.size(); ++j) sum[j].add_product(x[i], matrix[i][j]);
  }
  return sum;
}

/// Hadamard's bound: the determinant is below 2 to this power.
inline std::size_t determinant_bits(const DenseMatrix& matrix) {
  Integer product = 1;
  for (const auto& row : matrix) {
    Integer squares = 0;
    for (const Integer& entry : row) squares.add_product(entry, entry);
    product *= squares;
  }
  return product.bit_count() / 2 + 1;
}

/// By the Chinese remainder theorem, with primes whose product passes twice the bound.
inline Integer determinant(const DenseMatrix& matrix, const Execution& execution) {
  const std::size_t bits = std::min(determinant_bits(matrix), determinant_bits(transposed(matrix)));
  std::vector<std::uint32_t> primes;
  for (Integer product = 1; product.bit_count() < bits + 2; product *= primes.back()) {
    primes.push_back(prime_below(primes.empty() ? ModularLU::prime_bound : primes.back()));
  }
  std::vector<std::int64_t> residues(primes.size());
  Ticker ticker(execution, "finding a determinant", primes.size());
  execution.for_each(primes.size(), [&](std::size_t i) {
    residues[i] = ModularLU(matrix, primes[i], execution.instructions).determinant();
    ticker.step_in_parallel();
  });
  Integer value = 0;
  Integer modulus = 1;
  for (std::size_t i = 0; i < primes.size(); modulus *= primes[i++]) {
    const Zp field(primes[i]);
    const std::int64_t gap = field.from_integer(((residues[i] - value) % primes[i]).to_int64());
    value += modulus * field.multiply(gap, field.inverse((modulus % primes[i]).to_int64()));
  }
  return 2 * value > modulus ? value - modulus : value;
}

/// The x with x A = b, which must be integral, one p-adic digit at a time after Dixon.
inline std::vector<Integer> solve_exactly(const DenseMatrix& matrix, const ModularLU& lu,
                                          std::vector<Integer> b) {
  std::vector<Integer> x(matrix.size());
  const auto is_left = [](const Integer& entry) { return !entry.is_zero(); };
  for (Integer power = 1; std::any_of(b.begin(), b.end(), is_left); power *= lu.prime()) {
    std::vector<Integer> digits;
    const auto next = lu.solve(b);
    digits.insert(digits.end(), next.begin(), next.end());
    const std::vector<Integer> reached = times(digits, matrix);
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i].add_product(digits[i], power);
      b[i] = (b[i] - reached[i]) / lu.prime();
    }
  }
  return x;
}

}  // namespace lambda_at::detail
