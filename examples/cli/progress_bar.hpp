#pragma once

#include <cstdint>
#include <string_view>

#include <lambda_at/base/execution.hpp>

namespace cli {

/// Makes the work show its progress on standard error, if that is a terminal.
void show_progress(lambda_at::Execution& execution);

/// Names the step that the command itself is at.
void show_stage(std::string_view stage, std::uint64_t done = 0, std::uint64_t total = 0);
/// The same in the middle of a result, which the bar must not cut into on a terminal.
void show_printing(std::string_view stage, std::uint64_t done = 0, std::uint64_t total = 0);

/// Wipes the bar, so that something else can be printed.
void clear_progress();

/// A line on standard error. Where the library names an option, this names the flag.
void complain(std::string_view message);

/// The same for a remark, which `keep_quiet` turns off.
void note(std::string_view message);
void keep_quiet();

}  // namespace cli
