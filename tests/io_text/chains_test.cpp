#include <lambda_at/complex/simplicial_complex.hpp>
#include <lambda_at/io/chain_json.hpp>
#include <lambda_at/io/chomp_chains.hpp>
#include <lambda_at/ring/rationals.hpp>
#include <lambda_at/ring/zp.hpp>
#include <sstream>

#include "support/catch.hpp"
#include "support/groups.hpp"
#include "texts.hpp"

using namespace lambda_at;

namespace {

ChainComplex<> chn(const std::string& rest) {
  return read_chomp_chains(text("chain complex\n" + rest));
}

ChainComplex<> json_cells(const std::string& cells) {
  return read_chain_json(
      text(R"({"format": "lambda-at chain complex", "version": 1, "cells": [)" + cells + "]}"));
}

}  // namespace

TEST_CASE("a CHomP chain complex is read in every spelling") {
  const auto rest = GENERATE(
      as<std::string>(),
      "maximal dimension 2\ndimension 1\n# a = p - q\n# b = q - p\ndimension 2\n# f = 3 * a + 3*b",
      "max dimension = 2 ; comment\ndimension 0: 2\ndimension 2: 1\nboundary f = 3 a\n + 3 b\n"
      "dimension 1:2\nboundary a=p -q\nboundary b = -p +q\n",
      "max dimension = 2\ndimension 0\nboundary a1 = 0\ndimension 1\nboundary a1 = 0\n"
      "dimension 2\nboundary a1 = + 4 * a1 - 1 * a1\n",
      "dimension 0: 1\ndimension 1: 1\ndimension 2: 1\n# 1 = 1 + 2 * 1\n");
  CAPTURE(rest);
  CHECK(groups_of(chn(rest)) == "Z, Z/3");
}

TEST_CASE("a CHomP chain complex keeps its names, counts and large integers") {
  const auto complex = chn("dimension 0: 3\ndimension 1\n# e = 36893488147419103232 * p\n");
  CHECK(groups_of(complex) == "Z^2 + Z/36893488147419103232");
  CHECK(complex.name(0, 0) == CellName{"p"});
  CHECK(complex.name(1, 0) == CellName{"e"});
  CHECK(chn("dimension 1\n# 1 = 2 - 1\n").name(1, 0) == CellName{"1@1"});
}

TEST_CASE("a bad CHomP chain complex is refused with its line and cause") {
  const auto [rest, message] = GENERATE(table<std::string, std::string>({
      {"dimension 1\n# a = p - q\ndimension 2\n# f = a\n", "line 5: d d is not 0 on cell [f]"},
      {"dimension 1\n# a = p\ndimension 2\n# f = p\n",
       "[f] of degree 2 has the face [p], which has degree 0"},
      {"dimension 1\n# a = p\n# b = a\n", "line 4: cell [b] of degree 1 has the face [a]"},
      {"dimension 0\n# p = q\n", "has the face [q]"},
      {"dimension 1\n# a = p\n# a = q\n", "line 4: two cells are named [a]"},
      {"dimension 1\n# a = p-q\n", "put blanks around signs"},
      {"dimension 1\n# a = 2p\n", "put blanks around signs"},
      {"dimension 1\n# a = 2.5 * p\n", "the coefficient \"2.5\" is not an integer"},
      {"dimension 1\n# a = p q\n", "found \"q\""},
      {"dimension 1\n# a = p -", "cut off: expected the name of a cell"},
      {"dimension 1\n# a =", "cut off: expected the boundary of a"},
      {"dimension 1: 2\n# a = p\n", "cut off: expected 2 cells, and the file names 1"},
      {"max dimension 2\ndimension 1\n# a = p\n", "cut off: expected \"dimension 2\""},
      {"dimension 0: 1\ndimension 1\n# a = p - q\n", "expected 1 cells, and the file names 2"},
      {"dimension 0: 99999999999\n", "`max_empty_cells`"},
      {"dimension 2000000000\n", "an integer from 0 to 1000"},
  }));
  CHECK_THROWS_WITH(chn(rest), mentions("f: line ") && mentions(message));
}

TEST_CASE("JSON cells come in any order, with integers of any size") {
  const auto complex = json_cells(R"(
    {"boundary": [["a", 36893488147419103232], [["a"], "1"], ["a", 2.0]], "degree": 2, "name": 7},
    {"name": "a", "degree": 1, "comment": "a loop"},
    {"name": [1, "é"], "degree": 0})");
  CHECK(groups_of(complex) == "Z, Z/36893488147419103235");
  CHECK(complex.name(0, 0) == CellName{1, "é"});
  CHECK(complex.name(2, 0) == CellName{7});
}

TEST_CASE("the manual's JSON is a projective plane") {
  const std::filesystem::path data = LAMBDA_AT_SOURCE_DIR "/examples/data";
  CHECK(groups_of(read_chain_json(Input::open(data / "plane.json"))) == "Z, Z/2");
}

