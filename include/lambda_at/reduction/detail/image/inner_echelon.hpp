#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/sparse/accumulator.hpp>
#include <lambda_at/base/detail/disjoint_sets.hpp>
#include <lambda_at/reduction/detail/image/piece.hpp>

namespace lambda_at::detail {

/// Shrinks a piece by changing the basis of its inner cells, which are those outside its planes.
/// The planes stay as they are, so the result serves for the piece whatever is glued on later.
///
/// Going down in degree, the inner columns are brought to echelon form. A column leads with its
/// last row, and so with an inner cell if it has one. Each column then
/// - has a unit on an inner cell, and the two cancel; or
/// - is zero, and a class of its own; or
/// - lies in the planes, where no more of them fit than there are cells; or
/// - has inner cells but no unit on them, which is torsion and rare. Those cells are then pinned:
///   their own columns take no part, since the rows above would have to follow.
template <class Ring>
class InnerEchelon {
  using Column = Terms<Ring>;

 public:
  static ChainComplex<Ring> run(const Piece<Ring>& piece) {
    InnerEchelon echelon(piece);
    for (int q = piece.complex.dimension(); q >= 0; --q) echelon.reduce_degree(q);
    return echelon.result();
  }

 private:
  enum class Fate : std::uint8_t { free, cancelled, pinned };

  /// What is left of the inner cells of a degree: the pinned ones first, and the zero columns last.
  struct Degree {
    std::vector<Fate> fates;
    std::vector<Index> pinned;
    std::vector<Column> columns;
    std::uint64_t zeros = 0;
  };

  explicit InnerEchelon(const Piece<Ring>& piece)
      : complex_(piece.complex),
        ring_(complex_.ring()),
        shared_(piece.shared()),
        degrees_(complex_.dimension()) {
    for (int q = 0; q <= degrees_.top(); ++q) degrees_[q].fates.resize(complex_.size(q));
  }

  void reduce_degree(int q) {
    Degree& degree = degrees_[q];
    const SparseMatrix<Ring>& d = complex_.boundary_matrix(q);
    leading_.assign(d.row_count(), {});
    Column column;
    DisjointSets joined(d.row_count());
    Accumulator<Ring> sum(d.row_count(), ring_);
    for (Index cell = shared_[q]; cell < d.column_count(); ++cell) {
      if (degree.fates[cell] == Fate::cancelled) continue;
      if (degree.fates[cell] == Fate::free && closes_a_loop(d.column(cell), joined)) {
        ++degree.zeros;
        continue;
      }
      // Rows count backwards here, so that a column leads with its first term.
      column.clear();
      d.column(cell).for_each([&](Index row, const auto& value) {
        column.push_back({d.row_count() - 1 - row, value});
      });
      collect(ring_, column);
      if (degree.fates[cell] == Fate::pinned) {
        degree.pinned.push_back(cell);
        degree.columns.push_back(column);
        continue;
      }
      if (column.size() > 2 && !leading_[column.front().cell].empty()) reduce_by_units(column, sum);
      if (!insert(column)) ++degree.zeros;
    }
    std::reverse(leading_.begin(), leading_.end());
    for (Column& leader : leading_) count_forwards(leader);
    for (Column& pinned : degree.columns) count_forwards(pinned);
    if (q > 0) cancel(degree.columns, degrees_[q - 1].fates, shared_[q - 1]);
  }

  void count_forwards(Column& column) const {
    std::reverse(column.begin(), column.end());
    for (auto& term : column) term.cell = leading_.size() - 1 - term.cell;
  }

  /// Subtracts leaders for as long as they lead with a unit. In 4D that takes many steps, and an
  /// accumulator saves a third of their cost. Clearing the later rows too would fill the columns of
  /// 3D noise.
  void reduce_by_units(Column& column, Accumulator<Ring>& sum) const {
    const auto one = ring_.from_integer(1);
    sum.add(one, column);
    column.clear();
    sum.drain([&](Index row, const ElementOf<Ring>& value) {
      const Column& leader = leading_[row];
      if (!column.empty() || leader.empty() || !ring_.is_unit(leader[0].coefficient))
        return column.push_back({row, value});
      // The entry was taken out, and goes back to be cancelled.
      sum.add(one, typename SparseMatrix<Ring>::Column{{&row, 1}, {&value, 1}});
      sum.add(ring_.negate(quotient(ring_, value, leader[0].coefficient)), leader);
    });
  }

  /// Most columns are edges b - a. One whose ends earlier ones have joined is their sum.
  bool closes_a_loop(typename SparseMatrix<Ring>::Column edge, DisjointSets& joined) const {
    return edge.size() == 2 && ring_.is_unit(edge.values[0]) &&
           is_zero(ring_.add(edge.values[0], edge.values[1])) &&
           !joined.join(edge.rows[0], edge.rows[1]);
  }

