#pragma once

#include <string>
#include <vector>

namespace cli {

/// Physical groups, each entry as it was typed: one group, or several with commas between.
struct MeshOptions {
  std::vector<std::string> domain;
  std::vector<std::string> subdomain;
};

}  // namespace cli
