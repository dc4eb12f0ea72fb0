#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include <lambda_at/algebra/detail/dense/lifting.hpp>
#include <lambda_at/base/detail/lazy.hpp>

namespace lambda_at::detail {

/// A matrix W of determinant ±1. It stands for its inverse too, whose entries are far larger.
class UnimodularMatrix {
 public:
  explicit UnimodularMatrix(IntegerMatrix rows) : rows_(std::move(rows)) {}

  /// The row x W, or x times the transpose.
  IntegerRow multiply(const IntegerRow& x, bool transpose) const {
    IntegerRow sum(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
      for (std::size_t j = 0; j < x.size() && !x[i].is_zero(); ++j)
        sum[j].add_product(x[i], transpose ? rows_[j][i] : rows_[i][j]);
    }
    return sum;
  }

  /// Undoes `multiply` on each row.
  IntegerMatrix divide(const IntegerMatrix& rows, bool transpose,
                       const Execution& execution) const {
    const Lifting& lifting = liftings_[transpose ? 1 : 0].get([&] {
      return Lifting(transpose ? transposed(rows_) : rows_, prime_below(prime_bound(rows_.size())),
                     execution);
    });
    Fractions solution = lifting.solve(1, rows, execution);
    LAMBDA_AT_ASSERT(solution.denominator == 1);
    return std::move(solution.numerators);
  }

 private:
  IntegerMatrix rows_;
  std::array<Lazy<Lifting>, 2> liftings_;
};

}  // namespace lambda_at::detail