TEST_CASE("bad JSON is refused with its line and cause") {
  const auto [cell, message] = GENERATE(table<std::string, std::string>({
      {R"({"name": "f", "degree": 2, "boundary": [["a", 1]]})", "d d is not 0 on cell [f]"},
      {R"({"name": "f", "degree": 2, "boundary": [["v", 1]]})",
       "cell [f] of degree 2 has the face [v], which has degree 0"},
      {R"({"name": "f", "degree": 2, "boundary": [["x", 1]]})",
       "cell [f] of degree 2 has the face [x], which is not listed"},
      {R"({"name": "b", "degree": 1, "boundary": [["v", 2.5]]})",
       "expected an integer coefficient, found \"2.5\""},
      {R"({"name": "v", "degree": 1})", "two cells are named [v]"},
      {R"({"name": "b", "degree": 1, "boundry": []})", "unknown key \"boundry\""},
      {R"({"name": "b"})", "expected the key \"degree\""},
      {R"({"name": "b", "degree": -1})", "expected a degree"},
      {R"({"name": [], "degree": 0})", "expected a string or an integer"},
      {R"({"name" 1})", "bad JSON"},
      {std::string(500'000, '['),
       "brackets are nested deeper than the limit of 256; `max_nesting`"},
  }));
  CHECK_THROWS_WITH(json_cells(R"({"name": "v", "degree": 0},
                                  {"name": "a", "degree": 1, "boundary": [["v", 1]]},
                               )" +
                               cell),
                    mentions("f: line 3: " + message));
  CHECK_THROWS_WITH(read_chain_json(text(R"({"version": 3})")),
                    mentions("expected version 1 or 2"));
  CHECK_THROWS_WITH(read_chain_json(text(R"({"cells": [)")), mentions("the file is cut off"));
}

TEST_CASE("written JSON is read back with the same matrices and names") {
  ChainComplex<> odd;
  odd.add_cell(0, {}, {"\"\\\n\x1b北"});
  odd.add_cell(0, {}, {"1"});
  odd.add_cell(0, {}, {1});
  odd.add_cell(1, {{0, Integer::parse("-" + std::string(400, '9'))}, {2, 1}});
  const auto no_top_cells = ChainComplex<>::from_boundaries({SparseMatrix<>(2, 0)});
  const auto triangle = chain_complex(SimplicialComplex{{1, "b", UINT64_MAX}});
  for (const auto& complex : {odd, no_top_cells, triangle, ChainComplex<>()}) {
    std::ostringstream out;
    write_chain_json(out, complex);
    CAPTURE(out.str());
    const auto copy = read_chain_json(text(out.str()));
    REQUIRE(copy == complex);
    for (int q = 0; q <= complex.dimension(); ++q) {
      for (Cell cell = 0; cell < complex.size(q); ++cell)
        CHECK(copy.name(q, cell) == complex.name(q, cell));
    }
  }
  odd.add_cell(0, {}, {"caf\xE9"});
  std::ostringstream out;
  CHECK_THROWS_WITH(write_chain_json(out, odd), mentions("not UTF-8"));
}

TEST_CASE("JSON holds a complex over any ring, and says which") {
  const auto written = [](const auto& complex) {
    std::ostringstream out;
    write_chain_json(out, complex);
    return out.str();
  };
  const auto modular =
      ChainComplex<Zp>::from_boundaries({SparseMatrix<Zp>::from_rows({{1, 1}}, Zp(5)),
                                         SparseMatrix<Zp>::from_rows({{1}, {4}}, Zp(5))});
  CHECK(read_chain_json_over(text(written(modular)), Zp(5)) == modular);
  CHECK_THROWS_WITH(read_chain_json(text(written(modular))), mentions("over \"Z/5\", not over Z"));
  CHECK_THROWS_AS(read_chain_json_over(text(written(modular)), Zp(7)), InputError);
  const auto rational = ChainComplex<Rationals>::from_boundaries(
      {SparseMatrix<Rationals>::from_rows({{Rationals::Element(-2) / 3, 5}})});
  CHECK(read_chain_json_over(text(written(rational)), Rationals()) == rational);
}

TEST_CASE("a name that is also the default name of another cell is written apart from it") {
  ChainComplex<> complex;
  complex.add_cell(0, {}, {1, 0});
  complex.add_cell(1, {{0, 2}});
  complex.add_cell(1, {{0, 3}}, {1, 0, "@", 1, 0});
  std::ostringstream out;
  write_chain_json(out, complex);
  const ChainComplex<> copy = read_chain_json(text(out.str()));
  CHECK(copy == complex);
  CHECK(copy.name(0, 0) == CellName{1, 0});
  CHECK(copy.name(1, 1) == complex.name(1, 1));
}
