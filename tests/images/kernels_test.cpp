// Each step of the image kernel by itself, on small cases.

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include <lambda_at/lambda_at.hpp>

#include "plain_image.hpp"
#include "support/catch.hpp"
#include "support/groups.hpp"
#include "support/random.hpp"

using namespace lambda_at;

namespace {

using detail::BitArray;
using detail::Ends;
using Piece = detail::Piece<Integers>;

constexpr std::array all_instructions{Instructions::plain, Instructions::baseline,
                                      Instructions::best};

BitArray random_bits(std::uint64_t count, Random& random) {
  BitArray bits(count);
  for (auto& word : bits.words) word = random.word();
  return bits;
}

/// A small image of one to four axes, in any topology.
ImageComplex small_image(Random& random, families::Volume& volume) {
  Shape shape(static_cast<std::size_t>(random.between(1, 4)));
  for (auto& extent : shape) extent = 2 + random.below(shape.size() == 4 ? 2 : 4);
  shape[0] += 4;
  volume = families::noise(shape, random.pick(std::array{30, 60, 85}), random.between(0, 999));
  ImageTopology topology{random.percent(50) ? Connectivity::full : Connectivity::face};
  for (std::size_t a = 0; a < shape.size(); ++a) {
    if (random.percent(30)) topology.periodic_axes.push_back(a);
  }
  return {volume.image(), topology};
}

/// The piece as another machine would rebuild it, from numbers alone.
Piece sent(const Piece& piece) {
  ChainComplex<> complex;
  for (int q = 0; q <= piece.complex.dimension(); ++q) {
    for (Cell cell = 0; cell < piece.complex.size(q); ++cell)
      complex.add_cell(q, detail::terms_of(piece.complex.boundary_matrix(q), cell));
  }
  return {detail::with_dimension(complex, piece.complex.dimension()), piece.top, piece.bottom};
}

std::vector<Piece> pieces_of(const detail::ImageCells& cells, std::uint64_t depth) {
  const detail::SlabPlan plan(cells.grid, depth);
  std::vector<Piece> pieces;
  for (std::size_t i = 0; i < plan.count(); ++i) {
    pieces.push_back(detail::reduce_slab(cells.grid, plan[i],
                                         cells.planes(plan[i], Instructions::best), false,
                                         Integers(), Instructions::best)
                         .piece);
  }
  return pieces;
}

}  // namespace

TEST_CASE("whole planes combine as their bits do, at any shift") {
  Random random(1);
  const BitArray a = random_bits(900, random);
  const BitArray b = random_bits(900, random);
  const auto size = static_cast<std::int64_t>(64 * a.words.size());
  for (const std::int64_t shift : {-2000, -130, -64, -1, 0, 1, 63, 64, 65, 700, 2000}) {
    BitArray expected(900);
    for (std::int64_t i = 0; i < size; ++i) {
      const bool other =
          i + shift >= 0 && i + shift < size && b[static_cast<std::uint64_t>(i + shift)];
      if (a[static_cast<std::uint64_t>(i)] && !other) expected.set(static_cast<std::uint64_t>(i));
    }
    for (const Instructions instructions : all_instructions) {
      BitArray result;
      detail::combine<detail::BitOperation::first_only>(instructions, result, a, b, shift);
      CAPTURE(shift);
      CHECK(result.words == expected.words);
    }
  }
}

TEST_CASE("samples pack into bits, and the rest of the last word is zero") {
  for (const Instructions instructions : all_instructions) {
    std::vector<detail::Word> words(3, ~detail::Word{0});
    detail::pack_bits(instructions, words.data(), 130, [](std::uint64_t i) { return i % 4 == 1; });
    CHECK(words == std::vector<detail::Word>{0x2222222222222222, 0x2222222222222222, 2});
  }
}

TEST_CASE("formal sums cancel, and long ones expand") {
  using Sums = detail::FormalSums;
  Sums sums;
  std::vector<Sums::Handle> prefixes{Sums::of_cell(0)};
  for (std::size_t cell = 1; cell < 40; ++cell)
    prefixes.push_back(sums.sum(std::array{prefixes.back(), Sums::of_cell(cell)}));
  CHECK(sums.sum(std::array{prefixes[2], -prefixes[1]}) == Sums::of_cell(2));
  CHECK(sums.sum(std::array{prefixes[30], -prefixes[30]}) == 0);
  detail::Terms<Integers> terms;
  detail::SweepQueue<Integer> pending;
  sums.expand(Integers(), std::array{prefixes[39], -prefixes[37], Sums::of_cell(39)}, terms,
              pending);
  CHECK(terms == detail::Terms<Integers>{{38, 1}, {39, 2}});
}

