#pragma once

// The loops over whole bit planes.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include <lambda_at/base/detail/assert.hpp>
#include <lambda_at/base/detail/lanes.hpp>
#include <lambda_at/complex/detail/image/bit_array.hpp>

#ifdef __x86_64__
#include <emmintrin.h>
#endif

namespace lambda_at::detail {

enum class BitOperation { both, either, first_only };

template <BitOperation operation, class Vector>
void apply_to(Vector& a, const Vector& b) {
  if constexpr (operation == BitOperation::both) a &= b;
  if constexpr (operation == BitOperation::either) a |= b;
  if constexpr (operation == BitOperation::first_only) a &= ~b;
}

/// out[p] = a[p] `operation` b[p + shift], for planes of one size. Only `a` may be `out`.
template <BitOperation operation>
void combine(Instructions instructions, BitArray& out, const BitArray& a, const BitArray& b,
             std::int64_t shift = 0) {
  LAMBDA_AT_ASSERT(&out != &b && a.words.size() == b.words.size());
  out.words.resize(a.words.size());
  with_lanes(instructions, [&]<class Lanes>(Lanes) {
    using Vector = typename Lanes::Vector;
    constexpr std::size_t lanes = sizeof(Vector) / 8;
    const std::size_t size = a.words.size();
    const auto ahead = static_cast<std::size_t>(shift >> 6);
    const auto bits = static_cast<unsigned>(shift & 63);
    Word* const result = out.words.data();
    const Word* const first = a.words.data();
    const Word* const second = b.words.data();
    for (std::size_t i = 0; i < size;) {
      for (; i + lanes <= size && i + ahead < size && i + ahead + lanes < size; i += lanes) {
        Vector x;
        Vector low;
        Vector high;
        std::memcpy(&x, first + i, sizeof x);
        std::memcpy(&low, second + (i + ahead), sizeof x);
        std::memcpy(&high, second + (i + ahead + 1), sizeof x);
        low = low >> bits | high << 1 << (63 - bits);
        apply_to<operation>(x, low);
        std::memcpy(result + i, &x, sizeof x);
      }
      if (i == size) break;
      Word x = first[i];
      apply_to<operation>(x, b.word_from(64 * i + static_cast<std::uint64_t>(shift)));
      result[i++] = x;
    }
  });
}

/// The top bits of 64 bytes.
inline Word top_bits(const std::array<std::uint8_t, 64>& bytes) {
  Word word = 0;
#ifdef __x86_64__
  for (std::size_t i = 0; i < 64; i += 16) {
    const __m128i part = _mm_loadu_si128(reinterpret_cast<const __m128i*>(&bytes[i]));
    word |= Word{static_cast<std::uint16_t>(_mm_movemask_epi8(part))} << i;
  }
#else
  static_assert(std::endian::native == std::endian::little);
  for (std::size_t i = 0; i < 64; i += 8) {
    Word part = 0;
    std::memcpy(&part, &bytes[i], 8);
    // The product gathers the eight bits in its top byte.
    word |= (part & 0x8080808080808080) * 0x0002040810204081 >> 56 << i;
  }
#endif
  return word;
}

/// Bit i of `out` becomes is_set(i), for i < count, and the rest of the last word zero.
template <class IsSet>
void pack_bits(Instructions instructions, Word* out, std::uint64_t count, IsSet is_set) {
  with_lanes(instructions, [=]<class Lanes>(Lanes) {
    std::uint64_t start = 0;
    if constexpr (!std::same_as<Lanes, OneLane>) {
      for (; start + 64 <= count; start += 64) {
        // A loop of fixed length with no branch, which compilers turn into vector compares.
        std::array<std::uint8_t, 64> flags;
        for (std::size_t i = 0; i < 64; ++i) flags[i] = is_set(start + i) ? 0xFF : 0;
        out[start / 64] = top_bits(flags);
      }
    }
    for (; start < count; start += 64) {
      Word word = 0;
      for (std::size_t i = 0; i < 64 && start + i < count; ++i)
        word |= Word{is_set(start + i) ? 1U : 0U} << i;
      out[start / 64] = word;
    }
  });
}

}  // namespace lambda_at::detail
