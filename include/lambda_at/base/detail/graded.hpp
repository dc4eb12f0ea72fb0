#pragma once

#include <cstddef>
#include <vector>

namespace lambda_at::detail {

/// One value for each degree from 0 to `top()`. Degrees are signed, since loops look at q - 1.
template <class T>
class Graded {
 public:
  Graded() = default;
  explicit Graded(int top) : values_(static_cast<std::size_t>(top) + 1) {}
  Graded(int top, const T& value) : values_(static_cast<std::size_t>(top) + 1, value) {}

  int top() const { return static_cast<int>(values_.size()) - 1; }
  bool has(int q) const { return 0 <= q && q <= top(); }
  T& operator[](int q) { return values_[static_cast<std::size_t>(q)]; }
  const T& operator[](int q) const { return values_[static_cast<std::size_t>(q)]; }

  void extend_to(int q) {
    if (q > top()) values_.resize(static_cast<std::size_t>(q) + 1);
  }

  auto begin() { return values_.begin(); }
  auto end() { return values_.end(); }
  auto begin() const { return values_.begin(); }
  auto end() const { return values_.end(); }

 private:
  std::vector<T> values_;
};

}  // namespace lambda_at::detail
