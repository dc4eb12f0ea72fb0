#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <lambda_at/reduction/detail/image/axis_matching.hpp>
#include <lambda_at/reduction/detail/image/formal_sums.hpp>

namespace lambda_at::detail {

/// The critical cells of one degree in a slab: those of its shared top plane, then the others by
/// position, which puts those of its bottom plane first.
struct CriticalCells {
  std::vector<Cell> cells;  // Numbered as in the grid, with positions from the slab's bottom.
  Index top = 0;
  Index bottom = 0;
  // The boundary of each is a sum of handles of the degree below.
  std::vector<FormalSums::Handle> faces;
  std::vector<std::uint8_t> face_counts;
  FormalSums sums;  // Of this degree's cells.
};

/// Finds the critical cells of a slab and their boundaries, in one sweep for each degree.
///
/// f is noted at the start of a run when a boundary first needs it, from f of a few earlier starts.
/// So no path is followed twice, and those that no boundary meets are not followed at all.
class SlabSweep {
  using Handle = FormalSums::Handle;

 public:
  static Graded<CriticalCells> run(const Grid& grid, const Slab& slab,
                                   std::vector<TypeMatching> matching, Instructions instructions) {
    SlabSweep sweep(grid, slab, std::move(matching));
    // Counting bits is the work here, and the baseline of x86-64 has no instruction for it.
    with_lanes(instructions, [&](auto) {
      for (int q = 0; q <= sweep.result_.top(); ++q) sweep.sweep_degree(q);
    });
    return std::move(sweep.result_);
  }

 private:
  static constexpr Handle unknown = std::numeric_limits<Handle>::min();

  struct Block {
    Word live = 0;
    Word starts = 0;
    Word tails = 0;
    std::size_t starts_before = 0;
  };

  struct Type;

  struct Face {
    Type* type;
    std::uint64_t back;  // How far its position lies before the cube's.
    int sign;
  };

  /// Cells whose f, or whose boundary, is one sum of f over some faces.
  struct Task {
    const Word* cells;
    std::vector<Face> faces;
  };

  struct Type {
    CubeType bits = 0;
    std::vector<Block> blocks;
    std::vector<Handle> f;  // By the number of starts up to and at a position.
    std::vector<Task> tails;
    Task critical{};

    Handle& at(std::uint64_t position) {
      const Block& block = blocks[position / 64];
      return f[block.starts_before +
               static_cast<unsigned>(std::popcount(block.starts << (63 - position % 64)))];
    }
    /// The start of the run of a live cell.
    std::uint64_t start_of(std::uint64_t position) const {
      std::size_t w = position / 64;
      Word starts = blocks[w].starts & ~Word{0} >> (63 - position % 64);
      while (starts == 0) starts = blocks[--w].starts;
      return 64 * w + 63 - static_cast<unsigned>(std::countl_zero(starts));
    }
    /// How f of a tail is found. It counts without a branch, since the axis is as good as random.
    const Task& task_of(std::uint64_t position) const {
      std::size_t index = 0;
      for (std::size_t i = 1; i < tails.size(); ++i)
        index += i * (tails[i].cells[position / 64] >> (position % 64) & 1);
      return tails[index];
    }
    bool is_live(std::uint64_t position) const {
      return (blocks[position / 64].live >> (position % 64) & 1) != 0;
    }
  };

  SlabSweep(const Grid& grid, const Slab& slab, std::vector<TypeMatching> matching)
      : grid_(grid),
        slab_(slab),
        matching_(std::move(matching)),
        types_(grid.type_count()),
        result_(static_cast<int>(grid.axis_count())) {
    for (std::size_t a = 0; a < grid.last(); ++a) {
      if (grid[a].periodic) wrapped_axes_.push_back(a);
    }
  }

  [[gnu::noinline]] std::vector<Face> faces_of(CubeType type, int sign,
                                               std::size_t skipped_upper = max_axes) {
    std::vector<Face> faces;
    for (std::size_t a = 0; a < grid_.axis_count(); ++a) {
      if (!spans(type, a) || types_[type ^ axis_bit(a)].blocks.empty()) continue;
      Type* const face = &types_[type ^ axis_bit(a)];
      if (a != skipped_upper) faces.push_back({face, 0, sign * grid_.sign(type, a)});
      faces.push_back({face, grid_[a].stride, -sign * grid_.sign(type, a)});
    }
    return faces;
  }

  void index_starts(CubeType bits) {
    Type& type = types_[bits];
    const TypeMatching& cells = matching_[bits];
    type.bits = bits;
    type.blocks.resize(cells.live.words.size());
    std::size_t count = 0;
    for (std::size_t w = 0; w < type.blocks.size(); ++w) {
      type.blocks[w] = {cells.live.words[w], cells.starts.words[w], 0, count};
      for (const auto& tails : cells.tails) type.blocks[w].tails |= tails.cells.words[w];
      count += static_cast<unsigned>(std::popcount(cells.starts.words[w]));
    }
    type.f.resize(count + 1, unknown);
  }

  [[gnu::noinline]] void list_tasks(Type& type) {
    const TypeMatching& cells = matching_[type.bits];
    type.critical = {cells.critical.words.data(), faces_of(type.bits, 1)};

    for (const auto& [axis, tails] : cells.tails) {
      const CubeType partner = type.bits | axis_bit(axis);
      type.tails.push_back(
          {tails.words.data(), faces_of(partner, -grid_.sign(partner, axis), axis)});
    }
  }

