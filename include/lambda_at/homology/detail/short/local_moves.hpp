#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include <lambda_at/homology/detail/short/cell_view.hpp>

namespace lambda_at::detail {

/// Pushes a cycle across one cell of the next degree at a time. No move adds to its size, whether
/// each cell counts once or as often as its coefficient says.
template <class Ring>
class LocalMoves {
  using Element = ElementOf<Ring>;

 public:
  struct Result {
    Chain<Ring> cycle;
    Chain<Ring> swept;  // Its boundary is the new cycle less the old.
  };

  static Result run(const CellView<Ring>& view, const Chain<Ring>& cycle, Ticker& ticker) {
    const int q = cycle.degree();
    if (q == view.complex.dimension()) return {cycle, Chain<Ring>(q + 1, cycle.ring())};
    LocalMoves moves(view, cycle);
    for (; !moves.pending_.empty(); moves.pending_.pop_front()) {
      const Cell cell = moves.pending_.front();
      if (!moves.values_.contains(cell)) continue;
      for (const auto& [coface, incidence] : view.cofaces(q, cell)) {
        ticker.spend(64);
        if (moves.try_to_clear(cell, coface, incidence)) break;
      }
    }
    Terms<Ring> terms;
    for (auto& [cell, value] : moves.values_) terms.push_back({cell, std::move(value)});
    return {{q, std::move(terms), cycle.ring()}, {q + 1, std::move(moves.swept_), cycle.ring()}};
  }

 private:
  // A move that gains nothing may lead to one that does, as on a staircase. So many of them are
  // allowed in a row, for each cell of the cycle.
  static constexpr std::size_t idle_moves_per_cell = 4;

  LocalMoves(const CellView<Ring>& view, const Chain<Ring>& cycle)
      : view_(view), ring_(view.complex.ring()), degree_(cycle.degree()) {
    for (const auto& [cell, value] : cycle) {
      values_.emplace(cell, value);
      pending_.push_back(cell);
    }
  }

  Element value(Cell cell) const {
    const auto found = values_.find(cell);
    return found == values_.end() ? Element{} : found->second;
  }

  bool try_to_clear(Cell cell, Cell coface, const Element& incidence) {
    if (!divides(ring_, incidence, value(cell))) return false;
    const Element factor = ring_.negate(quotient(ring_, value(cell), incidence));
    Terms<Ring> changed = view_.faces(degree_ + 1, coface).terms();
    double growth = 0;
    double weighted_growth = 0;
    double scale = 0;
    for (auto& [face, after] : changed) {
      const Element before = value(face);
      after = ring_.add(before, ring_.multiply(factor, after));
      const double size = view_.measure(degree_, face);
      growth += size * ((is_zero(after) ? 0 : 1) - (is_zero(before) ? 0 : 1));
      weighted_growth += size * (magnitude(ring_, after) - magnitude(ring_, before));
      scale += size;
    }
    const double rounding = 1e-13 * scale;
    if (!(growth <= rounding && weighted_growth <= rounding)) return false;
    if (growth < -rounding) {
      idle_moves_ = 0;
    } else if (idle_moves_ < idle_moves_per_cell * values_.size() && idled_.insert(coface).second) {
      ++idle_moves_;
    } else {
      return false;
    }
    swept_.push_back({coface, factor});
    for (auto& [face, after] : changed) {
      if (is_zero(after)) {
        values_.erase(face);
      } else {
        values_[face] = std::move(after);
        pending_.push_back(face);
      }
    }
    return true;
  }

  const CellView<Ring>& view_;
  const Ring& ring_;
  int degree_;
  std::unordered_map<Cell, Element> values_;
  std::deque<Cell> pending_;
  Terms<Ring> swept_;
  std::unordered_set<Cell> idled_;  // Cells crossed for no gain. None is crossed so twice.
  std::size_t idle_moves_ = 0;
};

}  // namespace lambda_at::detail
