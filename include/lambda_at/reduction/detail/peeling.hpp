#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/algebra/sparse_matrix.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

/// Finds many unit pivots that form a triangular block, so that none of them fills in another.
///
/// The lines are the rows or the columns, and the slots the other side. A slot with one line left
/// gives a pivot: a coreduction, or a collapse. When there is no such slot, a line is set aside.
/// It is the one that frees the most slots, since each line set aside is paid for by later stages.
template <class Ring>
class Peeling {
 public:
  using Flags = Array<std::uint8_t>;
  /// (line, slot). No pivot's line has an entry in the slot of an earlier pivot.
  using Pairs = Array<std::pair<Index, Index>>;

  /// `lines` has a column for each line, and `slots` is its transpose. Each attempt breaks ties in
  /// its own way.
  static Pairs run(const SparseMatrix<Ring>& lines, const SparseMatrix<Ring>& slots,
                   const Flags& usable_lines, const Flags& usable_slots, std::size_t attempt,
                   const Execution& execution) {
    Peeling peeling(lines, slots, usable_lines, usable_slots);
    peeling.dice_ = attempt;
    Ticker ticker(execution, "matching cells", lines.column_count());
    do {
      peeling.take_free_slots(ticker);
    } while (peeling.set_a_line_aside());
    return std::move(peeling.pairs_);
  }

 private:
  /// The lines that a slot has left: how many, and their XOR, which names the last one.
  struct Remaining {
    Index count = 0;
    Index lines = 0;
  };

  Peeling(const SparseMatrix<Ring>& lines, const SparseMatrix<Ring>& slots, Flags usable_lines,
          const Flags& usable_slots)
      : lines_(lines),
        slots_(slots),
        left_(std::move(usable_lines)),
        remaining_(slots.column_count()) {
    pairs_.reserve(std::min(lines.column_count(), slots.column_count()));
    free_slots_.reserve(slots.column_count());
    for (Index slot = 0; slot < slots.column_count(); ++slot) {
      Remaining& remaining = remaining_[slot];
      if (!usable_slots[slot]) {
        remaining.count = no_index;
        continue;
      }
      for (const Index line : slots.column(slot).rows) {
        remaining.count += left_[line];
        remaining.lines ^= left_[line] ? line : 0;
      }
      note(slot);
    }
  }

  void note(Index slot) {
    if (remaining_[slot].count == 1) free_slots_.push_back(slot);
    if (remaining_[slot].count == 2) nearly_free_slots_.push_back(slot);
  }

  void remove(Index line) {
    left_[line] = 0;
    for (const Index slot : lines_.column(line).rows) {
      --remaining_[slot].count;
      remaining_[slot].lines ^= line;
      note(slot);
    }
  }

  // First in, first out: the pivots then grow as a ball, and flows along them are short.
  void take_free_slots(Ticker& ticker) {
    for (std::size_t next = 0; next < free_slots_.size(); ++next) {
      const Index slot = free_slots_[next];
      if (remaining_[slot].count != 1) continue;
      const Index line = remaining_[slot].lines;
      if (!lines_.ring().is_unit(entry(line, slot))) continue;
      pairs_.emplace_back(line, slot);
      remove(line);
      ticker.step(8);
    }
    free_slots_.clear();
  }

  const ElementOf<Ring>& entry(Index line, Index slot) const {
    const bool short_line = lines_.column(line).size() <= 16;
    const auto column = short_line ? lines_.column(line) : slots_.column(slot);
    std::size_t k = 0;
    while (column.rows[k] != (short_line ? slot : line)) ++k;
    return column.values[k];
  }

  bool set_a_line_aside() {
    update_scores();
    for (; !by_score_.empty(); by_score_.pop_back()) {
      for (auto& lines = by_score_.back(); !lines.empty(); lines.pop_back()) {
        if (dice_ != 0) std::swap(lines.back(), lines[roll() % lines.size()]);
        if (!left_[lines.back()]) continue;
        remove(lines.back());
        return true;
      }
    }
    if (dice_ != 0) {
      const auto line = static_cast<Index>(roll() % lines_.column_count());
      if (left_[line]) return remove(line), true;
    }
    for (; unscored_ < lines_.column_count(); ++unscored_) {
      if (!left_[unscored_] || lines_.column(unscored_).size() == 0) continue;
      remove(unscored_);
      return true;
    }
    return false;
  }

  std::uint64_t roll() { return (dice_ = dice_ * 6364136223846793005 + 1442695040888963407) >> 32; }

  // A line scores for each slot that it shares with just one other.
  void update_scores() {
    Array<Index> raised;
    scores_.resize(lines_.column_count());
    for (const Index slot : nearly_free_slots_) {
      if (remaining_[slot].count != 2) continue;
      for (const Index line : slots_.column(slot).rows) {
        if (!left_[line]) continue;
        ++scores_[line];
        if (std::exchange(left_[line], is_raised) != is_raised) raised.push_back(line);
      }
    }
    nearly_free_slots_.clear();
    for (std::size_t i = raised.size(); i-- > 0;) {
      const Index line = raised[i];
      left_[line] = 1;
      if (by_score_.size() <= scores_[line]) by_score_.resize(std::size_t{scores_[line]} + 1);
      by_score_[scores_[line]].push_back(line);
    }
  }

  static constexpr std::uint8_t is_raised = 2;

  const SparseMatrix<Ring>& lines_;
  const SparseMatrix<Ring>& slots_;
  Flags left_;
  Array<Remaining> remaining_;
  Array<Index> free_slots_;
  Array<Index> nearly_free_slots_;
  Array<Index> scores_;
  std::vector<std::vector<Index>> by_score_;
  Index unscored_ = 0;
  std::uint64_t dice_ = 0;
  Pairs pairs_;
};

}  // namespace lambda_at::detail
