#pragma once

// DIPHA images (.complex): a grid with the birth value of each cube, as little-endian doubles.
//
// Axes are in the order of the header, and the first runs fastest. A cube born at +inf is absent,
// and its sample is NaN. `Foreground::any_number` takes all the other cubes, and is the command's
// default. DIPHA's other types of file, such as distance matrices, are refused.

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/birth_values.hpp>
#include <lambda_at/io/detail/image/sample_readers.hpp>

namespace lambda_at {

/// Whether the input starts like a DIPHA file of any type.
inline bool is_dipha(Input& input) {
  return input.peek(8) == std::string_view("\x00\x46\xd7\xe0\x01\0\0\0", 8);  // 8067171840
}

/// Reads the header of a DIPHA image. Throws InputError if it is none, is cut off, or has a count
/// of values that its shape contradicts.
inline ImageFile read_dipha(Input input) {
  detail::BinaryCursor cursor(input);
  if (cursor.read<std::int64_t>("the DIPHA signature") != 8067171840)
    input.fail("offset 0: expected the DIPHA signature, 8067171840");
  if (const auto type = cursor.read<std::int64_t>("the type of file"); type != 1)
    input.fail("offset 8: expected DIPHA's type 1, an image, found type " + std::to_string(type));
  const auto count = cursor.read<std::uint64_t>("the number of values");
  const auto axis_count = cursor.read<std::uint64_t>("the number of axes");
  cursor.require(axis_count, 8, "extents");
  detail::check_axis_count(input.name(), axis_count);
  ImageFile image{Shape(axis_count), Layout::column_major};
  for (std::uint64_t& extent : image.shape) extent = cursor.read<std::uint64_t>("an extent");
  if (count != detail::capped_product(image.shape)) {
    input.fail("offset 16: the header claims " + std::to_string(count) + " values, but the shape " +
               to_string(image.shape) + " has " +
               detail::count_text(detail::capped_product(image.shape)));
  }
  detail::read_samples_from(image, std::move(input), {SampleFormat::floating_point, 8});
  image.read = detail::absent_as_nan(std::move(image.read));
  return image;
}

}  // namespace lambda_at
