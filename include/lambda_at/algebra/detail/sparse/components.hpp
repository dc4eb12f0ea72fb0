#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/block.hpp>
#include <lambda_at/base/detail/disjoint_sets.hpp>

namespace lambda_at::detail {

/// The parts of a block that share no line and no slot, each in the block's order.
template <class Ring>
std::vector<Block<Ring>> components(const Block<Ring>& block) {
  DisjointSets sets(block.slot_count());
  for (Index line = 0; line < block.line_count(); ++line) {
    const auto slots = block.lines.column(line).rows;
    for (const Index slot : slots) sets.join(slots[0], slot);
  }

  std::vector<Block<Ring>> parts;
  std::vector<std::size_t> part_of(block.slot_count());
  std::vector<Index> place(block.slot_count());
  for (Index slot = 0; slot < block.slot_count(); ++slot) {
    const std::size_t least = sets.least_with(slot);
    part_of[slot] = least == slot ? parts.size() : part_of[least];
    if (least == slot)
      parts.push_back({{0, 0, block.ring()}, {}, {}, block.lines_are_rows, block.minor_bits});
    Block<Ring>& part = parts[part_of[slot]];
    place[slot] = part.slot_count();
    part.slot_ids.push_back(block.slot_ids[slot]);
    ColumnWriter{part.lines}.set_row_count(part.slot_ids.size());
  }
  for (Index line = 0; line < block.line_count(); ++line) {
    Block<Ring>& part = parts[part_of[block.lines.column(line).rows[0]]];
    const ColumnWriter out{part.lines};
    block.lines.column(line).for_each(
        [&](Index slot, const auto& value) { out.push(place[slot], value); });
    out.end_column();
    part.line_ids.push_back(block.line_ids[line]);
  }
  return parts;
}

}  // namespace lambda_at::detail
