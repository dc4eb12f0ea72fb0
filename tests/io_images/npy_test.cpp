#include <cmath>
#include <limits>

#include <lambda_at/io/npy.hpp>
#include <lambda_at/io/raw.hpp>

#include "image_files.hpp"
#include "support/catch.hpp"

using namespace lambda_at;

TEMPLATE_TEST_CASE("npy: the extremes of each type are exact in both byte orders", "", std::uint8_t,
                   std::int8_t, std::uint16_t, std::int16_t, std::uint32_t, std::int32_t,
                   std::uint64_t, std::int64_t, float, double, long double) {
  using Limits = std::numeric_limits<TestType>;
  const std::vector<TestType> samples{Limits::lowest(), Limits::max(), Limits::min(), 0, 1};
  const char kind = !Limits::is_integer ? 'f' : Limits::is_signed ? 'i' : 'u';
  for (const auto& [mark, order] : {std::pair('<', std::endian::little), {'>', std::endian::big}}) {
    const std::string type = std::string{mark, kind} + std::to_string(sizeof(TestType));
    CHECK(values_of(read_npy(file_of(npy_file(type, "5,", bytes_of(samples, order))))) ==
          Values(samples.begin(), samples.end()));
  }
}

TEST_CASE("npy: halves and booleans") {
  const std::vector<std::uint16_t> halves{0x3C00, 0xC100, 0x0001, 0x7BFF, 0xFC00, 0x7E00};
  Values values =
      values_of(read_npy(file_of(npy_file(">f2", "6,", bytes_of(halves, std::endian::big)))));
  CHECK(std::isnan(values.back()));
  values.pop_back();
  CHECK(values == Values{1, -2.5, 0x1p-24, 65504, -HUGE_VAL});
  CHECK(values_of(read_npy(file_of(npy_file("|b1", "2,", octets({0, 1}))))) == Values{0, 1});
}

TEST_CASE("npy: every version and layout, and the long integers of Python 2") {
  const char version = GENERATE(as<char>(), 1, 2, 3);
  const bool fortran = GENERATE(false, true);
  const ImageFile image = read_npy(pipe_of(npy_file("|u1", "2L, 3L", "abcdef", fortran, version)));
  CHECK(image.shape == Shape{2, 3});
  CHECK(image.layout == (fortran ? Layout::column_major : Layout::row_major));
  CHECK(values_of(image).back() == 'f');
}

TEST_CASE("npy: what is no array of real numbers is refused") {
  const auto read = [](const std::string& bytes) { return read_npy(file_of(bytes)); };
  for (const std::string type : {"<c16", "|O", "<U3", "|S1", "<M8[ns]", "<i3", "<f1", "<u16"})
    CHECK_THROWS_WITH(read(npy_file(type, "0,", "")), mentions("scan") && mentions("boolean type"));
  CHECK_THROWS_WITH(read(npy_file("[('a', '<i4')]", "0,", "")), mentions("records"));
  CHECK_THROWS_WITH(read(npy_file("|u1", "", "x")), mentions("scan: the shape is ()"));
  CHECK_THROWS_WITH(read(npy_file("|u1", "-1,", "x")), mentions("expected an extent"));
  CHECK_THROWS_WITH(read(npy_file("|u1", "1,", "x", false, 4)), mentions("version"));
  CHECK_THROWS_AS(read(npy_file("|u1", "1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1", "x")), LimitError);
}

TEST_CASE("raw: the description decides, and the size must match it") {
  const std::string bytes = "head" + bytes_of<std::int16_t>({1, -2, 3, 4, 5, 6}, std::endian::big);
  const SampleFormat format = SampleFormat::named(">int16").value();
  const auto read = [&](Input input, const Shape& shape) {
    return values_of(read_raw(std::move(input), {shape, format, Layout::row_major, 4}));
  };
  CHECK(read(file_of(bytes), {2, 3}) == Values{1, -2, 3, 4, 5, 6});
  CHECK_THROWS_WITH(read(file_of(bytes), {2, 4}), mentions("16 bytes") && mentions("holds 12"));
  CHECK_THROWS_WITH(read(file_of(bytes), {2, 2}), mentions("8 bytes") && mentions("holds 12"));
  CHECK_THROWS_WITH(read(pipe_of(bytes), {2, 2}), mentions("8 bytes") && mentions("holds more"));
  for (const char* name : {"", "int", "int12", "float8", "byte", "u", "u-1"})
    CHECK_FALSE(SampleFormat::named(name));
}
