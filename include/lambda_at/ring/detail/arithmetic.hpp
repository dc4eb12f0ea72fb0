#pragma once

// What follows from the ring concepts, so that a ring need not spell it out.

#include <concepts>
#include <cstdint>
#include <type_traits>
#include <utility>

#include <lambda_at/ring/concepts.hpp>

namespace lambda_at::detail {

template <class Element>
[[gnu::always_inline]] inline bool is_zero(const Element& a) {
  if constexpr (std::same_as<Element, Integer>) return a.is_zero();
  return a == Element{};
}

template <class Ring>
bool same_ring(const Ring& a, const Ring& b) {
  if constexpr (std::equality_comparable<Ring>) {
    return a == b;
  } else {
    return true;
  }
}

/// A ring whose elements are machine integers may be handed any of them, such as -1 in Z/5.
template <class Ring>
void canonicalize(const Ring& ring, ElementOf<Ring>& a) {
  if constexpr (std::same_as<ElementOf<Ring>, std::int64_t>) a = ring.from_integer(a);
}

template <class Ring>
ElementOf<Ring> from_big_integer(const Ring& ring, const Integer& n) {
  if constexpr (std::same_as<ElementOf<Ring>, Integer> && IntegerRing<Ring>) {
    return n;
  } else if constexpr (requires { ring.from_big_integer(n); }) {
    return ring.from_big_integer(n);
  } else {
    // A ring of the user's own may take a narrower type, which braces do not convert to.
    constexpr bool takes_64_bits = requires(std::int64_t wide) { ring.from_integer({wide}); };
    using Digit = std::conditional_t<takes_64_bits, std::int64_t, std::int8_t>;
    constexpr auto base = static_cast<Digit>(std::int64_t{1} << (8 * sizeof(Digit) - 2));
    const auto digit = [&](const Integer& small) {
      return ring.from_integer(static_cast<Digit>(small.to_int64()));
    };
    if (takes_64_bits && n.fits_int64()) return digit(n);
    ElementOf<Ring> sum{};
    auto power = ring.from_integer(1);
    for (Integer rest = n;; power = ring.multiply(power, ring.from_integer(base))) {
      sum = ring.add(sum, ring.multiply(power, digit(rest % base)));
      if ((rest /= base) == 0) return sum;
    }
  }
}

template <class Ring>
[[gnu::always_inline]] inline void add_product(const Ring& ring, ElementOf<Ring>& sum,
                                               const ElementOf<Ring>& a, const ElementOf<Ring>& b) {
  if constexpr (requires { ring.add_product(sum, a, b); }) {
    ring.add_product(sum, a, b);
  } else {
    sum = ring.add(sum, ring.multiply(a, b));
  }
}

template <class Ring>
[[gnu::always_inline]] inline double magnitude(const Ring& ring, const ElementOf<Ring>& a) {
  if constexpr (requires { ring.magnitude(a); }) {
    return ring.magnitude(a);
  } else {
    return is_zero(a) ? 0 : 1;
  }
}

template <class Ring>
ElementOf<Ring> quotient(const Ring& ring, const ElementOf<Ring>& a, const ElementOf<Ring>& b) {
  if constexpr (EuclideanRing<Ring> && !Field<Ring>) {
    return ring.quotient(a, b);
  } else {
    return ring.multiply(a, ring.inverse(b));
  }
}

template <class Ring>
ElementOf<Ring> remainder(const Ring& ring, const ElementOf<Ring>& a, const ElementOf<Ring>& b) {
  return ring.add(a, ring.negate(ring.multiply(quotient(ring, a, b), b)));
}

/// Whether the nonzero `divisor` divides `a`.
template <class Ring>
bool divides(const Ring& ring, const ElementOf<Ring>& divisor, const ElementOf<Ring>& a) {
  return ring.is_unit(divisor) || is_zero(remainder(ring, a, divisor));
}

template <class Ring>
bool is_smaller(const Ring& ring, const ElementOf<Ring>& a, const ElementOf<Ring>& b) {
  if constexpr (Field<Ring>) {
    return is_zero(a) && !is_zero(b);
  } else {
    return ring.is_smaller(a, b);
  }
}

/// The preferred associate: over Z, the absolute value.
template <class Ring>
ElementOf<Ring> normalized(const Ring& ring, const ElementOf<Ring>& a) {
  if constexpr (Field<Ring>) {
    return is_zero(a) ? a : ring.from_integer(1);
  } else {
    return is_zero(a) ? a : ring.multiply(a, ring.inverse(ring.sign(a)));
  }
}

template <class Ring>
ElementOf<Ring> common_divisor(const Ring& ring, ElementOf<Ring> a, ElementOf<Ring> b) {
  if constexpr (requires { ring.common_divisor(a, b); }) {
    return ring.common_divisor(a, b);
  } else {
    while (!is_zero(b)) a = std::exchange(b, remainder(ring, a, b));
    return normalized(ring, a);
  }
}

/// The least common multiple of nonzero elements.
template <class Ring>
ElementOf<Ring> common_multiple(const Ring& ring, const ElementOf<Ring>& a,
                                const ElementOf<Ring>& b) {
  return normalized(ring, ring.multiply(quotient(ring, a, common_divisor(ring, a, b)), b));
}

/// The matrix with rows (a, b) and (c, d), of determinant 1.
template <class Element>
struct Unimodular {
  Element a, b, c, d;
};

/// The matrix that takes the column (x, y) to (a greatest common divisor, 0).
template <class Ring>
Unimodular<ElementOf<Ring>> bezout(const Ring& ring, ElementOf<Ring> x, ElementOf<Ring> y) {
  Unimodular<ElementOf<Ring>> m{ring.from_integer(1), {}, {}, ring.from_integer(1)};
  while (!is_zero(y)) {
    const auto factor = ring.negate(quotient(ring, x, y));
    const auto step = [&](auto& upper, auto& lower) {
      add_product(ring, upper, factor, lower);
      upper = std::exchange(lower, ring.negate(upper));
    };
    step(x, y);
    step(m.a, m.c);
    step(m.b, m.d);
  }
  return m;
}

}  // namespace lambda_at::detail
