#pragma once

#include <memory>
#include <string>
#include <vector>

#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/complex/detail/image/cube_shapes.hpp>
#include <lambda_at/complex/detail/mesh/mesh_shapes.hpp>

namespace lambda_at {

/// Where the cells of a complex lie: what lengths are measured with, and pictures are drawn from.
///
/// It shares ownership of the complex, is cheap to copy, and may be used from several threads at
/// once. Cells are given by their numbers, and must exist.
class Geometry {
 public:
  /// An image. With no steps in the placement, voxel (i, j, k) is a unit cube around (i, j, k).
  /// An axis that is not in space is projected away, and a step along it has length 1. Throws
  /// InputError if the placement has steps, but not one for each axis, or marks that do not fit.
  explicit Geometry(const ImageComplex& image, const ImagePlacement& placement = {})
      : shapes_(std::make_shared<detail::ImageShapes>(image, placement)),
        unit_(placement.unit),
        space_(placement.space) {}

  /// Cubes, at half their doubled coordinates. Axes past the third are projected away.
  explicit Geometry(const CubicalComplex& cubes)
      : shapes_(std::make_shared<detail::CubicalShapes>(cubes)) {}

  /// A mesh, by the positions of its nodes.
  explicit Geometry(const MeshComplex& mesh)
      : shapes_(std::make_shared<detail::MeshShapes>(mesh)) {}

  /// The unit of length, as in ImagePlacement. Empty if it is not known.
  std::string unit() const { return unit_; }
  /// Which way the axes point in the patient, as in ImagePlacement. Empty if it is not known.
  std::string space() const { return space_; }

  /// The shape of a cell. Throws InputError above degree 3.
  CellKind kind(int degree, Cell cell) const { return shapes_->kind(drawable(degree), cell); }

  /// The corners of a cell, in the order of its kind, which gives its orientation. Throws
  /// InputError above degree 3.
  std::vector<Corner> corners(int degree, Cell cell) const {
    return shapes_->corners(drawable(degree), cell);
  }

  /// The length, area or volume of a cell; 1 for a vertex.
  double measure(int degree, Cell cell) const { return shapes_->measure(degree, cell); }

  /// The same for the cells of a chain together. Each counts once, whatever its coefficient.
  template <CoefficientRing Ring>
  double measure(const Chain<Ring>& chain) const {
    double sum = 0;
    for (const auto& term : chain) sum += measure(chain.degree(), term.cell);
    return sum;
  }

 private:
  friend struct detail::Access;

  static int drawable(int degree) {
    if (degree <= 3) return degree;
    throw InputError("a cell of degree " + std::to_string(degree) + " cannot be drawn");
  }

  std::shared_ptr<const detail::Shapes> shapes_;
  std::string unit_;
  std::string space_;
};

}  // namespace lambda_at
