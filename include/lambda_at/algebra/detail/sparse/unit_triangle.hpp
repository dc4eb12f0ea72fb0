#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/elimination.hpp>
#include <lambda_at/algebra/detail/sparse/accumulator.hpp>
#include <lambda_at/algebra/detail/sparse/entry_size.hpp>
#include <lambda_at/algebra/detail/sparse/peeling.hpp>
#include <lambda_at/base/detail/dice.hpp>
#include <lambda_at/base/detail/sorted.hpp>

namespace lambda_at::detail {

/// Units that form a triangle, as peeling finds them: no pivot's line has an entry in the slot of
/// an earlier pivot. They cause no fill among themselves, so the other lines just flow through
/// them.
template <class Ring>
class UnitTriangle {
  using Element = ElementOf<Ring>;

 public:
  /// The block must outlive it.
  UnitTriangle(const Block<Ring>& block, Peeling::Pairs pairs)
      : block_(block),
        ring_(block.ring()),
        pairs_(std::move(pairs)),
        is_pivot_(block.line_count()) {
    std::vector<Index> slots;
    for (const auto& pair : pairs_) slots.push_back(pair.second);
    slot_at_ = with_first(std::move(slots), block.slot_count());
    place_of_ = places_of(slot_at_);
    for (const auto& pair : pairs_) {
      Terms<Ring> tail = by_place(pair.first);
      const auto own = std::min_element(tail.begin(), tail.end(),
                                        [](auto& a, auto& b) { return a.cell < b.cell; });
      LAMBDA_AT_ASSERT(own->cell == pivots_.size() && ring_.is_unit(own->coefficient));
      Element unit = std::move(own->coefficient);
      tail.erase(own);
      pivots_.push_back({ring_.negate(ring_.inverse(unit)), std::move(unit), std::move(tail)});
      is_pivot_[pair.first] = true;
    }
  }

  /// The places in the list of pairs at which a flow would pass so many bits, if it started afresh
  /// at each of them. One mixture of all the other lines stands for each.
  std::vector<Index> cuts(std::size_t bits, const Execution& execution) const {
    Accumulator<Ring> sum(slot_at_.size(), ring_);
    Dice dice;
    for (Index line = 0; line < block_.line_count(); ++line) {
      if (!is_pivot_[line]) sum.add(ring_.from_integer(1 + dice.roll() % 256), by_place(line));
    }
    std::vector<Index> places;
    Ticker ticker(execution, "following units", 1);
    for (Terms<Ring> front;; front.clear()) {
      sum.drain([&](Index place, Element amount) {
        if (place >= pivots_.size()) return;
        if (!front.empty() || bits_of(ring_, amount) > bits)
          return front.push_back({place, std::move(amount)});
        sum.add(ring_.multiply(amount, pivots_[place].minus_inverse), pivots_[place].tail);
        ticker.spend(16 * pivots_[place].tail.size());
      });
      if (front.empty()) return places;
      // All the long amounts must stop together, or one would carry the growth on.
      for (auto& [place, amount] : front) {
        if (bits_of(ring_, amount) <= bits / 2) continue;
        places.push_back(static_cast<Index>(place));
        amount = ring_.from_integer(1);
      }
      sum.add(ring_.from_integer(1), front);
    }
  }

  /// Takes the pivots, and returns the Schur complement.
  Block<Ring> eliminate(Elimination<Ring>& elimination, const Execution& execution) && {
    Block<Ring> rest =
        block_.with_entries(flows(for_work(block_.lines.entry_count() * 64, execution)));
    log_line_operations(elimination.line_log(block_));
    for (std::size_t i = 0; i < pivots_.size(); ++i) {
      for (auto& term : pivots_[i].tail) term.cell = slot_at_[term.cell];
      elimination.add_unit_pivot(block_, pairs_[i].first, pairs_[i].second, pivots_[i].unit,
                                 std::move(pivots_[i].tail));
    }
    return rest;
  }

 private:
  struct Pivot {
    Element minus_inverse;
    Element unit;
    Terms<Ring> tail;
  };

  /// A line, with the slots of the pivots numbered first and in their order.
  Terms<Ring> by_place(Index line) const {
    Terms<Ring> terms = terms_of(block_.lines, line);
    for (auto& term : terms) term.cell = place_of_[term.cell];
    return terms;
  }

