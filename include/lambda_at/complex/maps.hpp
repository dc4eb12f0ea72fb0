#pragma once

#include <algorithm>
#include <concepts>
#include <map>
#include <string>
#include <utility>

#include <lambda_at/algebra/chain_map.hpp>
#include <lambda_at/complex/image_complex.hpp>
#include <lambda_at/complex/pair.hpp>

namespace lambda_at {

namespace detail {

template <class Ring>
typename ChainMap<Ring>::OnCells by_name(const AnyComplex<Ring>& source,
                                         const AnyComplex<Ring>& target) {
  return [source, target](int degree, Cell cell) {
    const CellName name = source.name(degree, cell);
    if (!target.find(name))
      throw InputError("not a subcomplex: " + to_string(name) + " is not a cell of the complex");
    return target.chain(degree, {{name, target.ring().from_integer(1)}});
  };
}

/// For two plain images in one topology, the voxels tell whether one is a subcomplex.
inline bool is_checked_subimage(const ImageComplex& part, const ImageComplex& whole) {
  if (Access::cells(part).collapsed || part.image().shape() != whole.image().shape() ||
      part.topology().connectivity != whole.topology().connectivity ||
      part.topology().periodic_axes != whole.topology().periodic_axes) {
    return false;
  }
  aligned_subimage(whole.image(), part.image());
  return true;
}

}  // namespace detail

/// The map that takes each cell to the one of the same name: the inclusion of a subcomplex, or the
/// map from a complex to a pair. Throws InputError, naming a cell, if that is no chain map.
template <class Part, class Whole, CoefficientRing Ring = Integers>
ChainMap<Ring> inclusion(const Part& part, const Whole& whole, const Ring& ring = Ring()) {
  const AnyComplex<Ring> source = chains(part, ring);
  const AnyComplex<Ring> target = chains(whole, ring);
  if constexpr (std::same_as<Part, ImageComplex> && std::same_as<Whole, ImageComplex>) {
    if (detail::is_checked_subimage(part, whole))
      return detail::Access::make<ChainMap<Ring>>(source, target, detail::by_name(source, target));
  }
  return {source, target, detail::by_name(source, target)};
}

/// The chain map of a map on vertices, between simplicial complexes or pairs of them. Throws
/// InputError, naming the simplex, if a vertex has no image or an image is no simplex of the
/// target.
template <class From, class To, CoefficientRing Ring = Integers>
ChainMap<Ring> simplicial_map(const From& from, const To& to, std::map<Label, Label> on_vertices,
                              const Ring& ring = Ring()) {
  const AnyComplex<Ring> source = chains(from, ring);
  const AnyComplex<Ring> target = chains(to, ring);
  return {
      source, target,
      [source, target, images = std::make_shared<std::map<Label, Label>>(std::move(on_vertices))](
          int degree, Cell cell) {
        const CellName simplex = source.name(degree, cell);
        CellName image;
        for (const Label& vertex : simplex) {
          const auto found = images->find(vertex);
          if (found == images->end())
            throw InputError("vertex " + vertex.to_string() + " has no image");
          if (std::find(image.begin(), image.end(), found->second) == image.end())
            image.push_back(found->second);
        }
        if (!target.find(image)) {
          throw InputError("the map is not simplicial: it takes " + to_string(simplex) + " to " +
                           to_string(image) + ", which is not a simplex of the target");
        }
        if (image.size() < simplex.size()) return Chain<Ring>(degree, target.ring());
        return target.chain(degree, {{image, target.ring().from_integer(1)}});
      }};
}

}  // namespace lambda_at
