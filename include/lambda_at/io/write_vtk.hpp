#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <unordered_map>
#include <vector>

#include <lambda_at/io/detail/draw/drawing.hpp>

namespace lambda_at {

namespace detail {

/// One integer for each cell.
class VtkField {
 public:
  explicit VtkField(const char* name) : name_(name) {}

  void add(const Integer& value) {
    if (!value.fits_int64())
      throw LimitError("the " + name_ + " " + value.to_string() + " is too large for a VTK file");
    is_wide_ |= abs(value) > INT32_MAX;
    values_ += value.to_string() + '\n';
    ++count_;
  }

  std::string text() const {
    return name_ + " 1 " + std::to_string(count_) + (is_wide_ ? " long\n" : " int\n") + values_;
  }

 private:
  std::string name_;
  std::string values_;
  std::size_t count_ = 0;
  bool is_wide_ = false;
};

}  // namespace detail

/// Writes the cells of the cycles as a legacy VTK file, for ParaView. Each has the cell data
/// `generator` (the place in the list, from 1), `degree`, `order` and `coefficient`. The title line
/// has the geometry's space and unit, as in `SPACE=RAS UNIT=mm`.
///
/// Before it writes, it throws InputError for a cell above degree 3 or a general polyhedron, and
/// LimitError for a number past 64 bits. The caller checks the stream.
inline void write_vtk(std::ostream& out, const std::vector<Generator>& generators,
                      const Geometry& geometry) {
  constexpr std::array<int, 9> type_of_kind{1, 3, 5, 9, 7, 10, 14, 13, 12};
  detail::Nodes nodes;
  for (const Generator& generator : generators) detail::add_nodes(nodes, generator.cycle, geometry);
  std::string points;
  std::unordered_map<std::uint64_t, std::size_t> places;
  for (const auto& [node, position] : nodes) {
    places.emplace(node, places.size());
    points += detail::decimals(position) + '\n';
  }

  std::string cells;
  std::string types;
  std::size_t cell_count = 0;
  std::size_t number_count = 0;
  std::array fields{detail::VtkField("generator"), detail::VtkField("degree"),
                    detail::VtkField("order"), detail::VtkField("coefficient")};
  for (std::size_t i = 0; i < generators.size(); ++i) {
    const int q = generators[i].degree();
    for (const auto& [cell, coefficient] : generators[i].cycle) {
      const CellKind kind = geometry.kind(q, cell);
      std::vector<Corner> corners = geometry.corners(q, cell);
      // The triangles of VTK's wedge run the other way.
      if (kind == CellKind::prism) std::rotate(corners.begin(), corners.begin() + 3, corners.end());
      cells += std::to_string(corners.size());
      for (const Corner& corner : corners) cells += ' ' + std::to_string(places[corner.node]);
      cells += '\n';
      types += std::to_string(type_of_kind[static_cast<std::size_t>(kind)]) + '\n';
      ++cell_count;
      number_count += 1 + corners.size();
      const std::array<Integer, 4> values{i + 1, q, generators[i].order, coefficient};
      for (std::size_t k = 0; k < fields.size(); ++k) fields[k].add(values[k]);
    }
  }

  const std::string count = std::to_string(cell_count);
  out << "# vtk DataFile Version 3.0\nHomology generators" << detail::coordinate_notes(geometry)
      << "\nASCII\nDATASET UNSTRUCTURED_GRID\n"
      << "POINTS " << std::to_string(nodes.size()) << " double\n"
      << points << "CELLS " << count << ' ' << std::to_string(number_count) << '\n'
      << cells << "CELL_TYPES " << count << '\n'
      << types << "CELL_DATA " << count << "\nFIELD FieldData 4\n";
  for (const detail::VtkField& field : fields) out << field.text();
}

}  // namespace lambda_at
