#include <lambda_at/complex/spaces.hpp>
#include <lambda_at/homology/short_cycles.hpp>

#include "objects.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

using namespace lambda_at;
using namespace lambda_at::spaces;

namespace {

template <class Ring>
Chain<Ring> random_chain(const AnyComplex<Ring>& complex, int q, Random& random) {
  std::vector<Term<ElementOf<Ring>>> terms;
  complex.for_each_cell(q, [&](Cell cell) {
    terms.push_back({cell, complex.ring().from_integer(random.between(-3, 3))});
  });
  return {q, std::move(terms), complex.ring()};
}

/// Cocycles that are dual to the cycles prove that these are a basis, given the groups.
template <class Ring>
void require_generator(const Homology<Ring>& basis, int q, std::uint64_t i) {
  CAPTURE(q, i);
  const Ring& ring = basis.ring();
  const auto order = basis.order(q, i);
  const auto vanishes = [&](const ElementOf<Ring>& value) {
    return order == 0 ? value == 0 : value % order == 0;
  };
  REQUIRE(basis.is_cycle(basis.cycle(q, i)));
  REQUIRE(basis.complex().boundary(basis.witness(q, i)) == order * basis.cycle(q, i));
  REQUIRE(basis.coordinates(basis.cycle(q, i)) == Chain<Ring>::of(q, i, ring));
  const Chain<Ring> cocycle = basis.cocycle(q, i);
  for (const auto& term : basis.complex().coboundary(cocycle)) REQUIRE(vanishes(term.coefficient));
  for (std::uint64_t j = 0; j < basis.generator_count(q); ++j)
    REQUIRE(vanishes(
        ring.add(evaluate(cocycle, basis.cycle(q, j)), ring.from_integer(i == j ? -1 : 0))));
}

/// The changed maps are a homotopy equivalence, and their transposes are transposes.
template <class Ring>
void require_maps(const LambdaChainContraction<Ring>& maps, int q, Random& random) {
  const AnyComplex<Ring>& big = maps.source();
  const AnyComplex<Ring> small = maps.target();
  const auto c = random_chain(big, q, random);
  const auto u = random_chain(big, q, random);
  const auto above = random_chain(big, q + 1, random);
  const auto x = random_chain(small, q, random);
  REQUIRE(c - maps.g(maps.f(c)) == maps.phi(big.boundary(c)) + big.boundary(maps.phi(c)));
  REQUIRE(big.boundary(maps.g(x)) == maps.g(small.boundary(x)));
  REQUIRE(evaluate(x, maps.f(c)) == evaluate(maps.f_transposed(x), c));
  REQUIRE(evaluate(u, maps.g(x)) == evaluate(maps.g_transposed(u), x));
  REQUIRE(evaluate(above, maps.phi(c)) == evaluate(maps.phi_transposed(above), c));
}

template <class Space, class Ring = Integers>
void require_basis(const Space& space, bool reduced = false, const Ring& ring = {}) {
  const auto basis = short_cycles(space, ring, {.reduced = reduced});
  REQUIRE(basis.groups() == homology(space, ring, {.reduced = reduced}).groups());
  Random random(1);
  for (int q = 0; q <= basis.dimension(); ++q) {
    for (std::uint64_t i = 0; i < basis.generator_count(q); ++i) require_generator(basis, q, i);
    const auto boundary = basis.complex().boundary(random_chain(basis.complex(), q + 1, random));
    REQUIRE(basis.complex().boundary(basis.bounding_chain(boundary).value()) == boundary);
    if (q > 0 || !reduced) require_maps(detail::Access::classes(basis).maps(), q, random);
  }
}

/// A triangle that is `a` times the generator, and a square that is `b` times it, beside a circle
/// of 9 edges that is the generator itself.
ChainComplex<> multiples_of_a_circle(int a, int b) {
  ChainComplex<> complex;
  const auto add_circle = [&](Cell length, int factor) {
    const Cell first = complex.size(0);
    std::vector<Term<Integer>> edges;
    for (Cell i = 0; i < length; ++i) complex.add_cell(0);
    for (Cell i = 0; i < length; ++i)
      edges.push_back(
          {complex.add_cell(1, {{first + i, -1}, {first + (i + 1) % length, 1}}), factor});
    return Chain<>(1, edges);
  };
  const Chain<> circle = add_circle(9, 1);
  complex.add_cell(2, (add_circle(3, -1) + a * circle).terms());
  complex.add_cell(2, (add_circle(4, -1) + b * circle).terms());
  return complex;
}

}  // namespace

