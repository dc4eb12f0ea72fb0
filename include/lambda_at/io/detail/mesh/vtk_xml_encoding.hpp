#pragma once

// How the XML formats of VTK keep the bytes of an array: after a header that counts them, perhaps
// in compressed blocks, and perhaps in base64.

#include <zlib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/image_size.hpp>

namespace lambda_at::detail {

/// The bytes that base64 text spells, up to the next tag. Padding may stand in the middle, since
/// some programs encode a header and its data apart.
class Base64Decoder {
 public:
  explicit Base64Decoder(Input text) : text_(std::move(text)) {}

  std::size_t read(char* bytes, std::size_t count) {
    std::size_t done = 0;
    while (done < count && !text_.peek(1).empty()) {
      const std::string_view letters = text_.buffered();
      std::size_t used = 0;
      for (; used < letters.size() && done < count; ++used) {
        const int digit = digits[static_cast<unsigned char>(letters[used])];
        if (digit == foreign) break;
        if (digit == padding) bit_count_ = 0;
        if (digit < 0) continue;
        bits_ = bits_ << 6 | static_cast<unsigned>(digit);
        if ((bit_count_ += 6) >= 8) bytes[done++] = static_cast<char>(bits_ >> (bit_count_ -= 8));
      }
      text_.consume(used);
      if (used == letters.size()) continue;
      // What comes before a foreign letter may be all that is wanted.
      if (done > 0 || letters[used] == '<') break;
      BinaryCursor(text_).fail("expected base64, found " + quoted(letters.substr(used, 8)));
    }
    return done;
  }

 private:
  static constexpr int blank = -1;
  static constexpr int padding = -2;
  static constexpr int foreign = -3;
  static constexpr std::array<int, 256> digits = [] {
    std::array<int, 256> table{};
    table.fill(foreign);
    int digit = 0;
    for (const char letter :
         std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"))
      table[static_cast<unsigned char>(letter)] = digit++;
    table[' '] = table['\t'] = table['\r'] = table['\n'] = blank;
    table['='] = padding;
    return table;
  }();

  Input text_;
  unsigned bits_ = 0;
  unsigned bit_count_ = 0;
};

/// Blocks that zlib has compressed one by one, expanded.
class ZlibBlocks {
 public:
  ZlibBlocks(Input data, std::vector<std::uint64_t> packed_sizes, std::uint64_t block_size,
             std::uint64_t total)
      : data_(std::move(data)),
        packed_sizes_(std::move(packed_sizes)),
        block_size_(block_size),
        left_(total) {}

  std::size_t read(char* bytes, std::size_t count) {
    if (used_ == block_.size() && left_ > 0) expand_block();
    count = block_.copy(bytes, count, used_);
    used_ += count;
    return count;
  }

 private:
  void expand_block() {
    BinaryCursor cursor(data_);
    const std::string_view packed = cursor.bytes(packed_sizes_[next_++], "a compressed block");
    const std::uint64_t wanted = std::min(block_size_, left_);
    uLongf size = std::min(wanted, packed.size() * deflate_ratio);
    block_.resize(size);
    const int status = uncompress(reinterpret_cast<Bytef*>(block_.data()), &size,
                                  reinterpret_cast<const Bytef*>(packed.data()), packed.size());
    if (status != Z_OK || size != wanted) {
      cursor.fail("block " + std::to_string(next_) + " is damaged: expected zlib data of " +
                  std::to_string(wanted) + " bytes");
    }
    left_ -= wanted;
    used_ = 0;
  }

  Input data_;
  std::vector<std::uint64_t> packed_sizes_;
  std::uint64_t block_size_;
  std::uint64_t left_;
  std::size_t next_ = 0;
  std::string block_;
  std::size_t used_ = 0;
};

/// The input that a decoder makes of another.
template <class Decoder, class... Arguments>
Input decoded_by(Input input, Arguments... arguments) {
  std::string name = input.name();
  auto decoder = std::make_shared<Decoder>(std::move(input), std::move(arguments)...);
  return {std::move(name),
          [decoder](char* bytes, std::size_t count) { return decoder->read(bytes, count); }};
}

/// What the root of a file says about all its binary arrays.
struct VtkXmlEncoding {
  std::endian order = std::endian::little;
  bool has_wide_headers = false;
  bool is_compressed = false;

  /// Reads the header of an array, and gives its bytes and their number.
  std::pair<Input, std::uint64_t> open(Input data, const ReadLimits& limits) const {
    BinaryCursor cursor(data, order);
    const auto number = [&](std::string_view what) -> std::uint64_t {
      return has_wide_headers ? cursor.read<std::uint64_t>(what) : cursor.read<std::uint32_t>(what);
    };
    if (!is_compressed) {
      const std::uint64_t size = number("the size of the array");
      cursor.require(size, 1, "the array");
      return {std::move(data), size};
    }
    const std::uint64_t block_count = number("the number of blocks");
    const std::uint64_t block_size = number("the size of a block");
    const std::uint64_t last_size = number("the size of the last block");
    if (last_size > block_size) cursor.fail("expected a last block no larger than the others");
    std::vector<std::uint64_t> packed_sizes;
    while (packed_sizes.size() < block_count)
      packed_sizes.push_back(number("the size of a compressed block"));
    std::uint64_t size = capped_product({block_count, block_size});
    if (size != too_many && block_count > 0 && last_size > 0) size -= block_size - last_size;
    limit_expansion(data.name(), size, limits);
    return {decoded_by<ZlibBlocks>(std::move(data), std::move(packed_sizes), block_size, size),
            size};
  }
};

}  // namespace lambda_at::detail
