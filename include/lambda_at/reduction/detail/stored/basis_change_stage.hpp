#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/elimination.hpp>
#include <lambda_at/algebra/detail/survivors.hpp>
#include <lambda_at/contraction/detail/stage_list.hpp>
#include <lambda_at/reduction/detail/stored/new_basis.hpp>

namespace lambda_at::detail {

/// The contraction that an elimination of each boundary matrix gives: change the basis of each
/// degree as the logs say, then drop the pairs of cells that a unit pivot joins.
template <class Ring>
class BasisChangeStage final : public Stage<Ring> {
  using Element = ElementOf<Ring>;

 public:
  explicit BasisChangeStage(const ChainComplex<Ring>& source)
      : source_(source), degrees_(source.dimension()) {}

  /// d on a degree, in the bases that the degrees on both sides have so far: the paper's f d. Since
  /// d d = 0, the cells of their pivots have nothing in it.
  SparseMatrix<Ring> pending_boundary(int q, const Execution& execution) const {
    return in_new_bases(source_.boundary_matrix(q), degrees_[q - 1].basis, degrees_[q].basis,
                        execution);
  }

  /// Takes an elimination of `pending_boundary(q)`, and the block that it left, if any. Degrees
  /// that are not neighbours may be recorded at the same time.
  void record(int q, Elimination<Ring> elimination, const Block<Ring>* rest = nullptr) {
    const Ring& ring = source_.ring();
    Degree& below = degrees_[q - 1];
    Degree& degree = degrees_[q];
    std::vector<Index> rows;
    std::vector<Index> columns;
    for (auto& [row, column, value] : elimination.pivots) {
      rows.push_back(row);
      columns.push_back(column);
      if (ring.is_unit(value)) {
        below.upward.push_back({row, column, ring.inverse(value)});
        degree.downward.push_back({column, row, ring.inverse(value)});
      } else {
        degree.residual.push_back({column, row, std::move(value)});
      }
    }
    for (Index line = 0; rest != nullptr && line < rest->line_count(); ++line) {
      LAMBDA_AT_ASSERT(!rest->lines_are_rows);
      rest->lines.column(line).for_each([&](Index slot, const Element& value) {
        degree.residual.push_back({rest->line_ids[line], rest->slot_ids[slot], value});
      });
    }
    below.basis.add({std::move(elimination.rows), false, std::move(rows)});
    degree.basis.add({std::move(elimination.columns), true, std::move(columns)});
  }

  /// The step to the cells that are left, once every degree is recorded.
  Step<Ring> finish() && {
    std::vector<SparseMatrix<Ring>> boundaries;
    for (int q = 0; q <= source_.dimension(); ++q) {
      Degree& degree = degrees_[q];
      std::vector<Index> paired;
      for (auto* links : {&degree.upward, &degree.downward, &degree.residual}) {
        const auto for_each = [&](auto put) {
          for (const Link& link : *links) put(link.from, link);
        };
        if (!links->empty())
          *links = counting_sort<Link, std::size_t>(source_.size(q), for_each).values;
      }
      for (const Link& link : degree.upward) paired.push_back(link.from);
      for (const Link& link : degree.downward) paired.push_back(link.from);
      std::inplace_merge(paired.begin(), paired.begin() + std::ssize(degree.upward), paired.end());
      degree.survivors = Survivors(std::move(paired));
      boundaries.push_back(residual_matrix(q, q == 0 ? 0 : boundaries.back().column_count()));
    }
    const auto target = assemble_complex(source_.ring(), std::move(boundaries));
    return {std::make_shared<BasisChangeStage>(std::move(*this)), target};
  }

  Chain<Ring> down(const Chain<Ring>& chain, Side side) const override {
    if (chain.is_zero()) return chain;
    const Degree& degree = degrees_[chain.degree()];
    return {chain.degree(), degree.survivors.project(degree.basis.to_new(chain.terms(), side)),
            chain.ring()};
  }

  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    if (chain.is_zero()) return chain;
    const Degree& degree = degrees_[chain.degree()];
    return {chain.degree(), degree.basis.to_old(degree.survivors.include(chain.terms()), side),
            chain.ring()};
  }

  Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const override {
    const int q = homotopy_degree(chain.degree(), side);
    if (chain.is_zero() || !degrees_.has(q)) return Chain<Ring>(q, chain.ring());
    const Degree& degree = degrees_[chain.degree()];
    const auto& links = side == Side::chains ? degree.upward : degree.downward;
    Terms<Ring> partners;
    for (const auto& term : degree.basis.to_new(chain.terms(), side)) {
      const auto link = std::partition_point(links.begin(), links.end(),
                                             [&](const Link& l) { return l.from < term.cell; });
      if (link == links.end() || link->from != term.cell) continue;
      partners.push_back({link->to, chain.ring().multiply(link->factor, term.coefficient)});
    }
    return {q, degrees_[q].basis.to_old(std::move(partners), side), chain.ring()};
  }

 private:
  struct Link {
    Index from = 0;
    Index to = 0;
    Element factor{};
  };

  struct Degree {
    NewBasis<Ring> basis;
    std::vector<Link> upward;    // φ in the new bases.
    std::vector<Link> downward;  // Its transpose.
    std::vector<Link> residual;  // The entries of d that are left.
    Survivors survivors;
  };

  SparseMatrix<Ring> residual_matrix(int q, Index rows) {
    Degree& degree = degrees_[q];
    const std::uint64_t columns = source_.size(q) - degree.survivors.removed_count();
    SparseMatrix<Ring> matrix(rows, 0, source_.ring());
    const ColumnWriter out{matrix};
    out.reserve(columns, degree.residual.size());
    for (Link& entry : std::exchange(degree.residual, {})) {
      const auto column = degree.survivors.number(entry.from);
      const auto row = degrees_[q - 1].survivors.number(entry.to);
      if (!column || !row) continue;
      while (matrix.column_count() < *column) out.end_column();
      out.push(static_cast<Index>(*row), std::move(entry.factor));
    }
    while (matrix.column_count() < columns) out.end_column();
    return matrix;
  }

  ChainComplex<Ring> source_;
  Graded<Degree> degrees_;
};

}  // namespace lambda_at::detail
