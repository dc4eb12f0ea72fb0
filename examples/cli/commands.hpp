#pragma once

#include <lambda_at/base/execution.hpp>

#include "options.hpp"

namespace cli {

// Each prints its result to standard output.
void run_homology(const Options& options, const lambda_at::Execution& execution);
void run_cohomology(const Options& options, const lambda_at::Execution& execution);
void run_model(const Options& options, const lambda_at::Execution& execution);
void run_smith(const Options& options, const lambda_at::Execution& execution);

}  // namespace cli
