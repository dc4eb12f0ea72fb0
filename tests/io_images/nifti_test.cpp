#include <cmath>

#include <lambda_at/io/nifti.hpp>

#include "image_files.hpp"
#include "support/catch.hpp"
#include "support/workspace.hpp"

using namespace lambda_at;

TEST_CASE("NIfTI: both versions and byte orders") {
  const int version = GENERATE(1, 2);
  const std::endian order = GENERATE(std::endian::little, std::endian::big);
  NiftiFile file{
      {3, 1, 1, 2, 1}, bytes_of<std::int16_t>({-300, 0, 1, 2, 3, 4}, order), 4, version, order};
  const auto read = [&] { return read_nifti(file_of(file.bytes())); };

  SECTION("only the last axes of extent 1 go, and never the first three") {
    CHECK(read().shape == Shape{3, 1, 1, 2});
    CHECK(read().layout == Layout::column_major);
    file.shape = {6, 1, 1, 1};
    CHECK(read().shape == Shape{6, 1, 1});
  }
  SECTION("scaling applies unless the slope is 0 or NaN; extensions are skipped") {
    file.extension_size = 32;
    file.scaling = {-0.5, 10};
    CHECK(values_of(read()) == Values{160, 10, 9.5, 9, 8.5, 8});
    file.scaling = {GENERATE(0.0, NAN), 10};
    CHECK(values_of(read()) == Values{-300, 0, 1, 2, 3, 4});
  }
  SECTION("the sform goes before the qform, and that before the voxel size") {
    file.pixdim = {-1, 2, 3, 4};
    CHECK(read().placement.steps == std::vector<Point>{{2, 0, 0}, {0, 3, 0}, {0, 0, 4}, {}});
    file.qform = {0.5, 0.5, 0.5, 7, 8, 9};  // It takes x to y, y to z, and z to x.
    CHECK(read().placement.steps == std::vector<Point>{{0, 2, 0}, {0, 0, 3}, {-4, 0, 0}, {}});
    CHECK(read().placement.origin == Point{7, 8, 9});
    file.sform = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    CHECK(read().placement.steps == std::vector<Point>{{1, 5, 9}, {2, 6, 10}, {3, 7, 11}, {}});
    CHECK(read().placement.origin == Point{4, 8, 12});
  }
  SECTION("RGB is grey and not scaled") {
    file = {{2}, octets({255, 0, 0, 7, 7, 7}), 128, version, order};
    file.scaling = {2, 0};
    CHECK(values_of(read()) == Values{76, 7});
  }
  SECTION("refusals") {
    file.datatype = 32;
    CHECK_THROWS_WITH(read(), mentions("scan: datatype") && mentions("32"));
    file.shape = {3, -2};
    CHECK_THROWS_WITH(read(), mentions("scan: dim[2]"));
  }
}

TEST_CASE("NIfTI: a header finds its samples beside it") {
  const Workspace folder;
  const auto header =
      folder.write("a.hdr", NiftiFile{.shape = {2}, .data = "", .is_pair = true}.bytes());
  CHECK_THROWS_WITH(read_nifti(Input::open(header)), mentions("a.hdr") && mentions("a.img"));
  folder.write("a.img.gz", gzipped(octets({5, 6})));
  CHECK(values_of(read_nifti(Input::open(header))) == Values{5, 6});
  folder.write("a.img", octets({0x1f, 0x8b, 8}));
  CHECK(values_of(read_nifti(Input::open(header))) == Values{0x1f, 0x8b});
}
