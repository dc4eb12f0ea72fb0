#include <lambda_at/lambda_at.hpp>

#include "support/catch.hpp"
#include "support/proofs.hpp"

using namespace lambda_at;

namespace {

using Counts = std::vector<std::uint64_t>;

/// A map from a table of cells and their images.
template <class Ring>
std::vector<SparseMatrix<Ring>> from_table(
    const AnyComplex<Ring>& from, const AnyComplex<Ring>& to, int shift,
    const std::map<CellName, std::vector<NamedTerm<ElementOf<Ring>>>>& table) {
  std::vector<SparseMatrix<Ring>> matrices;
  for (int q = 0; q <= from.dimension(); ++q) {
    auto& matrix = matrices.emplace_back(to.size(q + shift), 0, from.ring());
    from.for_each_cell(q, [&](Cell cell) {
      const auto row = table.find(from.name(q, cell));
      matrix.add_column(row == table.end() ? std::vector<Term<ElementOf<Ring>>>()
                                           : to.chain(q + shift, row->second).terms());
    });
  }
  return matrices;
}

LambdaChainContraction<> square_to_point(int sign_on_vertices) {
  const auto k = chain_complex(SimplicialComplex{{1, 2, 4}, {2, 3, 4}});
  const auto l = chain_complex(SimplicialComplex{{4}});
  const std::vector<NamedTerm<Integer>> point{{{4}, 1}};
  const int s = sign_on_vertices;
  return contraction_from_matrices(
      k, l,
      {from_table<Integers>(k, l, 0, {{{1}, point}, {{2}, point}, {{3}, point}, {{4}, point}}),
       from_table<Integers>(l, k, 0, {{{4}, point}}),
       from_table<Integers>(k, k, 1,
                            {{{1}, {{{1, 4}, s}}},
                             {{2}, {{{2, 4}, s}}},
                             {{3}, {{{3, 4}, s}}},
                             {{1, 2}, {{{1, 2, 4}, 1}}},
                             {{2, 3}, {{{2, 3, 4}, 1}}}})},
      1);
}

LambdaChainContraction<Zp> model_mod_two(const std::vector<NamedTerm<std::int64_t>>& phi_of_v2) {
  const Zp two(2);
  const auto k = chain_complex(SimplicialComplex{{1, 2, 4}, {2, 3}, {3, 4}}, two);
  ChainComplex<Zp> h(two);
  h.add_cell(0, {}, {4});
  h.add_cell(1, {}, {2, 3});
  const std::vector<NamedTerm<std::int64_t>> point{{{4}, 1}};
  return contraction_from_matrices(
      k, h,
      {from_table<Zp>(
           k, h, 0,
           {{{1}, point}, {{2}, point}, {{3}, point}, {{4}, point}, {{2, 3}, {{{2, 3}, 1}}}}),
       from_table<Zp>(h, k, 0, {{{4}, point}, {{2, 3}, {{{2, 3}, 1}, {{2, 4}, 1}, {{3, 4}, 1}}}}),
       from_table<Zp>(k, k, 1,
                      {{{1}, {{{1, 4}, 1}}},
                       {{2}, phi_of_v2},
                       {{3}, {{{3, 4}, 1}}},
                       {{1, 2}, {{{1, 2, 4}, 1}}}})},
      1);
}

}  // namespace

TEST_CASE("the contraction of a square to a point needs a sign that the paper omits") {
  Random random(1);
  check_contraction(square_to_point(-1), random);
  const Verification as_printed = verify(square_to_point(1));
  CHECK(as_printed.to_string() == "λ - g f = φ d + d φ fails on cell [1] of degree 0");

  const Verification sampled = verify(square_to_point(1), {.exhaustive_limit = 0});
  CHECK(!sampled);
  CHECK(sampled.cell == CellName{1});
  CHECK_THAT(verify(square_to_point(-1), {.exhaustive_limit = 0}).to_string(),
             mentions("random chains"));
}

