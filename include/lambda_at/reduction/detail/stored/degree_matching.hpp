#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/sparse/peeling.hpp>
#include <lambda_at/algebra/sparse_matrix.hpp>

namespace lambda_at::detail {

/// What may happen to a cell in a round of matching.
enum Role : std::uint8_t {
  matched_below,  // So it is no row of the next matrix.
  kept,
  movable,
};

/// Pairs (vertex, edge), from the leaves to the roots.
inline Peeling::Pairs spanning_forest(const Pattern& edges, const Flags& usable_vertices,
                                      const Flags& usable_edges, const Execution& execution) {
  const auto peel = [&](const Pattern& graph, const Flags& usable) {
    Peeling::Pairs pairs = Peeling::run(
        {graph.transposed([](auto, auto) {}), nullptr, usable_vertices, usable}, 0, execution);
    std::reverse(pairs.begin(), pairs.end());
    return pairs;
  };
  if (edges.column_count() / 4 <= edges.row_count) return peel(edges, usable_edges);

  // What is left of an image has many edges between the same two vertices, and one of them will do.
  std::vector<std::uint64_t> seen(
      std::min<std::size_t>(std::bit_ceil(edges.column_count()), 1 << 13));
  Pattern distinct{edges.row_count};
  std::vector<Index> numbers;
  for (Index edge = 0; edge < edges.column_count(); ++edge) {
    const auto ends = edges[edge];
    if (ends.empty() || !usable_edges[edge]) continue;
    if (ends.size() == 2) {
      const std::uint64_t key =
          std::uint64_t{std::min(ends[0], ends[1])} << 32 | std::max(ends[0], ends[1]);
      if (std::exchange(seen[(key * 0x9E3779B97F4A7C15 >> 40) & (seen.size() - 1)], key) == key)
        continue;
    }
    for (const Index end : ends) distinct.rows.push_back(end);
    distinct.starts.push_back(distinct.rows.size());
    numbers.push_back(edge);
  }
  Peeling::Pairs pairs = peel(distinct, Flags(numbers.size(), 1));
  for (auto& pair : pairs) pair.second = numbers[pair.second];
  return pairs;
}

/// The matching between the rows and the columns of one boundary matrix.
///
/// Each line that peeling sets aside costs a flow, so the lines are the side that has fewer. If one
/// side is the edges of a graph, the lines are its vertices, whose flows do not overlap.
template <class Ring>
struct DegreeMatching {
  Peeling::Pairs pairs;  // (tail, head), in the order of the flow.
  bool columns_are_edges = false;
  std::optional<SparseMatrix<Ring>> transposed;  // If the flows should start from the rows.

  DegreeMatching() = default;

  DegreeMatching(const SparseMatrix<Ring>& d, const std::vector<Role>& row_roles,
                 Index kept_columns, const Execution& execution) {
    const Pattern& pattern = Access::pattern(d);
    Flags rows(row_roles.size());
    std::transform(row_roles.begin(), row_roles.end(), rows.begin(),
                   [](Role role) { return role == movable; });
    Flags columns(d.column_count(), 1);
    std::fill_n(columns.begin(), kept_columns, 0);

    const auto is_edge = [&](Index j) {
      return pattern[j].size() <= 2 ||
             std::count_if(pattern[j].begin(), pattern[j].end(),
                           [&](Index row) { return row_roles[row] != matched_below; }) <= 2;
    };
    Index first_other = 0;
    while (first_other < d.column_count() && is_edge(first_other)) ++first_other;
    columns_are_edges = first_other == d.column_count();
    if (columns_are_edges) {
      drop_non_units(d, [&](Index, Index column) { columns[column] = 0; });
      pairs = spanning_forest(pattern, rows, columns, execution);
      return;
    }

    const Census census(pattern, rows);
    const bool by_rows = !census.rows_are_edges && census.rows <= census.columns;
    drop_non_units(d,
                   [&](Index row, Index column) { (by_rows ? columns[column] : rows[row]) = 0; });
    if (by_rows) {
      transposed = d.transposed();
      pairs = Peeling::run({Access::pattern(*transposed), &pattern, rows, columns}, 0, execution);
      std::reverse(pairs.begin(), pairs.end());
      return;
    }
    if (census.rows_are_edges) {
      pairs = Peeling::run({pattern, nullptr, columns, rows}, 0, execution);
    } else {
      const Pattern slots = pattern.transposed([](auto, auto) {});
      pairs = Peeling::run({pattern, &slots, columns, rows}, 0, execution);
    }
    for (auto& pair : pairs) std::swap(pair.first, pair.second);
  }

 private:
  /// Counts the usable rows and the columns that meet one.
  struct Census {
    std::size_t rows = 0;
    std::size_t columns = 0;
    bool rows_are_edges = true;

    Census(const Pattern& pattern, const Flags& usable_rows) {
      Flags lengths(pattern.row_count);
      for (Index j = 0; j < pattern.column_count(); ++j) {
        unsigned meets = 0;
        for (const Index row : pattern[j]) {
          meets |= usable_rows[row];
          lengths[row] = static_cast<std::uint8_t>(std::min(lengths[row] + usable_rows[row], 3));
        }
        columns += meets;
      }
      for (const std::uint8_t length : lengths) {
        rows += length > 0;
        rows_are_edges &= length <= 2;
      }
    }
  };

  /// Peeling sees no values, so a slot with any entry that is no unit is left for later stages.
  template <class Drop>
  static void drop_non_units(const SparseMatrix<Ring>& d, Drop drop) {
    const std::vector<ElementOf<Ring>>& values = Access::values(d);
    if (std::all_of(values.begin(), values.end(),
                    [&](const auto& value) { return d.ring().is_unit(value); }))
      return;
    for (Index j = 0; j < d.column_count(); ++j) {
      d.column(j).for_each([&](Index row, const ElementOf<Ring>& value) {
        if (!d.ring().is_unit(value)) drop(row, j);
      });
    }
  }
};

}  // namespace lambda_at::detail
