#pragma once

// TIFF knows only a sequence of pages. ImageJ, OME and tifffile say more in the first one's
// description.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/image_size.hpp>
#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/detail/text/words.hpp>

namespace lambda_at::detail {

class TiffDescription {
 public:
  explicit TiffDescription(std::string text) : text_(std::move(text)) {}
  TiffDescription(const TiffDescription&) = delete;
  TiffDescription& operator=(const TiffDescription&) = delete;

  bool is_by_tifffile() const {
    return text_.starts_with('{') && text_.find("\"shape\":") != std::string::npos;
  }
  bool is_by_imagej() const { return text_.starts_with("ImageJ="); }
  bool is_ome() const { return text_.find("<OME") != std::string::npos; }

  /// How many pages there are for the channels of one slice.
  std::uint64_t channel_pages(std::size_t channels_in_a_page) const {
    return is_ome() ? count("SizeC") / channels_in_a_page : count("channels");
  }

  /// The slope and intercept of ImageJ's straight-line calibration. It keeps signed numbers so.
  std::pair<double, double> scaling() const {
    if (!is_by_imagej() || word_after("cf") != "0") return {1, 0};
    const double slope = parse_number<double>(word_after("c1")).value_or(0);
    const double intercept = parse_number<double>(word_after("c0")).value_or(0);
    return std::isnormal(slope) && std::isfinite(intercept) ? std::pair(slope, intercept)
                                                            : std::pair(1., 0.);
  }

  /// The axes that pages of so many samples are said to run through, slowest first.
  Shape page_axes(std::uint64_t page_size, std::size_t channels_in_a_page) const {
    if (is_by_tifffile()) {
      Shape axes = numbers_after("shape");
      for (std::uint64_t within = 1; within < page_size && !axes.empty(); axes.pop_back())
        within = capped_product({within, axes.back()});
      return axes;
    }
    if (is_ome()) {
      Shape axes;
      for (const char axis : word_after("DimensionOrder")) {
        if (axis == 'C') axes.insert(axes.begin(), channel_pages(channels_in_a_page));
        if (axis == 'Z' || axis == 'T')
          axes.insert(axes.begin(), count(std::string("Size") + axis));
      }
      return axes;
    }
    const Shape axes{count("frames"), count("slices"), count("channels")};
    return capped_product(axes) == count("images") ? axes : Shape{count("images")};
  }

 private:
  /// The words after the key in `key=3`, `key="3"` or `"key": [3, 4]`, and all later ones.
  std::span<const std::string_view> words_after(std::string_view key) const {
    const auto found = std::find(words_.begin(), words_.end(), key);
    return {found == words_.end() ? found : found + 1, words_.end()};
  }

  std::string_view word_after(std::string_view key) const {
    const auto words = words_after(key);
    return words.empty() ? "" : words[0];
  }

  Shape numbers_after(std::string_view key) const {
    Shape numbers;
    for (const std::string_view word : words_after(key)) {
      const auto number = parse_number<std::uint64_t>(word);
      if (!number) break;
      numbers.push_back(*number);
    }
    return numbers;
  }

  /// A count that ImageJ or OME gives, or else 1.
  std::uint64_t count(std::string_view key) const {
    return is_by_imagej() || is_ome() ? parse_number<std::uint64_t>(word_after(key)).value_or(1)
                                      : 1;
  }

  std::string text_;
  std::vector<std::string_view> words_ = pieces(text_, " \t\r\n=\"':,{}[]()");
};

}  // namespace lambda_at::detail
