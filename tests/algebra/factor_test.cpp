#include <lambda_at/homology/group.hpp>
#include <lambda_at/ring/factor.hpp>
#include <lambda_at/ring/rationals.hpp>
#include <lambda_at/ring/zp.hpp>

#include "support/catch.hpp"

using namespace lambda_at;

namespace {

using Powers = std::vector<PrimePower>;

Integer mersenne(int exponent) { return PrimePower{2, exponent}.value() - 1; }

}  // namespace

TEST_CASE("numbers of one word factor fully") {
  CHECK(factor(1).empty());
  CHECK(factor(-360) == Powers{{2, 3}, {3, 2}, {5, 1}});
  CHECK(factor(Integer(4294967291U) * 4294967279U, 0) == Powers{{4294967279U}, {4294967291U}});
  CHECK(factor(3825123056546413051) == Powers{{149491}, {747451}, {34233211}});
  CHECK_THROWS_AS(factor(0), InputError);
  for (int n = 2; n < 30'000'000; n += n / 7 + 1) {
    Integer product = 1;
    for (const PrimePower& power : factor(n)) {
      REQUIRE(mpz_probab_prime_p(Integer::Gmp(power.base), 20) != 0);
      product *= power.value();
    }
    REQUIRE(product == n);
  }
}

TEST_CASE("a large base is marked prime only with a proof") {
  CHECK(factor(mersenne(89)) == Powers{{mersenne(89)}});
  CHECK(factor(mersenne(127) * mersenne(127) * 12) == Powers{{2, 2}, {3}, {mersenne(127), 2}});
  const Integer hard = mersenne(107) * mersenne(127);
  CHECK(factor(hard * 5, 10'000) == Powers{{5}, {hard, 1, false}});
  // The least number that passes the test to thirteen bases and is not prime.
  CHECK(factor(Integer::parse("3317044064679887385961981"), 10'000).back().is_prime == false);
}

TEST_CASE("groups compare up to isomorphism") {
  CHECK(Group<>(0, {2, 3}) == Group<>(0, {6}));
  CHECK(Group<>(0, {2, 2}) != Group<>(0, {4}));
  CHECK(Group<>(1, {0, -1, 1}) == Group<>(2));
  CHECK(Group<>(0, {6, -10, 15}).torsion() == std::vector<Integer>{30, 30});
  CHECK(Group<>(0, {8, 4, 6, 9, 2}).torsion() == std::vector<Integer>{2, 2, 12, 72});
  CHECK(Group<Zp>(1, {}, Zp(2)) != Group<Zp>(1, {}, Zp(3)));
  CHECK(Group<>(0, {12, 2}).elementary_divisors() == Powers{{2, 1}, {2, 2}, {3, 1}});
}

TEST_CASE("groups print as people write them") {
  std::vector<Integer> orders(10, 3);
  orders.emplace_back(2);
  CHECK(Group<>(2, orders).to_string() == "Z^2 + Z/2 + (Z/3)^10");
  CHECK(Group<>().to_string() == "0");
  CHECK(Group<>(1, {2, 4}).to_string() == "Z + Z/2 + Z/4");
  CHECK(Group<>(0, {6, 10, 15}).to_string() == "(Z/30)^2");
  CHECK(Group<Zp>(2, {}, Zp(3)).to_string() == "(Z/3)^2");
  CHECK(Group<Rationals>(3).to_string() == "Q^3");
}
