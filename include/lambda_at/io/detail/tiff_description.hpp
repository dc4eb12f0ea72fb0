#pragma once

// TIFF knows only a sequence of pages. ImageJ and tifffile say more in the first one's description.

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image_size.hpp>
#include <lambda_at/io/detail/tokenizer.hpp>

namespace lambda_at::detail {

class TiffDescription {
 public:
  explicit TiffDescription(std::string text) : text_(std::move(text)) {}

  bool is_by_tifffile() const { return text_.starts_with("{\"shape\":"); }
  bool is_ome() const { return text_.find("<OME") != std::string::npos; }

  /// A count that ImageJ gives, or else 1.
  std::uint64_t imagej_count(std::string_view key) const {
    const Shape numbers = text_.starts_with("ImageJ=") ? numbers_after(key) : Shape();
    return numbers.size() == 1 ? numbers[0] : 1;
  }

  /// The axes that pages of so many samples are said to run through, slowest first.
  Shape page_axes(std::uint64_t page_size) const {
    if (is_by_tifffile()) {
      Shape axes = numbers_after("shape");
      for (std::uint64_t within = 1; within < page_size && !axes.empty(); axes.pop_back())
        within = capped_product({within, axes.back()});
      return axes;
    }
    const Shape axes{imagej_count("frames"), imagej_count("slices"), imagej_count("channels")};
    return capped_product(axes) == imagej_count("images") ? axes : Shape{imagej_count("images")};
  }

 private:
  /// In `key=3` or in `"key": [3, 4]`.
  Shape numbers_after(std::string_view key) const {
    Input text = Input::from_string(text_);
    Tokenizer tokens(text, {.separators = "=\":,{}[]()"});
    while (!tokens.at_end() && !tokens.accept(key)) tokens.token("a word");
    Shape numbers;
    while (const auto number = parse_number<std::uint64_t>(tokens.peek())) {
      numbers.push_back(*number);
      tokens.token("a number");
    }
    return numbers;
  }

  std::string text_;
};

}  // namespace lambda_at::detail
