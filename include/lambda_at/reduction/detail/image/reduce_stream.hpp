#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <lambda_at/complex/detail/image/thin_axes.hpp>
#include <lambda_at/reduction/detail/image/1_planes.hpp>
#include <lambda_at/reduction/detail/image/4_slab.hpp>
#include <lambda_at/reduction/detail/image/5_join.hpp>

namespace lambda_at::detail {

/// A small complex with the homology of a stream's image. The voxels and maps of a slab are dropped
/// once it is reduced.
template <class Ring>
ChainComplex<Ring> reduce_stream(const VoxelStream& stream, const ImageTopology& topology,
                                 const Ring& ring, const Execution& execution) {
  // The stream is read on the caller's thread, between the turns of the workers.
  constexpr std::size_t slabs_at_once = 32;
  if (Grid(stream.shape, axis_order(stream.shape.size(), stream.layout), topology).is_empty())
    return ChainComplex<Ring>(ring);
  const Squeezed left(stream.shape, topology);
  const Grid grid(left.shape, axis_order(left.shape.size(), stream.layout), left.topology);
  const SlabPlan plan(grid);
  SlabReader reader(stream, grid, plan, rule_for(topology.connectivity));
  std::vector<Piece<Ring>> pieces;
  Ticker ticker(execution, "matching slabs", plan.count());
  while (pieces.size() < plan.count()) {
    const std::size_t done = pieces.size();
    std::vector<SlabVoxels> batch;
    while (batch.size() < std::min(slabs_at_once, plan.count() - done))
      batch.push_back(reader.next());
    pieces.resize(done + batch.size(), {ChainComplex<Ring>(ring), {}, {}});
    execution.for_each(batch.size(), [&](std::size_t i) {
      Planes planes = slab_planes(grid, batch[i], execution.instructions);
      pieces[done + i] =
          reduce_slab(grid, batch[i].slab, std::move(planes), false, ring, execution.instructions)
              .first;
      ticker.step_in_parallel();
    });
  }
  return join(pieces, grid[grid.last()].periodic ? Ends::glued : Ends::open, execution).complex;
}

}  // namespace lambda_at::detail
