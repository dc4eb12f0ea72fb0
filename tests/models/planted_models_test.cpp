#include <lambda_at/lambda_at.hpp>

#include "literal_paper.hpp"
#include "support/catch.hpp"
#include "support/groups.hpp"
#include "support/planted.hpp"
#include "support/proofs.hpp"

using namespace lambda_at;

namespace {

/// By the universal coefficient theorem; p = 0 gives the ranks.
std::vector<std::uint64_t> betti_modulo(const Planted& planted, const Integer& p) {
  std::vector<std::uint64_t> betti;
  std::uint64_t below = 0;
  for (const Group<>& group : planted.groups) {
    std::uint64_t count = 0;
    for (const Integer& order : group.torsion()) count += p != 0 && order % p == 0;
    betti.push_back(group.rank() + count + std::exchange(below, count));
  }
  return betti;
}

Integer least_lambda(const Planted& planted) {
  Integer least = 1;
  for (const Group<>& group : planted.groups) {
    if (!group.torsion().empty()) least = lcm(least, group.torsion().back());
  }
  return least;
}

template <class Ring>
bool has_no_unit(const ChainComplex<Ring>& complex) {
  bool none = true;
  for (int q = 1; q <= complex.dimension(); ++q) {
    for (Cell cell = 0; cell < complex.size(q); ++cell) {
      for (const auto& value : complex.boundary_matrix(q).column(cell).values)
        none &= !complex.ring().is_unit(value);
    }
  }
  return none;
}

template <class Ring>
void check_models(const Planted& planted, const Ring& ring, const Integer& characteristic,
                  Random& random) {
  const auto complex = change_ring(planted.complex, ring);
  const auto reduction = preprocess(complex);
  check_contraction(reduction, random);
  REQUIRE(has_no_unit(reduction.target()));
  for (const auto& model : {build_model(complex), lambda_at_model(complex),
                            lambda_at_model(complex, {.minimal = true})}) {
    REQUIRE(model.betti() == betti_modulo(planted, characteristic));
    check_contraction(model, random);
    if constexpr (Field<Ring>) {
      REQUIRE((model.lambda() == ring.from_integer(1)));
    } else {
      REQUIRE(ring.to_integer(model.lambda()) > 0);
      REQUIRE(ring.to_integer(model.lambda()) % least_lambda(planted) == 0);
    }
  }
}

}  // namespace

TEST_CASE("planted homology is found over every ring") {
  const int seed = GENERATE(range(0, 40));
  CAPTURE(seed);
  Random random(seed);
  const Planted planted = plant(random, {.orders = {1, 1, 2, 3, 4, 6, 9, 10}});
  check_models(planted, Integers(), 0, random);
  check_models(planted, BigInt(), 0, random);
  check_models(planted, Rationals(), 0, random);
  for (const std::int64_t p : {2L, 3L, 9223372036854775783L})
    check_models(planted, Zp(p), p, random);
  check_models(plant(random, {.orders = {1, 1, 2, 3}, .most_pairs = 3, .moves_per_cell = 1}),
               Int64(), 0, random);
  CHECK(lambda_at_model(planted.complex, {.minimal = true}).lambda() == least_lambda(planted));
}

TEST_CASE("Algorithm 3 counts the planted torsion, and its cycles are a basis modulo p") {
  const int seed = GENERATE(range(0, 30));
  CAPTURE(seed);
  Random random(seed);
  const Planted planted = plant(random, {.orders = {1, 2, 4, 5, 15, 49}});
  const auto found = extract(build_model(planted.complex));
  std::vector<Integer> primes;
  for (const TorsionPrime& prime : found.primes) {
    primes.push_back(prime.prime());
    REQUIRE(prime.betti() == betti_modulo(planted, prime.prime()));
    const Zp field(prime.prime());
    const auto modular = at_model(found.model, field);
    check_contraction(modular, random);
    for (int q = 0; q <= 3; ++q) {
      SparseMatrix<Zp> classes(modular.betti(q), 0, field);
      for (std::uint64_t i = 0; i < modular.betti(q); ++i) {
        const auto cycle = detail::reduce_coefficients(prime.cycle(q, i), field);
        REQUIRE(modular.source().boundary(cycle).is_zero());
        classes.add_column(modular.f(cycle).terms());
      }
      REQUIRE(build_model(ChainComplex<Zp>::from_boundaries({classes})).betti(0) == 0);
    }
  }
  std::vector<Integer> expected;
  for (const PrimePower& power : factor(least_lambda(planted))) expected.push_back(power.base);
  CHECK(primes == expected);

  const auto rational = at_model(found.model, Rationals());
  CHECK(rational.lambda() == 1);
  check_contraction(rational, random);
}

TEST_CASE("the algorithms agree with the paper's, written literally") {
  const int seed = GENERATE(range(0, 30));
  CAPTURE(seed);
  Random random(seed);
  const Planted planted =
      plant(random, {.orders = {1, 1, 2, 3}, .most_pairs = 3, .moves_per_cell = 2});

  const LambdaChainContraction<> reduction = literal::algorithm_2(planted.complex);
  check_contraction(reduction, random);
  CHECK(groups_of(reduction.target()) == groups_of(preprocess(planted.complex).target()));

  const LambdaATModel<> reference(with_positive_lambda(literal::algorithm_1(planted.complex)));
  check_contraction(reference, random);
  CHECK(reference.lambda() > 0);
  const auto theirs = extract(reference, {}, 0);
  const auto ours = extract(build_model(planted.complex));
  CHECK(ours.betti == theirs.betti);
  REQUIRE(ours.primes.size() == theirs.primes.size());
  for (std::size_t i = 0; i < ours.primes.size(); ++i)
    CHECK(ours.primes[i].counts() == theirs.primes[i].counts());
}

TEST_CASE("composition and the sign lemma hold when neither λ is 1") {
  Random random(5);
  const auto complex = chain_complex(spaces::klein_bottle());
  const auto first = detail::scaled(match(complex, Integers()), -3);
  const auto both = compose(first, build_model(first.target()));
  CHECK(both.lambda() == -6);
  check_contraction(both, random);
  const auto positive = with_positive_lambda(both);
  CHECK(positive.lambda() == 6);
  check_contraction(positive, random);
  const Chain<> edge = random_chain(both.source(), 1, random);
  CHECK(positive.f(edge) == -both.f(edge));
  CHECK(positive.phi(edge) == -both.phi(edge));
}

TEST_CASE("an invariant factor past 64 bits is exact, or throws in Int64") {
  const std::int64_t n = std::int64_t{1} << 40;
  const auto complex =
      ChainComplex<>::from_boundaries({SparseMatrix<>::from_rows({{n, 1}, {0, n}})});
  CHECK(homology(complex).group(0) == Group<>(0, {Integer(n) * n}));
  CHECK(homology(complex, BigInt()).group(0).to_string() == "Z/1208925819614629174706176");
  CHECK_THROWS_AS(homology(complex, Int64()), OverflowError);
  CHECK_THROWS_AS(lambda_at_model(complex, Int64()), OverflowError);
}
