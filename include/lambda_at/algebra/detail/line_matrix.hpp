#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/line.hpp>
#include <lambda_at/algebra/detail/operation_log.hpp>
#include <lambda_at/algebra/sparse_matrix.hpp>
#include <lambda_at/base/execution.hpp>

namespace lambda_at::detail {

/// A sparse matrix under invertible row and column operations, which it logs.
///
/// It is stored by *lines*, which are its rows or its columns; the other side are the *slots*. Both
/// are numbered among the nonempty ones. It keeps the weight of each line and slot, leaving out the
/// slots that are *frozen*.
template <class Ring>
class LineMatrix {
  using Element = ElementOf<Ring>;

 public:
  /// The lines are the side that has fewer.
  LineMatrix(const SparseMatrix<Ring>& matrix, const Execution& execution)
      : ring_(matrix.ring()), execution_(&execution), line_log_(ring_), slot_log_(ring_) {
    std::vector<Index> slot_of(matrix.entry_count() == 0 ? 0 : matrix.row_count(), no_index);
    for (Index j = 0; j < matrix.column_count(); ++j) {
      for (const Index row : matrix.column(j).rows) slot_of[row] = 0;
    }
    for (Index row = 0; row < slot_of.size(); ++row) {
      if (slot_of[row] == no_index) continue;
      slot_of[row] = slot_count();
      slots_.push_back({row});
    }
    for (Index j = 0; j < matrix.column_count(); ++j) {
      if (matrix.column(j).size() == 0) continue;
      Terms<Ring> entries = terms_of(matrix, j);
      for (auto& entry : entries) entry.cell = slot_of[entry.cell];
      collect(ring_, entries);
      lines_.push_back({j, Line<Ring>(std::move(entries))});
    }
    slots_.size() < lines_.size() ? transpose() : index_entries();
  }

  const Ring& ring() const { return ring_; }
  Index line_count() const { return static_cast<Index>(lines_.size()); }
  Index slot_count() const { return static_cast<Index>(slots_.size()); }
  std::size_t length(Index line) const { return lines_[line].entries.length(); }
  Index next_slot(Index line, Index start = 0) const {
    return lines_[line].entries.next_slot(start);
  }

  double line_weight(Index line) const { return lines_[line].weight; }
  double slot_weight(Index slot) const { return slots_[slot].weight; }
  double total_weight() const { return total_weight_; }

  Element at(Index line, Index slot) const {
    const Element* value = lines_[line].entries.find(slot);
    return value != nullptr ? *value : Element{};
  }

  /// Calls visit(slot, value) for the nonzero entries of a line that are not frozen, in order.
  template <class Visit>
  void for_each_in_line(Index line, Visit visit) const {
    for (const auto& [slot, value] : lines_[line].entries.entries()) {
      if (!is_zero(value) && !slots_[slot].frozen) visit(static_cast<Index>(slot), value);
    }
  }

  /// The (line, value) of the nonzero entries of a slot, in order.
  Terms<Ring> slot_entries(Index slot) {
    std::vector<Index>& lines = slots_[slot].lines;
    std::sort(lines.begin(), lines.end());
    Terms<Ring> entries;
    std::size_t kept = 0;
    for (const Index line : lines) {
      const Element* value = lines_[line].entries.find(slot);
      if (value == nullptr || (kept > 0 && lines[kept - 1] == line)) continue;
      lines[kept++] = line;
      if (!is_zero(*value)) entries.push_back({line, *value});
    }
    lines.resize(kept);
    return entries;
  }

  /// Adds factor × the source line to each (line, factor).
  void spread_line(Index source, Terms<Ring> targets) {
    lines_[source].entries.compact();
    add_to_lines(targets, lines_[source].entries.entries());
    line_log_.scatter(lines_[source].id, with_ids(std::move(targets), lines_));
  }

  /// Adds factor × line to the target line, for each (line, factor).
  void gather_lines(Index target, Terms<Ring> sources) {
    for (const auto& [line, factor] : sources)
      add_to_lines({{target, factor}}, lines_[line].entries.entries());
    line_log_.gather(lines_[target].id, with_ids(std::move(sources), lines_));
  }

