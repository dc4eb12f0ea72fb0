#pragma once

// Elimination in lexicographic order adds the vertices one by one, and its numbers are as small as
// the torsion of the complexes on the way. With the vertices in a random order they reach 10^11 on
// a chessboard complex, where a good order keeps them below 10^3.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/algebra/chain_complex.hpp>
#include <lambda_at/algebra/detail/block.hpp>

namespace lambda_at::detail {

/// The vertices of a graph, one large set of non-neighbours after another, as in Leighton's
/// colouring. The links of such a set do not meet it, so each can be dealt with alone. Ties go to
/// the vertex that is apart from the earliest ones, which hardly depends on the labels.
inline std::vector<Index> vertices_by_colour(const Pattern& edges) {
  const Index count = edges.row_count;
  std::vector<std::vector<std::uint8_t>> joined(count, std::vector<std::uint8_t>(count));
  for (Index edge = 0; edge < edges.column_count(); ++edge) {
    for (const Index a : edges[edge]) {
      for (const Index b : edges[edge]) joined[a][b] = 1;
    }
  }
  std::vector<std::pair<Index, Index>> left;  // (rank among the ties, vertex), in order.
  for (Index vertex = 0; vertex < count; ++vertex) left.push_back({0, vertex});
  std::vector<Index> order;
  std::vector<Index> apart;  // From every vertex of this colour.
  while (!left.empty()) {
    std::pair<std::ptrdiff_t, Index> best(-1, left[0].second);
    for (const Index a : apart) {
      const auto kept =
          std::count_if(apart.begin(), apart.end(), [&](Index b) { return joined[a][b] == 0; });
      if (kept > best.first) best = {kept, a};
    }
    const Index next = order.emplace_back(best.second);
    std::vector<std::uint8_t> may_follow(count, apart.empty() ? 1 : 0);
    for (const Index vertex : std::exchange(apart, {})) may_follow[vertex] = 1;

    std::erase_if(left, [&](const auto& entry) { return entry.second == next; });
    for (auto& [rank, vertex] : left) rank = 2 * rank + joined[next][vertex];
    std::sort(left.begin(), left.end());
    Index ranks = 0;
    Index previous = 0;
    for (auto& [rank, vertex] : left) {
      ranks += std::exchange(previous, rank) != rank;
      rank = ranks;
      if (may_follow[vertex] != 0 && joined[next][vertex] == 0) apart.push_back(vertex);
    }
  }
  return order;
}

/// Cells by their first two faces in a given order. For simplices that is the lexicographic order.
inline std::vector<Index> cells_by_faces(const Pattern& faces,
                                         const std::vector<Index>& face_order) {
  const std::vector<Index> rank = places_of(face_order);
  std::vector<std::array<Index, 2>> keys(faces.column_count(), {faces.row_count, faces.row_count});
  std::vector<Index> cells(faces.column_count());
  for (Index cell = 0; cell < cells.size(); ++cell) {
    cells[cell] = cell;
    auto& [first, second] = keys[cell];
    for (const Index face : faces[cell]) {
      second = std::min(second, std::max(first, rank[face]));
      first = std::min(first, rank[face]);
    }
  }
  for (const std::size_t key : {1U, 0U}) {
    cells = counting_sort<Index>(std::size_t{faces.row_count} + 1, [&](auto put) {
              for (const Index cell : cells) put(keys[cell][key], cell);
            }).values;
  }
  return cells;
}

/// A good order for the cells of each degree, if most vertices are neighbours. Otherwise there is
/// none, since the given order is likely to follow the geometry.
template <class Ring>
Graded<std::vector<Index>> lexicographic_order(const ChainComplex<Ring>& complex) {
  const SparseMatrix<Ring>& edges = complex.boundary_matrix(1);
  if (complex.dimension() < 2 || edges.entry_count() > 2 * complex.size(1) ||
      2 * edges.entry_count() < complex.size(0) * complex.size(0)) {
    return {};
  }
  Graded<std::vector<Index>> orders(complex.dimension());
  orders[0] = vertices_by_colour(Access::pattern(edges));
  for (int q = 1; q <= complex.dimension(); ++q)
    orders[q] = cells_by_faces(Access::pattern(complex.boundary_matrix(q)), orders[q - 1]);
  return orders;
}

}  // namespace lambda_at::detail
