#include <numeric>

#include <lambda_at/io/tiff.hpp>

#include "scanner_files.hpp"
#include "support/catch.hpp"

using namespace lambda_at;

namespace {

ImageFile tiff_of(const std::vector<TiffPageFile>& pages, const char* mode = "w") {
  return read_tiff(pipe_of(tiff_file(pages, mode)));
}

}  // namespace

TEST_CASE("TIFF: a stack in strips or tiles, however it is stored") {
  const int compression =
      GENERATE(COMPRESSION_NONE, COMPRESSION_LZW, COMPRESSION_PACKBITS, COMPRESSION_ADOBE_DEFLATE);
  const char* const mode = GENERATE(as<const char*>(), "wl", "wb", "w8");
  const bool tiled = GENERATE(false, true);
  constexpr std::ptrdiff_t page_size = 19 * 35;
  std::vector<std::uint16_t> samples(3 * page_size);
  std::iota(samples.begin(), samples.end(), 0);
  std::vector<TiffPageFile> pages;
  for (auto page = samples.begin(); page != samples.end(); page += page_size) {
    pages.push_back({35, 19, bytes_of<std::uint16_t>({page, page + page_size}, std::endian::native),
                     16, compression});
    pages.back().tiled = tiled;
    pages.push_back({.width = 1, .height = 1, .data = "x", .thumbnail = true});
  }
  const ImageFile image = tiff_of(pages, mode);
  CHECK(image.shape == Shape{3, 19, 35});
  CHECK(values_of(image) == Values(samples.begin(), samples.end()));
}

TEST_CASE("TIFF: every kind of pixel") {
  const auto read = [](const TiffPageFile& page) { return values_of(tiff_of({page}, "wb")); };
  const auto typed = [&](auto sample, int format) {
    return read({1, 1, bytes_of(std::vector{sample}, std::endian::native), 8 * sizeof sample, 1, 1,
                 format})
        .at(0);
  };
  CHECK(typed(std::int8_t{-3}, SAMPLEFORMAT_INT) == -3);
  CHECK(typed(std::uint32_t{4000000000}, SAMPLEFORMAT_UINT) == 4000000000);
  CHECK(typed(std::int64_t{INT64_MIN + 1}, SAMPLEFORMAT_INT) == INT64_MIN + 1);
  CHECK(typed(std::uint16_t{0xC100}, SAMPLEFORMAT_IEEEFP) == -2.5);
  CHECK(typed(0.1F, SAMPLEFORMAT_IEEEFP) == 0.1F);
  CHECK(typed(0.1, SAMPLEFORMAT_IEEEFP) == 0.1);
  CHECK(read({3, 2, "\xa0\x40", 1, COMPRESSION_CCITTFAX3, PHOTOMETRIC_MINISWHITE}) ==
        Values{1, 0, 1, 0, 1, 0});
  CHECK(read({3, 1, "\x12\x3a\xbc\xff\xf0", 12}) == Values{0x123, 0xabc, 0xfff});

  TiffPageFile colour{2, 1, octets({255, 0, 0, 9, 0, 9}), 8, 1, PHOTOMETRIC_RGB, 1, 3};
  CHECK(read(colour) == Values{76, 4});
  colour.planar = true;
  CHECK(read(colour) == Values{76, 6});

  TiffPageFile indexed{2, 1, "\x80", 1, 1, PHOTOMETRIC_PALETTE};
  indexed.palette = {0xFFFF, 0, 0xFFFF, 0xFFFF, 0xFFFF, 0};
  CHECK(read(indexed) == Values{150, 255});
  CHECK(values_of(read_tiff(pipe_of(tiff_file({indexed})), {}, Palette::indices)) == Values{1, 0});
  indexed.description = "ImageJ=1.53\n";
  CHECK(read(indexed) == Values{1, 0});

  TiffPageFile calibrated{1, 1, bytes_of<std::uint16_t>({32765}, std::endian::native), 16};
  calibrated.description = "ImageJ=1.53\ncf=0\nc0=-32768.0\nc1=1.0\n";
  CHECK(read(calibrated) == Values{-3});

  CHECK_THROWS_WITH(read({1, 1, "cmyk", 8, 1, PHOTOMETRIC_SEPARATED, 1, 4}),
                    mentions("photometric"));
  CHECK_THROWS_WITH(read({1, 1, "abc", 24}), mentions("24 bits"));
}

