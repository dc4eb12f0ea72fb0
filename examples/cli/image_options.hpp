#pragma once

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
};

}  // namespace cli
