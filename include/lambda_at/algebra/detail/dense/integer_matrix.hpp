#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <lambda_at/ring/integer.hpp>

namespace lambda_at::detail {

using IntegerRow = std::vector<Integer>;
/// A dense matrix, row by row. It has at least one.
using IntegerMatrix = std::vector<IntegerRow>;

inline IntegerMatrix transposed(const IntegerMatrix& matrix) {
  IntegerMatrix result(matrix[0].size(), IntegerRow(matrix.size()));
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (std::size_t j = 0; j < result.size(); ++j) result[j][i] = matrix[i][j];
  }
  return result;
}

inline void add_multiple(IntegerRow& sum, const Integer& factor, const IntegerRow& row) {
  if (factor.is_zero()) return;
  for (std::size_t j = 0; j < sum.size(); ++j) sum[j].add_product(factor, row[j]);
}

/// Every entry is below 2 to this power.
inline std::size_t entry_bits(const IntegerMatrix& matrix) {
  const Integer* largest = matrix[0].data();
  for (const IntegerRow& row : matrix) {
    for (const Integer& entry : row) {
      if (mpz_cmpabs(Integer::Gmp(entry), Integer::Gmp(*largest)) > 0) largest = &entry;
    }
  }
  return largest->bit_count();
}

/// The remainder of least size.
inline Integer least_remainder(const Integer& n, const Integer& modulus) {
  Integer rest = n % modulus;
  if (abs(rest + rest) <= modulus) return rest;
  return rest.sign() > 0 ? rest - modulus : rest + modulus;
}

/// At least the binary logarithm of the length of a row, from the sum of its squares. By Hadamard's
/// inequality, the total over the rows bounds every minor. The last term outweighs all rounding.
inline double length_bits(const Integer& squares) {
  if (squares.bit_count() > 1000) return static_cast<double>(squares.bit_count()) / 2;
  return std::log2(std::max(squares.to_double(), 1.0)) / 2 + 1e-3;
}

}  // namespace lambda_at::detail
