#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/reduction/detail/image/1_planes.hpp>

namespace lambda_at::detail {

/// Cuts a stream into slabs that fit in memory, and hands them out in batches that fit together.
/// The groups do not depend on the cuts, so here they may follow the voxels.
class SlabCutter {
 public:
  /// Without a limit on the memory, it bounds that of each worker. Throws LimitError, before any
  /// voxel is read, if the limit is too low for even an empty slab.
  SlabCutter(const VoxelStream& stream, const Grid& grid, Rule rule,
             std::optional<std::uint64_t> memory, bool in_parallel)
      : grid_(grid),
        axis_(grid[grid.last()]),
        reader_(stream, grid, rule),
        memory_(memory),
        usual_depth_(SlabPlan(grid)[0].depth()),
        slab_share_(memory ? *memory / (in_parallel ? 2 : 1) : default_slab_share) {
    const std::uint64_t least = bytes_of_planes(Slab{0, 1});
    if (!memory || least <= *memory) return;
    throw LimitError("`memory` is too low: the thinnest slab of this image takes " +
                     std::to_string((least >> 10) + 1) + " KiB or more, and there is room for " +
                     std::to_string(*memory >> 10));
  }

  /// The next slabs, from the bottom up, or none at the end. On a periodic axis the first comes
  /// last.
  std::vector<SlabVoxels> next_batch() {
    std::vector<SlabVoxels> batch;
    std::uint64_t bytes = 0;
    while (batch.size() < most_in_a_batch && (waiting_ || cut_next())) {
      bytes += memory_ ? bytes_to_reduce(*waiting_) : 8 * waiting_->bits.words.size();
      if (!batch.empty() && bytes > memory_.value_or(default_batch_share)) break;
      batch.push_back(*std::exchange(waiting_, std::nullopt));
    }
    return batch;
  }

 private:
  /// The stream is read on the caller's thread, so the workers wait after each batch.
  static constexpr std::size_t most_in_a_batch = 32;
  /// With these, two workers take a porous volume of 2048³ in less than 1 GB.
  static constexpr std::uint64_t default_slab_share = 400 << 20;
  static constexpr std::uint64_t default_batch_share = 64 << 20;
  static constexpr std::uint64_t default_least_depth = 4;

  /// The estimate for each type of cube: so many bits at each position, and so many bytes for each
  /// run of voxels. In 3D it is three times what a porous volume takes, twice what 30% noise does,
  /// and about what 50% noise does. Noise of 60% to 70% can take three times the estimate.
  static constexpr std::uint64_t bits_for_each_cube = 8;
  static constexpr std::uint64_t bytes_for_each_run_and_type = 32;

  std::uint64_t bytes_of_planes(const Slab& slab) const {
    return slab.layer_count() * axis_.stride * grid_.type_count() / 8 * bits_for_each_cube;
  }

  std::uint64_t bytes_to_reduce(const SlabVoxels& voxels) const {
    std::uint64_t runs = 0;
    for (const Word word : voxels.bits.words)
      runs += static_cast<unsigned>(std::popcount(word & ~(word << 1)));
    return bytes_of_planes(voxels.slab) + runs * grid_.type_count() * bytes_for_each_run_and_type;
  }

  /// The deepest slab from `bottom_` that fits its share, up to the usual depth.
  SlabVoxels deepest_slab() {
    const std::uint64_t least = std::min(memory_ ? 1 : default_least_depth, axis_.extent - bottom_);
    const auto fitting = [&](const Slab& slab, std::uint64_t bytes) {
      const std::uint64_t layers = slab_share_ / (bytes / slab.layer_count() + 1);
      const std::uint64_t depth =
          std::clamp<std::uint64_t>(layers, least + 2, std::max(least + 2, slab.layer_count())) - 2;
      return Slab::between(axis_, bottom_, bottom_ + depth);
    };
    Slab slab{bottom_, std::min(bottom_ + usual_depth_, axis_.extent)};
    for (slab = fitting(slab, bytes_of_planes(slab));;) {
      SlabVoxels voxels = reader_.read(slab);
      slab = fitting(slab, bytes_to_reduce(voxels));
      if (slab.top == voxels.slab.top) return voxels;
    }
  }

  bool cut_next() {
    while (!waiting_ && bottom_ < axis_.extent) {
      waiting_ = deepest_slab();
      bottom_ = waiting_->slab.top;
      if (axis_.periodic && waiting_->slab.bottom == 0)
        first_ = std::exchange(waiting_, std::nullopt)->slab;
    }
    if (!waiting_ && first_) waiting_ = reader_.read(*std::exchange(first_, std::nullopt));
    return waiting_.has_value();
  }

  const Grid& grid_;
  Grid::Axis axis_;
  SlabReader reader_;
  std::optional<std::uint64_t> memory_;
  std::uint64_t usual_depth_;
  std::uint64_t slab_share_;
  std::uint64_t bottom_ = 0;
  std::optional<SlabVoxels> waiting_;  // Read, but in no batch yet.
  std::optional<Slab> first_;          // Put off, on a periodic axis.
};

}  // namespace lambda_at::detail
