#pragma once

#include <array>
#include <vector>

namespace lambda_at {

/// A point or a vector of physical space.
using Point = std::array<double, 3>;

/// Where the voxels of an image lie in physical space.
struct ImagePlacement {
  /// The centre of the voxel whose index is all zeros.
  Point origin{};
  /// For each axis, from the centre of a voxel to that of the next. An axis that is not in space,
  /// such as time, has the zero vector. Empty if the file does not say.
  std::vector<Point> steps{};
};

}  // namespace lambda_at
