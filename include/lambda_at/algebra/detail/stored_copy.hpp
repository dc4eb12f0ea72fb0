#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/any_complex.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

/// Numbers the cells of a pair or an image without gaps, and keeps their names.
template <class Ring>
class ConsecutiveCells final : public CellNames {
 public:
  explicit ConsecutiveCells(AnyComplex<Ring> complex)
      : complex_(std::move(complex)), cells_(complex_.dimension()) {
    for (int q = 0; q <= cells_.top(); ++q) checked_index(complex_.size(q));
    for (int q = 0; q <= cells_.top(); ++q)
      complex_.for_each_cell(q, [&](Cell cell) { cells_[q].push_back(cell); });
  }

  const std::vector<Cell>& cells(int degree) const { return cells_[degree]; }

  Cell number(int degree, Cell cell) const {
    const std::vector<Cell>& all = cells_[degree];
    return static_cast<Cell>(std::lower_bound(all.begin(), all.end(), cell) - all.begin());
  }

  CellName name(int degree, Cell cell) const override {
    return complex_.name(degree, cells_[degree][cell]);
  }

  std::optional<OrientedCell> find(const CellName& name) const override {
    const auto found = complex_.find(name);
    if (!found || !complex_.contains(found->degree, found->cell)) return std::nullopt;
    return OrientedCell{found->degree, number(found->degree, found->cell), found->sign};
  }

 private:
  AnyComplex<Ring> complex_;
  Graded<std::vector<Cell>> cells_;
};

/// The matrices of a complex that has none.
template <class Ring>
ChainComplex<Ring> stored_copy(const AnyComplex<Ring>& complex, const Execution& execution) {
  const auto names = std::make_shared<ConsecutiveCells<Ring>>(complex);
  std::vector<SparseMatrix<Ring>> boundaries;
  for (int q = 0; q <= complex.dimension(); ++q) {
    const ColumnWriter out{boundaries.emplace_back(complex.size(q - 1), 0, complex.ring())};
    Ticker ticker(execution, "listing boundaries", complex.size(q));
    for (const Cell cell : names->cells(q)) {
      Terms<Ring> faces = complex.boundary(Chain<Ring>::of(q, cell, complex.ring())).terms();
      for (auto& face : faces) face.cell = names->number(q - 1, face.cell);
      out.add_column(faces);
      ticker.step(32);
    }
  }
  return assemble_complex(complex.ring(), std::move(boundaries), names);
}

}  // namespace lambda_at::detail
