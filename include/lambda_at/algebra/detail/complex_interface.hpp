#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include <lambda_at/algebra/chain_complex.hpp>

namespace lambda_at::detail {

enum class Presence {
  absent,
  present,
  collapsed,  // In the subcomplex of a pair, so zero as a chain.
};

/// What AnyComplex asks of a stored complex, a pair or an image.
template <class Ring>
class ComplexInterface : public CellNames {
 public:
  virtual const Ring& ring() const = 0;
  virtual int dimension() const = 0;
  virtual std::uint64_t size(int degree) const = 0;
  virtual Presence presence(int degree, Cell cell) const = 0;
  virtual void for_each_cell(int degree, const std::function<void(Cell)>& visit) const = 0;
  virtual Chain<Ring> boundary(const Chain<Ring>& chain) const = 0;
  virtual Chain<Ring> coboundary(const Chain<Ring>& cochain) const = 0;
  /// Whether it is a pair with a subcomplex that has cells.
  virtual bool is_relative() const { return false; }
  /// The matrices, if it is nothing more than them.
  virtual const ChainComplex<Ring>* stored() const { return nullptr; }
};

template <class Ring>
class StoredComplex : public ComplexInterface<Ring> {
 public:
  explicit StoredComplex(const ChainComplex<Ring>& complex) : complex_(complex) {}

  const Ring& ring() const override { return complex_.ring(); }
  int dimension() const override { return complex_.dimension(); }
  std::uint64_t size(int degree) const override { return complex_.size(degree); }
  Presence presence(int degree, Cell cell) const override {
    return cell < complex_.size(degree) ? Presence::present : Presence::absent;
  }
  void for_each_cell(int degree, const std::function<void(Cell)>& visit) const override {
    for (Cell cell = 0; cell < complex_.size(degree); ++cell) visit(cell);
  }
  Chain<Ring> boundary(const Chain<Ring>& chain) const override {
    return multiply(complex_.boundary_matrix(chain.degree()), chain.terms(), chain.degree() - 1);
  }
  Chain<Ring> coboundary(const Chain<Ring>& cochain) const override {
    const int q = cochain.degree();
    return multiply(complex_.coboundary_matrix(q), cochain.terms(), q + 1);
  }
  CellName name(int degree, Cell cell) const override { return complex_.name(degree, cell); }
  std::optional<OrientedCell> find(const CellName& name) const override {
    return complex_.find(name);
  }
  const ChainComplex<Ring>* stored() const override { return &complex_; }

 private:
  ChainComplex<Ring> complex_;
};

}  // namespace lambda_at::detail
