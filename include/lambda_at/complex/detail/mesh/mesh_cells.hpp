#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/buckets.hpp>
#include <lambda_at/complex/detail/mesh/mesh_pieces.hpp>

namespace lambda_at::detail {

/// The distinct cells of some elements of a mesh. Vertices are numbered by increasing node number,
/// edges and polygons by their vertices, and solids by their faces.
class MeshCells {
 public:
  std::vector<Index> node_of;    // For each vertex, its place in the mesh.
  std::vector<Index> vertex_of;  // For each node; no_index if it is not used.
  std::vector<Index> edge_ends;  // Two for each edge, in increasing order.
  Rows polygons;                 // Their corners.
  std::vector<Index> sides;      // The edge that leaves each of those corners.
  Rows solid_faces;              // In increasing order.
  std::vector<bool> is_inward;   // For each of those faces.
  Rows solid_corners;
  std::vector<CellKind> solid_kinds;
  std::map<Walk, Index> polyhedra;  // By their corners.
  std::uint64_t degenerate_count = 0;
  bool is_regular = true;

  MeshCells() = default;

  MeshCells(const Mesh& mesh, Row elements, const Execution& execution) {
    list_vertices(mesh, elements);
    MeshPieces pieces(mesh, elements, vertex_of, execution);
    degenerate_count = pieces.degenerate_count;
    DistinctRows distinct(pieces.polygons, vertex_count(), execution);
    pieces.polygons = {};
    polygons = std::move(distinct.rows);
    list_edges(pieces.lines, execution);
    list_solids(pieces, distinct.numbers, execution);
  }

  /// The cell with these vertices as its corners, in an order that suits the degree.
  std::optional<OrientedCell> find(int degree, Walk corners) const {
    if (degree == 0 && corners.size() == 1) return OrientedCell{0, corners[0]};
    if (degree == 1 && corners.size() == 2) {
      const Index edge = edge_between(corners[0], corners[1]);
      if (edge != no_index) return OrientedCell{1, edge, corners[0] < corners[1] ? 1 : -1};
    }
    if (degree == 2 && corners.size() >= 3) {
      const int sign = standardize(corners) ? -1 : 1;
      if (const auto polygon = polygons.find(corners)) return OrientedCell{2, *polygon, sign};
    }
    if (degree != 3) return std::nullopt;
    const auto polyhedron = polyhedra.find(corners);
    if (polyhedron != polyhedra.end()) return OrientedCell{3, polyhedron->second};
    for (const CellKind kind : standard_solids) {
      if (corners.size() == corner_count(kind)) return find_solid(shell_of(kind, corners));
    }
    return std::nullopt;
  }

  std::optional<OrientedCell> find_solid(const Shell& shell) const {
    std::vector<std::pair<Index, int>> found;
    for (const Walk& polygon : shell) {
      const auto face = find(2, polygon);
      if (!face) return std::nullopt;
      found.emplace_back(face->cell, face->sign);
    }
    std::sort(found.begin(), found.end());
    Walk faces;
    for (const auto& face : found) faces.push_back(face.first);
    const auto solid = solid_faces.find(faces);
    if (!solid) return std::nullopt;
    return OrientedCell{3, *solid,
                        found[0].second * (is_inward[solid_faces.starts[*solid]] ? -1 : 1)};
  }

 private:
  Index vertex_count() const { return static_cast<Index>(node_of.size()); }

  Index edge_between(Index a, Index b) const {
    const auto [low, high] = std::minmax(a, b);
    Index first = first_edge_[low];
    for (Index count = first_edge_[low + 1] - first; count > 1; count -= count / 2)
      first += edge_ends[2 * std::size_t{first + count / 2} + 1] <= high ? count / 2 : 0;
    return first < first_edge_[low + 1] && edge_ends[2 * std::size_t{first} + 1] == high ? first
                                                                                         : no_index;
  }

  void list_vertices(const Mesh& mesh, Row elements) {
    vertex_of = std::vector<Index>(mesh.node_count(), no_index);
    for (const Index element : elements) {
      for (const Index node : mesh.corners(element)) vertex_of[node] = 0;
    }
    for (Index node = 0; node < mesh.node_count(); ++node) {
      if (vertex_of[node] == 0) node_of.push_back(node);
    }
    std::sort(node_of.begin(), node_of.end(),
              [&](Index a, Index b) { return mesh.node_number(a) < mesh.node_number(b); });
    for (Index vertex = 0; vertex < vertex_count(); ++vertex) vertex_of[node_of[vertex]] = vertex;
  }

