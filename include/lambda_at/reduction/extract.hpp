#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/contraction/change_ring.hpp>
#include <lambda_at/reduction/build.hpp>
#include <lambda_at/ring/detail/residues.hpp>
#include <lambda_at/ring/factor.hpp>

namespace lambda_at {

/// The AT-model over Q or Z/p that a λ-AT-model over Z gives.
///
/// Where λ is invertible it is (f / λ, g, φ / λ), at no cost. For a prime of λ, Algorithm 1 runs
/// modulo p on the small complex that the unit pivots left.
template <IntegerRing Ring, QuotientOfIntegers To>
  requires Field<To>
LambdaATModel<To> at_model(const LambdaATModel<Ring>& model, const To& field,
                           const Execution& execution = {}) {
  if (field.is_unit(detail::from_big_integer(field, model.ring().to_integer(model.lambda())))) {
    return LambdaATModel<To>(with_positive_lambda(change_ring(model, field)));
  }
  const auto reduction = change_ring(detail::integral_part(model), field);
  return LambdaATModel<To>(compose(reduction, build_model(reduction.target(), execution)));
}

/// What Algorithm 3 finds at one prime p of the torsion.
class TorsionPrime {
 public:
  /// p. Unless `is_prime`, it is a part of λ that would not factor, and all that is said here holds
  /// for each of its primes.
  const Integer& prime() const& { return model_.ring().modulus; }
  /// Of a temporary, a copy.
  Integer prime() const&& { return prime(); }

  /// Whether p is proved prime.
  bool is_prime() const { return is_prime_; }

  /// The Betti numbers modulo p, by degree.
  std::vector<std::uint64_t> betti() const { return model_.betti(); }

  /// T(q, p) by degree q: how many elementary divisors are powers of p. It does not tell the
  /// powers.
  const std::vector<std::uint64_t>& counts() const& { return counts_; }
  /// Of a temporary, a copy.
  std::vector<std::uint64_t> counts() const&& { return counts(); }

  /// One of the cycles that are a basis of the homology modulo p, with coefficients from 1 to p
  /// - 1. Throws InputError unless index < betti()[degree].
  Chain<Integers> cycle(int degree, std::uint64_t index) const {
    return {degree, model_.cycle(degree, index).terms()};
  }

 private:
  friend struct detail::Access;

  TorsionPrime(detail::Access, LambdaATModel<detail::Residues> model,
               std::vector<std::uint64_t> counts, bool is_prime)
      : model_(std::move(model)), counts_(std::move(counts)), is_prime_(is_prime) {}

  LambdaATModel<detail::Residues> model_;
  std::vector<std::uint64_t> counts_;
  bool is_prime_;
};

/// The output of Algorithm 3.
template <IntegerRing Ring = Integers>
struct HomologyInformation {
  LambdaATModel<Ring> model;         ///< Its `cycle` gives the cycles G.
  std::vector<std::uint64_t> betti;  ///< The Betti numbers, by degree.
  std::vector<TorsionPrime> primes;  ///< The primes that have torsion, in increasing order.
};

/// Algorithm 3 of the paper: the Betti numbers, the primes of the torsion, and for each of those
/// the counts T(q, p) and cycles modulo p. `factoring_effort` bounds the work on λ, as in `factor`.
template <IntegerRing Ring>
HomologyInformation<Ring> extract(const LambdaATModel<Ring>& model, const Execution& execution = {},
                                  std::uint64_t factoring_effort = default_factoring_effort) {
  HomologyInformation<Ring> result{model, model.betti(), {}};
  const Integer lambda = model.ring().to_integer(model.lambda());
  std::vector<PrimePower> candidates = factor(lambda, factoring_effort, execution);
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const PrimePower p = candidates[i];
    try {
      auto modular = at_model(model, detail::Residues{p.base}, execution);
      // T(q, p) = β(q, p) - β(q) - T(q - 1, p), by the universal coefficient theorem.
      std::vector<std::uint64_t> counts;
      for (int q = 0; q <= model.target().dimension(); ++q) {
        counts.push_back(modular.betti(q) - model.betti(q) - (q == 0 ? 0 : counts.back()));
      }
      // Not every prime of λ has torsion.
      if (modular.betti() != result.betti)
        result.primes.push_back(
            detail::Access::make<TorsionPrime>(std::move(modular), std::move(counts), p.is_prime));
    } catch (const detail::ModulusSplits& split) {
      for (const Integer& part : detail::coprime_base({split.factor, p.base / split.factor})) {
        for (PrimePower& power : factor(part, factoring_effort, execution))
          candidates.push_back(std::move(power));
      }
    }
  }
  std::stable_sort(
      result.primes.begin(), result.primes.end(),
      [](const TorsionPrime& a, const TorsionPrime& b) { return a.prime() < b.prime(); });
  return result;
}

}  // namespace lambda_at
