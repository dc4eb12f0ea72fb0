// Inputs large enough to take each path of the reduction.

#include <set>
#include <vector>

#include <lambda_at/base/threads.hpp>
#include <lambda_at/lambda_at.hpp>

#include "support/catch.hpp"
#include "support/families.hpp"
#include "support/groups.hpp"
#include "support/matrices.hpp"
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

using matrices::random_matrix;
using matrices::times;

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
  CHECK(!stages.contains("solving"));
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
  const auto matrix = times(times(random_matrix(rows, rank, 99, random), twice),
                            random_matrix(rank, columns, 99, random));
  const auto complex = ChainComplex<>::from_boundaries({matrix});
  Stages stages;
  proved(complex, stages);
  CHECK(stages.contains("solving"));
  const auto result = homology(complex);
  CHECK(result.betti(1) == columns - rank);
  CHECK(result.group(0).torsion().size() == rank);
}

TEST_CASE("flows that would fill in are left to elimination, in an order that ignores the labels") {
  const auto left_by_match = [](const families::Facets& facets) {
    return match(SimplicialComplex(facets)).target().boundary_matrix(4);
  };
  const auto in_order = left_by_match(families::matching(11));
  CHECK(in_order.column_count() == 10395);
  const auto renamed = left_by_match(families::shuffled(families::matching(11), 3));
  CHECK((detail::Access::pattern(in_order).transposed([](auto, auto) {}) ==
         detail::Access::pattern(renamed).transposed([](auto, auto) {})));
}

TEST_CASE("a chain of units whose flow grows long is not matched, and is still reduced") {
  SparseMatrix<> band(600, 0);
  band.add_column({{0, 1}, {1, 1}});
  for (Index j = 1; j < 599; ++j) band.add_column({{j - 1, -1}, {j, 1}, {j + 1, 1}});
  band.add_column({{598, -1}, {599, 1}});
  const auto complex = ChainComplex<>::from_boundaries({band});
  CHECK(match(complex).target().size(0) == 600);
  const Integer fibonacci = Integer::from_gmp([](mpz_ptr out) { mpz_fib_ui(out, 601); });
  Stages stages;
  CHECK(proved(complex, stages) == "Z/" + fibonacci.to_string());
}

TEST_CASE("the changes of basis of neighbouring degrees agree, whichever comes first") {
  const int seed = GENERATE(range(0, 6));
  Random random(seed);
  const Planted planted =
      plant(random, {.orders = {1, 2, 3, 4, 6}, .most_pairs = 24, .dimension = 4});
  check_contraction(diagonalize(planted.complex), random, 0);
  CHECK(spelled(homology(planted.complex).groups()) == spelled(planted.groups));
}

TEST_CASE("a wide matrix of low rank, and a well-mixed complex") {
  Random random(2);
  Stages stages;
  const auto matrix =
      times(random_matrix(24, 20, 1000, random), random_matrix(20, 60, 1000, random));
  CHECK(proved(ChainComplex<>::from_boundaries({matrix}), stages) == "Z^4, Z^40");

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
  const auto sparse = ChainComplex<>::from_boundaries({matrices::grid_laplacian(14)});
  const auto work = [&](const Execution& execution) {
    FacetList facets;
    for (const auto& facet : families::chessboard(4, 5)) facets.add(facet);
    const auto model =
        lambda_at_model(SimplicialComplex(facets, execution), {.execution = execution});
    verify(model, {.exhaustive_limit = 0, .execution = execution});
    extract(build_model(chain_complex(spaces::moore_space(6)), execution), execution);
    homology(dense, {.execution = execution});
    homology(sparse, {.execution = execution});
  };
  Stages stages;
  work(recording(stages));
  CHECK(stages.size() >= 18);
  for (const std::string& stage : stages) {
    CAPTURE(stage);
    CHECK_THROWS_AS(
        work({.on_progress = [&](const Progress& progress) { return progress.stage != stage; }}),
        Cancelled);
  }
}
