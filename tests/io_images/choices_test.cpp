// What the command makes of channels, time, values and the files in a folder.

#include <numeric>

#include <lambda_at/io/detail/image/image_axes.hpp>
#include <lambda_at/io/raw.hpp>

#include "scanner_files.hpp"
#include "support/catch.hpp"

using namespace lambda_at;

namespace {

/// Two rows of five pixels, with one piece and with three.
const std::string one_piece = octets({1, 1, 1, 0, 0});
const std::string three_pieces = octets({1, 0, 1, 0, 1});

std::string woven(const std::vector<std::string>& channels) {
  std::string samples;
  for (std::size_t i = 0; i < channels[0].size(); ++i) {
    for (const std::string& channel : channels) samples += channel[i];
  }
  return samples;
}

std::string dot_of(int value) { return "P2 1 1 9 " + std::to_string(value); }

}  // namespace

TEST_CASE("a section has the samples at one index, for short runs and for long ones") {
  const Shape shape = GENERATE(Shape{4, 3, 2}, Shape{2, 3, 6000});
  std::vector<std::uint16_t> samples(voxel_count(shape));
  std::iota(samples.begin(), samples.end(), 0);
  for (std::size_t axis = 0, stride = samples.size(); axis < 3; ++axis) {
    stride /= shape[axis];
    ImageFile image = read_raw(file_of(bytes_of(samples)), {shape, {.size = 2}});
    detail::take_section(image, axis, 1);
    Values expected;
    for (const std::uint16_t i : samples) {
      if (i / stride % shape[axis] == 1) expected.push_back(i);
    }
    CHECK((values_of(image) == expected));
  }
}

TEST_CASE("command: channels are refused without a choice, in every format that names them") {
  const std::string apart = one_piece + three_pieces;
  const std::string together = woven({one_piece, three_pieces});
  const auto pages = [](const std::string& description) {
    return tiff_file({{.width = 5, .height = 1, .data = one_piece, .description = description},
                      {5, 1, three_pieces}});
  };
  const std::string vector_intent = NiftiFile{{5, 1, 1, 2}, apart}.bytes().replace(68, 2, "\xef\3");
  const Workspace folder;
  for (const std::string& bytes :
       {NiftiFile{{5, 1, 1, 1, 2}, apart}.bytes(), vector_intent,
        "NRRD0004\ntype: int8\ndimension: 2\nsizes: 2 5\nkinds: list domain\nencoding: raw\n\n" +
            together,
        "NDims = 1\nDimSize = 5\nElementType = MET_CHAR\nElementNumberOfChannels = "
        "2\nElementDataFile = LOCAL\n" +
            together,
        "# vtk DataFile Version 3.0\n\nBINARY\nDATASET STRUCTURED_POINTS\nDIMENSIONS 5 1 "
        "1\nPOINT_DATA 5\nSCALARS a char 2\n" +
            together,
        vti_file("WholeExtent='0 4 0 0 0 0'",
                 "<Piece Extent='0 4 0 0 0 0'><PointData><DataArray type='Int8' "
                 "NumberOfComponents='2' format='appended' offset='0'/></PointData></Piece>",
                 together),
        pages("ImageJ=1.53\nimages=2\nchannels=2\n"),
        pages(R"({"shape": [2, 1, 5], "axes": "CYX"})"),
        pages(R"(<OME><Pixels DimensionOrder="XYZTC" SizeC="2" SizeT="1" SizeZ="1">)"),
        tiff_file({{.width = 5, .height = 1, .data = together, .channels = 2}})}) {
    CAPTURE(bytes);
    folder.write("image", bytes);
    CHECK_THAT(betti_numbers(folder, "image"), mentions("2 channels") && mentions("--channel"));
    CHECK(betti_numbers(folder, "image --channel 0").starts_with("1 0"));
    CHECK(betti_numbers(folder, "image --channel 1").starts_with("3 0"));
    CHECK(folder.run("image --channel 2").status == 2);
  }
}

TEST_CASE("command: a channel of a colour picture, or of a folder of them") {
  const Workspace folder;
  const std::string colours = woven({one_piece, three_pieces, one_piece});
  folder.write("a.png", PngFile{5, {colours}, 8, 2}.bytes());
  folder.write("a.bmp", BmpFile{5, 1, 24, "", colours + '\0'}.bytes());
  folder.write("stack/1.ppm", "P6 5 1 9\n" + colours);
  folder.write("stack/2.ppm", "P6 5 1 9\n" + colours);
  for (const std::string name : {"a.png", "a.bmp", "stack"}) {
    CHECK(betti_numbers(folder, name).starts_with("2 0"));
    CHECK(betti_numbers(folder, name + " --channel 1").starts_with("3 0"));
  }
}

