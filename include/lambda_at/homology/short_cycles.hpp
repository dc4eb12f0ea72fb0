#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/homology/detail/short/shortener.hpp>

namespace lambda_at {

/// Choices for `short_cycles`.
struct ShortCycleOptions {
  /// As in HomologyOptions. A generator of degree 0 is then a vertex less one of the largest
  /// component.
  bool reduced = false;
  /// Shorten this degree only, and leave the others as `homology` has them.
  std::optional<int> degree{};
  /// What cells are measured with; it must be made from the same space. Without one, a mesh is
  /// measured by its nodes, and in any other space each cell counts 1.
  std::optional<Geometry> geometry{};
  /// Threads, progress and cancelling.
  Execution execution{};
};

/// The rings that `short_cycles` works over: Z, in any representation, and Z/p.
template <class Ring>
concept ShortCycleRing = IntegerRing<Ring> || std::same_as<Ring, Zp>;

/// A Homology whose basis is made of small cycles. Witnesses, cocycles, coordinates and all other
/// answers refer to that basis.
///
/// Components, free loops and cavities come largest first. Torsion and the generators of other
/// degrees keep the classes and the order that `homology` gives them.
template <ShortCycleRing Ring = Integers>
class ShortCycles : public Homology<Ring> {
 public:
  /// The length, area or volume of a generator's cycle, with each of its cells counted once.
  double measure(int degree, std::uint64_t index) const {
    return detail::CellView<Ring>{this->complex(), nullptr, geometry_}.measure(
        this->cycle(degree, index));
  }

  /// For each free generator of degree 0, the voxels of its component; or its vertices, if the
  /// space is no image. Empty if degree 0 was left out, or if the edges do not make a graph.
  const std::vector<std::uint64_t>& component_sizes() const& { return *component_sizes_; }
  /// Of a temporary, a copy.
  std::vector<std::uint64_t> component_sizes() const&& { return component_sizes(); }

 private:
  friend struct detail::Access;

  ShortCycles(detail::Access, Homology<Ring> homology, std::optional<Geometry> geometry,
              std::vector<std::uint64_t> component_sizes)
      : Homology<Ring>(std::move(homology)),
        geometry_(std::move(geometry)),
        component_sizes_(std::make_shared<std::vector<std::uint64_t>>(std::move(component_sizes))) {
  }

  std::optional<Geometry> geometry_;
  std::shared_ptr<const std::vector<std::uint64_t>> component_sizes_;
};

namespace detail {

template <class Ring>
ShortCycles<Ring> shortened(const Homology<Ring>& homology, const ImageCells* image,
                            const ShortCycleOptions& options) {
  const CellView<Ring> view{homology.complex(), image, options.geometry};
  Shortener<Ring> shortener(homology, view, options.execution);
  for (int q = 0; q <= homology.dimension(); ++q) {
    if (options.degree.value_or(q) == q) shortener.shorten(q);
  }
  auto basis = Access::make<Homology<Ring>>(shortener.finish(), Access::has_base_point(homology));
  return Access::make<ShortCycles<Ring>>(std::move(basis), options.geometry,
                                         std::move(shortener.component_sizes));
}

}  // namespace detail

/// The homology of a space with a proved basis of small cycles: a vertex of each component, loops
/// that hug the holes, and the wall of each cavity. Other cycles are shrunk by local moves.
///
/// On images and meshes it takes about linear time, and some 60 bytes for each edge. Throws
/// LimitError for 2^31 edges or more.
template <Space Complex, ShortCycleRing Ring>
ShortCycles<Ring> short_cycles(const Complex& space, const Ring& ring,
                               ShortCycleOptions options = {}) {
  const detail::ImageCells* image = nullptr;
  if constexpr (std::same_as<Complex, ImageComplex>) image = &detail::Access::cells(space);
  if (!options.geometry) {
    if constexpr (std::same_as<Complex, MeshComplex>) options.geometry.emplace(space);
    if constexpr (std::same_as<Complex, ComplexPair<MeshComplex>>)
      options.geometry.emplace(space.whole());
  }
  return detail::shortened(homology(space, ring, {options.reduced, options.execution}), image,
                           options);
}

/// The same for an image with full connectivity.
template <ShortCycleRing Ring>
ShortCycles<Ring> short_cycles(const BinaryImage& image, const Ring& ring,
                               const ShortCycleOptions& options = {}) {
  return short_cycles(ImageComplex(image), ring, options);
}

/// The same over the default ring.
template <Space Complex>
auto short_cycles(const Complex& space, const ShortCycleOptions& options = {}) {
  return short_cycles(space, default_ring(space), options);
}

}  // namespace lambda_at
