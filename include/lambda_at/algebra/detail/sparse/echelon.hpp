#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/elimination.hpp>
#include <lambda_at/algebra/detail/sparse/accumulator.hpp>
#include <lambda_at/algebra/detail/sparse/entry_size.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

/// Brings the lines of a block to echelon form, one at a time and in their own order.
///
/// Each line is reduced by every pivot that it meets, also after its lead is known, and the pivots
/// in frequent use are reduced again from time to time. So what is stored is close to the Hermite
/// form of the lines so far. Its entries depend on those lines and not on the way there, and are
/// small when the subcomplexes on the way have little torsion. Taking pivots out of order, for less
/// fill or to avoid a non-unit, loses that, and entries pass a word within a few hundred steps.
template <class Ring>
class Echelon {
  using Element = ElementOf<Ring>;

 public:
  /// The block must outlive it.
  explicit Echelon(const Block<Ring>& block)
      : block_(block),
        ring_(block.ring()),
        swollen_bits_(swollen_bits(block)),
        pivots_(block.slot_count()),
        sum_(block.slot_count(), ring_),
        log_(ring_) {}

  bool is_done() const { return next_line_ == block_.line_count(); }
  bool is_swollen() const { return bits_ > swollen_bits_; }

  /// Takes lines until it is done, or its cost passes the budget. A unit of cost is one update of
  /// an entry. Once entries swell, it counts many times: they are then likely to go on growing.
  void advance(double budget, const Execution& execution) {
    Ticker ticker(execution, "eliminating", block_.line_count(), next_line_);
    while (!is_done() && cost_ <= budget) {
      const std::uint64_t before = work_;
      if (!stale_.empty()) {
        refresh_one();
      } else if (work_ - work_at_refresh_ >
                 refresh_ratio * std::max(refresh_work_, busy_entries_)) {
        start_refresh();
      } else {
        insert(next_line_++);
        ticker.step();
      }
      const std::uint64_t cost = (work_ - before) * (is_swollen() ? 256 + bits_ : 1);
      cost_ += static_cast<double>(cost);
      ticker.spend(cost);
    }
  }

  /// Takes out the pivots that are units or alone, and returns the others, transposed. In the next
  /// echelon form, the first of them is then alone or gives way to a proper divisor, so turns end.
  Block<Ring> finish(Elimination<Ring>& elimination, const Execution& execution) && {
    advance(std::numeric_limits<double>::infinity(), execution);
    Ticker ticker(execution, "eliminating", block_.line_count(), next_line_);
    std::vector<bool> in_a_tail(block_.slot_count());
    for (Index slot = block_.slot_count(); slot-- > 0;) {
      if (!pivots_[slot].exists() || pivots_[slot].is_unit()) continue;
      ticker.spend(reduce_tail(slot));
      for (const auto& term : pivots_[slot].tail) in_a_tail[term.cell] = true;
    }
    elimination.line_log(block_).append(std::move(log_));

    Block<Ring> rest{{block_.slot_count(), 0, ring_}, {}, block_.slot_ids, block_.lines_are_rows};
    std::vector<Index> leads;
    for (Index slot = 0; slot < block_.slot_count(); ++slot) {
      Pivot& pivot = pivots_[slot];
      if (pivot.is_unit()) {
        elimination.add_unit_pivot(block_, pivot.line, slot, pivot.lead, std::move(pivot.tail));
      } else if (pivot.exists() && pivot.tail.empty() && !in_a_tail[slot]) {
        elimination.add_pivot(block_, pivot.line, slot, pivot.lead);
      } else if (pivot.exists()) {
        pivot.tail.push_back({slot, pivot.lead});
        ColumnWriter{rest.lines}.add_column(pivot.tail);
        rest.line_ids.push_back(pivot.id);
        leads.push_back(slot);
      }
    }
    return rest.pick(Block<Ring>::rising(rest.line_count()), with_first(leads, rest.slot_count()))
        .transposed();
  }

 private:
  struct Pivot {
    Index line = no_index;
    Index id = 0;    // Of that line, at hand for the log.
    Index uses = 0;  // Since its last refresh.
    Element lead{};
    Element minus_inverse{};  // Zero unless the lead is a unit.
    Terms<Ring> tail;

    bool exists() const { return line != no_index; }
    bool is_unit() const { return !is_zero(minus_inverse); }
  };

  // Measured on chessboard and matching complexes and on 4D noise. Refreshing saves up to 8 times
  // the work, and half or twice these numbers changes it by a fifth.
  static constexpr Index busy_uses = 8;
  static constexpr std::uint64_t refresh_ratio = 4;

  /// Entries have swollen if they gain a word, or in a small block a good part of what minors do.
  static std::size_t swollen_bits(const Block<Ring>& block) {
    const std::size_t size = std::min(block.line_count(), block.slot_count());
    return entry_bits(block.lines) + std::min<std::size_t>(62, 8 + size / 8);
  }

  [[gnu::always_inline]] Element factor_against(const Pivot& pivot, const Element& value) const {
    if (pivot.is_unit()) return ring_.multiply(value, pivot.minus_inverse);
    if (!pivot.exists()) return {};
    // Most entries at a pivot are remainders already, and division is slow.
    if (IntegerRing<Ring> && 2 * magnitude(ring_, value) < magnitude(ring_, pivot.lead)) return {};
    return ring_.negate(quotient(ring_, value, pivot.lead));
  }