TEST_CASE("command: an array does not name its axes, so a short one at an end gets a remark") {
  const Workspace folder;
  const auto rows = [](const std::string& row) { return row + row + row; };
  folder.write("last.npy", npy_file("|u1", "3, 5, 2", rows(woven({one_piece, three_pieces}))));
  folder.write("first.npy", npy_file("|u1", "2, 3, 5", rows(one_piece) + rows(three_pieces)));
  for (const std::string name : {"last.npy", "first.npy"}) {
    CHECK(betti_numbers(folder, name) == "2 0 0 0");
    CHECK_THAT(folder.run(name).err, mentions("--channel"));
    CHECK(betti_numbers(folder, name + " --channel 1") == "3 0 0");
  }
  CHECK(betti_numbers(folder, "first.npy --frame 0") == "1 0 0");
  folder.write("cube.npy", npy_file("|u1", "2, 2, 2", "abcdefgh"));
  CHECK_THAT(folder.run("cube.npy").err, !mentions("--channel"));
  CHECK(folder.run("cube.npy --channel 1").status == 2);
  CHECK(folder.run("cube.npy --dataset a").status == 2);
}

TEST_CASE("command: time stays an axis, with a remark, and a frame can be chosen with a channel") {
  const Workspace folder;
  folder.write("a.nii", NiftiFile{{5, 1, 1, 2}, one_piece + three_pieces}.bytes());
  folder.write("a.mgh", mgh_file({5, 1, 1, 2}, one_piece + three_pieces));
  folder.write("a.nrrd", "NRRD0004\ntype: int8\ndimension: 3\nsizes: 5 1 2\nencoding: raw\n\n" +
                             one_piece + three_pieces);
  CHECK(betti_numbers(folder, "a.nrrd --frame 1") == "3 0 0");
  folder.write("volumes/1.nii", NiftiFile{{2, 2, 2}, "abcdefgh"}.bytes());
  folder.write("volumes/2.nii", NiftiFile{{2, 2, 2}, std::string(8, '\0')}.bytes());
  CHECK_THAT(folder.run("volumes").err, mentions("--frame"));
  CHECK(betti_numbers(folder, "volumes --frame 1") == "0 0 0 0");
  for (const std::string name : {"a.nii", "a.mgh"}) {
    CHECK(betti_numbers(folder, name) == "2 0 0 0 0");
    CHECK_THAT(folder.run(name).err, mentions("--frame"));
    CHECK(betti_numbers(folder, name + " --frame 1") == "3 0 0 0");
    CHECK_THAT(betti_numbers(folder, name + " --channel 1"), mentions("--frame"));
  }
  std::vector<TiffPageFile> pages;
  for (char value = 1; value <= 12; ++value) pages.push_back({1, 1, {value}});
  pages[0].description = "ImageJ=1.53\nimages=12\nchannels=2\nslices=2\nframes=3\n";
  folder.write("a.tif", tiff_file(pages));
  CHECK_THAT(folder.run("a.tif --frame 1 --channel 1").err, mentions("from 6 to 8"));
}

TEST_CASE("command: an empty or full foreground gets the range of the values") {
  const Workspace folder;
  folder.write("a.npy", npy_file("<f4", "3,", bytes_of<float>({7.5, NAN, -2})));
  folder.write("a.nii", NiftiFile{.shape = {2}, .data = "\1\3", .scaling = {-10, 0}}.bytes());
  CHECK_THAT(folder.run("a.npy --threshold 8").err,
             mentions("empty; the values run from -2 to 7.5"));
  CHECK_THAT(folder.run("a.npy --label 1,2 --generators").err, mentions("empty"));
  CHECK_THAT(folder.run("a.nii").err, mentions("whole image; the values run from -30 to -10"));
  CHECK_THAT(folder.run("a.npy --threshold 0").err, !mentions("foreground"));
}

