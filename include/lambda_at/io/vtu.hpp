#pragma once

// Opt-in: needs pugixml and zlib, through the CMake target LambdaAT::xml.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/mesh/vtk_cells.hpp>
#include <lambda_at/io/detail/mesh/vtk_xml.hpp>

namespace lambda_at {

namespace detail {

class VtuReader {
 public:
  VtuReader(Input input, const ReadLimits& limits) : file_(std::move(input), limits) {}

  Mesh read() {
    const bool is_grid = file_.type() == "UnstructuredGrid";
    if (!is_grid && file_.type() != "PolyData")
      file_.refuse(file_.root(), "type", "UnstructuredGrid or PolyData");
    for (const pugi::xml_node piece : file_.dataset().children("Piece")) {
      read_points(piece);
      if (is_grid) {
        read_cells(piece);
        continue;
      }
      read_poly_cells(piece, "Verts", vtk_vertices);
      read_poly_cells(piece, "Lines", vtk_polyline);
      read_poly_cells(piece, "Polys", vtk_polygon);
      read_poly_cells(piece, "Strips", vtk_strip);
    }
    return std::move(mesh_);
  }

 private:
  using Numbers = std::vector<std::int64_t>;

  /// Lists, one after the other, and where each ends.
  struct Lists {
    Numbers ends;
    Numbers items;

    Numbers operator[](std::size_t k) const {
      return {items.begin() + (k == 0 ? 0 : ends[k - 1]), items.begin() + ends[k]};
    }
  };

  /// An attribute that may be left out only if its element has no data either.
  std::uint64_t count_of(pugi::xml_node piece, const char* attribute, const char* element) const {
    if (!piece.attribute(attribute) && !piece.child(element).child("DataArray")) return 0;
    return file_.numbers<std::uint32_t>(piece, attribute, 1)[0];
  }

  void read_points(pugi::xml_node piece) {
    first_point_ = mesh_.node_count();
    const std::uint64_t count = count_of(piece, "NumberOfPoints", "Points");
    if (count == 0) return;
    const pugi::xml_node array = file_.child(file_.child(piece, "Points"), "DataArray");
    const std::uint64_t axes = file_.count(array, "NumberOfComponents", 3);
    if (axes != 2 && axes != 3) file_.refuse(array, "NumberOfComponents", "3");
    const std::vector<double> x = file_.values<double>(array, axes * count);
    for (std::size_t k = 0; k < x.size(); k += axes)
      mesh_.add_node(mesh_.node_count(), {x[k], x[k + 1], axes == 3 ? x[k + 2] : 0});
  }

  static pugi::xml_node find_array(pugi::xml_node parent, const char* name) {
    return parent.find_child_by_attribute("DataArray", "Name", name);
  }

  Numbers numbers(pugi::xml_node parent, const char* name, std::uint64_t count) const {
    if (!find_array(parent, name)) file_.fail(parent, "expected the array " + detail::quoted(name));
    return file_.values<std::int64_t>(find_array(parent, name), count);
  }

  /// Where lists may be absent, an end of -1 stands for none.
  Lists lists(pugi::xml_node parent, const char* ends, const char* items, std::uint64_t count,
              bool may_be_absent = false) const {
    Lists result{numbers(parent, ends, count), {}};
    std::int64_t last = 0;
    for (std::int64_t& end : result.ends) {
      if (may_be_absent && end == -1) end = last;
      if (end < last)
        file_.fail(parent, "the array " + detail::quoted(ends) + " does not rise from 0");
      last = end;
    }
    result.items = numbers(parent, items, static_cast<std::uint64_t>(last));
    return result;
  }

  void read_poly_cells(pugi::xml_node piece, const std::string& element, VtkCellType type) {
    const std::uint64_t count = file_.count(piece, ("NumberOf" + element).c_str(), 0);
    if (count == 0) return;
    const pugi::xml_node cells = file_.child(piece, element);
    const Lists points = lists(cells, "offsets", "connectivity", count);
    for (std::size_t k = 0; k < count; ++k) add_cell(cells, k, type, points[k]);
  }

