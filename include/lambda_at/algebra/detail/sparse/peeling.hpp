#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/pattern.hpp>
#include <lambda_at/base/detail/dice.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

using Flags = std::vector<std::uint8_t>;

/// Finds many pivots that form a triangular block, so that none of them fills in another.
///
/// The lines are the rows or the columns, and the slots the other side. A slot with one line left
/// gives a pivot: a coreduction, or a collapse. When there is no such slot, a line is set aside.
/// It is the one that frees the most slots, since each line set aside is paid for by later stages.
class Peeling {
 public:
  /// (line, slot). No pivot's line has an entry in the slot of an earlier pivot.
  using Pairs = std::vector<std::pair<Index, Index>>;

  struct Problem {
    const Pattern& lines;  // A column for each line.
    const Pattern* slots;  // Its transpose, unless any line is as good to set aside as another.
    const Flags& usable_lines;
    const Flags& usable_slots;
    /// Whether an entry may be a pivot. If this is empty, all may.
    std::function<bool(Index line, Index slot)> is_unit{};
  };

  /// Each attempt breaks ties in its own way.
  static Pairs run(const Problem& problem, std::size_t attempt, const Execution& execution) {
    Peeling peeling(problem, attempt);
    Ticker ticker(execution, "matching cells", problem.lines.column_count());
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

  [[gnu::flatten]] Peeling(const Problem& problem, std::size_t attempt)
      : lines_(problem.lines),
        slots_(problem.slots),
        is_unit_(problem.is_unit),
        left_(problem.usable_lines),
        remaining_(lines_.row_count),
        shuffles_(attempt > 0),
        dice_(attempt) {
    pairs_.reserve(std::min(lines_.column_count(), lines_.row_count));
    for (Index line = 0; line < lines_.column_count(); ++line) {
      if (!left_[line]) continue;
      for (const Index slot : lines_[line]) {
        ++remaining_[slot].count;
        remaining_[slot].lines ^= line;
      }
    }
    for (Index slot = 0; slot < lines_.row_count; ++slot) {
      if (!problem.usable_slots[slot]) remaining_[slot].count = no_index;
      note(slot);
    }
  }

  bool is_unit(Index line, Index slot) const { return !is_unit_ || is_unit_(line, slot); }

  [[gnu::always_inline]] void note(Index slot) {
    const Remaining& remaining = remaining_[slot];
    if (remaining.count == 1 && left_[remaining.lines] != claimed &&
        is_unit(remaining.lines, slot)) {
      left_[remaining.lines] = claimed;
      pairs_.push_back({remaining.lines, slot});
      __builtin_prefetch(&lines_.starts[remaining.lines]);
    }
    if (remaining.count == 2 && slots_ != nullptr) nearly_free_slots_.push_back(slot);
  }

  [[gnu::flatten]] void remove(Index line) {
    left_[line] = 0;
    for (const Index slot : lines_[line]) {
      --remaining_[slot].count;
      remaining_[slot].lines ^= line;
      note(slot);
    }
  }

  // First in, first out: the pivots then grow as a ball, and flows along them are short.
  void take_free_slots(Ticker& ticker) {
    for (; taken_ < pairs_.size(); ++taken_, ticker.step(8)) {
      if (taken_ + 8 < pairs_.size()) {
        __builtin_prefetch(lines_[pairs_[taken_ + 8].first].data());
        for (const Index slot : lines_[pairs_[taken_ + 4].first])
          __builtin_prefetch(&remaining_[slot]);
      }
      remove(pairs_[taken_].first);
    }
  }

  bool set_a_line_aside() {
    const Index line = best_to_set_aside();
    if (line != no_index) remove(line);
    return line != no_index;
  }

  Index best_to_set_aside() {
    if (!nearly_free_slots_.empty()) update_scores();
    for (; !by_score_.empty(); by_score_.pop_back()) {
      for (auto& lines = by_score_.back(); !lines.empty(); lines.pop_back()) {
        if (shuffles_) std::swap(lines.back(), lines[dice_.below(lines.size())]);
        if (left_[lines.back()]) return lines.back();
      }
    }
    if (shuffles_) {
      const auto line = static_cast<Index>(dice_.below(lines_.column_count()));
      if (left_[line]) return line;
    }
    for (; unscored_ < lines_.column_count(); ++unscored_) {
      if (left_[unscored_] && !lines_[unscored_].empty()) return unscored_;
    }
    return no_index;
  }

  // A line scores for each slot that it shares with just one other, which has a unit there.
  void update_scores() {
    std::vector<Index> raised;
    scores_.resize(lines_.column_count());
    for (const Index slot : nearly_free_slots_) {
      if (remaining_[slot].count != 2) continue;
      for (const Index line : (*slots_)[slot]) {
        if (!left_[line] || !is_unit(remaining_[slot].lines ^ line, slot)) continue;
        ++scores_[line];
        if (std::exchange(left_[line], claimed) != claimed) raised.push_back(line);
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

  // A line that is left, but is on a list already.
  static constexpr std::uint8_t claimed = 2;

  const Pattern& lines_;
  const Pattern* slots_;
  const std::function<bool(Index, Index)>& is_unit_;
  Flags left_;
  std::vector<Remaining> remaining_;
  std::vector<Index> nearly_free_slots_;
  std::vector<Index> scores_;
  std::vector<std::vector<Index>> by_score_;
  Index unscored_ = 0;
  bool shuffles_;
  Dice dice_;
  Pairs pairs_;
  std::size_t taken_ = 0;  // The pairs whose lines are removed.
};

}  // namespace lambda_at::detail
