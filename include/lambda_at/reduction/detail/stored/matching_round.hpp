#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/contraction/detail/stage_list.hpp>
#include <lambda_at/reduction/detail/stored/degree_matching.hpp>
#include <lambda_at/reduction/detail/stored/lexicographic_order.hpp>
#include <lambda_at/reduction/detail/stored/survivor_flows.hpp>

namespace lambda_at::detail {

/// Matches the cells of a stored complex, going up in degree, and finds the differential of those
/// that survive.
///
/// If that would fill in much or give long numbers, the complex is better left to elimination, in
/// its own order. The round then matches only vertices with edges.
template <class Ring>
class MatchingRound {
  using Element = ElementOf<Ring>;

 public:
  /// The first `kept_cells[q]` cells of each degree must form a subcomplex. They survive, with the
  /// same numbers and boundaries.
  static Step<Ring> run(const ChainComplex<Ring>& complex, const Execution& execution,
                        const Graded<Index>& kept_cells = {}) {
    MatchingRound round(complex, for_work(complex.entry_count(), execution));
    const auto kept_in = [&](int q) { return kept_cells.has(q) ? kept_cells[q] : 0; };
    for (int q = 1; q <= complex.dimension(); ++q) {
      if (complex.boundary_matrix(q).entry_count() == 0) continue;
      std::vector<Role> rows(complex.size(q - 1), movable);
      std::fill_n(rows.begin(), kept_in(q - 1), kept);
      for (const auto& pair : round.degrees_[q - 1].pairs) rows[pair.second] = matched_below;
      round.degrees_[q] = {complex.boundary_matrix(q), rows, kept_in(q), round.execution_};
    }
    if (auto step = round.finish({})) return *std::move(step);

    for (int q = 1; q <= complex.dimension(); ++q) {
      if (q > 1 || !round.degrees_[q].columns_are_edges) round.degrees_[q] = {};
    }
    return *round.finish(kept_cells.has(0) ? Graded<std::vector<Index>>()
                                           : lexicographic_order(complex));
  }

 private:
  MatchingRound(const ChainComplex<Ring>& complex, Execution execution)
      : complex_(complex),
        execution_(std::move(execution)),
        degrees_(complex.dimension() + 1),
        orders_(complex.dimension()) {}

  /// Nothing if the flows cost too much. The survivors follow the sequences, if there are any.
  std::optional<Step<Ring>> finish(const Graded<std::vector<Index>>& sequences) {
    const auto for_each_degree = [&](auto task) {
      std::atomic<bool> succeeded = true;
      execution_.for_each(static_cast<std::size_t>(complex_.dimension()) + 1, [&](std::size_t q) {
        if (succeeded && !task(static_cast<int>(q))) succeeded = false;
      });
      return succeeded.load();
    };
    for_each_degree([&](int q) {
      order_degree(q, sequences.has(q) ? &sequences[q] : nullptr);
      return true;
    });
    const auto looks_cheap = [&](int q) {
      return !has_flows(q) || SurvivorFlows<Ring>(flows_of(q)).look_cheap();
    };
    if (!for_each_degree(looks_cheap)) return std::nullopt;
    std::vector<SparseMatrix<Ring>> boundaries(static_cast<std::size_t>(complex_.dimension()) + 1,
                                               {0, 0, complex_.ring()});
    const auto find_boundary = [&](int q) {
      auto boundary = reduced_boundary(q);
      if (!boundary) return false;
      boundaries[static_cast<std::size_t>(q)] = *std::move(boundary);
      return true;
    };
    if (!for_each_degree(find_boundary)) return std::nullopt;
    return Step<Ring>{std::make_shared<MatchingStage<Ring>>(complex_, std::move(orders_)),
                      assemble_complex(complex_.ring(), std::move(boundaries))};
  }

  void order_degree(int q, const std::vector<Index>* sequence) {
    CellOrder& order = orders_[q];
    order.position.assign(complex_.size(q), no_index);
    order.cell_at.resize(complex_.size(q));
    Index next = 0;
    const auto place = [&](Index cell) { order.cell_at[order.position[cell] = next++] = cell; };
    for (const auto& pair : degrees_[q + 1].pairs) place(pair.first);
    order.tails = next;
    for (const auto& pair : degrees_[q].pairs) place(pair.second);
    order.heads = next - order.tails;
    for (Index i = 0; i < order.position.size(); ++i) {
      const Index cell = sequence != nullptr ? (*sequence)[i] : i;
      if (order.position[cell] == no_index) place(cell);
    }
  }

  /// The flows of d start from the columns, or those of its transpose from the rows.
  StoredMatching<Ring> flows_of(int q) const {
    const auto& transposed = degrees_[q].transposed;
    if (transposed) return {orders_[q], orders_[q - 1], *transposed, Side::cochains};
    return {orders_[q - 1], orders_[q], complex_.boundary_matrix(q), Side::chains};
  }

  bool has_flows(int q) const {
    return !degrees_[q].pairs.empty() && !degrees_[q].columns_are_edges &&
           orders_[q - 1].survivors() > 0 && orders_[q].survivors() > 0;
  }