  SparseMatrix<Ring> flows(const Execution& execution) const {
    std::vector<Index> others;
    for (Index line = 0; line < block_.line_count(); ++line) {
      if (!is_pivot_[line]) others.push_back(line);
    }
    std::vector<Terms<Ring>> results(block_.line_count());
    const std::size_t batches =
        execution.parallel_for ? std::min<std::size_t>(others.size(), 16) : 1;
    execution.for_each(batches, [&](std::size_t batch) {
      Accumulator<Ring> sum(slot_at_.size(), ring_);
      Ticker ticker(execution, "following units", others.size() / batches + 1);
      for (std::size_t i = batch; i < others.size(); i += batches, ticker.step()) {
        sum.add(ring_.from_integer(1), by_place(others[i]));
        sum.drain([&](Index place, Element amount) {
          if (place >= pivots_.size())
            return results[others[i]].push_back({slot_at_[place], std::move(amount)});
          sum.add(ring_.multiply(amount, pivots_[place].minus_inverse), pivots_[place].tail);
          ticker.spend(4 * pivots_[place].tail.size());
        });
      }
    });
    SparseMatrix<Ring> matrix(block_.slot_count(), 0, ring_);
    for (Terms<Ring>& result : results) ColumnWriter{matrix}.add_column(result);
    return matrix;
  }

  /// The amounts of all flows would fill memory, so the log gets the same matrix as three sparse
  /// ones: clear the pivots' lines among themselves, clear the others with those, and undo the
  /// first.
  void log_line_operations(OperationLog<Ring>& log) const {
    const auto clear = [&](Index line, const Terms<Ring>& terms, bool undo) {
      Terms<Ring> factors;
      for (const auto& [place, value] : terms) {
        if (place >= pivots_.size()) continue;
        const Element factor = ring_.multiply(value, pivots_[place].minus_inverse);
        factors.push_back(
            {block_.line_ids[pairs_[place].first], undo ? ring_.negate(factor) : factor});
      }
      log.gather(block_.line_ids[line], std::move(factors));
    };
    for (std::size_t i = pivots_.size(); i-- > 0;) clear(pairs_[i].first, pivots_[i].tail, false);
    for (Index line = 0; line < block_.line_count(); ++line) {
      if (!is_pivot_[line]) clear(line, by_place(line), false);
    }
    for (std::size_t i = 0; i < pivots_.size(); ++i) clear(pairs_[i].first, pivots_[i].tail, true);
  }

  const Block<Ring>& block_;
  Ring ring_;
  Peeling::Pairs pairs_;
  std::vector<bool> is_pivot_;  // By line.
  std::vector<Index> slot_at_;
  std::vector<Index> place_of_;
  std::vector<Pivot> pivots_;
};

/// Takes a triangle of units out of a block.
///
/// Along a chain of n pivots, as in a banded matrix, amounts grow to n bits, and one flow would
/// cost n². So the pivots at which they outgrow a limit wait for the next round, where they form a
/// shorter triangle with larger entries. That multiplies the chain out as a balanced tree.
template <class Ring>
Block<Ring> eliminate_units(Block<Ring> block, Peeling::Pairs pairs, Elimination<Ring>& elimination,
                            const Execution& execution) {
  // A cut adds about one flow for each that there is, which only long numbers repay.
  const std::size_t least_bits = 1024 * (block.line_count() - pairs.size());
  while (!pairs.empty()) {
    const std::size_t bits = std::max(least_bits, 256 + 16 * entry_bits(block.lines));
    std::vector<Index> cuts = UnitTriangle(block, pairs).cuts(bits, execution);
    sort_and_drop_repeats(cuts);
    Peeling::Pairs waiting;
    for (const Index place : cuts) {
      const auto [line, slot] = std::exchange(pairs[place], {no_index, no_index});
      waiting.push_back({block.line_ids[line], block.slot_ids[slot]});
    }
    std::erase(pairs, std::pair(no_index, no_index));
    block = UnitTriangle(block, std::move(pairs)).eliminate(elimination, execution);
    if (waiting.empty()) break;
    const std::vector<Index> line_of = places_of(block.line_ids);
    const std::vector<Index> slot_of = places_of(block.slot_ids);
    for (auto& pair : waiting) pair = {line_of[pair.first], slot_of[pair.second]};
    pairs = std::move(waiting);
  }
  return block;
}

}  // namespace lambda_at::detail
