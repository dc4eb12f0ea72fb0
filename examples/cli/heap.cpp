#include "heap.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <utility>

#include <lambda_at/ring/gmp_memory.hpp>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace cli {

void limit_memory(std::uint64_t bytes) {
  lambda_at::throw_when_gmp_runs_out();
  rlimit limit{};
  if (bytes == 0 || getrlimit(RLIMIT_DATA, &limit) != 0) return;
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_cur, bytes);
  setrlimit(RLIMIT_DATA, &limit);
}

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)

namespace {

constexpr int heap_step = 48 << 20;

/// Each thread has a heap of its own. This makes it take a step, and asks for large pages there,
/// but not at its start: clearing one takes longer than the whole of a small job.
void prepare_this_thread() {
  thread_local bool is_prepared = false;
  if (std::exchange(is_prepared, true)) return;
  constexpr std::uintptr_t large_page = 2 << 20;
  char* const probe = static_cast<char*>(std::malloc(large_page));
  if (probe == nullptr) return;
  const std::uintptr_t start = large_page + -reinterpret_cast<std::uintptr_t>(probe) % large_page;
  madvise(probe + start, heap_step - 2 * large_page, MADV_HUGEPAGE);
  std::free(probe);
}

}  // namespace

void tune_heap(lambda_at::Execution& execution) {
  // Each slab frees what the next one needs, so little is handed back to the system.
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  mallopt(M_TOP_PAD, heap_step);
  prepare_this_thread();
  if (!execution.parallel_for) return;
  execution.parallel_for = [run = std::move(execution.parallel_for)](std::size_t count,
                                                                     const auto& task) {
    run(count, [&](std::size_t i) {
      prepare_this_thread();
      task(i);
    });
  };
}

#else

void tune_heap(lambda_at::Execution&) {}

#endif

}  // namespace cli
