#pragma once

#include <CLI/CLI.hpp>

#include "cohomology_options.hpp"

namespace cli {

inline void add_cohomology_flags(CLI::App& command, CohomologyOptions& options) {
  const auto add = [&](const char* name, bool& flag, const char* help) {
    command.add_flag(name, flag, help)->group("Products and operations");
  };
  add("--products", options.products, "The cup products of generators and, over a field, HB1");
  add("--hb1", options.hb1, "Only HB1, the rank of H^1 x H^1 -> H^2; needs --ring Q or a prime");
  add("--form", options.form, "The intersection form of an oriented manifold of dimension 4k");
  add("--bockstein", options.bockstein, "The Bockstein of each generator; needs --ring P");
  add("--squares", options.squares,
      "The Steenrod squares of each generator; needs --ring 2 and a simplicial complex");
}

}  // namespace cli
