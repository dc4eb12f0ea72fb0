#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include <lambda_at/complex/cubical_complex.hpp>
#include <lambda_at/complex/detail/image/voxel_runs.hpp>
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
        is_table_(image.dimension() == 2 &&
                  (placement.steps.empty() ||
                   (placement.steps.size() == 2 && placement.steps[0] != Point{} &&
                    std::abs(placement.steps[0][0]) < std::abs(placement.steps[1][0])))) {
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
    placement_.marks.resize(axis_count);
    for (std::size_t axis = 0; axis < axis_count; ++axis) {
      const std::size_t count = placement_.marks[axis].size();
      is_uneven_ |= count > 0;
      if (count > 0 && (count < 3 || count != 2 * image.image().shape()[axis] + 1))
        throw InputError("axis " + std::to_string(axis) + " cannot have " + std::to_string(count) +
                         " marks");
    }
    for (CubeType type = 0; type < cells_.grid.type_count(); ++type)
      measures_.push_back(measure_of(type));
  }

  /// Across a periodic end, a cell keeps its size, so the two ends have nodes of their own.
  std::vector<Corner> corners(int degree, Cell cell) const override {
    return cube_corners(cube_of(degree, cell), [&](const Cube& vertex) {
      Corner corner{0, placement_.origin};
      for (std::size_t axis = 0; axis < vertex.size(); ++axis) {
        corner.node = corner.node * (image_.image().shape()[axis] + 1) +
                      static_cast<std::uint64_t>(vertex[axis] / 2);
        corner.position =
            moved(corner.position, mark(axis, vertex[axis] + first_mark()), placement_.steps[axis]);
      }
      ++corner.node;
      return corner;
    });
  }

  double measure(int degree, Cell cell) const override {
    double size = measures_[cells_.grid.type_of(cell)];
    if (!is_uneven_) return size;
    const Cube cube = cube_of(degree, cell);
    for (std::size_t axis = 0; axis < cube.size(); ++axis) {
      const std::int64_t middle = cube[axis] + first_mark();
      if (cube[axis] % 2 != 0) size *= std::abs(mark(axis, middle + 1) - mark(axis, middle - 1));
    }
    return size;
  }

  std::vector<Whereabouts> components_of(const std::vector<Cell>& vertices) const override {
    VoxelRuns runs(image_.image(), image_.topology());
    std::unordered_map<std::size_t, Whereabouts> places;
    std::vector<const Whereabouts*> wanted;
    for (const Cell vertex : vertices) wanted.push_back(&places[runs.piece_at(voxel_at(vertex))]);
    runs.for_each(
        [&](std::size_t piece, const Shape& first, std::size_t along, std::uint64_t length) {
          if (const auto found = places.find(piece); found != places.end())
            add_run(found->second, first, along, length);
        });
    std::vector<Whereabouts> result;
    for (const Whereabouts* place : wanted) result.push_back(*place);
    return result;
  }

  std::optional<std::array<Point, 2>> table_directions() const override {
    if (!is_table_) return std::nullopt;
    const auto direction = [](const Point& step) { return moved({}, 1 / norm(step), step); };
    return std::array{direction(placement_.steps[1]), direction(placement_.steps[0])};
  }

 private:
  Cube cube_of(int degree, Cell cell) const {
    Cube cube;
    for (const Label& label : image_.name(degree, cell)) cube.push_back(label.number());
    return cube;
  }

  /// The number of the mark at the doubled coordinate 0: a border, or else a centre.
  std::int64_t first_mark() const {
    return cells_.topology.connectivity == Connectivity::full ? 0 : 1;
  }

  /// In steps from the origin. An edge across a periodic end goes half a voxel past the last mark.
  double mark(std::size_t axis, std::int64_t number) const {
    const std::vector<double>& marks = placement_.marks[axis];
    if (marks.empty()) return static_cast<double>(number - 1) / 2;
    return number < std::ssize(marks) ? marks[static_cast<std::size_t>(number)]
                                      : 2 * marks.back() - marks[marks.size() - 2];
  }

  /// A foreground voxel that a vertex is, or is a corner of.
  Shape voxel_at(Cell vertex) const {
    const Cube cube = cube_of(0, vertex);
    const Shape& shape = image_.image().shape();
    const auto& wrapped = cells_.topology.periodic_axes;
    Shape index(shape.size());
    for (std::size_t below = 0;; ++below) {
      bool is_inside = true;
      for (std::size_t axis = 0; axis < shape.size(); ++axis) {
        index[axis] = static_cast<std::uint64_t>(cube[axis] / 2) - (below >> axis & 1);
        if (std::count(wrapped.begin(), wrapped.end(), axis) > 0)
          index[axis] = (index[axis] + shape[axis]) % shape[axis];
        is_inside &= index[axis] < shape[axis];
      }
      if (is_inside && image_.image().at(index)) return index;
    }
  }

  void add_run(Whereabouts& place, const Shape& first, std::size_t along,
               std::uint64_t length) const {
    Point centre = placement_.origin;
    Point reach{};
    double volume = 1;
    for (std::size_t axis = 0; axis < first.size(); ++axis) {
      const double low = mark(axis, static_cast<std::int64_t>(2 * first[axis]));
      const double high =
          mark(axis, static_cast<std::int64_t>(2 * (first[axis] + (axis == along ? length : 1))));
      centre = moved(centre, (low + high) / 2, placement_.steps[axis]);
      for (std::size_t i = 0; i < 3; ++i)
        reach[i] += std::abs((high - low) / 2 * placement_.steps[axis][i]);
      volume *= std::abs(high - low);
    }
    place.add_mass(volume, centre);
    place.box.add(moved(centre, -1, reach));
    place.box.add(moved(centre, 1, reach));
  }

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
  bool is_uneven_ = false;
  std::vector<double> measures_;
};

}  // namespace lambda_at::detail
