#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/complex/binary_image.hpp>
#include <lambda_at/complex/placement.hpp>
#include <lambda_at/io/detail/binary_cursor.hpp>

namespace lambda_at {

/// How one sample of an image is stored.
enum class SampleType {
  uint8,
  int8,
  uint16,
  int16,
  uint32,
  int32,
  uint64,
  int64,
  float32,
  float64
};

namespace detail {

/// Calls visit(a zero of the C++ type).
template <class Visit>
auto with_sample_type(SampleType type, Visit visit) {
  switch (type) {
    case SampleType::uint8:
      return visit(std::uint8_t{});
    case SampleType::int8:
      return visit(std::int8_t{});
    case SampleType::uint16:
      return visit(std::uint16_t{});
    case SampleType::int16:
      return visit(std::int16_t{});
    case SampleType::uint32:
      return visit(std::uint32_t{});
    case SampleType::int32:
      return visit(std::int32_t{});
    case SampleType::uint64:
      return visit(std::uint64_t{});
    case SampleType::int64:
      return visit(std::int64_t{});
    case SampleType::float32:
      return visit(float{});
    case SampleType::float64:
      break;
  }
  return visit(double{});
}

}  // namespace detail

/// The bytes of one sample.
inline std::size_t sample_size(SampleType type) {
  return detail::with_sample_type(type, [](auto sample) { return sizeof sample; });
}

/// An image whose header has been read and whose samples are still to come: what every image
/// reader returns. `voxels` turns it into foreground bits. The samples can be read only once.
struct ImageFile {
  Shape shape;                               ///< The extents.
  Layout layout = Layout::row_major;         ///< The order in which the samples come.
  SampleType type = SampleType::uint8;       ///< What `read` gives.
  double slope = 1;                          ///< A sample stands for slope × sample + intercept.
  double intercept = 0;                      ///< See `slope`.
  ImagePlacement placement{};                ///< Where it lies, if the file says.
  std::vector<std::size_t> periodic_axes{};  ///< The axes that the file says wrap around.
  /// Writes the next `count` samples, in this machine's byte order. Throws InputError if the file
  /// is cut off or damaged.
  std::function<void(void* samples, std::size_t count)> read{};
};

namespace detail {

/// Makes the rest of an input the samples of an image, whose shape and type are set.
inline void read_samples_from(ImageFile& image, Input input, std::endian order) {
  const std::size_t size = sample_size(image.type);
  const std::string what = "samples for the shape " + to_string(image.shape);
  std::uint64_t left = voxel_count(image.shape);
  BinaryCursor(input).require(left, size, what);
  image.read = [source = std::make_shared<Input>(std::move(input)), size, order, what, left](
                   void* samples, std::size_t count) mutable {
    char* const bytes = static_cast<char*>(samples);
    BinaryCursor(*source).read_into(bytes, count * size, what);
    // Compressed data have their checksum after the last sample.
    if ((left -= count) == 0) source->peek(1);
    if (order == std::endian::native || size == 1) return;
    for (std::size_t i = 0; i < count; ++i) std::reverse(bytes + i * size, bytes + (i + 1) * size);
  };
}

}  // namespace detail

}  // namespace lambda_at
