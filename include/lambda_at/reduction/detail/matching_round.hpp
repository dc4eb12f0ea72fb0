#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/contraction/detail/stage_list.hpp>
#include <lambda_at/reduction/detail/matching_stage.hpp>
#include <lambda_at/reduction/detail/peeling.hpp>

namespace lambda_at::detail {

/// Matches the cells of a stored complex, going up in degree, and finds the differential of those
/// that survive. A cell matched downwards is no row of the next matrix any more.
template <class Ring>
class MatchingRound {
  using Flags = typename Peeling<Ring>::Flags;
  using Pairs = typename Peeling<Ring>::Pairs;

 public:
  /// The first `kept[q]` cells of each degree must form a subcomplex. They survive, with the same
  /// numbers and boundaries.
  static Step<Ring> run(const ChainComplex<Ring>& complex, const Execution& execution,
                        const Graded<Index>& kept = {}) {
    MatchingRound round(complex, execution, kept);
    for (int q = 1; q <= complex.dimension(); ++q) round.match_degree(q);
    for (int q = 0; q <= complex.dimension(); ++q) round.order_degree(q);
    std::vector<SparseMatrix<Ring>> boundaries;
    for (int q = 0; q <= complex.dimension(); ++q) boundaries.push_back(round.reduced_boundary(q));
    return {std::make_shared<MatchingStage<Ring>>(complex, std::move(round.orders_)),
            ComplexAccess<Ring>::assemble(complex.ring(), std::move(boundaries))};
  }

 private:
  /// What is known about d on one degree.
  struct Degree {
    Pairs pairs;                                   // (tail, head), in the order of the flow.
    std::optional<SparseMatrix<Ring>> transposed;  // Kept if the lines were the rows.
  };

  MatchingRound(const ChainComplex<Ring>& complex, const Execution& execution,
                const Graded<Index>& kept)
      : complex_(complex),
        execution_(execution),
        kept_(kept),
        degrees_(complex.dimension() + 1),
        orders_(complex.dimension()) {}

  Flags movable(int q) const {
    Flags flags(complex_.size(q), 1);
    std::fill_n(flags.begin(), kept_.has(q) ? kept_[q] : 0, 0);
    for (const auto& pair : degrees_[q].pairs) flags[pair.second] = 0;
    return flags;
  }

  struct Census {
    std::size_t lines = 0;
    bool is_graph = true;
  };

  static Census census(const SparseMatrix<Ring>& matrix, const Flags& columns, const Flags& rows) {
    Census result;
    for (Index j = 0; j < matrix.column_count(); ++j) {
      if (!columns[j]) continue;
      unsigned entries = 0;
      for (const Index row : matrix.column(j).rows) entries += rows[row];
      result.lines += entries > 0;
      result.is_graph &= entries <= 2;
    }
    return result;
  }

  // Each line set aside costs a flow, so the lines are the side that has fewer. If one side is the
  // edges of a graph, the lines are its vertices: their flows do not overlap.
  void match_degree(int q) {
    const SparseMatrix<Ring>& d = complex_.boundary_matrix(q);
    if (d.entry_count() == 0) return;
    SparseMatrix<Ring> transposed = d.transposed();
    Flags rows = movable(q - 1);
    Flags columns = movable(q);
    const Census of_columns = census(d, columns, rows);
    const Census of_rows =
        of_columns.is_graph ? Census{0, false} : census(transposed, rows, columns);
    const bool is_graph = of_columns.is_graph || of_rows.is_graph;
    auto& pairs = degrees_[q].pairs;
    if (!of_rows.is_graph && of_rows.lines <= of_columns.lines) {
      pairs = best_peeling(transposed, d, rows, columns, is_graph ? 0 : of_rows.lines);
      std::reverse(pairs.begin(), pairs.end());
      degrees_[q].transposed = std::move(transposed);
    } else {
      pairs = best_peeling(d, transposed, columns, rows, is_graph ? 0 : of_columns.lines);
      for (auto& pair : pairs) std::swap(pair.first, pair.second);
    }
  }

