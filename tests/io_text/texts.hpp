#pragma once

#include <algorithm>
#include <bit>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/input.hpp>

inline lambda_at::Input text(std::string bytes) {
  return lambda_at::Input::from_string(std::move(bytes), "f");
}

/// As a pipe gives it: of unknown size, and a few bytes at a time.
inline lambda_at::Input piped(std::string bytes, std::size_t step) {
  return {"f", [bytes = std::move(bytes), step, at = std::size_t{0}](char* out,
                                                                     std::size_t count) mutable {
            const std::size_t done = bytes.copy(out, std::min(count, step), at);
            at += done;
            return done;
          }};
}

inline std::string utf16(std::u16string_view units, std::endian order) {
  std::string bytes;
  for (const char16_t unit : units) {
    const auto low = static_cast<char>(unit);
    const auto high = static_cast<char>(unit >> 8);
    bytes += order == std::endian::little ? std::string{low, high} : std::string{high, low};
  }
  return bytes;
}

/// "1 2 3 ... count"
inline std::string numbers_up_to(int count, const std::string& separator = " ") {
  std::string numbers = "1";
  for (int i = 2; i <= count; ++i) numbers += separator + std::to_string(i);
  return numbers;
}
