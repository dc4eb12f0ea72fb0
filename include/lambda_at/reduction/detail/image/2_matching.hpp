#pragma once

// Step 2: a discrete Morse matching (Forman, "Morse theory for cell complexes", 1998). For each
// axis in turn, each free cube with no extent along it, the tail, is paired with the free cube that
// has the same upper corner and that extent too, the head. What stays free is critical.
//
// Eleven voxels with face connectivity, so that each is a vertex. Axis 0 runs to the right and axis
// 1 up. An arrow leaves a tail and crosses its head.
//
//     o <-o <-o <-o     Axis 0 pairs each vertex with the edge to its left, and each upright edge
//     v       E <-|     with the square to its left. That contracts each run to its start.
//     o       o <-o
//     v       v <-|     Axis 1 pairs the starts that it can with the edge below.
//     V <-o <-o <-o     The vertex V and the edge E stay critical.
//
// Arrows lead to lower corners, so the matching is acyclic. None leaves a sealed plane, which is
// where slabs meet or a periodic axis closes. So both sides of such a plane match it alike.
//
// The matching is never stored: maps/matching_stage.hpp works it out again, for one cell.

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/complex/detail/image/cubes.hpp>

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
  /// The starts that are tails, by axis. The other starts are critical, or heads, where f is zero.
  std::vector<Tails> tails;
  /// The starts that are not paired.
  BitArray critical;

  /// Whether the starts are live, and the tails and the critical cells are distinct starts.
  bool is_consistent() const {
    if (!live.any()) return !critical.any() && tails.empty();
    for (std::size_t w = 0; w < live.words.size(); ++w) {
      Word seen = critical.words[w];
      for (const Tails& some : tails) {
        if ((seen & some.cells.words[w]) != 0) return false;
        seen |= some.cells.words[w];
      }
      if ((seen & ~starts.words[w]) != 0 || (starts.words[w] & ~live.words[w]) != 0) return false;
    }
    return true;
  }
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
    for (const TypeMatching& cells : matching.types_) LAMBDA_AT_ASSERT(cells.is_consistent());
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

  /// Returns the tails. Until the last axis is done, `critical` holds the cells that are still
  /// free.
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

  /// Pairs along axis 0. The types with an even number have no extent along it, and the next number
  /// is their partner's.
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

}  // namespace lambda_at::detail
