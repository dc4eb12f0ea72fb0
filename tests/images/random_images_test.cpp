#include <lambda_at/base/threads.hpp>
#include <lambda_at/lambda_at.hpp>

#include "plain_image.hpp"
#include "support/catch.hpp"
#include "support/groups.hpp"
#include "support/proofs.hpp"

using namespace lambda_at;

namespace {

ImageTopology random_topology(std::size_t axes, Random& random) {
  ImageTopology topology{random.percent(50) ? Connectivity::full : Connectivity::face};
  const bool some = random.percent(60);
  for (std::size_t a = 0; a < axes; ++a) {
    if (some && random.percent(60)) topology.periodic_axes.push_back(a);
  }
  return topology;
}

/// One axis may be about a word long, and the others are short.
Shape random_shape(Random& random) {
  Shape shape(static_cast<std::size_t>(random.between(1, 5)));
  for (auto& extent : shape) extent = 1 + random.below(shape.size() <= 3 ? 5 : 7 - shape.size());
  if (shape.size() <= 3)
    shape[random.below(shape.size())] = random.pick(Shape{1, 2, 7, 63, 64, 65});
  return shape;
}

/// The same voxels, stored with the first axis running fastest.
BinaryImage column_major(const families::Volume& volume) {
  const BinaryImage image = volume.image();
  const auto turned =
      families::drawn({volume.shape.rbegin(), volume.shape.rend()}, [&](const Shape& index) {
        return image.at({index.rbegin(), index.rend()});
      });
  return BinaryImage(ImageView(turned.samples.data(), volume.shape, Layout::column_major));
}

/// The same cells by name, with the same boundaries.
void check_same_cells(const AnyComplex<>& image, const AnyComplex<>& plain, Random& random) {
  for (int q = 0; q <= image.dimension(); ++q) {
    REQUIRE(image.size(q) == plain.size(q));
    const auto translated = [&](const Chain<>& chain) {
      return plain.chain(chain.degree(), image.named(chain));
    };
    const Chain<> chain = random_chain(image, q, random);
    REQUIRE((image.chain(q, image.named(chain)) == chain));
    REQUIRE((translated(image.boundary(chain)) == plain.boundary(translated(chain))));
    REQUIRE((translated(image.coboundary(chain)) == plain.coboundary(translated(chain))));
  }
}

template <class Plain>
void check_image(const ImageComplex& image, const Plain& plain, Random& random) {
  check_same_cells(chains(image), chains(plain), random);
  const auto result = homology(image);
  REQUIRE(spelled(result.groups()) == spelled(homology(plain).groups()));
  check_basis(result, 2);
  check_contraction(lambda_at_model(image), random, 60);
}

}  // namespace

TEST_CASE("a random image is the plain cubical complex") {
  const int seed = GENERATE(range(0, 120));
  CAPTURE(seed);
  Random random(seed);
  const families::Volume volume =
      families::noise(random_shape(random), random.pick(std::array{15, 40, 70, 90, 100}), seed);
  const ImageTopology topology = random_topology(volume.shape.size(), random);
  const ImageComplex image(seed % 2 == 0 ? volume.image() : column_major(volume), topology);
  const ChainComplex<> plain = plain_complex(volume, topology);
  check_image(image, plain, random);
  CHECK(spelled(stream_groups(stream_of(volume), topology)) == groups_of(plain));
}

TEST_CASE("a random pair of images is the plain pair") {
  const int seed = GENERATE(range(200, 270));
  CAPTURE(seed);
  Random random(seed);
  const families::Volume volume =
      families::noise(random_shape(random), random.pick(std::array{50, 85, 100}), seed);
  families::Volume part = volume;
  const int share = random.pick(std::array{10, 50, 80});
  for (auto& sample : part.samples) sample = sample != 0 && random.percent(share);
  const ImageTopology topology = random_topology(volume.shape.size(), random);
  const ImageComplex image(volume.image(), topology);
  const ChainComplex<> plain = plain_complex(volume, topology);
  check_image(relative(image, seed % 2 == 0 ? part.image() : column_major(part)),
              relative(plain, plain_complex(part, topology)), random);

  // On a periodic axis of extent 1 the two faces of a cube cancel, and the matrices lose them.
  const bool is_regular = std::none_of(topology.periodic_axes.begin(), topology.periodic_axes.end(),
                                       [&](std::size_t axis) { return volume.shape[axis] == 1; });
  if (is_regular && plain.size(image.dimension()) > 0)
    check_image(relative_to_boundary(image), relative_to_boundary(plain), random);
}

