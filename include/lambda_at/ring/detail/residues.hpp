#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <utility>

#include <lambda_at/ring/concepts.hpp>

namespace lambda_at::detail {

/// Thrown by Residues when it turns out not to be a field.
struct ModulusSplits : std::exception {
  explicit ModulusSplits(Integer proper_factor) : factor(std::move(proper_factor)) {}
  Integer factor;
};

/// Z/n for any n > 1, taken for a field until an element shares a factor with n. An elimination
/// that ends without that is valid modulo every prime of n at once.
struct Residues {
  using Element = Integer;
  static constexpr bool is_field = true;

  Integer modulus;

  Integer reduce(const Integer& n) const {
    const Integer rest = n % modulus;
    return rest < 0 ? rest + modulus : rest;
  }
  Integer from_integer(std::int64_t n) const { return reduce(n); }
  Integer from_big_integer(const Integer& n) const { return reduce(n); }
  Integer add(const Integer& a, const Integer& b) const { return reduce(a + b); }
  Integer negate(const Integer& a) const { return reduce(-a); }
  Integer multiply(const Integer& a, const Integer& b) const { return a * b % modulus; }
  bool is_unit(const Integer& a) const {
    if (a == 0) return false;
    if (Integer common = gcd(a, modulus); common != 1) throw ModulusSplits(std::move(common));
    return true;
  }
  Integer inverse(const Integer& unit) const {
    return Integer::from_gmp(
        [&](mpz_ptr result) { mpz_invert(result, Integer::Gmp(unit), Integer::Gmp(modulus)); });
  }
  std::string to_string(const Integer& a) const { return a.to_string(); }
  bool operator==(const Residues&) const = default;
};

static_assert(Field<Residues>);

}  // namespace lambda_at::detail
