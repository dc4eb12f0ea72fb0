#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <string>
#include <string_view>

namespace lambda_at::detail {

/// A header of fixed size whose fields lie at known offsets.
class BinaryHeader {
 public:
  BinaryHeader(std::string_view bytes, std::endian order) : bytes_(bytes), order_(order) {}

  std::endian order() const { return order_; }

  std::string_view text(std::size_t offset, std::size_t length) const {
    return std::string_view(bytes_).substr(offset, length);
  }

  /// The number at an offset, or a later one in an array that starts there.
  template <class Number>
  Number field(std::size_t offset, std::size_t index = 0) const {
    std::array<char, sizeof(Number)> raw{};
    bytes_.copy(raw.data(), raw.size(), offset + index * raw.size());
    if (order_ != std::endian::native) std::reverse(raw.begin(), raw.end());
    return std::bit_cast<Number>(raw);
  }

 private:
  std::string bytes_;
  std::endian order_;
};

}  // namespace lambda_at::detail
