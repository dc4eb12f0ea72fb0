#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/dense/determinant.hpp>
#include <lambda_at/algebra/detail/dense/lifting.hpp>
#include <lambda_at/algebra/detail/dense/relations.hpp>
#include <lambda_at/base/detail/dice.hpp>

namespace lambda_at::detail {

/// Row operations U with U A = S W, where S is the Smith form of A and W has determinant ±1.
/// A is square and invertible modulo the prime, and its determinant is at most 2^bits.
///
/// Solutions of x A = b are relations, and those for a few pseudo-random b usually generate all.
/// That is proved when their orders multiply to the determinant. Else more are taken, and in the
/// end the whole inverse, which needs no proof.
inline std::vector<RowDivisor> row_divisors(const IntegerMatrix& a, std::uint32_t prime,
                                            double bits, const Execution& execution) {
  const std::size_t size = a.size();
  const Lifting lifting(a, prime, execution);
  Dice dice;
  IntegerMatrix relations;
  Integer modulus = 1;
  for (std::size_t count = 4;; count *= 4) {
    const bool is_whole = 4 * count > size;
    if (is_whole) relations.clear();
    IntegerMatrix b(is_whole ? size : count, IntegerRow(size));
    for (std::size_t i = 0; i < b.size(); ++i) {
      for (std::size_t j = 0; j < size; ++j)
        b[i][j] = is_whole ? std::uint64_t{i == j} : dice.below(256);
    }
    // With the denominator so far in B, the solution is mostly integral, which halves its digits.
    Fractions solutions = lifting.solve(modulus, b, execution);
    modulus *= solutions.denominator;
    for (IntegerRow& relation : relations) {
      for (Integer& entry : relation) entry *= solutions.denominator;
    }
    for (IntegerRow& relation : solutions.numerators) {
      for (Integer& entry : relation) entry %= modulus;
      relations.push_back(std::move(relation));
    }

    std::vector<RowDivisor> divisors = RelationSplitter::run(relations, modulus, execution);
    if (is_whole) return divisors;
    Integer order = 1;
    for (const RowDivisor& divisor : divisors) order *= divisor.order;
    if ((order + lifting.determinant()) % prime == 0) order = -order;
    if ((order - lifting.determinant()) % prime == 0 &&
        determinant_is(a, order, std::min(bits, determinant_bits(a)), execution)) {
      return divisors;
    }
  }
}

}  // namespace lambda_at::detail
