#pragma once

#include <CLI/CLI.hpp>

#include "mesh_options.hpp"

namespace cli {

inline void add_mesh_flags(CLI::App&, MeshOptions&) {}

}  // namespace cli
