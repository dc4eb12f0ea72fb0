#pragma once

#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/block.hpp>
#include <lambda_at/algebra/detail/operation_log.hpp>

namespace lambda_at::detail {

/// What elimination has done to a matrix A. With R and C the two logs, R A Cᵀ consists of the
/// pivots, each alone in its row and column, and of the blocks that are still to be eliminated.
template <class Ring>
struct Elimination {
  struct Pivot {
    Index row;
    Index column;
    ElementOf<Ring> value;
  };

  explicit Elimination(const Ring& ring) : rows(ring), columns(ring) {}

  OperationLog<Ring> rows;
  OperationLog<Ring> columns;
  std::vector<Pivot> pivots;

  OperationLog<Ring>& line_log(const Block<Ring>& block) {
    return block.lines_are_rows ? rows : columns;
  }
  OperationLog<Ring>& slot_log(const Block<Ring>& block) {
    return block.lines_are_rows ? columns : rows;
  }

  void add_pivot(const Block<Ring>& block, Index line, Index slot, ElementOf<Ring> value) {
    const Index a = block.line_ids[line];
    const Index b = block.slot_ids[slot];
    pivots.push_back(
        {block.lines_are_rows ? a : b, block.lines_are_rows ? b : a, std::move(value)});
  }

  /// Takes a unit whose slot has nothing else, and clears the tail of its line with that slot.
  void add_unit_pivot(const Block<Ring>& block, Index line, Index slot, ElementOf<Ring> unit,
                      Terms<Ring> tail) {
    const Ring& ring = block.ring();
    const ElementOf<Ring> factor = ring.negate(ring.inverse(unit));
    for (auto& term : tail)
      term = {block.slot_ids[term.cell], ring.multiply(factor, term.coefficient)};
    slot_log(block).scatter(block.slot_ids[slot], std::move(tail));
    add_pivot(block, line, slot, std::move(unit));
  }
};

}  // namespace lambda_at::detail
