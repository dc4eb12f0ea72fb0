#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <lambda_at/complex/cubical_complex.hpp>
#include <lambda_at/complex/detail/shapes.hpp>
#include <lambda_at/complex/image_complex.hpp>

namespace lambda_at::detail {

/// The corners of a cube of degree 3 or less: around its first two odd axes, then the same one
/// step along the third. `corner_at` takes doubled coordinates.
template <class CornerAt>
std::vector<Corner> cube_corners(const Cube& cube, CornerAt corner_at) {
  std::vector<std::size_t> odd;
  for (std::size_t axis = 0; axis < cube.size(); ++axis) {
    if (cube[axis] % 2 != 0) odd.push_back(axis);
  }
  std::vector<Corner> corners;
  Cube vertex = cube;
  for (unsigned i = 0; i < 1U << odd.size(); ++i) {
    const unsigned upper = i ^ (i >> 1 & 1);
    for (std::size_t k = 0; k < odd.size(); ++k)
      vertex[odd[k]] = cube[odd[k]] + ((upper >> k & 1) != 0 ? 1 : -1);
    corners.push_back(corner_at(vertex));
  }
  return corners;
}

class CubicalShapes final : public StoredShapes<CubicalComplex> {
 public:
  explicit CubicalShapes(const CubicalComplex& cubes) : StoredShapes(cubes) {}

  std::vector<Corner> corners(int degree, Cell cell) const override {
    const auto cube = complex().coordinates(degree, cell);
    return cube_corners({cube.begin(), cube.end()}, [&](const Cube& vertex) {
      Corner corner{complex().find({vertex.begin(), vertex.end()}).value().cell + 1};
      for (std::size_t axis = 0; axis < vertex.size() && axis < 3; ++axis)
        corner.position[axis] = static_cast<double>(vertex[axis]) / 2;
      return corner;
    });
  }
  double measure(int, Cell) const override { return 1; }
};

class ImageShapes final : public Shapes {
 public:
  ImageShapes(const ImageComplex& image, const ImagePlacement& placement)
      : image_(image),
        cells_{image.topology(), Access::cells(image).whole},
        placement_(placement),
        is_table_(placement.steps.empty() && image.dimension() == 2) {
    const std::size_t axis_count = cells_.grid.axis_count();
    if (placement_.steps.empty()) {
      placement_.steps.resize(axis_count);
      for (std::size_t axis = 0; axis < axis_count && axis < 3; ++axis)
        placement_.steps[axis][axis] = 1;
    }
    if (placement_.steps.size() != axis_count) {
      throw InputError("an image with " + std::to_string(axis_count) +
                       " axes cannot be placed by " + std::to_string(placement_.steps.size()) +
                       " steps");
    }
    for (CubeType type = 0; type < cells_.grid.type_count(); ++type)
      measures_.push_back(measure_of(type));
  }

  /// Across a periodic end, a cell keeps its size, so the two ends have nodes of their own.
  std::vector<Corner> corners(int degree, Cell cell) const override {
    Cube cube;
    for (const Label& label : image_.name(degree, cell)) cube.push_back(label.number());
    const std::int64_t first_centre = cells_.topology.connectivity == Connectivity::full ? 1 : 0;
    return cube_corners(cube, [&](const Cube& vertex) {
      Corner corner{0, placement_.origin};
      for (std::size_t axis = 0; axis < vertex.size(); ++axis) {
        corner.node = corner.node * (image_.image().shape()[axis] + 1) +
                      static_cast<std::uint64_t>(vertex[axis] / 2);
        corner.position =
            moved(corner.position, static_cast<double>(vertex[axis] - first_centre) / 2,
                  placement_.steps[axis]);
      }
      ++corner.node;
      return corner;
    });
  }
  double measure(int, Cell cell) const override { return measures_[cells_.grid.type_of(cell)]; }
  bool is_table() const override { return is_table_; }

 private:
  double measure_of(CubeType type) const {
    std::vector<Point> sides;
    for (std::size_t a = 0; a < cells_.grid.axis_count(); ++a) {
      const Point& step = placement_.steps[cells_.grid[a].user];
      if (spans(type, a) && step != Point{}) sides.push_back(step);
    }
    if (sides.size() < 2) return sides.empty() ? 1 : norm(sides[0]);
    const Point base = cross(sides[0], sides[1]);
    return sides.size() == 2 ? norm(base) : std::abs(dot(base, sides[2]));
  }

  bool is_projected() const override { return image_.dimension() > 3; }
  Cell number_bound(int) const override { return cells_.grid.number_bound(); }
  void for_each_cell(int degree, const Visit& visit) const override {
    cells_.for_each_cell(degree, visit);
  }
  void for_each_face_above(int degree, const Visit& visit) const override {
    cells_.for_each_cell(degree + 1, [&](Cell cell) {
      cells_.grid.for_each_face(cell, [&](Cell face, int) { visit(face); });
    });
  }

  ImageComplex image_;
  ImageCells cells_;  // Of the whole, if the image is a pair.
  ImagePlacement placement_;
  bool is_table_;
  std::vector<double> measures_;
};

}  // namespace lambda_at::detail