  // When a few lines are set aside to free a great many, they leave a dense matrix that costs far
  // more than peeling does. It then pays to try for fewer.
  Pairs best_peeling(const SparseMatrix<Ring>& lines, const SparseMatrix<Ring>& slots,
                     const Flags& usable_lines, const Flags& usable_slots,
                     std::size_t line_count) const {
    Pairs best = Peeling<Ring>::run(lines, slots, usable_lines, usable_slots, 0, execution_);
    if (kept_.top() >= 0 || line_count < best.size() + 48 || 4 * line_count > 5 * best.size())
      return best;
    std::vector<Pairs> attempts(4);
    Ticker ticker(execution_, "matching cells", attempts.size());
    execution_.for_each(attempts.size(), [&](std::size_t i) {
      attempts[i] = Peeling<Ring>::run(lines, slots, usable_lines, usable_slots, i + 1, {});
      ticker.step_in_parallel();
    });
    for (Pairs& pairs : attempts) {
      if (pairs.size() > best.size()) best = std::move(pairs);
    }
    return best;
  }

  void order_degree(int q) {
    CellOrder& order = orders_[q];
    order.position.assign(complex_.size(q), no_index);
    order.cell_at.resize(complex_.size(q));
    Index next = 0;
    const auto place = [&](Index cell) { order.cell_at[order.position[cell] = next++] = cell; };
    for (const auto& pair : degrees_[q + 1].pairs) place(pair.first);
    order.tails = next;
    for (const auto& pair : degrees_[q].pairs) place(pair.second);
    order.heads = next - order.tails;
    for (Index cell = 0; cell < order.position.size(); ++cell) {
      if (order.position[cell] == no_index) place(cell);
    }
    degrees_[q].pairs = Pairs();
  }

  /// d' = f d on the survivors, or its transpose by the transposed flow.
  SparseMatrix<Ring> reduced_boundary(int q) {
    const Index rows = q == 0 ? 0 : orders_[q - 1].survivors();
    const SparseMatrix<Ring>& d = complex_.boundary_matrix(q);
    const auto transposed = std::exchange(degrees_[q].transposed, std::nullopt);
    if (d.entry_count() == 0 || rows == 0 || orders_[q].survivors() == 0) {
      return SparseMatrix<Ring>(rows, orders_[q].survivors(), complex_.ring());
    }
    if (!transposed) return flow_survivors({orders_[q - 1], orders_[q], d, Side::chains});
    return flow_survivors({orders_[q], orders_[q - 1], *transposed, Side::cochains}).transposed();
  }

  SparseMatrix<Ring> flow_survivors(const StoredMatching<Ring>& matching) const {
    const CellOrder& starts = matching.partners;
    const std::size_t count = starts.survivors();
    const std::size_t batches =
        count * matching.faces.entry_count() < (1 << 22) ? 1 : std::min<std::size_t>(count, 64);
    std::vector<SparseMatrix<Ring>> parts(
        batches, SparseMatrix<Ring>(matching.own.survivors(), 0, complex_.ring()));
    Ticker ticker(execution_, "following the matching", batches);
    execution_.for_each(batches, [&](std::size_t batch) {
      SweepQueue<ElementOf<Ring>> queue;
      SparseMatrix<Ring> part = std::move(parts[batch]);
      for (std::size_t i = count * batch / batches; i < count * (batch + 1) / batches; ++i) {
        matching.for_each_face(starts.cell_at[starts.matched() + i],
                               [&](Cell face, const auto& value) {
                                 if (const std::uint64_t key = matching.key(face); key != vanishing)
                                   queue[key] = value;
                               });
        Terms<Ring> terms = flow(complex_.ring(), matching, queue, Part::rest);
        MatrixAccess{part}.add_column(terms);
      }
      parts[batch] = std::move(part);
      ticker.step_in_parallel();
    });
    return side_by_side(std::move(parts));
  }

  const ChainComplex<Ring>& complex_;
  const Execution& execution_;
  const Graded<Index>& kept_;
  Graded<Degree> degrees_;
  Graded<CellOrder> orders_;
};

}  // namespace lambda_at::detail
