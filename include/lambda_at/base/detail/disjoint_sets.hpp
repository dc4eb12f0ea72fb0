#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

namespace lambda_at::detail {

/// A partition of 0, ..., n - 1, in which each set is known by its least member.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count = 0) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), std::size_t{0});
  }

  std::size_t least_with(std::size_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  /// Returns whether they were apart.
  bool join(std::size_t a, std::size_t b) {
    a = least_with(a);
    b = least_with(b);
    parents_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

 private:
  std::vector<std::size_t> parents_;
};

}  // namespace lambda_at::detail