  /// Empties the sum, which is the given line, into `reduced_`. At each pivot a remainder is left.
  [[gnu::flatten]] void reduce(Index line) {
    reduced_.clear();
    sum_.drain([&](Index slot, Element value) {
      Pivot& pivot = pivots_[slot];
      if (Element factor = factor_against(pivot, value); !is_zero(factor)) {
        add_product(ring_, value, factor, pivot.lead);
        sum_.add(factor, pivot.tail);
        factors_.push_back({pivot.id, std::move(factor)});
        work_ += 1 + pivot.tail.size();
        if (++pivot.uses == busy_uses) {
          busy_.push_back(slot);
          busy_entries_ += 1 + pivot.tail.size();
        }
      }
      if (!is_zero(value)) reduced_.push_back({slot, std::move(value)});
    });
    log_.gather(block_.line_ids[line], moved_out(factors_, 0));
    factors_.clear();
    work_ += 1 + reduced_.size();
    for (const auto& term : reduced_) bits_ = std::max(bits_, bits_of(ring_, term.coefficient));
  }

  static Terms<Ring> moved_out(Terms<Ring>& terms, std::ptrdiff_t first) {
    return {std::make_move_iterator(terms.begin() + first), std::make_move_iterator(terms.end())};
  }

  void set_lead(Pivot& pivot, Element lead) const {
    if (ring_.is_unit(lead)) pivot.minus_inverse = ring_.negate(ring_.inverse(lead));
    pivot.lead = std::move(lead);
  }

  /// On a large complex, most of the time would go to waiting for the pivots that a line meets.
  void prefetch_after(Index line) const {
    if (line + 2 >= block_.line_count()) return;
    for (const Index slot : block_.lines.column(line + 2).rows) __builtin_prefetch(&pivots_[slot]);
    for (const Index slot : block_.lines.column(line + 1).rows)
      __builtin_prefetch(pivots_[slot].tail.data());
  }

  void insert(Index line) {
    prefetch_after(line);
    sum_.add(ring_.from_integer(1), block_.lines.column(line));
    for (reduce(line); !reduced_.empty(); reduce(line)) {
      Pivot& pivot = pivots_[reduced_[0].cell];
      Element lead = std::move(reduced_[0].coefficient);
      Terms<Ring> tail = moved_out(reduced_, 1);
      if (!pivot.exists()) {
        pivot.line = line;
        pivot.id = block_.line_ids[line];
        pivot.tail = std::move(tail);
        return set_lead(pivot, std::move(lead));
      }
      // The pivot becomes the common divisor of both leads, and the line goes on without one.
      const Unimodular<Element> m = bezout(ring_, pivot.lead, lead);
      log_.mix(pivot.id, block_.line_ids[line], m);
      set_lead(pivot, ring_.add(ring_.multiply(m.a, pivot.lead), ring_.multiply(m.b, lead)));
      sum_.add(m.a, pivot.tail);
      sum_.add(m.b, tail);
      reduce(pivot.line);
      sum_.add(m.c, std::exchange(pivot.tail, moved_out(reduced_, 0)));
      sum_.add(m.d, tail);
    }
  }

  /// Returns the work that it took.
  std::uint64_t reduce_tail(Index slot) {
    Pivot& pivot = pivots_[slot];
    const std::uint64_t before = work_;
    work_ += 1 + pivot.tail.size() / 4;
    const auto is_reducible = [&](const Term<Element>& term) {
      return !is_zero(factor_against(pivots_[term.cell], term.coefficient));
    };
    if (std::any_of(pivot.tail.begin(), pivot.tail.end(), is_reducible)) {
      sum_.add(ring_.from_integer(1), pivot.tail);
      reduce(pivot.line);
      pivot.tail = moved_out(reduced_, 0);
    }
    return work_ - before;
  }

  /// Reduces the busy pivots by those that came after them, as union-find compresses its paths. It
  /// goes from the last slot back, and one at a time, since the whole can pass any budget.
  void start_refresh() {
    stale_ = std::exchange(busy_, {});
    std::sort(stale_.begin(), stale_.end());
    refresh_work_ = 0;
    work_at_refresh_ = work_;
    refreshed_ = stale_;
  }

  void refresh_one() {
    refresh_work_ += reduce_tail(stale_.back());
    stale_.pop_back();
    if (!stale_.empty()) return;
    for (auto* slots : {&refreshed_, &busy_}) {
      for (const Index slot : std::exchange(*slots, {})) pivots_[slot].uses = 0;
    }
    busy_entries_ = 0;
    work_at_refresh_ = work_;
  }

  const Block<Ring>& block_;
  Ring ring_;
  std::size_t swollen_bits_;
  std::vector<Pivot> pivots_;  // By slot.
  Accumulator<Ring> sum_;
  OperationLog<Ring> log_;
  Terms<Ring> reduced_;
  Terms<Ring> factors_;
  Index next_line_ = 0;

  std::vector<Index> busy_;  // The slots of pivots that were used often since the last refresh.
  std::vector<Index> refreshed_;  // Those of the refresh that is going on,
  std::vector<Index> stale_;      // and those that it has not reached.
  std::uint64_t busy_entries_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t refresh_work_ = 0;
  std::uint64_t work_at_refresh_ = 0;
  std::size_t bits_ = 0;  // Of the longest entry so far.
  double cost_ = 0;
};

}  // namespace lambda_at::detail
