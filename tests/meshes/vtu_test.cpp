#include <lambda_at/complex/mesh_complex.hpp>
#include <lambda_at/io/vtu.hpp>

#include "support/catch.hpp"

using namespace lambda_at;

namespace {

std::string xml_seed(const std::string& name) {
  return Input::open(LAMBDA_AT_SOURCE_DIR "/tests/fuzz/seeds/vtu/" + name).read_all();
}

std::vector<std::uint64_t> xml_sizes(const std::string& bytes) {
  const MeshComplex cells(read_vtu(Input::from_string(bytes, "f")));
  return {cells.size(0), cells.size(1), cells.size(2), cells.size(3)};
}

std::string xml_with(std::string text, const std::string& old, const std::string& other) {
  return text.replace(text.find(old), old.size(), other);
}

}  // namespace

TEST_CASE("VTK's XML has grids, polyhedra in both layouts, polydata and pieces") {
  using Sizes = std::vector<std::uint64_t>;
  CHECK(xml_sizes(xml_seed("grid")) == Sizes{4, 6, 4, 1});
  CHECK(xml_sizes(xml_seed("faces")) == Sizes{4, 6, 4, 1});
  CHECK(xml_sizes(xml_seed("poly")) == Sizes{4, 5, 1, 0});
  const std::string grid = xml_seed("grid");
  const std::string piece = grid.substr(0, grid.find("</Unstructured")).substr(grid.find("<Piece"));
  CHECK(xml_sizes(xml_with(grid, "<Piece", piece + "<Piece")) == Sizes{8, 12, 8, 2});
}

TEST_CASE("a damaged mesh in VTK's XML is refused") {
  const auto [old, other, message] = GENERATE(table<std::string, std::string, std::string>({
      {">0 1 0 1", ">0 4 0 1", "cell 0: there is no point 4"},
      {">2 6<", ">6 2<", "does not rise"},
      {"Cells=\"2\"", "Cells=\"4000000000\"", "offsets"},
      {"\"types\"", "\"kinds\"", "expected the array \"types\""},
      {">4 3 0 1 2", ">5 3 0 1 2", "number of faces"},
      {"</VTKFile>", "", "cut off"},
  }));
  CHECK_THROWS_WITH(xml_sizes(xml_with(xml_seed("grid"), old, other)),
                    mentions("f: ") && mentions(message));
}
