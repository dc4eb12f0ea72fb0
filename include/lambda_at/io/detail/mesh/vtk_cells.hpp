#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/mesh/gmsh_elements.hpp>
#include <lambda_at/io/detail/mesh/mesh_fields.hpp>

namespace lambda_at::detail {

/// The types of VTK's cells that need more than their leading corners, by its own numbers.
enum VtkCellType : std::int64_t {  // NOLINT(performance-enum-size)
  vtk_empty = 0,
  vtk_vertices = 2,
  vtk_polyline = 4,
  vtk_strip = 6,
  vtk_polygon = 7,
  vtk_pixel = 8,
  vtk_voxel = 11,
  vtk_pentagonal_prism = 15,
  vtk_hexagonal_prism = 16,
  vtk_quadratic_polygon = 36,
  vtk_polyhedron = 42,
};

/// The kind of a type that starts with its corners, or polyhedron for any other. The first type in
/// each list is the linear one.
inline CellKind vtk_kind(std::int64_t type, bool& is_linear) {
  using enum CellKind;
  static const std::array<std::pair<CellKind, std::vector<std::int64_t>>, 8> table{
      {{tetrahedron, {10, 24, 71, 78}},
       {triangle, {5, 22, 34, 69, 76}},
       {hexahedron, {12, 25, 29, 33, 72, 79}},
       {quadrangle, {9, 23, 28, 30, 70, 77}},
       {prism, {13, 26, 31, 32, 73, 80}},
       {pyramid, {14, 27, 37, 74, 81}},
       {line, {3, 21, 35, 68, 75}},
       {point, {1}}}};
  for (const auto& [kind, types] : table) {
    is_linear = type == types[0];
    if (std::find(types.begin(), types.end(), type) != types.end()) return kind;
  }
  return polyhedron;
}

/// Gmsh writes all the nodes of an element under the linear type if VTK has no other for it.
inline bool is_gmsh_element(CellKind kind, std::size_t node_count) {
  static const auto types = gmsh_elements();
  return std::any_of(types.begin(), types.end(), [&](const auto& type) {
    return type.second.kind == kind && type.second.node_count == node_count;
  });
}

inline void require_vtk_points(std::int64_t type, std::size_t given, std::size_t wanted) {
  if (given == wanted) return;
  throw InputError("a cell of type " + std::to_string(type) + " needs " + std::to_string(wanted) +
                   " points, not " + std::to_string(given));
}

inline void add_vtk_prism(Mesh& mesh, const std::vector<NodeNumber>& points) {
  const std::size_t n = points.size() / 2;
  const auto half = static_cast<std::ptrdiff_t>(n);
  std::vector<std::vector<NodeNumber>> faces{{points.begin() + half, points.end()},
                                             {points.begin(), points.begin() + half}};
  for (std::size_t k = 0; k < n; ++k)
    faces.push_back({points[k], points[(k + 1) % n], points[n + (k + 1) % n], points[n + k]});
  mesh.add_polyhedron(faces);
}

/// The numbers are a count of faces, and then each face as a count and its points.
inline void add_vtk_polyhedron(Mesh& mesh, const std::vector<std::int64_t>& numbers) {
  std::vector<std::vector<NodeNumber>> faces;
  for (auto next = numbers.begin() + (numbers.empty() ? 0 : 1); next != numbers.end();
       next += *next + 1) {
    if (*next < 0 || *next >= numbers.end() - next)
      throw InputError("a face of the polyhedron has more points than the cell");
    faces.emplace_back(next + 1, next + 1 + *next);
  }
  if (numbers.empty() || numbers[0] != ssize(faces))
    throw InputError("the polyhedron does not have the number of faces that it says");
  mesh.add_polyhedron(faces);
}

/// Adds a cell of any type. The points are used as scratch.
inline void add_vtk_cell(Mesh& mesh, std::int64_t type, std::vector<NodeNumber>& points) {
  switch (type) {
    case vtk_empty:
      return;
    case vtk_vertices:
      for (const NodeNumber point : points) mesh.add_element(CellKind::point, {point});
      return;
    case vtk_polyline:
      return add_polyline(mesh, points);
    case vtk_strip:
      return add_strip(mesh, points);
    case vtk_quadratic_polygon:
      points.resize(points.size() / 2);
      return add_face(mesh, points);
    case vtk_polygon:
      return add_face(mesh, points);
    case vtk_pixel:
    case vtk_voxel:
      require_vtk_points(type, points.size(), type == vtk_pixel ? 4 : 8);
      for (std::size_t k = 2; k < points.size(); k += 4) std::swap(points[k], points[k + 1]);
      mesh.add_element(type == vtk_pixel ? CellKind::quadrangle : CellKind::hexahedron, points);
      return;
    case vtk_pentagonal_prism:
    case vtk_hexagonal_prism:
      require_vtk_points(type, points.size(), type == vtk_pentagonal_prism ? 10 : 12);
      return add_vtk_prism(mesh, points);
    case vtk_polyhedron:
      return add_vtk_polyhedron(mesh, points);
    default:
      break;
  }
  bool is_linear = false;
  const CellKind kind = vtk_kind(type, is_linear);
  if (kind == CellKind::polyhedron)
    throw InputError("cells of type " + std::to_string(type) + " cannot be read");
  if (points.size() < corner_count(kind) || (is_linear && !is_gmsh_element(kind, points.size())))
    require_vtk_points(type, points.size(), corner_count(kind));
  drop_inner_nodes(mesh, kind, points);
  // The base of VTK's wedge faces outwards.
  for (std::size_t k = 1; kind == CellKind::prism && k < 6; k += 3)
    std::swap(points[k], points[k + 1]);
  mesh.add_element(kind, points);
}

}  // namespace lambda_at::detail