  void sweep_degree(int q) {
    std::vector<Type*> all;

    for (CubeType bits = 0; bits < grid_.type_count(); ++bits) {
      if (std::popcount(bits) != q || !matching_[bits].starts.any()) continue;
      index_starts(bits);
      all.push_back(&types_[bits]);
    }
    std::vector<Type*> flat;
    std::vector<Type*> upright;
    for (Type* type : all) {
      list_tasks(*type);
      (spans(type->bits, grid_.last()) ? upright : flat).push_back(type);
    }

    struct Pass {
      std::span<Type* const> types;
      std::uint64_t first;
      std::uint64_t last;
    };
    const std::uint64_t layer = grid_[grid_.last()].stride;
    const std::uint64_t top = (slab_.top - slab_.bottom) * layer;
    const std::array<Pass, 4> passes{{{flat, top, slab_.shares_top ? top + layer : top},
                                      {all, 0, layer},
                                      {all, layer, top},
                                      {slab_.shares_top ? upright : all, top, top + layer}}};
    CriticalCells& found = result_[q];
    reserve(found, all);
    sums_below_ = q == 0 ? nullptr : &result_[q - 1].sums;
    for (const Pass& pass : passes) {
      for (std::size_t w = pass.first / 64; 64 * w < pass.last; ++w) {
        sweep_word(pass.types, w, bits_in_range(w, pass.first, pass.last), found);
      }
      const auto count = static_cast<Index>(found.cells.size());
      if (&pass == passes.data()) found.top = count;
      if (&pass == &passes[1] && slab_.shares_bottom) found.bottom = count - found.top;
    }
    if (q == 0 && !all.empty()) resolve_vertices(*all[0]);
  }

  /// f of a vertex is no sum, and one pass in order finds all for less than a search finds most.
  void resolve_vertices(Type& type) {
    for (std::size_t w = 0; w < type.blocks.size(); ++w) {
      for (Word left = type.blocks[w].tails; left != 0; left &= left - 1) {
        const std::uint64_t position = 64 * w + static_cast<unsigned>(std::countr_zero(left));
        const std::span<const Handle> faces = gather(type.task_of(position).faces, position);
        type.at(position) = faces.empty() ? 0 : faces[0];
      }
    }
  }

  static void reserve(CriticalCells& found, std::span<Type* const> types) {
    std::size_t cells = 0;
    std::size_t faces = 0;
    for (const Type* type : types) {
      std::size_t count = 0;
      for (std::size_t w = 0; w < type->blocks.size(); ++w)
        count += static_cast<unsigned>(std::popcount(type->critical.cells[w]));
      cells += count;
      faces += count * type->critical.faces.size();
    }
    found.cells.reserve(cells);
    found.face_counts.reserve(cells);
    found.faces.reserve(faces);
  }

  void sweep_word(std::span<Type* const> types, std::size_t w, Word range, CriticalCells& found) {
    Word critical = 0;
    for (Type* type : types) critical |= type->critical.cells[w];
    for (critical &= range; critical != 0; critical &= critical - 1) {
      const std::uint64_t position = 64 * w + static_cast<unsigned>(std::countr_zero(critical));
      for (Type* type : types) {
        if ((type->critical.cells[w] >> (position % 64) & 1) != 0)
          add_critical(*type, position, found);
      }
    }
  }

  /// The values of f on the faces that are not zero. Those not yet known are added to `wanted_`.
  std::span<const Handle> gather(const std::vector<Face>& faces, std::uint64_t position) {
    std::size_t count = 0;
    for (const Face& face : faces) {
      const std::uint64_t place = position - face.back;
      if (!face.type->is_live(place)) continue;
      Handle& value = face.type->at(place);
      if (value == unknown) {
        const std::uint64_t start = face.type->start_of(place);
        if ((face.type->blocks[start / 64].tails >> (start % 64) & 1) != 0) {
          wanted_.push_back({face.type, start});
          continue;
        }
        value = 0;
      }
      gathered_[count] = value * face.sign;
      count += value != 0;
    }
    return {gathered_.data(), count};
  }

  void resolve_wanted() {
    while (!wanted_.empty()) {
      const std::size_t depth = wanted_.size();
      const auto [type, position] = wanted_.back();
      if (Handle& value = type->at(position); value == unknown) {
        const std::span<const Handle> faces = gather(type->task_of(position).faces, position);
        if (wanted_.size() > depth) continue;
        value = sums_below_->sum(faces);
      }
      wanted_.pop_back();
    }
  }

  void add_critical(Type& type, std::uint64_t position, CriticalCells& found) {
    for (const std::size_t a : wrapped_axes_) {
      if (spans(type.bits, a) ||
          position % grid_[a + 1].stride / grid_[a].stride != grid_[a].extent)
        continue;
      type.at(position) = type.at(position - grid_[a].extent * grid_[a].stride);
      return;
    }
    type.at(position) = FormalSums::of_cell(found.cells.size());
    found.cells.push_back(grid_.number(position, type.bits));
    std::span<const Handle> faces = gather(type.critical.faces, position);
    if (!wanted_.empty()) {
      resolve_wanted();
      faces = gather(type.critical.faces, position);
    }
    for (const Handle face : faces) found.faces.push_back(face);
    found.face_counts.push_back(static_cast<std::uint8_t>(faces.size()));
  }

  const Grid& grid_;
  const Slab& slab_;
  std::vector<TypeMatching> matching_;
  std::vector<Type> types_;
  std::vector<std::size_t> wrapped_axes_;
  std::array<Handle, 2 * max_axes + 1> gathered_{};
  std::vector<std::pair<Type*, std::uint64_t>> wanted_;  // Tails whose f is still to be found.
  FormalSums* sums_below_ = nullptr;
  Graded<CriticalCells> result_;
};

}  // namespace lambda_at::detail
