#include <lambda_at/homology/intersection_form.hpp>

#include "samples.hpp"
#include "support/catch.hpp"

using namespace samples;

namespace {

std::string summary(const IntersectionForm& form) {
  return "rank " + std::to_string(form.rank) + ", signature " + std::to_string(form.signature) +
         (form.is_even ? ", even, " : ", odd, ") + form.determinant.to_string();
}

}  // namespace

TEST_CASE("the form of CP² is (±1), by its orientation") {
  const auto plane = cohomology_ring(complex_projective_plane());
  const IntersectionForm form = intersection_form(plane);
  const Chain<> cycle = plane.cycle(4, 0);
  const IntersectionForm mirrored = intersection_form(plane, -cycle.coefficient(0) * cycle);
  CHECK(form.degree == 2);
  CHECK(form.matrix == SparseMatrix<>::from_rows({{form.signature}}));
  CHECK(summary(form.signature > 0 ? form : mirrored) == "rank 1, signature 1, odd, 1");
  CHECK(summary(form.signature > 0 ? mirrored : form) == "rank 1, signature -1, odd, -1");
}

TEST_CASE("the forms of products of surfaces are even, with signature 0") {
  Random random(1);
  const SimplicialComplex sphere = spaces::sphere(2);
  const std::string hyperbolic = "rank 2, signature 0, even, -1";
  CHECK(summary(intersection_form(cohomology_ring(product(sphere, sphere)))) == hyperbolic);
  CHECK(summary(intersection_form(cohomology_ring(relabelled_product(sphere, sphere, random)))) ==
        hyperbolic);
  CHECK(summary(intersection_form(cohomology_ring(periodic_block({2, 2, 1, 3})))) ==
        "rank 6, signature 0, even, -1");
}

TEST_CASE("a form may be degenerate if the space is no closed manifold") {
  const auto tube = relative_to_boundary(product(spaces::sphere(2), spaces::simplex(2)));
  CHECK(summary(intersection_form(cohomology_ring(tube))) == "rank 0, signature 0, even, 0");
}

TEST_CASE("a form needs a fundamental class of degree 4k") {
  CHECK_THROWS_WITH(intersection_form(cohomology_ring(projective_space(4))), mentions("H^4 = Z/2"));
  const auto torus = cohomology_ring(spaces::torus());
  CHECK_THROWS_WITH(intersection_form(torus), mentions("H^2 = Z"));
  CHECK_THROWS_WITH(intersection_form(torus, torus.cycle(2, 0)), mentions("not 2"));
  CHECK_THROWS_WITH(intersection_form(cohomology_ring(SimplicialComplex())), mentions("H^0 = 0"));

  const auto plane = complex_projective_plane();
  const auto two = cohomology_ring(disjoint_union(plane, plane));
  CHECK_THROWS_WITH(intersection_form(two), mentions("H^4 = Z^2"));
  CHECK_THROWS_WITH(intersection_form(two, Chain<>::of(4, 0)), mentions("not a cycle"));
  const auto sum = intersection_form(two, two.cycle(4, 0) + two.cycle(4, 1));
  const auto difference = intersection_form(two, two.cycle(4, 0) - two.cycle(4, 1));
  CHECK(std::abs(sum.signature) + std::abs(difference.signature) == 2);
}

TEST_CASE("the invariants of a form do not depend on its basis") {
  const int seed = GENERATE(range(0, 20));
  CAPTURE(seed);
  Random random(seed);
  // The form of the K3 surface, twice -E8 and three hyperbolic planes, and maybe a null vector.
  std::vector matrix(seed % 2 == 0 ? 22 : 23, std::vector<Integer>(seed % 2 == 0 ? 22 : 23));
  const auto join = [&](std::size_t i, std::size_t j) { matrix[i][j] = matrix[j][i] = 1; };
  for (std::size_t i = 0; i < 16; ++i) {
    matrix[i][i] = -2;
    if (i % 8 > 0) join(i, i % 8 == 7 ? i - 3 : i - 1);
  }
  for (std::size_t i = 16; i < 22; i += 2) join(i, i + 1);
  for (int step = 0; step < seed * seed; ++step) {
    const std::size_t i = random.below(matrix.size());
    const std::size_t j = (i + 1 + random.below(matrix.size() - 1)) % matrix.size();
    const int factor = random.between(-2, 2);
    for (auto& row : matrix) row[i] += factor * row[j];
    for (std::size_t k = 0; k < matrix.size(); ++k) matrix[i][k] += factor * matrix[j][k];
  }
  CHECK(summary(detail::symmetric_form(2, SparseMatrix<>::from_rows(matrix))) ==
        (seed % 2 == 0 ? "rank 22, signature -16, even, -1" : "rank 22, signature -16, even, 0"));
}

TEST_CASE("a null vector is mended whatever the square of its neighbour") {
  for (const int square : {-2, 0, 2}) {
    CHECK(summary(detail::symmetric_form(2, SparseMatrix<>::from_rows({{0, 1}, {1, square}}))) ==
          "rank 2, signature 0, even, -1");
  }
}
