#pragma once

// The checks of what an image's header claims, made before anything is allocated for it.

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>

#include <lambda_at/complex/detail/image/grid.hpp>
#include <lambda_at/io/detail/text/binary_cursor.hpp>
#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at::detail {

inline constexpr std::uint64_t too_many = std::numeric_limits<std::uint64_t>::max();

/// The most that deflate, the method of gzip and PNG, makes of one byte.
inline constexpr std::uint64_t deflate_ratio = 1032;

/// The product of the factors and one more, or `too_many`.
inline std::uint64_t capped_product(const Shape& factors, std::uint64_t product = 1) {
  for (const std::uint64_t factor : factors) {
    if (__builtin_mul_overflow(product, factor, &product)) product = too_many;
  }
  return product;
}

inline std::string count_text(std::uint64_t count) {
  return count == too_many ? "over 2^64" : std::to_string(count);
}

inline std::uint64_t divide_up(std::uint64_t a, std::uint64_t b) { return a / b + (a % b != 0); }

inline void check_axis_count(const std::string& file, std::uint64_t count) {
  if (count == 0)
    throw InputError(file + ": the shape is (), but an image needs at least one axis");
  if (count > max_axes) {
    throw LimitError(file + ": the image has " + std::to_string(count) +
                     " axes, and the most that can be handled is " + std::to_string(max_axes));
  }
}

/// Like `voxel_count`, but it also refuses what no complex can hold, and its errors name the file.
inline std::uint64_t sample_count(const std::string& file, const Shape& shape) {
  check_axis_count(file, shape.size());
  at_place([&] { return file; },
           [&] { Grid(shape, axis_order(shape.size(), Layout::row_major), {}); });
  return voxel_count(shape);
}

/// The bytes that are left, if that is known or there turn out to be fewer than are wanted. Of a
/// pipe or of gzip data only so much is held; a shortfall further on shows when it is reached.
inline std::optional<std::uint64_t> bytes_left(Input& input, std::uint64_t wanted) {
  if (!input.remaining()) input.peek(std::min<std::uint64_t>(wanted, 1 << 22));
  return input.remaining();
}

inline std::string shortfall(const Shape& shape, std::uint64_t claimed, std::uint64_t held) {
  return "the file is cut off: expected " + count_text(claimed) +
         " bytes of samples for the shape " + to_string(shape) + ", but it holds " +
         std::to_string(held);
}

/// Refuses a shape that takes more bytes than the rest of the input has, or can expand to if each
/// of its bytes stands for at most `ratio`.
inline void require_bytes(Input& input, const Shape& shape, std::uint64_t claimed,
                          std::uint64_t ratio = 1) {
  const std::uint64_t least = divide_up(claimed, ratio);
  if (const auto left = bytes_left(input, least); left && *left < least) {
    BinaryCursor(input).fail(shortfall(shape, claimed, *left) +
                             (ratio > 1 ? ", which cannot expand to that" : ""));
  }
  if (const auto packed = Access::gzip_size(input); packed && *packed < least / deflate_ratio) {
    BinaryCursor(input).fail(shortfall(shape, claimed, *packed) +
                             " of gzip data, which cannot expand to that");
  }
}

inline void limit_expansion(const std::string& file, std::uint64_t bytes,
                            const ReadLimits& limits) {
  if (bytes <= limits.max_expanded_bytes) return;
  throw LimitError(file + ": the samples expand to " + count_text(bytes) +
                   " bytes, past the limit of " + std::to_string(limits.max_expanded_bytes) +
                   "; `max_expanded_bytes` raises it");
}

}  // namespace lambda_at::detail
