#pragma once

#include <concepts>
#include <cstdint>
#include <string>

#include <lambda_at/base/detail/advice.hpp>
#include <lambda_at/ring/integer.hpp>

namespace lambda_at {

namespace detail {

template <class T>
concept HasElements = requires { typename T::Element; };

template <class T>
concept IsNoNumberType =
    or_else(HasElements<T>, "name a ring, not a number type: Integers, Int64, Rationals or Zp");

}  // namespace detail

/// The type of a ring's elements.
template <class Ring>
using ElementOf = typename Ring::Element;

/// A commutative ring, as a value that does the arithmetic on plain elements.
///
/// Equal elements compare equal, and `Element{}` is zero. `inverse` is called on units only.
/// A ring with run-time state, such as a modulus, has `operator==` as well. For speed it may add
/// `add_product(sum, a, b)`, and `magnitude(a)`, a double that guides the choice of pivots. With
/// `name()` its groups print with that symbol.
template <class Ring>
concept CoefficientRing =
    detail::IsNoNumberType<Ring> && std::copyable<Ring> && std::regular<ElementOf<Ring>> &&
    requires(const Ring ring, const ElementOf<Ring> a, std::int64_t n) {
      { ring.from_integer(n) } -> std::same_as<ElementOf<Ring>>;
      { ring.add(a, a) } -> std::same_as<ElementOf<Ring>>;
      { ring.negate(a) } -> std::same_as<ElementOf<Ring>>;
      { ring.multiply(a, a) } -> std::same_as<ElementOf<Ring>>;
      { ring.is_unit(a) } -> std::same_as<bool>;
      { ring.inverse(a) } -> std::same_as<ElementOf<Ring>>;
      { ring.to_string(a) } -> std::same_as<std::string>;
    };

/// A ring with division with remainder. A field is one with no further members.
///
/// For b ≠ 0, a - quotient(a, b) b is zero or `is_smaller` than b. `sign(a)` is the unit u for
/// which a / u is the preferred associate of a: over Z, the positive one.
template <class Ring>
concept EuclideanRing =
    CoefficientRing<Ring> && (Ring::is_field || requires(const Ring ring, const ElementOf<Ring> a) {
      { ring.quotient(a, a) } -> std::same_as<ElementOf<Ring>>;
      { ring.is_smaller(a, a) } -> std::same_as<bool>;
      { ring.sign(a) } -> std::same_as<ElementOf<Ring>>;
    });

/// A ring that declares `static constexpr bool is_field = true`: all but zero are units.
template <class Ring>
concept Field = EuclideanRing<Ring> && Ring::is_field;

/// The integers in some representation, which `to_integer` undoes.
template <class Ring>
concept IntegerRing = EuclideanRing<Ring> && requires(const Ring ring, const ElementOf<Ring> a) {
  { ring.to_integer(a) } -> std::same_as<Integer>;
};

}  // namespace lambda_at
