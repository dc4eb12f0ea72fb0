#pragma once

#include <cmath>
#include <cstdint>
#include <string>

#include <lambda_at/base/error.hpp>
#include <lambda_at/ring/concepts.hpp>

namespace lambda_at {

/// Z in 64 bits. An operation whose result does not fit throws OverflowError.
struct Int64 {
  /// @name Ring operations
  /// @{

  /// As IntegerRing describes.
  using Element = std::int64_t;
  Element from_integer(std::int64_t n) const { return n; }
  Integer to_integer(Element a) const { return a; }
  Element add(Element a, Element b) const {
    Element sum = 0;
    if (__builtin_add_overflow(a, b, &sum)) overflow(a, " + ", b);
    return sum;
  }
  Element multiply(Element a, Element b) const {
    Element product = 0;
    if (__builtin_mul_overflow(a, b, &product)) overflow(a, " * ", b);
    return product;
  }
  Element negate(Element a) const { return multiply(-1, a); }
  bool is_unit(Element a) const { return a == 1 || a == -1; }
  Element inverse(Element unit) const { return unit; }
  Element sign(Element a) const { return a < 0 ? -1 : 1; }
  bool is_smaller(Element a, Element b) const { return absolute(a) < absolute(b); }
  double magnitude(Element a) const { return std::abs(static_cast<double>(a)); }
  std::string to_string(Element a) const { return std::to_string(a); }
  std::string name() const { return "Z"; }
  /// @}

  /// Rounds to the nearest integer, which keeps remainders small.
  Element quotient(Element a, Element b) const {
    if (b == 0) throw InputError("division by zero");
    if (is_unit(b)) return multiply(a, b);
    return a / b + (absolute(a % b) > absolute(b) / 2 ? sign(a) * sign(b) : 0);
  }

 private:
  static std::uint64_t absolute(Element a) {
    return a < 0 ? 0 - static_cast<std::uint64_t>(a) : static_cast<std::uint64_t>(a);
  }

  [[noreturn, gnu::noinline]] static void overflow(Element a, const char* operation, Element b) {
    throw OverflowError(std::to_string(a) + operation + std::to_string(b) +
                        " does not fit in 64 bits; use the ring Integers");
  }
};

static_assert(IntegerRing<Int64>);

}  // namespace lambda_at
