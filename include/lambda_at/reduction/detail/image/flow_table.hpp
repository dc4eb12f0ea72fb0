#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <lambda_at/reduction/detail/image/2_matching.hpp>
#include <lambda_at/reduction/detail/image/formal_sums.hpp>

namespace lambda_at::detail {

/// The map f of a slab's matching, which takes a cell to the sum of critical cells that it flows
/// to:
///
///     f(critical) = itself,    f(head) = 0,    f(tail) = ± f(the other faces of its head).
///
/// f is the same all along a run, so it is noted only at the start. It is found when a boundary
/// first needs it, from f of a few earlier starts. So no path is followed twice, and those that no
/// boundary meets are not followed at all.
class FlowTable {
 public:
  using Handle = FormalSums::Handle;
  class Type;

 private:
  static constexpr Handle unknown = std::numeric_limits<Handle>::min();

  struct Face {
    Type* type;
    std::uint64_t back;  // How far its position lies before the cube's.
    int sign;
  };
  using Faces = std::vector<Face>;

 public:
  /// The cubes of one type.
  class Type {
   public:
    CubeType bits = 0;
    const TypeMatching* cells = nullptr;

    /// f of a live cell, or `unknown`.
    Handle& at(std::uint64_t position) {
      LAMBDA_AT_ASSERT(is_live(position));
      const Block& block = blocks_[position / 64];
      return f_[block.starts_before +
                static_cast<unsigned>(std::popcount(block.starts << (63 - position % 64)))];
    }

   private:
    friend class FlowTable;

    /// All that a look-up needs of 64 positions, in one cache line.
    struct Block {
      Word live = 0;
      Word starts = 0;
      Word tails = 0;
      std::size_t starts_before = 0;
    };

    struct Tails {
      const Word* cells;
      Faces others;  // The other faces of the head, with the signs that they have in f.
    };

    bool is_live(std::uint64_t position) const {
      return (blocks_[position / 64].live >> (position % 64) & 1) != 0;
    }
    bool is_tail(std::uint64_t start) const {
      return (blocks_[start / 64].tails >> (start % 64) & 1) != 0;
    }

    /// The start of the run of a live cell.
    std::uint64_t start_of(std::uint64_t position) const {
      std::size_t w = position / 64;
      Word starts = blocks_[w].starts & ~Word{0} >> (63 - position % 64);
      while (starts == 0) starts = blocks_[--w].starts;
      return 64 * w + 63 - static_cast<unsigned>(std::countl_zero(starts));
    }

    /// Where a tail flows. It counts without a branch, since the axis is as good as random.
    const Faces& flow_of(std::uint64_t tail) const {
      std::size_t index = 0;
      for (std::size_t i = 1; i < tails_.size(); ++i)
        index += i * (tails_[i].cells[tail / 64] >> (tail % 64) & 1);
      return tails_[index].others;
    }

    std::vector<Block> blocks_;
    std::vector<Handle> f_;  // By the number of starts up to and at a position.
    std::vector<Tails> tails_;
    Faces faces_;
  };

  FlowTable(const Grid& grid, std::vector<TypeMatching> matching)
      : grid_(grid), matching_(std::move(matching)), types_(grid.type_count()) {}

  /// Makes room for f on the cells of a degree, and returns the types that have live ones. Degrees
  /// are opened from 0 up. The caller then notes f of the critical cells.
  std::vector<Type*> open(int degree) {
    std::vector<Type*> opened;
    for (CubeType bits = 0; bits < grid_.type_count(); ++bits) {
      if (std::popcount(bits) != degree || !matching_[bits].starts.any()) continue;
      types_[bits].bits = bits;
      types_[bits].cells = &matching_[bits];
      index_starts(types_[bits]);
      opened.push_back(&types_[bits]);
    }
    for (Type* type : opened) list_faces(*type);
    return opened;
  }

