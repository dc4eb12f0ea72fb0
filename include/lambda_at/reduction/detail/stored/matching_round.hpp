#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/contraction/detail/stage_list.hpp>
#include <lambda_at/reduction/detail/stored/degree_matching.hpp>
#include <lambda_at/reduction/detail/stored/matching_stage.hpp>

namespace lambda_at::detail {

/// Matches the cells of a stored complex, going up in degree, and finds the differential of those
/// that survive.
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
    const auto degree_count = static_cast<std::size_t>(complex.dimension()) + 1;
    round.execution_.for_each(degree_count,
                              [&](std::size_t q) { round.order_degree(static_cast<int>(q)); });
    std::vector<SparseMatrix<Ring>> boundaries(degree_count, {0, 0, complex.ring()});
    round.execution_.for_each(degree_count, [&](std::size_t q) {
      boundaries[q] = round.reduced_boundary(static_cast<int>(q));
    });
    return {std::make_shared<MatchingStage<Ring>>(complex, std::move(round.orders_)),
            assemble_complex(complex.ring(), std::move(boundaries))};
  }

 private:
  MatchingRound(const ChainComplex<Ring>& complex, Execution execution)
      : complex_(complex),
        execution_(std::move(execution)),
        degrees_(complex.dimension() + 1),
        orders_(complex.dimension()) {}

  void order_degree(int q) {
    CellOrder& order = orders_[q];
    order.position.resize(complex_.size(q), no_index);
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
  }

  /// d' = f d on the survivors, or its transpose by the transposed flow.
  SparseMatrix<Ring> reduced_boundary(int q) {
    const Index rows = q == 0 ? 0 : orders_[q - 1].survivors();
    const SparseMatrix<Ring>& d = complex_.boundary_matrix(q);
    const DegreeMatching<Ring> matching = std::exchange(degrees_[q], {});
    if (d.entry_count() == 0 || rows == 0 || orders_[q].survivors() == 0) {
      return SparseMatrix<Ring>(rows, orders_[q].survivors(), complex_.ring());
    }
    if (matching.columns_are_edges) return join_roots(d, orders_[q - 1], orders_[q]);
    if (!matching.transposed) return flow_survivors({orders_[q - 1], orders_[q], d, Side::chains});
    return flow_survivors({orders_[q], orders_[q - 1], *matching.transposed, Side::cochains})
        .transposed();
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

  SparseMatrix<Ring> flow_survivors(const StoredMatching<Ring>& matching) const {
    const CellOrder& starts = matching.partners;
    const auto add_columns = [&](std::size_t first, std::size_t last, ColumnWriter<Ring> out) {
      SweepQueue<Element> queue;
      for (std::size_t i = first; i < last; ++i) {
        matching.for_each_face(starts.cell_at[starts.matched() + i],
                               [&](Cell face, const auto& value) {
                                 if (const std::uint64_t key = matching.key(face); key != vanishing)
                                   queue[key] = value;
                               });
        Terms<Ring> terms = flow(complex_.ring(), matching, queue, Part::rest);
        out.add_column(terms);
      }
    };
    return in_batches(matching.own.survivors(), starts.survivors(), add_columns);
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
