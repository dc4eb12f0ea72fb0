#pragma once

#include <algorithm>
#include <array>

#include <lambda_at/ring/integer.hpp>

namespace lambda_at::detail {

inline constexpr std::array<int, 13> first_primes{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41};

inline Integer power_mod(const Integer& base, const Integer& exponent, const Integer& modulus) {
  return Integer::from_gmp([&](mpz_ptr result) {
    mpz_powm(result, Integer::Gmp(base), Integer::Gmp(exponent), Integer::Gmp(modulus));
  });
}

/// The Miller-Rabin test to the first 13 prime bases. False proves that n is not prime.
inline bool may_be_prime(const Integer& n) {
  if (n < 2) return false;
  for (const int p : first_primes) {
    if (n % p == 0) return n == p;
  }
  const Integer minus_one = n - 1;
  Integer odd = minus_one;
  int twos = 0;
  for (; odd % 2 == 0; odd /= 2) ++twos;
  return std::all_of(first_primes.begin(), first_primes.end(), [&](int base) {
    Integer x = power_mod(base, odd, n);
    if (x == 1) return true;
    for (int i = 1; i < twos && x != minus_one; ++i) x = x * x % n;
    return x == minus_one;
  });
}

/// The least composite that passes `may_be_prime` is above 2^81 (Sorenson and Webster, "Strong
/// pseudoprimes to twelve prime bases"), so up to there the test is a proof.
inline bool is_small_prime(const Integer& n) { return n.bit_count() <= 81 && may_be_prime(n); }

}  // namespace lambda_at::detail
