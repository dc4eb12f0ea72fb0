#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <lambda_at/base/detail/buckets.hpp>
#include <lambda_at/homology/detail/short/cell_view.hpp>

namespace lambda_at::detail {

/// An edge with a direction: 2e runs along edge e, and 2e + 1 against it.
using Arc = Index;

/// The vertices and edges of a complex, by their ranks. One more vertex, the ground, stands for
/// the subcomplex of a pair: an edge that lacks an end has it there.
struct Graph {
  CellRanks vertices;
  CellRanks edges;
  std::vector<Index> ends;     // Where each arc leads.
  std::vector<float> lengths;  // Of each edge.
  Buckets<Arc> arcs;           // By the vertex that they leave.

  Index ground() const { return static_cast<Index>(vertices.size()); }
  Index vertex_count() const { return ground() + 1; }
  Index origin(Arc arc) const { return ends[arc ^ 1]; }
  double length(Arc arc) const { return lengths[arc / 2]; }
  std::span<const Arc> arcs_from(Index vertex) const { return arcs[vertex]; }

  void list_arcs() {
    arcs = counting_sort<Arc>(vertex_count(), [&](auto put) {
      for (Arc arc = 0; arc < ends.size(); ++arc) put(origin(arc), arc);
    });
  }
};

/// Nothing if some boundary of an edge is not head - tail, as it may be in a mere chain complex.
template <class Ring>
std::optional<Graph> graph_of(const CellView<Ring>& view, const Execution& execution) {
  Graph graph;
  graph.vertices = view.ranks(0);
  const std::uint64_t edge_count = view.complex.size(1);
  if (const std::uint64_t most = std::max(edge_count, graph.vertices.size()); most >= INT32_MAX) {
    throw LimitError("short cycles need fewer than 2^31 - 1 vertices and edges, not " +
                     std::to_string(most));
  }
  graph.ends.reserve(2 * edge_count);
  graph.lengths.reserve(edge_count);
  const auto one = view.complex.ring().from_integer(1);
  const auto minus_one = view.complex.ring().from_integer(-1);
  bool is_graph = true;
  Ticker ticker(execution, "listing edges", edge_count);
  view.complex.for_each_cell(1, [&](Cell edge) {
    Index head = graph.ground();
    Index tail = graph.ground();
    view.for_each_face(1, edge, graph.vertices, [&](Index vertex, const auto& incidence) {
      if (incidence == one && head == graph.ground()) {
        head = vertex;
      } else {
        is_graph &= incidence == minus_one && tail == graph.ground();
        tail = vertex;
      }
    });
    graph.edges.add(edge);
    graph.ends.push_back(head);
    graph.ends.push_back(tail);
    graph.lengths.push_back(static_cast<float>(view.measure(1, edge)));
    ticker.step();
  });
  if (!is_graph) return std::nullopt;
  graph.list_arcs();
  return graph;
}

}  // namespace lambda_at::detail
