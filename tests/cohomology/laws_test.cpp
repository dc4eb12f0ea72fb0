#include "samples.hpp"
#include "support/catch.hpp"

using namespace samples;

namespace {

int sign_of(int exponent) { return exponent % 2 == 0 ? 1 : -1; }

void check_cochains(const CohomologyRing<>& classes, Random& random) {
  const AnyComplex<>& complex = classes.complex();
  const DiagonalApproximation& diagonal = classes.diagonal();
  for (int p = 0; p <= complex.dimension(); ++p) {
    for (int q = 0; p + q <= complex.dimension(); ++q) {
      CAPTURE(p, q);
      const Chain<> u = random_chain(complex, p, random);
      const Chain<> v = random_chain(complex, q, random);
      const Chain<> product = diagonal.cup(u, v);
      CHECK(complex.coboundary(product) == diagonal.cup(complex.coboundary(u), v) +
                                               sign_of(p) * diagonal.cup(u, complex.coboundary(v)));
      const Chain<> c = random_chain(complex, p + q, random);
      CHECK(evaluate(v, diagonal.cap(u, c)) == evaluate(product, c));
    }
  }
}

void check_table(const CohomologyRing<>& classes, int p, int q, const Chain<>& a,
                 const Chain<>& b) {
  Chain<> sum(p + q);
  for (const auto& [left, right, coordinates] : classes.products(p, q))
    sum.add_multiple(a.coefficient(left) * b.coefficient(right), coordinates);
  CHECK(classes.coordinates(classes.representative(sum)) == classes.multiply(a, b));
}

void check_laws(const CohomologyRing<>& classes, Random& random) {
  check_cochains(classes, random);
  for (int p = 0; p <= classes.dimension(); ++p) {
    for (int q = 0; p + q <= classes.dimension(); ++q) {
      CAPTURE(p, q);
      const Chain<> a = random_class(classes, p, random);
      const Chain<> b = random_class(classes, q, random);
      const Chain<> c = random_class(classes, classes.dimension() - p - q, random);
      const Chain<> ab = classes.multiply(a, b);
      CHECK(ab == classes.multiply(sign_of(p * q) * b, a));
      CHECK(classes.multiply(ab, c) == classes.multiply(a, classes.multiply(b, c)));
      check_table(classes, p, q, a, b);
    }
  }
}

/// Whether the cap product with the fundamental cycle of `dual` maps each of its groups onto the
/// homology of the complementary degree, and the two are isomorphic.
template <class Ring>
bool is_dual(const CohomologyRing<Ring>& classes, const Homology<Ring>& dual) {
  const int n = classes.dimension();
  const Chain<Ring> fundamental = classes.homology().cycle(n, 0);
  for (int p = 0; p <= n; ++p) {
    SparseMatrix<Ring> images(dual.generator_count(n - p), 0, dual.ring());
    for (Cell i = 0; i < classes.generator_count(p); ++i) {
      images.add_column(
          dual.coordinates(classes.diagonal().cap(classes.cocycle(p, i), fundamental)).terms());
    }
    for (Cell i = 0; i < images.row_count(); ++i) images.add_column({{i, dual.order(n - p, i)}});
    if (classes.group(p) != dual.group(n - p) ||
        !homology(ChainComplex<Ring>::from_boundaries({images})).group(0).is_trivial())
      return false;
  }
  return true;
}

template <class Ring>
bool has_poincare_duality(const CohomologyRing<Ring>& classes) {
  return is_dual(classes, classes.homology());
}

}  // namespace

TEST_CASE("the Leibniz rule, commutativity and associativity hold on every kind of space") {
  Random random(2);
  const SimplicialComplex circle = spaces::sphere(1);
  SECTION("simplices") {
    check_laws(cohomology_ring(relabelled(product(spaces::klein_bottle(), circle), random)),
               random);
    check_laws(cohomology_ring(relative_to_boundary(product(spaces::moebius_band(), circle))),
               random);
  }
  SECTION("cubes") {
    const auto noise = image_of({2, 2, 3, 2}, [&](const Shape&) { return random.percent(30); });
    check_laws(cohomology_ring(CubicalComplex(cubes_of(ImageComplex(noise)))), random);
  }
  SECTION("simploids") {
    check_laws(cohomology_ring(relabelled_product(spaces::klein_bottle(), circle, random)), random);
    check_cochains(
        cohomology_ring(relabelled_product(spaces::simplex(3), spaces::simplex(2), random)),
        random);
  }
  SECTION("meshes") {
    check_laws(cohomology_ring(hexahedral_torus(random)), random);
    check_laws(cohomology_ring(MeshComplex(one_polygon_torus())), random);
    check_laws(cohomology_ring(MeshComplex(polygons({{4, 1, 3, 2, 0}, {0, 2, 5, 1}, {1, 2, 3}}))),
               random);
  }
}