  void list_edges(const std::vector<std::pair<Index, Index>>& lines, const Execution& execution) {
    const auto for_each_candidate = [&](auto visit) {
      for (const auto& [low, high] : lines) visit(low, high);
      for (Index polygon = 0; polygon < polygons.size(); ++polygon) {
        for_each_side(polygons[polygon],
                      [&](Index a, Index b) { visit(std::min(a, b), std::max(a, b)); });
      }
    };
    auto [starts, higher] = counting_sort<Index>(vertex_count(), for_each_candidate);

    std::vector<Index> last_seen_from(vertex_count(), no_index);
    first_edge_.push_back(0);
    for (Index low = 0; low < vertex_count(); ++low) {
      const Index start = starts[low];
      Index end = start;
      for (Index k = start; k < starts[low + 1]; ++k) {
        higher[end] = higher[k];
        end += std::exchange(last_seen_from[higher[k]], low) != low ? 1U : 0U;
      }
      std::sort(higher.begin() + start, higher.begin() + end);
      for (Index k = start; k < end; ++k) {
        edge_ends.push_back(low);
        edge_ends.push_back(higher[k]);
      }
      first_edge_.push_back(first_edge_.back() + end - start);
    }

    sides.reserve(polygons.values.size());
    Ticker ticker(execution, "listing faces", polygons.size());
    for (Index polygon = 0; polygon < polygons.size(); ++polygon, ticker.step(8)) {
      if (polygon + 8 < polygons.size())
        __builtin_prefetch(edge_ends.data() +
                           2 * std::size_t{first_edge_[polygons[polygon + 8][1]]});
      is_regular &= !repeats_a_corner(polygons[polygon]);
      for_each_side(polygons[polygon],
                    [&](Index a, Index b) { sides.push_back(edge_between(a, b)); });
    }
  }

  void list_solids(const MeshPieces& pieces, const std::vector<Index>& polygon_of,
                   const Execution& execution) {
    Rows given;
    given.reserve(pieces.solids.size(), polygon_of.size());
    std::vector<bool> inward;
    std::vector<std::uint64_t> faces;
    for (const auto& solid : pieces.solids) {
      faces.clear();
      for (Index k = solid.first_face; k < solid.first_face + solid.face_count; ++k)
        faces.push_back(2 * std::uint64_t{polygon_of[k]} + (pieces.is_reversed[k] ? 1 : 0));
      std::sort(faces.begin(), faces.end());
      for (const std::uint64_t face : faces) {
        given.values.push_back(static_cast<Index>(face / 2));
        inward.push_back(face % 2 != 0);
      }
      given.end_row();
    }
    DistinctRows distinct(given, polygons.size(), execution);
    solid_faces = std::move(distinct.rows);

    // Of equal solids, the first in the mesh gives the orientation.
    std::vector<Index> first(solid_faces.size());
    for (Index source = given.size(); source-- > 0;) first[distinct.numbers[source]] = source;
    solid_corners.reserve(first.size(), pieces.solid_corners.values.size());
    for (const Index source : first) {
      const Row corners = pieces.solid_corners[source];
      if (pieces.solids[source].kind == CellKind::polyhedron) add_polyhedron(corners);
      solid_kinds.push_back(pieces.solids[source].kind);
      solid_corners.add(corners);
      for (Index k = given.starts[source]; k < given.starts[source + 1]; ++k)
        is_inward.push_back(inward[k]);
    }
  }

  void add_polyhedron(Row corners) {
    const Index solid = solid_corners.size();
    polyhedra.emplace(Walk(corners.begin(), corners.end()), solid);
    Shell shell;
    for (const Index face : solid_faces[solid])
      shell.emplace_back(polygons[face].begin(), polygons[face].end());
    is_regular &= !repeats_a_corner(solid_faces[solid]) && orient_as_sphere(shell);
  }

  std::vector<Index> first_edge_;  // For each vertex, the first edge whose lower end it is.
};

}  // namespace lambda_at::detail