TEST_CASE("short cycles of complexes are a basis, with witnesses and dual cocycles") {
  for (const SimplicialComplex& space :
       {klein_bottle(7), projective_plane(), moebius_band(), moore_space(6, 2), sphere(3),
        SimplicialComplex{{1}, {2, 3}, {4, 5}, {5, 6}, {4, 6}}, SimplicialComplex()}) {
    require_basis(space);
    require_basis(space, true);
    require_basis(relative_to_boundary(space));
    require_basis(space, false, Zp(2));
    require_basis(space, false, Zp(3));
  }
}

TEST_CASE("short cycles of random complexes are a basis") {
  const int seed = GENERATE(range(0, 10));
  CAPTURE(seed);
  Random random(seed);
  ChainComplex<> complex;
  for (int i = 0; i < 5; ++i) complex.add_cell(0);
  for (int i = 0; i < 12; ++i) complex.add_cell(1, {{random.below(5), 1}, {random.below(5), -1}});
  const auto graph = homology(complex);
  for (int i = 0; i < 5; ++i) {
    std::vector<Term<Integer>> factors;
    for (Cell j = 0; j < graph.betti(1); ++j)
      factors.push_back({j, (1 + i % 2) * random.between(-2, 2)});
    complex.add_cell(2, graph.representative({1, factors}).terms());
  }
  require_basis(complex);
  require_basis(complex, false, Zp(2));
  require_basis(complex, false, Zp(INT64_MAX - 24));
}

TEST_CASE("short cycles of random images are a basis") {
  const int seed = GENERATE(range(0, 6));
  CAPTURE(seed);
  Random random(seed);
  const auto voxels = image_where({5, 4, seed == 5 ? 1U : 6U}, [&](int, int, int) {
    return random.percent(seed % 2 == 0 ? 45 : 85);
  });
  ImageTopology topology{seed % 2 == 0 ? Connectivity::full : Connectivity::face};
  if (seed >= 3) topology.periodic_axes = {0, 2};
  const ImageComplex image(voxels, topology);
  require_basis(image, seed % 3 == 0);
  require_basis(relative_to_boundary(image), false, Zp(5));
}

TEST_CASE("a short loop that is a multiple of the generator is no basis over Z") {
  const auto [a, b] = GENERATE(std::pair(2, 4), std::pair(2, 3), std::pair(6, 15));
  const ChainComplex<> complex = multiples_of_a_circle(a, b);
  require_basis(complex);
  CHECK(short_cycles(complex).measure(1, 0) <= 9);
  CHECK(short_cycles(complex, Zp(7)).measure(1, 0) == 3);
}

TEST_CASE("a chain complex whose edges make no graph has short cycles too") {
  const auto complex =
      ChainComplex<>::from_boundaries({SparseMatrix<>::from_rows({{2, 4, 6}, {0, 0, 0}})});
  require_basis(complex);
  CHECK(short_cycles(complex).component_sizes().empty());
}

TEST_CASE("shortening can be cancelled") {
  ShortCycleOptions options;
  options.execution.on_progress = [](const Progress& now) {
    return now.stage != "shortening loops";
  };
  CHECK_THROWS_AS(short_cycles(torus(), options), Cancelled);
}
