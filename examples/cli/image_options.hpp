#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace cli {

struct ImageOptions {
  std::optional<long double> threshold;
  std::optional<long double> below;
  std::optional<long double> label;
  bool invert = false;
  std::string connectivity;
  std::string periodic;

  // What a raw file has no header to say.
  std::string shape;
  std::string type;
  std::string byte_order;
  std::optional<std::uint64_t> offset;
  bool fortran_order = false;
};

}  // namespace cli
