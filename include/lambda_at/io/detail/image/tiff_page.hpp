#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>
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

  bool operator==(const TiffPixels&) const = default;

  bool has_palette() const { return photometric == PHOTOMETRIC_PALETTE; }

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

/// The current directory of a TIFF file. It is made of blocks, which are strips or tiles, and is
/// decoded a band of blocks at a time.
class TiffPage {
 public:
  TiffPage(TiffHandle& file, Palette palette)
      : file_(file),
        width_(file.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH)),
        height_(file.field<std::uint32_t>(TIFFTAG_IMAGELENGTH)),
        tiled_(TIFFIsTiled(file.get()) != 0),
        block_width_(tiled_ ? file.field<std::uint32_t>(TIFFTAG_TILEWIDTH) : width_),
        block_height_(
            file.field<std::uint32_t>(tiled_ ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP)),
        compression_(file.field<std::uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE)),
        pixels_{file.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK),
                file.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT),
                file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE, 1),
                file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL, 1)},
        planes_(file.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE
                    ? pixels_.channels
                    : 1) {
    if (pixels_.photometric == PHOTOMETRIC_YCBCR && compression_ == COMPRESSION_JPEG &&
        planes_ == 1 && TIFFSetField(file.get(), TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB) == 1)
      pixels_.photometric = PHOTOMETRIC_RGB;
    refuse_unreadable();
    pixels_.is_looked_up = pixels_.has_palette() && palette == Palette::greys;
    if (pixels_.is_looked_up) read_palette();
  }

  Shape shape() const { return {height_, width_}; }
  const TiffPixels& pixels() const { return pixels_; }
  bool is_finished() const { return y_ >= height_; }
  bool is_plain() const { return compression_ == COMPRESSION_NONE && !tiled_ && planes_ == 1; }

  /// The bytes of its blocks when they are decoded.
  std::uint64_t decoded_size() const {
    const std::uint64_t rows = tiled_ ? divide_up(height_, block_height_) * block_height_ : height_;
    return capped_product({rows, divide_up(width_, block_width_), block_row_size(), planes_});
  }

  /// The most that its compression makes of one byte. For methods that have no such bound, it lies
  /// well above what they make of a blank page.
  std::uint64_t greatest_ratio() const {
    if (compression_ == COMPRESSION_NONE) return 1;
    if (compression_ == COMPRESSION_PACKBITS) return 64;
    if (compression_ == COMPRESSION_LZW) return 4096;
    const bool deflate =
        compression_ == COMPRESSION_ADOBE_DEFLATE || compression_ == COMPRESSION_DEFLATE;
    return deflate ? deflate_ratio : 1 << 17;
  }

  /// Starts again, on a plain page that has no directory of its own but lies at this offset.
  void restart_at(std::uint64_t offset) {
    y_ = 0;
    bare_offset_ = offset;
  }

  /// The next rows, with the channels of a pixel together.
  std::span<const unsigned char> next_band() {
    const std::size_t rows = std::min(block_height_, height_ - y_);
    const std::size_t size = (tiled_ ? block_height_ : rows) * block_row_size();
    if (!block_) block_.reset(new unsigned char[size]);
    for (std::size_t plane = 0; plane < planes_; ++plane) {
      for (std::size_t x = 0; x < width_; x += block_width_) {
        decode_block(x, plane, size);
        band_.resize(rows * width_ * pixels_.channels * pixels_.format().size);
        for (std::size_t row = 0; row < rows; ++row) {
          unpack(&block_[row * block_row_size()], std::min(block_width_, width_ - x),
                 (row * width_ + x) * pixels_.channels + plane);
        }
      }
    }
    y_ += rows;
    return band_;
  }

 private:
  std::uint64_t block_row_size() const {
    return divide_up(block_width_ * (pixels_.channels / planes_) * pixels_.bits, 8);
  }

  void refuse_unreadable() const {
    if (block_width_ == 0 || block_height_ == 0 || pixels_.channels == 0)
      file_.fail("the strips or tiles of a page are empty");
    if (file_.field<std::uint32_t>(TIFFTAG_IMAGEDEPTH, 1) != 1)
      file_.fail("cannot read a page that has a depth; save one page for each slice");
    if (pixels_.photometric > PHOTOMETRIC_PALETTE ||
        (pixels_.photometric == PHOTOMETRIC_RGB && pixels_.channels < 3)) {
      file_.fail("expected grey, RGB or a palette, found photometric interpretation " +
                 std::to_string(pixels_.photometric) +
                 (pixels_.photometric == PHOTOMETRIC_SEPARATED ? " (CMYK)"
                  : pixels_.photometric == PHOTOMETRIC_YCBCR   ? " (YCbCr)"
                                                               : "") +
                 " with " + std::to_string(pixels_.channels) + " channels");
    }
    if (!pixels_.is_readable()) {
      file_.fail("cannot read samples of " + std::to_string(pixels_.bits) + " bits in format " +
                 std::to_string(pixels_.sample_format));
    }
  }

  void read_palette() {
    std::uint16_t* red = nullptr;
    std::uint16_t* green = nullptr;
    std::uint16_t* blue = nullptr;
    if (TIFFGetField(file_.get(), TIFFTAG_COLORMAP, &red, &green, &blue) != 1)
      file_.fail("expected a palette");
    const std::size_t count = std::size_t{1} << pixels_.bits;
    // The entries should have 16 bits, but some programs write 8.
    int shift = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if ((red[i] | green[i] | blue[i]) > 255) shift = 8;
    }
    const auto byte = [&](unsigned entry) { return static_cast<unsigned char>(entry >> shift); };
    for (std::size_t i = 0; i < count; ++i)
      palette_.push_back(luma(byte(red[i]), byte(green[i]), byte(blue[i])));
  }

  void decode_block(std::size_t x, std::size_t plane, std::size_t size) {
    if (bare_offset_ != 0) {
      file_.read_at(bare_offset_ + y_ * block_row_size(), block_.get(), size);
      if (TIFFIsByteSwapped(file_.get()) != 0 && pixels_.bits % 8 == 0)
        swap_bytes(block_.get(), size / (pixels_.bits / 8), pixels_.bits / 8);
      return;
    }
    const std::uint64_t band = plane * divide_up(height_, block_height_) + y_ / block_height_;
    const std::uint64_t block = band * divide_up(width_, block_width_) + x / block_width_;
    file_.decode(static_cast<std::uint32_t>(block), block_.get(), size);
  }

  /// Puts the pixels of one row of a block into the band, from its sample `first` on.
  void unpack(const unsigned char* row, std::size_t pixel_count, std::size_t first) {
    const std::size_t size = pixels_.format().size;
    const std::size_t count = pixel_count * (pixels_.channels / planes_);
    const bool as_stored = pixels_.bits == 8 * size && palette_.empty();
    if (as_stored && planes_ == 1) {
      std::memcpy(&band_[first * size], row, count * size);
      return;
    }
    for (std::size_t i = 0; i < count; ++i) {
      unsigned char* const sample = &band_[(first + i * planes_) * size];
      if (as_stored) {
        std::memcpy(sample, row + i * size, size);
        continue;
      }
      auto number = static_cast<std::uint16_t>(packed_number(row, i, pixels_.bits));
      if (pixels_.bits == 16) std::memcpy(&number, row + 2 * i, 2);  // libtiff has swapped these.
      if (size == 2) {
        std::memcpy(sample, &number, 2);
      } else {
        *sample = palette_.empty() ? static_cast<unsigned char>(number) : palette_[number];
      }
    }
  }

  TiffHandle& file_;
  std::size_t width_;
  std::size_t height_;
  bool tiled_;
  std::size_t block_width_;
  std::size_t block_height_;
  unsigned compression_;
  TiffPixels pixels_;
  std::size_t planes_;
  Bytes palette_;
  std::unique_ptr<unsigned char[]> block_;  // Not cleared, so that a false size touches no memory.
  Bytes band_;
  std::size_t y_ = 0;
  std::uint64_t bare_offset_ = 0;
};

}  // namespace lambda_at::detail
