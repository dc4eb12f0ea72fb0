#include <sstream>

#include <lambda_at/homology/short_cycles.hpp>
#include <lambda_at/io/write_csv.hpp>
#include <lambda_at/io/write_msh.hpp>
#include <lambda_at/io/write_svg.hpp>
#include <lambda_at/io/write_vtk.hpp>

#include "objects.hpp"
#include "support/catch.hpp"

using namespace lambda_at;

namespace {

template <class Write>
std::string text_of(Write write, const std::vector<Generator>& generators,
                    const Geometry& geometry) {
  std::ostringstream out;
  write(out, generators, geometry);
  return out.str();
}

std::string picture_of(const ImageComplex& image, const SvgOptions& options) {
  std::ostringstream out;
  write_svg(out, generator_list(short_cycles(image, {.degree = 1}), {.degree = 1}), Geometry(image),
            options);
  return out.str();
}

/// A chain of the washer that is no cycle, but shows each kind of coefficient.
std::vector<Generator> washer_chain() {
  const auto chain = chains(square_washer()).chain(1, {{{11, 12}, 1}, {{13, 12}, 2}});
  return {{.index = 2, .order = 5, .cycle = chain}};
}

}  // namespace

TEST_CASE("a VTK file has the cells, where they lie, with their data") {
  CHECK(text_of(write_vtk, washer_chain(), Geometry(square_washer())) ==
        "# vtk DataFile Version 3.0\nHomology generators\nASCII\nDATASET UNSTRUCTURED_GRID\n"
        "POINTS 3 double\n1 1 0\n-1 1 0\n-1 -1 0\n"
        "CELLS 2 6\n2 0 1\n2 1 2\nCELL_TYPES 2\n3\n3\n"
        "CELL_DATA 2\nFIELD FieldData 4\ngenerator 1 2 int\n1\n1\ndegree 1 2 int\n1\n1\n"
        "order 1 2 int\n5\n5\ncoefficient 1 2 int\n1\n-2\n");
}

TEST_CASE("a Gmsh file has oriented groups on the mesh's own nodes") {
  auto generators = washer_chain();
  generators[0].cocycle = chains(square_washer()).chain(1, {{{21, 11}, 1}});
  CHECK(text_of(write_msh, generators, Geometry(square_washer())) ==
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
        "$PhysicalNames\n2\n1 1 \"H1_3\"\n1 2 \"H1_3_cocycle\"\n$EndPhysicalNames\n"
        "$Nodes\n4\n11 1 1 0\n12 -1 1 0\n13 -1 -1 0\n21 3 3 0\n$EndNodes\n"
        "$Elements\n4\n1 1 2 1 1 11 12\n2 1 2 1 1 13 12\n3 1 2 1 1 13 12\n4 1 2 2 2 21 11\n"
        "$EndElements\n");
}

TEST_CASE("numbers that a format cannot hold are refused") {
  auto generators = washer_chain();
  generators[0].cycle = Integer::parse("100000000000000000000") * generators[0].cycle;
  CHECK_THROWS_AS(text_of(write_vtk, generators, Geometry(square_washer())), LimitError);
  CHECK_THROWS_AS(text_of(write_msh, generators, Geometry(square_washer())), LimitError);
}

TEST_CASE("corners run as the boundary of a square does") {
  const ImageComplex image(solid_without({1, 1, 1}, {}));
  const Geometry geometry(image);
  const auto complex = chains(image);
  complex.for_each_cell(2, [&](Cell square) {
    std::map<std::pair<std::uint64_t, std::uint64_t>, Integer> sides;
    for (const auto& [edge, sign] : complex.boundary(Chain<>::of(2, square))) {
      const auto ends = geometry.corners(1, edge);
      sides[{ends[0].node, ends[1].node}] = sign;
      sides[{ends[1].node, ends[0].node}] = -sign;
    }
    const auto corners = geometry.corners(2, square);
    for (std::size_t i = 0; i < 4; ++i)
      CHECK(sides[{corners[i].node, corners[(i + 1) % 4].node}] == 1);
  });
}

