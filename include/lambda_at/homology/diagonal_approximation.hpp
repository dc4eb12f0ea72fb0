#pragma once

#include <concepts>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/complex/detail/image/cube_splitter.hpp>
#include <lambda_at/complex/detail/mesh/polygon_splitter.hpp>
#include <lambda_at/complex/detail/simplicial/simplex_splitter.hpp>
#include <lambda_at/complex/pair.hpp>
#include <lambda_at/homology/detail/carrier_splitter.hpp>
#include <lambda_at/ring/zp.hpp>

namespace lambda_at {

namespace detail {

template <CellComplex Complex>
std::shared_ptr<const Splitter> splitter_of(const Complex& complex) {
  if constexpr (std::derived_from<Complex, SimplicialComplex>) {
    return std::make_shared<SimplexSplitter>(complex);
  } else if constexpr (std::derived_from<Complex, CubicalComplex>) {
    return std::make_shared<CubeSplitter>(complex);
  } else {
    if constexpr (std::derived_from<Complex, MeshComplex>) {
      if (complex.dimension() <= 2) return std::make_shared<PolygonSplitter>(complex);
    }
    return std::make_shared<CarrierSplitter<Complex>>(complex);
  }
}

template <CellComplex Complex>
std::shared_ptr<const Splitter> splitter_of(const ComplexPair<Complex>& pair) {
  return splitter_of(pair.whole());
}

inline std::shared_ptr<const Splitter> splitter_of(const ImageComplex& image) {
  return std::make_shared<ImageSplitter>(image);
}

}  // namespace detail

/// What has cup products: a CellComplex, a pair of them, or an image, but no bare ChainComplex.
template <class T>
concept SpaceWithProducts = requires(const T space) { detail::splitter_of(space); };

/// A chain map Δ from a space to its square, and so the products of chains and cochains over any
/// ring. CohomologyRing has those of classes.
///
/// Simplices have the diagonal of Alexander and Whitney, in the order of their labels, and cubes
/// have Serre's. A mesh or any other CellComplex gets one that is associative on classes only.
/// Unless it is a mesh of polygons, it must be regular: a product that meets a cell which touches
/// itself throws InputError. For a pair it is the diagonal of the whole, so relative and absolute
/// cochains can be mixed.
///
/// Each product costs about as much as the cells that it touches; but for images, the first may
/// build an index in linear time. It throws InputError for an unknown cell or for two rings. The
/// object shares ownership of the space, is cheap to copy, and may be used from several threads.
class DiagonalApproximation {
 public:
  /// The diagonal of a SpaceWithProducts. No work is done yet.
  template <class Complex>
  explicit DiagonalApproximation(const Complex& space) {
    static_assert(SpaceWithProducts<Complex>,
                  "a bare chain complex has no cup product: pass the complex that it came from");
    if constexpr (SpaceWithProducts<Complex>) splitter_ = detail::splitter_of(space);
  }

  /// The cup product of cochains: (u ∪ v)(c) = (u ⊗ v)(Δc). With p the degree of u,
  /// δ(u ∪ v) = δu ∪ v + (-1)^p u ∪ δv.
  template <CoefficientRing Ring>
  Chain<Ring> cup(const Chain<Ring>& u, const Chain<Ring>& v) const {
    require_own(u, v);
    return product(u, v, u.degree() + v.degree(), splitter_->splitting(u.degree(), v.degree()));
  }

  /// The cap product of a cochain and a chain: the chain on which each v is (u ∪ v)(c).
  template <CoefficientRing Ring>
  Chain<Ring> cap(const Chain<Ring>& u, const Chain<Ring>& c) const {
    require_own(u, c);
    const Ring& ring = u.ring();
    const int degree = c.degree() - u.degree();
    if (degree < 0 || u.is_zero()) return Chain<Ring>(degree, ring);
    const detail::SplitCell split_cell = splitter_->splitting(u.degree(), degree);
    std::vector<detail::Split> splits;
    detail::Terms<Ring> terms;
    for (const auto& [cell, value] : c) {
      splits.clear();
      split_cell(cell, splits);
      for (const detail::Split& split : splits) {
        if (const auto factor = on_front(u, split); !detail::is_zero(factor))
          terms.push_back({split.back, ring.multiply(factor, value)});
      }
    }
    return {degree, std::move(terms), ring};
  }

  /// Whether `square` may be called: whether the space is simplicial.
  bool has_squares() const { return simplices() != nullptr; }

  /// A cocycle in the Steenrod square Sq^k of the class of a cocycle. Throws InputError unless the
  /// space is simplicial, the ring is Z/2 and k ≥ 0.
  template <std::same_as<Zp> Ring>
  Chain<Ring> square(int k, const Chain<Ring>& u) const {
    require_own(u, u);
    if (!has_squares()) throw InputError("Steenrod squares need a simplicial complex");
    if (u.ring().modulus() != 2)
      throw InputError("Steenrod squares need the ring Z/2, not " + u.ring().name());
    int degree = 0;
    if (k < 0 || __builtin_add_overflow(u.degree(), k, &degree))
      throw InputError("there is no Steenrod square Sq^" + std::to_string(k));
    if (k > u.degree()) return Chain<Ring>(degree, u.ring());
    return product(u, u, degree, simplices()->squaring(u.degree(), k));
  }

 private:
  friend struct detail::Access;

  const detail::SimplexSplitter* simplices() const {
    return dynamic_cast<const detail::SimplexSplitter*>(splitter_.get());
  }

  template <class Ring>
  void require_own(const Chain<Ring>& a, const Chain<Ring>& b) const {
    if (!detail::same_ring(a.ring(), b.ring()))
      throw InputError("chains over different rings cannot be multiplied");
    for (const Chain<Ring>* chain : {&a, &b}) {
      for (const auto& term : *chain) {
        if (splitter_->contains(chain->degree(), term.cell)) continue;
        throw InputError("the complex has no cell " + std::to_string(term.cell) + " of degree " +
                         std::to_string(chain->degree()));
      }
    }
  }

  template <class Ring>
  static ElementOf<Ring> on_front(const Chain<Ring>& u, const detail::Split& split) {
    return u.ring().multiply(u.ring().from_integer(split.coefficient), u.coefficient(split.front));
  }

  /// u ⊗ v on the splits of each cell around the smaller of the two.
  template <class Ring>
  Chain<Ring> product(const Chain<Ring>& u, const Chain<Ring>& v, int degree,
                      const detail::SplitCell& split_cell) const {
    if (degree > splitter_->dimension()) return Chain<Ring>(degree, u.ring());
    const Chain<Ring>& smaller = u.size() < v.size() ? u : v;
    std::vector<Cell> support;
    for (const auto& term : smaller) support.push_back(term.cell);
    std::vector<detail::Split> splits;
    detail::Terms<Ring> terms;
    for (const Cell cell : splitter_->star(smaller.degree(), std::move(support), degree)) {
      splits.clear();
      split_cell(cell, splits);
      ElementOf<Ring> sum{};
      for (const detail::Split& split : splits)
        detail::add_product(u.ring(), sum, on_front(u, split), v.coefficient(split.back));
      if (!detail::is_zero(sum)) terms.push_back({cell, std::move(sum)});
    }
    return {degree, std::move(terms), u.ring()};
  }

  std::shared_ptr<const detail::Splitter> splitter_;
};

}  // namespace lambda_at