  /// Finds f of all vertices, once the critical ones have theirs. It is no sum, and one pass in
  /// order finds all for less than a search finds most.
  void resolve_vertices() {
    Type& vertices = types_[0];
    for (std::size_t w = 0; w < vertices.blocks_.size(); ++w) {
      for_each_bit(w, vertices.blocks_[w].tails, [&](std::uint64_t position) {
        const std::span<const Handle> parent = gather(vertices.flow_of(position), position);
        LAMBDA_AT_ASSERT(wanted_.empty() && parent.size() <= 1);
        vertices.at(position) = parent.empty() ? 0 : parent[0];
      });
    }
  }

  /// f of the boundary of a cube, as parts that are not zero. They last until the next call. The
  /// critical cells of the degree below must all have their f, and `sums` is that degree's.
  std::span<const Handle> boundary(const Type& type, std::uint64_t position, FormalSums& sums) {
    const std::span<const Handle> parts = gather(type.faces_, position);
    if (wanted_.empty()) return parts;
    resolve_wanted(sums);
    return gather(type.faces_, position);
  }

 private:
  static void index_starts(Type& type) {
    const TypeMatching& cells = *type.cells;
    type.blocks_.resize(cells.live.words.size());
    std::size_t count = 0;
    for (std::size_t w = 0; w < type.blocks_.size(); ++w) {
      type.blocks_[w] = {cells.live.words[w], cells.starts.words[w], 0, count};
      for (const auto& tails : cells.tails) type.blocks_[w].tails |= tails.cells.words[w];
      count += static_cast<unsigned>(std::popcount(cells.starts.words[w]));
    }
    type.f_.resize(count + 1, unknown);
  }

  [[gnu::noinline]] void list_faces(Type& type) {
    type.faces_ = faces_of(type.bits, 1, max_axes);
    for (const auto& [axis, tails] : type.cells->tails) {
      const CubeType head = type.bits | axis_bit(axis);
      type.tails_.push_back({tails.words.data(), faces_of(head, -grid_.sign(head, axis), axis)});
    }
  }

  /// The faces of a type that can be live, but for the upper one along one axis.
  Faces faces_of(CubeType type, int sign, std::size_t skipped_upper) {
    Faces faces;
    for (std::size_t a = 0; a < grid_.axis_count(); ++a) {
      if (!spans(type, a) || types_[type ^ axis_bit(a)].blocks_.empty()) continue;
      Type* const face = &types_[type ^ axis_bit(a)];
      if (a != skipped_upper) faces.push_back({face, 0, sign * grid_.sign(type, a)});
      faces.push_back({face, grid_[a].stride, -sign * grid_.sign(type, a)});
    }
    return faces;
  }

  /// The values of f on the faces that are not zero. Those not yet known are added to `wanted_`.
  std::span<const Handle> gather(const Faces& faces, std::uint64_t position) {
    std::size_t count = 0;
    for (const Face& face : faces) {
      LAMBDA_AT_ASSERT(face.back <= position);
      const std::uint64_t place = position - face.back;
      if (!face.type->is_live(place)) continue;
      Handle& value = face.type->at(place);
      if (value == unknown) {
        const std::uint64_t start = face.type->start_of(place);
        if (face.type->is_tail(start)) {
          wanted_.emplace_back(face.type, start);
          continue;
        }
        LAMBDA_AT_ASSERT(!face.type->cells->critical[start]);
        value = 0;
      }
      gathered_[count] = value * face.sign;
      count += value != 0;
    }
    return {gathered_.data(), count};
  }

  /// A depth-first search, with `wanted_` as its stack. It ends since the matching is acyclic.
  void resolve_wanted(FormalSums& sums) {
    while (!wanted_.empty()) {
      const std::size_t depth = wanted_.size();
      const auto [type, position] = wanted_.back();
      if (Handle& value = type->at(position); value == unknown) {
        const std::span<const Handle> parts = gather(type->flow_of(position), position);
        if (wanted_.size() > depth) continue;
        value = sums.sum(parts);
      }
      wanted_.pop_back();
    }
  }

  const Grid& grid_;
  std::vector<TypeMatching> matching_;
  std::vector<Type> types_;
  std::array<Handle, 2 * max_axes + 1> gathered_{};
  std::vector<std::pair<Type*, std::uint64_t>> wanted_;  // Tails whose f is still to be found.
};

}  // namespace lambda_at::detail
