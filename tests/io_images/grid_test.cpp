#include <cmath>

#include <lambda_at/io/dipha.hpp>
#include <lambda_at/io/perseus_grid.hpp>

#include "image_files.hpp"
#include "support/catch.hpp"

using namespace lambda_at;

namespace {

/// NaN equals nothing, so it is replaced by a number that can be compared.
Values with_absent_as_99(const ImageFile& image) {
  Values values = values_of(image);
  std::replace_if(
      values.begin(), values.end(), [](long double x) { return std::isnan(x); }, 99);
  return values;
}

}  // namespace

TEST_CASE("Perseus: periodic axes and absent cubes") {
  const ImageFile image = read_perseus_grid(file_of("2.0e+00\n3\n-2\n0 -1 -2\ninf 0.5 -inf\n"));
  CHECK(image.shape == Shape{3, 2});
  CHECK(image.layout == Layout::column_major);
  CHECK(image.periodic_axes == std::vector<std::size_t>{1});
  CHECK(with_absent_as_99(image) == Values{0, 99, -2, 99, 0.5, -HUGE_VAL});
}

TEST_CASE("Perseus: the count of values must be right") {
  const auto read = [](const char* text) { return values_of(read_perseus_grid(file_of(text))); };
  CHECK_THROWS_WITH(read("2\n2\n3\n1\n1\n1\n1\n"), mentions("6 values") && mentions("2 missing"));
  CHECK_THROWS_WITH(read("1\n1\n1\n7\n"), mentions("line 4") && mentions("found more"));
  CHECK_THROWS_WITH(read("1\n2.5\n"), mentions("line 2: expected an extent"));
  CHECK_THROWS_WITH(read("0\n"), mentions("shape is ()"));
}

TEST_CASE("Perseus: grids are told from facets and from sparse cubes") {
  const auto is_grid = [](const std::string& text) {
    Input input = file_of(text);
    return is_perseus_grid(input);
  };
  for (const char* grid : {"2\n2\n2\n1\n1\n1\n1", "2\n3\n3\n1\n1", "1\n2\n0.5\n7", "2\n-2\n3\n4",
                           "2\n2 2\n1 1\n0 1\n", "2\r\n0\r\n2\r\n", "1\n2\n3\n4\n"})
    CHECK(is_grid(grid));
  for (const char* other :
       {"", "1\n2\n3\n", "2\n3\n4\n5", "1\n2\n1 2\n", "1\n2\n3\n1 2\n2 3\n3 3\n", "1 2\n2 3\n",
        "0\n1\n1\n", "2\n0 0 1\n0 1 1\n", "1\n1 1\n", "a\na\n",
        "1\n2\n18446744073709551616\n18446744073709551617\n"})
    CHECK_FALSE(is_grid(other));

  std::string large = "2\n1000\n1000\n";
  for (int i = 0; i < 1 << 16; ++i) large += "1e-1\n";
  CHECK(is_grid(large));
}

TEST_CASE("DIPHA: images, and nothing else") {
  std::string bytes = dipha_file({2, 1, 2}, {-1, HUGE_VAL, 0, 0.25});
  const ImageFile image = read_dipha(file_of(bytes));
  CHECK(image.shape == Shape{2, 1, 2});
  CHECK(image.layout == Layout::column_major);
  CHECK(with_absent_as_99(image) == Values{-1, 99, 0, 0.25});
  bytes[16] = 5;
  CHECK_THROWS_WITH(read_dipha(file_of(bytes)), mentions("5 values") && mentions("has 4"));
  bytes[8] = 7;
  CHECK_THROWS_WITH(read_dipha(file_of(bytes)), mentions("found type 7"));
}
