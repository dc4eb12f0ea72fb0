#include <lambda_at/lambda_at.hpp>

#include "support/catch.hpp"
#include "support/groups.hpp"
#include "support/proofs.hpp"

using namespace lambda_at;

namespace {

ChainComplex<> one_matrix(const std::vector<std::vector<Integer>>& rows) {
  return ChainComplex<>::from_boundaries({SparseMatrix<>::from_rows(rows)});
}

template <class Complex>
std::string proved_groups(const Complex& space, const HomologyOptions& options = {}) {
  const auto result = homology(space, options);
  check_basis(result);
  return spelled(result.groups());
}

template <class Complex>
Integer minimal_lambda(const Complex& space) {
  return lambda_at_model(space, {.minimal = true}).lambda();
}

}  // namespace

TEST_CASE("small matrices") {
  const auto diagonal = one_matrix({{6, 0, 0}, {0, 10, 0}, {0, 0, 15}});
  CHECK(proved_groups(diagonal) == "(Z/30)^2");
  CHECK(minimal_lambda(diagonal) == 30);
  CHECK(proved_groups(one_matrix({{2, 3}})) == "0, Z");

  const auto three = one_matrix({{3}});
  CHECK(proved_groups(three) == "Z/3");
  CHECK(spelled(homology(three, Rationals()).groups()) == "0");
  CHECK(spelled(homology(three, Zp(5)).groups()) == "0");
  CHECK(spelled(homology(three, Zp(3)).groups()) == "Z/3, Z/3");
}

TEST_CASE("Z/4 is told from Z/2 + Z/2") {
  const auto planes = wedge(spaces::projective_plane(), spaces::projective_plane());
  CHECK(proved_groups(spaces::lens_space(4, 1)) == "Z, Z/4, 0, Z");
  CHECK(proved_groups(planes) == "Z, (Z/2)^2");
  CHECK(minimal_lambda(spaces::lens_space(4, 1)) == 4);
  CHECK(minimal_lambda(planes) == 2);
}

TEST_CASE("torsion moves up under suspension") {
  SimplicialComplex space = spaces::projective_plane();
  for (int i = 0; i < 6; ++i) space = suspension(space);
  CHECK(proved_groups(space) == "Z, 0, 0, 0, 0, 0, 0, Z/2");
}

TEST_CASE("the smallest complexes, reduced or not") {
  const SimplicialComplex points{{1}, {2}, {3}};
  CHECK(proved_groups(SimplicialComplex()) == "0");
  CHECK(proved_groups(SimplicialComplex(), {.reduced = true}) == "0");
  CHECK(homology_information(ChainComplex<>()).betti.empty());
  CHECK(proved_groups(points) == "Z^3");
  CHECK(proved_groups(points, {.reduced = true}) == "Z^2");
  CHECK(proved_groups(spaces::sphere(2)) == "Z, 0, Z");
  CHECK(proved_groups(spaces::klein_bottle(), {.reduced = true}) == "0, Z + Z/2");
  CHECK(proved_groups(one_matrix({{2}, {-2}}), {.reduced = true}) == "Z/2");
  CHECK(homology(points, Rationals(), {.reduced = true}).betti(0) == 2);
  CHECK(homology(points).group(5).is_trivial());
  CHECK(homology(points).group(-1).is_trivial());
  CHECK_THROWS_WITH(homology(one_matrix({{0, 3}}), {.reduced = true}), mentions("cell [1, 1]"));
}

TEST_CASE("no generator is a boundary when two cells share one") {
  ChainComplex<> complex;
  complex.add_cell(0);
  const Cell x = complex.add_cell(1);
  for (int i = 0; i < 2; ++i) {
    complex.add_cell(1);
    complex.add_cell(2, {{x, 1}});
  }
  CHECK(proved_groups(complex) == "Z, Z^2, Z");
  for (const std::uint64_t i : {0U, 1U})
    CHECK(!homology(complex).is_boundary(homology(complex).cycle(1, i)));
}

TEST_CASE("pairs") {
  const SimplicialComplex band = spaces::moebius_band();
  const SimplicialComplex rim{{0, 2}, {2, 4}, {4, 1}, {1, 3}, {3, 0}};
  CHECK(proved_groups(relative_to_boundary(band)) == "0, Z/2");
  CHECK(proved_groups(relative(band, rim)) == "0, Z/2");
  CHECK(proved_groups(relative(band, band)) == "0");
  CHECK(proved_groups(relative(band, std::vector<CellName>{{1, 0}}), {.reduced = true}) == "0, Z");
  CHECK(proved_groups(relative_to_boundary(spaces::torus()), {.reduced = true}) == "0, Z^2, Z");
  CHECK(proved_groups(relative_to_boundary(CubicalComplex({{1, 1, 1}, {3, 1, 1}}))) ==
        "0, 0, 0, Z");
  CHECK_THROWS_WITH(relative(band, SimplicialComplex{{0, 1, 3}}),
                    mentions("[0, 1, 3] is not a cell"));

  ChainComplex<> open_edge;
  open_edge.add_cell(1, {}, {0, 1});
  CHECK_THROWS_WITH(relative(band, open_edge), mentions("it has [0, 1] but not its face"));

  Random random(1);
  check_contraction(lambda_at_model(relative_to_boundary(band)), random);
  const auto pair = homology(relative_to_boundary(band));
  CHECK(pair.order(pair.complex().chain(1, {{{0, 1}, 1}, {{0, 2}, 5}})) == 2);
}

TEST_CASE("the AM-model has only invariant factors left") {
  const auto model = am_model(wedge(spaces::moore_space(2), spaces::moore_space(3)));
  Random random(1);
  check_contraction(model, random);
  CHECK(model.lambda() == 1);
  REQUIRE(model.target().entry_count() == 1);
  CHECK(abs(model.target().boundary_matrix(2).at(0, 0)) == 6);
}
