#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <type_traits>

#include <lambda_at/ring/integer.hpp>

namespace lambda_at::detail {

/// The exact value of a number of any of the user's types, unless it is no whole number.
template <class Number>
std::optional<Integer> whole_number(const Number& number) {
  __extension__ using Wide = __int128;
  __extension__ using UnsignedWide = unsigned __int128;
  constexpr std::int64_t base = std::int64_t{1} << 32;
  if constexpr (std::floating_point<Number>) {
    if (!std::isfinite(number) || number != std::trunc(number)) return std::nullopt;
    const Number low = std::fmod(number, Number{base});
    const Number high = std::trunc(number / Number{base});
    return (high == 0 ? Integer() : *whole_number(high) * base) + static_cast<std::int64_t>(low);
  } else if constexpr (std::same_as<Number, Wide> || std::same_as<Number, UnsignedWide>) {
    return (number / base == 0 ? Integer() : *whole_number(number / base) * base) +
           static_cast<std::int64_t>(number % base);
  } else if constexpr (std::convertible_to<Number, Integer>) {
    return number;
  } else if constexpr (requires { std::string(number.str()); }) {
    // A number of Boost.Multiprecision.
    const std::string text = number.str();
    if (text.find_first_not_of("-0123456789") != std::string::npos) return std::nullopt;
    return Integer::parse(text);
  } else {
    // An enumerator, or a class that converts to a built-in number.
    static_assert(!std::same_as<decltype(+number), Number>,
                  "this type of number is not known: convert it to lambda_at::Integer");
    return whole_number(+number);
  }
}

}  // namespace lambda_at::detail
