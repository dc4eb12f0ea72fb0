#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/sample_readers.hpp>
#include <lambda_at/io/detail/image/tiff_handle.hpp>

namespace lambda_at::detail {

/// What the pixels of a page are. It must be the same on all pages.
struct TiffPixels {
  unsigned photometric = PHOTOMETRIC_MINISBLACK;
  unsigned sample_format = SAMPLEFORMAT_UINT;
  unsigned bits = 1;
  std::size_t channels = 1;
  bool is_looked_up = false;
  bool has_alpha = false;

  bool operator==(const TiffPixels&) const = default;

  bool has_palette() const { return photometric == PHOTOMETRIC_PALETTE; }
  /// Whether the samples of a pixel are a colour or a grey, and perhaps its opacity, and not
  /// channels that stand for themselves.
  bool is_one_colour() const {
    return photometric == PHOTOMETRIC_RGB || channels == (has_alpha ? 2 : 1);
  }

  /// Of a sample once it is unpacked and looked up.
  SampleFormat format() const {
    if (is_looked_up) return {};
    return {sample_format == SAMPLEFORMAT_IEEEFP ? SampleFormat::floating_point
            : sample_format == SAMPLEFORMAT_INT  ? SampleFormat::signed_integer
                                                 : SampleFormat::unsigned_integer,
            divide_up(bits, 8), std::endian::native};
  }

  bool is_readable() const {
    const bool natural = sample_format == SAMPLEFORMAT_UINT || sample_format == SAMPLEFORMAT_VOID;
    if (natural && bits >= 1 && bits <= 16) return true;
    const bool real =
        natural || sample_format == SAMPLEFORMAT_INT || sample_format == SAMPLEFORMAT_IEEEFP;
    return real && !has_palette() && bits % 8 == 0 && bits <= 64 && format().type();
  }
};

/// Those of the current directory. Throws InputError if we cannot read them.
inline TiffPixels tiff_pixels(const TiffHandle& file, Palette palette) {
  TiffPixels pixels{file.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK),
                    file.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT),
                    file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE, 1),
                    file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL, 1)};
  if (pixels.photometric == PHOTOMETRIC_YCBCR &&
      file.field<std::uint16_t>(TIFFTAG_COMPRESSION) == COMPRESSION_JPEG &&
      file.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) != PLANARCONFIG_SEPARATE &&
      TIFFSetField(file.get(), TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB) == 1)
    pixels.photometric = PHOTOMETRIC_RGB;
  if (pixels.photometric > PHOTOMETRIC_PALETTE ||
      pixels.channels < (pixels.photometric == PHOTOMETRIC_RGB ? 3 : 1)) {
    file.fail("expected grey, RGB or a palette, found photometric interpretation " +
              std::to_string(pixels.photometric) +
              (pixels.photometric == PHOTOMETRIC_SEPARATED ? " (CMYK)"
               : pixels.photometric == PHOTOMETRIC_YCBCR   ? " (YCbCr)"
                                                           : "") +
              " with " + std::to_string(pixels.channels) + " channels");
  }
  if (!pixels.is_readable()) {
    file.fail("cannot read samples of " + std::to_string(pixels.bits) + " bits in format " +
              std::to_string(pixels.sample_format));
  }
  pixels.is_looked_up = pixels.has_palette() && palette == Palette::greys;
  std::uint16_t extra_count = 0;
  const std::uint16_t* extras = nullptr;
  pixels.has_alpha = TIFFGetField(file.get(), TIFFTAG_EXTRASAMPLES, &extra_count, &extras) == 1 &&
                     extra_count > 0 && extras[0] != EXTRASAMPLE_UNSPECIFIED;
  return pixels;
}

/// The grey of each colour in the palette of the current directory.
inline Bytes tiff_palette(const TiffHandle& file, unsigned bits) {
  std::uint16_t* red = nullptr;
  std::uint16_t* green = nullptr;
  std::uint16_t* blue = nullptr;
  if (TIFFGetField(file.get(), TIFFTAG_COLORMAP, &red, &green, &blue) != 1)
    file.fail("expected a palette");
  const std::size_t count = std::size_t{1} << bits;
  // The entries should have 16 bits, but some programs write 8.
  int shift = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if ((red[i] | green[i] | blue[i]) > 255) shift = 8;
  }
  const auto byte = [&](unsigned entry) { return static_cast<unsigned char>(entry >> shift); };
  Bytes greys;
  for (std::size_t i = 0; i < count; ++i)
    greys.push_back(luma(byte(red[i]), byte(green[i]), byte(blue[i])));
  return greys;
}

}  // namespace lambda_at::detail
