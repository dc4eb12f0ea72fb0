#pragma once

#include <bit>
#include <cstddef>
#include <limits>
#include <optional>
#include <string_view>

#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/image_file.hpp>

namespace lambda_at {

/// How one sample is stored in a file.
struct SampleFormat {
  /// What the bits mean.
  enum Kind {
    unsigned_integer,  ///< Booleans too, as one byte each.
    signed_integer,    ///< Two's complement.
    floating_point     ///< IEEE 754 in 2, 4 or 8 bytes; in more, this machine's long double.
  };

  Kind kind = unsigned_integer;             ///< What the bits mean.
  std::size_t size = 1;                     ///< In bytes.
  std::endian order = std::endian::little;  ///< Of the bytes.

  /// The type that holds every such sample exactly, if there is one.
  std::optional<SampleType> type() const {
    using enum SampleType;
    const auto of_kind = [&](SampleType natural, SampleType integer,
                             std::optional<SampleType> real) -> std::optional<SampleType> {
      if (kind == floating_point) return real;
      return kind == signed_integer ? integer : natural;
    };
    if (size == 1) return of_kind(uint8, int8, std::nullopt);
    if (size == 2) return of_kind(uint16, int16, float32);
    if (size == 4) return of_kind(uint32, int32, float32);
    if (size == 8) return of_kind(uint64, int64, float64);
    // The 80 bits of x86 are padded to 12 bytes or to 16.
    const bool padded =
        std::numeric_limits<long double>::digits == 64 && (size == 12 || size == 16);
    if (kind == floating_point && (padded || size == sizeof(long double))) return long_double;
    return std::nullopt;
  }

  /// The format with a NumPy name, such as `uint16`, `float32` or `bool`, or a NumPy code, such as
  /// `>u2`. It is little-endian unless the code says otherwise. Nothing for any other text.
  static std::optional<SampleFormat> named(std::string_view name) {
    SampleFormat format;
    const auto strip = [&](std::string_view start) {
      const bool found = name.starts_with(start);
      if (found) name.remove_prefix(start.size());
      return found;
    };
    if (strip(">")) {
      format.order = std::endian::big;
    } else if (strip("=")) {
      format.order = std::endian::native;
    } else if (!strip("<")) {
      strip("|");
    }
    if (name == "bool" || name == "b1" || name == "?") return format;
    if (name.starts_with('i')) format.kind = signed_integer;
    if (name.starts_with('f')) format.kind = floating_point;
    const std::size_t units_in_byte = strip("uint") || strip("int") || strip("float") ? 8 : 1;
    if (units_in_byte == 1 && !strip("u") && !strip("i") && !strip("f")) return std::nullopt;
    const std::size_t units = detail::parse_number<std::size_t>(name).value_or(0);
    format.size = units / units_in_byte;
    return units % units_in_byte == 0 && format.type() ? std::optional(format) : std::nullopt;
  }
};

}  // namespace lambda_at
