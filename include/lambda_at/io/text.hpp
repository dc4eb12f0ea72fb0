#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/text/unicode.hpp>
#include <lambda_at/io/input.hpp>

namespace lambda_at {

/// Makes the rest of an input plain UTF-8, as it is read: drops a byte order mark, and converts
/// UTF-16 of either byte order, marked or not. Other text and binary data stay as they are. Every
/// text reader does this itself, and doing it twice does no harm.
///
/// Reading then throws InputError, with the offset, for UTF-16 that is damaged or cut off.
inline void decode_text(Input& input) {
  const std::string_view sample = input.peek(detail::text_sample_size);
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    if (!detail::is_utf16(sample, order)) continue;
    std::string name = input.name();
    auto decoder = std::make_shared<detail::Utf16Decoder>(std::move(input), order);
    input = Input(std::move(name), [decoder](char* bytes, std::size_t count) {
      return decoder->read(bytes, count);
    });
    break;
  }
  if (input.peek(detail::text_sample_size).find('\0') != std::string_view::npos) return;
  while (input.peek(3) == detail::byte_order_mark) input.consume(3);
}

/// The text itself if it is UTF-8. Otherwise its bytes are taken for Latin-1, as Windows extends
/// it, so different texts stay different.
inline std::string as_utf8(std::string_view text) {
  if (detail::valid_utf8_length(text) == text.size()) return std::string(text);
  constexpr std::u32string_view from_0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(from_0x80.size() == 32);
  std::string result;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    detail::append_utf8(result, byte / 32 == 4 ? from_0x80[byte % 32] : byte);
  }
  return result;
}

/// Whether the next few thousand bytes could be text, in UTF-8 or an 8-bit code page. It consumes
/// nothing. Call `decode_text` first, or UTF-16 counts as binary.
inline bool is_text(Input& input) {
  const std::string_view sample = input.peek(detail::text_sample_size);
  if (sample.find('\0') != std::string_view::npos) return false;
  const auto controls = static_cast<std::size_t>(std::count_if(
      sample.begin(), sample.end(), [](unsigned char c) { return detail::is_control(c); }));
  // The sample may end inside a character.
  if (detail::valid_utf8_length(sample) + 3 >= sample.size()) return 4 * controls <= sample.size();
  return controls == 0 && sample.find_first_of(" \t\r\n,;") != std::string_view::npos;
}

}  // namespace lambda_at
