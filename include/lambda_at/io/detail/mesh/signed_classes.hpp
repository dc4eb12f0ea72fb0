#pragma once

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include <lambda_at/algebra/cell.hpp>

namespace lambda_at::detail {

/// Classes of cells that are equal up to sign: a union-find. The least of a class stands for it.
class SignedClasses {
 public:
  explicit SignedClasses(std::size_t count) : parent_(count), sign_(count, 1) {
    std::iota(parent_.begin(), parent_.end(), Index{0});
  }

  /// The cell that stands for this one, and the sign between them.
  std::pair<Index, int> find(Index cell) {
    int sign = 1;
    for (; parent_[cell] != cell; cell = parent_[cell]) {
      sign_[cell] *= sign_[parent_[cell]];
      parent_[cell] = parent_[parent_[cell]];
      sign *= sign_[cell];
    }
    return {cell, sign};
  }

  Index root(Index cell) { return find(cell).first; }

  /// Makes a = sign × b. False if a = -sign × b already.
  bool join(Index a, Index b, int sign = 1) {
    const auto [first, first_sign] = find(a);
    const auto [second, second_sign] = find(b);
    sign *= first_sign * second_sign;
    if (first == second) return sign == 1;
    const Index higher = first < second ? second : first;
    parent_[higher] = first < second ? first : second;
    sign_[higher] = sign;
    return true;
  }

 private:
  std::vector<Index> parent_;
  std::vector<int> sign_;
};

}  // namespace lambda_at::detail
