// Inputs large enough to take each path of the reduction.

#include <set>
#include <vector>

#include <lambda_at/base/threads.hpp>
#include <lambda_at/lambda_at.hpp>

#include "support/catch.hpp"
#include "support/families.hpp"
#include "support/groups.hpp"
#include "support/planted.hpp"
#include "support/proofs.hpp"

using namespace lambda_at;

namespace {

using Stages = std::set<std::string, std::less<>>;

Execution recording(Stages& stages) {
  return {.on_progress = [&stages](const Progress& progress) {
    stages.emplace(progress.stage);
    return progress.done <= progress.total;
  }};
}

SparseMatrix<> random_matrix(std::size_t rows, std::size_t columns, int bound, Random& random) {
  std::vector<std::vector<Integer>> entries(rows, std::vector<Integer>(columns));
  for (auto& row : entries) {
    for (Integer& entry : row) entry = random.between(-bound, bound);
  }
  return SparseMatrix<>::from_rows(entries);
}

SparseMatrix<> matrix_product(const SparseMatrix<>& a, const SparseMatrix<>& b) {
  SparseMatrix<> result(a.row_count(), 0);
  for (Index j = 0; j < b.column_count(); ++j)
    result.add_column(detail::multiply(a, detail::terms_of(b, j), 0).terms());
  return result;
}

/// The groups, once the model and the basis are proved.
template <class Complex>
std::string proved(const Complex& space, Stages& stages) {
  Random random(1);
  check_contraction(lambda_at_model(space, {.minimal = true}), random, 0);
  const auto result = homology(space, {.execution = recording(stages)});
  check_basis(result, 4);
  return spelled(result.groups());
}

}  // namespace

TEST_CASE("chessboard and matching complexes, however they are labelled") {
  Stages stages;
  const int seed = GENERATE(1, 2);
  CHECK(proved(SimplicialComplex(families::shuffled(families::chessboard(5, 5), seed)), stages) ==
        "Z, 0, Z/3, Z^56");
  CHECK(proved(SimplicialComplex(families::shuffled(families::chessboard(6, 6), seed)), stages) ==
        "Z, 0, 0, Z^25 + (Z/3)^10, Z^210");
  CHECK(proved(SimplicialComplex(families::shuffled(families::matching(9), seed)), stages) ==
        "Z, 0, Z^42 + (Z/3)^8, Z^70");
  CHECK(!stages.contains("finding a determinant"));
}

TEST_CASE("the generators of a matching complex have small coefficients") {
  const SimplicialComplex complex(families::matching(11));
  const auto result = homology(complex, {.execution = with_threads()});
  REQUIRE(spelled(result.groups()) == "Z, 0, 0, Z^1188 + (Z/3)^45, Z^252");
  check_basis(result, 2);
  const Chain<> witness = result.witness(3, 1200);
  CHECK(std::all_of(witness.begin(), witness.end(),
                    [](auto& term) { return term.coefficient.fits_int64(); }));
}

TEST_CASE("a dense matrix with large torsion goes through a unimodular block") {
  const auto [rows, columns, rank] =
      GENERATE(std::array<std::size_t, 3>{40, 40, 40}, std::array<std::size_t, 3>{44, 40, 40},
               std::array<std::size_t, 3>{41, 45, 38});
  CAPTURE(rows, columns, rank);
  Random random(static_cast<int>(rows));
  // Every entry is even, so that the torsion is far from cyclic.
  SparseMatrix<> twice(rank, 0);
  for (std::size_t j = 0; j < rank; ++j) twice.add_column({{j, j % 4 == 0 ? 6 : 2}});
  const auto matrix = matrix_product(matrix_product(random_matrix(rows, rank, 99, random), twice),
                                     random_matrix(rank, columns, 99, random));
  const auto complex = ChainComplex<>::from_boundaries({matrix});
  Stages stages;
  proved(complex, stages);
  CHECK(stages.contains("solving"));
  const auto result = homology(complex);
  CHECK(result.betti(1) == columns - rank);
  CHECK(result.group(0).torsion().size() == rank);
}

TEST_CASE("a prime that hides the rank does no harm") {
  Random random(3);
  const Integer prime = detail::prime_below(detail::ModularLU::prime_bound);
  SparseMatrix<> scales(36, 0);
  for (std::size_t j = 0; j < 36; ++j) scales.add_column({{j, j < 3 ? prime : 1}});
  const auto complex = ChainComplex<>::from_boundaries({matrix_product(
      matrix_product(random_matrix(36, 36, 9, random), scales), random_matrix(36, 36, 9, random))});
  Stages stages;
  proved(complex, stages);
  CHECK(stages.contains("solving"));
  CHECK(homology(complex, Zp(prime)).betti(0) == 3);
  CHECK(homology(complex).betti(0) == 0);
}

TEST_CASE("the modular determinant is the same with every instruction set") {
  Random random(4);
  detail::DenseMatrix matrix(40, std::vector<Integer>(40));
  Integer expected = -1;
  for (std::size_t i = 0; i < 40; ++i) {
    for (std::size_t j = i; j < 40; ++j) matrix[i][j] = random.between(1, 1 << 30);
    expected *= matrix[i][i];
  }
  for (std::size_t i = 1; i < 40; ++i) {
    for (std::size_t j = 0; j < 40; ++j) matrix[i][j] += 3 * matrix[i - 1][j];
  }
  std::swap(matrix[0], matrix[17]);
  for (const auto instructions :
       {Instructions::plain, Instructions::baseline, Instructions::best}) {
    CHECK(detail::determinant(matrix, {.instructions = instructions}) == expected);
  }
}

TEST_CASE("a wide matrix with large entries goes through Hermite forms") {
  Random random(2);
  Stages stages;
  const auto matrix =
      matrix_product(random_matrix(24, 20, 1000, random), random_matrix(20, 60, 1000, random));
  CHECK(proved(ChainComplex<>::from_boundaries({matrix}), stages) == "Z^4, Z^40");
  CHECK(stages.contains("reducing to Hermite form"));

  const Planted planted = plant(
      random,
      {.orders = {1, 1, 1, 2, 9, 10}, .most_pairs = 20, .least_pairs = 15, .moves_per_cell = 12});
  CHECK(proved(planted.complex, stages) == spelled(planted.groups));
}

TEST_CASE("the sum complex of Z/23 has the torsion that PARI finds") {
  Stages stages;
  const SimplicialComplex complex(families::sum_complex(23));
  proved(complex, stages);
  CHECK(homology(complex).group(1).torsion() == std::vector<Integer>{47, 26923433});
}

TEST_CASE("every stage reports, and can be cancelled") {
  Random random(1);
  const auto dense = ChainComplex<>::from_boundaries({random_matrix(40, 40, 9, random)});
  const auto work = [&](const Execution& execution) {
    FacetList facets;
    for (const auto& facet : families::chessboard(4, 5)) facets.add(facet);
    const auto model =
        lambda_at_model(SimplicialComplex(facets, execution), {.execution = execution});
    verify(model, {.exhaustive_limit = 0, .execution = execution});
    extract(build_model(chain_complex(spaces::moore_space(6)), execution), execution);
    homology(dense, {.execution = execution});
  };
  Stages stages;
  work(recording(stages));
  CHECK(stages.size() >= 14);
  for (const std::string& stage : stages) {
    CAPTURE(stage);
    CHECK_THROWS_AS(
        work({.on_progress = [&](const Progress& progress) { return progress.stage != stage; }}),
        Cancelled);
  }
}
