#pragma once

#include <CLI/CLI.hpp>

#include "cohomology_options.hpp"

namespace cli {

inline void add_cohomology_flags(CLI::App&, CohomologyOptions&) {}

}  // namespace cli
