#pragma once

#include <CLI/CLI.hpp>

#include "image_options.hpp"

namespace cli {

inline void add_image_flags(CLI::App& command, ImageOptions& image) {
  const auto value = [&](const char* name, auto& target, const char* help, const char* type) {
    return command.add_option(name, target, help)->type_name(type)->group("Images");
  };
  auto* threshold = value("--threshold", image.threshold,
                          "Foreground is value >= T. The default is value != 0", "T");
  auto* below = value("--below", image.below, "Foreground is value <= T", "T");
  value("--label", image.label, "Foreground is value = L", "L")
      ->excludes(threshold)
      ->excludes(below);
  command.add_flag("--invert", image.invert, "Swap foreground and background")->group("Images");
  value("--connectivity", image.connectivity,
        "Voxels touch at corners too (full, the default), or only at faces", "")
      ->check(CLI::IsMember({"full", "face"}));
  value("--periodic", image.periodic, "The axes that wrap around, counted from 0", "all|0,2");
}

}  // namespace cli
