#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/contraction/detail/stage_list.hpp>
#include <lambda_at/reduction/detail/degree_matching.hpp>
#include <lambda_at/reduction/detail/matching_stage.hpp>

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
      Array<Role> rows(complex.size(q - 1), movable);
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
            ComplexAccess<Ring>::assemble(complex.ring(), std::move(boundaries))};
  }

 private:
  MatchingRound(const ChainComplex<Ring>& complex, Execution execution)
      : complex_(complex),
        execution_(std::move(execution)),
        degrees_(complex.dimension() + 1),
        orders_(complex.dimension()) {}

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
  [[gnu::flatten]] SparseMatrix<Ring> join_roots(const SparseMatrix<Ring>& d,
                                                 const CellOrder& vertices,
                                                 const CellOrder& edges) const {
    const Ring& ring = d.ring();
    Array<Term<Element>> f(vertices.cell_at.size());
    for (Index i = 0; i < vertices.survivors(); ++i)
      f[vertices.cell_at[vertices.matched() + i]] = {i, ring.from_integer(1)};
    // f of the boundary of an edge, as two terms that may be zero.
    const auto ends_of = [&](Index edge) {
      std::pair<Term<Element>, Term<Element>> ends;
      d.column(edge).for_each([&](Index vertex, const Element& value) {
        if (is_zero(f[vertex].coefficient)) return;
        auto& end = is_zero(ends.first.coefficient) || ends.first.cell == f[vertex].cell
                        ? ends.first
                        : ends.second;
        end.cell = f[vertex].cell;
        add_product(ring, end.coefficient, value, f[vertex].coefficient);
      });
      return ends;
    };
    for (Index k = vertices.tails; k-- > 0;) {
      const Index vertex = vertices.cell_at[k];
      const Index edge = edges.cell_at[edges.tails + k];
      const Term<Element> parent = ends_of(edge).first;
      d.column(edge).for_each([&](Index face, const Element& value) {
        if (face == vertex)
          f[vertex] = {parent.cell,
                       ring.negate(ring.multiply(parent.coefficient, ring.inverse(value)))};
      });
    }
    SparseMatrix<Ring> result(vertices.survivors(), 0, ring);
    const MatrixAccess out{result};
    out.reserve(edges.survivors(),
                vertices.survivors() > 1 ? 2 * std::size_t{edges.survivors()} : 0);
    for (Index i = 0; i < edges.survivors(); ++i, out.end_column()) {
      auto [first, second] = ends_of(edges.cell_at[edges.matched() + i]);
      if (!is_zero(first.coefficient))
        out.push(static_cast<Index>(first.cell), std::move(first.coefficient));
      if (!is_zero(second.coefficient))
        out.push(static_cast<Index>(second.cell), std::move(second.coefficient));
    }
    return result;
  }

  SparseMatrix<Ring> flow_survivors(const StoredMatching<Ring>& matching) const {
    const CellOrder& starts = matching.partners;
    const std::size_t count = starts.survivors();
    const std::size_t batches =
        execution_.parallel_for || execution_.on_progress ? std::min<std::size_t>(count, 64) : 1;
    std::vector<SparseMatrix<Ring>> parts(batches, {matching.own.survivors(), 0, complex_.ring()});
    Ticker ticker(execution_, "following the matching", batches);
    execution_.for_each(batches, [&](std::size_t batch) {
      SweepQueue<Element> queue;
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
  Execution execution_;
  Graded<DegreeMatching<Ring>> degrees_;
  Graded<CellOrder> orders_;
};

}  // namespace lambda_at::detail
