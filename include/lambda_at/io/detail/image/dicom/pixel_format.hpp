#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include <lambda_at/io/detail/image/sample_readers.hpp>

namespace lambda_at::detail::dicom {

/// How a frame is stored.
struct PixelFormat {
  std::uint16_t rows = 0;
  std::uint16_t columns = 0;
  std::uint16_t channels = 1;
  std::uint16_t bits = 0;  // Allocated for a sample.
  std::uint16_t stored_bits = 0;
  std::uint16_t high_bit = 0;
  SampleFormat::Kind kind = SampleFormat::unsigned_integer;
  std::string photometric{};
  std::string syntax{};

  std::size_t pixel_count() const { return std::size_t{rows} * columns; }
  std::size_t sample_count() const { return pixel_count() * channels; }
  /// Once single bits are unpacked.
  SampleFormat sample() const { return {kind, divide_up(bits, 8)}; }
};

/// Decodes a frame of JPEG, JPEG-LS or JPEG 2000 to samples in this machine's byte order, with
/// those of a pixel together. It gives none if the data are damaged.
using Decoder = Bytes(const PixelFormat& format, const std::string& data);

}  // namespace lambda_at::detail::dicom
