#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/line_matrix.hpp>
#include <lambda_at/base/detail/sorted.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

/// Brings the lines to Hermite form one at a time, after Kannan and Bachem.
///
/// The lines taken so far are always fully reduced, so their entries are bounded by minors of the
/// input however unkind it is. Most pivots are units, and a new line meets those with its own
/// small entries as multipliers.
template <class Ring>
class HermiteForm {
 public:
  /// Takes the lines in `order` first, and then the others from the lightest on. Returns the lines
  /// that are left, in the order of their pivots.
  static std::vector<Index> reduce(LineMatrix<Ring>& matrix, const std::vector<Index>& order,
                                   const Execution& execution) {
    const auto weight = [&](std::size_t line) {
      return matrix.line_weight(static_cast<Index>(line));
    };
    const auto by_weight = sorted_places(
        matrix.line_count(), [&](std::size_t a, std::size_t b) { return weight(a) < weight(b); });
    HermiteForm form(matrix);
    Ticker ticker(execution, "reducing to Hermite form", matrix.line_count());
    const auto take = [&](Index line) {
      if (form.inserted_[line]) return;
      form.insert(line);
      ticker.step(8 * matrix.take_work());
    };
    for (const Index line : order) take(line);
    for (const std::size_t line : by_weight) take(static_cast<Index>(line));
    std::vector<Index> left;
    for (const Index line : form.pivot_line_) {
      if (line != no_index) left.push_back(line);
    }
    return left;
  }

 private:
  explicit HermiteForm(LineMatrix<Ring>& matrix)
      : matrix_(matrix),
        ring_(matrix.ring()),
        pivot_line_(matrix.slot_count(), no_index),
        inserted_(matrix.line_count()) {}

  ElementOf<Ring> pivot(Index slot) const { return matrix_.at(pivot_line_[slot], slot); }

  ElementOf<Ring> factor_against(Index slot, const ElementOf<Ring>& value) const {
    return ring_.negate(quotient(ring_, value, pivot(slot)));
  }

  void reduce_entry(Index line, Index slot) {
    matrix_.gather_lines(line, {{pivot_line_[slot], factor_against(slot, matrix_.at(line, slot))}});
  }

  void insert(Index line) {
    Terms<Ring> unit_lines;
    matrix_.for_each_in_line(line, [&](Index slot, const auto& value) {
      if (pivot_line_[slot] != no_index && ring_.is_unit(pivot(slot))) {
        unit_lines.push_back({pivot_line_[slot], factor_against(slot, value)});
      }
    });
    matrix_.gather_lines(line, std::move(unit_lines));

    for (Index slot = matrix_.next_slot(line); slot != no_index;
         slot = matrix_.next_slot(line, slot)) {
      if (pivot_line_[slot] == no_index) {
        pivot_line_[slot] = line;
        unreduced_[slot] = true;
        break;
      }
      reduce_entry(line, slot);
      if (const auto rest = matrix_.at(line, slot); !is_zero(rest)) {
        matrix_.mix_lines(pivot_line_[slot], line, bezout(ring_, pivot(slot), rest));
        unreduced_[slot] = true;
      }
    }
    inserted_[line] = true;
    while (!unreduced_.empty()) reduce_around(static_cast<Index>(unreduced_.pop().first));
  }

  /// Reduces a pivot's line by the later pivots, then the earlier lines by it. That disturbs
  /// them in the later slots which that line uses.
  void reduce_around(Index pivot_slot) {
    const Index line = pivot_line_[pivot_slot];
    for (Index slot = pivot_slot; (slot = matrix_.next_slot(line, slot + 1)) != no_index;) {
      if (pivot_line_[slot] == no_index) continue;
      reduce_entry(line, slot);
      unreduced_[slot] = true;
    }
    Terms<Ring> targets;
    for (const auto& [other, value] : matrix_.slot_entries(pivot_slot)) {
      if (other != line && inserted_[other])
        targets.push_back({other, factor_against(pivot_slot, value)});
    }
    matrix_.spread_line(line, std::move(targets));
  }

  LineMatrix<Ring>& matrix_;
  const Ring& ring_;
  std::vector<Index> pivot_line_;
  std::vector<bool> inserted_;
  SweepQueue<bool> unreduced_;  // Slots.
};

}  // namespace lambda_at::detail
