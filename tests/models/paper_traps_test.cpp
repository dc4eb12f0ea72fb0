// Where following the paper to the letter goes wrong.

#include <lambda_at/lambda_at.hpp>

#include "literal_paper.hpp"
#include "support/catch.hpp"
#include "support/families.hpp"
#include "support/groups.hpp"

using namespace lambda_at;

namespace {

ChainComplex<> with_d1(const std::vector<std::vector<Integer>>& rows) {
  return ChainComplex<>::from_boundaries({SparseMatrix<>::from_rows(rows)});
}

}  // namespace

TEST_CASE("λ does not explode") {
  const auto four = chain_complex(SimplicialComplex(families::planes(4)));
  CHECK(abs(literal::algorithm_1(four).lambda()) == 1 << 15);
  CHECK(build_model(four).lambda() == 2);
  CHECK(literal::algorithm_1(with_d1({{2, 0}, {0, 2}})).lambda() == 8);
  CHECK(build_model(with_d1({{2, 0}, {0, 2}})).lambda() == 2);
  CHECK(literal::algorithm_1(with_d1({{2, 0}, {0, 4}})).lambda() == 16);
  CHECK(build_model(with_d1({{2, 0}, {0, 4}})).lambda() == 4);

  const SimplicialComplex thousand(families::planes(1000));
  CHECK(build_model(chain_complex(thousand, Int64())).lambda() == 2);
  const auto found = homology_information(thousand);
  CHECK(found.model.lambda() == 2);
  CHECK(found.primes.at(0).counts() == std::vector<std::uint64_t>{0, 1000, 0});
}

TEST_CASE("a prime of λ with no torsion is not reported") {
  const auto model = build_model(with_d1({{2, 3}}));
  CHECK(model.lambda() == 2);
  CHECK(extract(model).primes.empty());
  CHECK(lambda_at_model(with_d1({{2, 3}}), {.minimal = true}).lambda() == 1);
}

TEST_CASE("the counts cannot tell Z/2 from Z/4, and the groups can") {
  const auto counts = [](int n) {
    return homology_information(spaces::moore_space(n)).primes.at(0).counts();
  };
  CHECK(counts(2) == counts(4));
  CHECK(groups_of(spaces::moore_space(2)) != groups_of(spaces::moore_space(4)));
}

TEST_CASE("a λ that will not factor is reported as it is") {
  const auto found = homology_information(SimplicialComplex(families::sum_complex(101)));
  CHECK(found.betti == std::vector<std::uint64_t>{1, 0, 0});
  CHECK(found.primes.front().prime() == 607);
  CHECK(found.primes.front().counts()[1] == 4);
  CHECK(!found.primes.back().is_prime());
  CHECK(found.primes.back().prime().bit_count() > 300);
  CHECK(found.primes.back().counts()[1] == 1);
}

TEST_CASE("elimination splits a modulus that factoring could not") {
  const Integer p = PrimePower{2, 61}.value() - 1;
  const Integer q = PrimePower{2, 31}.value() - 1;
  const auto found = extract(build_model(with_d1({{p, 0}, {0, p * q}})), {}, 0);
  REQUIRE(found.primes.size() == 2);
  CHECK(found.primes[0].prime() == q);
  CHECK(found.primes[0].counts()[0] == 1);
  CHECK(found.primes[1].prime() == p);
  CHECK(found.primes[1].counts()[0] == 2);
}

TEST_CASE("the cycles G need not be a basis over Z") {
  const auto complex = with_d1({{2}, {3}});
  const auto groups = homology(complex);
  REQUIRE(groups.group(0) == Group<>(1));
  CHECK(abs(groups.coordinates(build_model(complex).cycle(0, 0)).coefficient(0)) == 2);
}

TEST_CASE("φ of a long path is applied without being stored") {
  constexpr int length = 100'000;
  FacetList path;
  for (int i = 0; i < length; ++i) path.add(std::array{i, i + 1});
  const auto model = lambda_at_model(SimplicialComplex(path));
  CHECK(model.phi(model.source().chain(0, {{{length}, 1}, {{0}, -1}})).size() == length);
}
