#pragma once

// Step 1: the voxels of a slab become one bit plane for each type of cube. A cube is the bit at its
// upper corner, so a cube and its upper faces have one position.
//
// Which cubes the voxels give is what the complex is, so `slab_planes` lives with it. An image in
// memory has `ImageCells::planes`. Here is how the slabs of a stream get their voxels.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include <lambda_at/complex/detail/image/cubes.hpp>

namespace lambda_at::detail {

/// Hands out the voxels of a stream's slabs, and keeps only what later ones need.
class SlabReader {
 public:
  SlabReader(const VoxelStream& stream, const Grid& grid, Rule rule)
      : stream_(stream), grid_(grid), rule_(rule), axis_(grid[grid.last()]) {}

  /// No slab may start below an earlier one. But on a periodic axis the first slab needs the last
  /// layer, and has it only if it is read again after all the others.
  SlabVoxels read(const Slab& slab) {
    if (axis_.periodic && slab.bottom > 0 && !opening_) opening_ = window_;
    if (slab.bottom > 0) forget_layers(slab.bottom - 1);
    read_layers(slab.top + 2);
    SlabVoxels voxels(grid_, slab, rule_);
    voxels.take(grid_, window_, window_start_);
    if (opening_) voxels.take(grid_, *opening_);
    return voxels;
  }

 private:
  /// Memory is taken as voxels arrive, so that a false shape fails early. The block is 32 KiB.
  static constexpr std::uint64_t voxels_at_once = 1 << 18;

  void read_layers(std::uint64_t layers) {
    const std::uint64_t total = axis_.extent * axis_.voxel_stride;
    while (read_ < std::min(layers, axis_.extent) * axis_.voxel_stride) {
      const std::uint64_t count = std::min(voxels_at_once, total - read_);
      window_.words.resize((read_ + count - window_start_) / 64 + 1);
      stream_.read(&window_.words[(read_ - window_start_) / 64], count);
      read_ += count;
    }
  }

  void forget_layers(std::uint64_t layers) {
    LAMBDA_AT_ASSERT(window_start_ <= layers * axis_.voxel_stride &&
                     layers * axis_.voxel_stride <= read_);
    const std::uint64_t words = (layers * axis_.voxel_stride - window_start_) / 64;
    window_.words.erase(window_.words.begin(),
                        window_.words.begin() + static_cast<std::ptrdiff_t>(words));
    window_start_ += 64 * words;
  }

  const VoxelStream& stream_;
  const Grid& grid_;
  Rule rule_;
  Grid::Axis axis_;
  std::optional<BitArray> opening_;  // The first layers, which a periodic axis comes back to.
  BitArray window_;
  std::uint64_t window_start_ = 0;
  std::uint64_t read_ = 0;
};

}  // namespace lambda_at::detail
