#pragma once

#include <string>
#include <vector>

namespace cli {

struct OutputOptions {
  bool short_cycles = false;
  std::vector<std::string> files;
  bool prints_generators = false;  // Whether --generators was given, and not just implied.
};

}  // namespace cli
