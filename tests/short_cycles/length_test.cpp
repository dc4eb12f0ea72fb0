#include <bitset>
#include <cmath>
#include <map>
#include <numeric>

#include <lambda_at/complex/spaces.hpp>
#include <lambda_at/homology/short_cycles.hpp>

#include "objects.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

using namespace lambda_at;
using namespace lambda_at::spaces;

namespace {

using Sizes = std::vector<double>;

Sizes sizes_of(const ShortCycles<>& basis, int degree) {
  Sizes sizes;
  for (std::uint64_t i = 0; i < basis.generator_count(degree); ++i)
    sizes.push_back(basis.measure(degree, i));
  return sizes;
}

Sizes loop_lengths(const BinaryImage& image, const ImageTopology& topology = {}) {
  return sizes_of(short_cycles(ImageComplex(image, topology), {.degree = 1}), 1);
}

double total(const Sizes& sizes) { return std::accumulate(sizes.begin(), sizes.end(), 0.0); }

/// The least total length of a basis of H1 modulo 2, which no basis over Z can beat. It tries every
/// edge with the shortest paths from every vertex, by dense elimination.
double least_total_length(const AnyComplex<>& complex) {
  using Edges = std::bitset<1024>;
  std::map<Cell, std::size_t> places;
  std::map<Cell, std::vector<std::pair<Cell, std::size_t>>> neighbours;
  complex.for_each_cell(1, [&](Cell edge) {
    const auto ends = complex.boundary(Chain<>::of(1, edge)).terms();
    const std::size_t place = places.emplace(edge, places.size()).first->second;
    neighbours[ends[0].cell].emplace_back(ends[1].cell, place);
    neighbours[ends[1].cell].emplace_back(ends[0].cell, place);
  });
  std::multimap<std::size_t, Edges> loops;  // Boundaries count as loops of length 0.
  complex.for_each_cell(2, [&](Cell square) {
    Edges sides;
    for (const auto& term : complex.boundary(Chain<>::of(2, square))) sides.set(places[term.cell]);
    loops.emplace(0, sides);
  });
  for (const auto& source : neighbours) {
    std::map<Cell, Edges> paths{{source.first, {}}};
    std::vector<Cell> queue{source.first};
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const auto& [next, edge] : neighbours[queue[i]]) {
        const Edges onward = Edges(paths[queue[i]]).flip(edge);
        if (paths.emplace(next, onward).second) queue.push_back(next);
        const Edges loop = onward ^ paths[next];
        if (next < queue[i] && loop.count() > 0) loops.emplace(loop.count(), loop);
      }
    }
  }
  std::vector<Edges> pivots(places.size());
  std::size_t sum = 0;
  for (auto [length, loop] : loops) {
    for (std::size_t i = 0; i < pivots.size(); ++i) {
      if (!loop.test(i)) continue;
      if (pivots[i].none()) {
        pivots[i] = loop;
        sum += length;
      }
      loop ^= pivots[i];
    }
  }
  return static_cast<double>(sum);
}

MeshComplex hexahedra_of(const BinaryImage& image) {
  const ImageComplex cubes(image);
  const Geometry geometry(cubes);
  Mesh mesh;
  chains(cubes).for_each_cell(3, [&](Cell cube) {
    std::vector<NodeNumber> nodes;
    for (const Corner& corner : geometry.corners(3, cube)) {
      nodes.push_back(static_cast<NodeNumber>(corner.node));
      if (!mesh.find_node(nodes.back())) mesh.add_node(nodes.back(), corner.position);
    }
    mesh.add_element(CellKind::hexahedron, nodes);
  });
  return MeshComplex(mesh);
}

}  // namespace

TEST_CASE("each loop of a drilled plate hugs its hole, and the largest comes first") {
  const std::vector<Block> holes{{{2, 2, 0}, {2, 3, 3}},
                                 {{5, 2, 0}, {1, 1, 3}},
                                 {{8, 6, 0}, {5, 7, 3}},
                                 {{1, 9, 0}, {6, 1, 3}}};
  CHECK(loop_lengths(solid_without({16, 15}, holes)) == Sizes{24, 14, 10, 4});
  CHECK(loop_lengths(solid_without({16, 15, 3}, holes)) == Sizes{24, 14, 10, 4});
  CHECK(loop_lengths(small_plate(), {Connectivity::face}) == Sizes{14});
}

TEST_CASE("of the loops of least length, the one taken lies against a round hole") {
  const auto is_solid = [](int x, int y, int) { return std::hypot(x - 8, y - 8) > 5.5; };
  const ImageComplex plate(image_where({17, 17}, is_solid));
  const auto basis = short_cycles(plate);
  CHECK(basis.measure(1, 0) == 44);
  for (const auto& term : basis.cycle(1, 0))
    CHECK(basis.complex().coboundary(Chain<>::of(1, term.cell)).size() == 1);
}

TEST_CASE("a plate too large for every source still has tight loops") {
  std::vector<Block> holes;
  Sizes least;
  Random random(1);
  for (int i = 0; i < 16; ++i) {
    const Voxel size{random.between(1, 30), random.between(1, 30), 1};
    holes.push_back({{10 + i / 4 * 45, 10 + i % 4 * 45, 0}, size});
    least.push_back(2 * (size[0] + size[1]));
  }
  CHECK(total(loop_lengths(solid_without({190, 190}, holes))) == total(least));
}

