#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <lambda_at/io/image_file.hpp>
#include <lambda_at/io/input.hpp>

namespace lambda_at::detail {

/// The image's own reader, which also suggests a threshold once it has seen two values besides 0.
/// Of a large image it looks at a part only, so that reading takes no longer.
class GreyWatch {
 public:
  GreyWatch(ImageFile image, RemarkHandler on_remark)
      : image_(std::move(image)), on_remark_(std::move(on_remark)) {}

  void operator()(void* samples, std::size_t count) {
    image_.read(samples, count);
    const auto* const bytes = static_cast<const unsigned char*>(samples);
    const std::size_t step = done_ < 1 << 20 ? run : 61 * run;
    for (std::size_t i = 0; i < count && !hinted_; i += step)
      look_at(bytes + i * size_, std::min(run, count - i));
    done_ += count;
  }

 private:
  static constexpr std::size_t run = 1 << 10;

  void look_at(const unsigned char* bytes, std::size_t count) {
    if (size_ == 1 && image_.intercept == 0 && count == run && holds_nothing_new(bytes)) return;
    for (std::size_t i = 0; i < count && !hinted_; ++i) {
      const long double value = sample_value(image_, bytes + i * size_);
      if (value == 0 || std::isnan(value)) continue;
      if (!first_) {
        first_ = value;
        first_byte_ = bytes[i * size_];
      }
      hinted_ = value != *first_;
    }
    if (hinted_) {
      on_remark_(image_.name +
                 ": the image has grey values, and all but 0 count as foreground; choose with "
                 "`threshold`, `below` or `label`");
    }
  }

  /// For bytes, which are read fastest: a loop of fixed length, which compilers turn into vector
  /// compares.
  bool holds_nothing_new(const unsigned char* bytes) const {
    unsigned char news = 0;
    for (std::size_t i = 0; i < run; ++i)
      news |= std::min<unsigned char>(bytes[i], bytes[i] ^ first_byte_);
    return news == 0;
  }

  ImageFile image_;
  RemarkHandler on_remark_;
  std::size_t size_ = sample_size(image_.type);
  std::uint64_t done_ = 0;
  std::optional<long double> first_;
  unsigned char first_byte_ = 0;
  bool hinted_ = false;
};

}  // namespace lambda_at::detail
