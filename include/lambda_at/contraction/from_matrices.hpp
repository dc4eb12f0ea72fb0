#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/contraction/contraction.hpp>

namespace lambda_at {

/// f, g and φ written out, each as a matrix for every degree from 0. A missing matrix is zero.
template <CoefficientRing Ring = Integers>
struct ContractionMatrices {
  std::vector<SparseMatrix<Ring>> f;    ///< A column for each cell of the source.
  std::vector<SparseMatrix<Ring>> g;    ///< A column for each cell of the target.
  std::vector<SparseMatrix<Ring>> phi;  ///< A column for each cell of the source.
};

namespace detail {

template <class Ring>
class MatrixStage final : public Stage<Ring> {
 public:
  explicit MatrixStage(ContractionMatrices<Ring> maps) : maps_(maps), transposes_(std::move(maps)) {
    for (auto* map : {&transposes_.f, &transposes_.g, &transposes_.phi}) {
      for (auto& matrix : *map) matrix = matrix.transposed();
    }
  }

  Chain<Ring> down(const Chain<Ring>& chain, Side side) const override {
    return apply(side == Side::chains ? maps_.f : transposes_.g, chain, chain.degree());
  }
  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    return apply(side == Side::chains ? maps_.g : transposes_.f, chain, chain.degree());
  }
  Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const override {
    return apply(side == Side::chains ? maps_.phi : transposes_.phi, chain,
                 homotopy_degree(chain.degree(), side));
  }

 private:
  static Chain<Ring> apply(const std::vector<SparseMatrix<Ring>>& map, const Chain<Ring>& chain,
                           int degree) {
    const auto lower = static_cast<std::size_t>(std::min(degree, chain.degree()));
    return lower < map.size() ? multiply(map[lower], chain.terms(), degree)
                              : Chain<Ring>(degree, chain.ring());
  }

  ContractionMatrices<Ring> maps_;
  ContractionMatrices<Ring> transposes_;
};

}  // namespace detail

/// A contraction given by hand. Throws InputError for a wrong shape or λ = 0. The identities are
/// not checked: that is what `verify` is for.
template <CoefficientRing Ring>
LambdaChainContraction<Ring> contraction_from_matrices(const ChainComplex<Ring>& source,
                                                       const ChainComplex<Ring>& target,
                                                       ContractionMatrices<Ring> maps,
                                                       ElementOf<Ring> lambda) {
  detail::canonicalize(source.ring(), lambda);
  if (detail::is_zero(lambda)) throw InputError("λ cannot be 0");
  if (!detail::same_ring(source.ring(), target.ring())) {
    throw InputError("the source and the target are over different rings");
  }
  detail::require_shapes("f", maps.f, source, target, 0);
  detail::require_shapes("g", maps.g, target, source, 0);
  detail::require_shapes("φ", maps.phi, source, source, 1);
  return detail::contraction_of<Ring>(
      source,
      {std::make_shared<detail::MatrixStage<Ring>>(std::move(maps)), target, std::move(lambda)});
}

}  // namespace lambda_at
