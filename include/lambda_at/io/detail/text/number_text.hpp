#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/algebra/cell.hpp>
#include <lambda_at/io/detail/text/tokenizer.hpp>

namespace lambda_at::detail {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

/// Whether it is an integer, and small enough that no other integer rounds to it.
inline bool is_whole(double number) {
  return std::abs(number) < 0x1p53 && number == std::trunc(number);
}

/// A decimal number as written, such as -2.50e+01. It is never rounded to a double.
struct Decimal {
  /// A few characters must not stand for gigabytes of zeros.
  static constexpr int max_exponent = 9999;

  bool negative = false;
  std::string digits;
  std::int64_t exponent = 0;  // The number is digits × 10^exponent.

  static std::optional<Decimal> parse(std::string_view text) {
    Decimal number;
    number.negative = text.starts_with('-');
    if (number.negative || text.starts_with('+')) text.remove_prefix(1);
    if (const std::size_t e = text.find_first_of("eEdD"); e != std::string_view::npos) {
      const auto power = parse_number<int>(text.substr(e + 1));
      if (!power || *power > max_exponent) return std::nullopt;
      number.exponent = *power;
      text = text.substr(0, e);
    }
    const std::size_t point = std::min(text.find('.'), text.size());
    const std::string_view fraction = text.substr(std::min(point + 1, text.size()));
    number.digits.append(text.substr(0, point)).append(fraction);
    number.exponent -= static_cast<std::int64_t>(fraction.size());
    return is_digits(number.digits) ? std::optional(std::move(number)) : std::nullopt;
  }

  /// The shortest spelling, if the number is an integer.
  std::optional<std::string> integer() const {
    const std::size_t first = digits.find_first_not_of('0');
    if (first == std::string::npos) return "0";
    const std::size_t end = digits.find_last_not_of('0') + 1;
    const std::int64_t zeros = exponent + static_cast<std::int64_t>(digits.size() - end);
    if (zeros < 0) return std::nullopt;
    return (negative ? "-" : "") + digits.substr(first, end - first) +
           std::string(static_cast<std::size_t>(zeros), '0');
  }
};

/// The digits of a number that is an integer in any spelling: 2, +2, 2.0 or 0.2e1.
inline std::optional<std::string> integer_digits(std::string_view text) {
  const auto number = Decimal::parse(text);
  return number ? number->integer() : std::nullopt;
}

/// The same, if it fits in 64 bits.
inline std::optional<std::int64_t> parse_whole(std::string_view text) {
  if (const auto plain = parse_number<std::int64_t>(text)) return plain;
  const auto digits = integer_digits(text);
  return digits ? parse_number<std::int64_t>(*digits) : std::nullopt;
}

/// An integer of any size as a label.
inline Label label_of_digits(std::string digits) {
  const auto small = parse_number<std::int64_t>(digits);
  return small ? Label(*small) : Label(std::move(digits));
}

/// The next token of this line, which must be an integer from `least` to `most`.
inline std::int64_t whole_in_line(Tokenizer& tokens, std::string_view what, std::int64_t least,
                                  std::int64_t most) {
  tokens.require_in_line(what);
  const std::string_view text = tokens.token(what);
  const auto value = parse_whole(text);
  if (value && least <= *value && *value <= most) return *value;
  const bool is_number = Decimal::parse(text).has_value();
  tokens.unexpected(
      text, std::string(what) + (is_number ? ", an integer from " + std::to_string(least) + " to " +
                                                 std::to_string(most)
                                           : ""));
}

}  // namespace lambda_at::detail
