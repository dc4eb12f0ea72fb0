#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace lambda_at::detail {

using Word = std::uint64_t;

/// A word with its lowest `count` bits set, for count ≤ 64.
inline Word low_bits(std::uint64_t count) {
  return count >= 64 ? ~Word{0} : (Word{1} << count) - 1;
}

/// The bits of word i that lie in the range from `first` up to `last`.
inline Word bits_in_range(std::size_t i, std::uint64_t first, std::uint64_t last) {
  return low_bits(last - 64 * i) & ~low_bits(first > 64 * i ? first - 64 * i : 0);
}

/// Calls visit(place) for each set bit of word i, in order.
template <class Visit>
void for_each_bit(std::size_t i, Word word, Visit visit) {
  for (; word != 0; word &= word - 1) visit(64 * i + static_cast<unsigned>(std::countr_zero(word)));
}

/// Bits in words, the first in the lowest place. Those past the ends read as zero.
struct BitArray {
  std::vector<Word> words;

  explicit BitArray(std::uint64_t bits = 0) : words(bits / 64 + 1) {}

  bool operator[](std::uint64_t bit) const { return (words[bit / 64] >> (bit % 64) & 1) != 0; }
  void set(std::uint64_t bit) { words[bit / 64] |= Word{1} << (bit % 64); }
  bool any() const {
    return std::any_of(words.begin(), words.end(), [](Word word) { return word != 0; });
  }
  std::uint64_t count() const {
    std::uint64_t sum = 0;
    for (const Word word : words) sum += static_cast<unsigned>(std::popcount(word));
    return sum;
  }

  /// Calls visit(place) for each set bit, in order.
  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t i = 0; i < words.size(); ++i) for_each_bit(i, words[i], visit);
  }

  /// The 64 bits from any place on. A place before the start is a negative number, wrapped.
  Word word_from(std::uint64_t bit) const {
    const auto word = [&](std::uint64_t i) { return i < words.size() ? words[i] : 0; };
    return word(bit / 64) >> (bit % 64) | word((bit + 64) / 64) << 1 << (63 - bit % 64);
  }

  void clear(std::uint64_t first, std::uint64_t count) {
    for (std::size_t i = first / 64; 64 * i < first + count; ++i)
      words[i] &= ~bits_in_range(i, first, first + count);
  }

  /// Sets the bits that are set in a range of another array.
  void merge(std::uint64_t first, const BitArray& source, std::uint64_t from, std::uint64_t count) {
    for (std::size_t i = first / 64; 64 * i < first + count; ++i) {
      words[i] |= source.word_from(from - first + 64 * i) & bits_in_range(i, first, first + count);
    }
  }
};

}  // namespace lambda_at::detail
