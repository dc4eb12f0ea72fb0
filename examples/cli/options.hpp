#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "document.hpp"

namespace cli {

/// Which generators to print.
struct GeneratorOptions {
  bool cycles = false;
  bool cocycles = false;
  std::optional<int> degree;
  std::optional<std::uint64_t> limit;
};

struct OutputOptions {
  bool short_cycles = false;
  std::vector<std::string> files;
  bool prints_generators = false;  // Whether --generators was given, and not just implied.
};

struct ModelOptions {
  bool minimal = false;
  bool maps = false;
  bool verify = false;
};

struct CohomologyOptions {
  bool products = false;
  bool hb1 = false;
  bool form = false;
  bool bockstein = false;
  bool squares = false;
};

struct SmithOptions {
  bool transforms = false;
  bool kernel = false;
  std::string solve;  // The file that holds b.
};

struct Options {
  std::string command;
  InputOptions input;
  std::string ring = "Z";
  bool reduced = false;
  bool json = false;
  bool quiet = false;
  int threads = 0;
  std::uint64_t memory = 0;  // In bytes, or 0 for no limit of our own.
  GeneratorOptions generators;
  OutputOptions output;
  ModelOptions model;
  CohomologyOptions cohomology;
  SmithOptions smith;
};

/// Nothing if the arguments asked for help or the version, which is then printed. Throws
/// UsageError.
std::optional<Options> parse_options(std::vector<std::string> arguments);

}  // namespace cli
