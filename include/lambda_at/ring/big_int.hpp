#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <cmath>
#include <cstdint>
#include <string>

#include <lambda_at/ring/concepts.hpp>

namespace lambda_at {

/// Z with every element a GMP integer of Boost.Multiprecision.
struct BigInt {
  /// @name Ring operations
  /// @{

  /// As IntegerRing describes.
  using Element =
      boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
  Element from_integer(std::int64_t n) const { return n; }
  Integer to_integer(const Element& a) const {
    return Integer::from_gmp([&](mpz_ptr result) { mpz_set(result, gmp(a)); });
  }
  Element add(const Element& a, const Element& b) const { return a + b; }
  Element negate(const Element& a) const { return -a; }
  Element multiply(const Element& a, const Element& b) const { return a * b; }
  void add_product(Element& sum, const Element& a, const Element& b) const {
    mpz_addmul(sum.backend().data(), gmp(a), gmp(b));
  }
  bool is_unit(const Element& a) const { return mpz_cmpabs_ui(gmp(a), 1) == 0; }
  Element inverse(const Element& unit) const { return unit; }
  Element sign(const Element& a) const { return a.sign() < 0 ? -1 : 1; }
  bool is_smaller(const Element& a, const Element& b) const {
    return mpz_cmpabs(gmp(a), gmp(b)) < 0;
  }
  double magnitude(const Element& a) const {
    return mpz_sizeinbase(gmp(a), 2) > 1023 ? HUGE_VAL : std::abs(mpz_get_d(gmp(a)));
  }
  std::string to_string(const Element& a) const { return a.str(); }
  std::string name() const { return "Z"; }
  /// @}

  /// Rounds to the nearest integer, which keeps remainders small.
  Element quotient(const Element& a, const Element& b) const {
    if (b.is_zero()) throw InputError("division by zero");
    return a / b + (is_smaller(b, a % b * 2) ? a.sign() * b.sign() : 0);
  }

 private:
  static mpz_srcptr gmp(const Element& a) { return a.backend().data(); }
};

static_assert(IntegerRing<BigInt>);

}  // namespace lambda_at
