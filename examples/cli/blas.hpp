#pragma once

#include <lambda_at/base/execution.hpp>

namespace cli {

/// Leaves large dense products to OpenBLAS, which is loaded at the first of them. Without its
/// module, or under a limit on memory, the library's own kernel does them.
void use_blas(lambda_at::Execution& execution);

}  // namespace cli
