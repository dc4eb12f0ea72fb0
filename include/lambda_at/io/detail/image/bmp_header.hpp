#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/image_size.hpp>

namespace lambda_at::detail {

struct BmpHeader {
  std::uint64_t width = 0;
  std::uint64_t height = 0;
  bool top_down = false;
  bool run_length = false;
  unsigned bits = 0;
  std::array<std::uint32_t, 3> masks{0xFF0000, 0xFF00, 0xFF};  // Red, green and blue.
  std::vector<unsigned char> palette;                          // As greys.

  std::uint64_t row_size() const { return 4 * divide_up(width * bits, 32); }
};

inline bool is_bmp_header_size(std::uint32_t size) {
  constexpr std::array<std::uint32_t, 8> sizes{12, 16, 40, 52, 56, 64, 108, 124};
  return std::count(sizes.begin(), sizes.end(), size) > 0;
}

/// Reads all that precedes the pixels.
inline BmpHeader read_bmp_header(Input& input) {
  enum Compression : std::uint32_t { none, runs_of_8, runs_of_4, masks, masks_and_alpha = 6 };
  constexpr std::string_view what = "the BMP header";
  const std::uint64_t start = input.offset();
  BinaryCursor cursor(input);
  const auto skip_to = [&](std::uint64_t offset, std::string_view part) {
    if (start + offset > input.offset()) cursor.skip(start + offset - input.offset(), part);
  };
  if (cursor.bytes(2, what) != "BM") input.fail("offset 0: expected the BMP signature, BM");
  skip_to(10, what);
  const auto pixel_offset = cursor.read<std::uint32_t>(what);
  const auto size = cursor.read<std::uint32_t>(what);
  if (!is_bmp_header_size(size))
    input.fail("offset 14: no version of BMP has a header of " + std::to_string(size) + " bytes");

  const bool oldest = size == 12;
  const auto extent = [&]() -> std::int64_t {
    return oldest ? cursor.read<std::uint16_t>(what) : cursor.read<std::int32_t>(what);
  };
  const std::int64_t width = extent();
  if (width < 0) input.fail("offset 18: expected a width, found " + std::to_string(width));
  const std::int64_t height = extent();
  BmpHeader header;
  header.width = static_cast<std::uint64_t>(width);
  header.height = static_cast<std::uint64_t>(std::abs(height));
  header.top_down = height < 0;
  cursor.skip(2, what);
  const unsigned bits = header.bits = cursor.read<std::uint16_t>(what);
  if (bits == 16) header.masks = {0x7C00, 0x3E0, 0x1F};

  std::uint32_t compression = none;
  std::uint64_t colours = 0;
  if (size >= 40) {
    compression = cursor.read<std::uint32_t>(what);
    skip_to(46, what);
    colours = cursor.read<std::uint32_t>(what);
    skip_to(54, what);
  }
  const bool indexed = bits == 1 || bits == 2 || bits == 4 || bits == 8;
  const bool masked = (compression == masks || compression == masks_and_alpha) && bits > 8;
  header.run_length =
      (compression == runs_of_8 && bits == 8) || (compression == runs_of_4 && bits == 4);
  if ((!indexed && bits != 16 && bits != 24 && bits != 32) ||
      (compression != none && !masked && !header.run_length)) {
    cursor.fail("cannot read BMP pixels of " + std::to_string(bits) + " bits with compression " +
                std::to_string(compression));
  }
  // The masks have the same place whether they are part of the header or follow it.
  if (masked) {
    for (std::uint32_t& mask : header.masks) mask = cursor.read<std::uint32_t>("a bit mask");
  }
  skip_to(14 + size, what);

  if (start + pixel_offset < input.offset())
    input.fail("offset 10: the pixels cannot start in the header, at " +
               std::to_string(pixel_offset));
  if (indexed) {
    const std::uint64_t entry_size = oldest ? 3 : 4;
    const std::uint64_t room = (start + pixel_offset - input.offset()) / entry_size;
    colours = std::min({colours == 0 ? 256 : colours, std::uint64_t{1} << bits, room});
    while (header.palette.size() < colours) {
      const auto* const colour =
          reinterpret_cast<const unsigned char*>(cursor.bytes(entry_size, "the palette").data());
      header.palette.push_back(luma(colour[2], colour[1], colour[0]));
    }
  }
  skip_to(pixel_offset, "what precedes the pixels");
  return header;
}

}  // namespace lambda_at::detail
