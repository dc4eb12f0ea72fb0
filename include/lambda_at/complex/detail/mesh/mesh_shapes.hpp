#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include <lambda_at/complex/detail/shapes.hpp>
#include <lambda_at/complex/mesh_complex.hpp>

namespace lambda_at::detail {

class MeshShapes final : public StoredShapes<MeshComplex> {
 public:
  explicit MeshShapes(const MeshComplex& cells) : StoredShapes(cells) {
    NodeNumber least = 1;
    for (Index node = 0; node < cells.mesh().node_count(); ++node)
      least = std::min(least, cells.mesh().node_number(node));
    node_shift_ = 1 - static_cast<std::uint64_t>(least);
  }

  CellKind kind(int degree, Cell cell) const override { return complex().kind(degree, cell); }

  std::vector<Corner> corners(int degree, Cell cell) const override {
    std::vector<Corner> result;
    for (const Cell vertex : complex().vertices(degree, cell)) {
      result.push_back({static_cast<std::uint64_t>(complex().node_number(vertex)) + node_shift_,
                        complex().position(vertex)});
    }
    return result;
  }

  double measure(int degree, Cell cell) const override {
    if (degree == 0) return 1;
    if (degree == 2) return norm(normal(cell));
    const Point& first = first_corner(degree, cell);
    if (degree == 1)
      return norm(difference(complex().position(complex().vertices(1, cell)[1]), first));
    double volume = 0;
    complex().for_each_face(3, cell, [&](Cell face, int sign) {
      volume += sign * dot(normal(face), difference(first_corner(2, face), first)) / 3;
    });
    return std::abs(volume);
  }

 private:
  const Point& first_corner(int degree, Cell cell) const {
    return complex().position(complex().vertices(degree, cell)[0]);
  }
  Point normal(Cell polygon) const {
    return area_vector(complex().vertices(2, polygon),
                       [&](Cell vertex) { return complex().position(vertex); });
  }

  std::uint64_t node_shift_ = 0;
};

}  // namespace lambda_at::detail
