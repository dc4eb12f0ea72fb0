#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/sorted.hpp>
#include <lambda_at/base/detail/ticker.hpp>
#include <lambda_at/ring/detail/primality.hpp>
#include <lambda_at/ring/integer.hpp>

namespace lambda_at {

/// One part, base^exponent, of a factorisation.
struct PrimePower {
  Integer base;          ///< Above 1.
  int exponent = 1;      ///< At least 1.
  bool is_prime = true;  ///< False if the base was neither split nor proved prime.

  /// base^exponent.
  Integer value() const {
    Integer result = 1;
    for (int i = 0; i < exponent; ++i) result *= base;
    return result;
  }
  /// Compares all three fields.
  bool operator==(const PrimePower&) const = default;
};

/// The default bound on factoring, in products of one-word numbers. It is a fraction of a second.
inline constexpr std::uint64_t default_factoring_effort = 1 << 21;

namespace detail {

/// Divides out `base` as often as possible, and says how often that was.
inline int remove_factor(Integer& n, const Integer& base) {
  int exponent = 0;
  for (; n % base == 0; n /= base) ++exponent;
  return exponent;
}

/// Pairwise coprime numbers above 1, in order, of whose powers each input is a product.
inline std::vector<Integer> coprime_base(std::vector<Integer> pending) {
  std::vector<Integer> base;
  while (!pending.empty()) {
    Integer n = std::move(pending.back());
    pending.pop_back();
    if (n == 1) continue;
    const auto other =
        std::find_if(base.begin(), base.end(), [&](const Integer& b) { return gcd(b, n) != 1; });
    if (other == base.end()) {
      base.push_back(std::move(n));
      continue;
    }
    const Integer common = gcd(*other, n);
    remove_factor(n, common);
    remove_factor(*other, common);
    for (const Integer& part : {common, n, *other}) pending.push_back(part);
    base.erase(other);
  }
  std::stable_sort(base.begin(), base.end(),
                   [](const Integer& a, const Integer& b) { return a < b; });
  return base;
}

/// Trial division, roots and Pollard's rho, all within one budget.
class Factorizer {
 public:
  Factorizer(std::uint64_t effort, const Execution& execution)
      : effort_(effort), ticker_(execution, "factoring", 1) {}

  // Proving a prime factors a smaller number in turn, out of the same budget.
  std::vector<PrimePower> factor(Integer n) {
    std::vector<Integer> parts;
    Integer rest = n;
    for (int p = 2; p < trial_bound && rest >= p * p; p += p == 2 ? 1 : 2) {
      if (remove_factor(rest, p) > 0) parts.emplace_back(p);
    }
    for (std::vector<Integer> pending{rest}; !pending.empty();) {
      const Integer part = std::move(pending.back());
      pending.pop_back();
      if (const auto divisor = split(part)) {
        pending.push_back(*divisor);
        pending.push_back(part / *divisor);
      } else {
        parts.push_back(part);
      }
    }
    std::vector<PrimePower> powers;
    for (const Integer& base : coprime_base(std::move(parts))) {
      powers.push_back({base, remove_factor(n, base), proves_prime(base)});
    }
    return powers;
  }

  /// Pocklington's criterion: if n - 1 has proved prime factors whose product F passes √n, and
  /// each has a witness, then every prime of n is 1 modulo F, so n is prime.
  bool proves_prime(const Integer& n) {
    if (is_small_prime(n)) return true;
    if (!spend(n, n.bit_count() * first_primes.size()) || !may_be_prime(n)) return false;
    Integer factored = 1;
    for (const PrimePower& power : factor(n - 1)) {
      if (power.is_prime && has_witness(n, power.base)) factored *= power.value();
    }
    return factored * factored > n;
  }

 private:
  static constexpr int trial_bound = 1 << 12;

  static bool has_witness(const Integer& n, const Integer& prime) {
    for (int a = 2; a < 200; ++a) {
      const Integer x = power_mod(a, (n - 1) / prime, n);
      if (gcd(x - 1, n) == 1) return power_mod(x, prime, n) == 1;
    }
    return false;
  }

  /// Pays for products modulo n. Numbers of one word are free: they always split in a moment.
  bool spend(const Integer& n, std::uint64_t products) {
    const std::uint64_t words = (n.bit_count() + 63) / 64;
    const std::uint64_t cost = words == 1 ? 0 : products * (words + words * words / 8);
    ticker_.spend(16 * cost);
    if (cost > effort_) return false;
    effort_ -= cost;
    return true;
  }

  std::optional<Integer> split(const Integer& n) {
    if (n == 1 || is_small_prime(n)) return std::nullopt;
    if (mpz_perfect_power_p(Integer::Gmp(n)) != 0) return exact_root(n);
    if (!spend(n, n.bit_count()) || may_be_prime(n)) return std::nullopt;
    for (int shift = 1;; ++shift) {
      auto divisor = rho(n, shift);
      if (divisor != n) return divisor;
    }
  }

  static Integer exact_root(const Integer& power) {
    for (unsigned long k = 2;; ++k) {
      bool exact = false;
      Integer root = Integer::from_gmp(
          [&](mpz_ptr result) { exact = mpz_root(result, Integer::Gmp(power), k) != 0; });
      if (exact) return root;
    }
  }

  /// A divisor above 1, perhaps n itself, from the orbit of x² + shift with Brent's cycle search.
  std::optional<Integer> rho(const Integer& n, int shift) {
    constexpr std::uint64_t batch = 32;
    Integer x = 2;
    for (std::uint64_t length = batch;; length *= 2) {
      const Integer anchor = x;
      for (std::uint64_t done = 0; done < length; done += batch) {
        if (!spend(n, 2 * batch)) return std::nullopt;
        Integer product = 1;
        for (std::uint64_t i = 0; i < batch; ++i) {
          x = (x * x + shift) % n;
          product = product * (x - anchor) % n;
        }
        if (Integer divisor = gcd(product, n); divisor != 1) return divisor;
      }
    }
  }

  std::uint64_t effort_;
  Ticker ticker_;
};

}  // namespace detail

/// Writes |n| as a product of powers of coprime bases, in increasing order of base.
///
/// A base is marked prime only with a proof. Numbers below 2^64 always factor fully; for larger
/// ones, what `effort` cannot split or prove is left as a base that is not marked. Throws
/// InputError for 0.
inline std::vector<PrimePower> factor(const Integer& n,
                                      std::uint64_t effort = default_factoring_effort,
                                      const Execution& execution = {}) {
  if (n == 0) throw InputError("0 has no factorisation");
  return detail::Factorizer(effort, execution).factor(abs(n));
}

}  // namespace lambda_at
