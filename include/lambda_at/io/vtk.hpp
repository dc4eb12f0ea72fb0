#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/mesh/vtk_cells.hpp>
#include <lambda_at/io/detail/mesh/vtk_grid.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at {

namespace detail {

class VtkReader {
 public:
  VtkReader(Input& input, const ReadLimits& limits) : file_(input), limits_(limits) {}

  Mesh read() {
    const std::string& dataset = file_.dataset;
    const bool is_grid = dataset.starts_with("structured_") || dataset == "rectilinear_grid";
    if (!is_grid && dataset != "unstructured_grid" && dataset != "polydata")
      in_.unexpected(dataset, "an unstructured, structured or rectilinear grid, or POLYDATA");
    while (!in_.text.at_end() && !file_.at_attributes()) read_section(is_grid);

    if (cells_) in_.fail("the file is cut off: expected CELL_TYPES");
    if (!is_grid && !has_cells_ && in_.text.at_end())
      in_.fail("the file is cut off, or is a cloud of points: expected a list of cells");
    file_.read_attributes([&](const VtkArray& array) {
      if (!is_grid || !grid_.read_ghosts(array, file_)) file_.skip(array);
      return true;
    });
    if (is_grid) add_grid();
    return std::move(mesh_);
  }

 private:
  /// Cell k has the points from offsets[k] to offsets[k + 1].
  struct Cells {
    std::vector<std::int64_t> offsets;
    std::vector<NodeNumber> points;
    std::uint64_t size() const { return offsets.empty() ? 0 : offsets.size() - 1; }
  };

  void read_section(bool is_grid) {
    const std::string keyword = in_.keyword("a keyword");
    const std::int64_t type = keyword == "vertices"          ? vtk_vertices
                              : keyword == "lines"           ? vtk_polyline
                              : keyword == "polygons"        ? vtk_polygon
                              : keyword == "triangle_strips" ? vtk_strip
                                                             : vtk_empty;
    if (keyword == "field") {
      file_.skip_field();
    } else if (keyword == "points") {
      read_points();
    } else if (keyword == "cells" && !is_grid) {
      cells_ = read_cells();
    } else if (keyword == "cell_types" && cells_) {
      read_cell_types(*std::exchange(cells_, std::nullopt));
    } else if (type != vtk_empty && !is_grid) {
      const Cells cells = read_cells();
      for (std::uint64_t cell = 0; cell < cells.size(); ++cell) add_cell(cells, cell, type);
    } else if (!is_grid || !grid_.read(keyword, file_)) {
      in_.unexpected(keyword, "a keyword of the dataset " + detail::quoted(file_.dataset));
    }
  }

  void read_points() {
    const std::uint64_t count = in_.text_count("the number of points");
    const FieldType field = file_.start_values();
    in_.require(count, 3, 3 * std::uint64_t{field.size}, "points");
    for (std::uint64_t point = 0; point < count; ++point) {
      const Point position = in_.point(field, "a coordinate");
      in_.located([&] { mesh_.add_node(static_cast<NodeNumber>(point), position); });
    }
    file_.skip_metadata(3);
  }

  Cells read_cells() {
    has_cells_ = true;
    const std::uint64_t count = in_.text_count("the number of cells");
    const std::uint64_t size = in_.text_count("the size of the list of cells");
    in_.start_data();
    return file_.at_keyword("offsets") ? read_offsets(count, size) : read_counted(count, size);
  }

  Cells read_offsets(std::uint64_t count, std::uint64_t size) {
    Cells cells;
    in_.expect("OFFSETS");
    cells.offsets = file_.integers(count, file_.start_values(), "OFFSETS");
    in_.expect("CONNECTIVITY");
    cells.points = file_.integers(size, file_.start_values(), "CONNECTIVITY");
    if (count > 0 && (cells.offsets.front() != 0 || cells.offsets.back() != ssize(cells.points) ||
                      !std::is_sorted(cells.offsets.begin(), cells.offsets.end())))
      in_.fail("the OFFSETS do not rise from 0 to " + std::to_string(size));
    return cells;
  }

  Cells read_counted(std::uint64_t count, std::uint64_t size) {
    in_.require(size, 1, 4, "numbers of cells");
    Cells cells{{0}, {}};
    while (cells.size() < count) {
      for (auto left = in_.count(int32_field, "the size of a cell"); left > 0; --left)
        cells.points.push_back(in_.integer(int32_field, "a point of a cell"));
      cells.offsets.push_back(ssize(cells.points));
    }
    if (count + cells.points.size() != size) {
      in_.fail("expected " + std::to_string(size) + " numbers in the list of cells, found " +
               std::to_string(count + cells.points.size()));
    }
    return cells;
  }

