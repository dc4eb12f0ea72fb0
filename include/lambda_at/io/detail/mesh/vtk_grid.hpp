#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/mesh/vtk_arrays.hpp>

namespace lambda_at::detail {

/// The points of a structured dataset along three axes, of which the first runs fastest.
struct VtkGrid {
  std::array<std::uint64_t, 3> extents{};
  Point first_index{};  // Of the first point, counted from the origin.
  bool has_extents = false;
  Point origin{};
  Point spacing{1, 1, 1};
  std::array<Point, 3> direction{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};  // Its columns are the axes.
  std::array<std::vector<double>, 3> coordinates;  // Only a rectilinear grid has them.
  std::vector<bool> hidden_points;
  std::vector<bool> hidden_cells;

  /// False if the keyword is not about a grid.
  bool read(const std::string& keyword, VtkArrays& file) {
    MeshFields& in = file.in;
    const auto text_point = [&] {
      return Point{in.text_real("a coordinate"), in.text_real("a coordinate"),
                   in.text_real("a coordinate")};
    };
    if (keyword == "dimensions" || keyword == "extent") {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::int64_t first =
            keyword == "extent" ? in.text.number<std::int32_t>("an index") : 1;
        first_index[axis] = keyword == "extent" ? static_cast<double>(first) : 0;
        extents[axis] = static_cast<std::uint64_t>(
            std::max<std::int64_t>(0, 1 - first + in.text.number<std::int32_t>("an extent")));
      }
      in.product(in.product(extents[0], extents[1]), extents[2]);
      has_extents = true;
    } else if (keyword == "origin") {
      origin = text_point();
    } else if (keyword == "spacing" || keyword == "aspect_ratio") {
      spacing = text_point();
    } else if (keyword == "direction") {
      for (Point& row : direction) row = text_point();
    } else if (keyword == "x_coordinates" || keyword == "y_coordinates" ||
               keyword == "z_coordinates") {
      auto& axis = coordinates[static_cast<std::size_t>(keyword[0] - 'x')];
      const std::uint64_t count = in.text_count("the number of coordinates");
      const FieldType field = file.start_values();
      in.require(count, 1, field.size, "coordinates");
      for (axis.clear(); axis.size() < count;) axis.push_back(in.real(field, "a coordinate"));
      file.skip_metadata(1);
    } else if (keyword == "blanking") {
      const std::uint64_t count = in.text_count("the number of points");
      for (const std::int64_t is_visible : file.integers(count, file.start_values(), "BLANKING"))
        hidden_points.push_back(is_visible == 0);
    } else {
      return false;
    }
    return true;
  }

  /// False if the array is not the one that hides points or cells.
  bool read_ghosts(const VtkArray& array, VtkArrays& file) {
    if (array.name != "vtkGhostType" || array.components != 1) return false;
    const std::int64_t hidden_flag = array.is_on_cells ? 32 : 2;
    const FieldType field = file.field_of(array.type);
    for (std::uint64_t i = 0; i < array.tuples; ++i) {
      const std::int64_t flags = array.is_colour && !file.in.is_binary()
                                     ? std::llround(255 * file.in.text_real(array.name))
                                     : file.in.integer(field, array.name);
      (array.is_on_cells ? hidden_cells : hidden_points).push_back((flags & hidden_flag) != 0);
    }
    file.skip_metadata(1);
    return true;
  }

  std::uint64_t point_count() const { return extents[0] * extents[1] * extents[2]; }

  void add_points(Mesh& mesh) const {
    for (std::uint64_t point = 0; point < point_count(); ++point) {
      Point position{};
      for (std::uint64_t axis = 0, rest = point; axis < 3; rest /= extents[axis++]) {
        const std::uint64_t k = rest % extents[axis];
        position[axis] =
            coordinates[axis].empty()
                ? origin[axis] + (first_index[axis] + static_cast<double>(k)) * spacing[axis]
                : coordinates[axis][k];
      }
      mesh.add_node(static_cast<NodeNumber>(point), position);
    }
  }

  /// An axis of one point adds no dimension.
  void add_cells(Mesh& mesh) const {
    std::vector<std::uint64_t> offsets{0};
    for (std::uint64_t axis = 0, stride = 1; axis < 3; stride *= extents[axis++]) {
      for (std::size_t k = 0, n = offsets.size(); extents[axis] > 1 && k < n; ++k)
        offsets.push_back(offsets[n == 2 ? 1 - k : k] + stride);
    }
    const std::array kinds{CellKind::point, CellKind::line, CellKind::quadrangle,
                           CellKind::hexahedron};
    const CellKind kind = kinds[static_cast<std::size_t>(std::countr_zero(offsets.size()))];
    const auto is_set = [](const std::vector<bool>& flags, std::uint64_t k) {
      return k < flags.size() && flags[k];
    };
    std::vector<NodeNumber> corners;
    for (std::uint64_t point = 0, cell = 0; point < point_count(); ++point) {
      if (!starts_a_cell(point)) continue;
      bool is_hidden = is_set(hidden_cells, cell++);
      corners.clear();
      for (const std::uint64_t offset : offsets) {
        is_hidden |= is_set(hidden_points, point + offset);
        corners.push_back(static_cast<NodeNumber>(point + offset));
      }
      if (!is_hidden) mesh.add_element(kind, corners);
    }
  }

 private:
  bool starts_a_cell(std::uint64_t point) const {
    for (const std::uint64_t extent : extents) {
      if (extent > 1 && point % extent == extent - 1) return false;
      point /= extent;
    }
    return true;
  }
};

}  // namespace lambda_at::detail