TEST_CASE("the same laws hold on images, periodic and in pairs") {
  const int seed = GENERATE(range(0, 16));
  CAPTURE(seed);
  Random random(seed);
  Shape shape(seed % 8 == 0 ? 4 : 3);
  ImageTopology topology{seed % 2 == 0 ? Connectivity::full : Connectivity::face};
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    shape[axis] = 1 + random.below(7 - shape.size());
    if (random.percent(75)) topology.periodic_axes.push_back(axis);
  }
  const Layout layout = random.percent(50) ? Layout::row_major : Layout::column_major;
  const auto voxels = image_of(
      shape, [&](const Shape&) { return random.percent(85); }, layout);
  const auto part = image_of(shape, [&](auto& at) { return voxels.at(at) && random.percent(10); });
  const ImageComplex image(voxels, topology);
  check_laws(cohomology_ring(image), random);
  check_laws(cohomology_ring(seed % 4 < 2 ? relative(image, part) : relative_to_boundary(image)),
             random);
}

TEST_CASE("the table is right when there are more generators than faces to look at") {
  Random random(1);
  FacetList facets;
  for (const CellName& facet : spaces::torus().facets()) facets.add(facet);
  for (int a = 6; a < 18; ++a) {
    for (int b = 6; b < a; ++b) facets.add({a, b});
  }
  const auto classes = cohomology_ring(relabelled(SimplicialComplex(facets), random));
  REQUIRE(classes.betti(1) == 57);
  CHECK(classes.product_rank(1, 1) == 1);
  check_laws(classes, random);
}

TEST_CASE("the ranks of products do not change under relabelling") {
  const int seed = GENERATE(1, 2, 3);
  CAPTURE(seed);
  Random random(seed);
  const auto space = product(spaces::klein_bottle(), spaces::sphere(1));
  CHECK(product_ranks(cohomology_ring(relabelled(space, random), Zp(2))) ==
        std::vector<std::uint64_t>{3, 1, 1});
  CHECK(product_ranks(cohomology_ring(relabelled(space, random), Zp(3))) ==
        std::vector<std::uint64_t>{1, 0, 0});
}

TEST_CASE("an image and its triangulation have the same ranks of products") {
  std::uint64_t total = 0;
  for (int seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto voxels = image_of({4, 3, 5}, [&](auto&) { return random.percent(40 + 7 * seed); });
    const ImageComplex image(voxels, {.periodic_axes = {0, 1, 2}});
    const Zp field(seed % 2 == 0 ? 2 : 3);
    const auto ranks = product_ranks(cohomology_ring(image, field));
    CHECK(ranks == product_ranks(cohomology_ring(triangulated(image), field)));
    total += ranks.front();
  }
  CHECK(total > 8);
}

TEST_CASE("Poincaré duality holds on closed manifolds only") {
  Random random(1);
  CHECK(has_poincare_duality(cohomology_ring(spaces::torus())));
  CHECK(has_poincare_duality(cohomology_ring(spaces::sphere(3))));
  CHECK(has_poincare_duality(cohomology_ring(spaces::lens_space(5, 2))));
  CHECK(has_poincare_duality(cohomology_ring(complex_projective_plane())));
  CHECK(has_poincare_duality(cohomology_ring(periodic_block({2, 1, 3, 2}))));
  CHECK(has_poincare_duality(cohomology_ring(hexahedral_torus(random))));
  CHECK(has_poincare_duality(cohomology_ring(spaces::klein_bottle(), Zp(2))));
  CHECK(has_poincare_duality(cohomology_ring(projective_space(4), Zp(2))));
  CHECK_FALSE(has_poincare_duality(cohomology_ring(sphere_with_two_circles())));
}

TEST_CASE("Lefschetz duality holds on a manifold with boundary") {
  const ImageComplex block(block_less_rings(true));
  CHECK(is_dual(cohomology_ring(relative_to_boundary(block)), homology(block)));
}

TEST_CASE("the cap product of classes is adjoint to the cup product") {
  const auto torus = cohomology_ring(spaces::torus());
  const Chain<> a = torus.generator(1, 0);
  const Chain<> b = torus.generator(1, 1);
  const Chain<> crossing = torus.homology().representative(torus.cap(a, Chain<>::of(2, 0)));
  CHECK(torus.value(a, crossing) == 0);
  CHECK(torus.value(b, crossing) == torus.value(torus.multiply(a, b), torus.cycle(2, 0)));
}
