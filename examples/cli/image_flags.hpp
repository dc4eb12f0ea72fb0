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

  const char* const raw = "Raw images";
  auto* shape = value("--shape", image.shape,
                      "FILE is bare samples with these extents; the last runs fastest", "8x64x64")
                    ->group(raw);
  for (CLI::Option* detail :
       {value("--type", image.type,
              "uint8 (the default) to uint64, int8 to int64, float16 to float64, or bool", "NAME"),
        value("--byte-order", image.byte_order, "The default is little", "")
            ->check(CLI::IsMember({"little", "big"})),
        value("--offset", image.offset, "The bytes to skip before the first sample", "N")
            ->check(CLI::NonNegativeNumber.description("")),
        command.add_flag("--fortran-order", image.fortran_order, "The first axis runs fastest")}) {
    detail->needs(shape)->group(raw);
  }
}

}  // namespace cli
