#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/buckets.hpp>
#include <lambda_at/base/detail/lazy.hpp>
#include <lambda_at/complex/detail/image/image_cells.hpp>
#include <lambda_at/reduction/detail/image/flow_table.hpp>

namespace lambda_at::detail {

/// The vertices that flow to each critical vertex, as runs along the first axis. A cocycle of
/// degree 0 covers a whole component, and following the matching to each of its vertices is far
/// slower. The runs of a slab are listed on first use.
class VertexTrees {
 public:
  explicit VertexTrees(const ImageCells& cells) : cells_(cells), slabs_(cells.slabs.count()) {}

  /// The transpose of f: each vertex gets the value that its root has.
  template <class Ring>
  Chain<Ring> spread(const Chain<Ring>& on_roots) const {
    const Grid& grid = cells_.grid;
    std::vector<std::pair<Run, const ElementOf<Ring>*>> runs;
    std::uint64_t size = 0;
    for (const auto& term : on_roots) {
      const std::uint64_t root = grid.position_of(term.cell);
      const std::size_t slab = cells_.slabs.owner(root / grid[grid.last()].stride, false);
      const Trees& trees = slabs_[slab].get([&] { return list_trees(cells_.slabs[slab]); });
      const auto found = std::lower_bound(trees.roots.begin(), trees.roots.end(), root);
      LAMBDA_AT_ASSERT(found != trees.roots.end() && *found == root);
      for (const Run& run : trees.runs[static_cast<std::size_t>(found - trees.roots.begin())]) {
        runs.emplace_back(run, &term.coefficient);
        size += run.last - run.first;
      }
    }
    std::sort(runs.begin(), runs.end(),
              [](const auto& a, const auto& b) { return a.first.first < b.first.first; });
    Terms<Ring> terms;
    terms.reserve(size);
    for (const auto& [run, value] : runs) {
      for (std::uint64_t position = run.first; position < run.last; ++position)
        terms.push_back({grid.number(position, 0), *value});
    }
    return {0, std::move(terms), on_roots.ring()};
  }

 private:
  /// The positions in the grid from one up to another.
  struct Run {
    std::uint64_t first;
    std::uint64_t last;
  };

  struct Trees {
    std::vector<std::uint64_t> roots;
    Buckets<Run, std::size_t> runs;  // By the place of their root.
  };

  static std::uint64_t end_of_run(const TypeMatching& vertices, std::uint64_t start) {
    for (std::uint64_t next = start + 1;; next += 64) {
      const Word ends = vertices.starts.word_from(next) | ~vertices.live.word_from(next);
      if (ends != 0) return next + static_cast<unsigned>(std::countr_zero(ends));
    }
  }

  Trees list_trees(const Slab& slab) const {
    const Grid& grid = cells_.grid;
    const std::uint64_t origin = slab.bottom * grid[grid.last()].stride;
    // No flow reaches the second copy of a cell, so leaving those out changes nothing else.
    FlowTable table(grid, SlabMatching::run(grid, slab, cells_.owned_planes(slab),
                                            cells_.collapsed.has_value(), Instructions::best));
    FlowTable::Type& vertices = *table.open(0).at(0);
    Trees trees;
    vertices.cells->critical.for_each([&](std::uint64_t position) {
      vertices.at(position) = FormalSums::of_cell(trees.roots.size());
      trees.roots.push_back(origin + position);
    });
    table.resolve_vertices();
    trees.runs = counting_sort<Run, std::size_t>(trees.roots.size(), [&](auto put) {
      vertices.cells->starts.for_each([&](std::uint64_t start) {
        // In a pair, a vertex may flow into the subcomplex.
        if (const FormalSums::Handle root = vertices.at(start); root != 0)
          put(FormalSums::cell_of(root),
              Run{origin + start, origin + end_of_run(*vertices.cells, start)});
      });
    });
    return trees;
  }

  const ImageCells& cells_;
  std::vector<Lazy<Trees>> slabs_;
};

}  // namespace lambda_at::detail
