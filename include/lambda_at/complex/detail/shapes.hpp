#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include <lambda_at/algebra/cell.hpp>
#include <lambda_at/base/detail/disjoint_sets.hpp>
#include <lambda_at/complex/cell_kind.hpp>
#include <lambda_at/complex/corner.hpp>
#include <lambda_at/complex/detail/points.hpp>

namespace lambda_at::detail {

/// The centre of mass and the box of some parts.
struct Whereabouts {
  Box box{};
  Point moment{};
  double mass = 0;

  void add_mass(double part, const Point& at) {
    mass += part;
    moment = moved(moment, part, at);
  }
  Point centre() const { return mass > 0 ? moved({}, 1 / mass, moment) : box.low; }
};

/// What Geometry asks of each kind of complex.
class Shapes {
 public:
  using Visit = std::function<void(Cell)>;

  virtual ~Shapes() = default;
  /// Unless it is overridden, that of a cube.
  virtual CellKind kind(int degree, Cell) const {
    if (degree < 2) return degree == 0 ? CellKind::point : CellKind::line;
    return degree == 2 ? CellKind::quadrangle : CellKind::hexahedron;
  }
  virtual std::vector<Corner> corners(int degree, Cell cell) const = 0;
  virtual double measure(int degree, Cell cell) const = 0;
  /// For each of the vertices, those of its component: of its voxels, or else of its vertices.
  virtual std::vector<Whereabouts> components_of(const std::vector<Cell>& vertices) const = 0;
  /// If it is a table of rows and columns, the directions that people expect to run right and down.
  virtual std::optional<std::array<Point, 2>> table_directions() const { return std::nullopt; }

  /// The cells of a degree up to 2 that can be seen: those with no coface, and the polygons that
  /// have a solid on one side only.
  std::vector<Cell> exposed(int degree) const {
    std::vector<bool> once(number_bound(degree));
    std::vector<bool> twice(degree == 2 ? once.size() : 0);
    for_each_face_above(degree, [&](Cell face) {
      if (degree == 2) twice[face] = once[face];
      once[face] = true;
    });
    const std::vector<bool>& hidden = degree == 2 ? twice : once;
    std::vector<Cell> cells;
    for_each_cell(degree, [&](Cell cell) {
      if (!hidden[cell] || (degree == 2 && is_projected())) cells.push_back(cell);
    });
    return cells;
  }

 private:
  /// Whether it has more dimensions than space, so that solids need not hide their faces.
  virtual bool is_projected() const = 0;
  virtual Cell number_bound(int degree) const = 0;
  virtual void for_each_cell(int degree, const Visit& visit) const = 0;
  /// Each face of each cell of the next degree.
  virtual void for_each_face_above(int degree, const Visit& visit) const = 0;
};

/// The part of Shapes that is the same for every CellComplex.
template <class Complex>
class StoredShapes : public Shapes {
 public:
  std::vector<Whereabouts> components_of(const std::vector<Cell>& vertices) const final {
    DisjointSets components(complex_.size(0));
    for (Cell edge = 0; edge < complex_.size(1); ++edge) {
      std::optional<Cell> first;
      complex_.for_each_face(1, edge, [&](Cell end, int) {
        if (!first) first = end;
        components.join(*first, end);
      });
    }
    std::map<std::size_t, Whereabouts> places;
    for (Cell vertex = 0; vertex < complex_.size(0); ++vertex) {
      Whereabouts& place = places[components.least_with(vertex)];
      const Point position = corners(0, vertex)[0].position;
      place.add_mass(1, position);
      place.box.add(position);
    }
    std::vector<Whereabouts> result;
    for (const Cell vertex : vertices) result.push_back(places[components.least_with(vertex)]);
    return result;
  }

 protected:
  explicit StoredShapes(const Complex& complex) : complex_(complex) {}
  const Complex& complex() const { return complex_; }

 private:
  bool is_projected() const final { return complex_.dimension() > 3; }
  Cell number_bound(int degree) const final { return complex_.size(degree); }
  void for_each_cell(int degree, const Visit& visit) const final {
    for (Cell cell = 0; cell < complex_.size(degree); ++cell) visit(cell);
  }
  void for_each_face_above(int degree, const Visit& visit) const final {
    for (Cell cell = 0; cell < complex_.size(degree + 1); ++cell)
      complex_.for_each_face(degree + 1, cell, [&](Cell face, int) { visit(face); });
  }

  Complex complex_;
};

}  // namespace lambda_at::detail
