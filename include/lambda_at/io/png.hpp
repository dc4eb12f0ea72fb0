#pragma once

// PNG pictures of every colour type and depth.
// Opt-in: needs libpng, through the CMake target LambdaAT::png.
//
// Axes are (row, column), with row 0 at the top. A value is the stored grey, without gamma; greys
// of 1, 2 or 4 bits are scaled so that white is 255. A colour, from a palette too, counts as its
// grey, 0.299 R + 0.587 G + 0.114 B. Transparency is ignored, and of an animation only the still
// picture is read. Rows are decoded one at a time, but an interlaced picture is held in memory.

#include <png.h>

#include <array>
#include <bit>
#include <csetjmp>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <exception>
#include <memory>
#include <new>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/placements.hpp>

namespace lambda_at {
namespace detail {

/// libpng on an Input. It prints nothing, and its errors become exceptions.
class PngDecoder {
 public:
  explicit PngDecoder(Input input)
      : input_(std::move(input)),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error, on_warning)),
        info_(png_create_info_struct(png_)) {
    if (info_ != nullptr) return;
    png_destroy_read_struct(&png_, nullptr, nullptr);
    throw std::bad_alloc();
  }
  PngDecoder(const PngDecoder&) = delete;
  PngDecoder& operator=(const PngDecoder&) = delete;
  ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }

  /// The image without its samples, of which each pixel has `channels()`.
  ImageFile read_header(const ReadLimits& limits, Palette palette) {
    const std::string_view start = input_.peek(1 << 12);
    const bool is_animated = start.find("acTL") < start.find("IDAT");
    guarded([&] {
      png_set_read_fn(png_, this, on_read);
      png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
      png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
      png_read_info(png_, info_);
    });
    width_ = png_get_image_width(png_, info_);
    height_ = png_get_image_height(png_, info_);
    const bool wide = png_get_bit_depth(png_, info_) == 16;
    ImageFile image{
        {height_, width_}, Layout::row_major, wide ? SampleType::uint16 : SampleType::uint8};
    image.name = input_.name();
    const std::uint64_t claimed = capped_product({height_, png_get_rowbytes(png_, info_)});
    require_bytes(input_, image.shape, claimed, deflate_ratio);
    limit_expansion(image.name, claimed, limits);
    const bool has_palette = png_get_color_type(png_, info_) == PNG_COLOR_TYPE_PALETTE;
    if (has_palette) describe_palette(image, palette, first_grey());
    place_as_picture(image);
    const bool keeps_indices = has_palette && palette == Palette::indices;
    if (is_animated) image.remarks.emplace_back("of the animation, only the still picture is read");
    guarded([&] {
      keeps_indices ? png_set_packing(png_) : png_set_expand(png_);
      if (std::endian::native == std::endian::little) png_set_swap(png_);
      png_read_update_info(png_, info_);
    });
    pixel_size_ = channels() * sample_size(image.type);
    row_.reset(new unsigned char[width_ * pixel_size_]);
    expected_ =
        std::to_string(claimed) + " bytes of samples for the shape " + to_string(image.shape);
    return image;
  }

  std::size_t channels() const { return png_get_channels(png_, info_); }

  std::span<const unsigned char> next_row() {
    if (png_get_interlace_type(png_, info_) == PNG_INTERLACE_NONE) {
      decode_row();
    } else {
      if (y_ == 0) decode_passes();
      weave_row();
    }
    if (++y_ == height_) {
      expected_ = "the end of the PNG file";
      guarded([&] { png_read_end(png_, nullptr); });
      input_.peek(1);  // The checksum of a gzipped file comes last.
    }
    return {row_.get(), width_ * pixel_size_};
  }

 private:
  /// The pixels of one pass of Adam7 interlacing lie on a lattice.
  struct Pass {
    std::size_t left, top, across, down;
    Bytes pixels{};
    std::size_t used = 0;

    bool has_row(std::size_t y) const { return y % down == top; }
  };

  unsigned first_grey() const {
    png_colorp colours = nullptr;
    int count = 0;
    png_get_PLTE(png_, info_, &colours, &count);
    return count > 0 ? luma(colours->red, colours->green, colours->blue) : 0;
  }

  void decode_row() {
    guarded([&] { png_read_row(png_, row_.get(), nullptr); });
  }

  /// Kept apart, the passes take memory only as their data arrive.
  void decode_passes() {
    for (Pass& pass : passes_) {
      if (pass.left >= width_) continue;
      const std::size_t size = divide_up(width_ - pass.left, pass.across) * pixel_size_;
      for (std::size_t y = pass.top; y < height_; y += pass.down) {
        decode_row();
        pass.pixels.insert(pass.pixels.end(), row_.get(), row_.get() + size);
      }
    }
  }

  void weave_row() {
    for (Pass& pass : passes_) {
      if (!pass.has_row(y_)) continue;
      for (std::size_t x = pass.left; x < width_; x += pass.across, pass.used += pixel_size_)
        std::memcpy(&row_[x * pixel_size_], &pass.pixels[pass.used], pixel_size_);
    }
  }

  /// libpng leaves by longjmp, so the calls must have nothing to destroy.
  template <class Calls>
  void guarded(Calls calls) {
    if (setjmp(png_jmpbuf(png_)) == 0) return calls();
    if (failure_) std::rethrow_exception(failure_);
    if (cut_off_) BinaryCursor(input_).fail("the file is cut off: expected " + expected_);
    BinaryCursor(input_).fail("expected " + expected_ + ", but libpng reports: " + message_.data());
  }

  static void on_read(png_structp png, png_bytep bytes, std::size_t count) {
    auto& self = *static_cast<PngDecoder*>(png_get_io_ptr(png));
    try {
      if (self.input_.read(reinterpret_cast<char*>(bytes), count) == count) return;
      self.cut_off_ = true;
    } catch (...) {
      self.failure_ = std::current_exception();
    }
    png_longjmp(png, 1);
  }

  static void on_error(png_structp png, png_const_charp message) {
    auto& self = *static_cast<PngDecoder*>(png_get_error_ptr(png));
    std::snprintf(self.message_.data(), self.message_.size(), "%s", message);
    png_longjmp(png, 1);
  }

  static void on_warning(png_structp, png_const_charp) {}

  Input input_;
  std::string expected_ = "the PNG header";
  std::array<char, 200> message_{};
  std::exception_ptr failure_;
  bool cut_off_ = false;
  std::array<Pass, 7> passes_{{{0, 0, 8, 8},
                               {4, 0, 8, 8},
                               {0, 4, 4, 8},
                               {2, 0, 4, 4},
                               {0, 2, 2, 4},
                               {1, 0, 2, 2},
                               {0, 1, 1, 2}}};
  std::unique_ptr<unsigned char[]> row_;  // Not cleared, so that a false width touches no memory.
  std::size_t width_ = 0;
  std::size_t height_ = 0;
  std::size_t pixel_size_ = 0;
  std::size_t y_ = 0;
  png_structp png_;
  png_infop info_;
};

}  // namespace detail

/// Whether the input starts like a PNG file.
inline bool is_png(Input& input) { return input.peek(4) == "\x89PNG"; }

/// Reads the header of a PNG file. Throws InputError, now or when the samples are read, if it is
/// none, is cut off or is damaged, and LimitError if it expands past the limit.
inline ImageFile read_png(Input input, const ReadLimits& limits = {},
                          Palette palette = Palette::greys) {
  const auto decoder = std::make_shared<detail::PngDecoder>(std::move(input));
  ImageFile image = decoder->read_header(limits, palette);
  image.read =
      detail::from_runs(sample_size(image.type), [decoder] { return decoder->next_row(); });
  const std::size_t channels = decoder->channels();
  detail::merge_channels(image, channels, channels < 3 ? detail::Pixel::grey : detail::Pixel::rgb);
  return image;
}

}  // namespace lambda_at
