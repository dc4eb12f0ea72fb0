#pragma once

// Opt-in: needs oneTBB, through the CMake target LambdaAT::threads.

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <cstddef>
#include <memory>
#include <string>

#include <lambda_at/base/execution.hpp>

namespace lambda_at {

/// An Execution on at most `threads` threads; 0 means all cores. No thread starts before there is
/// parallel work. Throws InputError for a negative count.
inline Execution with_threads(int threads = 0) {
  if (threads < 0) throw InputError("a thread count cannot be " + std::to_string(threads));
  Execution execution;
  if (threads == 1) return execution;
  // Asking oneTBB for more threads than it has makes it print a warning.
  const bool all = threads == 0 || threads >= tbb::this_task_arena::max_concurrency();
  auto arena = std::make_shared<tbb::task_arena>(all ? int{tbb::task_arena::automatic} : threads);
  execution.parallel_for = [arena](std::size_t count, const Execution::Task& task) {
    arena->execute(
        [&] { tbb::parallel_for(std::size_t{0}, count, task, tbb::simple_partitioner()); });
  };
  return execution;
}

}  // namespace lambda_at
