#pragma once

// BMP pictures of Windows and OS/2: 1 to 32 bits a pixel, with bit masks or run-length coding too.
//
// Axes are (row, column), with row 0 at the top, though most files store it last; so the picture is
// held in memory. A value is the grey of the pixel's colour, from 0 to 255:
// 0.299 R + 0.587 G + 0.114 B. So white is foreground by default, unlike in PBM. Transparency is
// ignored, and pixels that run-length coding skips have the first colour of the palette.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/bmp_header.hpp>
#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/placements.hpp>

namespace lambda_at {
namespace detail {

/// Decodes the pixels of a BMP file, in its order: to greys if it has a palette, and otherwise to
/// red, green and blue.
class BmpPixels {
 public:
  BmpPixels(Input& input, const BmpHeader& header) : cursor_(input), header_(header) {}

  Bytes read_rows() && {
    for (std::uint64_t row = 0; row < header_.height && header_.width > 0; ++row) {
      const auto* const bytes = next_bytes(header_.row_size(), "a row of pixels");
      for (std::size_t x = 0; x < header_.width; ++x) {
        if (header_.bits <= 8) {
          samples_.push_back(look_up(packed_number(bytes, x, header_.bits)));
        } else {
          add_colour(bytes + x * header_.bits / 8);
        }
      }
    }
    return std::move(samples_);
  }

  Bytes read_runs() && {
    enum Escape { end_of_row, end_of_picture, jump };
    for (bool ended = false; !ended && y_ < header_.height;) {
      const unsigned length = next_byte();
      const unsigned char code = next_byte();
      if (length > 0) {
        for (unsigned i = 0; i < length; ++i)
          put(packed_number(&code, i % (8 / header_.bits), header_.bits));
      } else if (code == end_of_row) {
        x_ = 0;
        ++y_;
      } else if (code == jump) {
        x_ += next_byte();
        y_ += next_byte();
      } else if (code == end_of_picture) {
        ended = true;
      } else {
        const auto* const bytes = next_bytes(2 * divide_up(code * header_.bits, 16), "pixels");
        for (unsigned i = 0; i < code; ++i) put(packed_number(bytes, i, header_.bits));
      }
    }
    samples_.resize(header_.width * header_.height, look_up(0));
    return std::move(samples_);
  }

 private:
  const unsigned char* next_bytes(std::size_t count, std::string_view what) {
    return reinterpret_cast<const unsigned char*>(cursor_.bytes(count, what).data());
  }
  unsigned char next_byte() { return *next_bytes(1, "run-length data"); }

  unsigned char look_up(unsigned index) const {
    if (index >= header_.palette.size()) {
      cursor_.fail("a pixel has colour " + std::to_string(index) + ", but the palette has " +
                   std::to_string(header_.palette.size()));
    }
    return header_.palette[index];
  }

  void add_colour(const unsigned char* bytes) {
    std::uint64_t pixel = 0;
    for (std::size_t i = header_.bits / 8; i-- > 0;) pixel = pixel << 8 | bytes[i];
    for (const std::uint64_t mask : header_.masks) {
      samples_.push_back(
          static_cast<unsigned char>(mask == 0 ? 0 : ((pixel & mask) * 255 + mask / 2) / mask));
    }
  }

  /// Some programs code the padding of a row too, so what lies past its end is dropped.
  void put(unsigned index) {
    if (x_++ >= header_.width) return;
    samples_.resize(y_ * header_.width + x_, look_up(0));
    samples_.back() = look_up(index);
  }

  BinaryCursor cursor_;
  const BmpHeader& header_;
  Bytes samples_;
  std::uint64_t x_ = 0;
  std::uint64_t y_ = 0;
};

}  // namespace detail

/// Whether the input starts like a BMP file: `BM`, and the size of a header that exists.
inline bool is_bmp(Input& input) {
  const std::string_view start = input.peek(18);
  return start.size() == 18 && start.starts_with("BM") &&
         start.ends_with(std::string_view("\0\0\0", 3)) &&
         detail::is_bmp_header_size(static_cast<unsigned char>(start[14]));
}

/// Reads the header of a BMP file; the pixels are decoded when the first is asked for. Throws
/// InputError if it is none, is cut off, or wraps a JPEG or PNG picture, and LimitError if its runs
/// expand past the limit.
inline ImageFile read_bmp(Input input, const ReadLimits& limits = {},
                          Palette palette = Palette::greys) {
  detail::BmpHeader header = detail::read_bmp_header(input);
  if (palette == Palette::indices)
    std::iota(header.palette.begin(), header.palette.end(), std::uint8_t{0});
  ImageFile image{{header.height, header.width}};
  image.name = input.name();
  const std::uint64_t pixels = header.height * header.width;
  if (!header.run_length) {
    detail::require_bytes(input, image.shape,
                          detail::capped_product({header.height, header.row_size()}));
  } else {
    // A run makes 255 pixels of two bytes. Skipping makes any number, but we trust that only so
    // far.
    if (pixels > 1 << 24) detail::require_bytes(input, image.shape, pixels, 1 << 10);
    detail::limit_expansion(image.name, pixels, limits);
  }
  detail::sample_count(image.name, image.shape);
  detail::place_as_picture(image);
  const std::size_t channels = header.bits <= 8 ? 1 : 3;
  if (!header.palette.empty()) detail::describe_palette(image, palette, header.palette[0]);
  image.read = detail::from_runs(1, [source = std::make_shared<Input>(std::move(input)), header,
                                     row_size = header.width * channels, samples = detail::Bytes(),
                                     row = std::uint64_t{0}]() mutable {
    if (row == 0) {
      detail::BmpPixels decoder(*source, header);
      samples = header.run_length ? std::move(decoder).read_runs() : std::move(decoder).read_rows();
      source->peek(256);  // The checksum of a gzipped file comes last.
    }
    const std::uint64_t stored = header.top_down ? row : header.height - 1 - row;
    ++row;
    return std::span<const unsigned char>(samples).subspan(stored * row_size, row_size);
  });
  detail::merge_channels(image, channels, detail::Pixel::rgb);
  return image;
}

}  // namespace lambda_at
