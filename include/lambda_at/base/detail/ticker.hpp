#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string_view>

#include <lambda_at/base/execution.hpp>

namespace lambda_at::detail {

/// Counts the steps of one stage, and reports often enough for a prompt cancel.
class Ticker {
 public:
  Ticker(const Execution& execution, std::string_view stage, std::uint64_t total,
         std::uint64_t done = 0)
      : execution_(execution), stage_(stage), total_(total), done_(done) {
    report();
  }

  /// One step that cost about `work` simple operations.
  [[gnu::always_inline]] void step(std::uint64_t work = 1) {
    ++done_;
    spend(work);
  }

  [[gnu::always_inline]] void spend(std::uint64_t work) {
    if ((work_ += work) >= work_between_reports) report();
  }

  /// Long steps, from any thread.
  void step_in_parallel(std::uint64_t steps = 1) {
    const std::lock_guard lock(mutex_);
    done_ += steps;
    report();
  }

 private:
  /// Of the order of a millisecond. It sets how soon a cancel is seen, not the speed.
  static constexpr std::uint64_t work_between_reports = 1 << 17;

  [[gnu::noinline]] void report() {
    work_ = 0;
    execution_.report(stage_, std::min(done_, total_), total_);
  }

  const Execution& execution_;
  std::string_view stage_;
  std::uint64_t total_;
  std::uint64_t done_;
  std::uint64_t work_ = 0;
  std::mutex mutex_;
};

/// The execution for work of about that many steps. Little work starts no thread, and otherwise
/// several threads may tick at once. It refers to the given one.
inline Execution for_work(std::uint64_t steps, const Execution& given) {
  Execution execution = given;
  // Starting the threads takes 1.1 ms, which is about that many steps.
  constexpr std::uint64_t least_steps_for_threads = 100'000;
  if (steps < least_steps_for_threads) execution.parallel_for = nullptr;
  if (execution.parallel_for && execution.on_progress) {
    execution.on_progress = [&report = given.on_progress,
                             mutex = std::make_shared<std::mutex>()](const Progress& progress) {
      const std::lock_guard lock(*mutex);
      return report(progress);
    };
  }
  return execution;
}

}  // namespace lambda_at::detail
