#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/algebra/any_complex.hpp>
#include <lambda_at/base/detail/access.hpp>

namespace lambda_at {

/// A linear map between the chains of two complexes that keeps degrees and commutes with ∂.
///
/// It shares ownership of both and is cheap to copy. Applying it is as safe between threads as the
/// function that it was given.
template <CoefficientRing Ring = Integers>
class ChainMap {
 public:
  /// Gives the image of one cell.
  using OnCells = std::function<Chain<Ring>(int degree, Cell cell)>;

  /// Checks every cell of the source, and throws InputError naming one where the map does not keep
  /// the degree or does not commute with ∂.
  ChainMap(AnyComplex<Ring> source, AnyComplex<Ring> target, OnCells image)
      : ChainMap(detail::Access(), std::move(source), std::move(target), std::move(image)) {
    for (int q = 0; q <= source_.dimension(); ++q) {
      source_.for_each_cell(q, [&](Cell cell) {
        const auto unit = Chain<Ring>::of(q, cell, source_.ring());
        if (target_.boundary((*this)(unit)) == (*this)(source_.boundary(unit))) return;
        throw InputError("the map does not commute with the boundary on cell " +
                         to_string(source_.name(q, cell)));
      });
    }
  }

  /// From a matrix for each degree from 0, with a column for each cell of the source. A missing one
  /// is zero. Throws InputError for a wrong shape, and as the constructor does.
  static ChainMap from_matrices(const ChainComplex<Ring>& source, const ChainComplex<Ring>& target,
                                std::vector<SparseMatrix<Ring>> matrices) {
    detail::require_shapes("the map", matrices, source, target, 0);
    const auto shared = std::make_shared<std::vector<SparseMatrix<Ring>>>(std::move(matrices));
    return {source, target, [shared, ring = source.ring()](int degree, Cell cell) {
              const auto q = static_cast<std::size_t>(degree);
              return Chain<Ring>(
                  degree,
                  q < shared->size() ? detail::terms_of((*shared)[q], cell) : detail::Terms<Ring>(),
                  ring);
            }};
  }

  /// Where it starts.
  const AnyComplex<Ring>& source() const& { return source_; }
  /// Of a temporary, a copy.
  AnyComplex<Ring> source() const&& { return source(); }
  /// Where it ends.
  const AnyComplex<Ring>& target() const& { return target_; }
  /// Of a temporary, a copy.
  AnyComplex<Ring> target() const&& { return target(); }

  /// The image of a chain. Throws InputError for an unknown cell.
  Chain<Ring> operator()(const Chain<Ring>& chain) const {
    detail::Terms<Ring> terms;
    for (const auto& [cell, factor] : source_.checked(chain)) {
      const Chain<Ring> image = image_(chain.degree(), cell);
      if (image.degree() != chain.degree()) {
        throw InputError("the map changes the degree of cell " +
                         to_string(source_.name(chain.degree(), cell)));
      }
      for (const auto& term : image)
        terms.push_back({term.cell, source_.ring().multiply(factor, term.coefficient)});
    }
    return target_.checked({chain.degree(), std::move(terms), source_.ring()});
  }

  /// The first map, and then the second. Throws InputError unless the second starts from a complex
  /// like the one where the first ends.
  friend ChainMap compose(const ChainMap& first, const ChainMap& second) {
    if (!detail::look_alike(first.target_, second.source_)) {
      throw InputError("cannot compose: the second map does not start where the first ends");
    }
    return {detail::Access(), first.source_, second.target_,
            [first, second](int degree, Cell cell) {
              return second(first(Chain<Ring>::of(degree, cell, first.source_.ring())));
            }};
  }

 private:
  friend struct detail::Access;

  ChainMap(detail::Access, AnyComplex<Ring> source, AnyComplex<Ring> target, OnCells image)
      : source_(std::move(source)), target_(std::move(target)), image_(std::move(image)) {}

  AnyComplex<Ring> source_;
  AnyComplex<Ring> target_;
  OnCells image_;
};

}  // namespace lambda_at
