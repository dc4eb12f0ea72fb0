#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include <lambda_at/base/error.hpp>
#include <lambda_at/ring/concepts.hpp>
#include <lambda_at/ring/detail/primality.hpp>

namespace lambda_at {

/// The field Z/p, with elements 0, ..., p - 1 and p chosen at run time.
class Zp {
 public:
  /// Throws InputError, naming p, unless it is a prime below 2^63.
  explicit Zp(const Integer& p) {
    if (!p.fits_int64() || !detail::is_small_prime(p)) {
      throw InputError("Z/p needs a prime below 2^63, and " + p.to_string() + " is not one");
    }
    p_ = p.to_int64();
  }

  /// The prime p.
  std::int64_t modulus() const { return p_; }

  /// @name Ring operations
  /// @{

  /// As Field describes.
  using Element = std::int64_t;
  static constexpr bool is_field = true;
  Element from_integer(std::int64_t n) const {
    if (n <= -p_ || n >= p_) n %= p_;
    return n < 0 ? n + p_ : n;
  }
  Element add(Element a, Element b) const {
    const Element sum = a - p_ + b;
    return sum < 0 ? sum + p_ : sum;
  }
  Element negate(Element a) const { return a == 0 ? 0 : p_ - a; }
  Element multiply(Element a, Element b) const {
    if (p_ <= INT32_MAX) return a * b % p_;
    __extension__ using Wide = __int128;
    return static_cast<Element>(static_cast<Wide>(a) * b % p_);
  }
  bool is_unit(Element a) const { return a != 0; }
  Element inverse(Element a) const {
    if (a == 0) throw InputError("division by zero");
    if (a == p_ - 1) return a;
    Element previous = 0;
    Element factor = 1;
    for (Element above = p_; a != 1;) {
      previous = std::exchange(factor, previous - above / a * factor);
      above = std::exchange(a, above % a);
    }
    return from_integer(factor);
  }
  std::string to_string(Element a) const { return std::to_string(a); }
  std::string name() const { return "Z/" + std::to_string(p_); }
  bool operator==(const Zp&) const = default;
  /// @}

 private:
  std::int64_t p_ = 0;
};

static_assert(Field<Zp>);

}  // namespace lambda_at
