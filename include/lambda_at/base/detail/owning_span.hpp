#pragma once

#include <memory>
#include <span>
#include <utility>

namespace lambda_at::detail {

/// A span that keeps its values alive: what a temporary hands out.
template <class T>
class OwningSpan : public std::span<const T> {
 public:
  OwningSpan(std::span<const T> values, std::shared_ptr<const void> owner)
      : std::span<const T>(values), owner_(std::move(owner)) {}

 private:
  std::shared_ptr<const void> owner_;
};

}  // namespace lambda_at::detail
