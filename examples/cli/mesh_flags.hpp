#pragma once

#include <CLI/CLI.hpp>

#include "mesh_options.hpp"

namespace cli {

inline void add_mesh_flags(CLI::App& command, MeshOptions& mesh) {
  const auto groups = [&](const char* name, std::vector<std::string>& target, const char* help) {
    command.add_option(name, target, help)
        ->type_name("GROUP,...")
        ->allow_extra_args(false)
        ->group("Meshes");
  };
  groups("--domain", mesh.domain,
         "Keep only these physical groups, each by name, number or dimension:number");
  groups("--subdomain", mesh.subdomain,
         "Work relative to these physical groups. --relative takes them too");
}

}  // namespace cli