  void read_cells(pugi::xml_node piece) {
    const std::uint64_t count = count_of(piece, "NumberOfCells", "Cells");
    if (count == 0) return;
    const pugi::xml_node cells = file_.child(piece, "Cells");
    const Lists points = lists(cells, "offsets", "connectivity", count);
    const Numbers types = numbers(cells, "types", count);
    const bool has_polyhedra = std::count(types.begin(), types.end(), vtk_polyhedron) > 0;
    const Lists shells = has_polyhedra ? read_shells(cells, count) : Lists{};
    for (std::size_t k = 0; k < count; ++k)
      add_cell(cells, k, types[k], types[k] == vtk_polyhedron ? shells[k] : points[k]);
  }

  /// For each polyhedron the count of its faces, and then each as a count and its points. Newer
  /// files list the faces apart.
  Lists read_shells(pugi::xml_node cells, std::uint64_t count) const {
    if (find_array(cells, "faces")) return lists(cells, "faceoffsets", "faces", count, true);
    const Lists faces_of = lists(cells, "polyhedron_offsets", "polyhedron_to_faces", count);
    std::int64_t last_face = -1;
    for (const std::int64_t face : faces_of.items) {
      if (face < 0 || face >= ssize(faces_of.items))
        file_.fail(cells, "a polyhedron has an unknown face");
      last_face = std::max(last_face, face);
    }
    const Lists faces = lists(cells, "face_offsets", "face_connectivity",
                              static_cast<std::uint64_t>(last_face + 1));
    std::vector<int> uses(faces.ends.size());
    Lists shells;
    for (std::size_t k = 0; k < count; ++k) {
      shells.items.push_back(ssize(faces_of[k]));
      for (const std::int64_t face : faces_of[k]) {
        if (++uses[static_cast<std::size_t>(face)] > 2)
          file_.fail(cells, "a face is in three polyhedra");
        const Numbers points = faces[static_cast<std::size_t>(face)];
        shells.items.push_back(ssize(points));
        shells.items.insert(shells.items.end(), points.begin(), points.end());
      }
      shells.ends.push_back(ssize(shells.items));
    }
    return shells;
  }

  void add_cell(pugi::xml_node cells, std::size_t cell, std::int64_t type, Numbers points) {
    const auto fail = [&](const std::string& cause) {
      file_.fail(cells, "cell " + std::to_string(cell) + ": " + cause);
    };
    // Each piece counts its own points from 0.
    std::int64_t until_count = 0;
    for (std::size_t k = type == vtk_polyhedron ? 1 : 0; k < points.size(); ++k) {
      if (type == vtk_polyhedron && until_count-- <= 0) {
        until_count = std::max<std::int64_t>(points[k], 0);
      } else if (points[k] < 0 || points[k] >= mesh_.node_count() - first_point_) {
        fail("there is no point " + std::to_string(points[k]));
      } else {
        points[k] += first_point_;
      }
    }
    try {
      add_vtk_cell(mesh_, type, points);
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  VtkXmlFile file_;
  Mesh mesh_;
  NodeNumber first_point_ = 0;
};

}  // namespace detail

/// Reads an unstructured grid (.vtu) or polydata (.vtp) in VTK's XML: text, base64 or appended, and
/// plain or compressed with zlib. Cells count as for `read_vtk`, and data on them change nothing.
/// Points count from 0, on through all the pieces; equal coordinates do not merge them.
///
/// Throws InputError, with the offset or the array, for a file that is damaged or cut off, or a
/// cell with an unknown point; and LimitError past the limits.
inline Mesh read_vtu(Input input, const ReadLimits& limits = {}) {
  return detail::VtuReader(std::move(input), limits).read();
}

}  // namespace lambda_at
