#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <map>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/complex/detail/image/thin_axes.hpp>
#include <lambda_at/reduction/detail/image/4_slab.hpp>
#include <lambda_at/reduction/detail/image/5_join.hpp>
#include <lambda_at/reduction/detail/image/6_settle.hpp>
#include <lambda_at/reduction/detail/image/slab_cutter.hpp>

namespace lambda_at::detail {

/// Takes a summand of the image's complex. Calls come one at a time.
template <class Ring>
using TakeSummand = std::function<void(const ChainComplex<Ring>&)>;

/// Joins and settles the pieces of a row as they come, in any order and from any thread.
template <class Ring>
class RowOfPieces {
 public:
  explicit RowOfPieces(const TakeSummand<Ring>& take) : take_(take) {}

  void add(std::size_t place, Piece<Ring> piece) {
    Stretch own{place + 1, std::move(piece)};
    std::unique_lock lock(mutex_);
    for (bool is_settled = false;; is_settled = true) {
      std::vector<Piece<Ring>> row;
      const auto next = stretches_.lower_bound(place);
      if (next != stretches_.begin() && std::prev(next)->second.end == place) {
        place = std::prev(next)->first;
        row.push_back(stretches_.extract(place).mapped().piece);
      }
      row.push_back(own.piece);
      if (const auto above = stretches_.extract(own.end)) {
        own.end = above.mapped().end;
        row.push_back(above.mapped().piece);
      }
      if (row.size() == 1 && is_settled) break;
      lock.unlock();
      if (row.size() > 1) own.piece = join(row, Ends::open);
      row.clear();
      const ChainComplex<Ring> finished = settle(own.piece);
      lock.lock();
      take_(finished);
    }
    stretches_.emplace(place, std::move(own));
  }

  /// Gives up the rest, once all pieces have come.
  void close(Ends ends) {
    LAMBDA_AT_ASSERT(stretches_.size() == 1);
    take_(join<Ring>({stretches_.at(0).piece}, ends).complex);
  }

 private:
  struct Stretch {
    std::size_t end;
    Piece<Ring> piece;
  };

  const TakeSummand<Ring>& take_;
  std::mutex mutex_;
  std::map<std::size_t, Stretch> stretches_;  // By their first place. No two are neighbours.
};

/// Hands over small complexes whose direct sum has the homology of a stream's image. It runs the
/// steps that an image in memory takes, keeps no maps, and settles each piece. So its memory
/// follows the area of a layer, and not the volume.
template <class Ring>
void reduce_stream(const VoxelStream& stream, const ImageTopology& topology, const Ring& ring,
                   const Execution& execution, std::optional<std::uint64_t> memory,
                   const TakeSummand<Ring>& take) {
  if (Grid(stream.shape, axis_order(stream.shape.size(), stream.layout), topology).is_empty())
    return;
  const Squeezed left(stream.shape, topology);
  const Grid grid(left.shape, axis_order(left.shape.size(), stream.layout), left.topology);
  SlabCutter cutter(stream, grid, rule_for(topology.connectivity), memory,
                    execution.parallel_for != nullptr);
  RowOfPieces<Ring> row(take);
  Ticker ticker(execution, "matching slabs", grid[grid.last()].extent);
  std::size_t done = 0;
  for (std::vector<SlabVoxels> batch; !(batch = cutter.next_batch()).empty(); batch.clear()) {
    execution.for_each(batch.size(), [&](std::size_t i) {
      const Slab slab = batch[i].slab;
      Planes planes = slab_planes(grid, batch[i], execution.instructions);
      Piece<Ring> piece =
          reduce_slab(grid, slab, std::move(planes), false, ring, execution.instructions).piece;
      row.add(done + i, std::move(piece));
      ticker.step_in_parallel(slab.depth());
    });
    done += batch.size();
  }
  row.close(grid[grid.last()].periodic ? Ends::glued : Ends::open);
}

}  // namespace lambda_at::detail
