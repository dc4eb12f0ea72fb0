#pragma once

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <string_view>

#include <lambda_at/base/execution.hpp>

namespace lambda_at::detail {

/// Counts the steps of one stage, and reports often enough for a prompt cancel.
class Ticker {
 public:
  Ticker(const Execution& execution, std::string_view stage, std::uint64_t total)
      : execution_(execution), stage_(stage), total_(total) {
    report();
  }

  /// One step that cost about `work` simple operations.
  void step(std::uint64_t work = 1) {
    ++done_;
    spend(work);
  }

  void spend(std::uint64_t work) {
    if ((work_ += work) >= work_between_reports) report();
  }

  /// One long step, from any thread.
  void step_in_parallel() {
    const std::lock_guard lock(mutex_);
    ++done_;
    report();
  }

 private:
  static constexpr std::uint64_t work_between_reports = 1 << 17;

  void report() {
    work_ = 0;
    execution_.report(stage_, std::min(done_, total_), total_);
  }

  const Execution& execution_;
  std::string_view stage_;
  std::uint64_t total_;
  std::uint64_t done_ = 0;
  std::uint64_t work_ = 0;
  std::mutex mutex_;
};

}  // namespace lambda_at::detail
