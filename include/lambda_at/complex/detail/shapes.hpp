#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include <lambda_at/algebra/cell.hpp>
#include <lambda_at/complex/cell_kind.hpp>
#include <lambda_at/complex/corner.hpp>
#include <lambda_at/complex/detail/points.hpp>

namespace lambda_at::detail {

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
  /// Whether it is a flat array with no placement, whose first axis people expect to run down.
  virtual bool is_table() const { return false; }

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
