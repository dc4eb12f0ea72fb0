#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include <lambda_at/complex/binary_image.hpp>
#include <lambda_at/complex/placement.hpp>

namespace lambda_at {

/// The C++ type in which an image hands over its samples.
enum class SampleType {
  uint8,       ///< std::uint8_t
  int8,        ///< std::int8_t
  uint16,      ///< std::uint16_t
  int16,       ///< std::int16_t
  uint32,      ///< std::uint32_t
  int32,       ///< std::int32_t
  uint64,      ///< std::uint64_t
  int64,       ///< std::int64_t
  float32,     ///< float
  float64,     ///< double
  long_double  ///< long double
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
      return visit(double{});
    case SampleType::long_double:
      break;
  }
  return visit(0.0L);
}

}  // namespace detail

/// The bytes of one sample.
inline std::size_t sample_size(SampleType type) {
  return detail::with_sample_type(type, [](auto sample) { return sizeof sample; });
}

/// What the value of a pixel is in a picture with a palette.
enum class Palette {
  greys,    ///< The grey of its colour, from 0 to 255.
  indices,  ///< Its place in the palette, which is how a segmentation keeps its labels.
};

/// Writes the next `count` samples of an image.
using SampleReader = std::function<void(void* samples, std::size_t count)>;

/// What runs along an axis of an image.
enum class AxisKind {
  unknown,  ///< The file does not say.
  space,    ///< A direction.
  time,     ///< Frames.
  channel,  ///< Stains, layers, or the components of a vector.
};

namespace detail {

/// What a reader tells `open` beyond what users need.
struct ImageExtras {
  /// If `read` merges several samples of a voxel into a grey: how many, and a reader of them all to
  /// be used in its place.
  std::size_t colour_count = 1;
  SampleReader read_colours{};
  /// Passes over samples faster than `read` would, if the format allows that.
  std::function<void(std::uint64_t count)> skip{};
  /// Why "not 0" may miss the object, if there is a reason.
  std::string doubt{};
  /// The image files besides its own that its samples come from.
  std::vector<std::filesystem::path> other_images{};
};

}  // namespace detail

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
  /// Writes the next samples, in this machine's byte order. Ask for no more than the shape holds,
  /// and from one thread at a time. Throws InputError if the file is cut off or damaged.
  SampleReader read{};
  std::string name{};                  ///< What messages call the file.
  std::vector<std::string> remarks{};  ///< Choices of the reader that its user should hear of.
  std::vector<AxisKind> axis_kinds{};  ///< One for each axis, or empty if the file says nothing.
  std::string dataset{};               ///< Which array it is, if the file has named ones.
  detail::ImageExtras extras{};        ///< For the library's own use.
};

/// The value that one sample of an image, as `read` wrote it, stands for.
inline long double sample_value(const ImageFile& image, const void* sample) {
  return detail::with_sample_type(image.type, [&](auto stored) -> long double {
    std::memcpy(&stored, sample, sizeof stored);
    if (image.slope == 1 && image.intercept == 0) return stored;
    return static_cast<double>(stored) * image.slope + image.intercept;
  });
}

}  // namespace lambda_at
