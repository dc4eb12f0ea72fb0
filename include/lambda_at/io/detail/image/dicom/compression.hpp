#pragma once

// One compressed frame. Run lengths are undone here, and the kinds of JPEG by GDCM.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <lambda_at/io/detail/image/binary_header.hpp>
#include <lambda_at/io/detail/image/dicom/pixel_format.hpp>
#include <lambda_at/io/detail/image/dicom/tags.hpp>
#include <lambda_at/io/detail/text/words.hpp>

#if defined(LAMBDA_AT_HAS_DICOM)
#include <lambda_at/io/detail/image/dicom/gdcm_codecs.hpp>
#elif defined(LAMBDA_AT_DICOM_MODULE)
#include <lambda_at/io/detail/module.hpp>
#endif

namespace lambda_at::detail::dicom {

/// Throws InputError unless the transfer syntax is one that we know.
inline void require_known_syntax(const std::string& file, const std::string& syntax) {
  if (syntax == run_length_syntax) return;
  if (!syntax.starts_with(jpeg_syntaxes) ||
      !is_among(syntax.substr(jpeg_syntaxes.size()), " 50 51 57 70 80 81 90 91 ")) {
    throw InputError(file + ": cannot read DICOM pixels in the transfer syntax " +
                     detail::quoted(syntax) + "; expand them with gdcmconv --raw or dcm2niix");
  }
}

inline Decoder* jpeg_decoder([[maybe_unused]] const std::string& file) {
#if defined(LAMBDA_AT_HAS_DICOM)
  return decode_by_gdcm;
#elif defined(LAMBDA_AT_DICOM_MODULE)
  return module_function<Decoder>(LAMBDA_AT_DICOM_MODULE, "dicom", file);
#else
  throw InputError(file +
                   ": reading DICOM with JPEG compression needs the component "
                   "LambdaAT::dicom, which this program was built without");
#endif
}

/// Each byte of each channel is a segment of its own, the most significant first (PS3.5, annex G).
inline Bytes decode_run_lengths(const PixelFormat& format, std::string_view data) {
  const std::size_t size = format.sample().size;
  const std::size_t segments = format.channels * size;
  if (data.size() < 64 || segments > 15 || format.sample_count() * size / 64 > data.size())
    return {};
  const BinaryHeader header(data.substr(0, 64), std::endian::little);
  if (header.field<std::uint32_t>(0) != segments) return {};
  Bytes samples(format.sample_count() * size);
  for (std::size_t segment = 0; segment < segments; ++segment) {
    const std::size_t end =
        segment + 1 < segments ? header.field<std::uint32_t>(8, segment) : data.size();
    const std::string_view runs = data.substr(0, end);
    const std::size_t byte =
        std::endian::native == std::endian::big ? segment % size : size - 1 - segment % size;
    std::size_t at = header.field<std::uint32_t>(4, segment);
    for (std::size_t pixel = 0; pixel < format.pixel_count();) {
      if (at >= runs.size()) return {};
      const std::size_t code = static_cast<unsigned char>(runs[at++]);
      if (code == 128) continue;
      const bool repeats = code > 128;
      const std::size_t count =
          std::min(repeats ? 257 - code : code + 1, format.pixel_count() - pixel);
      if (runs.size() - at < (repeats ? 1 : count)) return {};
      for (std::size_t i = 0; i < count; ++i, ++pixel) {
        samples[pixel * segments + segment / size * size + byte] =
            static_cast<unsigned char>(runs[repeats ? at : at + i]);
      }
      at += repeats ? 1 : count;
    }
  }
  return samples;
}

/// What the data of a frame say about themselves.
struct JpegHeader {
  std::uint64_t rows = 0;
  std::uint64_t columns = 0;
  unsigned channels = 0;
  unsigned bits = 0;
};

inline constexpr std::string_view jpeg_start = "\xFF\xD8\xFF";
inline constexpr std::string_view jpeg_2000_start = "\xFF\x4F\xFF\x51";

inline JpegHeader jpeg_header(std::string_view data) {
  const BinaryHeader bytes(data.substr(0, 1 << 20), std::endian::big);
  const std::size_t size = std::min<std::size_t>(data.size(), 1 << 20);
  if (data.starts_with(jpeg_2000_start) && size >= 45) {
    return {bytes.field<std::uint32_t>(12) - bytes.field<std::uint32_t>(20),
            bytes.field<std::uint32_t>(8) - bytes.field<std::uint32_t>(16),
            bytes.field<std::uint16_t>(40), (bytes.field<std::uint8_t>(42) & 127U) + 1};
  }
  for (std::size_t at = 2; data.starts_with(jpeg_start) && at + 10 <= size && data[at] == '\xFF';) {
    if (is_one_of(data[at + 1], "\xC0\xC1\xC2\xC3\xF7")) {
      return {bytes.field<std::uint16_t>(at + 5), bytes.field<std::uint16_t>(at + 7),
              bytes.field<std::uint8_t>(at + 9), bytes.field<std::uint8_t>(at + 4)};
    }
    at += data[at + 1] == '\xFF' ? 1 : 2U + bytes.field<std::uint16_t>(at + 2);
  }
  return {};
}

/// The samples in this machine's byte order, with those of a pixel together; or none if the data
/// are damaged or do not fit the format.
inline Bytes decode_frame(const std::string& file, const PixelFormat& format, std::string data) {
  if (format.syntax == run_length_syntax) return decode_run_lengths(format, data);
  const bool is_2000 = format.syntax.ends_with(".90") || format.syntax.ends_with(".91");
  // Some programs wrap JPEG 2000 in the boxes of a .jp2 file.
  data.erase(0, is_2000 ? data.find(jpeg_2000_start) : 0);
  const JpegHeader header = jpeg_header(data);
  const std::size_t end = data.rfind("\xFF\xD9");
  if (header.rows != format.rows || header.columns != format.columns ||
      header.channels != format.channels || header.bits < 2 ||
      divide_up(header.bits, 8) != format.sample().size || end == std::string::npos ||
      is_2000 != data.starts_with(jpeg_2000_start))
    return {};
  data.resize(end + 2);
  data.resize(data.size() + data.size() % 2);
  PixelFormat coded = format;
  coded.stored_bits = static_cast<std::uint16_t>(header.bits);
  return jpeg_decoder(file)(coded, data);
}

}  // namespace lambda_at::detail::dicom