TEST_CASE("command: one grey sample anywhere is enough for the hint") {
  const Workspace folder;
  std::string samples(3000000, '\0');
  samples[0] = 1;
  samples[2345678] = 2;
  folder.write("a.npy", npy_file("|u1", "1500, 2000", samples));
  CHECK_THAT(folder.run("a.npy").err, mentions("grey values"));
}

TEST_CASE("command: a label just between two scaled values is found") {
  const Workspace folder;
  folder.write(
      "a.nii",
      NiftiFile{.shape = {5}, .data = octets({127, 0, 128, 255, 126}), .scaling = {2. / 255, 0}}
          .bytes());
  CHECK(betti_numbers(folder, "a.nii --label 1") == "2 0");
}

TEST_CASE("command: a palette whose first colour is not black needs a choice") {
  const Workspace folder;
  folder.write("a.png",
               PngFile{5, {three_pieces}, 8, 3, false, octets({255, 255, 255, 0, 0, 0})}.bytes());
  folder.write(
      "a.bmp",
      BmpFile{5, 1, 8, octets({255, 255, 255, 0, 0, 0, 0, 0}), three_pieces + "pad"}.bytes());
  TiffPageFile page{5, 1, "\xa8", 1, 1, 3};
  page.palette = {0xFFFF, 0, 0xFFFF, 0, 0xFFFF, 0};
  folder.write("a.tif", tiff_file({page}));
  for (const std::string name : {"a.png", "a.bmp", "a.tif"}) {
    CHECK_THAT(betti_numbers(folder, name), mentions("--label 0 with --invert"));
    CHECK(betti_numbers(folder, name + " --label 0 --invert") == "3 0 0");
    CHECK(betti_numbers(folder, name + " --threshold 1") == "2 0 0");
  }
}

TEST_CASE("command: slices come in the order of their signed and decimal numbers") {
  using Names = std::vector<std::string>;
  for (const Names& names :
       {Names{"z-1.5", "z-0.5", "z0.5", "z1.5"}, Names{"-10", "-5", "+0", "+5"},
        Names{"z0.25", "z0.5", "z0.75", "z1"}, Names{"z0,05", "z0,1", "z0,15", "z0,2"},
        Names{"s--2", "s--1", "s-0", "s-1"}, Names{"s-8", "s-9", "s-10", "s-11"},
        Names{"s1.8", "s1.9", "s1.10", "s1.11"}, Names{"5e-05", "0.0001", "0.00015", "0.0002"}}) {
    CAPTURE(names);
    const Workspace folder;
    for (std::size_t i = 0; i < 4; ++i) folder.write(names[i] + ".pgm", dot_of(i % 2 == 0 ? 1 : 0));
    CHECK(betti_numbers(folder, ".") == "2 0 0 0");
    CHECK_THAT(folder.run(".").err, mentions("from " + names[0] + ".pgm to " + names[3] + ".pgm") &&
                                        !mentions("evenly"));
  }
}

TEST_CASE("command: strays are left out of a folder by name, and a second series needs a choice") {
  const Workspace folder;
  for (const int i : {1, 2, 3})
    folder.write("s" + std::to_string(i) + ".pgm", i == 2 ? "P2 2 1 9 0 0" : "P2 2 1 9 1 1");
  folder.write("s2 (copy).pgm", "P2 2 1 9 1 1");
  folder.write("thumb1.pgm", dot_of(1));
  folder.write("thumb2.pgm", dot_of(1));
  CHECK(betti_numbers(folder, ".") == "2 0 0 0");
  CHECK_THAT(folder.run(".").err, mentions("left out") && mentions("(copy)") && mentions("thumb2"));
  for (const char* name : {"mask1.pgm", "mask2.pgm"}) folder.write(name, "P2 2 1 9 1 0");
  CHECK_THAT(betti_numbers(folder, "."), mentions("--dataset") && mentions("\"mask#\" (2 files)"));
  CHECK(betti_numbers(folder, ". --dataset 'mask#'") == "1 0 0 0");
}

TEST_CASE("command: the names of slices may number channels too") {
  const Workspace folder;
  for (const int z : {0, 1, 2}) {
    folder.write("z" + std::to_string(z) + "_ch0.pgm", dot_of(1));
    folder.write("z" + std::to_string(z) + "_ch1.pgm", dot_of(z == 1 ? 0 : 1));
  }
  CHECK_THAT(betti_numbers(folder, "."), mentions("--channel"));
  CHECK(betti_numbers(folder, ". --channel 1") == "2 0 0 0");
}
