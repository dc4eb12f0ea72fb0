#pragma once

#include <concepts>
#include <memory>
#include <optional>
#include <utility>

#include <lambda_at/contraction/contraction.hpp>

namespace lambda_at {

/// A ring whose elements are residues or fractions of integers, such as Zp and Rationals, so that a
/// map over Z can be applied to its chains.
template <class Ring>
concept QuotientOfIntegers =
    CoefficientRing<Ring> && (std::convertible_to<ElementOf<Ring>, Integer> ||
                              requires(const Ring ring, const ElementOf<Ring> a) {
                                { ring.numerator(a) } -> std::same_as<Integer>;
                                { ring.denominator(a) } -> std::same_as<Integer>;
                              });

namespace detail {

template <class To, class From>
Chain<To> reduce_coefficients(const Chain<From>& chain, const To& ring) {
  Terms<To> terms;
  for (const auto& [cell, value] : chain) {
    terms.push_back({cell, from_big_integer(ring, chain.ring().to_integer(value))});
  }
  return Chain<To>(chain.degree(), std::move(terms), ring);
}

/// Applies a linear map over Z to a chain over another ring, by way of a multiple with integer
/// coefficients.
template <class From, class Ring, class LinearMap>
Chain<Ring> through_integers(const From& integers, const Chain<Ring>& chain, LinearMap map) {
  constexpr bool fractions = !std::convertible_to<ElementOf<Ring>, Integer>;
  const Ring& ring = chain.ring();
  Integer scale = 1;
  if constexpr (fractions) {
    for (const auto& term : chain) scale = lcm(scale, ring.denominator(term.coefficient));
  }
  Terms<From> terms;
  for (const auto& [cell, value] : chain) {
    if constexpr (fractions) {
      terms.push_back({cell, from_big_integer(integers, scale / ring.denominator(value) *
                                                            ring.numerator(value))});
    } else {
      terms.push_back({cell, from_big_integer(integers, value)});
    }
  }
  auto image =
      reduce_coefficients(map(Chain<From>(chain.degree(), std::move(terms), integers)), ring);
  return scale == 1 ? image : ring.inverse(from_big_integer(ring, scale)) * image;
}

template <class To, class From>
class ComplexOverRing final : public ComplexInterface<To> {
 public:
  ComplexOverRing(AnyComplex<From> complex, To ring)
      : owner_(std::move(complex)), ring_(std::move(ring)) {}

  const To& ring() const override { return ring_; }
  int dimension() const override { return base().dimension(); }
  std::uint64_t size(int degree) const override { return base().size(degree); }
  Presence presence(int degree, Cell cell) const override { return base().presence(degree, cell); }
  void for_each_cell(int degree, const std::function<void(Cell)>& visit) const override {
    base().for_each_cell(degree, visit);
  }
  Chain<To> boundary(const Chain<To>& chain) const override {
    return through_integers(base().ring(), chain,
                            [&](const auto& c) { return base().boundary(c); });
  }
  Chain<To> coboundary(const Chain<To>& cochain) const override {
    return through_integers(base().ring(), cochain,
                            [&](const auto& c) { return base().coboundary(c); });
  }
  CellName name(int degree, Cell cell) const override { return base().name(degree, cell); }
  std::optional<OrientedCell> find(const CellName& name) const override {
    return base().find(name);
  }
  bool is_relative() const override { return base().is_relative(); }

 private:
  const ComplexInterface<From>& base() const { return Access::implementation(owner_); }

  AnyComplex<From> owner_;
  To ring_;
};

template <class To, class From>
class StageOverRing final : public Stage<To> {
 public:
  StageOverRing(std::shared_ptr<const Stage<From>> stage, From integers)
      : stage_(std::move(stage)), integers_(std::move(integers)) {}

  Chain<To> down(const Chain<To>& chain, Side side) const override {
    return through_integers(integers_, chain, [&](const auto& c) { return stage_->down(c, side); });
  }
  Chain<To> up(const Chain<To>& chain, Side side) const override {
    return through_integers(integers_, chain, [&](const auto& c) { return stage_->up(c, side); });
  }
  Chain<To> homotopy(const Chain<To>& chain, Side side) const override {
    return through_integers(integers_, chain,
                            [&](const auto& c) { return stage_->homotopy(c, side); });
  }

 private:
  std::shared_ptr<const Stage<From>> stage_;
  From integers_;
};

}  // namespace detail

/// The same contraction with its coefficients taken from Z into another ring. Only the target is
/// converted; the maps still work over Z. Throws InputError if λ becomes 0.
template <IntegerRing From, QuotientOfIntegers To>
LambdaChainContraction<To> change_ring(const LambdaChainContraction<From>& contraction,
                                       const To& ring) {
  const From& integers = contraction.ring();
  const Integer lambda = integers.to_integer(contraction.lambda());
  const auto new_lambda = detail::from_big_integer(ring, lambda);
  if (detail::is_zero(new_lambda))
    throw InputError("λ = " + lambda.to_string() + " is 0 in the new ring");
  auto maps = std::make_shared<detail::StageList<From>>(detail::Access::stages(contraction));
  return detail::contraction_of<To>(
      detail::Access::make<AnyComplex<To>>(
          std::make_shared<detail::ComplexOverRing<To, From>>(contraction.source(), ring)),
      {std::make_shared<detail::StageOverRing<To, From>>(std::move(maps), integers),
       change_ring(contraction.target(), ring), new_lambda});
}

}  // namespace lambda_at
