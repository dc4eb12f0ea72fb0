#include <array>
#include <numeric>

#include <lambda_at/io/hdf5.hpp>

#include "image_files.hpp"
#include "support/catch.hpp"

using namespace lambda_at;

namespace {

using detail::hdf5::Handle;

Handle new_file(const Workspace& folder, const std::string& name) {
  return Handle(H5Fcreate(folder.path(name).c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT));
}

/// A dataset of big-endian integers 0, 1, 2, ....
Handle add_counting(const Handle& file, const char* name, const std::vector<hsize_t>& shape,
                    hid_t storage = H5P_DEFAULT, bool is_written = true) {
  const Handle space(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr));
  Handle dataset(H5Dcreate2(*file, name, H5T_STD_I32BE, *space, H5P_DEFAULT, storage, H5P_DEFAULT));
  if (!is_written) return dataset;
  std::vector<int> numbers(voxel_count({shape.begin(), shape.end()}));
  std::iota(numbers.begin(), numbers.end(), 0);
  REQUIRE(H5Dwrite(*dataset, H5T_NATIVE_INT, H5S_ALL, H5S_ALL, H5P_DEFAULT, numbers.data()) >= 0);
  return dataset;
}

Handle in_chunks(const std::vector<hsize_t>& chunk) {
  Handle storage(H5Pcreate(H5P_DATASET_CREATE));
  H5Pset_chunk(*storage, static_cast<int>(chunk.size()), chunk.data());
  return storage;
}

void add_attribute(const Handle& dataset, const char* name, hid_t type, hsize_t count,
                   const void* data) {
  const Handle space(H5Screate_simple(1, &count, nullptr));
  H5Awrite(*Handle(H5Acreate2(*dataset, name, type, *space, H5P_DEFAULT, H5P_DEFAULT)), type, data);
}

}  // namespace

TEST_CASE("HDF5: slabs on any axis give the samples in order") {
  const Workspace folder;
  const std::vector<hsize_t> shape{2, 7, 400, 401};
  const auto chunk =
      GENERATE(std::vector<hsize_t>{1, 3, 99, 99}, std::vector<hsize_t>{2, 7, 50, 50});
  add_counting(new_file(folder, "a.h5"), "a", shape, *in_chunks(chunk));
  const ImageFile image = read_hdf5(Input::open(folder.path("a.h5")));
  REQUIRE(image.shape == Shape{2, 7, 400, 401});
  REQUIRE(image.type == SampleType::int32);
  std::vector<int> samples(voxel_count(image.shape));
  image.read(samples.data(), 5);
  image.read(&samples[5], samples.size() - 5);
  std::vector<int> expected(samples.size());
  std::iota(expected.begin(), expected.end(), 0);
  CHECK((samples == expected));
}

TEST_CASE("HDF5: the dataset is the one that is named, or the only one that can be an image") {
  const Workspace folder;
  {
    const Handle file = new_file(folder, "a.h5");
    add_counting(Handle(H5Gcreate2(*file, "g", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)), "image",
                 {2, 2});
    add_counting(file, "list", {3});
    add_counting(file, "other", {2});
  }
  const std::string bytes = folder.read("a.h5");
  CHECK(read_hdf5(pipe_of(bytes)).dataset == "/g/image");
  CHECK(values_of(read_hdf5(pipe_of(bytes), {}, "list")) == Values{0, 1, 2});
  CHECK_THROWS_WITH(read_hdf5(pipe_of(bytes), {}, "/g"), mentions("\"/g/image\" (2 x 2)"));
  CHECK(betti_numbers(folder, "- --dataset /list < a.h5") == "1 0");
  folder.write("cut.h5", bytes.substr(0, bytes.size() - 1));
  CHECK_THAT(folder.run("cut.h5").err, mentions("cut off") && !mentions("HDF5-DIAG"));
  folder.write("a.nc", bytes);
  CHECK_THAT(betti_numbers(folder, "a.nc"), mentions("NetCDF"));
}

TEST_CASE("HDF5: attributes name the axes and give their spacing") {
  const Workspace folder;
  {
    const Handle file = new_file(folder, "a.h5");
    const Handle dataset = add_counting(file, "a", {2, 3, 1, 2});
    const Handle text(H5Tcopy(H5T_C_S1));
    H5Tset_size(*text, H5T_VARIABLE);
    add_attribute(dataset, "DIMENSION_LABELS", *text, 4,
                  std::array{"channel", "z", "y", "x"}.data());
    add_attribute(dataset, "element_size_um", H5T_NATIVE_DOUBLE, 3, std::array{5., 3., 2.}.data());
  }
  const ImagePlacement placement = read_hdf5(Input::open(folder.path("a.h5"))).placement;
  CHECK(placement.steps == std::vector<Point>{{}, {0, 0, 5}, {0, 3, 0}, {2, 0, 0}});
  CHECK(placement.unit == "um");
  CHECK_THAT(betti_numbers(folder, "a.h5"), mentions("--channel"));
  CHECK_THAT(folder.run("a.h5 --channel 1 --below 0").err, mentions("from 6 to 11"));
}

TEST_CASE("HDF5: what is not stored counts towards the limit") {
  const Workspace folder;
  add_counting(new_file(folder, "a.h5"), "a", {1000000, 1000000}, *in_chunks({9, 9}), false);
  CHECK_THROWS_AS(read_hdf5(Input::open(folder.path("a.h5"))), LimitError);
}

TEST_CASE("HDF5: links, external storage and virtual datasets keep to the confinement") {
  const Workspace folder;
  add_counting(new_file(folder, "outside.h5"), "a", {1, 2});
  folder.write("outside.raw", bytes_of<std::int32_t>({0, 1}, std::endian::big));
  folder.write("upload/note", "");
  {
    const Handle file = new_file(folder, "upload/a.h5");
    H5Lcreate_external("../outside.h5", "/a", *file, "link", H5P_DEFAULT, H5P_DEFAULT);
    const Handle external(H5Pcreate(H5P_DATASET_CREATE));
    H5Pset_external(*external, "../outside.raw", 0, 8);
    add_counting(file, "external", {1, 2}, *external, false);
    const Handle mapped(H5Pcreate(H5P_DATASET_CREATE));
    const Handle space(H5Screate_simple(2, std::array<hsize_t, 2>{1, 2}.data(), nullptr));
    H5Pset_virtual(*mapped, *space, "../outside.h5", "/a", *space);
    add_counting(file, "virtual", {1, 2}, *mapped, false);
  }
  const std::string name = GENERATE("link", "external", "virtual");
  const auto read = [&](const ReadLimits& limits) {
    return values_of(read_hdf5(Input::open(folder.path("upload/a.h5")), limits, name));
  };
  CHECK(read({}) == Values{0, 1});
  CHECK_THROWS_AS(read({.confine = {folder.path("upload")}}), LimitError);
  std::filesystem::remove(folder.path(name == "external" ? "outside.raw" : "outside.h5"));
  CHECK_THROWS_WITH(read({}), mentions("no such file"));
}
