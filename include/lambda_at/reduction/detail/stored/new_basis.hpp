#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/operation_log.hpp>
#include <lambda_at/algebra/sparse_matrix.hpp>
#include <lambda_at/base/detail/ticker.hpp>
#include <lambda_at/contraction/detail/stage.hpp>

namespace lambda_at::detail {

/// A change of basis in one degree. Its cells are the columns of one boundary matrix and the rows
/// of the next, and each of the two eliminations changes them in turn.
template <class Ring>
class NewBasis {
 public:
  struct Change {
    OperationLog<Ring> log;
    bool of_columns;  // Then the log acts on the cells, and else on their coordinates.
    std::vector<Index> pivots;
  };

  void add(Change change) { changes_.push_back(std::move(change)); }

  /// The change so far, while there is at most one.
  const Change* only_change() const {
    LAMBDA_AT_ASSERT(changes_.size() <= 1);
    return changes_.empty() ? nullptr : changes_.data();
  }

  Terms<Ring> to_new(Terms<Ring> terms, Side side) const {
    for (const Change& change : changes_) {
      const bool dual = change.of_columns != (side == Side::cochains);
      terms = change.log.apply(std::move(terms), {.transposed = dual, .inverted = dual});
    }
    return terms;
  }

  Terms<Ring> to_old(Terms<Ring> terms, Side side) const {
    for (auto change = changes_.rbegin(); change != changes_.rend(); ++change) {
      const bool dual = change->of_columns != (side == Side::cochains);
      terms = change->log.apply(std::move(terms), {.transposed = dual, .inverted = !dual});
    }
    return terms;
  }

 private:
  std::vector<Change> changes_;
};

/// What an elimination does to the rows or columns of the next matrix. Those of its pivots become
/// zero. Nearly all others stay as they are, and only a few are mixed with more.
template <class Ring>
class NeighbourLines {
 public:
  NeighbourLines(const NewBasis<Ring>& basis, std::size_t count)
      : change_(basis.only_change()), vanishes_(count), is_mixed_(count) {
    if (change_ == nullptr) return;
    is_mixed_ = change_->log.read_coordinates(count);
    for (const Index pivot : change_->pivots) {
      vanishes_[pivot] = 1;
      is_mixed_[pivot] = false;
    }
  }

  bool vanishes(Index line) const { return vanishes_[line] != 0; }
  bool has_mixed() const {
    return std::find(is_mixed_.begin(), is_mixed_.end(), true) != is_mixed_.end();
  }

  /// Applies it to the columns of a matrix, and leaves out the rows for which `drops(row)`.
  template <class Drops>
  SparseMatrix<Ring> on_columns(const SparseMatrix<Ring>& matrix, Drops drops,
                                const Execution& execution) const {
    SparseMatrix<Ring> result(matrix.row_count(), 0, matrix.ring());
    const ColumnWriter out{result};
    out.reserve(matrix.column_count(), matrix.entry_count());
    const auto push = [&](Cell row, const ElementOf<Ring>& value) {
      if (!drops(static_cast<Index>(row))) out.push(static_cast<Index>(row), value);
    };
    Ticker ticker(execution, "changing bases", matrix.column_count());
    for (Index j = 0; j < matrix.column_count(); ++j, ticker.step()) {
      if (is_mixed_[j]) {
        const Terms<Ring> mixture =
            change_->log.apply({{j, matrix.ring().from_integer(1)}}, {.inverted = true});
        for (const auto& [row, value] : multiply(matrix, mixture, 0)) push(row, value);
        ticker.spend(64 * mixture.size());
      } else if (!vanishes(j)) {
        matrix.column(j).for_each(push);
      }
      out.end_column();
    }
    return result;
  }

 private:
  const typename NewBasis<Ring>::Change* change_;
  std::vector<std::uint8_t> vanishes_;
  std::vector<bool> is_mixed_;
};

/// A boundary matrix in the bases that the eliminations of its neighbours have left.
template <class Ring>
SparseMatrix<Ring> in_new_bases(const SparseMatrix<Ring>& d, const NewBasis<Ring>& of_rows,
                                const NewBasis<Ring>& of_columns, const Execution& execution) {
  if (d.entry_count() == 0) return d;
  const NeighbourLines rows(of_rows, d.row_count());
  const NeighbourLines columns(of_columns, d.column_count());
  if (!rows.has_mixed())
    return columns.on_columns(
        d, [&](Index row) { return rows.vanishes(row); }, execution);
  const auto none = [](Index) { return false; };
  return rows.on_columns(columns.on_columns(d, none, execution).transposed(), none, execution)
      .transposed();
}

}  // namespace lambda_at::detail
