#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace lambda_at::detail {

/// A union-find on the numbers below a count. The least number of a set is its root.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  std::uint32_t root(std::uint32_t item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }

  /// Returns whether they were apart.
  bool unite(std::uint32_t a, std::uint32_t b) {
    a = root(a);
    b = root(b);
    a < b ? parents_[b] = a : parents_[a] = b;
    return a != b;
  }

 private:
  std::vector<std::uint32_t> parents_;
};

}  // namespace lambda_at::detail