  /// Reduces a column by those that lead, and returns whether one more row is led.
  bool insert(Column& column) {
    while (!column.empty()) {
      Column& leader = leading_[column.front().cell];
      if (leader.empty()) {
        leader = column;
        return true;
      }
      if (leads_better(column, leader)) std::swap(column, leader);
      subtract(column, quotient(ring_, column.front().coefficient, leader.front().coefficient),
               leader);
    }
    return false;
  }

  /// The smaller entry makes it Euclid's algorithm. On a graph, the lower other end keeps the paths
  /// to the roots short.
  bool leads_better(const Column& a, const Column& b) const {
    if (!ring_.is_unit(b.front().coefficient))
      return is_smaller(ring_, a.front().coefficient, b.front().coefficient);
    if (!ring_.is_unit(a.front().coefficient)) return false;
    return a.size() != b.size() ? a.size() < b.size() : a.back().cell > b.back().cell;
  }

  void subtract(Column& column, const ElementOf<Ring>& times, const Column& other) {
    sum_.clear();
    add_multiple(ring_, column, ring_.negate(times), other, sum_);
    std::swap(column, sum_);
  }

  /// Cancels what it can of the leading columns, and adds the others to those that stay.
  void cancel(std::vector<Column>& staying, std::vector<Fate>& rows, Index first_inner) {
    std::vector<Column> doubtful;
    for (Index row = 0; row < rows.size(); ++row) {
      if (leading_[row].empty()) continue;
      if (row >= first_inner && ring_.is_unit(leading_[row].back().coefficient)) {
        rows[row] = Fate::cancelled;
      } else {
        (row < first_inner ? staying : doubtful).push_back(std::move(leading_[row]));
      }
    }
    for (Column& column : doubtful) {
      clear_cancelled(column, rows);
      const auto unit = std::find_if(column.begin(), column.end(), [&](const auto& term) {
        return term.cell >= first_inner && ring_.is_unit(term.coefficient);
      });
      if (unit == column.end()) {
        staying.push_back(std::move(column));
        continue;
      }
      rows[unit->cell] = Fate::cancelled;
      leading_[unit->cell] = column;
    }
    for (Column& column : staying) {
      clear_cancelled(column, rows);
      for (const auto& term : column) rows[term.cell] = Fate::pinned;
    }
  }

  void clear_cancelled(Column& column, const std::vector<Fate>& rows) {
    const auto is_cancelled = [&](const auto& term) { return rows[term.cell] == Fate::cancelled; };
    for (auto term = column.rend();
         (term = std::find_if(column.rbegin(), column.rend(), is_cancelled)) != column.rend();) {
      const Column& other = leading_[term->cell];
      const auto unit =
          std::find_if(other.rbegin(), other.rend(), [&](auto& t) { return t.cell == term->cell; });
      subtract(column, quotient(ring_, term->coefficient, unit->coefficient), other);
    }
  }

  ChainComplex<Ring> result() {
    std::vector<SparseMatrix<Ring>> boundaries;
    for (int q = 0; q <= degrees_.top(); ++q) {
      const Index rows = q == 0 ? 0 : boundaries.back().column_count();
      const ColumnWriter out{boundaries.emplace_back(rows, 0, ring_)};
      for (Index cell = 0; cell < shared_[q]; ++cell) {
        complex_.boundary_matrix(q).column(cell).for_each(
            [&](Index row, const auto& value) { out.push(row, value); });
        out.end_column();
      }
      for (Column& column : degrees_[q].columns) {
        for (auto& term : column) term.cell = new_number(q - 1, term.cell);
        out.add_column(column);
      }
      for (std::uint64_t i = 0; i < degrees_[q].zeros; ++i) out.end_column();
    }
    return assemble_complex(ring_, std::move(boundaries));
  }

  Cell new_number(int q, Cell cell) const {
    if (cell < shared_[q]) return cell;
    const std::vector<Index>& pinned = degrees_[q].pinned;
    const auto found = std::lower_bound(pinned.begin(), pinned.end(), cell);
    LAMBDA_AT_ASSERT(found != pinned.end() && *found == cell);
    return shared_[q] + static_cast<Cell>(found - pinned.begin());
  }

  const ChainComplex<Ring>& complex_;
  const Ring& ring_;
  Graded<Index> shared_;
  Graded<Degree> degrees_;
  std::vector<Column> leading_;  // By row: the column that leads with it, or that cancels it.
  Column sum_;
};

}  // namespace lambda_at::detail
