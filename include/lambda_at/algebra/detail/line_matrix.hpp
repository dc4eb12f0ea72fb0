#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/operation_log.hpp>
#include <lambda_at/algebra/sparse_matrix.hpp>

namespace lambda_at::detail {

/// A sparse matrix under invertible row and column operations, which it logs.
///
/// It is stored by *lines*, which are its rows or its columns; a *slot* is a place in a line. Both
/// are numbered among the nonempty ones. The *weight* of either is the sum of the squares of its
/// entries: it stands for fill and for swell at once.
template <class Ring>
class LineMatrix {
  using Element = ElementOf<Ring>;

 public:
  /// The lines are the side that has fewer.
  explicit LineMatrix(const SparseMatrix<Ring>& matrix)
      : ring_(matrix.ring()), line_log_(ring_), slot_log_(ring_) {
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
      lines_.push_back({j, std::move(entries)});
    }
    if (slots_.size() < lines_.size()) {
      transpose();
    } else {
      index_entries();
    }
  }

  const Ring& ring() const { return ring_; }
  Index line_count() const { return static_cast<Index>(lines_.size()); }
  Index slot_count() const { return static_cast<Index>(slots_.size()); }
  std::size_t length(Index line) const { return lines_[line].length; }
  double line_weight(Index line) const { return lines_[line].weight; }
  double slot_weight(Index slot) const { return slots_[slot].weight; }
  /// The greatest weight that a line has had.
  double peak_weight() const { return peak_weight_; }

  double weight(const Element& a) const {
    const double size = std::min(magnitude(ring_, a), 1e60);
    return size * size;
  }

  /// Calls visit(slot, value) for the nonzero entries of a line, in order.
  template <class Visit>
  void for_each_in_line(Index line, Visit visit) const {
    for (const auto& [slot, value] : lines_[line].entries) {
      if (!is_zero(value)) visit(static_cast<Index>(slot), value);
    }
  }

  /// The (line, value) of the nonzero entries of a slot, in order.
  Terms<Ring> slot_entries(Index slot) {
    auto& lines = slots_[slot].lines;
    std::sort(lines.begin(), lines.end());
    lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
    Terms<Ring> entries;
    std::erase_if(lines, [&](Index line) {
      const Element* value = find(line, slot);
      if (value != nullptr && !is_zero(*value)) entries.push_back({line, *value});
      return value == nullptr;
    });
    return entries;
  }

  /// The first slot from `start` on where a line is not zero, or `no_index`.
  Index next_slot(Index line, Index start = 0) const {
    const auto& entries = lines_[line].entries;
    const auto found = std::find_if(seek(entries.begin(), entries.end(), start), entries.end(),
                                    [](const auto& entry) { return !is_zero(entry.coefficient); });
    return found == entries.end() ? no_index : static_cast<Index>(found->cell);
  }

  Element at(Index line, Index slot) const {
    const Element* value = find(line, slot);
    return value != nullptr ? *value : Element{};
  }

  /// Adds factor × the source line to each (line, factor).
  void spread_line(Index source, Terms<Ring> targets) {
    compact(lines_[source]);
    for (const auto& [line, factor] : targets) add_to_line(line, factor, lines_[source].entries);
    line_log_.scatter(lines_[source].id, with_ids(std::move(targets), lines_));
  }

  /// Adds factor × line to the target line, for each (line, factor).
  void gather_lines(Index target, Terms<Ring> sources) {
    for (const auto& [line, factor] : sources) add_to_line(target, factor, lines_[line].entries);
    line_log_.gather(lines_[target].id, with_ids(std::move(sources), lines_));
  }

  /// Adds factor × the source slot to each (slot, factor), given in order.
  void spread_slot(Index source, Terms<Ring> targets) {
    if (targets.empty()) return;
    for (const auto& [line, value] : slot_entries(source)) add_to_line(line, value, targets);
    slot_log_.scatter(slots_[source].id, with_ids(std::move(targets), slots_));
  }

  void mix_lines(Index first, Index second, const Unimodular<Element>& m) {
    const Element minus_one = ring_.from_integer(-1);
    const Terms<Ring> x = lines_[first].entries;
    const Terms<Ring> y = lines_[second].entries;
    add_to_line(first, ring_.add(m.a, minus_one), x);
    add_to_line(first, m.b, y);
    add_to_line(second, ring_.add(m.d, minus_one), y);
    add_to_line(second, m.c, x);
    line_log_.mix(lines_[first].id, lines_[second].id, m);
  }

  /// The lines that changed since the last call.
  std::vector<Index> take_changed() {
    for (const Index line : changed_) lines_[line].changed = false;
    return std::exchange(changed_, {});
  }

  /// The entries that were updated since the last call.
  std::size_t take_work() { return std::exchange(work_, 0); }

