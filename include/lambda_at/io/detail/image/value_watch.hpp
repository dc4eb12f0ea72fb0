#pragma once

// Signs, seen while an image is read, that its foreground is not what the user meant.

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <lambda_at/io/foreground.hpp>
#include <lambda_at/io/input.hpp>

namespace lambda_at::detail {

/// Calls visit(sample) for each. Compilers turn a loop of fixed length into vector instructions.
template <class Sample, class Visit>
void for_each_sample(const Sample* samples, std::size_t count, Visit visit) {
  constexpr std::size_t run = 256;
  for (; count >= run; samples += run, count -= run) {
    for (std::size_t i = 0; i < run; ++i) visit(samples[i]);
  }
  for (std::size_t i = 0; i < count; ++i) visit(samples[i]);
}

/// Finds out whether an image has two values besides 0.
template <class Sample>
class GreyTest {
 public:
  GreyTest(const ImageFile& image, Instructions instructions) : instructions_(instructions) {
    std::tie(zero_low_, zero_high_) = sample_range<Sample>(image, Foreground::nonzero());
  }

  /// Whether it has, with these samples.
  bool add(const Sample* samples, std::size_t count) {
    const auto counts = [low = zero_low_, high = zero_high_](Sample x) {
      return (x < low) | (x > high);
    };
    const auto any = [&](auto test) {
      matches_.assign(count / 64 + 1, 0);
      pack_bits(instructions_, matches_.data(), count,
                [samples, test](std::uint64_t i) { return test(samples[i]); });
      return std::reduce(matches_.begin(), matches_.end(), Word{0}, std::bit_or()) != 0;
    };
    if (!first_ && any(counts)) first_ = *std::find_if(samples, samples + count, counts);
    return first_ && any([counts, first = *first_](Sample x) { return counts(x) & (x != first); });
  }

 private:
  Instructions instructions_;
  std::vector<Word> matches_;
  Sample zero_low_{};
  Sample zero_high_{};
  std::optional<Sample> first_;
};

/// Makes the image's reader suggest a threshold once it has seen two values besides 0.
inline void watch_for_greys(ImageFile& image, const RemarkHandler& on_remark,
                            Instructions instructions) {
  image.read = with_sample_type(image.type, [&]<class Sample>(Sample) -> SampleReader {
    return [read = image.read, name = image.name, on_remark,
            test = GreyTest<Sample>(image, instructions),
            hinted = false](void* samples, std::size_t count) mutable {
      read(samples, count);
      if (hinted || !test.add(static_cast<const Sample*>(samples), count)) return;
      hinted = true;
      on_remark(name +
                ": the image has grey values, and all but 0 count as foreground; choose with "
                "`threshold`, `below` or `label`");
    };
  });
}

/// Tells the range of the values if the foreground turns out empty or full. It looks at samples
/// only until it has seen both foreground and background.
class UniformWatch {
 public:
  /// Puts itself into the image's reader.
  UniformWatch(ImageFile& image, RemarkHandler on_remark)
      : name_(image.name), left_(voxel_count(image.shape)), on_remark_(std::move(on_remark)) {
    const ImageFile scaling{{}, {}, image.type, image.slope, image.intercept};
    image.read = with_sample_type(image.type, [&]<class Sample>(Sample) -> SampleReader {
      return [read = image.read, seen = seen_, scaling](void* samples, std::size_t count) {
        read(samples, count);
        if (seen->foreground && seen->background) return;
        Sample low = std::numeric_limits<Sample>::max();
        Sample high = std::numeric_limits<Sample>::lowest();
        for_each_sample(static_cast<const Sample*>(samples), count, [&](Sample x) {
          low = x < low ? x : low;
          high = x > high ? x : high;
        });
        if (low > high) return;
        for (const long double value :
             {sample_value(scaling, &low), sample_value(scaling, &high)}) {
          seen->low = std::min(seen->low, value);
          seen->high = std::max(seen->high, value);
        }
      };
    });
  }

  /// The voxels that were made of the image.
  VoxelStream around(VoxelStream voxels) const {
    voxels.read = [read = std::move(voxels.read), watch = *this](std::uint64_t* words,
                                                                 std::uint64_t count) mutable {
      read(words, count);
      watch.add(words, count);
    };
    return voxels;
  }

 private:
  struct Seen {
    bool foreground = false;
    bool background = false;
    long double low = HUGE_VALL;
    long double high = -HUGE_VALL;
  };

  static std::string text_of(long double value) {
    std::array<char, 32> text{};
    const auto end = std::to_chars(text.data(), text.data() + text.size(),
                                   static_cast<double>(value), std::chars_format::general, 10);
    return {text.data(), end.ptr};
  }

  void add(const std::uint64_t* words, std::uint64_t count) {
    Seen& seen = *seen_;
    for (std::uint64_t i = 0; 64 * i < count && !(seen.foreground && seen.background); ++i) {
      seen.foreground |= (words[i] & low_bits(count - 64 * i)) != 0;
      seen.background |= (~words[i] & low_bits(count - 64 * i)) != 0;
    }
    if ((left_ -= count) > 0 || count == 0 || seen.foreground == seen.background) return;
    on_remark_(name_ + ": the foreground is " +
               (seen.foreground ? "the whole image; " : "empty; ") +
               (seen.low > seen.high ? "every value is NaN"
                : seen.low == seen.high
                    ? "every value is " + text_of(seen.low)
                    : "the values run from " + text_of(seen.low) + " to " + text_of(seen.high)));
  }

  std::string name_;
  std::uint64_t left_;
  RemarkHandler on_remark_;
  std::shared_ptr<Seen> seen_ = std::make_shared<Seen>();
};

}  // namespace lambda_at::detail
