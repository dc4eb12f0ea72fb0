#pragma once

// The two steps of reducing an image. Each slab is reduced by itself, from a plain value to a plain
// value, with its shared planes left whole. Then the small complexes are glued along those planes.

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/reduction/detail/image/slab_sweep.hpp>
#include <lambda_at/reduction/detail/stored/matching_round.hpp>

namespace lambda_at::detail {

/// What is left of a slab. In each degree the cells of its shared top plane come first, and then
/// those of its shared bottom plane, both in the order that the neighbour has them.
template <class Ring>
struct SlabComplex {
  ChainComplex<Ring> complex;
  Graded<Index> top;
};

/// How the chains of a slab get there from its critical cells. It is not needed for groups alone.
template <class Ring>
struct SlabMaps {
  Graded<std::vector<Cell>> critical;
  std::shared_ptr<const Stage<Ring>> stage;
};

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
std::pair<SlabComplex<Ring>, SlabMaps<Ring>> reduce_slab(const Grid& grid, const Slab& slab,
                                                         Planes planes, bool is_pair,
                                                         const Ring& ring,
                                                         Instructions instructions) {
  Graded<CriticalCells> found = SlabSweep::run(
      grid, slab, SlabMatching::run(grid, slab, std::move(planes), is_pair, instructions),
      instructions);
  Graded<Index> top(found.top());
  Graded<Index> shared(found.top());
  for (int q = 0; q <= found.top(); ++q) {
    top[q] = found[q].top;
    shared[q] = found[q].top + found[q].bottom;
  }
  Step<Ring> step = MatchingRound<Ring>::run(critical_complex(found, ring), {}, shared);
  SlabMaps<Ring> maps{Graded<std::vector<Cell>>(found.top()), std::move(step.stage)};
  for (int q = 0; q <= found.top(); ++q) maps.critical[q] = std::move(found[q].cells);
  return {{step.target, std::move(top)}, std::move(maps)};
}

/// Numbers the cells of the glued complex. Each slab's top plane is the next one's bottom plane.
class Gluing {
 public:
  template <class Ring>
  Gluing(const std::vector<SlabComplex<Ring>>& slabs, int dimension)
      : starts_(dimension), tops_(dimension) {
    for (int q = 0; q <= dimension; ++q) {
      starts_[q].push_back(0);
      for (const auto& slab : slabs) {
        tops_[q].push_back(slab.top[q]);
        starts_[q].push_back(starts_[q].back() + slab.complex.size(q) - slab.top[q]);
      }
    }
  }

  int dimension() const { return starts_.top(); }
  std::uint64_t size(int q) const { return q < 0 ? 0 : starts_[q].back(); }
  Index top(int q, std::size_t slab) const { return tops_[q][slab]; }
  std::size_t previous(std::size_t slab) const { return (slab == 0 ? tops_[0].size() : slab) - 1; }

  Cell glued(int q, std::size_t slab, Cell cell) const {
    if (cell >= top(q, slab)) return starts_[q][slab] + cell - top(q, slab);
    return starts_[q][slab + 1 == tops_[q].size() ? 0 : slab + 1] + cell;
  }

  /// The slab that owns a glued cell, and its number there.
  std::pair<std::size_t, Cell> owner(int q, Cell cell) const {
    const auto after = std::upper_bound(starts_[q].begin(), starts_[q].end(), cell);
    const auto slab = static_cast<std::size_t>(after - starts_[q].begin()) - 1;
    return {slab, cell - starts_[q][slab] + top(q, slab)};
  }

 private:
  Graded<std::vector<Cell>> starts_;
  Graded<std::vector<Index>> tops_;
};

template <class Ring>
ChainComplex<Ring> join_slabs(const std::vector<SlabComplex<Ring>>& slabs, const Gluing& gluing,
                              const Ring& ring, const Execution& execution) {
  std::vector<SparseMatrix<Ring>> boundaries;
  for (int q = 0; q <= gluing.dimension(); ++q)
    boundaries.emplace_back(gluing.size(q - 1), 0, ring);

  const auto join_degree = [&](std::size_t degree) {
    const auto q = static_cast<int>(degree);
    // A lone slab may be glued to itself.
    const bool may_meet_itself = slabs.size() == 1 && q > 0 && gluing.top(q - 1, 0) > 0;
    const ColumnWriter out{boundaries[degree]};
    std::size_t entries = 0;
    for (const auto& slab : slabs) entries += slab.complex.boundary_matrix(q).entry_count();
    out.reserve(checked_index(gluing.size(q)), entries);
    for (std::size_t i = 0; i < slabs.size(); ++i) {
      const SparseMatrix<Ring>& d = slabs[i].complex.boundary_matrix(q);
      for (Index cell = gluing.top(q, i); cell < d.column_count(); ++cell) {
        if (may_meet_itself) {
          Terms<Ring> column = terms_of(d, cell);
          for (auto& term : column) term.cell = gluing.glued(q - 1, i, term.cell);
          collect(ring, column);
          out.add_column(column);
          continue;
        }
        d.column(cell).for_each([&](Index face, const auto& value) {
          out.push(static_cast<Index>(gluing.glued(q - 1, i, face)), value);
        });
        out.end_column();
      }
    }
  };
  // One slab is too little work to start threads for.
  (slabs.size() > 1 ? execution : Execution()).for_each(boundaries.size(), join_degree);
  return assemble_complex(ring, std::move(boundaries));
}

}  // namespace lambda_at::detail
