#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/input.hpp>

namespace lambda_at::detail {

inline constexpr std::size_t text_sample_size = 4096;
inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// Whether text has no use for the character. Old editors end a file with 0x1A.
inline bool is_control(char32_t c) { return c < ' ' && (c < '\t' || c > '\r') && c != 0x1A; }

inline bool is_high_surrogate(char32_t unit) { return unit >> 10 == 0xD800 >> 10; }
inline bool is_low_surrogate(char32_t unit) { return unit >> 10 == 0xDC00 >> 10; }

inline char32_t joined_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

inline void append_utf8(std::string& text, char32_t c) {
  if (c < 0x80) return text.push_back(static_cast<char>(c));
  const int trailing = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>(0xFF80U >> trailing | c >> (6 * trailing)));
  for (int k = trailing - 1; k >= 0; --k)
    text.push_back(static_cast<char>(0x80 | (c >> (6 * k) & 0x3F)));
}

/// How far the bytes are UTF-8.
inline std::size_t valid_utf8_length(std::string_view text) {
  const auto ones = [&](std::size_t i) {
    return static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(text[i])));
  };
  for (std::size_t i = 0; i < text.size(); i += std::max<std::size_t>(ones(i), 1)) {
    if (ones(i) == 1 || ones(i) > 4 || i + ones(i) > text.size()) return i;
    for (std::size_t k = 1; k < ones(i); ++k) {
      if (ones(i + k) != 1) return i;
    }
    if (ones(i) == 0) continue;
    // Too long a form, a surrogate, or past the last character.
    const unsigned start =
        static_cast<unsigned char>(text[i]) * 256U + static_cast<unsigned char>(text[i + 1]);
    const auto is_in = [&](unsigned from, unsigned to) { return from <= start && start < to; };
    if (start < 0xC200 || is_in(0xE000, 0xE0A0) || is_in(0xEDA0, 0xEE00) || is_in(0xF000, 0xF090) ||
        start >= 0xF490)
      return i;
  }
  return text.size();
}

inline char32_t utf16_unit(std::string_view bytes, std::size_t at, std::endian order) {
  const char32_t first = static_cast<unsigned char>(bytes[at]);
  const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
  return order == std::endian::little ? second << 8 | first : first << 8 | second;
}

/// Whether the start of a file is text in UTF-16 of that byte order.
inline bool is_utf16(std::string_view sample, std::endian order) {
  const std::size_t units = sample.size() / 2;
  if (units == 0) return false;
  std::size_t ascii = 0;
  bool has_line_end = false;
  for (std::size_t i = 0; i < units; ++i) {
    const char32_t unit = utf16_unit(sample, 2 * i, order);
    if (is_control(unit) || unit == 0xFFFE) return false;
    ascii += unit < 0x80 ? 1 : 0;
    has_line_end |= unit == '\n' || unit == '\r';
  }
  if (utf16_unit(sample, 0, order) == 0xFEFF) return true;
  // The samples of a 16-bit image can pass for characters, but its signature is 8-bit text.
  const std::string_view start = sample.substr(0, 3);
  if (std::all_of(start.begin(), start.end(),
                  [](unsigned char c) { return c < 0x80 && !is_control(c); })) {
    return false;
  }
  return has_line_end ? 8 * ascii >= units : 8 * ascii >= 7 * units;
}

/// Turns UTF-16 into UTF-8, a block at a time.
class Utf16Decoder {
 public:
  Utf16Decoder(Input input, std::endian order) : input_(std::move(input)), order_(order) {}

  std::size_t read(char* bytes, std::size_t count) {
    while (decoded_.size() < count && !input_.peek(1).empty()) append_utf8(decoded_, character());
    const std::size_t done = decoded_.copy(bytes, count);
    decoded_.erase(0, done);
    return done;
  }

 private:
  char32_t character() {
    const char32_t first = unit();
    if (!is_high_surrogate(first) && !is_low_surrogate(first)) return first;
    const char32_t second = is_high_surrogate(first) ? unit() : 0;
    if (!is_low_surrogate(second)) fail("the UTF-16 text is damaged: half a surrogate pair");
    return joined_surrogates(first, second);
  }

  char32_t unit() {
    const std::string_view bytes = input_.peek(2);
    if (bytes.size() < 2) fail("the file is cut off: expected the rest of a UTF-16 character");
    input_.consume(2);
    return utf16_unit(bytes, 0, order_);
  }

  [[noreturn]] void fail(const std::string& cause) const {
    input_.fail("offset " + std::to_string(input_.offset()) + ": " + cause);
  }

  Input input_;
  std::endian order_;
  std::string decoded_;
};

}  // namespace lambda_at::detail