TEST_CASE("TIFF: the description may split the pages into axes") {
  const auto shape_with = [](const std::string& description) {
    std::vector<TiffPageFile> pages(6, {4, 1, "abcd"});
    pages[0].description = description;
    return tiff_of(pages).shape;
  };
  CHECK(shape_with("ImageJ=1.53\nimages=6\nslices=3\nframes=2\n") == Shape{2, 3, 1, 4});
  CHECK(shape_with("{\"shape\": [3, 2, 1, 4]}") == Shape{3, 2, 1, 4});
  CHECK(shape_with(R"({"axes": "TZYX", "shape": [3, 2, 1, 4]})") == Shape{3, 2, 1, 4});
  CHECK(shape_with(R"(<OME><Pixels DimensionOrder="XYCZT" SizeC="1" SizeT="2" SizeZ="3">)") ==
        Shape{2, 3, 1, 4});
  CHECK(shape_with("ImageJ=1.53\nimages=6\n") == Shape{6, 1, 4});
  CHECK(shape_with("{\"shape\": [5, 2, 1, 4]}") == Shape{6, 1, 4});
}

TEST_CASE("TIFF: ImageJ's pages without directories") {
  const std::string data = bytes_of<std::uint16_t>({1, 2, 3, 4, 5, 600}, std::endian::big);
  const auto read = [&](std::size_t size) {
    return read_tiff(file_of(imagej_file(1, 2, "ImageJ=1.53\nimages=3\n", data.substr(0, size))));
  };
  CHECK(read(12).shape == Shape{3, 2, 1});
  CHECK(values_of(read(12)) == Values{1, 2, 3, 4, 5, 600});
  CHECK(read(4).shape == Shape{2, 1});
  CHECK_THAT(read(4).remarks.at(0), mentions("3 pages, but it has 1"));
  CHECK(read_tiff(file_of(imagej_file(1, 2, "{\"shape\": [3, 2, 1]}", data))).shape ==
        Shape{3, 2, 1});
  CHECK_THROWS_WITH(values_of(read(11)), mentions("cut off"));
}

TEST_CASE("TIFF: pages must be alike") {
  CHECK_THROWS_WITH(
      tiff_of({{2, 1, "ab"}, {1, 2, "ab"}}),
      mentions("scan") && mentions("page 2 has the shape 2 x 1") && mentions("1 x 2"));
  CHECK_THROWS_WITH(tiff_of({{1, 1, "a"}, {1, 1, "ab", 16}}), mentions("another kind of pixel"));
}

TEST_CASE("TIFF: a page with a depth, in strips or in deep tiles") {
  std::map<std::uint16_t, std::vector<std::uint32_t>> fields{{TIFFTAG_IMAGEWIDTH, {2}},
                                                             {TIFFTAG_IMAGELENGTH, {1}},
                                                             {TIFFTAG_BITSPERSAMPLE, {8}},
                                                             {TIFFTAG_PHOTOMETRIC, {1}},
                                                             {TIFFTAG_IMAGEDEPTH, {3}}};
  std::string data;
  SECTION("strips") {
    fields.insert({{TIFFTAG_COMPRESSION, {COMPRESSION_PACKBITS}},
                   {TIFFTAG_STRIPOFFSETS, {14, 11, 8}},
                   {TIFFTAG_STRIPBYTECOUNTS, {3, 3, 3}}});
    data = octets({1, 5, 6, 1, 3, 4, 1, 1, 2});
  }
  SECTION("tiles") {
    fields.insert({{TIFFTAG_TILEWIDTH, {16}},
                   {TIFFTAG_TILELENGTH, {16}},
                   {TIFFTAG_TILEDEPTH, {2}},
                   {TIFFTAG_TILEOFFSETS, {8, 520}},
                   {TIFFTAG_TILEBYTECOUNTS, {512, 512}}});
    data = std::string(1024, 'x')
               .replace(0, 2, "\1\2")
               .replace(256, 2, "\3\4")
               .replace(512, 2, "\5\6");
  }
  const ImageFile image = read_tiff(file_of(tiff_with(fields, data)));
  CHECK(image.shape == Shape{3, 1, 2});
  CHECK(values_of(image) == Values{1, 2, 3, 4, 5, 6});
}

