#include <numeric>

#include <lambda_at/lambda_at.hpp>

#include "plain_image.hpp"
#include "support/catch.hpp"
#include "support/families.hpp"
#include "support/groups.hpp"
#include "support/proofs.hpp"

using namespace lambda_at;

namespace {

std::string groups_of(const families::Volume& volume, const ImageTopology& topology = {}) {
  return ::groups_of(ImageComplex(volume.image(), topology));
}

families::Volume filled(const Shape& shape, bool value = true) {
  return families::drawn(shape, [value](const Shape&) { return value; });
}

}  // namespace

TEST_CASE("awkward images") {
  const ImageTopology face{Connectivity::face};
  CHECK(groups_of(filled({40, 50, 60})) == "Z");
  CHECK(groups_of(filled({40, 50, 60}, false)) == "0");
  CHECK(groups_of(filled({3, 0, 1'000'000'000'000})) == "0");
  CHECK(groups_of(filled({5, 1, 2}), {Connectivity::full, {0, 1, 2}}) == "Z, Z^3, Z^3, Z");
  CHECK(groups_of(families::checkerboard(20)) == "Z, 0, Z^2916");
  CHECK(groups_of(families::checkerboard(20), face) == "Z^4000");
  CHECK(groups_of(families::snake(41)) == "Z");
  CHECK(groups_of(families::snake(41), face) == "Z");
  CHECK(groups_of(families::shells(40)) == "Z^10, 0, Z^10");
  for (const std::size_t axis : {0U, 1U, 2U}) CHECK(groups_of(families::comb(40, axis)) == "Z");
  for (const Shape& shape : {Shape{1, 1, 30'000}, Shape{30'000, 1, 1}}) {
    CHECK(groups_of(families::drawn(shape, [](auto& x) { return (x[0] + x[2]) % 3 != 0; })) ==
          "Z^10000");
  }
}

TEST_CASE("axes of extent 1 cost nothing") {
  const Shape thin(16, 1);
  const auto dot = homology(filled(thin).image());
  CHECK(dot.groups().size() == 17);
  CHECK(spelled(dot.groups()) == "Z");
  CHECK(dot.complex().size(1) == 16 << 15);
  CHECK(dot.cocycle(0, 0).size() == 1 << 16);

  Shape shape = thin;
  shape[2] = shape[9] = 3;
  const auto ring = families::drawn(shape, [](auto& x) { return x[2] != 1 || x[9] != 1; });
  const auto result = homology(ImageComplex(ring.image(), {Connectivity::full, {15}}));
  CHECK(spelled(result.groups()) == "Z, Z^2, Z");
  CHECK(result.coordinates(result.cycle(2, 0)) == result.generator(2, 0));
  CHECK(stream_groups(stream_of(ring), {Connectivity::full, {15}}) == result.groups());

  ImageTopology torus{Connectivity::full, std::vector<std::size_t>(16)};
  std::iota(torus.periodic_axes.begin(), torus.periodic_axes.end(), 0);
  CHECK_THROWS_AS(groups_of(filled(thin), torus), LimitError);
}

TEST_CASE("a path through the whole volume is followed without recursion") {
  const auto model =
      lambda_at_model(ImageComplex(families::snake(41).image(), {Connectivity::face}));
  const Chain<> ends = model.source().chain(0, {{{0, 0, 0}, 1}, {{80, 80, 80}, -1}});
  CHECK(model.phi(ends).size() == model.source().size(1));
}

TEST_CASE("long sums along a rough step are right") {
  // Teeth on one layer of a wall make f grow along it, and a lid makes a cavity that needs it.
  const auto volume = families::drawn({6, 130, 9}, [](auto& x) {
    const bool in_box =
        x[2] >= 4 && (x[0] == 0 || x[0] == 5 || x[1] == 0 || x[1] == 129 || x[2] == 4 || x[2] == 8);
    return in_box || (x[0] == 2 && x[1] % 3 == 0 && x[2] < 4);
  });
  const auto result = homology(ImageComplex(volume.image()));
  CHECK(spelled(result.groups()) == "Z, 0, Z");
  check_basis(result);
}

TEST_CASE("a view may have any strides") {
  const std::vector<double> samples{1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0};
  const BinaryImage image(ImageView(&samples[10], {2, 3}, {-2, -4}),
                          [](double x) { return x >= 4; });
  CHECK(image.foreground_count() == 3);
  CHECK(image.at({0, 1}));
  CHECK(!image.at({1, 1}));
  CHECK(BinaryImage(ImageView(samples.data(), {3, 100}, {1, 0})).foreground_count() == 200);
  CHECK_THROWS_AS(image.at({2, 0}), InputError);
  CHECK_THROWS_WITH(BinaryImage(ImageView(samples.data(), {})), mentions("at least one axis"));
  CHECK_THROWS_WITH(ImageComplex(image, {Connectivity::full, {2}}),
                    mentions("axis 2 cannot be periodic"));
  CHECK_THROWS_AS(ImageComplex(filled(Shape(17, 1)).image()), LimitError);
}

TEST_CASE("a subimage is checked, and its inclusion induces a map") {
  const auto ring = families::drawn({3, 5}, [](auto& x) { return x[0] != 1 || x[1] % 2 == 0; });
  const auto plugged = families::drawn({3, 5}, [](auto& x) { return x[0] != 1 || x[1] != 3; });
  const ImageComplex part(ring.image());
  const ImageComplex whole(plugged.image());
  const InducedMap<> induced(inclusion(part, whole), homology(part), homology(whole), 1);
  CHECK(induced.kernel().group == Group<>(1));
  CHECK(induced.cokernel().group.is_trivial());
  CHECK_THROWS_WITH(relative(part, plugged.image()), mentions("voxel [1, 1]"));
  CHECK_THROWS_WITH(relative(part, filled({5, 3}).image()), mentions("5 x 3"));
  CHECK_THROWS_WITH(chains(part).chain(2, {{{3, 3}, 1}}), mentions("[3, 3] is not a cell"));
}

TEST_CASE("cell numbers hold past 2^32") {
  const detail::Grid grid({5000, 6000, 7000}, {2, 1, 0}, {});
  const CellName corner{9999, 12000, 13999};
  const Cell cell = grid.number(grid.find(corner).value());
  CHECK(cell >> 40 != 0);
  CHECK(grid.name(cell) == corner);
  std::vector<CellName> faces;
  grid.for_each_face(cell, [&](Cell face, int) { faces.push_back(grid.name(face)); });
  CHECK(faces.back() == CellName{9998, 12000, 13999});
  CHECK(detail::SlabPlan(grid).owner(5000, true) == detail::SlabPlan(grid).count() - 1);
  CHECK_THROWS_AS(detail::Grid({1 << 20, 1 << 20, 1 << 20}, {2, 1, 0}, {}), LimitError);
}
