#include <lambda_at/homology/bockstein.hpp>

#include "samples.hpp"
#include "support/catch.hpp"

using namespace samples;

TEST_CASE("RP⁴ modulo 2 is a truncated polynomial ring with the binomial squares") {
  const auto classes = cohomology_ring(projective_space(4), Zp(2));
  const Chain<Zp> x = classes.generator(1, 0);
  CHECK(classes.square(1, x) == classes.multiply(x, x));
  Chain<Zp> power = classes.generator(0, 0);
  for (int n = 1; n <= 4; ++n) {
    power = classes.multiply(power, x);
    CHECK(power == classes.generator(n, 0));
    for (int k = 0; k <= 5; ++k) {
      CAPTURE(n, k);
      const bool binomial_is_odd = (n & k) == k;
      CHECK(classes.square(k, power).is_zero() == (n + k > 4 || !binomial_is_odd));
    }
  }
}

TEST_CASE("Sq² tells the suspension of CP² from a wedge of spheres") {
  Random random(GENERATE(1, 2, 3));
  const auto suspended = relabelled(suspension(complex_projective_plane()), random);
  const auto first = cohomology_ring(suspended, Zp(2));
  const auto second = cohomology_ring(wedge(spaces::sphere(3), spaces::sphere(5)), Zp(2));
  CHECK(first.groups() == second.groups());
  CHECK(product_ranks(first) == product_ranks(second));
  CHECK(first.square(2, first.generator(3, 0)) == first.generator(5, 0));
  CHECK(second.square(2, second.generator(3, 0)).is_zero());

  const auto twice = cohomology_ring(relabelled(suspension(suspended), random), Zp(2));
  CHECK(twice.square(2, twice.generator(4, 0)) == twice.generator(6, 0));
}

TEST_CASE("the squares obey the Cartan formula, and the first is the Bockstein") {
  const int seed = GENERATE(1, 2, 3);
  CAPTURE(seed);
  Random random(seed);
  const auto plane = spaces::projective_plane();
  const auto space = relabelled(product(plane, seed == 1 ? spaces::klein_bottle() : plane), random);
  const auto classes = cohomology_ring(space, Zp(2));
  const AnyComplex<>& integral = chains(space);
  for (int p = 1; p <= 3; ++p) {
    const Chain<Zp> a = random_class(classes, p, random);
    CHECK(classes.square(0, a) == a);
    CHECK(classes.square(1, a) == bockstein(integral, classes, a));
    CHECK(classes.square(p, a) == classes.multiply(a, a));
    const Chain<Zp> other = classes.representative(a) + classes.complex().coboundary(random_chain(
                                                            classes.complex(), p - 1, random));
    CHECK(classes.coordinates(classes.diagonal().square(1, other)) == classes.square(1, a));

    const Chain<Zp> b = random_class(classes, 1, random);
    for (int k = 1; p + 1 + k <= 4; ++k) {
      Chain<Zp> sum(p + 1 + k, Zp(2));
      for (int i = 0; i <= k; ++i)
        sum += classes.multiply(classes.square(i, a), classes.square(k - i, b));
      CHECK(classes.square(k, classes.multiply(a, b)) == sum);
    }
  }
}

TEST_CASE("the squares of a pair") {
  const auto band = relative_to_boundary(spaces::moebius_band());
  const auto classes = cohomology_ring(band, Zp(2));
  CHECK(classes.square(1, classes.generator(1, 0)) == classes.generator(2, 0));
  CHECK(bockstein(chains(band), classes, classes.generator(1, 0)) == classes.generator(2, 0));
}

TEST_CASE("the Bockstein tells Z/p from Z/p²") {
  for (const int order : {3, 9}) {
    const auto space = spaces::moore_space(order);
    const auto groups = cohomology(space, Zp(3));
    CHECK(bockstein(chains(space), groups, groups.generator(1, 0)).is_zero() == (order == 9));
    CHECK(cohomology(space).order(integral_bockstein(chains(space), groups.cocycle(1, 0))) == 3);
  }
}

TEST_CASE("the Bockstein of a bare chain complex is exact for the largest prime") {
  const Zp field(INT64_MAX - 24);
  const auto complex = ChainComplex<>::from_boundaries(
      {SparseMatrix<>::from_rows({{Integer(field.modulus()) * 5}})});
  CHECK(bockstein(chains(complex), cohomology(complex, field), Chain<Zp>(0, {{0, -1}}, field)) ==
        Chain<Zp>(1, {{0, -5}}, field));
}

TEST_CASE("operations refuse what they are not defined on") {
  const auto odd = cohomology_ring(spaces::torus(), Zp(3));
  CHECK_THROWS_WITH(odd.square(1, odd.generator(1, 0)), mentions("not Z/3"));
  const auto even = cohomology_ring(spaces::torus(), Zp(2));
  CHECK_THROWS_WITH(even.square(-1, even.generator(1, 0)), mentions("Sq^-1"));
  const auto image = cohomology_ring(periodic_block({2, 2}), Zp(2));
  CHECK_THROWS_WITH(image.square(1, image.generator(1, 0)), mentions("simplicial"));
  CHECK_THROWS_WITH(integral_bockstein(chains(spaces::torus()), Chain<Zp>::of(1, 0, Zp(2))),
                    mentions("not a cocycle"));
}
