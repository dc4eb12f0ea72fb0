#include <numeric>

#include <lambda_at/io/bmp.hpp>
#include <lambda_at/io/netpbm.hpp>
#include <lambda_at/io/png.hpp>

#include "image_files.hpp"
#include "support/catch.hpp"

using namespace lambda_at;

TEST_CASE("Netpbm: values are the stored numbers") {
  const auto read = [](const std::string& bytes) { return values_of(read_netpbm(file_of(bytes))); };
  CHECK(read("P1 # one\n#two\n3#three\n2\n01\n1 1#four\n00\n") == Values{0, 1, 1, 1, 0, 0});
  CHECK(read("P4 9 2\n\x80\xff\x01\x7f") ==
        Values{1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0});
  CHECK(read("\xef\xbb\xbfP2\r\n2 1\r\n1000\r\n7 1000") == Values{7, 1000});
  CHECK(read("P5 2 1 256\n" + octets({1, 0, 0, 7}) + "\n") == Values{256, 7});
  CHECK(read("P3 2 1 255 0 255 0 0 0 1") == Values{150, 1});
  CHECK(read("P6 1 1 255\n" + octets({0, 0, 255})) == Values{29});

  SECTION("samples may look like blanks and comments") {
    CHECK(read("P5 3 1 255\n\n #") == Values{'\n', ' ', '#'});
    CHECK(read("P5 2 1 255\r\nA") == Values{'\n', 'A'});
    CHECK(read("P5 2 1 255\r\nAB") == Values{'A', 'B'});
  }
  SECTION("refusals") {
    CHECK_THROWS_WITH(read("P1 2 1\n0 2"), mentions("line 2") && mentions("from 0 to 1"));
    CHECK_THROWS_WITH(read("P2 1 1 65536 0"), mentions("65535"));
    CHECK_THROWS_WITH(read("P2 1 1 9 1 2"), mentions("found more"));
    CHECK_THROWS_WITH(read("P5 1 1 9 aP5 1 1 9 b"), mentions("1 bytes") && mentions("holds 11"));
  }
  SECTION("facets whose labels start like a signature are none") {
    Input facets = file_of("P1 P2 P3\n");
    CHECK_FALSE(is_netpbm(facets));
  }
}

TEST_CASE("BMP: every depth, with row 0 at the top") {
  const auto read = [](const BmpFile& file) { return values_of(read_bmp(file_of(file.bytes()))); };
  const std::string palette = octets({9, 9, 9, 0, 0, 0, 255, 0, 20, 20, 20, 0});
  const std::string rows = octets({0, 1, 0, 0, 2, 0, 0, 0});
  CHECK(read({2, 2, 8, palette, rows}) == Values{20, 9, 9, 76});
  CHECK(read({2, -2, 8, palette, rows, 0, 124}) == Values{9, 76, 20, 9});
  CHECK(read({3, 1, 4, palette, octets({0x21, 0x00, 0, 0})}) == Values{20, 76, 9});
  CHECK(read({2, 1, 1, octets({255, 255, 255, 0, 0, 0}), octets({0x80, 0, 0, 0}), 0, 12}) ==
        Values{0, 255});
  CHECK(read({1, 2, 24, "", octets({255, 0, 0, 0, 0, 255, 0, 0})}) == Values{150, 29});
  CHECK(read({1, 1, 32, "", octets({0, 0, 255, 99})}) == Values{76});
  CHECK(read({2, 1, 16, "", bytes_of<std::uint16_t>({0x7FFF, 0x7C00})}) == Values{255, 76});
  CHECK(read({2, 1, 16, bytes_of<std::uint32_t>({0xF800, 0x7E0, 0x1F}),
              bytes_of<std::uint16_t>({0xFFFF, 0x7E0}), 3}) == Values{255, 150});
  // A run of alternating colours, a jump, the end of a row, three pixels as they are, and the end.
  CHECK(read({4, 3, 4, palette, octets({3, 0x12, 0, 2, 0, 1, 0, 0, 0, 3, 0x22, 0x10, 0, 1}), 2}) ==
        Values{20, 20, 76, 9, 9, 9, 9, 9, 76, 20, 76, 9});
  CHECK_THROWS_WITH(read({1, 1, 8, palette, octets({3, 0, 0, 0})}), mentions("palette has 3"));
  CHECK_THROWS_WITH(read({1, 1, 24, "", "", 4}), mentions("compression 4"));
}

TEST_CASE("PNG: every colour type") {
  const auto read = [](const PngFile& file) { return values_of(read_png(pipe_of(file.bytes()))); };
  CHECK(read({3, {"\xa0"}, 1}) == Values{255, 0, 255});
  CHECK(read({2, {"\x1f"}, 4}) == Values{17, 255});
  CHECK(read({1, {octets({1, 2}), octets({255, 254})}, 16}) == Values{258, 65534});
  CHECK(read({2, {octets({7, 0, 8, 255})}, 8, PNG_COLOR_TYPE_GRAY_ALPHA}) == Values{7, 8});
  CHECK(read({2, {octets({255, 0, 0, 0, 0, 1})}, 8, PNG_COLOR_TYPE_RGB}) == Values{76, 1});
  CHECK(read({1, {octets({1, 2, 1, 2, 1, 2, 0, 0})}, 16, PNG_COLOR_TYPE_RGBA}) == Values{258});
  CHECK(read({2, {"\x40"}, 2, PNG_COLOR_TYPE_PALETTE, false, octets({9, 9, 9, 0, 255, 0})}) ==
        Values{150, 9});
}

TEST_CASE("PNG: interlacing changes nothing, whichever passes are empty") {
  const auto width = GENERATE(as<std::uint16_t>(), 1, 2, 3, 5, 9, 17);
  const auto height = GENERATE(as<std::size_t>(), 1, 2, 3, 5, 10);
  PngFile file{width, {}, 16, 0, true};
  Values values(width * height);
  std::iota(values.begin(), values.end(), 200);
  for (auto row = values.begin(); row != values.end(); row += width)
    file.rows.push_back(bytes_of(std::vector<std::uint16_t>(row, row + width), std::endian::big));
  const ImageFile image = read_png(file_of(file.bytes()));
  CHECK(image.shape == Shape{height, width});
  CHECK(values_of(image) == values);
}
