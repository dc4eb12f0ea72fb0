#pragma once

// Raw images: bare samples, whose shape and type the user gives.
//
// The last axis runs fastest unless the layout says otherwise, so 100 slices of 480 rows of 640
// pixels have the shape 100 x 480 x 640. The samples must fill the file from the offset to its end,
// since a size that does not match is the only sign of a wrong shape or type.

#include <cstdint>
#include <utility>

#include <lambda_at/io/detail/image/sample_readers.hpp>
#include <lambda_at/io/sample_format.hpp>

namespace lambda_at {

/// What a raw file has no header to say.
struct RawDescription {
  Shape shape;                        ///< The extents.
  SampleFormat format{};              ///< How a sample is stored.
  Layout layout = Layout::row_major;  ///< Which axis runs fastest.
  std::uint64_t offset = 0;           ///< The bytes before the first sample.
};

/// Bare samples as an image. Throws InputError, with both sizes, if there are too few or too many.
/// For a pipe or compressed data that may show only when they are read.
inline ImageFile read_raw(Input input, const RawDescription& description) {
  if (!description.format.type()) input.fail("no type of sample has this kind and size");
  detail::BinaryCursor(input).skip(description.offset, "what precedes the samples");
  ImageFile image{description.shape, description.layout};
  detail::read_samples_from(image, std::move(input), description.format, 1,
                            detail::Surplus::nothing);
  return image;
}

}  // namespace lambda_at
