#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/buckets.hpp>
#include <lambda_at/complex/mesh.hpp>

namespace lambda_at::detail {

/// The lines, polygons and solids that some elements stand for, with repeats, by vertex numbers.
/// An element that repeats a corner is replaced here by what it collapses to.
class MeshPieces {
 public:
  struct Solid {
    CellKind kind;
    Index first_face;
    Index face_count;
  };

  std::vector<std::pair<Index, Index>> lines;
  Rows polygons;                  // Standardized.
  std::vector<bool> is_reversed;  // Whether that turned the polygon over.
  std::vector<Solid> solids;      // Their faces are runs of polygons.
  Rows solid_corners;
  std::uint64_t degenerate_count = 0;

  MeshPieces(const Mesh& mesh, Row elements, const std::vector<Index>& vertex_of,
             const Execution& execution) {
    reserve(mesh, elements);
    Walk corners;
    Ticker ticker(execution, "listing elements", elements.size());
    const std::vector<Index> order = by_least_vertex(mesh, elements, vertex_of);
    for (std::size_t k = 0; k < order.size(); ++k) {
      if (k % batch == 0) prefetch(mesh, Row(order).subspan(k));
      const Index element = order[k];
      corners.clear();
      for (const Index node : mesh.corners(element)) corners.push_back(vertex_of[node]);
      const CellKind kind = mesh.kind(element);
      const bool is_degenerate = repeats_a_corner(corners);
      degenerate_count += is_degenerate ? 1 : 0;
      if (dimension_of(kind) < 3) {
        is_degenerate || corners.size() < 3 ? add_walk(corners) : add_polygon(corners);
      } else if (is_degenerate) {
        add_collapsed_solid(kind, corners);
      } else if (kind != CellKind::polyhedron) {
        add_standard_solid(kind, corners);
      } else {
        Shell faces = mesh.faces(element);
        for (Walk& face : faces) {
          for (Index& corner : face) corner = vertex_of[corner];
        }
        add_shell(faces);
      }
      ticker.step(16);
    }
  }

 private:
  static constexpr std::size_t batch = 64;

  static void prefetch(const Mesh& mesh, Row elements) {
    for (const Index element : elements.first(std::min(batch, elements.size())))
      __builtin_prefetch(mesh.corners(element).data());
  }

  /// In this order, which keeps that of equal elements, most faces are found close in memory to
  /// where they are listed.
  static std::vector<Index> by_least_vertex(const Mesh& mesh, Row elements,
                                            const std::vector<Index>& vertex_of) {
    std::vector<Index> least(elements.size(), no_index);
    for (std::size_t k = 0; k < elements.size(); ++k) {
      for (const Index node : mesh.corners(elements[k]))
        least[k] = std::min(least[k], vertex_of[node]);
    }
    const auto for_each_element = [&](auto put) {
      for (std::size_t k = 0; k < elements.size(); ++k) put(least[k], elements[k]);
    };
    return counting_sort<Index>(vertex_of.size(), for_each_element).values;
  }

  void reserve(const Mesh& mesh, Row elements) {
    std::size_t corners = 0;
    for (const Index element : elements) corners += mesh.corners(element).size();
    polygons.reserve(corners, 3 * corners + corners / 5);
    solids.reserve(elements.size());
    solid_corners.reserve(elements.size(), corners);
  }

  void add_polygon(Row corners) {
    polygons.add(corners);
    is_reversed.push_back(standardize(std::span(polygons.values).last(corners.size())));
  }

  void add_sides(Row walk) {
    for_each_side(walk, [&](Index from, Index to) {
      if (from != to) lines.emplace_back(std::minmax(from, to));
    });
  }

  void add_walk(Row walk) {
    add_sides(walk);
    if (const Walk tight = tightened(walk); !tight.empty()) add_polygon(tight);
  }

  void end_solid(CellKind kind, Row corners, Index first_face) {
    solids.push_back({kind, first_face, polygons.size() - first_face});
    solid_corners.add(corners);
  }

  void add_standard_solid(CellKind kind, Row corners) {
    const Index first_face = polygons.size();
    for_each_solid_face(kind, corners, [&](Row face) { add_polygon(face); });
    end_solid(kind, corners, first_face);
  }

  void add_shell(const Shell& faces) {
    for (const CellKind kind : standard_solids) {
      if (const auto corners = as_standard_solid(kind, faces))
        return add_standard_solid(kind, *corners);
    }
    const Index first_face = polygons.size();
    for (const Walk& face : faces) add_polygon(face);
    if (!sum_of(faces).empty()) end_solid(CellKind::polyhedron, corners_of(faces), first_face);
  }

  void add_collapsed_solid(CellKind kind, Row corners) {
    Shell faces;
    for_each_solid_face(kind, corners, [&](Row face) {
      add_sides(face);
      if (Walk tight = tightened(face); !tight.empty()) faces.push_back(std::move(tight));
    });
    // Some solvers write a tetrahedron as 1 2 3 4 4 4 4 4, which no collapse of edges explains.
    Walk distinct;
    for (const Index corner : corners) {
      if (std::count(distinct.begin(), distinct.end(), corner) == 0) distinct.push_back(corner);
    }
    if (distinct.size() == 4 && !sum_of(faces).empty()) {
      return add_standard_solid(CellKind::tetrahedron,
                                as_standard_solid(CellKind::tetrahedron, faces).value_or(distinct));
    }
    add_shell(faces);
  }
};

}  // namespace lambda_at::detail
