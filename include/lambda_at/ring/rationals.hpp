#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <cstdint>
#include <string>

#include <lambda_at/ring/concepts.hpp>

namespace lambda_at {

/// The field Q, with the GMP fractions of Boost.Multiprecision.
struct Rationals {
  /// @name Ring operations
  /// @{

  /// As Field describes.
  using Element = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                                boost::multiprecision::et_off>;
  static constexpr bool is_field = true;
  Element from_integer(std::int64_t n) const { return n; }
  Element add(const Element& a, const Element& b) const { return a + b; }
  Element negate(const Element& a) const { return -a; }
  Element multiply(const Element& a, const Element& b) const { return a * b; }
  bool is_unit(const Element& a) const { return !a.is_zero(); }
  Element inverse(const Element& a) const {
    if (a.is_zero()) throw InputError("division by zero");
    return 1 / a;
  }
  std::string to_string(const Element& a) const { return a.str(); }
  std::string name() const { return "Q"; }
  /// @}

  /// The numerator in lowest terms, with the sign.
  Integer numerator(const Element& a) const {
    return Integer::from_gmp([&](mpz_ptr result) { mpq_get_num(result, a.backend().data()); });
  }

  /// The positive denominator in lowest terms.
  Integer denominator(const Element& a) const {
    return Integer::from_gmp([&](mpz_ptr result) { mpq_get_den(result, a.backend().data()); });
  }
};

static_assert(Field<Rationals>);

}  // namespace lambda_at
