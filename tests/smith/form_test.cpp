// U A V = D with invertible U and V, and a chain of divisors in D, prove a Smith form.

#include <bit>
#include <cmath>
#include <set>
#include <string>

#include <lambda_at/algebra/smith.hpp>
#include <lambda_at/base/threads.hpp>
#include <lambda_at/ring/int64.hpp>
#include <lambda_at/ring/zp.hpp>

#include "support/catch.hpp"
#include "support/matrices.hpp"

using namespace lambda_at;
using namespace matrices;

namespace {

using Factors = std::vector<Integer>;

double hadamard_bits(const Matrix& a) {
  const Matrix rows = a.transposed();
  double bits = 0;
  for (Index i = 0; i < rows.column_count(); ++i) {
    double squares = 0;
    for (const Integer& value : rows.column(i).values) squares += std::pow(value.to_double(), 2);
    bits += std::log2(std::max(squares, 1.0)) / 2;
  }
  return bits;
}

struct Proved {
  Factors factors;
  std::set<std::string, std::less<>> stages;

  explicit Proved(const Matrix& a) {
    const auto form = smith_form(a, {.on_progress = [&](const Progress& progress) {
                                   stages.emplace(progress.stage);
                                   return progress.done <= progress.total;
                                 }});
    factors = form.factors();
    for (std::size_t i = 0; i < factors.size(); ++i)
      REQUIRE((factors[i] > 0 && (i == 0 || factors[i] % factors[i - 1] == 0)));
    const Matrix u = form.matrix(Transform::u);
    const Matrix v = form.matrix(Transform::v);
    REQUIRE((times(times(u, a), v) == diagonal(a.row_count(), a.column_count(), factors)));
    for (const auto& [matrix, name] :
         {std::pair(u, Transform::u_inverse), std::pair(v, Transform::v_inverse)}) {
      const std::size_t size = matrix.row_count();
      REQUIRE((times(matrix, form.matrix(name)) == diagonal(size, size, Factors(size, 1))));
      const double bits = static_cast<double>(detail::entry_bits(matrix));
      CHECK(bits <= 4 * hadamard_bits(a) + 1);
    }
  }

  Factors torsion() const {
    return {std::upper_bound(factors.begin(), factors.end(), 1), factors.end()};
  }
};

Factors repeated(std::initializer_list<std::pair<int, std::size_t>> runs) {
  Factors factors;
  for (const auto& [value, count] : runs) factors.insert(factors.end(), count, value);
  return factors;
}

}  // namespace

TEST_CASE("small Smith forms") {
  CHECK(Proved(Matrix::from_rows({{2, 0, 0}, {0, 3, 0}})).factors == Factors{1, 6});
  CHECK(Proved(Matrix::from_rows({{2, 4, 4}, {-6, 6, 12}, {10, -4, -16}})).factors ==
        Factors{2, 6, 12});
  const Factors primes{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47};
  CHECK(Proved(diagonal(15, 15, primes)).torsion() == Factors{614889782588491410});
  CHECK(Proved(Matrix(3, 2)).factors.empty());
  CHECK(Proved(Matrix(0, 4)).factors.empty());
  CHECK(Proved(diagonal(5, 5, {12, -10, 15, 4, 9})).factors == Factors{1, 1, 6, 60, 180});
}

TEST_CASE("random matrices of every shape and density") {
  const int seed = GENERATE(range(0, 60));
  CAPTURE(seed);
  Random random(seed);
  const std::size_t rows = 1 + random.below(24);
  const std::size_t columns = 1 + random.below(24);
  const int bound = random.pick(std::vector{1, 3, 9, 100000});
  Matrix a = random_matrix(rows, columns, bound, random, random.pick(std::vector{15, 40, 100}));
  if (seed % 3 == 0) a = times(a, random_matrix(columns, 1 + random.below(30), 2, random));
  CHECK(Proved(a).factors == smith_form(a.transposed()).factors());
}

