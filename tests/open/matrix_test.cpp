#include <cstring>

#include "opened.hpp"

using namespace lambda_at;

namespace {

SparseMatrix<> matrix_in(const std::string& bytes, const OpenOptions& options = {}) {
  return open_matrix(Input::from_string(bytes, "f"), options).matrix;
}

std::string npy_of(const std::string& layout, const std::vector<double>& values) {
  const std::string header = "{'descr': '=f8', " + layout + "}\n";
  std::string data(8 * values.size(), '\0');
  std::memcpy(data.data(), values.data(), data.size());
  return std::string("\x93NUMPY\1\0", 8) + static_cast<char>(header.size()) + '\0' + header + data;
}

}  // namespace

TEST_CASE("a matrix is read as people have it") {
  const auto bytes = GENERATE(
      as<std::string>(), "2 0 -1\n4 5 6\n", "2,0,-1\r\n4,5,6", "2;0;−1\n\n4;5;6;\n",
      "# M\n2.0e+00\t0.\t-1\n\"4\"\t5\t+6\n", "a,b,c\n2,0,-1\n4,5,6\n", "2 3\n2 0 -1\n4 5 6\n",
      ",0,1,2\n0,2,0,-1\n1,4,5,6\n", "  0 1 2\n0 2 0 -1\n1 4 5 6\n", "My matrix\n,2,0,-1\n,4,5,6\n",
      "\"V1\" \"V2\" \"V3\"\n\"1\" 2 0 -1\n\"2\" 4 5 6\n", "[[2, 0, -1], [4, 5, 6]]",
      "[[ 2  0\n -1]\n [ 4  5  6]]", "A = np.array([[2, 0, -1],\n [4, 5, 6]], dtype=object)",
      "Matrix([\n[2, 0, -1],\n[4, 5, 6]])", "Matrix(2, 3, [2, 0, -1, 4,\n 5, 6])",
      "matrix(ZZ, [(2, 0, -1), (4, 5, 6)])", "{{2, 0, -1}, {4, 5, 6}}", "%1 = [2,0,-1;4,5,6]",
      "[2 0 -1]\n\n[4 5 6]\n", "A = [2 0 ...\n -1 % first\n 4 5 6];", "[2 4; 0 5; -1 6]'",
      "2 3 M\n1 1 2\n1 3 -1\n2 1 4\n2 2 5\n2 3 6\n0 0 0\n",
      "%%MatrixMarket matrix array integer general\n2 3\n2\n4\n0\n5\n-1\n6\n",
      npy_of("'fortran_order': False, 'shape': (2, 3)", {2, 0, -1, 4, 5, 6}),
      npy_of("'fortran_order': True, 'shape': (2, 3)", {2, 4, 0, 5, -1, 6}));
  CAPTURE(bytes);
  CHECK(matrix_in(bytes) == SparseMatrix<>::from_rows({{2, 0, -1}, {4, 5, 6}}));
}

TEST_CASE("the entries of a matrix have any size, and its shape too") {
  const std::string big(400, '7');
  CHECK(matrix_in("1 -" + big).at(0, 1) == -Integer::parse(big));
  CHECK(matrix_in(npy_of("'fortran_order': False, 'shape': (1, 1)", {-0x1.8p70})).at(0, 0) ==
        Integer::parse("-1770887431076116955136"));
  CHECK(matrix_in("Mat(5)") == SparseMatrix<>::from_rows({{5}}));
  CHECK(matrix_in("[;]") == SparseMatrix<>(0, 0));
  CHECK(matrix_in("[[], []]") == SparseMatrix<>(2, 0));
  CHECK(matrix_in("1\n2\n3\n4\n").row_count() == 4);
  CHECK(matrix_in("0,1\n7,8\n", {.table = {1, {1}}}) == SparseMatrix<>::from_rows({{8}}));
  CHECK(opened("f", "Matrix([[2, 4], [6, 8]])").format == "matrix");
}

TEST_CASE("what is no matrix of integers is refused with the place") {
  const auto [bytes, message] = GENERATE(table<std::string, std::string>({
      {"1 2\n3 4.5\n", "line 2: entry (2, 2) is \"4.5\", which is not an integer"},
      {"1,5;2\n3;4\n", "line 1: entry (1, 1) is \"1,5\""},
      {"1,x\n3,4\n", "line 1: entry (1, 2) is \"x\""},
      {",4\n8,2\n", "line 1: entry (1, 1) is empty"},
      {",a\nx,1\ny,\nz,2\n", "line 3: entry (2, 1) is empty"},
      {"[[1 2]\n ...\n [3 4]]", "line 2: "},
      {"1,,2\n", "line 1: entry (1, 2) is empty"},
      {"1 2 3\n4 5\n", "line 2: row 2 has 2 entries, but the first has 3"},
      {"[[1, 2],\n [3]]", "line 2: row 2 has 1 entries"},
      {"[1/2, 1; 0, 1]", "entry (1, 1) is \"1/2\""},
      {"[[1 2 ... 9]]", "entry (1, 3) is \"...\""},
      {"[[[1]]]", "a list inside one"},
      {"[[1], 2]", "both numbers and lists"},
      {"A = [1 2]\nB = [3 4]", "only one matrix"},
      {"np.array([[1, 2]]).T", "only one matrix"},
      {"A = diag([1, 2])", "found \"diag(\""},
      {"Matrix(3, 2, [1, 2, 3, 4])", "not its 2 rows and 2 columns"},
      {"3 3\n1 2 3\n", "with 3 rows, but 1 follow"},
      {"[[1, 2]", "cut off"},
      {"OFF\n0 0 0\n", "expected a matrix, found an OFF mesh"},
      {npy_of("'fortran_order': True, 'shape': (2, 1)", {1, 0.5}), "entry (2, 1) is 0.5"},
      {npy_of("'fortran_order': False, 'shape': (2,)", {1, 2}), "a matrix has 2 axes"},
  }));
  CAPTURE(bytes);
  CHECK_THROWS_WITH(matrix_in(bytes), mentions("f: ") && mentions(message));
}