TEST_CASE("slabs join up") {
  // Few voxels are set, so that the plain complex stays small; they lie across the cuts.
  using Case = std::pair<Shape, int>;
  const Case chosen =
      GENERATE(Case{{50, 180, 180}, 0}, Case{{50, 180, 180}, 2}, Case{{50, 180, 180}, 3},
               Case{{1600, 1000}, 1}, Case{{1600, 1000}, 2}, Case{{1'600'000}, 2},
               Case{{1'600'000}, 1}, Case{{48, 32, 32, 32}, 2});
  const Shape& shape = chosen.first;
  const int seed = chosen.second;
  CAPTURE(shape, seed);
  Random random(seed);
  const std::uint64_t reach = shape.size() == 4 ? 1 : shape.size() == 3 ? 3 : 2;
  families::Volume volume{shape, std::vector<std::uint8_t>(voxel_count(shape))};
  Shape window(shape.size(), 2 * reach);
  window[0] = shape[0];
  const ImageTopology topology{
      seed % 2 == 0 ? Connectivity::full : Connectivity::face,
      seed < 2 ? std::vector<std::size_t>() : std::vector<std::size_t>{0, shape.size() - 1}};
  const detail::SlabPlan plan = detail::Access::cells(ImageComplex(volume.image(), topology)).slabs;
  REQUIRE(plan.count() >= 3);

  families::drawn(window, [&](Shape index) {
    if (shape.size() == 1 && (index[0] + 20) % plan[0].top > 40 && index[0] + 20 < shape[0])
      return false;
    std::uint64_t place = index[0];
    for (std::size_t a = 1; a < shape.size(); ++a)
      place = place * shape[a] + (index[a] + shape[a] - reach) % shape[a];
    volume.samples[place] = random.percent(seed % 2 == 0 ? 35 : 75);
    return false;
  });
  const ImageComplex image(volume.image(), topology);
  const ChainComplex<> plain = plain_complex(volume, topology);
  check_image(image, plain, random);
  CHECK(spelled(stream_groups(stream_of(volume), topology)) == groups_of(plain));
  if (plain.size(image.dimension()) > 0)
    check_image(relative_to_boundary(image), relative_to_boundary(plain), random);
}

TEST_CASE("threads and instructions change nothing") {
  const families::Volume volume = families::noise({70, 127, 129}, 85, 1);
  const ImageTopology topology{Connectivity::face, {0}};
  const auto fingerprint = [&](Execution execution, Instructions instructions) {
    execution.instructions = instructions;
    const BinaryImage voxels(
        ImageView(volume.samples.data(), volume.shape), [](std::uint8_t x) { return x > 0; },
        execution);
    const auto result = homology(ImageComplex(voxels, topology), {.execution = execution});
    return std::tuple(result.groups(), result.cycle(1, 1000), result.cycle(2, 1000),
                      result.cocycle(2, 500));
  };
  const auto plain = fingerprint({}, Instructions::plain);
  CHECK((fingerprint({}, Instructions::baseline) == plain));
  CHECK((fingerprint(with_threads(), Instructions::best) == plain));
  CHECK(stream_groups(stream_of(volume), topology, Integers(), {.execution = with_threads()}) ==
        std::get<0>(plain));

  Execution cancelling = with_threads();
  cancelling.on_progress = [](const Progress& progress) { return progress.done == 0; };
  CHECK_THROWS_AS(homology(ImageComplex(volume.image()), {.execution = cancelling}), Cancelled);
}
