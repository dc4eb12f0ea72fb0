#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

#include <lambda_at/base/error.hpp>

namespace lambda_at {

/// How far one stage of a computation has come.
struct Progress {
  std::string_view stage;   ///< A few words, such as "matching cells".
  std::uint64_t done = 0;   ///< Steps taken.
  std::uint64_t total = 0;  ///< An upper bound on the steps of this stage.
};

/// The instructions that our kernels may use. Every choice gives the same result.
enum class Instructions {
  plain,     ///< One word at a time.
  baseline,  ///< The vectors that every machine of the architecture has: SSE2 or NEON.
  best,      ///< AVX2 if this machine has it, or else the baseline.
};

/// The step C -= A B, on matrices that are stored by rows. Entries and partial sums are integers
/// below 2^53, so it is exact in any order of summing.
struct MatrixProduct {
  std::size_t rows = 0;       ///< The height of A and C.
  std::size_t inner = 0;      ///< The width of A, and the height of B.
  std::size_t columns = 0;    ///< The width of B and C.
  const double* a = nullptr;  ///< The first entry of A.
  std::size_t a_stride = 0;   ///< From one row of A to the next.
  const double* b = nullptr;  ///< The first entry of B.
  std::size_t b_stride = 0;   ///< From one row of B to the next.
  double* c = nullptr;        ///< The first entry of C.
  std::size_t c_stride = 0;   ///< From one row of C to the next.
};

/// How long work is run. The default is one thread and no reports. No setting changes a result.
struct Execution {
  /// The body of a parallel loop.
  using Task = std::function<void(std::size_t)>;

  /// Runs task(0), ..., task(count - 1) in any order and passes on an exception. Empty means one
  /// after the other. `with_threads` in `<lambda_at/base/threads.hpp>` supplies one.
  std::function<void(std::size_t count, const Task& task)> parallel_for{};

  /// Called now and then, by one thread at a time. If it returns false, the work throws Cancelled.
  std::function<bool(const Progress&)> on_progress{};

  /// Lower this only to compare the kernels.
  Instructions instructions = Instructions::best;

  /// Takes over the large products of dense matrices, from several threads at once. If it is
  /// empty or returns false, our own kernel runs. `with_blas` in `<lambda_at/base/blas.hpp>`
  /// supplies one.
  std::function<bool(const MatrixProduct&)> subtract_product{};

  /// Runs the tasks, in parallel if `parallel_for` is set.
  [[gnu::noinline]] void for_each(std::size_t count, const Task& task) const {
    if (parallel_for && count > 1) {
      parallel_for(count, task);
    } else {
      for (std::size_t i = 0; i < count; ++i) task(i);
    }
  }

  /// Tells `on_progress`, and throws Cancelled if it says so.
  void report(std::string_view stage, std::uint64_t done, std::uint64_t total) const {
    if (on_progress && !on_progress({stage, done, total})) throw Cancelled();
  }
};

}  // namespace lambda_at