TEST_CASE("the AT-model over Z/2 holds once its misprint is mended") {
  CHECK(verify(model_mod_two({{{2, 4}, 1}})));
  CHECK(verify(model_mod_two({{{1, 2}, 1}, {{1, 4}, 1}})).cell == CellName{1, 2});
}

TEST_CASE("verify names each identity") {
  const auto edge = chain_complex(SimplicialComplex{{1, 2}});
  const auto with = [&](int f0, int f1, int g0, int g1) {
    const auto scalar = [](int c0, int c1) {
      return std::vector{SparseMatrix<>::from_rows({{c0, 0}, {0, c0}}),
                         SparseMatrix<>::from_rows({{c1}})};
    };
    return verify(contraction_from_matrices(edge, edge, {scalar(f0, f1), scalar(g0, g1), {}}, 6));
  };
  CHECK(with(2, 2, 3, 3));
  CHECK(with(2, 1, 3, 3).to_string() == "f d = d f fails on cell [1, 2] of degree 1");
  CHECK(with(2, 2, 3, 1).failed_identity == "d g = g d");
  CHECK(with(2, 2, 2, 2).failed_identity == "f g = λ");
  CHECK_THROWS_WITH(contraction_from_matrices(edge, edge, {{SparseMatrix<>(1, 2)}, {}, {}}, 1),
                    mentions("f in degree 0 needs 2 rows"));
}

TEST_CASE("the Klein bottle has a 2-AT-model") {
  const auto found = homology_information(spaces::klein_bottle());
  CHECK(found.model.lambda() == 2);
  CHECK(found.betti == Counts{1, 1, 0});
  REQUIRE(found.primes.size() == 1);
  CHECK(found.primes[0].prime() == 2);
  CHECK(found.primes[0].betti() == Counts{1, 2, 1});
  CHECK(found.primes[0].counts() == Counts{0, 1, 0});
  CHECK(found.primes[0].cycle(2, 0).size() == 18);
  CHECK(at_model(found.model, Rationals()).betti() == Counts{1, 1, 0});
  CHECK(at_model(found.model, Zp(3)).betti() == Counts{1, 1, 0});
  CHECK(at_model(found.model, Zp(2)).betti() == Counts{1, 2, 1});
}

TEST_CASE("the torus has no torsion, and its 2-cycle is all its triangles") {
  const auto found = homology_information(spaces::torus());
  CHECK(found.model.lambda() == 1);
  CHECK(found.betti == Counts{1, 2, 1});
  CHECK(found.primes.empty());
  CHECK(found.model.cycle(2, 0).size() == 14);
  CHECK_THROWS_AS(found.model.cycle(2, 1), InputError);
}

TEST_CASE("the matrices of a model give a model again") {
  const auto complex = chain_complex(spaces::projective_plane());
  const auto model = build_model(complex);
  ContractionMatrices<> maps;
  for (int q = 0; q <= 2; ++q) {
    maps.f.push_back(model.matrix(Map::f, q));
    maps.g.push_back(model.matrix(Map::g, q));
    maps.phi.push_back(model.matrix(Map::phi, q));
  }
  const LambdaATModel<> again(
      contraction_from_matrices(complex, model.target(), maps, model.lambda()));
  CHECK(verify(again));
  CHECK(extract(again).primes.at(0).counts() == Counts{0, 1, 0});
  CHECK_THROWS_AS(LambdaATModel<>(preprocess(complex)), InputError);
  CHECK_THROWS_WITH(compose(model, model), mentions("cannot compose"));
}

TEST_CASE("a model outlives its complex, and a change to it") {
  auto make = [] {
    auto complex = chain_complex(spaces::klein_bottle());
    auto model = lambda_at_model(complex);
    complex.add_cell(1);
    return model;
  };
  auto first = make();
  const LambdaATModel<> moved = std::move(first);
  CHECK(verify(moved));
  CHECK(moved.source().size(1) == 27);
  CHECK(moved.source().name(2, 0) == CellName{0, 1, 4});
}
