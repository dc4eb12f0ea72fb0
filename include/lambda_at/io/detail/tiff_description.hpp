#pragma once

// TIFF knows only a sequence of pages. ImageJ and tifffile say more in the first one's description.

#include <cstdint>
#include <string>
#include <string_view>

#include <lambda_at/io/detail/image_size.hpp>
#include <lambda_at/io/detail/tokenizer.hpp>

namespace lambda_at::detail {

/// The numbers that follow a key, in `key=3` or in `"key": [3, 4]`.
inline Shape described_numbers(std::string_view description, std::string_view key) {
  Input text = Input::from_string(std::string(description));
  Tokenizer tokens(text, {.separators = "=\":,{}[]()"});
  while (!tokens.at_end() && !tokens.accept(key)) tokens.token("a word");
  Shape numbers;
  while (const auto number = parse_number<std::uint64_t>(tokens.peek())) {
    numbers.push_back(*number);
    tokens.token("a number");
  }
  return numbers;
}

/// A count in a description by ImageJ, or else 1.
inline std::uint64_t imagej_count(std::string_view description, std::string_view key) {
  if (!description.starts_with("ImageJ=")) return 1;
  const Shape numbers = described_numbers(description, key);
  return numbers.size() == 1 ? numbers[0] : 1;
}

/// The axes that the pages run through, slowest first: those of the description if it suits the
/// pages, or else one. None has extent 1.
inline Shape page_axes(std::string_view description, std::uint64_t page_count, const Shape& page,
                       std::uint64_t channels) {
  Shape axes{imagej_count(description, "frames"), imagej_count(description, "slices"),
             imagej_count(description, "channels")};
  if (description.starts_with("{\"shape\":")) {
    axes = described_numbers(description, "shape");
    const std::uint64_t page_size = capped_product(page, channels);
    for (std::uint64_t within = 1; within < page_size && !axes.empty(); axes.pop_back())
      within = capped_product({within, axes.back()});
  }
  if (capped_product(axes) != page_count) axes = {page_count};
  std::erase(axes, 1);
  return axes;
}

}  // namespace lambda_at::detail
