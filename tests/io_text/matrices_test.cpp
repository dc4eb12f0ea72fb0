#include <lambda_at/io/matrix_market.hpp>
#include <lambda_at/io/sms.hpp>
#include <sstream>

#include "support/catch.hpp"
#include "texts.hpp"

using namespace lambda_at;

namespace {

const Integer past_64_bits = Integer::parse("-123456789012345678901234567891");

SparseMatrix<> market(const std::string& rest) {
  return read_matrix_market(text("%%MatrixMarket matrix " + rest));
}

}  // namespace

TEST_CASE("a matrix is read exactly, in every layout") {
  const auto wanted = SparseMatrix<>::from_rows({{2, 0, past_64_bits}, {0, 30, 0}});
  const std::string entries = "1 3 -123456789012345678901234567891\n2 2 3e1\n1 1 2.0\n2 1 0\n";
  CHECK(read_sms(text("2 3 M\n" + entries + "0 0 0\n")) == wanted);
  CHECK(market(" COORDINATE\treal General\r\n% words\n\n2 3 4\n" + entries) == wanted);
  CHECK(market("array real general\n2 3\n2\n0\n0\n30\n-1.23456789012345678901234567891E+29\n0") ==
        wanted);
  CHECK(market("coordinate integer general\n1 1 2\n1 1 2\n1 1 3\n").at(0, 0) == 5);
  CHECK(market("array integer general\n0 3\n") == SparseMatrix<>(0, 3));
}

TEST_CASE("a MatrixMarket triangle is mirrored") {
  using Matrix = SparseMatrix<>;
  const auto skew = Matrix::from_rows({{0, -1, -2}, {1, 0, -3}, {2, 3, 0}});
  CHECK(market("array integer skew-symmetric\n3 3\n1\n2\n3\n") == skew);
  CHECK(market("coordinate integer skew-symmetric\n3 3 3\n2 1 1\n3 1 2\n3 2 3\n") == skew);
  CHECK(market("array integer symmetric\n2 2\n1\n2\n3\n") == Matrix::from_rows({{1, 2}, {2, 3}}));
  CHECK(market("coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n") ==
        Matrix::from_rows({{1, 1}, {1, 0}}));
}

TEST_CASE("a bad MatrixMarket file is refused with its line and cause") {
  const auto [rest, message] = GENERATE(table<std::string, std::string>({
      {"coordinate real general\n2 2 1\n1 2 2.5\n", "line 3: entry (1, 2) is \"2.5\""},
      {"array real general\n1 1\n1.00000000000000000001\n", "line 3: entry (1, 1)"},
      {"array real general\n1 1\n1e999999999\n", "line 3: entry (1, 1)"},
      {"coordinate integer general\n2 2 1\n3 1 1\n",
       "line 3: expected a row, an integer from 1 to 2"},
      {"coordinate integer general\n2 2 2\n1 1 1\n", "expected 2 entries, but it holds 1"},
      {"coordinate integer general\n2 2 1\n1 1 1\n2 2 1\n", "line 4: expected the end of the file"},
      {"coordinate integer general\n2 2 2\n1 1\n2 2 1\n", "line 3: the line ends early"},
      {"coordinate integer general\n2 2 999999999999\n",
       "999999999999 entries, but it holds only 1"},
      {"array integer general\n4000000000 4000000000\n", "expected 16000000000000000000 entries"},
      {"coordinate integer general\n4000000000 1 0\n", "`max_empty_cells`"},
      {"coordinate integer general\n5000000000 1 0\n", "fewer than 2^32"},
      {"coordinate complex general\n1 1 0\n", "found \"complex\""},
      {"coordinate integer symmetric\n2 3 0\n", "must be square"},
      {"coordinate integer symmetric\n2 2 2\n2 1 1\n1 2 1\n",
       "line 4: a symmetric matrix lists one"},
      {"coordinate integer skew-symmetric\n2 2 1\n1 1 1\n", "zeros on its diagonal"},
  }));
  CHECK_THROWS_WITH(market(rest), mentions("f: line ") && mentions(message));
}

TEST_CASE("a bad SMS file is refused with its line and cause") {
  const auto sms = [](const std::string& bytes) { read_sms(text(bytes)); };
  CHECK_THROWS_WITH(sms("2 2 M\n1 1 1\n"), mentions("expected an entry, or the closing 0 0 0"));
  CHECK_THROWS_WITH(sms("2 2 M\n2 1 2.5\n0 0 0\n"), mentions("line 2: entry (2, 1) is \"2.5\""));
  CHECK_THROWS_WITH(sms("2 2 M\n0 1 5\n0 0 0\n"), mentions("line 2: expected the closing 0 0 0"));
  CHECK_THROWS_WITH(sms("2 2 M\n0 0 0\n1 1 1\n"), mentions("line 3: expected nothing after"));
  CHECK_THROWS_AS(read_sms(text("60 41 M\n0 0 0\n"), {.max_empty_cells = 100}), LimitError);
  CHECK_NOTHROW(read_sms(text("60 40 M\n0 0 0\n"), {.max_empty_cells = 100}));
}

TEST_CASE("a written matrix is read back the same") {
  for (const auto& matrix : {SparseMatrix<>::from_rows({{0, past_64_bits, 0}, {1, -1, 0}}),
                             SparseMatrix<>(0, 0), SparseMatrix<>(12, 5)}) {
    std::ostringstream out;
    out << std::hex;
    write_matrix_market(out, matrix);
    CHECK(read_matrix_market(text(out.str())) == matrix);
  }
}
