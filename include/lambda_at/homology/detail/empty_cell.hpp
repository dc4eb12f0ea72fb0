#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include <lambda_at/contraction/contraction.hpp>

namespace lambda_at::detail {

/// A complex with no vertices, and one more cell: the empty one, of degree -1 and with the name
/// `[]`. It is a class of reduced homology, since there is no vertex whose boundary it could be.
template <class Ring>
class WithEmptyCell final : public ComplexInterface<Ring> {
 public:
  explicit WithEmptyCell(AnyComplex<Ring> complex) : owner_(std::move(complex)) {}

  const Ring& ring() const override { return base().ring(); }
  int dimension() const override { return base().dimension(); }
  std::uint64_t size(int degree) const override { return degree == -1 ? 1 : base().size(degree); }
  Presence presence(int degree, Cell cell) const override {
    return degree == -1 && cell == 0 ? Presence::present : base().presence(degree, cell);
  }
  void for_each_cell(int degree, const std::function<void(Cell)>& visit) const override {
    degree == -1 ? visit(0) : base().for_each_cell(degree, visit);
  }
  Chain<Ring> boundary(const Chain<Ring>& chain) const override {
    return chain.degree() == -1 ? Chain<Ring>(-2, ring()) : base().boundary(chain);
  }
  Chain<Ring> coboundary(const Chain<Ring>& cochain) const override {
    return cochain.degree() == -1 ? Chain<Ring>(0, ring()) : base().coboundary(cochain);
  }
  CellName name(int degree, Cell cell) const override {
    return degree == -1 ? CellName() : base().name(degree, cell);
  }
  std::optional<OrientedCell> find(const CellName& name) const override {
    return name.empty() ? OrientedCell{-1, 0} : base().find(name);
  }

 private:
  const ComplexInterface<Ring>& base() const { return Access::implementation(owner_); }

  AnyComplex<Ring> owner_;
};

/// The same maps from the complex with the empty cell. They must not be applied to that cell.
template <class Ring>
LambdaChainContraction<Ring> with_empty_cell(const LambdaChainContraction<Ring>& maps) {
  return contraction_of<Ring>(
      Access::make<AnyComplex<Ring>>(std::make_shared<WithEmptyCell<Ring>>(maps.source())),
      {std::make_shared<StageList<Ring>>(Access::stages(maps)), maps.target()});
}

}  // namespace lambda_at::detail
