#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/contraction/contraction.hpp>
#include <lambda_at/homology/detail/diagonal_basis.hpp>

namespace lambda_at::detail {

/// The classes of cycles, or of cocycles, read off a contraction to a diagonal complex. The words
/// are those of homology. On the other side every map is transposed.
template <class Ring>
class Classes {
 public:
  Classes(LambdaChainContraction<Ring> maps, Side side) : maps_(std::move(maps)), side_(side) {
    auto bases = std::make_shared<std::vector<DiagonalBasis<Ring>>>();
    const auto differential = [&](int q) -> const SparseMatrix<Ring>& {
      const ChainComplex<Ring>& small = maps_.target();
      return on_chains() ? small.boundary_matrix(q) : small.coboundary_matrix(q);
    };
    // The empty cell is not in the target, and stands for itself.
    const std::uint64_t empty_cells = maps_.source().size(-1);
    bases->push_back({{empty_cells, 0, ring()}, {0, empty_cells, ring()}});
    // The last one is empty, and stands for every other degree.
    for (int q = 0; q <= maps_.target().dimension() + 1; ++q)
      bases->push_back({differential(homotopy_degree(q, side)), differential(q)});
    bases_ = std::move(bases);
  }

  const LambdaChainContraction<Ring>& maps() const { return maps_; }

  const DiagonalBasis<Ring>& basis(int degree) const {
    return (*bases_)[std::min(static_cast<std::size_t>(degree) + 1, bases_->size() - 1)];
  }

  /// The same, after a check that it has this generator.
  const DiagonalBasis<Ring>& basis(int degree, std::uint64_t index) const {
    basis(degree).require(degree, index);
    return basis(degree);
  }

  std::vector<Group<Ring>> groups() const {
    std::vector<Group<Ring>> result;
    for (int q = 0; q <= maps_.source().dimension(); ++q) result.push_back(basis(q).group());
    return result;
  }

  Chain<Ring> generator(int degree, std::uint64_t index) const {
    basis(degree).require(degree, index);
    return Chain<Ring>::of(degree, index, ring());
  }

  Chain<Ring> cycle(int degree, std::uint64_t index) const {
    return up(unit(degree, index), on_chains());
  }

  Chain<Ring> witness(int degree, std::uint64_t index) const {
    const int next = homotopy_degree(degree, side_);
    const auto* torsion = basis(degree, index).torsion(index);
    if (torsion == nullptr) return Chain<Ring>(next, ring());
    return up(torsion->unit * Chain<Ring>::of(next, torsion->witness, ring()), on_chains());
  }

  /// What reads off one coordinate of a cycle.
  Chain<Ring> dual(int degree, std::uint64_t index) const {
    Chain<Ring> chain = up(unit(degree, index), !on_chains());
    if (basis(degree).torsion(index) == nullptr) return chain;
    auto terms = std::move(chain).terms();
    for (auto& term : terms) term.coefficient = basis(degree).reduced(index, term.coefficient);
    return {degree, std::move(terms), ring()};
  }

  Chain<Ring> differential(const Chain<Ring>& chain) const {
    return on_chains() ? maps_.source().boundary(chain) : maps_.source().coboundary(chain);
  }

  const Chain<Ring>& require_cycle(const Chain<Ring>& chain) const {
    const Chain<Ring> image = differential(chain);
    if (image.is_zero()) return chain;
    const auto& [cell, value] = *image.begin();
    throw InputError((on_chains() ? "the chain is not a cycle: its boundary"
                                  : "the cochain is not a cocycle: its coboundary") +
                     (" has coefficient " + ring().to_string(value)) + " on " +
                     to_string(maps_.source().name(image.degree(), cell)));
  }

  /// The caller vouches for the cycle.
  Chain<Ring> coordinates(const Chain<Ring>& cycle) const {
    return basis(cycle.degree()).coordinates(down(cycle));
  }

  Chain<Ring> representative(const Chain<Ring>& coordinates) const {
    return up(basis(coordinates.degree()).cycle(coordinates), on_chains());
  }

  /// The caller vouches for the cycle.
  std::optional<Chain<Ring>> bounding_chain(const Chain<Ring>& cycle) const {
    auto witnesses = basis(cycle.degree()).witnesses(down(cycle));
    if (!witnesses) return std::nullopt;
    return (on_chains() ? maps_.phi(cycle) : maps_.phi_transposed(cycle)) +
           up({homotopy_degree(cycle.degree(), side_), std::move(*witnesses), ring()}, on_chains());
  }

 private:
  const Ring& ring() const { return maps_.ring(); }
  bool on_chains() const { return side_ == Side::chains; }

  Chain<Ring> unit(int degree, std::uint64_t index) const {
    return Chain<Ring>::of(degree, basis(degree, index).cell(index), ring());
  }
  Chain<Ring> down(const Chain<Ring>& chain) const {
    if (chain.degree() < 0) return maps_.source().checked(chain);
    return on_chains() ? maps_.f(chain) : maps_.g_transposed(chain);
  }
  Chain<Ring> up(const Chain<Ring>& chain, bool as_chain) const {
    if (chain.degree() < 0) return maps_.source().checked(chain);
    return as_chain ? maps_.g(chain) : maps_.f_transposed(chain);
  }

  LambdaChainContraction<Ring> maps_;
  Side side_;
  std::shared_ptr<const std::vector<DiagonalBasis<Ring>>> bases_;
};

}  // namespace lambda_at::detail
