#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/line_matrix.hpp>
#include <lambda_at/algebra/detail/survivors.hpp>
#include <lambda_at/base/detail/sorted.hpp>
#include <lambda_at/contraction/detail/stage_list.hpp>

namespace lambda_at::detail {

/// The contraction that an elimination gives: change the basis of each degree as its logs say,
/// then drop the pairs of cells that an isolated unit joins.
template <class Ring>
class BasisChangeStage final : public Stage<Ring> {
  using Element = ElementOf<Ring>;

 public:
  explicit BasisChangeStage(const ChainComplex<Ring>& source)
      : source_(source), bases_(source.dimension(), Basis(source.ring())) {}

  /// d on a degree, in the basis that the degrees below have been given: the paper's f d.
  SparseMatrix<Ring> pending_boundary(int q) const {
    const SparseMatrix<Ring>& d = source_.boundary_matrix(q);
    const Basis& below = bases_[q - 1];
    SparseMatrix<Ring> result(d.row_count(), 0, d.ring());
    for (Index j = 0; j < d.column_count(); ++j) {
      // The rows of the pivots below become zero here, since d d = 0.
      Terms<Ring> column =
          below.as_columns.apply(terms_of(d, j), {.transposed = true, .inverted = true});
      ColumnWriter{result}.add_column(column);
    }
    return result;
  }

  /// Takes the outcome of eliminating `pending_boundary(q)`.
  void record(int q, LineMatrix<Ring> matrix) {
    Basis& below = bases_[q - 1];
    Basis& basis = bases_[q];
    for (Index line = 0; line < matrix.line_count(); ++line) {
      matrix.for_each_in_line(line, [&](Index slot, const Element& value) {
        const auto [row, column] = matrix.place(line, slot);
        if (matrix.ring().is_unit(value)) {
          below.upward.push_back({row, column, matrix.ring().inverse(value)});
          basis.downward.push_back({column, row, matrix.ring().inverse(value)});
        } else {
          basis.residual.push_back({column, row, value});
        }
      });
    }
    below.as_rows = std::move(matrix.row_log());
    basis.as_columns = std::move(matrix.column_log());
  }

  /// The step to the cells that are left, once every degree is recorded.
  Step<Ring> finish() && {
    std::vector<SparseMatrix<Ring>> boundaries;
    for (int q = 0; q <= source_.dimension(); ++q) {
      Basis& basis = bases_[q];
      std::vector<Index> paired;
      for (auto* links : {&basis.upward, &basis.downward, &basis.residual}) {
        std::stable_sort(links->begin(), links->end(),
                         [](const Link& a, const Link& b) { return a.from < b.from; });
      }
      for (const Link& link : basis.upward) paired.push_back(link.from);
      for (const Link& link : basis.downward) paired.push_back(link.from);
      basis.survivors = Survivors(std::move(paired));
      boundaries.push_back(residual_matrix(q, q == 0 ? 0 : boundaries.back().column_count()));
    }
    const auto target = assemble_complex(source_.ring(), std::move(boundaries));
    return {std::make_shared<BasisChangeStage>(std::move(*this)), target};
  }

  Chain<Ring> down(const Chain<Ring>& chain, Side side) const override {
    if (chain.is_zero()) return chain;
    const Basis& basis = bases_[chain.degree()];
    return {chain.degree(), basis.survivors.project(basis.to_new(chain.terms(), side)),
            chain.ring()};
  }

  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    if (chain.is_zero()) return chain;
    const Basis& basis = bases_[chain.degree()];
    return {chain.degree(), basis.to_old(basis.survivors.include(chain.terms()), side),
            chain.ring()};
  }

  Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const override {
    const int q = homotopy_degree(chain.degree(), side);
    if (chain.is_zero() || !bases_.has(q)) return Chain<Ring>(q, chain.ring());
    const Basis& basis = bases_[chain.degree()];
    const auto& links = side == Side::chains ? basis.upward : basis.downward;
    Terms<Ring> partners;
    for (const auto& term : basis.to_new(chain.terms(), side)) {
      const auto link = std::partition_point(links.begin(), links.end(),
                                             [&](const Link& l) { return l.from < term.cell; });
      if (link == links.end() || link->from != term.cell) continue;
      partners.push_back({link->to, chain.ring().multiply(link->factor, term.coefficient)});
    }
    return {q, bases_[q].to_old(std::move(partners), side), chain.ring()};
  }

 private:
  struct Link {
    Index from;
    Index to;
    Element factor;
  };

  /// The cells of a degree are first columns of one elimination, and then rows of the next.
  struct Basis {
    explicit Basis(const Ring& ring) : as_columns(ring), as_rows(ring) {}

    Terms<Ring> to_new(Terms<Ring> terms, Side side) const {
      const bool dual = side == Side::cochains;
      return as_rows.apply(as_columns.apply(std::move(terms), {!dual, !dual}), {dual, dual});
    }
    Terms<Ring> to_old(Terms<Ring> terms, Side side) const {
      const bool dual = side == Side::cochains;
      return as_columns.apply(as_rows.apply(std::move(terms), {dual, !dual}), {!dual, dual});
    }

    OperationLog<Ring> as_columns;
    OperationLog<Ring> as_rows;
    std::vector<Link> upward;    // φ in the new bases.
    std::vector<Link> downward;  // Its transpose.
    std::vector<Link> residual;  // The entries of d that are left.
    Survivors survivors;
  };

  SparseMatrix<Ring> residual_matrix(int q, Index rows) {
    Basis& basis = bases_[q];
    const std::uint64_t columns = source_.size(q) - basis.survivors.removed_count();
    SparseMatrix<Ring> matrix(rows, 0, source_.ring());
    const ColumnWriter out{matrix};
    out.reserve(columns, basis.residual.size());
    for (Link& entry : std::exchange(basis.residual, {})) {
      const auto column = basis.survivors.number(entry.from);
      const auto row = bases_[q - 1].survivors.number(entry.to);
      if (!column || !row) continue;
      while (matrix.column_count() < *column) out.end_column();
      out.push(static_cast<Index>(*row), std::move(entry.factor));
    }
    while (matrix.column_count() < columns) out.end_column();
    return matrix;
  }

  ChainComplex<Ring> source_;
  Graded<Basis> bases_;
};

}  // namespace lambda_at::detail
