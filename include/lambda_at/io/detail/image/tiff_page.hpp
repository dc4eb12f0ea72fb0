#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include <lambda_at/io/detail/image/tiff_pixels.hpp>

namespace lambda_at::detail {

/// The current directory of a TIFF file: a picture, or a volume if it has a depth. It is made of
/// blocks, which are strips or tiles, and is decoded a band of blocks at a time.
class TiffPage {
 public:
  /// With `planes_apart`, channels that are stored one after the other come that way too, and make
  /// an axis.
  TiffPage(TiffHandle& file, Palette palette, bool planes_apart)
      : file_(file),
        width_(file.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH)),
        height_(file.field<std::uint32_t>(TIFFTAG_IMAGELENGTH)),
        depth_(file.field<std::uint32_t>(TIFFTAG_IMAGEDEPTH, 1)),
        tiled_(TIFFIsTiled(file.get()) != 0),
        block_width_(tiled_ ? file.field<std::uint32_t>(TIFFTAG_TILEWIDTH) : width_),
        block_height_(
            file.field<std::uint32_t>(tiled_ ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP)),
        block_depth_(tiled_ ? file.field<std::uint32_t>(TIFFTAG_TILEDEPTH, 1) : 1),
        compression_(file.field<std::uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE)),
        pixels_(tiff_pixels(file, palette)),
        planes_(file.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE
                    ? pixels_.channels
                    : 1),
        woven_planes_(planes_apart ? 1 : planes_) {
    if (block_width_ == 0 || block_height_ == 0 || block_depth_ == 0 || depth_ == 0)
      file_.fail("the strips or tiles of a page are empty");
    if (tiled_ ? block_depth_ > 1 : depth_ > 1) find_deep_blocks();
    if (woven_planes_ < planes_) {
      pixels_.channels = 1;
      if (pixels_.photometric == PHOTOMETRIC_RGB) pixels_.photometric = PHOTOMETRIC_MINISBLACK;
    }
    if (pixels_.is_looked_up) palette_ = tiff_palette(file, pixels_.bits);
    count_blank_blocks();
  }

  /// Its planes if they are apart, its depth if it has one, its rows and its columns.
  Shape shape() const {
    Shape shape{planes_ / woven_planes_, depth_};
    std::erase(shape, 1);
    shape.insert(shape.end(), {height_, width_});
    return shape;
  }

  const TiffPixels& pixels() const { return pixels_; }
  const Bytes& palette() const { return palette_; }
  bool is_plain() const {
    return compression_ == COMPRESSION_NONE && !tiled_ && planes_ == 1 && depth_ == 1;
  }

  /// The bytes of its blocks when they are decoded.
  std::uint64_t decoded_size() const {
    const std::uint64_t rows = tiled_ ? divide_up(height_, block_height_) * block_height_ : height_;
    return capped_product({rows, divide_up(width_, block_width_), block_row_size(), planes_,
                           divide_up(depth_, block_depth_), block_depth_});
  }

  /// The fewest bytes that a file needs to hold it.
  std::uint64_t least_size() const {
    const std::uint64_t size = decoded_size();
    const std::uint64_t stored = block_count() - blank_count_;
    return (blank_count_ == 0 ? size : size / block_count() * stored) / greatest_ratio();
  }

  /// Makes a plain page stand for another that has no directory of its own, but lies at an offset.
  void move_to(std::uint64_t offset) { bare_offset_ = offset; }

  /// The next rows, or slices if the tiles are deep, with the channels of a pixel together.
  std::span<const unsigned char> next_band() {
    const std::size_t slices = std::min(block_depth_, depth_ - z_);
    const std::size_t rows = block_depth_ > 1 ? height_ : std::min(block_height_, height_ - y_);
    for (std::size_t plane = 0; plane < woven_planes_; ++plane) {
      for (std::size_t top = 0; top < rows; top += block_height_) {
        for (std::size_t x = 0; x < width_; x += block_width_)
          add_block(slices, rows, plane, top, x);
      }
    }
    y_ = (y_ + rows) % height_;
    if (y_ == 0) z_ = (z_ + slices) % depth_;
    if (y_ == 0 && z_ == 0) plane_ += woven_planes_;
    return band_;
  }

 private:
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

  std::size_t samples_in_block_pixel() const { return pixels_.channels / woven_planes_; }

  std::uint64_t block_row_size() const {
    return divide_up(block_width_ * samples_in_block_pixel() * pixels_.bits, 8);
  }

  std::uint64_t block_count() const {
    return capped_product({planes_, divide_up(depth_, block_depth_),
                           divide_up(height_, block_height_), divide_up(width_, block_width_)});
  }

  /// libtiff decodes only the first slice of a deep tile. Of strips it knows only those of the
  /// first slice, and may have cut them up.
  void find_deep_blocks() {
    if (!tiled_) {
      const auto rows = file_.stored_field(TIFFTAG_ROWSPERSTRIP);
      block_height_ = std::clamp<std::size_t>(rows.empty() ? height_ : rows[0], 1, UINT32_MAX);
    }
    offsets_ = file_.stored_field(tiled_ ? TIFFTAG_TILEOFFSETS : TIFFTAG_STRIPOFFSETS);
    sizes_ = file_.stored_field(tiled_ ? TIFFTAG_TILEBYTECOUNTS : TIFFTAG_STRIPBYTECOUNTS);
    if (std::min(offsets_.size(), sizes_.size()) < block_count())
      file_.fail("expected strips or tiles for each of " + std::to_string(depth_) + " slices");
  }

  /// A sparse file gives a block of zeros no offset and no size.
  bool is_blank(std::uint64_t block) const {
    if (!offsets_.empty()) return offsets_[block] == 0 && sizes_[block] == 0;
    const auto number = static_cast<std::uint32_t>(block);
    return TIFFGetStrileOffset(file_.get(), number) == 0 &&
           TIFFGetStrileByteCount(file_.get(), number) == 0;
  }

  void count_blank_blocks() {
    const std::uint64_t count = block_count();
    // Each takes some bytes in the directory. libtiff makes up blank ones for a list that is short.
    if (count > file_.size()) return;
    for (std::uint64_t block = 0; block < count; ++block) blank_count_ += is_blank(block) ? 1U : 0U;
    if (blank_count_ == 0) return;
    if (std::max(file_.stored_field(TIFFTAG_TILEOFFSETS).size(),
                 file_.stored_field(TIFFTAG_STRIPOFFSETS).size()) < count)
      file_.fail("expected the offsets of " + std::to_string(count) + " strips or tiles");
    constexpr std::uint16_t gdal_no_data = 42113;
    const auto filling = file_.stored_field(gdal_no_data);
    if (!std::all_of(filling.begin(), filling.end(),
                     [](std::uint64_t c) { return c == '0' || c == '.' || c == 0; }))
      file_.fail("cannot read missing tiles that stand for another value than 0; save them all");
  }

  /// Decodes the block at a place in the band, and puts its pixels there.
  void add_block(std::size_t slices, std::size_t rows, std::size_t plane, std::size_t top,
                 std::size_t x) {
    const std::size_t own_rows = std::min(block_height_, rows - top);
    const std::uint64_t layer =
        (plane_ + plane) * divide_up(depth_, block_depth_) + z_ / block_depth_;
    const std::uint64_t band =
        layer * divide_up(height_, block_height_) + (y_ + top) / block_height_;
    decode_block(band * divide_up(width_, block_width_) + x / block_width_,
                 (tiled_ ? block_depth_ * block_height_ : own_rows) * block_row_size());
    band_.resize(slices * rows * width_ * pixels_.channels * pixels_.format().size);
    for (std::size_t slice = 0; slice < slices; ++slice) {
      for (std::size_t row = 0; row < own_rows; ++row) {
        unpack(&block_[(slice * block_height_ + row) * block_row_size()],
               std::min(block_width_, width_ - x),
               ((slice * rows + top + row) * width_ + x) * pixels_.channels + plane);
      }
    }
  }

  void decode_block(std::uint64_t block, std::size_t size) {
    if (!block_) block_.reset(new unsigned char[size]);  // The first is the largest.
    if (blank_count_ > 0 && is_blank(block)) {
      std::memset(block_.get(), 0, size);
    } else if (bare_offset_ != 0) {
      read_plain(bare_offset_ + y_ * block_row_size(), size);
    } else if (offsets_.empty()) {
      file_.decode(static_cast<std::uint32_t>(block), block_.get(), size);
    } else if (compression_ == COMPRESSION_NONE) {
      read_plain(offsets_[block], size);
    } else {
      file_.decode_at(offsets_[block], sizes_[block], block_.get(), size);
    }
  }

  void read_plain(std::uint64_t offset, std::size_t size) {
    file_.read_at(offset, block_.get(), size);
    if (TIFFIsByteSwapped(file_.get()) != 0 && pixels_.bits % 8 == 0)
      swap_bytes(block_.get(), size / (pixels_.bits / 8), pixels_.bits / 8);
  }

  /// Puts the pixels of one row of a block into the band, from its sample `first` on.
  void unpack(const unsigned char* row, std::size_t pixel_count, std::size_t first) {
    const std::size_t size = pixels_.format().size;
    const std::size_t count = pixel_count * samples_in_block_pixel();
    const bool as_stored = pixels_.bits == 8 * size && palette_.empty();
    if (as_stored && woven_planes_ == 1) {
      std::memcpy(&band_[first * size], row, count * size);
      return;
    }
    for (std::size_t i = 0; i < count; ++i) {
      unsigned char* const sample = &band_[(first + i * woven_planes_) * size];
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
  std::size_t depth_;
  bool tiled_;
  std::size_t block_width_;
  std::size_t block_height_;
  std::size_t block_depth_;
  unsigned compression_;
  TiffPixels pixels_;
  std::size_t planes_;
  std::size_t woven_planes_;            // Those that one band takes its samples from.
  std::vector<std::uint64_t> offsets_;  // Of the blocks, if libtiff's will not do.
  std::vector<std::uint64_t> sizes_;
  std::uint64_t blank_count_ = 0;
  Bytes palette_;
  std::unique_ptr<unsigned char[]> block_;  // Not cleared, so that a false size touches no memory.
  Bytes band_;
  std::size_t plane_ = 0;
  std::size_t z_ = 0;
  std::size_t y_ = 0;
  std::uint64_t bare_offset_ = 0;
};

}  // namespace lambda_at::detail
