#pragma once

#include <lambda_at/base/execution.hpp>

namespace cli {

/// Tunes the allocator, for this thread and for those of the execution, so that it causes few page
/// faults. Without it, a porous volume of 256^3 takes 1.6 times as long, and a lens space 1.3.
void tune_heap(lambda_at::Execution& execution);

}  // namespace cli