  /// Renumbers the lines by their first slot.
  void sort_lines() {
    take_changed();
    for (Line& line : lines_) compact(line);
    std::erase_if(lines_, [](const Line& line) { return line.length == 0; });
    std::stable_sort(lines_.begin(), lines_.end(), [](const Line& a, const Line& b) {
      return a.entries.front().cell < b.entries.front().cell;
    });
    index_entries();
  }

  /// Lines become slots and slots lines, in the same order.
  void transpose() {
    std::vector<Line> lines;
    std::vector<Slot> slots;
    for (const Slot& slot : slots_) lines.push_back({slot.id, {}});
    for (Line& line : lines_) {
      for (auto& [slot, value] : line.entries) {
        if (!is_zero(value)) lines[slot].entries.push_back({slots.size(), std::move(value)});
      }
      line.entries = Terms<Ring>();
      slots.push_back({line.id});
    }
    lines_ = std::move(lines);
    slots_ = std::move(slots);
    changed_.clear();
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
  struct Line {
    Index id;
    Terms<Ring> entries;  // By slot. Zeros stay for a while, so that updates are made in place.
    std::size_t length = 0;
    double weight = 0;
    bool changed = false;
  };

  struct Slot {
    Index id;
    std::vector<Index> lines{};  // All that have an entry here, and perhaps some that had.
    double weight = 0;
  };

  template <class Iterator>
  static Iterator seek(Iterator first, Iterator last, Cell slot) {
    return std::partition_point(first, last, [&](const auto& entry) { return entry.cell < slot; });
  }

  const Element* find(Index line, Index slot) const {
    const auto& entries = lines_[line].entries;
    const auto found = seek(entries.begin(), entries.end(), slot);
    return found != entries.end() && found->cell == slot ? &found->coefficient : nullptr;
  }

  template <class Items>
  static Terms<Ring> with_ids(Terms<Ring> terms, const Items& items) {
    for (auto& term : terms) term.cell = items[term.cell].id;
    return terms;
  }

  static void compact(Line& line) {
    if (line.length == line.entries.size()) return;
    std::erase_if(line.entries, [](const auto& entry) { return is_zero(entry.coefficient); });
    if (line.entries.empty()) line.entries.shrink_to_fit();
  }

  void index_entries() {
    for (Slot& slot : slots_) slot = {slot.id};
    for (Index i = 0; i < line_count(); ++i) {
      Line& line = lines_[i];
      line.length = line.entries.size();
      line.weight = 0;
      for (const auto& [slot, value] : line.entries) {
        line.weight += weight(value);
        slots_[slot].weight += weight(value);
        slots_[slot].lines.push_back(i);
      }
      peak_weight_ = std::max(peak_weight_, line.weight);
    }
  }

  void add_to_line(Cell target, const Element& factor, const Terms<Ring>& source) {
    if (is_zero(factor)) return;
    Line& line = lines_[target];
    const bool search = 16 * source.size() < line.entries.size();
    double line_weight = line.weight;
    std::size_t length = line.length;
    Terms<Ring> fill;
    auto entry = line.entries.begin();
    const auto end = line.entries.end();
    for (const auto& [slot, value] : source) {
      if (search) entry = seek(entry, end, slot);
      while (entry != end && entry->cell < slot) ++entry;
      const bool stored = entry != end && entry->cell == slot;
      if (!stored && is_zero(value)) continue;
      Element& sum =
          stored ? (entry++)->coefficient : fill.emplace_back(Term<Element>{slot}).coefficient;
      const double before = weight(sum);
      length -= !is_zero(sum);
      add_product(ring_, sum, factor, value);
      length += !is_zero(sum);
      const double change = weight(sum) - before;
      line_weight += change;
      slots_[slot].weight += change;
    }
    line.weight = line_weight;
    line.length = length;
    if (!fill.empty()) merge_fill(static_cast<Index>(target), fill);
    if (2 * line.length < line.entries.size()) compact(line);
    if (!std::exchange(line.changed, true)) changed_.push_back(static_cast<Index>(target));
    peak_weight_ = std::max(peak_weight_, line.weight);
    work_ += source.size();
  }

  void merge_fill(Index line, Terms<Ring>& fill) {
    auto& entries = lines_[line].entries;
    std::size_t old = entries.size();
    entries.resize(old + fill.size());
    for (std::size_t k = fill.size(); k-- > 0;) {
      for (; old > 0 && entries[old - 1].cell > fill[k].cell; --old) {
        entries[old + k] = std::move(entries[old - 1]);
      }
      slots_[fill[k].cell].lines.push_back(line);
      entries[old + k] = std::move(fill[k]);
    }
  }

  Ring ring_;
  std::vector<Line> lines_;
  std::vector<Slot> slots_;
  OperationLog<Ring> line_log_;
  OperationLog<Ring> slot_log_;
  bool lines_are_rows_ = false;
  std::vector<Index> changed_;
  double peak_weight_ = 0;
  std::size_t work_ = 0;
};

}  // namespace lambda_at::detail
