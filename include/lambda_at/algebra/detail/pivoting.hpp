#pragma once

// Choosing a pivot of a LineMatrix, and clearing its line and slot.

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/line_matrix.hpp>

namespace lambda_at::detail {

struct Pivot {
  Index line = 0;
  Index slot = 0;
};

/// Euclid's algorithm on the line and the slot of a pivot, until an entry stands alone in both.
/// A pivot that divides both stays where it is, and this is one step of Gaussian elimination.
template <class Ring>
Pivot isolate(LineMatrix<Ring>& matrix, Pivot pivot) {
  const Ring& ring = matrix.ring();
  for (;;) {
    const auto value = matrix.at(pivot.line, pivot.slot);
    Terms<Ring> factors;
    std::optional<std::pair<double, Index>> next;
    const auto reduce = [&](Index place, const ElementOf<Ring>& entry, double weight) {
      auto factor = ring.negate(quotient(ring, entry, value));
      auto rest = entry;
      add_product(ring, rest, factor, value);
      if (!is_zero(factor)) factors.push_back({place, std::move(factor)});
      if (is_zero(rest)) return;
      const std::pair candidate(std::abs(weight) * matrix.weight(rest), place);
      if (!next || candidate < *next) next = candidate;
    };

    matrix.for_each_in_line(pivot.line, [&](Index slot, const auto& entry) {
      if (slot != pivot.slot) reduce(slot, entry, matrix.slot_weight(slot));
    });
    matrix.spread_slot(pivot.slot, std::exchange(factors, {}));
    if (next) {
      pivot.slot = next->second;
      continue;
    }
    for (const auto& [cell, entry] : matrix.slot_entries(pivot.slot)) {
      const auto line = static_cast<Index>(cell);
      if (line != pivot.line) reduce(line, entry, matrix.line_weight(line));
    }
    matrix.spread_line(pivot.line, std::move(factors));
    if (!next) return pivot;
    pivot.line = next->second;
  }
}

enum class Pivots { units, any };

/// Offers pivots that change the rest of the matrix little.
///
/// Eliminating an entry subtracts (its slot × its line) / the entry. The cost is the weight of
/// that, which over a field is the Markowitz count. Only the lightest lines are searched.
template <class Ring>
class PivotSearch {
  using Element = ElementOf<Ring>;

 public:
  PivotSearch(LineMatrix<Ring>& matrix, Pivots allowed)
      : matrix_(matrix),
        allowed_(allowed),
        stamps_(matrix.line_count()),
        done_(matrix.line_count()) {
    for (Index line = 0; line < matrix.line_count(); ++line) offer(line);
  }

  std::optional<Pivot> next() {
    for (const Index line : matrix_.take_changed()) offer(line);
    Choice best;
    std::vector<Index> searched;
    while (!lines_.empty() && searched.size() < lines_to_search && best.cost > 0) {
      const Offer top = lines_.top();
      lines_.pop();
      if (top.stamp != stamps_[top.line] || done_[top.line]) continue;
      const Choice choice = best_in(top.line);
      if (!choice.pivot) continue;
      searched.push_back(top.line);
      if (!best.pivot || choice.cost < best.cost) best = choice;
      if (matrix_.length(top.line) > 16 * matrix_.length(searched.front())) break;
    }
    for (const Index line : searched) offer(line);
    return best.pivot;
  }

  /// Says that a line holds an isolated pivot.
  void retire(Index line) { done_[line] = true; }

 private:
  static constexpr std::size_t lines_to_search = 16;
  // A pivot that does not divide its line needs several passes, each with large multipliers.
  static constexpr double remainder_penalty = 1e4;

  struct Offer {
    double weight;
    Index line;
    Index stamp;
    bool operator>(const Offer& other) const {
      return std::pair(weight, line) > std::pair(other.weight, other.line);
    }
  };

  struct Choice {
    std::optional<Pivot> pivot;
    double cost = HUGE_VAL;
  };

  void offer(Index line) {
    ++stamps_[line];
    if (matrix_.length(line) > 0) lines_.push({matrix_.line_weight(line), line, stamps_[line]});
  }

  Element content(Index line) const {
    const Ring& ring = matrix_.ring();
    Element divisor{};
    if constexpr (EuclideanRing<Ring>) {
      matrix_.for_each_in_line(line, [&](Index, const Element& value) {
        if (is_zero(divisor) || !divides(ring, divisor, value)) {
          divisor = common_divisor(ring, divisor, value);
        }
      });
    }
    return divisor;
  }

  Choice best_in(Index line) const {
    const double least = allowed_ == Pivots::any ? matrix_.weight(content(line)) : 0;
    Choice best;
    matrix_.for_each_in_line(line, [&](Index slot, const Element& value) {
      if (allowed_ == Pivots::units && !matrix_.ring().is_unit(value)) return;
      const double own = matrix_.weight(value);
      double cost =
          std::abs((matrix_.line_weight(line) - own) / own * (matrix_.slot_weight(slot) - own));
      if (allowed_ == Pivots::any && own != least) {
        cost = remainder_penalty * std::abs(matrix_.line_weight(line) * matrix_.slot_weight(slot));
      }
      if (!best.pivot || cost < best.cost) best = {Pivot{line, slot}, cost};
    });
    return best;
  }

  LineMatrix<Ring>& matrix_;
  Pivots allowed_;
  std::vector<Index> stamps_;
  std::vector<bool> done_;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> lines_;
};

}  // namespace lambda_at::detail
