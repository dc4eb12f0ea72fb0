#pragma once

#include <cmath>
#include <cstdint>
#include <string>

#include <lambda_at/ring/concepts.hpp>
#include <lambda_at/ring/int64.hpp>
#include <lambda_at/ring/integer.hpp>

namespace lambda_at {

/// Z, the default ring. It never overflows, and is nearly as quick as Int64 on small numbers.
struct Integers {
  /// @name Ring operations
  /// @{

  /// As IntegerRing describes.
  using Element = Integer;
  [[gnu::always_inline]] Integer from_integer(std::int64_t n) const { return n; }
  Integer to_integer(const Integer& a) const { return a; }
  [[gnu::always_inline]] Integer add(const Integer& a, const Integer& b) const { return a + b; }
  [[gnu::always_inline]] Integer negate(const Integer& a) const { return -a; }
  [[gnu::always_inline]] Integer multiply(const Integer& a, const Integer& b) const {
    return a * b;
  }
  [[gnu::always_inline]] void add_product(Integer& sum, const Integer& a, const Integer& b) const {
    sum.add_product(a, b);
  }
  [[gnu::always_inline]] bool is_unit(const Integer& a) const { return a.is_unit(); }
  [[gnu::always_inline]] Integer inverse(const Integer& unit) const { return unit; }
  Integer sign(const Integer& a) const { return a.sign() < 0 ? -1 : 1; }
  bool is_smaller(const Integer& a, const Integer& b) const {
    return mpz_cmpabs(Integer::Gmp(a), Integer::Gmp(b)) < 0;
  }
  Integer common_divisor(const Integer& a, const Integer& b) const { return gcd(a, b); }
  [[gnu::always_inline]] double magnitude(const Integer& a) const {
    return std::abs(a.to_double());
  }
  std::string to_string(const Integer& a) const { return a.to_string(); }
  std::string name() const { return "Z"; }
  /// @}

  /// Rounds to the nearest integer, which keeps remainders small.
  Integer quotient(const Integer& a, const Integer& b) const {
    if (is_unit(b)) return a * b;
    if (a.fits_int64() && b.fits_int64()) return Int64().quotient(a.to_int64(), b.to_int64());
    Integer result = a / b;
    Integer rest = -a;
    rest.add_product(result, b);
    if (is_smaller(b, rest + rest)) result += a.sign() * b.sign();
    return result;
  }
};

static_assert(IntegerRing<Integers>);

}  // namespace lambda_at
