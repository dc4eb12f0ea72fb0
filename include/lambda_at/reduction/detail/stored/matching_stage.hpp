#pragma once

#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/chain_complex.hpp>
#include <lambda_at/contraction/detail/pivot_stage.hpp>

namespace lambda_at::detail {

/// The cells of one degree in the order tails, heads, survivors. The k-th tail is matched with the
/// k-th head of the next degree, whose other faces are later tails or no tails at all.
struct CellOrder {
  Index tails = 0;
  Index heads = 0;
  std::vector<Index> cell_at;
  std::vector<Index> position;

  Index matched() const { return tails + heads; }
  Index survivors() const { return static_cast<Index>(cell_at.size()) - matched(); }
};

/// One degree and side of a stored matching, as `flow` wants it. Keys are positions, but that
/// cochains pass the heads backwards.
template <class Ring>
struct StoredMatching {
  const CellOrder& own;
  const CellOrder& partners;
  const SparseMatrix<Ring>& faces;
  Side side;

  std::uint64_t mirrored(std::uint64_t place) const {
    return side == Side::cochains && place < own.matched() ? own.matched() - 1 - place : place;
  }
  Index moving() const { return side == Side::chains ? own.tails : own.heads; }

  std::uint64_t key(Cell cell) const {
    const std::uint64_t place = mirrored(own.position[cell]);
    return place >= moving() && place < own.matched() ? vanishing : place;
  }
  Cell cell(std::uint64_t key) const { return own.cell_at[mirrored(key)]; }
  std::optional<Cell> partner(std::uint64_t key) const {
    if (key >= moving()) return std::nullopt;
    return partners.cell_at[side == Side::chains ? partners.tails + key : own.heads - 1 - key];
  }
  std::optional<Cell> survivor(std::uint64_t key) const { return key - own.matched(); }
  template <class Visit>
  void for_each_face(Cell partner, Visit visit) const {
    faces.column(partner).for_each(visit);
  }
};

/// The contraction along an acyclic matching of a stored complex. It keeps only the order.
template <class Ring>
class MatchingStage final : public PivotStage<Ring> {
 public:
  MatchingStage(const ChainComplex<Ring>& source, Graded<CellOrder> orders)
      : source_(source), orders_(std::move(orders)) {}

 private:
  const CellOrder& order(int q) const { return orders_.has(q) ? orders_[q] : no_cells_; }

  const SparseMatrix<Ring>& differential_matrix(int q, Side side) const {
    return side == Side::chains ? source_.boundary_matrix(q) : source_.coboundary_matrix(q);
  }

  Terms<Ring> substitute(const Chain<Ring>& chain, Side side, Part part) const override {
    if (chain.is_zero()) return {};
    const int q = homotopy_degree(chain.degree(), side);
    return flow(
        chain,
        StoredMatching<Ring>{order(chain.degree()), order(q), differential_matrix(q, side), side},
        part);
  }

  Chain<Ring> include(const Chain<Ring>& chain) const override {
    const CellOrder& cells = order(chain.degree());
    Terms<Ring> terms = chain.terms();
    for (auto& term : terms) term.cell = cells.cell_at[cells.matched() + term.cell];
    return {chain.degree(), std::move(terms), chain.ring()};
  }

  Chain<Ring> differential(const Chain<Ring>& chain, Side side) const override {
    const int q = chain.degree();
    return multiply(differential_matrix(q, side), chain.terms(),
                    side == Side::chains ? q - 1 : q + 1);
  }

  ChainComplex<Ring> source_;
  Graded<CellOrder> orders_;
  CellOrder no_cells_;
};

}  // namespace lambda_at::detail
