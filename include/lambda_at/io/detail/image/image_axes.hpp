#pragma once

// Adding and removing axes of an image, with all that is listed by axis.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/sample_readers.hpp>

namespace lambda_at::detail {

inline AxisKind kind_of_axis(const ImageFile& image, std::size_t axis) {
  return image.axis_kinds.empty() ? AxisKind::unknown : image.axis_kinds[axis];
}

/// By the letters that microscopists use, as in TZCYX, in either case.
inline AxisKind kind_of_letter(char letter) {
  const auto is_in = [&](std::string_view set) { return set.find(letter) != set.npos; };
  return is_in("XYZxyz") ? AxisKind::space
         : is_in("Tt")   ? AxisKind::time
         : is_in("CScs") ? AxisKind::channel
                         : AxisKind::unknown;
}

enum class Pace { fastest, slowest };

/// Changes the description, and leaves the samples to the caller.
inline void add_axis(ImageFile& image, Pace pace, std::uint64_t extent, AxisKind kind,
                     const Point& step = {}) {
  const bool is_first = (pace == Pace::slowest) == (image.layout == Layout::row_major);
  const auto add = [&]<class List>(List& list, const typename List::value_type& item) {
    list.insert(is_first ? list.begin() : list.end(), item);
  };
  image.axis_kinds.resize(image.shape.size());
  add(image.shape, extent);
  add(image.axis_kinds, kind);
  if (!image.placement.steps.empty()) add(image.placement.steps, step);
  if (!image.placement.marks.empty()) add(image.placement.marks, {});
  for (std::size_t& axis : image.periodic_axes) axis += is_first ? 1 : 0;
}

/// Likewise.
inline void erase_axis(ImageFile& image, std::size_t axis) {
  const auto erase = [&](auto& list) {
    if (!list.empty()) list.erase(list.begin() + static_cast<std::ptrdiff_t>(axis));
  };
  erase(image.shape);
  erase(image.axis_kinds);
  erase(image.placement.steps);
  erase(image.placement.marks);
  std::erase(image.periodic_axes, axis);
  for (std::size_t& other : image.periodic_axes) other -= other > axis ? 1 : 0;
}

/// Of each group of runs of samples, one run.
class SectionReader {
 public:
  SectionReader(const ImageFile& image, std::uint64_t run, std::uint64_t runs, std::uint64_t index)
      : read_(image.read),
        skip_(image.extras.skip),
        size_(sample_size(image.type)),
        run_(run),
        before_(index * run),
        group_(runs * run) {}

  void operator()(void* samples, std::size_t count) {
    for (std::size_t done = 0; done < count;) {
      char* const rest = static_cast<char*>(samples) + done * size_;
      const bool by_groups = group_ <= block && column_ == 0 && count - done >= run_;
      done += by_groups ? read_groups(rest, count - done) : read_in_run(rest, count - done);
    }
  }

 private:
  static constexpr std::uint64_t block = 1 << 14;

  std::size_t read_groups(char* samples, std::size_t most) {
    const std::size_t groups = std::min(most / run_, block / group_);
    buffer_.resize(groups * group_ * size_);
    read_(buffer_.data(), groups * group_);
    for (std::size_t i = 0; i < groups; ++i)
      std::memcpy(samples + i * run_ * size_, &buffer_[(i * group_ + before_) * size_],
                  run_ * size_);
    return groups * run_;
  }

  /// It goes on to the very end, so that a checksum there is verified.
  std::size_t read_in_run(char* samples, std::size_t most) {
    if (column_ == 0) pass(before_);
    const std::size_t count = std::min(most, run_ - column_);
    read_(samples, count);
    column_ = (column_ + count) % run_;
    if (column_ == 0) pass(group_ - before_ - run_);
    return count;
  }

  void pass(std::uint64_t count) const { skip_ ? skip_(count) : discard(read_, size_, count); }

  SampleReader read_;
  std::function<void(std::uint64_t)> skip_;
  std::size_t size_;
  std::uint64_t run_;
  std::uint64_t before_;
  std::uint64_t group_;
  std::uint64_t column_ = 0;
  Bytes buffer_;
};

/// Keeps the samples that have one index on an axis, and drops the axis.
inline void take_section(ImageFile& image, std::size_t axis, std::uint64_t index) {
  std::uint64_t run = 1;
  for (const std::size_t faster : axis_order(image.shape.size(), image.layout)) {
    if (faster == axis) break;
    run *= image.shape[faster];
  }
  if (const std::uint64_t runs = image.shape[axis]; runs > 1) {
    image.read = SectionReader(image, run, runs, index);
    image.extras.read_colours = nullptr;
    image.extras.colour_count = 1;
    image.extras.skip = nullptr;
  }
  erase_axis(image, axis);
}

}  // namespace lambda_at::detail