TEST_CASE("tori and frames have their least loops") {
  const auto is_bar = [](int x, int y, int z) {
    return (x % 5 == 0) + (y % 5 == 0) + (z % 5 == 0) >= 2;
  };
  CHECK(loop_lengths(image_where({6, 6, 6}, is_bar)) == Sizes(5, 16));
  CHECK(loop_lengths(solid_without({5, 8}, {}), {.periodic_axes = {0, 1}}) == Sizes{8, 5});
  CHECK(sizes_of(short_cycles(torus()), 1) == Sizes{3, 3});

  // A ring with a hole of 3 x 3, and inside it a closed pipe whose section is 1 x 2.
  const auto is_hollow_ring = [](int x, int y, int z) {
    const int radius = std::max(std::abs(x - 4), std::abs(y - 4));
    return radius >= 2 && !(radius == 3 && (z == 1 || z == 2));
  };
  CHECK(loop_lengths(image_where({9, 9, 4}, is_hollow_ring)) == Sizes{12, 6});
}

TEST_CASE("on small random images the loops are as short as brute force makes them") {
  const int seed = GENERATE(range(0, 12));
  CAPTURE(seed);
  Random random(seed);
  const bool by_faces = seed % 3 == 2;
  const Shape shape = seed % 2 == 0 ? Shape{9, 10} : Shape{4, 4, 5};
  const int density = by_faces ? 75 : seed % 2 == 0 ? 60 : 35;
  const ImageComplex image(
      image_where(shape, [&](int, int, int) { return random.percent(density); }),
      {by_faces ? Connectivity::face : Connectivity::full});
  CHECK(total(sizes_of(short_cycles(image), 1)) == least_total_length(chains(image)));
}

TEST_CASE("lengths are true lengths") {
  // A tunnel that is 1 x 4 at one end and 3 x 1 at the other, with a wide room between.
  const ImageComplex image(solid_without(
      {7, 7, 3}, {{{1, 1, 0}, {1, 4, 1}}, {{1, 1, 1}, {5, 5, 1}}, {{1, 1, 2}, {3, 1, 1}}}));
  CHECK(sizes_of(short_cycles(image), 1) == Sizes{8});
  const Geometry stretched(image, {{}, {{10, 0, 0}, {0, 1, 0}, {0, 0, 1}}});
  CHECK(sizes_of(short_cycles(image, {.geometry = stretched}), 1) == Sizes{28});
  CHECK(sizes_of(short_cycles(square_washer()), 1) == Sizes{8});
}

TEST_CASE("a relative loop is the shortest way across") {
  const ImageComplex plate(solid_without({12, 12}, {{{2, 5, 0}, {3, 3, 1}}}));
  CHECK(sizes_of(short_cycles(relative_to_boundary(plate)), 1) == Sizes{2});
}

TEST_CASE("each cavity has its own wall") {
  const BinaryImage block = solid_without(
      {9, 6, 5}, {{{1, 1, 1}, {1, 1, 1}}, {{2, 2, 1}, {2, 3, 1}}, {{5, 1, 1}, {3, 3, 3}}});
  CHECK(sizes_of(short_cycles(ImageComplex(block)), 2) == Sizes{54, 22, 6});
  CHECK(sizes_of(short_cycles(hexahedra_of(block)), 2) == Sizes{54, 22, 6});
  const ImageComplex periodic(block, {.periodic_axes = {0, 1}});
  CHECK(sizes_of(short_cycles(periodic), 2) == Sizes{54, 54, 22, 6});
}

TEST_CASE("a winding cavity is not mistaken for the outside, though it has more area") {
  const BinaryImage comb = image_where({13, 10, 10}, [](int x, int y, int z) {
    const bool is_shell = x % 12 == 0 || y % 9 == 0 || z % 9 == 0;
    return is_shell || (x % 2 == 0 && y > 1);
  });
  CHECK(sizes_of(short_cycles(hexahedra_of(comb)), 2) ==
        sizes_of(short_cycles(ImageComplex(comb)), 2));
  CHECK(short_cycles(ImageComplex(comb)).measure(2, 0) > 2 * (130 + 130 + 100));
}

TEST_CASE("components come with their sizes, the largest first") {
  const BinaryImage bars =
      image_where({7, 4}, [](int x, int y, int) { return x % 3 == 0 && y <= x / 3; });
  using Counts = std::vector<std::uint64_t>;
  CHECK(short_cycles(ImageComplex(bars)).component_sizes() == Counts{3, 2, 1});
  CHECK(short_cycles(ImageComplex(bars, {Connectivity::face})).component_sizes() ==
        Counts{3, 2, 1});
  CHECK(short_cycles(ImageComplex(bars), {.reduced = true}).component_sizes() == Counts{2, 1});
  const auto graph = short_cycles(SimplicialComplex{{1}, {2, 3}, {3, 4}});
  CHECK(graph.component_sizes() == Counts{3, 1});
  CHECK(graph.complex().to_string(graph.cycle(0, 1)) == "[1]");
}

TEST_CASE("torsion and other degrees stay in their classes and never grow") {
  std::size_t saved = 0;
  const auto compare = [&](const auto& space, int q) {
    const auto before = homology(space);
    const auto after = short_cycles(space);
    REQUIRE(before.generator_count(q) > 0);
    for (std::uint64_t i = q == 1 ? before.betti(q) : 0; i < before.generator_count(q); ++i) {
      CHECK(before.are_homologous(before.cycle(q, i), after.cycle(q, i)));
      REQUIRE(after.cycle(q, i).size() <= before.cycle(q, i).size());
      saved += before.cycle(q, i).size() - after.cycle(q, i).size();
    }
  };
  compare(klein_bottle(12), 1);
  compare(lens_space(3, 1), 1);
  compare(moore_space(5, 2), 2);
  Random random(3);
  std::vector<char> samples(625);
  for (char& sample : samples) sample = random.percent(35) ? 1 : 0;
  compare(ImageComplex(BinaryImage(ImageView(samples.data(), {5, 5, 5, 5}))), 2);
  CHECK(saved > 0);
}
