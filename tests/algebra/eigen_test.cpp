#include <cmath>
#include <cstdint>

#include <lambda_at/algebra/eigen.hpp>
#include <lambda_at/ring/rationals.hpp>
#include <lambda_at/ring/zp.hpp>

#include "support/catch.hpp"

using namespace lambda_at;

TEST_CASE("matrices go to Eigen and back") {
  const auto matrix = SparseMatrix<>::from_rows({{0, -2, 0}, {5'000'000'000, 0, 7}});
  const auto dense = to_eigen_dense(matrix);
  CHECK(
      (dense.rows() == 2 && dense.cols() == 3 && dense(1, 0) == 5'000'000'000 && dense(0, 0) == 0));
  const auto sparse = to_eigen_sparse<double>(matrix);
  CHECK((sparse.nonZeros() == 3 && sparse.coeff(0, 1) == -2));
  CHECK(from_eigen(dense) == matrix);
  CHECK(from_eigen(sparse) == matrix);
  CHECK(from_eigen(dense.transpose()) == matrix.transposed());
  CHECK(from_eigen(sparse.transpose()) == matrix.transposed());
  CHECK(from_eigen(sparse * 0.0).entry_count() == 0);
  CHECK(to_eigen_dense(from_eigen(dense, Zp(7)))(0, 1) == 5);
  CHECK(from_eigen(dense, Zp(7)).entry_count() == 2);
  CHECK(to_eigen_dense(from_eigen(dense, Rationals())) == dense);
  CHECK(from_eigen(to_eigen_sparse<double>(SparseMatrix<>(0, 4))) == SparseMatrix<>(0, 4));
}

TEST_CASE("nothing is rounded on the way to or from Eigen") {
  const auto one = [](const Integer& value) { return SparseMatrix<>::from_rows({{0, value}}); };
  const Integer power = Integer::parse("1267650600228229401496703205376");
  CHECK(to_eigen_dense<double>(one(-power))(0, 1) == -std::ldexp(1, 100));
  CHECK(from_eigen(to_eigen_dense<double>(one(power * 3))) == one(power * 3));
  CHECK(to_eigen_dense<std::uint64_t>(one(UINT64_MAX))(0, 1) == UINT64_MAX);
  CHECK_THROWS_AS(to_eigen_dense<std::uint64_t>(one(-1)), OverflowError);
  CHECK_THROWS_AS(to_eigen_dense<double>(one(power + 1)), OverflowError);
  CHECK_THROWS_AS(to_eigen_dense(one(power)), OverflowError);
  CHECK_THROWS_WITH(to_eigen_sparse<int>(one(5'000'000'000)),
                    mentions("entry (0, 1) is 5000000000"));
  CHECK_THROWS_AS(to_eigen_sparse<double>(SparseMatrix<>(3'000'000'000, 0)), LimitError);
  CHECK_THROWS_WITH(to_eigen_dense(SparseMatrix<Rationals>::from_rows({{Rationals().inverse(2)}})),
                    mentions("entry (0, 0) is not a whole number"));

  auto dense = to_eigen_dense<double>(one(1));
  for (const double value : {0.5, std::nan(""), HUGE_VAL}) {
    dense(0, 1) = value;
    CHECK_THROWS_WITH(from_eigen(dense), mentions("entry (0, 1) is not a whole number"));
  }
}
