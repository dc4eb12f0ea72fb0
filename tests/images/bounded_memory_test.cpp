// Streams drop what is finished, and still find all the groups.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

#include <lambda_at/base/threads.hpp>
#include <lambda_at/lambda_at.hpp>

#include "plain_image.hpp"
#include "support/catch.hpp"
#include "support/groups.hpp"
#include "support/random.hpp"

using namespace lambda_at;

namespace {

/// The least memory that is taken, which makes each slab one layer deep.
std::uint64_t least_memory(const Shape& shape) {
  std::uint64_t bytes = std::uint64_t{3} << shape.size();
  for (std::size_t a = 1; a < shape.size(); ++a) bytes *= shape[a] + 2;
  return bytes;
}

/// A complex with entries of all sizes, whose first cells of each degree are a subcomplex. Each
/// boundary is a random sum of the cycles that are there already.
detail::Piece<Integers> random_piece(Random& random) {
  detail::Piece<Integers> piece{ChainComplex<>(), detail::Graded<Index>(3),
                                detail::Graded<Index>(3)};
  for (const bool is_plane : {true, false}) {
    for (int q = 0; q <= 3; ++q) {
      const auto maps = diagonalize(piece.complex);
      for (int count = random.between(1, is_plane ? 2 : 6); count > 0; --count) {
        Chain<> cycle(q - 1);
        for (Cell cell = 0; cell < maps.target().size(q - 1); ++cell) {
          if (maps.target().boundary_matrix(q - 1).column(cell).size() == 0 && random.percent(40))
            cycle.add_multiple(random.between(-4, 4), maps.g(Chain<>::of(q - 1, cell)));
        }
        piece.complex.add_cell(q, cycle.terms());
        piece.top[q] += is_plane ? 1 : 0;
      }
    }
  }
  return piece;
}

/// The groups of a piece with a cone on its top plane, or of the piece alone.
std::vector<Group<>> groups_with(const detail::Piece<Integers>& piece, bool cone) {
  std::vector<CellName> plane;
  for (int q = 0; q <= 3 && cone; ++q) {
    for (Cell cell = 0; cell < piece.top[q]; ++cell) plane.push_back({q, cell});
  }
  return homology(relative(piece.complex, plane)).groups();
}

/// The voxels that Klein bottles in 4D pass through, one after the other along the first axis. A
/// circle goes round a loop, and on the way it is turned over through the last axis.
families::Volume klein_bottles(std::uint64_t copies) {
  families::Volume volume{{24 * copies, 24, 9, 9},
                          std::vector<std::uint8_t>(copies * 24 * 24 * 81)};
  for (int i = 0; i < 400; ++i) {
    for (int j = 0; j < 100; ++j) {
      const double u = 2 * std::numbers::pi * i / 400;
      const double v = 2 * std::numbers::pi * j / 100;
      const auto x = static_cast<std::size_t>(11.5 + (7 + 3 * std::cos(v)) * std::cos(u));
      const auto y = static_cast<std::size_t>(11.5 + (7 + 3 * std::cos(v)) * std::sin(u));
      const auto z = static_cast<std::size_t>(4.5 + 3 * std::sin(v) * std::cos(u / 2));
      const auto w = static_cast<std::size_t>(4.5 + 3 * std::sin(v) * std::sin(u / 2));
      for (std::size_t copy = 0; copy < copies; ++copy)
        volume.samples[(((24 * copy + x) * 24 + y) * 9 + z) * 9 + w] = 1;
    }
  }
  return volume;
}

}  // namespace

TEST_CASE("a settled piece and what it gave up are the piece, with its torsion") {
  const int seed = GENERATE(range(0, 100));
  CAPTURE(seed);
  Random random(seed);
  const detail::Piece<Integers> piece = random_piece(random);
  detail::Piece<Integers> rest = piece;
  const auto finished = homology(detail::settle(rest));
  for (const bool cone : {false, true}) {
    std::vector<Group<>> sums;
    for (const Group<>& group : groups_with(rest, cone)) {
      const Group<> other = finished.group(static_cast<int>(sums.size()));
      std::vector<Integer> orders = group.torsion();
      orders.insert(orders.end(), other.torsion().begin(), other.torsion().end());
      sums.emplace_back(group.rank() + other.rank(), orders);
    }
    CHECK(sums == groups_with(piece, cone));
  }
}

TEST_CASE("the groups of a stream do not depend on its memory") {
  const int seed = GENERATE(range(0, 60));
  CAPTURE(seed);
  Random random(seed);
  const Shape shape = random.pick(std::vector<Shape>{{200}, {40, 9}, {40, 7, 6}, {12, 4, 5, 4}});
  const auto volume = families::noise(shape, random.pick(std::array{15, 35, 60, 85}), seed);
  ImageTopology topology{random.percent(50) ? Connectivity::full : Connectivity::face};
  for (std::size_t a = 0; a < shape.size(); ++a) {
    if (random.percent(40)) topology.periodic_axes.push_back(a);
  }
  const HomologyOptions options{.reduced = random.percent(30),
                                .execution = with_threads(random.between(1, 2))};
  const std::uint64_t memory = least_memory(shape) << random.below(8);
  CHECK(stream_groups(stream_of(volume), topology, Integers(), options, memory) ==
        homology(ImageComplex(volume.image(), topology), options).groups());
}

TEST_CASE("torsion that spans many slabs of a stream stays exact") {
  families::Volume volume = klein_bottles(3);
  const auto groups = [&](const ImageTopology& topology) {
    return spelled(
        stream_groups(stream_of(volume), topology, Integers(), {}, least_memory(volume.shape)));
  };
  CHECK(groups({}) == "Z^3, Z^3 + (Z/2)^3");
  // Now one of them lies across the ends.
  std::rotate(volume.samples.begin(), volume.samples.begin() + 12 * 24 * 81, volume.samples.end());
  CHECK(groups({Connectivity::full, {0}}) == "Z^3, Z^3 + (Z/2)^3");
}

TEST_CASE("what a stream keeps does not grow with its length") {
  const auto kept_to_the_end = [](std::uint64_t length) {
    const auto volume = families::noise({length, 12, 12}, 30, 1);
    std::uint64_t cells = 0;
    detail::reduce_stream<Integers>(stream_of(volume), {Connectivity::full, {0}}, {}, {}, 1 << 16,
                                    [&](const ChainComplex<>& summand) {
                                      cells = summand.size(0) + summand.size(1) + summand.size(2);
                                    });
    return cells;
  };
  CHECK(kept_to_the_end(1000) < 12 * 12);
  CHECK(kept_to_the_end(1000) > 0);
}

TEST_CASE("too little memory is refused before a voxel is read") {
  const VoxelStream stream{
      {9, 2000, 2000}, Layout::row_major, [](std::uint64_t*, std::uint64_t) { FAIL("read"); }};
  CHECK_THROWS_AS(stream_groups(stream, {}, Integers(), {}, 1 << 20), LimitError);
}