TEST_CASE("TIFF: a block that is left out is blank, but one that is not listed is an error") {
  const auto read = [](const std::vector<std::uint32_t>& offsets,
                       const std::vector<std::uint32_t>& sizes) {
    return values_of(read_tiff(file_of(tiff_with({{TIFFTAG_IMAGEWIDTH, {2}},
                                                  {TIFFTAG_IMAGELENGTH, {3}},
                                                  {TIFFTAG_BITSPERSAMPLE, {8}},
                                                  {TIFFTAG_ROWSPERSTRIP, {1}},
                                                  {TIFFTAG_STRIPOFFSETS, offsets},
                                                  {TIFFTAG_STRIPBYTECOUNTS, sizes}},
                                                 "\1\2\3\4"))));
  };
  CHECK(read({8, 0, 10}, {2, 0, 2}) == Values{1, 2, 0, 0, 3, 4});
  CHECK_THROWS_WITH(read({8, 10}, {2, 2}), mentions("offsets of 3 strips"));
}

TEST_CASE("TIFF: planes that tifffile made of slices are slices") {
  TiffPageFile page{2, 1, octets({255, 0, 0, 9, 0, 9}), 8, 1, PHOTOMETRIC_RGB, 1, 3, true};
  page.description = R"({"shape": [3, 1, 2]})";
  CHECK(tiff_of({page}).shape == Shape{3, 1, 2});
  CHECK(values_of(tiff_of({page})) == Values{255, 0, 0, 9, 0, 9});
  page.description = R"({"shape": [3, 1, 2], "axes": "SYX"})";
  CHECK(values_of(tiff_of({page})) == Values{76, 6});
}

TEST_CASE("OME-TIFF: planes in any order and in several files") {
  const Workspace folder;
  TiffPageFile page{1, 1, "\3"};
  page.description = R"(<!-- <Pixels SizeZ="9"> --><OME UUID="urn:a"><Image Name="x > y">
    <Pixels DimensionOrder="XYZCT" SizeC="1" SizeT="1" SizeZ="3">
    <TiffData FirstZ="2" IFD="0"><UUID FileName="renamed.tif">urn:a</UUID></TiffData>
    <TiffData PlaneCount="2"><UUID FileName='b&amp;c.tif'>urn:b</UUID></TiffData></Pixels></Image></OME>)";
  const auto first = folder.write("a.tif", tiff_file({page}));
  CHECK_THAT(read_tiff(first).remarks.at(0), mentions("3 pages, but it has 1"));
  folder.write("b&c.tif", tiff_file({{1, 1, "\1"}, {1, 1, "\2"}}));
  CHECK(values_of(read_tiff(first)) == Values{1, 2, 3});
  CHECK_THAT(folder.run(".").err, mentions("3 x 1 x 1 voxels"));
}

TEST_CASE("OME-TIFF: several images need a choice, and channels need all their pages") {
  const Workspace folder;
  const std::string pixels = R"(><Pixels DimensionOrder="XYCZT" SizeC="1"><TiffData IFD=)";
  std::vector<TiffPageFile> pages{{3, 1, "aaa"}, {5, 1, octets({1, 0, 1, 0, 1})}};
  pages[0].description =
      "<OME><Image Name='one'" + pixels + "'0'/><Image Name='two'" + pixels + "'1'/>";
  folder.write("a.tif", tiff_file(pages));
  CHECK_THAT(betti_numbers(folder, "a.tif"), mentions("--dataset") && mentions("two"));
  CHECK(betti_numbers(folder, "a.tif --dataset 0") == "1 0 0");
  CHECK(betti_numbers(folder, "a.tif --dataset two") == "3 0 0");
  pages = {{1, 1, "a"}, {1, 1, "b"}};
  pages[0].description = "ImageJ=1\nimages=4\nchannels=2\nslices=2\n";
  CHECK_THROWS_WITH(tiff_of(pages), mentions("channels cannot be told apart"));
}