  /// Adds factor × the source slot to each (slot, factor), given in order.
  void spread_slot(Index source, Terms<Ring> targets) {
    if (targets.empty()) return;
    add_to_lines(slot_entries(source), targets);
    slot_log_.scatter(slots_[source].id, with_ids(std::move(targets), slots_));
  }

  void mix_lines(Index first, Index second, const Unimodular<Element>& m) {
    const Element minus_one = ring_.from_integer(-1);
    const Terms<Ring> x = lines_[first].entries.entries();
    const Terms<Ring> y = lines_[second].entries.entries();
    add_to_lines({{first, ring_.add(m.a, minus_one)}, {second, m.c}}, x);
    add_to_lines({{first, m.b}, {second, ring_.add(m.d, minus_one)}}, y);
    line_log_.mix(lines_[first].id, lines_[second].id, m);
  }

  /// Multiplies some lines by an invertible matrix. The caller gives the lines that result.
  void transform_lines(const std::vector<Index>& lines, typename OperationLog<Ring>::Block block,
                       std::vector<Terms<Ring>> results) {
    std::vector<Index> ids;
    for (const Index line : lines) {
      collect(ring_, results[ids.size()]);
      lines_[line].entries = Line<Ring>(std::move(results[ids.size()]));
      ids.push_back(lines_[line].id);
    }
    line_log_.transform(ids, std::move(block));
    index_entries();
  }

  void freeze(Index slot) {
    for (const auto& [line, value] : slot_entries(slot)) reweigh(line, -weight_of(ring_, value));
    slots_[slot].frozen = true;
  }

  /// Renumbers the slots, unfrozen, in the order given. The others must be empty.
  void keep_slots(const std::vector<Index>& order) {
    std::vector<Index> number(slots_.size());
    std::vector<SlotState> slots;
    for (const Index slot : order) {
      number[slot] = static_cast<Index>(slots.size());
      slots.push_back({slots_[slot].id});
    }
    slots_ = std::move(slots);
    for (LineState& line : lines_) {
      line.entries.compact();
      Terms<Ring> entries = line.entries.entries();
      for (auto& entry : entries) entry.cell = number[entry.cell];
      collect(ring_, entries);
      line.entries = Line<Ring>(std::move(entries));
    }
    index_entries();
  }

  /// The lines that changed since the last call.
  std::vector<Index> take_changed() {
    for (const Index line : changed_) lines_[line].changed = false;
    return std::move(changed_);
  }

  /// The entries that were updated since the last call.
  std::size_t take_work() { return std::exchange(work_, 0); }

  /// Lines become slots, and slots lines. The lines in `first` come first, and the others that are
  /// not zero follow in order.
  void transpose(const std::vector<Index>& first = {}) {
    take_changed();
    std::vector<Terms<Ring>> turned(slots_.size());
    std::vector<SlotState> slots;
    const auto turn = [&](LineState& line) {
      if (line.entries.length() == 0) return;
      for (const auto& [slot, value] : line.entries.entries()) {
        if (!is_zero(value)) turned[slot].push_back({slots.size(), value});
      }
      line.entries = {};
      slots.push_back({line.id});
    };
    for (const Index line : first) turn(lines_[line]);
    for (LineState& line : lines_) turn(line);
    lines_.clear();
    for (Index slot = 0; slot < slot_count(); ++slot)
      lines_.push_back({slots_[slot].id, Line<Ring>(std::move(turned[slot]))});
    slots_ = std::move(slots);
    std::swap(line_log_, slot_log_);
    lines_are_rows_ = !lines_are_rows_;
    index_entries();
  }

  /// The row and column of an entry in the matrix that was given.
  std::pair<Index, Index> place(Index line, Index slot) const {
    const Index a = lines_[line].id;
    const Index b = slots_[slot].id;
    return lines_are_rows_ ? std::pair(a, b) : std::pair(b, a);
  }

