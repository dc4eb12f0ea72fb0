#pragma once

// The matching of an image: for each axis in turn, each free cube with no extent along it is paired
// with the free cube that has the same upper corner and that extent too. No pair reaches a sealed
// plane, which is where slabs meet or a periodic axis closes. Flows go towards lower corners, so
// the matching is acyclic.
//
// It is here twice: for a whole slab by bit planes, and for one cell, which is all that applying
// the maps needs. So it is never stored.

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/complex/detail/image/image_cells.hpp>

namespace lambda_at::detail {

/// The matching at one type of cube in a slab.
struct TypeMatching {
  struct Tails {
    std::size_t axis;
    BitArray cells;
  };

  /// The cells at which f can be other than zero.
  BitArray live;
  /// Of those, the ones at which f need not be the same as at the cell before. Matching along the
  /// first axis contracts each run to its start, so these are few.
  BitArray starts;
  /// The starts that are paired with a cube of the next degree, by axis.
  std::vector<Tails> tails;
  /// The starts that are not paired.
  BitArray critical;
};

class SlabMatching {
 public:
  /// In a pair, a cube may lack some of its faces.
  static std::vector<TypeMatching> run(const Grid& grid, const Slab& slab, Planes planes,
                                       bool is_pair, Instructions instructions) {
    SlabMatching matching(grid, slab, instructions);
    for (CubeType type = 0; type < grid.type_count(); ++type)
      matching.types_[type].critical = std::move(planes[type]);
    matching.contract_runs(is_pair);
    for (std::size_t axis = 1; axis < grid.axis_count(); ++axis) {
      for (CubeType type = 0; type < grid.type_count(); ++type) {
        if (!spans(type, axis) && matching.has_starts_[type])
          matching.keep_tails(type, axis, matching.pair_up(type, axis));
      }
    }
    return std::move(matching.types_);
  }

 private:
  SlabMatching(const Grid& grid, const Slab& slab, Instructions instructions)
      : grid_(grid),
        slab_(slab),
        instructions_(instructions),
        types_(grid.type_count()),
        has_starts_(grid.type_count()) {}

  void remove(BitArray& cells, const BitArray& other, std::int64_t shift = 0) const {
    combine<BitOperation::first_only>(instructions_, cells, cells, other, shift);
  }

  /// `critical` holds the cells that are still free.
  BitArray pair_up(CubeType type, std::size_t axis) {
    BitArray& lower = types_[type].critical;
    BitArray& upper = types_[type | axis_bit(axis)].critical;
    BitArray paired;
    combine<BitOperation::both>(instructions_, paired, lower, upper);
    if (axis == grid_.last() ? slab_.shares_top : grid_[axis].periodic) {
      clear_section(grid_, slab_, paired, axis,
                    axis == grid_.last() ? slab_.top : grid_[axis].extent);
    }
    remove(lower, paired);
    remove(upper, paired);
    return paired;
  }

  void keep_tails(CubeType type, std::size_t axis, BitArray cells) {
    if (cells.any()) types_[type].tails.push_back({axis, std::move(cells)});
  }

  void contract_runs(bool is_pair) {
    Planes followers(grid_.type_count());
    for (CubeType type = 0; type < grid_.type_count(); type += 2) {
      types_[type].live = types_[type].critical;
      followers[type] = pair_up(type, 0);
      if (types_[type + 1].critical.any()) types_[type + 1].live = types_[type + 1].critical;
    }
    for (CubeType type = 0; type < grid_.type_count(); ++type) {
      TypeMatching& cells = types_[type];
      if (!cells.live.any()) continue;
      has_starts_[type] = true;
      cells.starts = cells.live;
      if (spans(type, 0)) continue;
      if (is_pair) split_runs(type, followers[type]);
      remove(cells.starts, followers[type]);
    }
  }

  /// In a pair, f changes within a run where the cell before is missing, or where the partner has a
  /// free face at its side.
  void split_runs(CubeType type, BitArray& followers) {
    BitArray breaks = followers;
    combine<BitOperation::both>(instructions_, followers, followers, types_[type].live, -1);
    for (std::size_t axis = 1; axis < grid_.axis_count(); ++axis) {
      if (!spans(type, axis)) continue;
      const BitArray& sides = types_[type - axis_bit(axis) + 1].critical;
      remove(followers, sides);
      remove(followers, sides, -static_cast<std::int64_t>(grid_[axis].stride));
    }
    remove(breaks, followers);
    keep_tails(type, 0, std::move(breaks));
  }

  const Grid& grid_;
  const Slab& slab_;
  Instructions instructions_;
  std::vector<TypeMatching> types_;
  std::vector<bool> has_starts_;
};

/// The axis along which a cell of the image is paired, if it is one of the first `axis_count`.
/// The cube is changed on the way, and put back.
/// The recursion is no deeper than the number of axes.
[[gnu::noinline]] inline std::optional<std::size_t> paired_axis(const ImageCells& cells,
                                                                GridCell& cube,
                                                                std::size_t axis_count) {
  for (std::size_t a = 0; a < axis_count; ++a) {
    const std::uint64_t corner = cube.corner[a];
    const bool sealed = (cells.grid[a].periodic && corner == cells.grid[a].extent) ||
                        (a == cells.grid.last() && cells.slabs.is_cut(corner));
    if (corner == 0 || sealed) continue;
    cube.type ^= axis_bit(a);
    const bool partner_is_free = cells.has(cube) && !paired_axis(cells, cube, a);
    cube.type ^= axis_bit(a);
    if (partner_is_free) return a;
  }
  return std::nullopt;
}

}  // namespace lambda_at::detail
