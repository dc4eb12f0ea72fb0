#pragma once

#include <CLI/CLI.hpp>

#include "output_options.hpp"

namespace cli {

inline void add_output_flags(CLI::App&, OutputOptions&) {}

}  // namespace cli
