#pragma once

#include <cstddef>
#include <vector>

namespace lambda_at {

/// Which voxels touch.
enum class Connectivity {
  full,  ///< Voxels are closed cubes, and touch at corners too: 8- or 26-adjacency.
  face,  ///< Voxels are vertices, joined along the axes: 4- or 6-adjacency.
};

/// How the voxels of an image make a space.
struct ImageTopology {
  Connectivity connectivity = Connectivity::full;  ///< Which voxels touch.
  std::vector<std::size_t> periodic_axes{};        ///< The axes whose two ends are glued.
};

}  // namespace lambda_at
