#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/reduction/detail/image/reduced_slab.hpp>

namespace lambda_at::detail {

/// The layers of a stream that are still needed. The first two stay for good, since a periodic axis
/// comes back to them.
class LayerWindow {
 public:
  LayerWindow(const VoxelStream& stream, std::uint64_t layer_size)
      : stream_(stream), layer_size_(layer_size), total_(voxel_count(stream.shape)) {}

  void copy_layer(std::uint64_t layer, BitArray& to, std::uint64_t first) {
    const std::uint64_t start = layer * layer_size_;
    read_up_to(start + layer_size_);
    if (start < window_start_) return to.merge(first, opening_, start, layer_size_);
    to.merge(first, window_, start - window_start_, layer_size_);
  }

  /// Reads a block at a time, so that a false shape fails before much memory is taken.
  void read_up_to(std::uint64_t end) {
    while (read_ < std::min(end, total_)) {
      const std::uint64_t count = std::min<std::uint64_t>(1 << 18, total_ - read_);
      window_.words.resize((read_ + count - window_start_) / 64 + 1);
      stream_.read(&window_.words[(read_ - window_start_) / 64], count);
      read_ += count;
    }
  }

  void forget_below(std::uint64_t layer) {
    if (window_start_ == 0) {
      opening_ = BitArray(2 * layer_size_);
      opening_.merge(0, window_, 0, 2 * layer_size_);
    }
    const std::uint64_t words = (layer * layer_size_ - window_start_) / 64;
    std::shift_left(window_.words.begin(), window_.words.end(), static_cast<std::ptrdiff_t>(words));
    window_.words.resize(window_.words.size() - words);
    window_start_ += 64 * words;
  }

 private:
  const VoxelStream& stream_;
  std::uint64_t layer_size_;
  std::uint64_t total_;
  BitArray opening_;
  BitArray window_;
  std::uint64_t window_start_ = 0;
  std::uint64_t read_ = 0;
};

/// A small complex with the homology of a stream's image. It is the target of the same contraction
/// that an image in memory gets, but the voxels and maps of a slab are dropped once it is reduced.
template <class Ring>
ChainComplex<Ring> reduce_stream(const VoxelStream& stream, const ImageTopology& topology,
                                 const Ring& ring, const Execution& execution) {
  constexpr std::size_t slabs_at_once = 32;
  const Grid grid(stream.shape, axis_order(stream.shape.size(), stream.layout), topology);
  const SlabPlan plan(grid);
  const Rule rule = rule_for(topology.connectivity);
  const Grid::Axis& axis = grid[grid.last()];
  LayerWindow window(stream, axis.voxel_stride);
  std::vector<SlabComplex<Ring>> slabs;
  Ticker ticker(execution, "matching slabs", plan.count());

  // On a periodic axis the first slab needs the last layer, so it takes the last turn.
  const std::size_t delay = axis.periodic ? 1 : 0;
  const auto slab_at = [&](std::size_t turn) { return plan[(turn + delay) % plan.count()]; };
  BitArray first_voxels;
  const auto fetch = [&](const Slab& slab, auto wanted) {
    window.read_up_to((slab.top + 2) * axis.voxel_stride);
    return slab_voxels(grid, slab, rule,
                       [&](std::uint64_t layer, BitArray& to, std::uint64_t first) {
                         if (wanted(layer)) window.copy_layer(layer, to, first);
                       });
  };
  if (axis.periodic)
    first_voxels = fetch(plan[0], [&](std::uint64_t layer) { return layer + 1 < axis.extent; });

  for (std::size_t start = 0; start < plan.count(); start += slabs_at_once) {
    std::vector<BitArray> voxels;
    for (std::size_t turn = start; turn < std::min(start + slabs_at_once, plan.count()); ++turn) {
      const Slab slab = slab_at(turn);
      if (axis.periodic && slab.bottom == 0) {
        voxels.push_back(
            fetch(slab, [&](std::uint64_t layer) { return layer + 1 == axis.extent; }));
        combine<BitOperation::either>(execution.instructions, voxels.back(), voxels.back(),
                                      first_voxels);
      } else {
        voxels.push_back(fetch(slab, [](std::uint64_t) { return true; }));
        window.forget_below(slab.top - 1);
      }
    }
    slabs.resize(start + voxels.size(), {ChainComplex<Ring>(ring), {}});
    execution.for_each(voxels.size(), [&](std::size_t i) {
      const Slab slab = slab_at(start + i);
      Planes planes = slab_planes(grid, slab, rule, voxels[i], execution.instructions);
      slabs[start + i] =
          reduce_slab(grid, slab, std::move(planes), false, ring, execution.instructions).first;
      ticker.step_in_parallel();
    });
  }
  return join_slabs(slabs, Gluing(slabs, static_cast<int>(grid.axis_count())), ring, execution);
}

}  // namespace lambda_at::detail
