#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <lambda_at/complex/detail/image/grid.hpp>

namespace lambda_at::detail {

/// The cubes whose corners lie from `bottom` to `top` on the last axis. It is a subcomplex, and
/// shares its bottom and top planes with its neighbours.
struct Slab {
  std::uint64_t bottom = 0;
  std::uint64_t top = 0;
  bool shares_bottom = false;
  bool shares_top = false;

  /// The slab between two corners of the last axis.
  static Slab between(const Grid::Axis& axis, std::uint64_t bottom, std::uint64_t top) {
    return {bottom, top, axis.periodic || bottom > 0, axis.periodic || top < axis.extent};
  }

  std::uint64_t depth() const { return top - bottom; }
  /// The layers of its bit planes: one for each corner, and a spare one for the voxels beyond.
  std::uint64_t layer_count() const { return depth() + 2; }
};

/// Cuts a grid into slabs. The cuts depend on the shape alone, and so does every result.
class SlabPlan {
 public:
  /// What the shared planes keep is reduced twice, so slabs must not be thin. On porous 256³, noise
  /// 256³ and porous 32⁴, a depth of 8 takes 1.1 times as long as 16, and 4 takes 1.3 times. 32
  /// gains 2% in 3D, and loses a quarter in 4D.
  static constexpr std::uint64_t least_depth = 16;
  /// Where layers are small, more of them go in one slab. On noise of 4096² and 16384 × 32², 2^14
  /// and 2^21 take 1.1 to 1.3 times as long, and 2^23 up to twice.
  static constexpr std::uint64_t least_positions = 1 << 19;

  explicit SlabPlan(const Grid& grid)
      : SlabPlan(grid, std::max(least_depth, least_positions / grid[grid.last()].stride)) {}

  /// Slabs of about equal depth: at least `depth`, but for the last, and less than twice that.
  SlabPlan(const Grid& grid, std::uint64_t depth) : axis_(grid[grid.last()]) {
    const std::uint64_t parts = std::max<std::uint64_t>(1, axis_.extent / depth);
    depth_ = std::max<std::uint64_t>(1, (axis_.extent + parts - 1) / parts);
  }

  std::size_t count() const { return (axis_.extent + depth_ - 1) / depth_; }

  Slab operator[](std::size_t i) const {
    return Slab::between(axis_, i * depth_, std::min(axis_.extent, (i + 1) * depth_));
  }

  /// The slab of a cube, from its corner on the last axis. A shared plane belongs to the upper
  /// slab.
  std::size_t owner(std::uint64_t corner, bool has_extent) const {
    return std::min<std::size_t>(count() - 1, (corner - (has_extent ? 1 : 0)) / depth_);
  }

  bool is_cut(std::uint64_t corner) const { return corner % depth_ == 0 && corner < axis_.extent; }

 private:
  Grid::Axis axis_;
  std::uint64_t depth_;
};

}  // namespace lambda_at::detail