  /// With R and C the two logs, the matrix is now R × the given one × the transpose of C.
  OperationLog<Ring>& row_log() { return lines_are_rows_ ? line_log_ : slot_log_; }
  OperationLog<Ring>& column_log() { return lines_are_rows_ ? slot_log_ : line_log_; }

 private:
  struct LineState {
    Index id;
    Line<Ring> entries;
    double weight = 0;
    bool changed = false;
  };

  struct SlotState {
    Index id;
    bool frozen = false;
    double weight = 0;
    std::vector<Index> lines{};  // All that have an entry here, and perhaps some that had.
  };

  /// What updating some lines does to the rest of the matrix.
  struct Batch {
    std::vector<double> slot_changes;  // For each entry of the source.
    std::vector<double> line_changes;
    std::vector<Index> filled_slots;
    std::vector<Index> filled_lines;
  };

  template <class Items>
  static Terms<Ring> with_ids(Terms<Ring> terms, const Items& items) {
    for (auto& term : terms) term.cell = items[term.cell].id;
    return terms;
  }

  void index_entries() {
    take_changed();
    total_weight_ = 0;
    for (SlotState& slot : slots_) slot = {slot.id};
    for (Index i = 0; i < line_count(); ++i) {
      LineState& line = lines_[i];
      line.entries.compact();
      line.weight = 0;
      for (const auto& [slot, value] : line.entries.entries()) {
        line.weight += weight_of(ring_, value);
        slots_[slot].weight += weight_of(ring_, value);
        slots_[slot].lines.push_back(i);
      }
      total_weight_ += line.weight;
    }
  }

  void reweigh(Cell line, double change) {
    lines_[line].weight += change;
    total_weight_ += change;
    if (!std::exchange(lines_[line].changed, true)) changed_.push_back(static_cast<Index>(line));
  }

  // The batches do not depend on the threads, so neither do the rounded weights.
  void add_to_lines(const Terms<Ring>& targets, const Terms<Ring>& source) {
    const std::size_t work = targets.size() * source.size();
    const std::size_t count = work < (1 << 12) || targets.size() < 8 ? 1 : 4;
    const auto start = [&](std::size_t batch) { return targets.size() * batch / count; };
    std::vector<double> counted;
    for (const auto& entry : source) counted.push_back(slots_[entry.cell].frozen ? 0 : 1);
    std::vector<Batch> batches(count);
    execution_->for_each(count, [&](std::size_t b) {
      Batch batch{std::vector<double>(source.size()), {}, {}, {}};
      for (std::size_t i = start(b); i < start(b + 1); ++i) {
        double sum = 0;
        const auto weigh = [&sum, slots = batch.slot_changes.data(), share = counted.data()](
                               std::size_t k, double change) {
          slots[k] += change;
          sum += change * share[k];
        };
        const auto& [line, factor] = targets[i];
        if (!is_zero(factor))
          lines_[line].entries.add(ring_, factor, source, weigh, batch.filled_slots);
        batch.filled_lines.resize(batch.filled_slots.size(), static_cast<Index>(line));
        batch.line_changes.push_back(sum);
      }
      batches[b] = std::move(batch);
    });
    std::size_t i = 0;
    for (const Batch& batch : batches) {
      for (const double change : batch.line_changes) reweigh(targets[i++].cell, change);
      for (std::size_t k = 0; k < source.size(); ++k)
        slots_[source[k].cell].weight += batch.slot_changes[k];
      for (std::size_t k = 0; k < batch.filled_slots.size(); ++k)
        slots_[batch.filled_slots[k]].lines.push_back(batch.filled_lines[k]);
    }
    work_ += work;
  }

  Ring ring_;
  const Execution* execution_;
  std::vector<LineState> lines_;
  std::vector<SlotState> slots_;
  OperationLog<Ring> line_log_;
  OperationLog<Ring> slot_log_;
  bool lines_are_rows_ = false;
  std::vector<Index> changed_;
  double total_weight_ = 0;
  std::size_t work_ = 0;
};

}  // namespace lambda_at::detail
