#pragma once

// PBM, PGM and PPM pictures, as text (P1 to P3) or binary (P4 to P6).
//
// Axes are (row, column), with row 0 at the top. A value is the stored number, whatever the maximum
// in the header, so in PBM black is 1. A colour counts as its grey, 0.299 R + 0.587 G + 0.114 B. A
// file holds one picture; anything but blanks after it is refused.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/placements.hpp>
#include <lambda_at/io/detail/image/text_samples.hpp>

namespace lambda_at {
namespace detail {

inline bool is_netpbm_magic(std::string_view word) {
  return word.size() == 2 && word[0] == 'P' && word[1] >= '1' && word[1] <= '6';
}

/// One blank separates the header from binary samples, which may look like more blanks.
inline void end_netpbm_header(Tokenizer& tokens, std::uint64_t claimed) {
  Input& input = tokens.input();
  // Programs on Windows end the header with CRLF, against the rule. The size tells.
  const bool crlf = input.peek(2) == "\r\n" && bytes_left(input, too_many) != claimed + 1;
  if (crlf || input.peek(1) == "#") {
    tokens.rest_of_line();
  } else {
    input.consume(input.peek(1).size());
  }
}

}  // namespace detail

/// Whether the input starts like a PBM, PGM or PPM file: the signature, and then a number.
inline bool is_netpbm(Input& input) {
  if (!detail::is_netpbm_magic(input.peek(2))) return false;
  Input start = Input::from_string(std::string(input.peek(1 << 16)), input.name());
  detail::Tokenizer tokens(start, {.comments = "#"});
  if (!detail::is_netpbm_magic(tokens.token("a signature"))) return false;
  return tokens.at_end() || detail::parse_number<std::uint64_t>(tokens.peek());
}

/// Reads the header of a PBM, PGM or PPM file. Throws InputError if it is none or is cut off.
inline ImageFile read_netpbm(Input input) {
  const auto source =
      std::make_shared<detail::TextSource>(std::move(input), detail::Syntax{.comments = "#"});
  detail::Tokenizer& tokens = source->tokens;
  const std::string_view magic = tokens.token("a signature from P1 to P6");
  if (!detail::is_netpbm_magic(magic)) tokens.unexpected(magic, "a signature from P1 to P6");
  const bool is_binary = magic[1] > '3';
  const bool is_bitmap = magic == "P1" || magic == "P4";
  const std::size_t channels = magic == "P3" || magic == "P6" ? 3 : 1;
  const auto width = tokens.number<std::uint64_t>("the width");
  const auto height = tokens.number<std::uint64_t>("the height");
  const unsigned maximum =
      is_bitmap ? 1 : tokens.number<std::uint16_t>("the maximum value, from 1 to 65535");
  if (maximum == 0) tokens.unexpected("0", "the maximum value, from 1 to 65535");

  const SampleFormat format{.size = maximum > 255 ? 2U : 1U, .order = std::endian::big};
  ImageFile image{{height, width}, Layout::row_major, *format.type()};
  image.name = source->input.name();
  detail::place_as_picture(image);
  if (!is_binary) {
    if (is_bitmap) tokens.set_syntax({.comments = "#", .punctuation = "01"});
    image.read = detail::text_samples(source, image.shape, image.type, channels, maximum);
  } else if (is_bitmap) {
    const std::uint64_t claimed = detail::capped_product({height, detail::divide_up(width, 8)});
    detail::end_netpbm_header(tokens, claimed);
    image.read = detail::unpacked_bits(detail::stored_bytes(std::move(source->input), image.shape,
                                                            claimed, detail::Surplus::whitespace),
                                       width);
  } else {
    detail::end_netpbm_header(tokens, detail::capped_product(image.shape, format.size * channels));
    detail::read_samples_from(image, std::move(source->input), format, channels,
                              detail::Surplus::whitespace);
  }
  detail::merge_channels(image, channels, detail::Pixel::rgb);
  return image;
}

}  // namespace lambda_at
