#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <lambda_at/algebra/detail/dense/modular_echelon.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

/// Hadamard's bound: the determinant is at most 2 to this power.
inline double determinant_bits(const IntegerMatrix& square) {
  double by_rows = 0;
  IntegerRow columns(square.size());
  for (const IntegerRow& row : square) {
    Integer squares;
    for (std::size_t j = 0; j < row.size(); ++j) {
      squares.add_product(row[j], row[j]);
      columns[j].add_product(row[j], row[j]);
    }
    by_rows += length_bits(squares);
  }
  double by_columns = 0;
  for (const Integer& squares : columns) by_columns += length_bits(squares);
  return std::min(by_rows, by_columns);
}

/// Whether the determinant is d, given that d divides it and that it is at most 2^bits. It is so if
/// the quotient is 1 modulo primes whose product passes twice the quotient's bound.
inline bool determinant_is(const IntegerMatrix& square, const Integer& d, double bits,
                           const Execution& execution) {
  const double needed = bits - static_cast<double>(d.bit_count()) + 3;
  std::vector<std::uint32_t> primes;
  Integer product = 1;
  for (auto prime = prime_bound(square.size());
       static_cast<double>(product.bit_count()) < needed;) {
    prime = prime_below(prime);
    if (d % prime == 0) continue;
    primes.push_back(prime);
    product *= prime;
  }
  Execution serial = execution;
  serial.parallel_for = nullptr;
  serial.on_progress = nullptr;
  std::vector<std::uint8_t> agrees(primes.size());
  Ticker ticker(execution, "proving a determinant", primes.size());
  execution.for_each(primes.size(), [&](std::size_t i) {
    const ModularEchelon echelon(residues(square, primes[i]), primes[i], serial);
    agrees[i] = (d - echelon.determinant()) % primes[i] == 0;
    ticker.step_in_parallel();
  });
  return std::find(agrees.begin(), agrees.end(), 0) == agrees.end();
}

}  // namespace lambda_at::detail
