#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/complex_interface.hpp>
#include <lambda_at/complex/detail/image/cubes.hpp>
#include <lambda_at/complex/detail/image/thin_axes.hpp>

namespace lambda_at::detail {

/// The cubes that some voxels give.
struct Region {
  BinaryImage image;
  Rule rule;

  bool has(const Grid& grid, const GridCell& cube) const {
    return gives(grid, Access::bits(image), rule, cube);
  }

  Planes planes(const Grid& grid, const Slab& slab, Instructions instructions) const {
    SlabVoxels voxels(grid, slab, rule);
    voxels.take(grid, Access::bits(image));
    return slab_planes(grid, voxels, instructions);
  }
};

/// The cells of an image, or of a pair: one at a time, or a slab at a time.
struct ImageCells {
  ImageTopology topology;
  Region whole;
  // The subcomplex of a pair is the first of these less the second.
  std::optional<Region> collapsed{};
  std::optional<Region> spared{};
  Grid grid{whole.image.shape(), Access::axis_order(whole.image), topology};
  SlabPlan slabs{grid};
  Lazy<Graded<std::uint64_t>> sizes{};

  /// For a valid cube of the grid.
  Presence presence(const GridCell& cube) const {
    if (!whole.has(grid, cube)) return Presence::absent;
    const bool gone =
        collapsed && collapsed->has(grid, cube) && !(spared && spared->has(grid, cube));
    return gone ? Presence::collapsed : Presence::present;
  }

  bool has(const GridCell& cube) const { return presence(cube) == Presence::present; }

  template <class Visit>
  void for_each_face(Cell cell, Visit visit) const {
    grid.for_each_face(cell, [&](Cell face, int sign) {
      if (!collapsed || has(grid.cell(face))) visit(face, sign);
    });
  }

  template <class Visit>
  void for_each_coface(Cell cell, Visit visit) const {
    grid.for_each_coface(cell, [&](Cell coface, int sign) {
      if (has(grid.cell(coface))) visit(coface, sign);
    });
  }

  Planes planes(const Slab& slab, Instructions instructions) const {
    Planes result = whole.planes(grid, slab, instructions);
    if (!collapsed) return result;
    Planes gone = collapsed->planes(grid, slab, instructions);
    if (spared) subtract(gone, spared->planes(grid, slab, instructions), instructions);
    subtract(result, gone, instructions);
    return result;
  }

  /// The same without the second copies of cells, on shared planes and periodic axes.
  Planes owned_planes(const Slab& slab) const {
    Planes result = planes(slab, Instructions::best);
    for (CubeType type = 0; type < grid.type_count(); ++type) {
      for (std::size_t a = 0; a < grid.axis_count(); ++a) {
        if (spans(type, a) || !(a == grid.last() ? slab.shares_top : grid[a].periodic)) continue;
        clear_section(grid, slab, result[type], a, a == grid.last() ? slab.top : grid[a].extent);
      }
    }
    return result;
  }

  /// The same image or pair without its thin axes, if it has any and collapses along them. Relative
  /// to its boundary it does not.
  std::optional<ImageCells> squeezed() const {
    const Squeezed left(whole.image.shape(), topology);
    if (left.axes.size() == grid.axis_count() || spared) return std::nullopt;
    const auto squeeze = [&](const Region& region) {
      return Region{left.image(region.image), region.rule};
    };
    return ImageCells{left.topology, squeeze(whole),
                      collapsed ? std::optional(squeeze(*collapsed)) : std::nullopt};
  }

  std::uint64_t size(int degree) const {
    const auto& counts = sizes.get([&] { return count_cells(); });
    return counts.has(degree) ? counts[degree] : 0;
  }

  void for_each_cell(int degree, const std::function<void(Cell)>& visit) const {
    std::vector<Cell> cells;
    for (std::size_t i = 0; i < slabs.count(); ++i) {
      const Planes owned = owned_planes(slabs[i]);
      const std::uint64_t origin = slabs[i].bottom * grid[grid.last()].stride;
      for (CubeType type = 0; type < grid.type_count(); ++type) {
        if (std::popcount(type) != degree) continue;
        const auto sorted = static_cast<std::ptrdiff_t>(cells.size());
        owned[type].for_each(
            [&](std::uint64_t position) { cells.push_back(grid.number(origin + position, type)); });
        std::inplace_merge(cells.begin(), cells.begin() + sorted, cells.end());
      }
      // The layer at the top has cells of the next slab too.
      const Cell next = i + 1 < slabs.count()
                            ? grid.number(slabs[i].top * grid[grid.last()].stride, 0)
                            : grid.number_bound();
      const auto held = std::lower_bound(cells.begin(), cells.end(), next);
      std::for_each(cells.begin(), held, std::cref(visit));
      cells.erase(cells.begin(), held);
    }
  }

 private:
  Graded<std::uint64_t> count_cells() const {
    Graded<std::uint64_t> counts(static_cast<int>(grid.axis_count()));
    if (const auto left = squeezed()) {
      for (int q = 0; q <= counts.top(); ++q) counts[q] = left->size(q);
      if (whole.rule == Rule::vertices) return counts;
      // An interval has two vertices and an edge.
      for (std::size_t a = left->grid.axis_count(); a < grid.axis_count(); ++a) {
        for (int q = counts.top(); q >= 0; --q)
          counts[q] = 2 * counts[q] + (q > 0 ? counts[q - 1] : 0);
      }
      return counts;
    }
    for (std::size_t i = 0; i < slabs.count(); ++i) {
      const Planes owned = owned_planes(slabs[i]);
      for (CubeType type = 0; type < grid.type_count(); ++type)
        counts[std::popcount(type)] += owned[type].count();
    }
    return counts;
  }

  static void subtract(Planes& planes, const Planes& other, Instructions instructions) {
    for (std::size_t type = 0; type < planes.size(); ++type) {
      combine<BitOperation::first_only>(instructions, planes[type], planes[type], other[type]);
    }
  }
};

/// ∂ or δ of a chain of an image.
template <class Ring>
Chain<Ring> image_differential(const ImageCells& cells, const Chain<Ring>& chain, bool upward) {
  Terms<Ring> terms;
  for (const auto& term : chain) {
    const auto add = [&](Cell cell, int sign) {
      terms.push_back({cell, sign > 0 ? term.coefficient : chain.ring().negate(term.coefficient)});
    };
    upward ? cells.for_each_coface(term.cell, add) : cells.for_each_face(term.cell, add);
  }
  return {chain.degree() + (upward ? 1 : -1), std::move(terms), chain.ring()};
}

}  // namespace lambda_at::detail
