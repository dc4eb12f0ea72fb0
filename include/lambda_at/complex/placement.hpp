#pragma once

#include <array>
#include <string>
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
  /// The unit of length, such as `mm`, `um` or `angstrom`. Empty if the file does not say.
  std::string unit{};
  /// Which way x, y and z point in the patient: `RAS` (right, anterior, superior), `LPS` or `LAS`.
  /// Empty if the file does not say.
  std::string space{};
  /// Empty if the voxels are evenly spaced. Otherwise a list for each axis, which is again empty if
  /// that axis is even: the border, centre, border, ... of its n voxels, as 2n + 1 numbers of steps
  /// from the origin.
  std::vector<std::vector<double>> marks{};
};

}  // namespace lambda_at
