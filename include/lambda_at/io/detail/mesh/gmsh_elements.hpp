#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <utility>

#include <lambda_at/complex/cell_kind.hpp>

namespace lambda_at::detail {

struct GmshElement {
  CellKind kind;
  std::size_t node_count;  // The corners come first.
};

/// The flat solid between a quadrangle and the two triangles that cover it.
inline constexpr std::int64_t gmsh_trihedron = 140;

/// The element types of every order, by the numbers that Gmsh gives them.
inline std::map<std::int64_t, GmshElement> gmsh_elements() {
  std::map<std::int64_t, GmshElement> types{{15, {CellKind::point, 1}},
                                            {gmsh_trihedron, {CellKind::polyhedron, 4}}};
  using Types = std::initializer_list<std::int64_t>;
  // Each list is by order, from `order` up.
  const auto add = [&](CellKind kind, std::size_t order, Types numbers, auto node_count) {
    for (const std::int64_t number : numbers) types[number] = {kind, node_count(order++)};
  };
  using enum CellKind;
  add(line, 1, {1, 8, 26, 27, 28, 62, 63, 64, 65, 66}, [](auto p) { return p + 1; });
  add(triangle, 1, {2, 9, 21, 23, 25, 42, 43, 44, 45, 46},
      [](auto p) { return (p + 1) * (p + 2) / 2; });
  add(quadrangle, 1, {3, 10, 36, 37, 38, 47, 48, 49, 50, 51},
      [](auto p) { return (p + 1) * (p + 1); });
  add(tetrahedron, 1, {4, 11, 29, 30, 31, 71, 72, 73, 74, 75},
      [](auto p) { return (p + 1) * (p + 2) * (p + 3) / 6; });
  add(hexahedron, 1, {5, 12, 92, 93, 94, 95, 96, 97, 98},
      [](auto p) { return (p + 1) * (p + 1) * (p + 1); });
  add(prism, 1, {6, 13, 90, 91, 106, 107, 108, 109, 110},
      [](auto p) { return (p + 1) * (p + 1) * (p + 2) / 2; });
  add(pyramid, 1, {7, 14, 118, 119, 120, 121, 122, 123, 124},
      [](auto p) { return (p + 1) * (p + 2) * (2 * p + 3) / 6; });

  // Incomplete elements have further nodes on their edges only.
  const auto add_incomplete = [&](CellKind kind, std::size_t edges, std::size_t order,
                                  Types numbers) {
    add(kind, order, numbers, [&](auto p) { return corner_count(kind) + edges * (p - 1); });
  };
  add_incomplete(triangle, 3, 3, {20, 22, 24, 52, 53, 54, 55, 56});
  add_incomplete(quadrangle, 4, 2, {16, 39, 40, 41, 57, 58, 59, 60, 61});
  add_incomplete(tetrahedron, 6, 3, {137, 32, 33, 79, 80, 81, 82, 83});
  add_incomplete(hexahedron, 12, 2, {17, 99, 100, 101, 102, 103, 104, 105});
  add_incomplete(prism, 9, 2, {18, 111, 112, 113, 114, 115, 116, 117});
  add_incomplete(pyramid, 8, 2, {19, 125, 126, 127, 128, 129, 130, 131});
  return types;
}

}  // namespace lambda_at::detail
