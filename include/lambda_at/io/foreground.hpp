#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>
#include <type_traits>
#include <utility>
#include <vector>

#include <lambda_at/io/image_file.hpp>

namespace lambda_at {

/// Which values of an image are foreground. A value is a sample after the file's scaling.
///
/// For unscaled floating-point samples the bounds are rounded to their type, so a label of 0.1
/// finds the samples that were stored as 0.1. Likewise a whole label, and 0, mean the nearest value
/// that integers scaled by less than 1 can have. NaN passes no test, so it is background unless
/// inverted.
struct Foreground {
  long double low = 0;    ///< The least value of a range.
  long double high = 0;   ///< The greatest.
  bool outside = true;    ///< Test for the values outside the range, not in it.
  bool inverted = false;  ///< Swap foreground and background after the test.

  /// Value ≠ 0.
  static Foreground nonzero() { return {}; }
  /// Value ≥ threshold.
  static Foreground at_least(long double threshold) { return {threshold, HUGE_VALL, false}; }
  /// Value ≤ threshold.
  static Foreground at_most(long double threshold) { return {-HUGE_VALL, threshold, false}; }
  /// Every value but NaN, which is how grids of birth values mark an absent cube.
  static Foreground any_number() { return {-HUGE_VALL, HUGE_VALL, false}; }
  /// Value = label.
  static Foreground equal_to(long double label) { return {label, label, false}; }
};

namespace detail {

/// The samples of a type in increasing order, without NaN, numbered from 0.
template <class Sample>
struct SampleOrder {
  using Bits = std::conditional_t<sizeof(Sample) == 4, std::uint32_t, std::uint64_t>;

  static std::uint64_t last() {
    if constexpr (std::is_integral_v<Sample>) {
      return low_bits(8 * sizeof(Sample));
    } else {
      return 2 * std::uint64_t{std::bit_cast<Bits>(std::numeric_limits<Sample>::infinity())};
    }
  }

  static Sample at(std::uint64_t rank) {
    if constexpr (std::is_integral_v<Sample>) {
      return static_cast<Sample>(rank +
                                 static_cast<std::uint64_t>(std::numeric_limits<Sample>::min()));
    } else {
      const std::uint64_t zero = last() / 2;
      return rank < zero ? -std::bit_cast<Sample>(static_cast<Bits>(zero - rank))
                         : std::bit_cast<Sample>(static_cast<Bits>(rank - zero));
    }
  }
};

/// The samples whose values lie in the range, as a first and a last. Scaling is monotone, so they
/// are found once by bisection, and the kernel compares raw samples.
template <class Sample>
std::pair<Sample, Sample> sample_range(const ImageFile& image, Foreground rule) {
  using Order = SampleOrder<Sample>;
  if (rule.low > rule.high) return {Sample{1}, Sample{0}};
  const bool scaled = image.slope != 1 || image.intercept != 0;
  for (long double* bound : {&rule.low, &rule.high}) {
    if (std::abs(*bound) >
        std::numeric_limits<std::conditional_t<sizeof(Sample) == 4, float, double>>::max())
      continue;
    if (scaled) *bound = static_cast<double>(*bound);
    if (!scaled && std::is_floating_point_v<Sample>) *bound = static_cast<Sample>(*bound);
  }
  if (std::is_integral_v<Sample> && std::abs(image.slope) < 1 && rule.low == rule.high &&
      rule.low == std::floor(rule.low)) {
    // A label may lie just between two values, and headers round the scaling to a float.
    const long double rounding = 0x1p-22L * (std::abs(rule.low) + std::abs(image.intercept));
    const long double reach = std::min(std::abs(image.slope) / 2 + rounding, 0.499L);
    rule.low -= reach;
    rule.high += reach;
  }
  // -1 before the range, 0 in it, and 1 after it.
  const auto side = [&](std::uint64_t rank) {
    const Sample sample = Order::at(rank);
    const long double value = scaled ? static_cast<double>(sample) * image.slope + image.intercept
                                     : static_cast<long double>(sample);
    return ((value > rule.high) - (value < rule.low)) * (image.slope < 0 ? -1 : 1);
  };
  const auto bisect = [&](std::uint64_t good, std::uint64_t bad, int bad_side) {
    if (side(bad) != bad_side) return bad;
    for (std::uint64_t middle = 0; (middle = std::midpoint(good, bad)) != good;)
      (side(middle) == bad_side ? bad : good) = middle;
    return good;
  };
  const std::uint64_t first = bisect(Order::last(), 0, -1);
  if (side(first) != 0) return {Sample{1}, Sample{0}};
  return {Order::at(first), Order::at(bisect(first, Order::last(), 1))};
}

/// There are too many of these to number, but the bounds have their type already.
template <>
inline std::pair<long double, long double> sample_range(const ImageFile& image, Foreground rule) {
  const long double low = (rule.low - image.intercept) / image.slope;
  const long double high = (rule.high - image.intercept) / image.slope;
  return image.slope < 0 ? std::pair(high, low) : std::pair(low, high);
}

}  // namespace detail

/// The foreground of an image file, thresholded a block at a time as it is read. Pass it to
/// BinaryImage or `stream_groups`. Throws InputError if a bound is NaN.
inline VoxelStream voxels(const ImageFile& image, const Foreground& rule = {},
                          Instructions instructions = Instructions::best) {
  if (std::isnan(rule.low) || std::isnan(rule.high)) throw InputError("a threshold cannot be NaN");
  return detail::with_sample_type(image.type, [&]<class Sample>(Sample) {
    static constexpr std::uint64_t block = (1 << 17) / sizeof(Sample);
    const auto range = detail::sample_range<Sample>(image, rule);
    auto read = [read_samples = image.read, low = range.first, high = range.second, rule,
                 instructions, buffer = std::vector<Sample>(block)](std::uint64_t* words,
                                                                    std::uint64_t count) mutable {
      for (std::uint64_t done = 0; done < count; done += block) {
        const std::uint64_t next = std::min(block, count - done);
        read_samples(buffer.data(), next);
        detail::pack_bits(instructions, words + done / 64, next,
                          [samples = buffer.data(), low, high, outside = rule.outside,
                           inverted = rule.inverted](std::uint64_t i) {
                            const Sample x = samples[i];
                            const bool inside = (low <= x) & (x <= high);
                            return ((inside != outside) & !std::isnan(x)) != inverted;
                          });
      }
    };
    return VoxelStream{image.shape, image.layout, std::move(read)};
  });
}

}  // namespace lambda_at
