#pragma once

#include <CLI/CLI.hpp>

#include "input_options.hpp"

namespace cli {

inline void add_input_flags(CLI::App& command, InputOptions& input) {
  command.add_option("FILE", input.file, "The file to read, or - for standard input")->required();
  command
      .add_option("--format", input.format,
                  "Read FILE in this format, whatever it looks like: " + format_names())
      ->type_name("NAME");
  command
      .add_option("--relative", input.relative,
                  "Work relative to the subcomplex in another file, or to the boundary")
      ->type_name("FILE|boundary");
}

inline void add_limit_flags(CLI::App& command, lambda_at::ReadLimits& limits) {
  const auto limit = [&](const char* name, std::uint64_t& target, const char* help) {
    command.add_option(name, target, help)
        ->type_name("N")
        ->capture_default_str()
        ->check(CLI::PositiveNumber.description(""))
        ->group("Limits");
  };
  limit("--max-facet-vertices", limits.max_facet_vertices, "The most vertices in one facet");
  limit("--max-cube-dimension", limits.max_cube_dimension,
        "The highest dimension of a listed cube");
  limit("--max-empty-cells", limits.max_empty_cells,
        "The most rows, columns or cells that only a header mentions");
  limit("--max-nesting", limits.max_nesting, "The deepest nesting of brackets");
  limit("--max-expanded-bytes", limits.max_expanded_bytes,
        "The most that compressed data may expand to");
}

}  // namespace cli
