#pragma once

// Checks of a model or a basis that use only the public maps.

#include <cstdint>
#include <vector>

#include <lambda_at/contraction/verify.hpp>
#include <lambda_at/homology/homology.hpp>

#include "catch.hpp"
#include "random.hpp"

template <class Ring>
lambda_at::Chain<Ring> random_chain(const lambda_at::AnyComplex<Ring>& complex, int degree,
                                    Random& random) {
  std::vector<lambda_at::Term<typename Ring::Element>> terms;
  const std::uint64_t one_in = complex.size(degree) / 300 + 1;
  complex.for_each_cell(degree, [&](lambda_at::Cell cell) {
    if (random.below(one_in) == 0)
      terms.push_back({cell, complex.ring().from_integer(random.between(-2, 2))});
  });
  return {degree, terms, complex.ring()};
}

/// The identities, and that each transposed map is the transpose.
template <class Ring>
void check_contraction(const lambda_at::LambdaChainContraction<Ring>& maps, Random& random,
                       std::uint64_t exhaustive_limit = 150) {
  const auto verification =
      verify(maps, {.exhaustive_limit = exhaustive_limit, .chain_count = 1, .chain_size = 300});
  INFO(verification.to_string());
  REQUIRE(static_cast<bool>(verification));
  const lambda_at::AnyComplex<Ring> target = maps.target();
  for (int q = 0; q <= maps.source().dimension(); ++q) {
    const auto chain = random_chain(maps.source(), q, random);
    const auto above = random_chain(maps.source(), q + 1, random);
    const auto small = random_chain(target, q, random);
    REQUIRE((evaluate(maps.f_transposed(small), chain) == evaluate(small, maps.f(chain))));
    REQUIRE((evaluate(maps.g_transposed(chain), small) == evaluate(chain, maps.g(small))));
    REQUIRE((evaluate(maps.phi_transposed(above), chain) == evaluate(above, maps.phi(chain))));
    REQUIRE((evaluate(maps.source().coboundary(chain), above) ==
             evaluate(chain, maps.source().boundary(above))));
  }
}

/// Witnesses and dual cocycles, for the last few generators of each degree.
template <class Ring>
void check_basis(const lambda_at::Homology<Ring>& homology, std::uint64_t most = 12) {
  const Ring& ring = homology.ring();
  for (int q = 0; q <= homology.dimension(); ++q) {
    const std::uint64_t count = homology.generator_count(q);
    const std::uint64_t first = count - std::min(count, most);
    std::vector<lambda_at::Chain<Ring>> cycles;
    for (std::uint64_t i = first; i < count; ++i) cycles.push_back(homology.cycle(q, i));
    for (std::uint64_t i = first; i < count; ++i) {
      INFO("generator " << i << " of degree " << q);
      const auto order = homology.order(q, i);
      const auto is_multiple = [&](const typename Ring::Element& value) {
        return i < homology.betti(q) ? value == order
                                     : lambda_at::detail::divides(ring, order, value);
      };
      REQUIRE(homology.is_cycle(cycles[i - first]));
      REQUIRE((homology.complex().boundary(homology.witness(q, i)) == order * cycles[i - first]));
      const auto cocycle = homology.cocycle(q, i);
      const auto coboundary = homology.complex().coboundary(cocycle);
      REQUIRE(std::all_of(coboundary.begin(), coboundary.end(),
                          [&](auto& term) { return is_multiple(term.coefficient); }));
      for (std::uint64_t j = first; j < count; ++j) {
        REQUIRE(is_multiple(
            ring.add(evaluate(cocycle, cycles[j - first]), ring.from_integer(i == j ? -1 : 0))));
      }
    }
  }
}
