#pragma once

// Step 4: the Morse complex of a slab is written as matrices, which makes it a piece.

#include <cstddef>
#include <utility>
#include <vector>

#include <lambda_at/reduction/detail/image/3_sweep.hpp>
#include <lambda_at/reduction/detail/image/piece.hpp>

namespace lambda_at::detail {

/// Most critical cells are edges, and f of each end is one vertex, so there is no sum to expand.
template <class Ring>
[[gnu::flatten]] void add_edge(FormalSums::Handle a, FormalSums::Handle b, ColumnWriter<Ring> out) {
  if (a != -b) {
    for (const FormalSums::Handle end : {a, b})
      out.push(FormalSums::cell_of(end), out.matrix.ring().from_integer(end > 0 ? 1 : -1));
  }
  out.end_column();
}

template <class Ring>
ChainComplex<Ring> critical_complex(const Graded<CriticalCells>& found, const Ring& ring) {
  std::vector<SparseMatrix<Ring>> boundaries;
  boundaries.emplace_back(0, found[0].cells.size(), ring);
  Terms<Ring> column;
  SweepQueue<ElementOf<Ring>> pending;

  for (int q = 1; q <= found.top(); ++q) {
    const ColumnWriter out{boundaries.emplace_back(found[q - 1].cells.size(), 0, ring)};
    out.reserve(found[q].cells.size(), found[q].faces.size());
    const FormalSums::Handle* faces = found[q].faces.data();
    for (const std::size_t count : found[q].face_counts) {
      if (q == 1 && count == 2) {
        add_edge(faces[0], faces[1], out);
      } else {
        found[q - 1].sums.expand(ring, {faces, count}, column, pending);
        out.add_column(column);
      }
      faces += count;
    }
  }
  return assemble_complex(ring, std::move(boundaries));
}

template <class Ring>
struct ReducedSlab {
  Piece<Ring> piece;
  Graded<std::vector<Cell>> critical;  // Where its cells lie, which only the maps need.
};

/// Steps 2 to 4. It knows nothing of other slabs or of threads.
template <class Ring>
ReducedSlab<Ring> reduce_slab(const Grid& grid, const Slab& slab, Planes planes, bool is_pair,
                              const Ring& ring, Instructions instructions) {
  Graded<CriticalCells> found = SlabSweep::run(
      grid, slab, SlabMatching::run(grid, slab, std::move(planes), is_pair, instructions),
      instructions);
  const Graded<Index> none(found.top());
  ReducedSlab<Ring> result{{critical_complex(found, ring), none, none},
                           Graded<std::vector<Cell>>(found.top())};
  for (int q = 0; q <= found.top(); ++q) {
    result.piece.top[q] = found[q].top;
    result.piece.bottom[q] = found[q].bottom;
    result.critical[q] = std::move(found[q].cells);
  }
  LAMBDA_AT_ASSERT(result.piece.has_closed_planes());
  return result;
}

}  // namespace lambda_at::detail
