#pragma once

// Choosing a pivot of a LineMatrix, and clearing its line and slot.

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/line_matrix.hpp>

namespace lambda_at::detail {

struct Pivot {
  Index line = 0;
  Index slot = 0;
  double cost = 0;
};

/// Euclid's algorithm on the slots that are not frozen, until the line has one entry among them.
/// A pivot that divides its line stays where it is, and one pass does it.
template <class Ring>
Pivot clear_line(LineMatrix<Ring>& matrix, Pivot pivot) {
  const Ring& ring = matrix.ring();
  for (;;) {
    const auto value = matrix.at(pivot.line, pivot.slot);
    Terms<Ring> factors;
    matrix.for_each_in_line(pivot.line, [&](Index slot, const auto& entry) {
      auto factor = ring.negate(quotient(ring, entry, value));
      if (slot != pivot.slot && !is_zero(factor)) factors.push_back({slot, std::move(factor)});
    });
    matrix.spread_slot(pivot.slot, std::move(factors));
    std::optional<Pivot> next;
    matrix.for_each_in_line(pivot.line, [&](Index slot, const auto& rest) {
      const double cost = std::abs(matrix.slot_weight(slot)) * weight_of(ring, rest);
      if (slot != pivot.slot && (!next || cost < next->cost)) next = {pivot.line, slot, cost};
    });
    if (!next) return pivot;
    pivot = *next;
  }
}

/// Leaves the other entries of a pivot's slot as remainders modulo the pivot.
template <class Ring>
void reduce_slot(LineMatrix<Ring>& matrix, const Pivot& pivot) {
  const Ring& ring = matrix.ring();
  const auto value = matrix.at(pivot.line, pivot.slot);
  Terms<Ring> factors;
  for (const auto& [line, entry] : matrix.slot_entries(pivot.slot)) {
    if (line != pivot.line) factors.push_back({line, ring.negate(quotient(ring, entry, value))});
  }
  matrix.spread_line(pivot.line, std::move(factors));
}

/// A step of Gaussian elimination: a unit, or the greatest common divisor that its line comes to,
/// is left alone in its line and, if it divides them, in its slot.
template <class Ring>
Pivot isolate(LineMatrix<Ring>& matrix, Pivot pivot) {
  pivot = clear_line(matrix, pivot);
  reduce_slot(matrix, pivot);
  return pivot;
}

enum class Pivots {
  units,
  divisors,  // Of their whole line, if it has one.
};

/// Offers pivots that change the rest of the matrix little.
///
/// Eliminating an entry subtracts (its slot × its line) / the entry. The cost is the weight of
/// that, which over a field is the Markowitz count. Only the lightest lines are searched.
template <class Ring>
class PivotSearch {
  using Element = ElementOf<Ring>;

 public:
  PivotSearch(LineMatrix<Ring>& matrix, Pivots allowed)
      : matrix_(matrix), allowed_(allowed), stamps_(matrix.line_count()) {
    for (Index line = 0; line < matrix.line_count(); ++line) offer(line);
  }

  std::optional<Pivot> next() {
    std::optional<Pivot> best;
    std::size_t shortest = 0;
    visit_lightest([&](const Pivot& choice, std::size_t rank) {
      if (rank == 0) shortest = matrix_.length(choice.line);
      if (!best || choice.cost < best->cost) best = choice;
      return rank + 1 < lines_to_search && best->cost > 0 &&
             matrix_.length(choice.line) <= 16 * shortest;
    });
    return best;
  }

  /// The lightest lines that have a pivot.
  std::vector<Index> lightest(std::size_t count) {
    std::vector<Index> lines;
    visit_lightest([&](const Pivot& choice, std::size_t) {
      lines.push_back(choice.line);
      return lines.size() < count;
    });
    return lines;
  }

  /// Says that a line has had its pivot.
  void retire(Index line) { stamps_[line] = retired; }

 private:
  static constexpr std::size_t lines_to_search = 24;
  static constexpr Index retired = no_index;
  // Any other pivot needs several passes with large multipliers, which swell the generators.
  static constexpr double remainder_penalty = 1e12;

  struct Offer {
    double weight;
    Index line;
    Index stamp;
    bool operator>(const Offer& other) const {
      return weight != other.weight ? weight > other.weight : line > other.line;
    }
  };

  void offer(Index line) {
    if (stamps_[line] == retired) return;
    ++stamps_[line];
    if (matrix_.length(line) == 0) return;
    lines_.push_back({matrix_.line_weight(line), line, stamps_[line]});
    std::push_heap(lines_.begin(), lines_.end(), std::greater<>());
  }

  /// A line with no pivot is not looked at again until it changes.
  template <class Visit>
  void visit_lightest(Visit visit) {
    for (const Index line : matrix_.take_changed()) offer(line);
    std::vector<Index> seen;
    while (!lines_.empty()) {
      std::pop_heap(lines_.begin(), lines_.end(), std::greater<>());
      const Offer top = lines_.back();
      lines_.pop_back();
      const auto choice = top.stamp == stamps_[top.line] ? best_in(top.line) : std::nullopt;
      if (!choice) continue;
      seen.push_back(top.line);
      if (!visit(*choice, seen.size() - 1)) break;
    }
    for (const Index line : seen) offer(line);
  }

  Element content(Index line) const {
    const Ring& ring = matrix_.ring();
    Element divisor{};
    if constexpr (EuclideanRing<Ring> && !Field<Ring>) {
      matrix_.for_each_in_line(line, [&](Index, const Element& value) {
        if (ring.is_unit(divisor)) return;
        if (is_zero(divisor) || !divides(ring, divisor, value))
          divisor = common_divisor(ring, divisor, value);
      });
    }
    return divisor;
  }

  std::optional<Pivot> best_in(Index line) const {
    const Ring& ring = matrix_.ring();
    const double least = allowed_ == Pivots::divisors ? weight_of(ring, content(line)) : 0;
    const double weight = matrix_.line_weight(line);
    std::optional<Pivot> best;
    matrix_.for_each_in_line(line, [&](Index slot, const Element& value) {
      if (allowed_ == Pivots::units && !ring.is_unit(value)) return;
      const double own = weight_of(ring, value);
      const double cost = allowed_ == Pivots::units || own == least
                              ? std::abs((weight - own) / own * (matrix_.slot_weight(slot) - own))
                              : remainder_penalty * std::abs(weight * matrix_.slot_weight(slot));
      if (!best || cost < best->cost) best = {line, slot, cost};
    });
    return best;
  }

  LineMatrix<Ring>& matrix_;
  Pivots allowed_;
  std::vector<Index> stamps_;
  std::vector<Offer> lines_;  // A heap.
};

}  // namespace lambda_at::detail
