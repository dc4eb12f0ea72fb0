#pragma once

// Flags whose one argument is a list. They are split here, since versions of CLI11 differ on
// commas.

#include <algorithm>
#include <charconv>
#include <string>
#include <string_view>
#include <vector>

#include "usage_error.hpp"

namespace cli {

/// The numbers between the separators. Throws UsageError, which starts with `expected`.
template <class Number>
std::vector<Number> numbers_in(const std::string& text, std::string_view separators,
                               const std::string& expected) {
  std::vector<Number> numbers;
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find_first_of(separators, start), text.size());
    const char* const last = text.data() + end;
    const char* const first = text.data() + std::min(text.find_first_not_of(" +", start), end);
    const auto [stop, error] = std::from_chars(first, last, numbers.emplace_back());
    if (error != std::errc() || std::any_of(stop, last, [](char c) { return c != ' '; }))
      throw UsageError(std::string(expected).append(", not ").append(text));
  }
  return numbers;
}

}  // namespace cli