TEST_CASE("the drawing of the matching is true") {
  const auto volume = families::drawn({3, 4}, [](auto& x) { return x[0] != 1 || x[1] != 1; });
  const ImageComplex image(volume.image(), {Connectivity::face});
  const detail::ImageCells& cells = detail::Access::cells(image);
  const detail::Slab slab = cells.slabs[0];
  const auto matching = detail::SlabMatching::run(
      cells.grid, slab, cells.planes(slab, Instructions::best), false, Instructions::best);
  CHECK(matching[0].live.count() == 11);
  CHECK(matching[0].starts.count() == 4);
  CHECK(matching[0].tails.at(0).cells.count() == 3);

  const auto found = detail::SlabSweep::run(cells.grid, slab, matching, Instructions::best);
  REQUIRE((found[0].cells.size() == 1 && found[1].cells.size() == 1 && found[2].cells.empty()));
  CHECK(cells.grid.name(found[0].cells[0]) == CellName{0, 0});
  CHECK(cells.grid.name(found[1].cells[0]) == CellName{3, 4});
  CHECK(found[1].faces ==
        std::vector{detail::FormalSums::of_cell(0), -detail::FormalSums::of_cell(0)});
}

TEST_CASE("planes and single cells agree, on the cubes and on the matching") {
  const int seed = GENERATE(range(0, 30));
  CAPTURE(seed);
  Random random(seed);
  families::Volume volume;
  const ImageComplex image = small_image(random, volume);
  const detail::ImageCells& cells = detail::Access::cells(image);
  const detail::Slab slab = cells.slabs[0];
  const detail::Planes planes = cells.planes(slab, Instructions::best);
  const auto matching =
      detail::SlabMatching::run(cells.grid, slab, planes, false, Instructions::best);
  std::uint64_t differences = 0;
  for (Cell cell = 0; cell < cells.grid.number_bound(); ++cell) {
    detail::GridCell cube = cells.grid.cell(cell);
    if (!cells.grid.is_valid(cube)) continue;
    const std::uint64_t position = cells.grid.position_of(cell);
    const bool is_critical =
        cells.has(cube) && !detail::paired_axis(cells, cube, cells.grid.axis_count());
    differences += planes[cube.type][position] != cells.has(cube);
    differences += matching[cube.type].critical[position] != is_critical;
  }
  CHECK(differences == 0);
}

TEST_CASE("a stream gives each slab the voxels that memory does") {
  const int seed = GENERATE(range(0, 30));
  CAPTURE(seed);
  Random random(seed);
  families::Volume volume;
  const ImageComplex image = small_image(random, volume);
  const detail::ImageCells& cells = detail::Access::cells(image);
  const detail::SlabPlan plan(cells.grid, 1 + random.below(3));
  const VoxelStream stream = stream_of(volume);
  detail::SlabReader reader(stream, cells.grid, cells.whole.rule);
  const std::size_t delay = cells.grid[cells.grid.last()].periodic ? 1 : 0;
  reader.read(plan[0]);
  for (std::size_t turn = 0; turn < plan.count(); ++turn) {
    const detail::SlabVoxels read = reader.read(plan[(turn + delay) % plan.count()]);
    detail::SlabVoxels expected(cells.grid, read.slab, read.rule);
    expected.take(cells.grid, detail::Access::bits(image.image()));
    CHECK(read.bits.words == expected.bits.words);
  }
}

TEST_CASE("pieces are plain data, and join in any grouping") {
  const int seed = GENERATE(range(0, 40));
  CAPTURE(seed);
  Random random(seed);
  families::Volume volume;
  const ImageComplex image = small_image(random, volume);
  const detail::ImageCells& cells = detail::Access::cells(image);
  std::vector<Piece> pieces = pieces_of(cells, 1 + random.below(2));
  const Ends ends = cells.grid[cells.grid.last()].periodic ? Ends::glued : Ends::open;
  const ChainComplex<> at_once = detail::join(pieces, ends).complex;
  while (pieces.size() > 1) {
    const std::size_t i = random.below(pieces.size() - 1);
    pieces[i] = sent(detail::join<Integers>({pieces[i], pieces[i + 1]}, Ends::open));
    REQUIRE(pieces[i].has_closed_planes());
    pieces.erase(pieces.begin() + static_cast<std::ptrdiff_t>(i) + 1);
  }
  CHECK((detail::join(pieces, ends).complex == at_once));
  CHECK(groups_of(at_once) == groups_of(plain_complex(volume, image.topology())));
}

TEST_CASE("the tests run with assertions") {
  const Piece point{chain_complex(spaces::simplex(0)), {0, 1}, {0, 0}};
  CHECK_THROWS_WITH(detail::join<Integers>({point, point}, Ends::open),
                    mentions("broken invariant"));
}
