#pragma once

#include <atomic>
#include <mutex>
#include <optional>

namespace lambda_at::detail {

/// A cached value, made on first use from any thread. A copy starts empty.
template <class T>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) noexcept {}
  Lazy& operator=(const Lazy& other) noexcept {
    if (this != &other) reset();
    return *this;
  }
  ~Lazy() = default;

  template <class Make>
  const T& get(Make make) const {
    if (!ready_.load(std::memory_order_acquire)) {
      const std::lock_guard lock(mutex_);
      if (!value_) value_.emplace(make());
      ready_.store(true, std::memory_order_release);
    }
    return *value_;
  }

  void reset() noexcept {
    ready_.store(false, std::memory_order_relaxed);
    value_.reset();
  }

 private:
  mutable std::mutex mutex_;
  mutable std::atomic<bool> ready_ = false;
  mutable std::optional<T> value_;
};

}  // namespace lambda_at::detail
