#include <lambda_at/algebra/any_complex.hpp>
#include <lambda_at/ring/zp.hpp>

#include "support/catch.hpp"
#include "support/groups.hpp"

using namespace lambda_at;

TEST_CASE("a chain collects its terms") {
  const Chain<> a(1, {{5, 2}, {1, 3}, {5, -2}, {1, 1}, {7, 0}});
  CHECK(a.terms() == std::vector<Term<Integer>>{{1, 4}});
  CHECK((a - a).is_zero());
  CHECK((3 * a + Chain<>::of(1, 0)).terms() == std::vector<Term<Integer>>{{0, 1}, {1, 12}});
  CHECK(evaluate(a, -a) == -16);
  CHECK_THROWS_WITH(a + Chain<>(2), mentions("degree 1") && mentions("degree 2"));

  const Chain<Zp> b(0, {{0, -1}, {1, 10}, {2, 7}}, Zp(5));
  CHECK(b.terms() == std::vector<Term<std::int64_t>>{{0, 4}, {2, 2}});
  CHECK_THROWS_WITH(b + Chain<Zp>(0, Zp(3)), mentions("different rings"));
}

TEST_CASE("a sparse matrix checks its shape") {
  SparseMatrix<> m = SparseMatrix<>::from_rows({{1, 0, 2}, {0, 3, 0}});
  CHECK(m.at(0, 2) == 2);
  CHECK(m.transposed() == SparseMatrix<>::from_rows({{1, 0}, {0, 3}, {2, 0}}));
  CHECK_THROWS_WITH(m.add_column({{0, 1}, {2, 1}}), mentions("(2, 3)"));
  CHECK(m.column_count() == 3);
  CHECK_THROWS_WITH(SparseMatrix<>::from_rows({{1, 2}, {3}}), mentions("row 1"));
  CHECK_THROWS_AS(SparseMatrix<>(std::uint64_t{1} << 32, 1), LimitError);
}

TEST_CASE("boundary matrices are checked, and the error names the cell") {
  const auto d1 = SparseMatrix<>::from_rows({{1, 1, 0}, {-1, -1, 0}});
  CHECK_THROWS_WITH(ChainComplex<>::from_boundaries({d1, d1}),
                    mentions("d2 has 2 rows") && mentions("3 columns"));
  CHECK_THROWS_WITH(
      ChainComplex<>::from_boundaries({d1, SparseMatrix<>::from_rows({{1, 1}, {-1, 1}, {5, 0}})}),
      mentions("d d is not 0 on cell [2, 1]"));
  CHECK(groups_of(ChainComplex<>::from_boundaries(
            {d1, SparseMatrix<>::from_rows({{2}, {-2}, {0}})})) == "Z, Z + Z/2");
}

TEST_CASE("a complex grows cell by cell, and a refused cell changes nothing") {
  ChainComplex<> complex;
  const Cell p = complex.add_cell(0, {}, {"p"});
  const Cell q = complex.add_cell(0, {}, {"q"});
  const Cell a = complex.add_cell(1, {{q, 1}, {p, -1}}, {"a"});
  const ChainComplex<> before = complex;
  CHECK(before.coboundary_matrix(0).entry_count() == 2);
  CHECK_THROWS_WITH(complex.add_cell(2, {{a, 1}}, {"disc"}),
                    mentions("d d is not 0 on cell [disc]") && mentions("[p]"));
  CHECK_THROWS_WITH(complex.add_cell(1, {{7, 1}}), mentions("cell 7 of degree 0"));
  CHECK_THROWS_WITH(complex.add_cell(1, {}, {"p"}), mentions("two cells are named [p]"));
  CHECK(complex == before);

  const Cell b = complex.add_cell(1, {{q, 1}, {p, -1}});
  complex.add_cell(2, {{a, 3}, {b, -3}});
  complex.add_cell(0);
  CHECK(complex.coboundary_matrix(0).entry_count() == 4);
  CHECK(groups_of(complex) == "Z^2, Z/3");
  CHECK(groups_of(before) == "Z");

  const AnyComplex<> chains = complex;
  CHECK(chains.to_string(chains.boundary(Chain<>::of(2, 0))) == "3 [a] - 3 [1, 1]");
  CHECK(chains.chain(1, {{{1, 1}, 2}}) == 2 * Chain<>::of(1, b));
  CHECK_THROWS_WITH(chains.chain(1, {{{"p"}, 1}}), mentions("[p] has degree 0"));
  CHECK_THROWS_WITH(chains.boundary(Chain<>::of(1, 9)), mentions("no cell 9 of degree 1"));
}
