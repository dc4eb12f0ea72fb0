#include <lambda_at/complex/simploidal_product.hpp>
#include <lambda_at/complex/spaces.hpp>

#include "mesh_samples.hpp"

using namespace lambda_at::spaces;

namespace {

/// The boundary of a simploid in the orientation of its listing.
std::map<Cell, int> boundary_of(const SimploidalComplex& complex, const Simploid& simploid) {
  const OrientedCell cell = complex.find_simploid(simploid).value();
  std::map<Cell, int> terms;
  complex.for_each_face(cell.degree, cell.cell,
                        [&](Cell face, int sign) { terms[face] = sign * cell.sign; });
  return terms;
}

}  // namespace

TEST_CASE("the boundary of a simploid follows the Leibniz rule") {
  Random random(GENERATE(range(0, 20)));
  const int a = random.between(1, 3);
  const int b = random.between(1, 3);
  std::vector<int> labels(static_cast<std::size_t>((a + 1) * (b + 1)));
  std::iota(labels.begin(), labels.end(), -3);
  random.shuffle(labels);
  const auto without = [&](int row, int column) {
    Simploid part{{row < 0 ? a : a - 1, column < 0 ? b : b - 1}, {}};
    for (int k = 0; k < ssize(labels); ++k) {
      if (k / (b + 1) != row && k % (b + 1) != column)
        part.vertices.emplace_back(labels[static_cast<std::size_t>(k)]);
    }
    return part;
  };
  const SimploidalComplex complex{without(-1, -1)};
  std::map<Cell, int> expected;
  for (int k = 0; k <= a + b + 1; ++k) {
    const OrientedCell face =
        complex.find_simploid(k <= a ? without(k, -1) : without(-1, k - a - 1)).value();
    expected[face.cell] = (k <= a ? k : k - 1) % 2 == 0 ? face.sign : -face.sign;
  }
  CHECK(boundary_of(complex, without(-1, -1)) == expected);
  CHECK(is_sound(complex));
}

TEST_CASE("simploids of different shapes share their faces") {
  const SimploidalComplex complex{{{1, 1, 1}, {1, 2, 3, 4, 5, 6, 7, 8}},
                                  {{1, 2}, {4, 3, "a", 2, 1, "b"}},
                                  {{3}, {"a", 3, 4, "c"}},
                                  {{1, 0, 1}, {8, 6, 7, 5}}};
  CHECK(sizes_of(complex) == "11 20 13 3");
  CHECK(is_sound(complex));
  CHECK(groups_of(complex) == "Z");
  CHECK(complex.find({1, 3, 2, 4})->sign == -complex.find({1, 2, 3, 4})->sign);
  CHECK(complex.find({4, 3, 2, 1}) == complex.find({1, 2, 3, 4}));
  CHECK(!complex.find({1, 2, 4, 3}));
  CHECK(!complex.find({}));
  CHECK(complex.shape(3, 1) == std::vector{2, 1});
}

TEST_CASE("products of complexes have the groups that Kuenneth gives") {
  CHECK(groups_of(simploidal_product({sphere(1), sphere(1), sphere(1)})) == "Z, Z^3, Z^3, Z");
  CHECK(groups_of(simploidal_product({sphere(2), sphere(3)})) == "Z, 0, Z, Z, 0, Z");
  CHECK(groups_of(simploidal_product({projective_plane(), sphere(1)})) == "Z, Z + Z/2, Z/2");
  const SimploidalComplex square = simploidal_product({projective_plane(), projective_plane()});
  CHECK(is_sound(square));
  CHECK(groups_of(square) == groups_of(product(projective_plane(), projective_plane())));
  CHECK(sizes_of(simploidal_product({})) == "1");
  CHECK(simploidal_product({sphere(1), SimplicialComplex()}).dimension() == -1);
}

TEST_CASE("the groups of a simploidal complex do not depend on its labels") {
  Random random(GENERATE(range(0, 5)));
  const SimploidalComplex given = simploidal_product({sphere(1), projective_plane(), simplex(1)});
  std::vector<int> labels(given.size(0));
  std::iota(labels.begin(), labels.end(), 0);
  random.shuffle(labels);
  std::vector<Simploid> simploids;
  for (Cell cell = 0; cell < given.size(4); ++cell) {
    simploids.push_back({given.shape(4, cell), {}});
    for (const Cell vertex : given.vertices(4, cell))
      simploids.back().vertices.emplace_back(labels[vertex]);
  }
  const SimploidalComplex shuffled(simploids);
  CHECK(sizes_of(shuffled) == sizes_of(given));
  CHECK(is_sound(shuffled));
  CHECK(groups_of(shuffled) == "Z, Z + Z/2, Z/2");
}

TEST_CASE("a simploid that makes no sense is refused by name") {
  const auto make = [](const std::vector<Simploid>& simploids) {
    return SimploidalComplex(simploids);
  };
  CHECK_THROWS_WITH(make({{{1, 1}, {1, 2, 3}}}), mentions("[1, 2, 3]") && mentions("shape [1, 1]"));
  CHECK_THROWS_WITH(make({{{-1}, {}}}), mentions("shape [-1]"));
  CHECK_THROWS_WITH(make({{{1, 1}, {1, 2, 3, 1}}}), mentions("[1, 2, 3, 1] has a vertex twice"));
  CHECK_THROWS_WITH(make({{{1, 1}, {1, 2, 3, 4}}, {{3}, {4, 3, 2, 1}}}), mentions("two shapes"));
  Simploid large{{32}, {}};
  for (int vertex = 0; vertex <= 32; ++vertex) large.vertices.emplace_back(vertex);
  CHECK_THROWS_AS(make({large}), LimitError);
}
