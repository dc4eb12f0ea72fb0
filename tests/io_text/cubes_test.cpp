#include <lambda_at/io/chomp_cubes.hpp>
#include <lambda_at/io/perseus_sparse.hpp>

#include "support/catch.hpp"
#include "texts.hpp"

using namespace lambda_at;
using Cubes = std::vector<Cube>;

TEST_CASE("CHomP cubes are given by their lowest corners") {
  const auto bytes = GENERATE(as<std::string>(), "(3, -2)\n(0,0)\n", "3 -2\n0 0", "[3,-2] {0,0}",
                              "; two\r\ndimension 2\r\n(3,-2) ; (9,9)\r\n\r\n(0,0)");
  CHECK(read_chomp_cubes(text(bytes)) == Cubes{{7, -3}, {1, 1}});
  CHECK(read_chomp_cubes(text("dimension 3\n")).empty());
}

TEST_CASE("CHomP cells are products or pairs of corners") {
  const auto bytes = GENERATE(as<std::string>(), "[0,1]x[2]x[-1,0]\n", "[0,1] x [2,2] x [-1,0]",
                              "[(0,2,-1) (1,2,0)]", "[(0,2,-1)(1,2,0)]\n;[5]x[5]x[5]\n",
                              "Type of set : C\nSpace Dimension : 3\n[0,1]x[2]x[-1,0]");
  Input input = text(bytes);
  CHECK(is_chomp_cells(input));
  const Cubes cells = read_chomp_cells(std::move(input));
  CHECK(cells == Cubes{{1, 4, -1}});
  Input tuples = text("[(0,2), (1,2)]");
  CHECK_FALSE(is_chomp_cells(tuples));
}

TEST_CASE("Perseus sparse cubes are chosen by their births") {
  const std::string bytes = "2\n0 -1 1\n1 0 2.5\n5 5 -1\n6 6 inf\n";
  CHECK(read_perseus_sparse(text(bytes)) == Cubes{{1, -1}, {3, 1}});
  CHECK(read_perseus_sparse(text(bytes), {}, 2) == Cubes{{1, -1}});
}

TEST_CASE("a bad cubical set is refused with its line and cause") {
  const auto cubes = [](const std::string& bytes) { read_chomp_cubes(text(bytes)); };
  CHECK_THROWS_WITH(cubes("(1,2)\n(1,2,3)"), "f: line 2: expected 2 coordinates, found 3");
  CHECK_THROWS_WITH(cubes("dimension 3\n(1,2)"), "f: line 2: expected 3 coordinates, found 2");
  CHECK_THROWS_WITH(cubes("(1,2)\n(1,2"), "f: line 2: the file is cut off: expected \")\"");
  CHECK_THROWS_WITH(cubes("; nothing\n"), mentions("expected a cube"));
  CHECK_THROWS_WITH(cubes("(1,2.5)"), mentions("expected a coordinate") && mentions("\"2.5\""));
  CHECK_THROWS_WITH(cubes("(4611686018427387904)"), mentions("an integer from"));
  CHECK_THROWS_WITH(cubes("space wrapping 4\n(1)"), mentions("found \"wrapping\""));
  CHECK_THROWS_WITH(cubes(numbers_up_to(15)), mentions("limit is 14; `max_cube_dimension`"));
  CHECK_NOTHROW(read_chomp_cubes(text(numbers_up_to(15)), {.max_cube_dimension = 15}));

  CHECK_THROWS_WITH(read_chomp_cells(text("[0,2]x[1]")), mentions("length 0 or 1, found [0, 2]"));
  CHECK_THROWS_WITH(read_chomp_cells(text("[(0,0)(1)]")), mentions("corners differ"));
  CHECK_THROWS_WITH(read_chomp_cells(text("[0,1]x")), mentions("cut off: expected \"[\""));

  CHECK_THROWS_WITH(read_perseus_sparse(text("2\n0 0 1\n1 1")),
                    "f: line 3: the file is cut off: expected the cube's birth");
  CHECK_THROWS_WITH(read_perseus_sparse(text("2\n0 0 1 1\n")), mentions("the end of the line"));
}
