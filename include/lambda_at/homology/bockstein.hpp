#pragma once

#include <string>
#include <utility>

#include <lambda_at/contraction/change_ring.hpp>
#include <lambda_at/homology/cohomology.hpp>
#include <lambda_at/ring/zp.hpp>

namespace lambda_at {

/// The Bockstein from Z/p to Z, on a cocycle: the coboundary of a lift to Z, divided by p. Its
/// class is zero just if the given class comes from one over Z.
///
/// `integral` is `chains(space)`; a bare chain complex will do. Throws InputError for an unknown
/// cell, or if the cochain is no cocycle.
template <IntegerRing Z>
Chain<Z> integral_bockstein(const AnyComplex<Z>& integral, const Chain<Zp>& cocycle) {
  const Z& integers = integral.ring();
  detail::Terms<Z> lift;
  for (const auto& [cell, value] : cocycle) lift.push_back({cell, integers.from_integer(value)});
  auto terms = integral.coboundary({cocycle.degree(), std::move(lift), integers}).terms();
  const auto p = integers.from_integer(cocycle.ring().modulus());
  for (auto& [cell, value] : terms) {
    if (!detail::divides(integers, p, value)) {
      throw InputError("the cochain is not a cocycle over " + cocycle.ring().name() +
                       ": its coboundary is not 0 on " +
                       to_string(integral.name(cocycle.degree() + 1, cell)));
    }
    value = integers.quotient(value, p);
  }
  return {cocycle.degree() + 1, std::move(terms), integers};
}

/// The Bockstein β of Z/p → Z/p² → Z/p, from the coordinates of a class to those of one in the next
/// degree. For p = 2 it is Sq¹. `integral` is `chains(space)`, for the space of `groups`.
template <IntegerRing Z>
Chain<Zp> bockstein(const AnyComplex<Z>& integral, const Cohomology<Zp>& groups,
                    const Chain<Zp>& coordinates) {
  return groups.coordinates(detail::reduce_coefficients(
      integral_bockstein(integral, groups.representative(coordinates)), groups.ring()));
}

}  // namespace lambda_at
