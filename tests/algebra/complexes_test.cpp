#include <set>

#include <lambda_at/complex/cubical_complex.hpp>
#include <lambda_at/complex/spaces.hpp>

#include "support/catch.hpp"
#include "support/families.hpp"
#include "support/groups.hpp"

using namespace lambda_at;

namespace {

/// A complex of the user's own: a circle, and a disc whose boundary is a given face.
struct Disc {
  Cell rim;
  int turns;
  bool is_loop;

  int dimension() const { return 2; }
  std::uint64_t size(int) const { return 1; }
  template <class Visit>
  void for_each_face(int degree, Cell, Visit visit) const {
    for (int i = 0; degree == 2 && i < turns; ++i) visit(rim, 1);
    if (degree == 1) visit(0, 1);
    if (degree == 1 && is_loop) visit(0, -1);
  }
};

}  // namespace

TEST_CASE("simplices keep the user's labels") {
  const SimplicialComplex complex{
      {"b", 7, "a"}, {-3, 7}, {4'000'000'000'000, 7}, {7, "a"}, {15'000'000}};
  CHECK(complex.facets() ==
        std::vector<CellName>{{7, "a", "b"}, {-3, 7}, {7, 4'000'000'000'000}, {15'000'000}});
  const AnyComplex<> all = chains(complex);
  CHECK(all.to_string(all.boundary(all.chain(2, {{{"a", 7, "b"}, 1}}))) ==
        "-[7, a] + [7, b] - [a, b]");
  CHECK(!complex.find({-3, "a"}));
  CHECK(!complex.find({7, 7}));
  CHECK(!complex.find({}));
  CHECK_THROWS_WITH((SimplicialComplex{{1, 2, 1}}), mentions("[1, 2, 1] has the vertex 1 twice"));
  CHECK_THROWS_AS(spaces::simplex(54), LimitError);
}

TEST_CASE("faces are listed once each, whatever their size") {
  // Many vertices are renumbered, and long simplices do not fit the key that sorts them.
  const auto [vertices, longest] = GENERATE(std::pair(9, 5), std::pair(40'000, 8));
  Random random(vertices);
  families::Facets facets;
  std::set<std::vector<int>> faces;
  for (int lone = 0; lone < vertices; lone += 4) facets.push_back({lone});
  for (int i = 0; i < 25; ++i) {
    std::set<int> facet{0, 1, 2, 3, 4};
    for (int n = random.between(0, longest - 5); n > 0; --n)
      facet.insert(random.between(0, vertices - 1));
    facet.erase(random.between(0, 4));
    facet.insert(random.between(0, 8));
    facets.emplace_back(facet.rbegin(), facet.rend());
  }
  for (const auto& facet : facets) {
    for (unsigned subset = 1; subset < 1U << facet.size(); ++subset) {
      std::vector<int> face;
      for (std::size_t k = facet.size(); k-- > 0;) {
        if ((subset >> k & 1) != 0) face.push_back(facet[k]);
      }
      faces.insert(face);
    }
  }
  const SimplicialComplex complex(facets);
  std::uint64_t cells = 0;
  for (int q = 0; q <= complex.dimension(); ++q) cells += complex.size(q);
  REQUIRE(cells == faces.size());
  for (const auto& face : faces) {
    const CellName name(face.begin(), face.end());
    const auto found = complex.find(name);
    REQUIRE(found);
    REQUIRE(complex.name(found->degree, found->cell) == name);
    if (found->degree == 0) continue;
    CellName side = name;
    side.erase(side.begin() + 1);
    REQUIRE(complex.name(found->degree - 1, complex.face(found->degree, found->cell, 1)) == side);
  }
}

TEST_CASE("cubes have the signs of the contract") {
  const CubicalComplex complex({{-1, 4, 3}, {-1, 4, 3}, {0, 5, 4}});
  const AnyComplex<> all = chains(complex);
  CHECK(all.boundary(all.chain(2, {{{-1, 4, 3}, 1}})) ==
        all.chain(1, {{{0, 4, 3}, 1}, {{-2, 4, 3}, -1}, {{-1, 4, 4}, -1}, {{-1, 4, 2}, 1}}));
  CHECK(groups_of(complex) == "Z");
  CHECK(groups_of(CubicalComplex({{1, 0}, {1, 2}, {0, 1}, {2, 1}, {8, 8}})) == "Z^2, Z");
  CHECK_THROWS_WITH(CubicalComplex({{1, 1}, {1, 1, 3}}), mentions("[1, 1, 3] has 3 axes"));
  CHECK_THROWS_AS(CubicalComplex({Cube(20, 1)}), LimitError);
  CHECK_THROWS_AS(CubicalComplex({Cube{INT64_MAX}}), LimitError);
}

TEST_CASE("a complex of the user's own is checked") {
  CHECK(groups_of(Disc{0, 5, true}) == "Z, Z/5");
  CHECK_THROWS_WITH(chain_complex(Disc{1, 1, true}), mentions("the face 1, which does not exist"));
  CHECK_THROWS_WITH(chain_complex(Disc{0, 1, false}), mentions("d d is not 0 on cell [2, 0]"));
}

TEST_CASE("the standard spaces have the groups of the textbooks") {
  using namespace spaces;
  CHECK(groups_of(simplex(4)) == "Z");
  CHECK(groups_of(sphere(0)) == "Z^2");
  CHECK(groups_of(sphere(4)) == "Z, 0, 0, 0, Z");
  CHECK(groups_of(torus()) == "Z, Z^2, Z");
  CHECK(groups_of(klein_bottle()) == "Z, Z + Z/2");
  CHECK(groups_of(klein_bottle(70)) == "Z, Z + Z/2");
  CHECK(groups_of(moebius_band()) == "Z, Z");
  CHECK(groups_of(projective_plane()) == "Z, Z/2");
  CHECK(groups_of(moore_space(12, 3)) == "Z, 0, 0, Z/12");
  CHECK(groups_of(lens_space(1, 0)) == "Z, 0, 0, Z");
  CHECK(groups_of(lens_space(2, 1)) == "Z, Z/2, 0, Z");
  CHECK(groups_of(lens_space(7, -2)) == "Z, Z/7, 0, Z");
  CHECK(groups_of(wedge(torus(), projective_plane())) == "Z, Z^2 + Z/2, Z");
  CHECK(groups_of(disjoint_union(sphere(1), sphere(2))) == "Z^2, Z, Z");
  CHECK(groups_of(suspension(SimplicialComplex())) == "Z^2");
  CHECK(groups_of(product(projective_plane(), projective_plane())) == "Z, (Z/2)^2, Z/2, Z/2");
  CHECK_THROWS_AS(lens_space(4, 2), InputError);
  CHECK_THROWS_AS(sphere(-1), InputError);
}
