#pragma once

#include <CLI/CLI.hpp>

#include "output_options.hpp"

namespace cli {

inline void add_output_flags(CLI::App& command, OutputOptions& output) {
  command
      .add_flag("--short", output.short_cycles,
                "Use small cycles that hug the holes, the largest first")
      ->group("Generators");
  command
      .add_option("--output", output.files,
                  "Write the generators to a .vtk, .msh, .csv or .svg file; may be repeated")
      ->type_name("FILE")
      ->allow_extra_args(false)
      ->group("Generators");
  command.get_option("--generators")->each([&output](const std::string&) {
    output.prints_generators = true;
  });
}

}  // namespace cli
