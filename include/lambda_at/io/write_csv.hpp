#pragma once

#include <cstddef>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include <lambda_at/io/detail/draw/drawing.hpp>

namespace lambda_at {

namespace detail {

/// A name starts with a bracket, so no spreadsheet takes it for a number, a date or a formula.
inline std::string csv_field(const CellName& name) {
  std::string field = "\"";
  for (const char c : to_string(name)) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

/// The centre of mass, and the low and high corners of the box, each number after a comma.
inline std::string csv_place(const Chain<>& cycle, const Geometry& geometry) {
  const double total = geometry.measure(cycle);
  Point centre{};
  Box box;
  for (const auto& term : cycle) {
    const std::vector<Corner> corners = geometry.corners(cycle.degree(), term.cell);
    const double share = total > 0 ? geometry.measure(cycle.degree(), term.cell) / total
                                   : 1 / static_cast<double>(cycle.size());
    for (const Corner& corner : corners) {
      centre = moved(centre, share / static_cast<double>(corners.size()), corner.position);
      box.add(corner.position);
    }
  }
  // What rounding leaves of a centre at 0.
  for (double& x : centre) x = std::abs(x) < 1e-12 * norm(box.extent()) ? 0 : x;
  std::string fields;
  for (const Point& point : {centre, box.low, box.high}) {
    for (const double x : point) fields += ',' + decimal(x, 12);
  }
  return fields;
}

}  // namespace detail

/// Writes a table with a row for each generator: its place in the list (from 1), name, degree,
/// order and number of cells; their length, area or volume; the size of its component; its centre
/// and bounding box; and the name of one cell. What is not known stays empty, such as positions
/// without a geometry. The caller checks the stream.
inline void write_csv(std::ostream& out, const std::vector<Generator>& generators,
                      const std::optional<Geometry>& geometry = {}) {
  out << "generator,name,degree,order,cells,measure,component_size,"
         "centre_x,centre_y,centre_z,min_x,min_y,min_z,max_x,max_y,max_z,cell\n";
  std::size_t number = 0;
  for (const Generator& generator : generators) {
    const Chain<>& cycle = generator.cycle;
    const int q = generator.degree();
    const double measure = geometry ? geometry->measure(cycle) : static_cast<double>(cycle.size());
    out << std::to_string(++number) << ',' << generator.name() << ',' << std::to_string(q) << ','
        << generator.order.to_string() << ',' << std::to_string(cycle.size()) << ','
        << (q > 0 ? detail::decimal(measure, 12) : "") << ','
        << (generator.component_size ? std::to_string(*generator.component_size) : "")
        << (geometry && q <= 3 ? detail::csv_place(cycle, *geometry) : std::string(9, ',')) << ','
        << detail::csv_field(generator.sample_cell) << '\n';
  }
}

}  // namespace lambda_at
