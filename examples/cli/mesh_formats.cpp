#include "format.hpp"

namespace cli {

std::vector<Format> mesh_formats() { return {}; }

}  // namespace cli
