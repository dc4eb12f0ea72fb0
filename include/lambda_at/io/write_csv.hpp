#pragma once

#include <algorithm>
#include <cmath>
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

inline Whereabouts whereabouts_of(const Chain<>& cycle, const Geometry& geometry) {
  const bool has_size = geometry.measure(cycle) > 0;
  Whereabouts place;
  for (const auto& term : cycle) {
    const std::vector<Corner> corners = geometry.corners(cycle.degree(), term.cell);
    const double mass = has_size ? geometry.measure(cycle.degree(), term.cell) : 1;
    for (const Corner& corner : corners) {
      place.add_mass(mass / static_cast<double>(corners.size()), corner.position);
      place.box.add(corner.position);
    }
  }
  return place;
}

/// Those of the component that each generator of degree 0 stands for.
inline std::vector<Whereabouts> components_of(const std::vector<Generator>& generators,
                                              const Geometry& geometry) {
  std::vector<Cell> vertices;
  for (const Generator& generator : generators) {
    if (generator.degree() != 0 || generator.cycle.size() == 0) continue;
    // In reduced homology, the vertex with -1 is the base point.
    const auto is_less = [](const auto& a, const auto& b) {
      return a.coefficient.sign() < b.coefficient.sign();
    };
    vertices.push_back(
        std::max_element(generator.cycle.begin(), generator.cycle.end(), is_less)->cell);
  }
  return vertices.empty() ? std::vector<Whereabouts>()
                          : Access::shapes(geometry).components_of(vertices);
}

/// The centre of mass, and the low and high corners of the box, each number after a comma.
inline std::string csv_place(const Whereabouts& place) {
  Point centre = place.centre();
  // What rounding leaves of a centre at 0.
  for (double& x : centre) x = std::abs(x) < 1e-12 * norm(place.box.extent()) ? 0 : x;
  std::string fields;
  for (const Point& point : {centre, place.box.low, place.box.high}) {
    for (const double x : point) fields += ',' + decimal(x, 12);
  }
  return fields;
}

}  // namespace detail

/// Writes a table with a row for each generator: its place in the list (from 1), name, degree,
/// order and number of cells; their length, area or volume; the size of its component; its centre
/// and bounding box; and the name of one cell. In degree 0 the centre and the box are those of the
/// whole component. What is not known stays empty, such as positions without a geometry. If the
/// geometry has a unit or a space, two more columns give them. The caller checks the stream.
inline void write_csv(std::ostream& out, const std::vector<Generator>& generators,
                      const std::optional<Geometry>& geometry = {}) {
  const bool has_notes = geometry && !detail::coordinate_notes(*geometry).empty();
  const std::string notes = has_notes ? ',' + detail::plain_word(geometry->unit()) + ',' +
                                            detail::plain_word(geometry->space())
                                      : "";
  const auto components =
      geometry ? detail::components_of(generators, *geometry) : std::vector<detail::Whereabouts>();
  auto component = components.begin();
  out << "generator,name,degree,order,cells,measure,component_size,"
         "centre_x,centre_y,centre_z,min_x,min_y,min_z,max_x,max_y,max_z,cell"
      << (has_notes ? ",unit,space\n" : "\n");
  std::size_t number = 0;
  for (const Generator& generator : generators) {
    const Chain<>& cycle = generator.cycle;
    const int q = generator.degree();
    const double measure = geometry ? geometry->measure(cycle) : static_cast<double>(cycle.size());
    const std::string place =
        !geometry || q < 0 || q > 3 || cycle.size() == 0
            ? std::string(9, ',')
            : detail::csv_place(q == 0 ? *component++ : detail::whereabouts_of(cycle, *geometry));
    out << std::to_string(++number) << ',' << generator.name() << ',' << std::to_string(q) << ','
        << generator.order.to_string() << ',' << std::to_string(cycle.size()) << ','
        << (q > 0 ? detail::decimal(measure, 12) : "") << ','
        << (generator.component_size ? std::to_string(*generator.component_size) : "") << place
        << ',' << detail::csv_field(generator.sample_cell) << notes << '\n';
  }
}

}  // namespace lambda_at
