#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <lambda_at/io/input.hpp>

namespace lambda_at::detail {

/// Reads binary fields from an input. Each call says what it expects, for the message if the file
/// ends there. It holds no bytes itself, so it can take turns with a Tokenizer.
class BinaryCursor {
 public:
  explicit BinaryCursor(Input& input, std::endian order = std::endian::little)
      : input_(input), order_(order) {}

  template <class T>
  T read(std::string_view what) {
    std::array<char, sizeof(T)> raw{};
    read_into(raw.data(), raw.size(), what);
    if (order_ != std::endian::native) std::reverse(raw.begin(), raw.end());
    return std::bit_cast<T>(raw);
  }

  void read_into(char* bytes, std::size_t count, std::string_view what) {
    const std::size_t done = input_.read(bytes, count);
    if (done < count) cut_off(count - done, what);
  }

  /// The bytes last until more is read.
  std::string_view bytes(std::size_t count, std::string_view what) {
    require(count, 1, what);
    const std::string_view result = input_.peek(count);
    input_.consume(result.size());
    if (result.size() < count) cut_off(count - result.size(), what);
    return result;
  }

  void skip(std::uint64_t count, std::string_view what) {
    require(count, 1, what);
    while (count > 0) count -= bytes(std::min<std::uint64_t>(count, 1 << 16), what).size();
  }

  /// Refuses a header's claim of `count` items before anything is allocated for them, if the size
  /// of the input is known. If it is not, memory must grow only as the items arrive.
  void require(std::uint64_t count, std::uint64_t item_size, std::string_view what) const {
    std::uint64_t claimed = 0;
    const bool huge = __builtin_mul_overflow(count, item_size, &claimed);
    const auto left = input_.remaining();
    if (!huge && (!left || claimed <= *left)) return;
    fail("the file is cut off: expected " + (huge ? "over 2^64" : std::to_string(claimed)) +
         " bytes of " + std::string(what) +
         (left ? ", but it holds " + std::to_string(*left) : ""));
  }

  [[noreturn]] void fail(const std::string& cause) const {
    input_.fail("offset " + std::to_string(input_.offset()) + ": " + cause);
  }

 private:
  [[noreturn]] void cut_off(std::uint64_t missing, std::string_view what) const {
    fail("the file is cut off: expected " + std::to_string(missing) + " more bytes of " +
         std::string(what));
  }

  Input& input_;
  std::endian order_;
};

}  // namespace lambda_at::detail
