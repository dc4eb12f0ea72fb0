#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/block.hpp>

namespace lambda_at::detail {

/// The parts of a block that share no line and no slot, each in the block's order.
template <class Ring>
std::vector<Block<Ring>> components(const Block<Ring>& block) {
  std::vector<Index> parent = Block<Ring>::rising(block.slot_count());
  const auto root = [&](Index slot) {
    while (parent[slot] != slot) slot = parent[slot] = parent[parent[slot]];
    return slot;
  };
  const auto root_of_line = [&](Index line) { return root(block.lines.column(line).rows[0]); };
  for (Index line = 0; line < block.line_count(); ++line) {
    for (const Index slot : block.lines.column(line).rows) {
      const Index other = root(slot);
      parent[other] = root_of_line(line);
    }
  }

  std::vector<Block<Ring>> parts;
  std::vector<Index> part_of(block.slot_count(), no_index);  // By root.
  std::vector<Index> place(block.slot_count());
  for (Index slot = 0; slot < block.slot_count(); ++slot) {
    if (part_of[root(slot)] == no_index) {
      part_of[root(slot)] = static_cast<Index>(parts.size());
      parts.push_back({{0, 0, block.ring()}, {}, {}, block.lines_are_rows, block.minor_bits});
    }
    Block<Ring>& part = parts[part_of[root(slot)]];
    place[slot] = part.slot_count();
    part.slot_ids.push_back(block.slot_ids[slot]);
    ColumnWriter{part.lines}.set_row_count(part.slot_ids.size());
  }
  for (Index line = 0; line < block.line_count(); ++line) {
    Block<Ring>& part = parts[part_of[root_of_line(line)]];
    const ColumnWriter out{part.lines};
    block.lines.column(line).for_each(
        [&](Index slot, const auto& value) { out.push(place[slot], value); });
    out.end_column();
    part.line_ids.push_back(block.line_ids[line]);
  }
  return parts;
}

}  // namespace lambda_at::detail
