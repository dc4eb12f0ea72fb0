#pragma once

// FreeSurfer's volumes: .mgh, and .mgz, which is the same gzipped.
//
// Axes are (column, row, slice), and then time if there are several frames. The first runs fastest.
// The placement is the scanner's, in RAS and millimetres.

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include <lambda_at/io/detail/image/binary_header.hpp>
#include <lambda_at/io/detail/image/placements.hpp>

namespace lambda_at {
namespace detail {

inline constexpr std::size_t mgh_header_size = 284;

/// The header places the middle of the volume. Without a valid one, slices are coronal.
inline ImagePlacement mgh_placement(const BinaryHeader& header, const Shape& shape) {
  ImagePlacement placement{{}, {{-1, 0, 0}, {0, 0, -1}, {0, 1, 0}}, "mm", "RAS"};
  if (header.field<std::int16_t>(28) > 0) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      placement.origin[axis] = header.field<float>(78, axis);
      for (std::size_t i = 0; i < 3; ++i) {
        placement.steps[axis][i] =
            usable_spacing(header.field<float>(30, axis)) * header.field<float>(42, 3 * axis + i);
      }
    }
  }
  for (std::size_t axis = 0; axis < 3; ++axis)
    placement.origin =
        moved(placement.origin, static_cast<double>(shape[axis]) / -2, placement.steps[axis]);
  return placement;
}

/// Null for a type that is none, or that we do not read.
inline const char* mgh_type(const BinaryHeader& header) {
  for (const auto& [code, name] :
       {std::pair(0, "u1"), {1, ">i4"}, {3, ">f4"}, {4, ">i2"}, {10, ">u2"}}) {
    if (code == header.field<std::int32_t>(20)) return name;
  }
  return nullptr;
}

/// The format is 1. Newer files keep their intent in the two bytes above that.
inline bool has_mgh_version(const BinaryHeader& header) {
  return (header.field<std::uint32_t>(0) & 0xFF0000FF) == 1;
}

}  // namespace detail

/// Whether the input starts like an MGH file, which has no signature.
inline bool is_mgh(Input& input) {
  if (input.peek(detail::mgh_header_size).size() < detail::mgh_header_size) return false;
  const detail::BinaryHeader header(input.peek(detail::mgh_header_size), std::endian::big);
  for (std::size_t axis = 0; axis < 4; ++axis) {
    if (header.field<std::int32_t>(4, axis) <= 0) return false;
  }
  return detail::has_mgh_version(header) && detail::mgh_type(header) != nullptr;
}

/// Reads the header of an MGH file; for .mgz, pass the input through `decompressed`. Throws
/// InputError if it is none or is cut off.
inline ImageFile read_mgh(Input input) {
  const detail::BinaryHeader header(
      detail::BinaryCursor(input).bytes(detail::mgh_header_size, "the MGH header"),
      std::endian::big);
  if (!detail::has_mgh_version(header)) input.fail("offset 0: expected version 1 of MGH");
  const char* const type = detail::mgh_type(header);
  if (type == nullptr) {
    input.fail("offset 20: expected a type of integers or real numbers, found the code " +
               std::to_string(header.field<std::int32_t>(20)));
  }
  ImageFile image{{}, Layout::column_major};
  for (std::size_t axis = 0; axis < 3; ++axis)
    image.shape.push_back(header.field<std::uint32_t>(4, axis));
  image.axis_kinds.assign(3, AxisKind::space);
  image.placement = detail::mgh_placement(header, image.shape);
  if (const auto frames = header.field<std::uint32_t>(16); frames != 1)
    detail::add_axis(image, detail::Pace::slowest, frames, AxisKind::time);
  detail::read_samples_from(image, std::move(input), *SampleFormat::named(type));
  return image;
}

}  // namespace lambda_at