  /// d' = f d on the survivors, unless the flows cost too much.
  std::optional<SparseMatrix<Ring>> reduced_boundary(int q) const {
    const Index rows = q == 0 ? 0 : orders_[q - 1].survivors();
    const SparseMatrix<Ring>& d = complex_.boundary_matrix(q);
    if (d.entry_count() == 0 || rows == 0 || orders_[q].survivors() == 0) {
      return SparseMatrix<Ring>(rows, orders_[q].survivors(), complex_.ring());
    }
    if (degrees_[q].pairs.empty()) return on_survivors(d, orders_[q - 1], orders_[q]);
    if (degrees_[q].columns_are_edges) return join_roots(d, orders_[q - 1], orders_[q]);
    auto matrix = flow_survivors(flows_of(q));
    if (matrix && degrees_[q].transposed) return matrix->transposed();
    return matrix;
  }

  static SparseMatrix<Ring> on_survivors(const SparseMatrix<Ring>& d, const CellOrder& rows,
                                         const CellOrder& columns) {
    SparseMatrix<Ring> result(rows.survivors(), 0, d.ring());
    const ColumnWriter out{result};
    out.reserve(columns.survivors(), d.entry_count());
    for (Index j = 0; j < columns.survivors(); ++j) {
      d.column(columns.cell_at[columns.matched() + j]).for_each([&](Index row, const auto& value) {
        if (rows.position[row] >= rows.matched())
          out.push(rows.position[row] - rows.matched(), value);
      });
      out.end_column();
    }
    return result;
  }

  /// In a graph, f of a vertex is a multiple of the root of its tree, and one pass finds them all.
  SparseMatrix<Ring> join_roots(const SparseMatrix<Ring>& d, const CellOrder& vertices,
                                const CellOrder& edges) const {
    const Ring& ring = d.ring();
    std::vector<Term<Element>> f(vertices.cell_at.size());
    for (Index i = 0; i < vertices.survivors(); ++i)
      f[vertices.cell_at[vertices.matched() + i]] = {i, ring.from_integer(1)};
    for (Index k = vertices.tails; k-- > 0;) {
      const Index vertex = vertices.cell_at[k];
      const auto edge = d.column(edges.cell_at[edges.tails + k]);
      // The other faces are its parent, and cells that are matched below, where f is zero.
      const Element* own = nullptr;
      Term<Element> parent;
      for (std::size_t i = 0; i < edge.size(); ++i) {
        const Term<Element>& image = f[edge.rows[i]];
        if (edge.rows[i] == vertex) own = &edge.values[i];
        if (!is_zero(image.coefficient))
          parent = {image.cell, ring.multiply(edge.values[i], image.coefficient)};
      }
      f[vertex] = {parent.cell, ring.negate(ring.multiply(parent.coefficient, ring.inverse(*own)))};
    }
    const auto add_columns = [&](std::size_t first, std::size_t last, ColumnWriter<Ring> out) {
      out.reserve(last - first, vertices.survivors() > 1 ? 2 * (last - first) : 0);
      for (std::size_t i = first; i < last; ++i)
        add_image(d.column(edges.cell_at[edges.matched() + i]), f, out);
    };
    return in_batches(vertices.survivors(), edges.survivors(), add_columns);
  }

  /// Adds the column f(boundary of an edge), which has at most two terms.
  [[gnu::always_inline]] static void add_image(typename SparseMatrix<Ring>::Column edge,
                                               const std::vector<Term<Element>>& f,
                                               ColumnWriter<Ring> out) {
    const Ring& ring = out.matrix.ring();
    Term<Element> end;
    for (std::size_t i = 0; i < edge.size(); ++i) {
      const Term<Element>& image = f[edge.rows[i]];
      if (is_zero(image.coefficient)) continue;
      if (end.cell != image.cell && !is_zero(end.coefficient))
        out.push(static_cast<Index>(end.cell), std::exchange(end.coefficient, {}));
      end.cell = image.cell;
      add_product(ring, end.coefficient, edge.values[i], image.coefficient);
    }
    if (!is_zero(end.coefficient))
      out.push(static_cast<Index>(end.cell), std::move(end.coefficient));
    out.end_column();
  }

  std::optional<SparseMatrix<Ring>> flow_survivors(const StoredMatching<Ring>& matching) const {
    SurvivorFlows<Ring> flows(matching);
    auto matrix =
        in_batches(matching.own.survivors(), matching.partners.survivors(),
                   [&](auto first, auto last, auto out) { flows.write(first, last, out); });
    return flows.gave_up() ? std::nullopt : std::optional(std::move(matrix));
  }

  /// The matrix whose columns from `first` up to `last` are made by one call, on any thread.
  SparseMatrix<Ring> in_batches(Index rows, std::size_t columns,
                                const std::function<void(std::size_t first, std::size_t last,
                                                         ColumnWriter<Ring>)>& add_columns) const {
    const std::size_t batches =
        execution_.parallel_for || execution_.on_progress ? std::min<std::size_t>(columns, 64) : 1;
    std::vector<SparseMatrix<Ring>> parts(batches, {rows, 0, complex_.ring()});
    Ticker ticker(execution_, "following the matching", batches);
    execution_.for_each(batches, [&](std::size_t batch) {
      SparseMatrix<Ring> part = std::move(parts[batch]);
      add_columns(columns * batch / batches, columns * (batch + 1) / batches, {part});
      parts[batch] = std::move(part);
      ticker.step_in_parallel();
    });
    return side_by_side(std::move(parts));
  }

  const ChainComplex<Ring>& complex_;
  Execution execution_;
  Graded<DegreeMatching<Ring>> degrees_;
  Graded<CellOrder> orders_;
};

}  // namespace lambda_at::detail