TEST_CASE("a table has physical positions") {
  const ImageComplex image(small_plate());
  const Geometry geometry(image, {{100, 200, 300}, {{0, -2, 0}, {0.5, 0, 0}}});
  const auto generators = generator_list(short_cycles(image, {.geometry = geometry}));
  CHECK_THAT(text_of(write_csv, generators, geometry),
             mentions("\n1,H0_1,0,0,1,,36,101.5,194.666666667,300,99.75,189,300,103.25,201,300,") &&
                 mentions("\n2,H1_1,1,0,10,11,,101.5,197,300,100.75,195,300,102.25,199,300,\"["));
}

TEST_CASE("a table has the centre and the box of each whole component") {
  // 1 . . 1
  // . . 1 .
  // . . . .
  // . 1 1 .
  const std::vector<char> samples{1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 1, 0};
  const auto table = [&](const ImageTopology& topology) {
    const ImageComplex image(BinaryImage(ImageView(samples.data(), {4, 4})), topology);
    return text_of(write_csv, generator_list(homology(image)), Geometry(image));
  };
  const auto bar = mentions(",3,1.5,0,2.5,0.5,0,3.5,2.5,0,");
  CHECK_THAT(table({}), bar && mentions(",0.5,2.5,0,-0.5,1.5,0,1.5,3.5,0,"));
  CHECK_THAT(table({Connectivity::face}), bar && mentions(",1,2,0,0.5,1.5,0,1.5,2.5,0,"));
  CHECK_THAT(table({Connectivity::face, {1}}), bar && mentions(",0,1.5,0,-0.5,-0.5,0,0.5,3.5,0,"));
  CHECK_THAT(table({Connectivity::full, {0}}), mentions(",1.4,1.6,0,-0.5,-0.5,0,3.5,3.5,0,"));
  CHECK_THAT(
      text_of(write_csv, generator_list(homology(square_washer())), Geometry(square_washer())),
      mentions(",0,0,0,-3,-3,0,3,3,0,"));
}

TEST_CASE("labels stay text in a table") {
  std::ostringstream out;
  write_csv(out, generator_list(short_cycles(SimplicialComplex{{"=1+\"2\""}})));
  CHECK_THAT(out.str(), mentions("\n1,H0_1,0,0,1,,1,,,,,,,,,,\"[=1+\"\"2\"\"]\"\n"));
}

TEST_CASE("residues are written as the integers nearest to zero") {
  const auto loops = generator_list(short_cycles(square_washer(), Zp(7)), {.degree = 1});
  for (const auto& term : loops.at(0).cycle) CHECK(abs(term.coefficient) == 1);
}

TEST_CASE("a picture has the largest cycles, and counts the others") {
  const ImageComplex plate(solid_without(
      {8, 12}, {{{1, 1, 0}, {1, 1, 1}}, {{1, 4, 0}, {2, 3, 1}}, {{5, 1, 0}, {1, 3, 1}}}));
  const std::string svg = picture_of(plate, {"<a&b>\x01\xff é", 2});
  CHECK_THAT(svg, mentions(">H1_1, length 10<") && mentions(">H1_2, length 8<") &&
                      !mentions("H1_3") && mentions(">1 of 3 cycles left out<"));
  CHECK_THAT(svg, mentions(">&#60;a&#38;b&#62;?? é<"));
  // 8 rows of 12 columns lie across the page: 64 pixels for each, and two margins.
  CHECK_THAT(svg, mentions("height=\"544\""));
}

TEST_CASE("a picture of a large object stays small") {
  CHECK(picture_of(ImageComplex(solid_without({150, 150}, {{{9, 9, 0}, {20, 20, 1}}})), {}).size() <
        30'000);
}

TEST_CASE("an empty space has a picture too") {
  CHECK_THAT(picture_of(ImageComplex(solid_without({0, 3}, {})), {}),
             mentions("</svg>") && !mentions("nan"));
}
