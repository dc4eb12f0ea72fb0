#pragma once

// Step 3: the Morse complex of a slab. Going up in degree, the sweep numbers the critical cells and
// finds the boundary f(∂c) of each. In the drawing of step 2, both ends of E flow to V, so its
// boundary is V - V = 0.
//
// Each degree takes four passes. Here the last axis runs up, and each cube is marked with its pass:
//
//     top      1---1---1---1     1. The shared top plane, if there is one.
//              4 4 4 4 4 4 4     4. The rest of the top layer.
//              3---3---3---3
//              3 3 3 3 3 3 3     3. The layers between.
//     bottom   2---2---2---2     2. The bottom plane.
//
// Before any pass, f is known on every critical cell of the degree below, so any boundary can be
// found. Each pass goes by position and then by type.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/graded.hpp>
#include <lambda_at/reduction/detail/image/flow_table.hpp>

namespace lambda_at::detail {

/// The critical cells of one degree in a slab.
struct CriticalCells {
  std::vector<Cell> cells;  // Numbered as in the grid, with positions from the slab's bottom.
  Index top = 0;            // So many come first, and lie in the shared top plane.
  Index bottom = 0;         // So many come next, and lie in the shared bottom plane.
  // The boundary of each is a sum of handles of the degree below.
  std::vector<FormalSums::Handle> faces;
  std::vector<std::uint8_t> face_counts;
  FormalSums sums;  // Of this degree's cells.
};

class SlabSweep {
  using Type = FlowTable::Type;

 public:
  static Graded<CriticalCells> run(const Grid& grid, const Slab& slab,
                                   std::vector<TypeMatching> matching, Instructions instructions) {
    SlabSweep sweep(grid, slab, std::move(matching), instructions);
    for (int q = 0; q <= sweep.found_.top(); ++q) sweep.sweep_degree(q);
    return std::move(sweep.found_);
  }

 private:
  SlabSweep(const Grid& grid, const Slab& slab, std::vector<TypeMatching> matching,
            Instructions instructions)
      : grid_(grid),
        slab_(slab),
        instructions_(instructions),
        table_(grid, std::move(matching)),
        found_(static_cast<int>(grid.axis_count())) {
    for (std::size_t a = 0; a < grid.last(); ++a) {
      if (grid[a].periodic) wrapped_axes_.push_back(a);
    }
  }

  void sweep_degree(int q) {
    const std::vector<Type*> all = open(q);
    std::vector<Type*> flat;
    std::vector<Type*> upright;
    for (Type* type : all) (spans(type->bits, grid_.last()) ? upright : flat).push_back(type);
    const std::uint64_t top = slab_.depth();

    // 1. The shared top plane. Its cells are a subcomplex, in the order that pass 2 of the next
    // slab gives them.
    if (slab_.shares_top) found_[q].top = pass(q, flat, top, top + 1);
    // 2. The bottom plane: a subcomplex too. No upright cube has its upper corner there.
    const Index bottom = pass(q, flat, 0, 1);
    if (slab_.shares_bottom) found_[q].bottom = bottom;
    // 3. The layers between. No other slab has these cells.
    pass(q, all, 1, top);
    // 4. The rest of the top layer. Now every critical cell of the degree has its number and its f,
    // and those after the top plane's are in the order of the grid.
    pass(q, slab_.shares_top ? upright : all, top, top + 1);
    LAMBDA_AT_ASSERT(
        std::is_sorted(found_[q].cells.begin() + found_[q].top, found_[q].cells.end()));

    if (q == 0) counting_bits([&] { table_.resolve_vertices(); });
  }

  /// Counting bits is the work here, and the baseline of x86-64 has no instruction for it.
  template <class Work>
  void counting_bits(Work work) const {
    with_lanes(instructions_, [&](auto) { work(); });
  }

  std::vector<Type*> open(int q) {
    std::vector<Type*> types;
    std::size_t count = 0;
    counting_bits([&] {
      types = table_.open(q);
      for (const Type* type : types) count += type->cells->critical.count();
    });
    found_[q].cells.reserve(count);
    found_[q].face_counts.reserve(count);
    found_[q].faces.reserve(2 * static_cast<std::size_t>(q) * count);
    return types;
  }

  /// Adds the critical cells of some types from one layer up to another, and returns their number.
  [[gnu::noinline]] Index pass(int q, std::span<Type* const> types, std::uint64_t first_layer,
                               std::uint64_t last_layer) {
    const std::uint64_t first = first_layer * grid_[grid_.last()].stride;
    const std::uint64_t last = last_layer * grid_[grid_.last()].stride;
    CriticalCells& found = found_[q];
    FormalSums& sums_below = found_[std::max(q - 1, 0)].sums;
    const std::size_t before = found.cells.size();
    counting_bits([&] {
      for (std::size_t w = first / 64; 64 * w < last; ++w) {
        Word critical = 0;
        for (const Type* type : types) critical |= type->cells->critical.words[w];
        for_each_bit(w, critical & bits_in_range(w, first, last), [&](std::uint64_t position) {
          for (Type* type : types) {
            if (type->cells->critical[position]) add(*type, position, found, sums_below);
          }
        });
      }
    });
    return static_cast<Index>(found.cells.size() - before);
  }

  void add(Type& type, std::uint64_t position, CriticalCells& found, FormalSums& sums_below) {
    // At the far end of a periodic axis lies a copy of a cell that this pass has met already.
    for (const std::size_t a : wrapped_axes_) {
      if (spans(type.bits, a) ||
          position % grid_[a + 1].stride / grid_[a].stride != grid_[a].extent)
        continue;
      const std::uint64_t original = position - grid_[a].extent * grid_[a].stride;
      LAMBDA_AT_ASSERT(type.cells->critical[original]);
      type.at(position) = type.at(original);
      return;
    }
    type.at(position) = FormalSums::of_cell(found.cells.size());
    found.cells.push_back(grid_.number(position, type.bits));
    const auto faces = table_.boundary(type, position, sums_below);
    for (const FormalSums::Handle face : faces) found.faces.push_back(face);
    found.face_counts.push_back(static_cast<std::uint8_t>(faces.size()));
  }

  const Grid& grid_;
  const Slab& slab_;
  Instructions instructions_;
  FlowTable table_;
  std::vector<std::size_t> wrapped_axes_;
  Graded<CriticalCells> found_;
};

}  // namespace lambda_at::detail
