#pragma once

// Two ways to find a triangle of units in a block.

#include <algorithm>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/block.hpp>
#include <lambda_at/algebra/detail/sparse/peeling.hpp>

namespace lambda_at::detail {

/// A large triangle: the best of some attempts at peeling, from the first one given.
template <class Ring>
Peeling::Pairs peeled_units(const Block<Ring>& block, std::size_t first_attempt,
                            std::size_t attempt_count, const Execution& execution) {
  const SparseMatrix<Ring>& lines = block.lines;
  const SparseMatrix<Ring> slots = lines.transposed();
  const auto is_unit = [&](Index line, Index slot) {
    const bool by_line = lines.column(line).size() < slots.column(slot).size();
    return block.ring().is_unit(by_line ? lines.at(slot, line) : slots.at(line, slot));
  };
  const Flags all(std::max(block.line_count(), block.slot_count()), 1);
  const Peeling::Problem problem{Access::pattern(lines), &Access::pattern(slots), all, all,
                                 is_unit};
  const Execution shared = for_work(attempt_count * lines.entry_count(), execution);
  std::vector<Peeling::Pairs> attempts(attempt_count);
  shared.for_each(attempt_count, [&](std::size_t i) {
    attempts[i] = Peeling::run(problem, first_attempt + i, shared);
  });
  return std::move(*std::max_element(attempts.begin(), attempts.end(),
                                     [](auto& a, auto& b) { return a.size() < b.size(); }));
}

/// Units that share no line or slot with each other's entries, and that change the rest little. It
/// is empty only if the block has no unit.
///
/// A pivot subtracts (its slot × its line). The cost is the sum of the squares of that, which
/// stands for fill and for swell at once, and over a field is Markowitz's count.
template <class Ring>
Peeling::Pairs cheap_units(const Block<Ring>& block) {
  const auto weight = [&](const ElementOf<Ring>& value) {
    const double size = std::min(magnitude(block.ring(), value), 1e60);
    return size * size;
  };
  std::vector<double> line_weights(block.line_count());
  std::vector<double> slot_weights(block.slot_count());
  for (Index line = 0; line < block.line_count(); ++line) {
    block.lines.column(line).for_each([&](Index slot, const auto& value) {
      line_weights[line] += weight(value);
      slot_weights[slot] += weight(value);
    });
  }
  using Offer = std::tuple<double, Index, Index>;  // Cost, line and slot.
  std::vector<Offer> offers;
  for (Index line = 0; line < block.line_count(); ++line) {
    const std::size_t earlier = offers.size();
    block.lines.column(line).for_each([&](Index slot, const auto& value) {
      if (!block.ring().is_unit(value)) return;
      const double own = weight(value);
      const Offer offer((line_weights[line] - own) * (slot_weights[slot] - own), line, slot);
      if (offers.size() == earlier) offers.push_back(offer);
      // A tie goes to the last slot, which is the first row of the matrix.
      const auto& [cost, own_line, best] = offers.back();
      if (std::pair(std::get<0>(offer), best) < std::pair(cost, slot)) offers.back() = offer;
    });
  }
  std::sort(offers.begin(), offers.end());
  // Fewer would take more rounds, and more would take poor pivots.
  offers.resize((offers.size() + 3) / 4);

  enum Use { untouched, in_a_tail, pivot };
  std::vector<Use> uses(block.slot_count(), untouched);
  Peeling::Pairs pairs;
  for (const auto& [cost, line, slot] : offers) {
    const auto slots = block.lines.column(line).rows;
    const auto is_pivot = [&](Index other) { return uses[other] == pivot; };
    if (uses[slot] != untouched || std::any_of(slots.begin(), slots.end(), is_pivot)) continue;
    for (const Index other : slots) uses[other] = other == slot ? pivot : in_a_tail;
    pairs.push_back({line, slot});
  }
  return pairs;
}

}  // namespace lambda_at::detail
