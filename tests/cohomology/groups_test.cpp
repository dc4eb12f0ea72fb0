#include <lambda_at/ring/rationals.hpp>

#include "samples.hpp"
#include "support/catch.hpp"
#include "support/groups.hpp"

using namespace samples;

namespace {

template <class Ring>
void check_basis(const Cohomology<Ring>& groups, Random& random) {
  const AnyComplex<Ring>& complex = groups.complex();
  for (int q = 0; q <= groups.dimension(); ++q) {
    CAPTURE(q);
    CHECK(groups.group(q) == Group<Ring>(groups.homology().betti(q),
                                         groups.homology().group(q - 1).torsion(), groups.ring()));
    for (std::uint64_t i = 0; i < groups.generator_count(q); ++i) {
      const Chain<Ring> cocycle = groups.cocycle(q, i);
      CHECK(groups.coordinates(cocycle) == groups.generator(q, i));
      CHECK(groups.order(cocycle) == groups.order(q, i));
      const auto value = evaluate(cocycle, groups.cycle(q, i));
      CHECK((i < groups.betti(q) ? value == 1 : (value - 1) % groups.order(q, i) == 0));
      CHECK_FALSE(groups.cobounding_cochain(cocycle));
      if (q > 0) CHECK(complex.coboundary(groups.witness(q, i)) == groups.order(q, i) * cocycle);
    }
    const Chain<Ring> a = random_class(groups, q, random);
    const Chain<Ring> cocycle = groups.representative(a);
    for (std::uint64_t i = 0; i < groups.homology().generator_count(q); ++i) {
      const Chain<Ring> cycle = groups.homology().cycle(q, i);
      CHECK(groups.value(a, cycle) == evaluate(cocycle, cycle));
    }
    if (q == 0) continue;
    Chain<Ring> exact = complex.coboundary(random_chain(complex, q - 1, random));
    CHECK(groups.coordinates(cocycle + exact) == a);
    CHECK(groups.are_cohomologous(cocycle + exact, cocycle));
    for (std::uint64_t i = 0; i < groups.generator_count(q); ++i)
      exact += groups.order(q, i) * groups.cocycle(q, i);
    CHECK(complex.coboundary(groups.cobounding_cochain(exact).value()) == exact);
  }
}

}  // namespace

TEST_CASE("the torsion of cohomology is one degree up") {
  CHECK(spelled(cohomology(spaces::klein_bottle()).groups()) == "Z, Z, Z/2");
  CHECK(spelled(cohomology(spaces::klein_bottle(), Zp(2)).groups()) == "Z/2, (Z/2)^2, Z/2");
  CHECK(spelled(cohomology(spaces::klein_bottle(), Rationals()).groups()) == "Q, Q");
  CHECK(spelled(cohomology(projective_space(4)).groups()) == "Z, 0, Z/2, 0, Z/2");
  CHECK(spelled(cohomology(spaces::lens_space(5, 2)).groups()) == "Z, 0, Z/5, Z");
  CHECK(spelled(cohomology(SimplicialComplex()).groups()) == "0");
}

TEST_CASE("relative cohomology") {
  const auto band = relative_to_boundary(spaces::moebius_band());
  CHECK(spelled(cohomology(band).groups()) == "0, 0, Z/2");
  CHECK(spelled(cohomology(band, Zp(2)).groups()) == "0, Z/2, Z/2");
  CHECK(spelled(cohomology(relative_to_boundary(ImageComplex(block_less_rings(true)))).groups()) ==
        "0, Z^2, Z^2, Z");
}

TEST_CASE("in reduced cohomology the constants are coboundaries") {
  const auto groups = cohomology(SimplicialComplex{{1, 2}, {3}}, {.reduced = true});
  const auto on = [&](int a, int b) {
    return groups.complex().chain(0, {{{1}, a}, {{2}, a}, {{3}, b}});
  };
  CHECK(spelled(groups.groups()) == "Z");
  CHECK(groups.is_coboundary(on(5, 5)));
  CHECK(groups.cobounding_cochain(on(5, 5)) == Chain<>(-1));
  CHECK(generates(groups.coordinates(on(1, 0))));
  CHECK(groups.are_cohomologous(on(1, 0), on(0, -1)));
}

TEST_CASE("generators come with proofs, and cocycles have coordinates") {
  const int seed = GENERATE(1, 2);
  CAPTURE(seed);
  Random random(seed);
  const auto torsion =
      disjoint_union(wedge(spaces::moore_space(4), spaces::klein_bottle()), spaces::moore_space(6));
  check_basis(cohomology(relabelled(torsion, random)), random);
  check_basis(cohomology(torsion, {.reduced = true}), random);
  check_basis(cohomology(torsion, Zp(2)), random);
  check_basis(cohomology(relative_to_boundary(spaces::moebius_band())), random);
  const ImageComplex image(image_of({4, 5, 3}, [&](const Shape&) { return random.percent(35); }),
                           {.periodic_axes = {0, 2}});
  check_basis(cohomology(image), random);
  check_basis(cohomology(relative_to_boundary(image), Zp(3)), random);
  check_basis(cohomology(ChainComplex<>::from_boundaries(
                  {SparseMatrix<>::from_rows({{2, 4, 0}, {-6, 6, 0}})})),
              random);
}

TEST_CASE("cohomology refuses what is no cocycle or no generator") {
  const auto groups = cohomology(spaces::torus());
  const Chain<> edge = groups.complex().chain(1, {{{0, 1}, 1}});
  CHECK_FALSE(groups.is_cocycle(edge));
  CHECK_THROWS_WITH(groups.coordinates(edge), mentions("not a cocycle") && mentions("[0, 1, 3]"));
  CHECK_THROWS_WITH(groups.cocycle(1, 2), mentions("no generator 2 in degree 1"));
  CHECK_THROWS_WITH(groups.value(groups.generator(1, 0), edge), mentions("not a cycle"));
  CHECK_THROWS_AS(groups.value(groups.generator(2, 0), groups.cycle(1, 0)), InputError);
  for (const int degree : {-1, 3, 9}) {
    CHECK(groups.group(degree).is_trivial());
    CHECK(groups.is_coboundary(Chain<>(degree)));
  }
}
