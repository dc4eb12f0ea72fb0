#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <lambda_at/io/limits.hpp>

namespace cli {

/// What to read, and what space to make of it.
struct InputOptions {
  std::string file;
  std::string format;
  std::string relative;
  lambda_at::ReadLimits limits;

  // Images.
  std::optional<long double> threshold;
  std::optional<long double> below;
  std::optional<long double> label;
  bool invert = false;
  std::string connectivity;
  std::string periodic;
};

/// Which generators to print.
struct GeneratorOptions {
  bool cycles = false;
  bool cocycles = false;
  std::optional<int> degree;
  std::optional<std::uint64_t> limit;
};

struct ModelOptions {
  bool minimal = false;
  bool maps = false;
  bool verify = false;
};

struct Options {
  std::string command;
  InputOptions input;
  std::string ring = "Z";
  bool reduced = false;
  bool json = false;
  int threads = 0;
  GeneratorOptions generators;
  ModelOptions model;
};

/// Nothing if the arguments asked for help or the version, which is then printed. Throws
/// UsageError.
std::optional<Options> parse_options(std::vector<std::string> arguments);

}  // namespace cli
