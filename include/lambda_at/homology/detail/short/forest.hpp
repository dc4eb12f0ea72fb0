#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <vector>

#include <lambda_at/homology/detail/short/graph.hpp>

namespace lambda_at::detail {

/// A tree for each component of a graph. Component 0 has the ground.
///
/// The trees grow breadth first, but through thick parts before thin ones. So their branches meet
/// in the necks, where the cuts between them are small.
class Forest {
 public:
  /// A vertex with fewer arcs than `inner_degree` is on the surface. With 0, none is.
  Forest(const Graph& graph, std::size_t inner_degree)
      : component(graph.vertex_count(), no_index), has_edge(graph.lengths.size()) {
    const std::vector<std::uint8_t> depths = depths_of(graph, inner_degree);
    std::vector<std::deque<Index>> fronts(std::size_t{max_depth} + 1);
    const auto plant = [&](Index root) {
      component[root] = static_cast<Index>(roots.size());
      roots.push_back(root);
      fronts[0].push_back(root);
      grow(graph, depths, fronts);
    };
    plant(graph.ground());
    for (Index vertex = 0; vertex < graph.ground(); ++vertex) {
      if (component[vertex] == no_index) plant(vertex);
    }
  }

  std::vector<Index> roots;
  std::vector<Index> component;
  std::vector<bool> has_edge;

 private:
  static constexpr std::uint8_t max_depth = 32;

  static std::vector<std::uint8_t> depths_of(const Graph& graph, std::size_t inner_degree) {
    std::vector<std::uint8_t> depths(graph.vertex_count(), max_depth);
    std::vector<Index> reached;
    for (Index vertex = 0; vertex < graph.ground(); ++vertex) {
      if (graph.arcs_from(vertex).size() >= inner_degree) continue;
      depths[vertex] = 0;
      reached.push_back(vertex);
    }
    for (std::size_t i = 0; i < reached.size(); ++i) {
      const auto deeper = static_cast<std::uint8_t>(depths[reached[i]] + 1);
      for (const Arc arc : graph.arcs_from(reached[i])) {
        const Index next = graph.ends[arc];
        if (depths[next] <= deeper) continue;
        depths[next] = deeper;
        reached.push_back(next);
      }
    }
    return depths;
  }

  void grow(const Graph& graph, const std::vector<std::uint8_t>& depths,
            std::vector<std::deque<Index>>& fronts) {
    for (std::size_t depth = 0; depth > 0 || !fronts[0].empty();) {
      if (fronts[depth].empty()) {
        --depth;
        continue;
      }
      const Index vertex = fronts[depth].front();
      fronts[depth].pop_front();
      for (const Arc arc : graph.arcs_from(vertex)) {
        const Index next = graph.ends[arc];
        if (component[next] != no_index) continue;
        component[next] = component[vertex];
        has_edge[arc / 2] = true;
        fronts[depths[next]].push_back(next);
        depth = std::max<std::size_t>(depth, depths[next]);
      }
    }
  }
};

}  // namespace lambda_at::detail
