#include <lambda_at/lambda_at.hpp>

#include "support/catch.hpp"
#include "support/families.hpp"

using namespace lambda_at;

namespace {

InducedMap<> on_homology(const ChainMap<>& map, const auto& source, const auto& target,
                         int degree) {
  return {map, homology(source), homology(target), degree};
}

}  // namespace

TEST_CASE("the rim of a Möbius band goes twice round it") {
  const SimplicialComplex band = spaces::moebius_band();
  const SimplicialComplex rim{{0, 2}, {2, 4}, {4, 1}, {1, 3}, {3, 0}};
  const auto induced = on_homology(inclusion(rim, band), rim, band, 1);
  CHECK(abs(induced.matrix().at(0, 0)) == 2);
  CHECK(induced.kernel().group.is_trivial());
  CHECK(induced.image().group == Group<>(1));
  CHECK(abs(induced.image().generators.at(0).coefficient(0)) == 2);
  CHECK(induced.cokernel().group == Group<>(0, {2}));

  const auto pair = relative(band, rim);
  const auto quotient = on_homology(inclusion(band, pair), band, pair, 1);
  CHECK(quotient.image().group == Group<>(0, {2}));
  CHECK(abs(quotient.kernel().generators.at(0).coefficient(0)) == 2);
  CHECK_THROWS_WITH(inclusion(band, rim), mentions("not a subcomplex: [0, 1]"));
  CHECK_THROWS_WITH(inclusion(pair, band), mentions("does not commute"));
  CHECK_THROWS_WITH(on_homology(inclusion(rim, band), band, rim, 1),
                    mentions("not those of the map"));
}

TEST_CASE("a hexagon winds twice round a triangle") {
  const SimplicialComplex hexagon{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 0}};
  const SimplicialComplex triangle{{"a", "b"}, {"b", "c"}, {"c", "a"}};
  std::map<Label, Label> vertices{{0, "a"}, {1, "b"}, {2, "c"}, {3, "a"}, {4, "b"}};
  CHECK_THROWS_WITH(simplicial_map(hexagon, triangle, vertices), mentions("vertex 5 has no image"));
  vertices.emplace(5, "c");
  CHECK(abs(on_homology(simplicial_map(hexagon, triangle, vertices), hexagon, triangle, 1)
                .matrix()
                .at(0, 0)) == 2);
  vertices.at(5) = "a";
  CHECK(abs(on_homology(simplicial_map(hexagon, triangle, vertices), hexagon, triangle, 1)
                .matrix()
                .at(0, 0)) == 1);
  CHECK_THROWS_WITH(simplicial_map(triangle, hexagon, {{"a", 0}, {"b", 1}, {"c", 2}}),
                    mentions("takes [a, c] to [0, 2]"));
}

TEST_CASE("kernel and image mind the torsion") {
  const auto cyclic = [](int n) {
    return ChainComplex<>::from_boundaries({SparseMatrix<>::from_rows({{n}})});
  };
  const auto times = [](int on_cycles, int on_witnesses) {
    return std::vector{SparseMatrix<>::from_rows({{on_cycles}}),
                       SparseMatrix<>::from_rows({{on_witnesses}})};
  };
  const auto induced = on_homology(ChainMap<>::from_matrices(cyclic(12), cyclic(8), times(2, 3)),
                                   cyclic(12), cyclic(8), 0);
  CHECK(induced.kernel().group == Group<>(0, {3}));
  CHECK(induced.kernel().generators.at(0).coefficient(0) % 4 == 0);
  CHECK(induced.image().group == Group<>(0, {4}));
  CHECK(induced.cokernel().group == Group<>(0, {2}));
  CHECK_THROWS_WITH(ChainMap<>::from_matrices(cyclic(12), cyclic(8), times(1, 1)),
                    mentions("does not commute") && mentions("[1, 0]"));
}

TEST_CASE("induced maps compose") {
  const int seed = GENERATE(range(0, 12));
  CAPTURE(seed);
  const families::Facets plane = families::planes(1);
  std::vector<SimplicialComplex> tower;
  for (const std::size_t triangles : {0U, 8U, 16U}) {
    families::Facets facets = families::random_two_complex(9, triangles, seed);
    facets.insert(facets.end(), plane.begin(), plane.end());
    tower.emplace_back(facets);
  }
  const ChainMap<> first = inclusion(tower[0], tower[1]);
  const ChainMap<> second = inclusion(tower[1], tower[2]);
  const auto top = homology(tower[2]);
  for (int q = 0; q <= 2; ++q) {
    const auto a = on_homology(first, tower[0], tower[1], q).matrix();
    const auto b = on_homology(second, tower[1], tower[2], q).matrix();
    const auto both = on_homology(compose(first, second), tower[0], tower[2], q);
    for (Index j = 0; j < a.column_count(); ++j) {
      const Chain<> product = detail::multiply(b, detail::terms_of(a, j), q);
      REQUIRE(top.coordinates(top.representative(product)) ==
              Chain<>(q, detail::terms_of(both.matrix(), j)));
    }
    CHECK(both.kernel().group.rank() + both.image().group.rank() == homology(tower[0]).betti(q));
  }
}
