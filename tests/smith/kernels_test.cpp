// The parts of the elimination, each by itself.

#include <lambda_at/algebra/smith.hpp>
#include <lambda_at/base/blas.hpp>
#include <lambda_at/base/threads.hpp>

#include "support/catch.hpp"
#include "support/matrices.hpp"

using namespace lambda_at;
using namespace matrices;

namespace {

std::vector<Execution> every_kernel() {
  return {{.instructions = Instructions::plain},
          {.instructions = Instructions::baseline},
          {},
          with_blas(with_threads())};
}

detail::IntegerMatrix random_rows(std::size_t rows, std::size_t columns, int bound,
                                  Random& random) {
  detail::IntegerMatrix matrix(rows, detail::IntegerRow(columns));
  for (auto& row : matrix) {
    for (Integer& entry : row) entry = random.between(-bound, bound);
  }
  return matrix;
}

detail::IntegerMatrix rows_times(const detail::IntegerMatrix& a, const detail::IntegerMatrix& b) {
  detail::IntegerMatrix product(a.size(), detail::IntegerRow(b[0].size()));
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t k = 0; k < b.size(); ++k) detail::add_multiple(product[i], a[i][k], b[k]);
  }
  return product;
}

}  // namespace

TEST_CASE("every kernel multiplies exactly, with the largest residues too") {
  const std::size_t inner = 256;
  const std::uint32_t prime = detail::prime_below(detail::prime_bound(inner));
  const int half = static_cast<int>(prime / 2);
  Random random(1);
  auto a = random_rows(35, inner, half, random);
  auto b = random_rows(inner, 139, half, random);
  for (std::size_t k = 0; k < inner; ++k) {
    a[0][k] = b[k][0] = half;
    a[1][k] = -half;
  }
  const auto expected = rows_times(a, b);
  for (const Execution& execution : every_kernel()) {
    detail::WordMatrix c(35, 139);
    detail::subtract_product(detail::residues(a, prime), detail::residues(b, prime), c, execution);
    detail::WordMatrix quotients(35, 139);
    detail::reduce(c, prime, execution.instructions, &quotients);
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < c.rows; ++i) {
      for (std::size_t j = 0; j < c.columns; ++j) {
        const auto sum = static_cast<std::int64_t>(quotients[i][j] * prime + c[i][j]);
        wrong += sum != -expected[i][j] || std::abs(c[i][j]) > half + 1 ? 1U : 0U;
      }
    }
    CHECK(wrong == 0);
  }
}

TEST_CASE("a determinant is told from its proper divisors, with every kernel") {
  Random random(4);
  auto matrix = random_rows(80, 80, 1 << 20, random);
  Integer expected = -1;
  for (std::size_t i = 0; i < 80; ++i) {
    std::fill_n(matrix[i].begin(), i, 0);
    expected *= matrix[i][i];
  }
  const Integer divisor = expected / matrix[5][5];
  for (std::size_t i = 1; i < 80; ++i) detail::add_multiple(matrix[i], 1, matrix[i - 1]);
  std::swap(matrix[0], matrix[17]);
  const double bits = detail::determinant_bits(matrix);
  REQUIRE(bits > static_cast<double>(expected.bit_count()));
  for (const Execution& execution : every_kernel())
    CHECK(detail::determinant_is(matrix, expected, bits, execution));
  CHECK(!detail::determinant_is(matrix, divisor, bits, {}));

  // A quotient that is 1 modulo the first prime is caught by the second.
  const Integer prime = detail::prime_below(detail::prime_bound(1));
  CHECK(!detail::determinant_is({{7 * (prime + 1)}}, 7, 26, {}));
}

TEST_CASE("lifting solves exactly, with long entries on either side") {
  const int seed = GENERATE(0, 1, 2, 3);
  Random random(seed);
  auto a = random_rows(9, 9, 50, random);
  auto b = random_rows(3, 9, 50, random);
  const Integer large = Integer::parse("1" + std::string(70, '7'));
  if (seed % 2 == 1) a[2][4] = large;
  if (seed >= 2) b[1][3] = -large * large;
  const detail::Lifting lifting(a, detail::prime_below(detail::prime_bound(9)), {});
  const detail::Fractions x = lifting.solve(1, b, {});
  const detail::Fractions whole = lifting.solve(1, rows_times(b, a), {});
  CHECK((whole.numerators == b && whole.denominator == 1));
  if (seed == 0)
    CHECK(lifting.solve(x.denominator * large, b, {}).numerators[2][7] ==
          x.numerators[2][7] * large);
  for (auto& row : b) {
    for (Integer& entry : row) entry *= x.denominator;
  }
  CHECK((rows_times(x.numerators, a) == b));
}

TEST_CASE("relations with no unit entry still split into a chain of divisors") {
  // Modulo 60 these generate Z/6 + Z/10 + Z/4, which is Z/60 + Z/2 + Z/2.
  const auto divisors = detail::RelationSplitter::run({{10, 0, 0}, {0, 6, 0}, {0, 0, 15}}, 60, {});
  std::vector<Integer> orders;
  for (const auto& divisor : divisors) orders.push_back(divisor.order);
  CHECK(orders == std::vector<Integer>{60, 2, 2});
  CHECK(!divisors[0].given.empty());
}

TEST_CASE("an accumulator gives up its entries in order, those added on the way too") {
  detail::Accumulator<Integers> sum(20000, Integers());
  for (int round = 0; round < 2; ++round) {
    sum.add(2, detail::Terms<Integers>{{9000, 1}, {63, 5}, {64, 1}, {70, 4}});
    std::vector<Term<Integer>> drained;
    sum.drain([&](Index slot, const Integer& value) {
      drained.push_back({slot, value});
      if (slot == 63) sum.add(-1, detail::Terms<Integers>{{64, 2}, {19999, 3}});
    });
    CHECK((drained == std::vector<Term<Integer>>{{63, 10}, {70, 8}, {9000, 2}, {19999, -3}}));
  }
}

TEST_CASE("peeling passes over entries that are no units") {
  const auto block = detail::Block<Integers>::of(grid_laplacian(9));
  const auto pairs = detail::peeled_units(block, 0, 1, {});
  CHECK(pairs.size() >= 81 - 2 * 9);
  for (const auto& pair : pairs) CHECK(block.lines.at(pair.second, pair.first) == -1);
}

TEST_CASE("a long chain of units is cut into even parts") {
  const auto block = detail::Block<Integers>::of(banded(3000, 1, 3, 1));
  const auto pairs = detail::peeled_units(block, 0, 1, {});
  REQUIRE(pairs.size() == 2999);
  // The determinant has 4,165 bits, and each cut holds two amounts.
  CHECK(detail::UnitTriangle(block, pairs).cuts(1000, {}).size() == 8);
}