  void read_cell_types(const Cells& cells) {
    const std::uint64_t count = in_.text_count("the number of cells");
    if (count != cells.size())
      in_.fail("there are " + std::to_string(cells.size()) + " CELLS, but " +
               std::to_string(count) + " CELL_TYPES");
    in_.start_data();
    for (std::uint64_t cell = 0; cell < count; ++cell)
      add_cell(cells, cell, in_.integer(int32_field, "the type of a cell"));
    file_.skip_metadata(1);
  }

  void add_cell(const Cells& cells, std::uint64_t cell, std::int64_t type) {
    points_.assign(cells.points.begin() + cells.offsets[cell],
                   cells.points.begin() + cells.offsets[cell + 1]);
    try {
      add_vtk_cell(mesh_, type, points_);
    } catch (const InputError& error) {
      in_.fail("cell " + std::to_string(cell) + ": " + error.what());
    }
  }

  void add_grid() {
    if (!grid_.has_extents) in_.fail("the file is cut off: expected DIMENSIONS");
    const auto require = [&](std::uint64_t found, std::uint64_t wanted, const std::string& what) {
      if (found == wanted) return;
      in_.fail("expected " + std::to_string(wanted) + " " + what + " for the DIMENSIONS, found " +
               std::to_string(found));
    };
    if (file_.dataset == "structured_grid") {
      require(mesh_.node_count(), grid_.point_count(), "POINTS");
    } else {
      require(mesh_.node_count(), 0, "POINTS");
      for (std::size_t axis = 0; axis < 3; ++axis) {
        require(grid_.coordinates[axis].size(),
                file_.dataset == "rectilinear_grid" ? grid_.extents[axis] : 0,
                static_cast<char>('X' + axis) + std::string("_COORDINATES"));
      }
      limit_grid();
      grid_.add_points(mesh_);
    }
    grid_.add_cells(mesh_);
  }

  /// A few numbers can stand for any number of points, as compressed data can.
  void limit_grid() const {
    constexpr std::uint64_t bytes_in_use_per_point = 4096;
    if (grid_.point_count() <= limits_.max_expanded_bytes / bytes_in_use_per_point) return;
    throw LimitError(in_.text.input().name() + ": a grid of " +
                     std::to_string(grid_.point_count()) + " points expands past the limit of " +
                     std::to_string(limits_.max_expanded_bytes) +
                     " bytes; `max_expanded_bytes` raises it");
  }

  VtkArrays file_;
  MeshFields& in_ = file_.in;
  ReadLimits limits_;
  Mesh mesh_;
  VtkGrid grid_;
  std::optional<Cells> cells_;  // Until their types come.
  bool has_cells_ = false;
  std::vector<NodeNumber> points_;
};

}  // namespace detail

/// Whether the input starts as a legacy VTK file does. It consumes nothing.
inline bool is_vtk(Input& input) {
  const auto lines = detail::opening_lines(input, 1, {.punctuation = "#"});
  return !lines.empty() && lines[0].size() > 2 && lines[0][1] == "vtk" && lines[0][2] == "datafile";
}

/// Reads a legacy VTK file (.vtk) of any version up to 5.1, text or binary: UNSTRUCTURED_GRID,
/// POLYDATA, STRUCTURED_GRID, RECTILINEAR_GRID or STRUCTURED_POINTS.
///
/// Points count from 0, and equal coordinates do not merge them. All linear cells are read,
/// polyhedra too, but no convex point sets. Quadratic, cubic, Lagrange and Bézier cells count by
/// their corners. A polyline is its lines. A strip is its triangles, less those that repeat a
/// point. A structured dataset is its cells, less the blanked ones. Other data on points and cells
/// change nothing; `read_vtk_image` takes those of STRUCTURED_POINTS for an image.
///
/// Throws InputError, with the line or offset, for a file that is damaged or cut off, or a cell
/// with an unknown point. Throws LimitError if a grid that does not list its points has more than
/// one for each 4096 of `max_expanded_bytes`.
inline Mesh read_vtk(Input input, const ReadLimits& limits = {}) {
  return detail::VtkReader(input, limits).read();
}

}  // namespace lambda_at
