#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include <lambda_at/algebra/sparse_matrix.hpp>

namespace lambda_at::detail {

/// A part of a matrix that is still to be eliminated. Outside it, its rows and columns are zero.
///
/// Its *lines* are the rows or the columns, and its *slots* the other side. None of them is empty.
/// An elimination takes the lines in order, and a line's first slot is the one that leads it.
template <class Ring>
struct Block {
  SparseMatrix<Ring> lines;  // A column for each line.
  std::vector<Index> line_ids{};
  std::vector<Index> slot_ids{};  // Their numbers in the whole matrix.
  bool lines_are_rows = false;
  /// No minor is above 2 to this power.
  double minor_bits = std::numeric_limits<double>::infinity();

  /// Columns from the first on, each led by its last row: the order of persistent homology.
  static Block of(const SparseMatrix<Ring>& matrix) {
    if (matrix.entry_count() == 0) return {{0, 0, matrix.ring()}};
    return from(matrix, rising(matrix.column_count()), falling(matrix.row_count()));
  }

  const Ring& ring() const { return lines.ring(); }
  Index line_count() const { return lines.column_count(); }
  Index slot_count() const { return lines.row_count(); }
  bool empty() const { return line_ids.empty(); }

  /// Those of the given lines and slots that are not empty, in that order. The lines must have no
  /// entry in other slots.
  Block pick(const std::vector<Index>& some_lines, const std::vector<Index>& some_slots) const {
    return named(from(lines, some_lines, some_slots));
  }

  /// The same lines and slots with new entries, less those that are now empty.
  Block with_entries(const SparseMatrix<Ring>& entries) const {
    return named(from(entries, rising(line_count()), rising(slot_count())));
  }

  /// Over a field, its echelon form has the same pivots.
  Block transposed() const {
    return {lines.transposed(), slot_ids, line_ids, !lines_are_rows, minor_bits};
  }

  static std::vector<Index> rising(Index count) {
    std::vector<Index> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
  }

 private:
  static std::vector<Index> falling(Index count) {
    std::vector<Index> numbers(count);
    std::iota(numbers.rbegin(), numbers.rend(), 0);
    return numbers;
  }

  static Block from(const SparseMatrix<Ring>& matrix, const std::vector<Index>& columns,
                    const std::vector<Index>& rows) {
    Block block{{0, 0, matrix.ring()}};
    std::vector<Index> slot_of(matrix.row_count(), no_index);
    std::size_t entries = 0;
    for (const Index column : columns) {
      for (const Index row : matrix.column(column).rows) slot_of[row] = 0;
      entries += matrix.column(column).size();
      if (matrix.column(column).size() > 0) block.line_ids.push_back(column);
    }
    for (const Index row : rows) {
      if (slot_of[row] == no_index) continue;
      slot_of[row] = static_cast<Index>(block.slot_ids.size());
      block.slot_ids.push_back(row);
    }
    const ColumnWriter out{block.lines};
    out.set_row_count(block.slot_ids.size());
    out.reserve(block.line_ids.size(), entries);
    for (const Index column : block.line_ids) {
      matrix.column(column).for_each(
          [&](Index row, const auto& value) { out.push(slot_of[row], value); });
      out.end_column();
    }
    return block;
  }

  Block named(Block part) const {
    for (Index& id : part.line_ids) id = line_ids[id];
    for (Index& id : part.slot_ids) id = slot_ids[id];
    part.lines_are_rows = lines_are_rows;
    part.minor_bits = minor_bits;
    return part;
  }
};

/// The numbers below `count`, with the given ones moved to the front.
inline std::vector<Index> with_first(std::vector<Index> first, Index count) {
  std::vector<bool> taken(count);
  for (const Index number : first) taken[number] = true;
  for (Index number = 0; number < count; ++number) {
    if (!taken[number]) first.push_back(number);
  }
  return first;
}

/// Where each number is in a list of distinct ones.
inline std::vector<Index> places_of(const std::vector<Index>& list) {
  std::vector<Index> places(list.empty() ? 0 : *std::max_element(list.begin(), list.end()) + 1);
  for (Index place = 0; place < list.size(); ++place) places[list[place]] = place;
  return places;
}

}  // namespace lambda_at::detail