TEST_CASE("sandpile groups that are known in closed form") {
  // The complete graph has (Z/n)^(n - 2).
  CHECK(Proved(laplacian(30, [](auto, auto) { return true; })).torsion() == repeated({{30, 28}}));
  // Paley graphs, by Lorenzini: Z/m + (Z/qm)^(2m - 1), with m = (q - 1) / 4.
  const auto paley = laplacian(
      53, [](std::size_t i, std::size_t j) { return detail::power_mod(53 + i - j, 26, 53) == 1; });
  CHECK(Proved(paley).torsion() == repeated({{13, 1}, {53 * 13, 25}}));
  // The n-cube has 2^(n - 1) - 1 invariant factors, by Bai.
  const auto cube = laplacian(64, [](auto i, auto j) { return std::has_single_bit(i ^ j); });
  CHECK(Proved(cube).torsion().size() == 31);
}

TEST_CASE("a grid is peeled, and what is left is dense") {
  const Proved grid(grid_laplacian(14));
  CHECK(grid.factors.size() == 14 * 14 - 1);
  CHECK(grid.stages.contains("following units"));
  CHECK(grid.stages.contains("splitting a group"));
}

TEST_CASE("a common divisor, or a lack of units, does not make a sparse matrix dense") {
  const Matrix grid = grid_laplacian(12);
  const Proved sixfold(times(grid, diagonal(144, 144, Factors(144, 6))));
  Factors expected = smith_form(grid).factors();
  for (Integer& factor : expected) factor *= 6;
  CHECK(sixfold.factors == expected);
  CHECK(sixfold.stages.contains("following units"));

  Random random(7);
  const Proved no_units(tabulated(90, 90, [&](auto, auto) {
    return random.percent(5) ? random.pick(std::vector{-3, -2, 2, 3, 5}) : 0;
  }));
  CHECK(no_units.stages.contains("following units"));
}

TEST_CASE("dense matrices with torsion that is far from cyclic") {
  const auto [rows, columns, rank] =
      GENERATE(std::array<std::size_t, 3>{40, 40, 40}, std::array<std::size_t, 3>{44, 40, 40},
               std::array<std::size_t, 3>{41, 45, 38}, std::array<std::size_t, 3>{24, 60, 20});
  CAPTURE(rows, columns, rank);
  Random random(static_cast<int>(rows));
  Factors scales;
  while (scales.size() < rank) scales.push_back(random.pick(std::vector{2, 6, 10}));
  const Proved form(
      times(times(random_matrix(rows, rank, 99, random), diagonal(rank, rank, scales)),
            random_matrix(rank, columns, 99, random)));
  CHECK(form.stages.contains("solving"));
  CHECK(form.torsion().size() == rank);
}

TEST_CASE("a few relations are proved by the determinant") {
  Random random(5);
  CHECK(Proved(random_matrix(40, 40, 9, random)).stages.contains("proving a determinant"));
}

TEST_CASE("a prime that hides the rank does no harm") {
  Random random(3);
  const Integer prime = detail::prime_below(detail::prime_bound(36));
  const std::size_t hidden = GENERATE(3U, 36U);
  Factors scales(36, 1);
  std::fill_n(scales.begin(), hidden, prime);
  const Proved form(times(times(random_matrix(36, 36, 9, random), diagonal(36, 36, scales)),
                          random_matrix(36, 36, 9, random)));
  REQUIRE(form.factors.size() == 36);
  CHECK(std::count_if(form.factors.begin(), form.factors.end(), [&](const Integer& factor) {
          return factor % prime == 0;
        }) == static_cast<std::ptrdiff_t>(hidden));
}

TEST_CASE("a long band has the determinant of its recurrence") {
  const auto [left, middle, right] =
      GENERATE(std::array{1, 3, 1}, std::array{-1, 1, 1}, std::array{2, 7, 1}, std::array{2, 7, 3});
  const std::size_t size = right == 1 ? 6000 : 300;
  Integer before = 0;
  Integer determinant = 1;
  for (std::size_t i = 0; i < size; ++i)
    before = std::exchange(determinant, middle * determinant - left * right * before);
  const Matrix a = banded(size, left, middle, right);
  const auto form = smith_form(a);
  REQUIRE(form.rank() == size);
  CHECK(form.factors().back() == determinant);

  Factors last(size);
  last.back() = 1;
  Matrix v(size, 0);
  std::vector<Term<Integer>> terms;
  for (const Integer& value : form.apply(Transform::v, last))
    terms.push_back({terms.size(), value});
  v.add_column(terms);
  Factors image(size);
  const Matrix product = times(a, v);
  product.column(0).for_each([&](Index row, const Integer& value) { image[row] = value; });
  last.back() = determinant;
  CHECK((form.apply(Transform::u, image) == last));
}

