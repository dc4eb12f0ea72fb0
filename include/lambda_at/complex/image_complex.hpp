#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include <lambda_at/algebra/detail/stored_copy.hpp>
#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/complex/cell_complex.hpp>
#include <lambda_at/complex/detail/image/image_cells.hpp>

namespace lambda_at {

/// The cubical complex of a binary image, or a pair of them. It computes boundaries from the voxels
/// and never builds a matrix.
///
/// Cells are named, and signed, as in CubicalComplex, in the axis order of the image. Voxel (i, j)
/// is [2i + 1, 2j + 1] with full connectivity, and the vertex [2i, 2j] with face connectivity. On a
/// periodic axis of extent n, the coordinate 2n is written 0. Cell numbers are not consecutive.
///
/// It never changes, so it is cheap to copy and safe to share between threads.
class ImageComplex {
 public:
  /// A BinaryImage converts, with full connectivity. Throws InputError for a periodic axis that the
  /// image lacks, and LimitError past 16 axes.
  // NOLINTNEXTLINE(google-explicit-constructor)
  ImageComplex(const BinaryImage& image, const ImageTopology& topology = {})
      : ImageComplex(
            detail::Access(),
            detail::ImageCells{topology, {image, detail::rule_for(topology.connectivity)}}) {}

  /// The voxels; for a pair, those of the whole.
  const BinaryImage& image() const& { return cells_->whole.image; }
  /// Of a temporary, a copy.
  BinaryImage image() const&& { return image(); }
  /// The connectivity and the periodic axes.
  const ImageTopology& topology() const& { return cells_->topology; }
  /// Of a temporary, a copy.
  ImageTopology topology() const&& { return topology(); }
  /// The number of axes.
  int dimension() const { return static_cast<int>(cells_->grid.axis_count()); }

  /// The doubled coordinates of a cell.
  CellName name(int /*degree*/, Cell cell) const { return cells_->grid.name(cell); }

  /// The cell with these doubled coordinates, if the image has it.
  std::optional<OrientedCell> find(const CellName& name) const {
    const auto cube = cells_->grid.find(name);
    if (!cube || cells_->presence(*cube) == detail::Presence::absent) return std::nullopt;
    return OrientedCell{cube->degree(), cells_->grid.number(*cube)};
  }

 private:
  friend struct detail::Access;

  ImageComplex(detail::Access, detail::ImageCells cells)
      : cells_(std::make_shared<detail::ImageCells>(std::move(cells))) {}

  std::shared_ptr<const detail::ImageCells> cells_;
};

namespace detail {

template <class Ring>
class ImageChains final : public ComplexInterface<Ring> {
 public:
  ImageChains(ImageComplex image, Ring ring) : image_(std::move(image)), ring_(std::move(ring)) {}

  const Ring& ring() const override { return ring_; }
  int dimension() const override { return image_.dimension(); }
  std::uint64_t size(int degree) const override { return cells().size(degree); }
  Presence presence(int degree, Cell cell) const override {
    const GridCell cube = cells().grid.cell(cell);
    return cube.degree() == degree && cells().grid.is_valid(cube) ? cells().presence(cube)
                                                                  : Presence::absent;
  }
  void for_each_cell(int degree, const std::function<void(Cell)>& visit) const override {
    cells().for_each_cell(degree, visit);
  }
  Chain<Ring> boundary(const Chain<Ring>& chain) const override {
    return image_differential(cells(), chain, false);
  }
  Chain<Ring> coboundary(const Chain<Ring>& cochain) const override {
    return image_differential(cells(), cochain, true);
  }
  CellName name(int degree, Cell cell) const override { return image_.name(degree, cell); }
  std::optional<OrientedCell> find(const CellName& name) const override {
    return image_.find(name);
  }
  bool is_relative() const override {
    return cells().collapsed && size(0) != ImageCells{cells().topology, cells().whole}.size(0);
  }

 private:
  const ImageCells& cells() const { return Access::cells(image_); }

  ImageComplex image_;
  Ring ring_;
};

inline void require_absolute(const ImageComplex& image) {
  if (Access::cells(image).collapsed) throw InputError("the image is a pair already");
}

/// The voxels of a subimage, stored as those of the whole are.
inline BinaryImage aligned_subimage(const BinaryImage& whole, BinaryImage part) {
  if (part.shape() != whole.shape()) {
    throw InputError("not a subimage: its shape is " + to_string(part.shape()) + ", not " +
                     to_string(whole.shape()));
  }
  if (Access::axis_order(part) != Access::axis_order(whole)) {
    part = Access::make<BinaryImage>(whole, [&](const Shape& index) { return part.at(index); });
  }
  for (std::size_t i = 0; i < Access::bits(part).words.size(); ++i) {
    const Word extra = Access::bits(part).words[i] & ~Access::bits(whole).words[i];
    if (extra == 0) continue;
    CellName index(whole.shape().size(), 0);
    std::uint64_t place = 64 * i + static_cast<unsigned>(std::countr_zero(extra));
    for (const std::size_t axis : Access::axis_order(whole)) {
      index[axis] = place % whole.shape()[axis];
      place /= whole.shape()[axis];
    }
    throw InputError("not a subimage: voxel " + to_string(index) + " is foreground in it alone");
  }
  return part;
}

}  // namespace detail

/// The pair of an image and a subimage, in the same topology. Throws InputError, naming a voxel or
/// the shapes, if it is no subimage.
inline ImageComplex relative(const ImageComplex& whole, const BinaryImage& subimage) {
  detail::require_absolute(whole);
  const detail::Region& region = detail::Access::cells(whole).whole;
  return detail::Access::make<ImageComplex>(detail::ImageCells{
      whole.topology(), region,
      detail::Region{detail::aligned_subimage(whole.image(), subimage), region.rule}});
}

/// The pair of an image and its boundary: the faces of exactly one cube that has extent along every
/// axis, with all their faces.
inline ImageComplex relative_to_boundary(const ImageComplex& whole) {
  using namespace detail;
  require_absolute(whole);
  const ImageCells& cells = detail::Access::cells(whole);
  BinaryImage top_cubes = whole.image();
  if (cells.whole.rule == Rule::vertices) {
    top_cubes = Access::make<BinaryImage>(top_cubes, [&](const Shape& index) {
      GridCell cube{{}, cells.grid.type_count() - 1};
      for (std::size_t a = 0; a < index.size(); ++a) cube.corner[a] = index[cells.grid[a].user] + 1;
      return cells.has(cube);
    });
  }
  return Access::make<ImageComplex>(ImageCells{cells.topology, cells.whole,
                                               Region{top_cubes, Rule::closure},
                                               Region{top_cubes, Rule::interior}});
}

/// The chains of an image over a ring.
template <CoefficientRing Ring>
AnyComplex<Ring> chains(const ImageComplex& image, const Ring& ring) {
  return detail::Access::make<AnyComplex<Ring>>(
      std::make_shared<detail::ImageChains<Ring>>(image, ring));
}

/// The boundary matrices of an image, or of the quotient if it is a pair. Cells keep their names
/// and their order, and count from 0. It takes hundreds of bytes a voxel, and homology needs none
/// of it. Throws LimitError from 2^32 - 1 cells of a degree on.
template <CoefficientRing Ring>
ChainComplex<Ring> chain_complex(const ImageComplex& image, const Ring& ring,
                                 const Execution& execution = {}) {
  return detail::stored_copy(chains(image, ring), execution);
}

}  // namespace lambda_at
