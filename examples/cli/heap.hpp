#pragma once

#include <cstdint>

#include <lambda_at/base/execution.hpp>

namespace cli {

/// Tunes the allocator, for this thread and for those of the execution, so that it causes few page
/// faults. Without it, a porous volume of 256^3 takes 1.6 times as long, and a lens space 1.3.
void tune_heap(lambda_at::Execution& execution);

/// Makes every lack of memory a std::bad_alloc, GMP's too. Unless `bytes` is 0, the process may
/// take no more.
void limit_memory(std::uint64_t bytes);

}  // namespace cli