TEST_CASE("blocks that share nothing are treated one by one") {
  Random random(8);
  const Matrix block = random_matrix(16, 16, 99, random);
  const Proved form(tabulated(64, 64, [&](std::size_t i, std::size_t j) {
    return i % 4 == j % 4 ? block.at(i / 4, j / 4) : 0;
  }));
  Factors expected;
  for (const Integer& factor : smith_form(block).factors())
    expected.insert(expected.end(), 4, factor);
  CHECK(form.factors == expected);
}

TEST_CASE("threads change neither the factors nor the transforms") {
  Random random(6);
  const Matrix a = random_matrix(400, 380, 1, random, 1);
  const auto alone = smith_form(a);
  const auto shared = smith_form(a, with_threads());
  CHECK(alone.factors() == shared.factors());
  CHECK((alone.kernel() == shared.kernel(with_threads())));
  CHECK(
      (alone.apply(Transform::u, Factors(400, 1)) == shared.apply(Transform::u, Factors(400, 1))));
}

TEST_CASE("solutions, kernels, and proofs that there is no solution") {
  const int seed = GENERATE(range(0, 12));
  Random random(seed);
  const Matrix a = times(times(random_matrix(14, 10, 9, random), diagonal(10, 10, Factors(10, 2))),
                         random_matrix(10, 17, 9, random));
  const auto form = smith_form(a);
  const auto as_matrix = [](const Factors& column) {
    return tabulated(column.size(), 1, [&](std::size_t i, auto) { return column[i]; });
  };
  const Matrix kernel = form.kernel();
  CHECK((times(a, kernel) == Matrix(14, 7)));
  CHECK(smith_form(kernel).factors() == Factors(7, 1));

  const Matrix image = times(a, random_matrix(17, 1, 50, random));
  Factors b;
  for (Index i = 0; i < 14; ++i) b.push_back(image.at(i, 0));
  const auto solution = form.solve(b);
  REQUIRE(solution.x);
  CHECK((times(a, as_matrix(*solution.x)) == image));

  const auto check_refusal = [&](const Factors& wrong, bool has_fractions) {
    const auto none = form.solve(wrong);
    REQUIRE(!none.x);
    CHECK((none.modulus != 0) == has_fractions);
    const auto vanishes = [&](const Integer& n) {
      return (has_fractions ? n % none.modulus : n) == 0;
    };
    const Matrix y = as_matrix(none.obstruction).transposed();
    const Matrix ya = times(y, a);
    for (Index j = 0; j < 17; ++j) CHECK(vanishes(ya.at(0, j)));
    CHECK(!vanishes(times(y, as_matrix(wrong)).at(0, 0)));
  };
  for (Integer& entry : b) entry /= 2;
  check_refusal(b, true);
  b[3] += 1;
  check_refusal(b, false);
  CHECK_THROWS_WITH(form.solve({1, 2}), "a vector of 2 entries does not fit a matrix with 14 rows");
}

TEST_CASE("the Smith form over a field and over machine integers") {
  const Zp field(5);
  const auto a = SparseMatrix<Zp>::from_rows({{2, 4, 1}, {1, 2, 3}, {0, 3, 3}}, field);
  const auto form = smith_form(a);
  CHECK(form.factors() == std::vector<std::int64_t>{1, 1});
  CHECK((times(times(form.matrix(Transform::u), a), form.matrix(Transform::v)) ==
         SparseMatrix<Zp>::from_rows({{1, 0, 0}, {0, 1, 0}, {0, 0, 0}}, field)));
  CHECK(smith_form(SparseMatrix<Int64>::from_rows({{4, 6}, {6, 4}})).factors() ==
        std::vector<std::int64_t>{2, 10});
}
