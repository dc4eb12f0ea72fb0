#pragma once

// Step 1: the voxels of a slab become one bit plane for each type of cube. A cube is the bit at its
// upper corner, so a cube and its upper faces have one position.
//
// Which cubes the voxels give is what the complex is, so `slab_planes` lives with it. An image in
// memory has `ImageCells::planes`. Here is how the slabs of a stream get their voxels.

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <lambda_at/complex/detail/image/cubes.hpp>

namespace lambda_at::detail {

/// Hands out the voxels of a stream's slabs, from the bottom up, and keeps only what later ones
/// need. On a periodic axis the first slab needs the last layer, so it takes the last turn.
class SlabReader {
 public:
  SlabReader(const VoxelStream& stream, const Grid& grid, const SlabPlan& plan, Rule rule)
      : stream_(stream), grid_(grid), plan_(plan), rule_(rule), axis_(grid[grid.last()]) {}

  SlabVoxels next() {
    LAMBDA_AT_ASSERT(turn_ < plan_.count());
    if (axis_.periodic && turn_ == 0) {
      read_layers(plan_[0].top + 2);
      opening_ = window_;
    }
    const Slab slab = plan_[(turn_ + (axis_.periodic ? 1 : 0)) % plan_.count()];
    ++turn_;
    read_layers(slab.top + 2);
    SlabVoxels voxels(grid_, slab, rule_);
    voxels.take(grid_, window_, window_start_);
    if (axis_.periodic) voxels.take(grid_, opening_);
    if (turn_ < plan_.count()) forget_layers(slab.top - 1);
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
    const std::uint64_t words = (layers * axis_.voxel_stride - window_start_) / 64;
    window_.words.erase(window_.words.begin(),
                        window_.words.begin() + static_cast<std::ptrdiff_t>(words));
    window_start_ += 64 * words;
  }

  const VoxelStream& stream_;
  const Grid& grid_;
  SlabPlan plan_;
  Rule rule_;
  Grid::Axis axis_;
  std::size_t turn_ = 0;
  BitArray opening_;  // The first layers, which a periodic axis comes back to.
  BitArray window_;
  std::uint64_t window_start_ = 0;
  std::uint64_t read_ = 0;
};

}  // namespace lambda_at::detail
