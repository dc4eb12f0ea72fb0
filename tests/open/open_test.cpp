#include "opened.hpp"
#include "support/workspace.hpp"

using namespace lambda_at;

namespace {

/// The foreground of an image, as 0s and 1s.
std::string bits_of(const Document& document) {
  const VoxelStream& voxels = std::get<OpenedImage>(document.content).voxels;
  const std::uint64_t count = voxel_count(voxels.shape);
  std::vector<std::uint64_t> words(count / 64 + 1);
  voxels.read(words.data(), count);
  std::string bits;
  for (std::uint64_t i = 0; i < count; ++i) bits += (words[i / 64] >> i % 64 & 1) != 0 ? '1' : '0';
  CHECK(words.back() >> count % 64 == 0);
  return bits;
}

}  // namespace

TEST_CASE("open gives the space, its format and a summary") {
  const Workspace folder;
  const Document kite = open(folder.write("kite", "1 2 3\n3 4\n"));
  CHECK(std::get<SimplicialComplex>(kite.content).size(1) == 4);
  CHECK(kite.format == "facets");
  CHECK_THAT(kite.summary,
             mentions("kite: a facet list (`format=facets`), 4 + 4 + 1 cells of dimension 0 to 2"));
  CHECK(std::get<ChainComplex<>>(opened("m", "2 3 M\n0 0 0\n").content).size(1) == 3);
  CHECK(opened("p", "P2 3 1 9 1 2 3").summary ==
        "p: a PBM, PGM or PPM picture (`format=netpbm`), 1 x 3 pixels");
}

TEST_CASE("a format whose component is absent is named with it") {
  CHECK_THROWS_WITH(opened("a", "\x89PNG\r\n"),
                    mentions("a: reading a PNG picture needs the component LambdaAT::png"));
  CHECK_THROWS_WITH(opened("a", "\x89HDF\r\n\x1a\n"), mentions("LambdaAT::hdf5"));
  CHECK_THROWS_WITH(opened("a", "<VTKFile><ImageData>"), mentions("LambdaAT::xml"));
  CHECK_THROWS_WITH(opened("a.tif", "\1\2\3\4"), mentions("LambdaAT::tiff"));
  CHECK_THROWS_WITH(opened("a", "\x1f\x8b\x08..."), mentions("LambdaAT::zlib"));
  CHECK_THROWS_WITH(opened("a", R"({"format": "lambda-at chain complex"})"),
                    mentions("LambdaAT::json"));
}

TEST_CASE("an option that does not suit the file is refused by its field's name") {
  CHECK_THROWS_AS(opened("a", "1 2\n", {.threshold = 1}), OptionError);
  CHECK_THROWS_WITH(opened("a", "1 2\n", {.invert = true}), mentions("`invert` is for images"));
  CHECK_NOTHROW(opened("a", "1 2\n", {.invert = true, .strict = false}));
  CHECK_THROWS_AS(opened("a", "1 2\n", {.format = "cubes"}), OptionError);
  CHECK_THROWS_AS(opened("p", "P2 1 1 9 1", {.threshold = 1, .label = {1}}), OptionError);
  CHECK_THROWS_AS(opened("p", "P2 1 1 9 1", {.periodic = {.axes = {2}}}), OptionError);
}

TEST_CASE("several labels make a union") {
  std::string picture = "P2 10001 1 999";
  std::string wanted;
  for (int i = 0; i < 10001; ++i) {
    picture += " " + std::to_string(i % 7 * 100);
    wanted += i % 7 == 1 || i % 7 == 3 ? '1' : '0';
  }
  CHECK(bits_of(opened("p", picture, {.label = {100, 300}})) == wanted);
  for (char& bit : wanted) bit = bit == '0' ? '1' : '0';
  CHECK(bits_of(opened("p", picture, {.label = {300, 100, 5}, .invert = true})) == wanted);
}

TEST_CASE("a format that we do not read is refused by name, with a way to convert it") {
  const auto [name, bytes, message] = GENERATE(table<std::string, std::string, std::string>({
      {"a", "CDF\1\1\1", "NetCDF"},
      {"a.exo", "CDF\2\1\1", "an Exodus mesh; convert it with: meshio"},
      {"a.cgns", "\x89HDF\r\n\x1a\n", "CGNS"},
      {"a", "c graph\np edge 2 1\ne 1 2\n", "DIMACS"},
      {"a", "ZISRAWFILE", "CZI"},
      {"a.txt", "*HEADING\n*NODE\n1, 0, 0\n", "Abaqus"},
      {"a", "digraph G {\na -> b\n}\n", "DOT"},
      {"a.XLSX", "PK\3\4\1\2", "save the table as CSV"},
      {"a", "<!DOCTYPE html>\n", "a web page"},
  }));
  CHECK_THROWS_WITH(opened(name, bytes), mentions(name + ": cannot read ") && mentions(message));
  CHECK(opened("torus.inp", "1 2 3\n").format == "facets");
  const Workspace folder;
  CHECK_THROWS_WITH(open(folder.write("scan/.zarray", "{}").parent_path()), mentions("Zarr"));
}
