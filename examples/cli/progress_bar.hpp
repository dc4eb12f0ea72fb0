#pragma once

#include <string_view>

#include <lambda_at/base/execution.hpp>

namespace cli {

/// Makes the work show its progress on standard error, if that is a terminal.
void show_progress(lambda_at::Execution& execution);

/// Wipes the bar, so that something else can be printed.
void clear_progress();

/// A remark on standard error.
void note(std::string_view message);

}  // namespace cli
