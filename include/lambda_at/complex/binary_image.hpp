#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <memory>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/base/detail/ticker.hpp>
#include <lambda_at/complex/detail/image/kernels.hpp>

namespace lambda_at {

/// The extent of each axis of an image, in the user's order of axes.
using Shape = std::vector<std::uint64_t>;

/// Which axis runs fastest in memory or in a file.
enum class Layout {
  row_major,     ///< The last, as in C and NumPy.
  column_major,  ///< The first, as in Fortran and NIfTI.
};

/// A shape as it is written in messages: `3 x 5`.
inline std::string to_string(const Shape& shape) {
  std::string text;
  for (const std::uint64_t extent : shape)
    text += (text.empty() ? "" : " x ") + std::to_string(extent);
  return text;
}

/// The product of the extents. Throws InputError if there are no axes, and LimitError from 2^62 on.
inline std::uint64_t voxel_count(const Shape& shape) {
  if (shape.empty()) throw InputError("an image needs at least one axis, and its shape is ()");
  if (std::find(shape.begin(), shape.end(), 0) != shape.end()) return 0;
  std::uint64_t count = 1;
  for (const std::uint64_t extent : shape) {
    if (__builtin_mul_overflow(count, extent, &count) || count >> 62 != 0) {
      throw LimitError("an image of shape " + to_string(shape) + " has 2^62 voxels or more");
    }
  }
  return count;
}

namespace detail {

/// The axes from the fastest to the slowest.
inline std::vector<std::size_t> axis_order(std::size_t axis_count, Layout layout) {
  std::vector<std::size_t> order(axis_count);
  std::iota(order.begin(), order.end(), 0);
  if (layout == Layout::row_major) std::reverse(order.begin(), order.end());
  return order;
}

/// Steps an index to the next voxel, over the given axes with the first running fastest.
inline bool advance(Shape& index, const Shape& shape, std::span<const std::size_t> axes) {
  for (const std::size_t axis : axes) {
    if (++index[axis] < shape[axis]) return true;
    index[axis] = 0;
  }
  return false;
}

}  // namespace detail

/// Samples in the user's memory, which it does not own.
template <class Sample>
struct ImageView {
  /// Contiguous samples.
  ImageView(const Sample* first, Shape extents, Layout layout = Layout::row_major)
      : data(first), shape(std::move(extents)), strides(shape.size()) {
    std::uint64_t stride = 1;
    for (const std::size_t axis : detail::axis_order(shape.size(), layout)) {
      strides[axis] = static_cast<std::ptrdiff_t>(stride);
      stride *= shape[axis];
    }
  }

  /// Any strides, counted in samples. They may be negative or zero.
  ImageView(const Sample* first, Shape extents, std::vector<std::ptrdiff_t> steps)
      : data(first), shape(std::move(extents)), strides(std::move(steps)) {}

  const Sample* data;                   ///< The sample whose index is all zeros.
  Shape shape;                          ///< The extents.
  std::vector<std::ptrdiff_t> strides;  ///< From a sample to the next along each axis.
};

/// Foreground bits that can be read once, in order, so that a volume need not fit in memory.
struct VoxelStream {
  Shape shape;                        ///< The extents.
  Layout layout = Layout::row_major;  ///< The order in which the voxels come.
  /// Writes the next `count` voxels to the words, the first in the lowest bit. The count is a
  /// multiple of 64, but for the last time.
  std::function<void(std::uint64_t* words, std::uint64_t count)> read;
};

/// The foreground of an image of any dimension, at one bit a voxel.
///
/// It never changes, so it is cheap to copy and safe to share between threads. The constructors
/// throw as `voxel_count` does.
class BinaryImage {
 public:
  /// The samples for which `is_foreground` holds. Nothing refers to the view afterwards. Throws
  /// InputError if the strides do not match the shape.
  template <class Sample, class Predicate>
  BinaryImage(const ImageView<Sample>& view, Predicate is_foreground,
              const Execution& execution = {})
      : shape_(view.shape), order_(detail::axis_order(shape_.size(), Layout::row_major)) {
    if (view.strides.size() != shape_.size()) {
      throw InputError("an image of shape " + to_string(shape_) + " cannot have " +
                       std::to_string(view.strides.size()) + " strides");
    }
    const auto pace = [&](std::size_t axis) {
      return std::pair(shape_[axis] == 1, std::abs(view.strides[axis]));
    };
    std::stable_sort(order_.begin(), order_.end(),
                     [&](auto a, auto b) { return pace(a) < pace(b); });
    bits_ = std::make_shared<detail::BitArray>(pack(view, is_foreground, execution));
  }

  /// The samples that are not zero.
  template <class Sample>
  explicit BinaryImage(const ImageView<Sample>& view)
      : BinaryImage(view, [](const Sample& sample) { return sample != Sample{}; }) {}

  /// All the voxels of a stream. Memory is taken as they arrive, not on the word of the shape.
  explicit BinaryImage(const VoxelStream& stream, const Execution& execution = {})
      : shape_(stream.shape), order_(detail::axis_order(shape_.size(), stream.layout)) {
    // The voxels between two reports of progress, and the most that a false shape can reserve.
    constexpr std::uint64_t block = 1 << 20;
    constexpr std::uint64_t most_reserved = 1 << 28;
    const std::uint64_t count = voxel_count(shape_);
    auto bits = std::make_shared<detail::BitArray>();
    bits->words.reserve(std::min(count, most_reserved) / 64 + 1);
    detail::Ticker ticker(execution, "reading voxels", count / block + 1);
    for (std::uint64_t done = 0; done < count; done += block, ticker.step(block)) {
      const std::uint64_t next = std::min(block, count - done);
      bits->words.resize((done + next) / 64 + 1);
      stream.read(&bits->words[done / 64], next);
    }
    bits->words.back() &= detail::low_bits(count % 64);
    bits_ = std::move(bits);
  }

  /// The extents.
  const Shape& shape() const& { return shape_; }
  /// Of a temporary, a copy.
  Shape shape() const&& { return shape(); }

  /// Whether a voxel is foreground. Throws InputError if the index is outside the image.
  bool at(const Shape& index) const {
    std::uint64_t place = 0;
    for (std::size_t i = order_.size(); i-- > 0;) {
      if (index.size() != shape_.size() || index[order_[i]] >= shape_[order_[i]]) {
        throw InputError("the index is outside an image of shape " + to_string(shape_));
      }
      place = place * shape_[order_[i]] + index[order_[i]];
    }
    return (*bits_)[place];
  }

  /// The number of foreground voxels, in linear time.
  std::uint64_t foreground_count() const { return bits_->count(); }

 private:
  friend struct detail::Access;

  /// The voxels of another image, on other axes.
  BinaryImage(detail::Access, const BinaryImage& same, Shape shape, std::vector<std::size_t> order)
      : shape_(std::move(shape)), order_(std::move(order)), bits_(same.bits_) {}

  /// An image stored like another, whose voxels are is_foreground(index).
  template <class Predicate>
  BinaryImage(detail::Access, const BinaryImage& like, Predicate is_foreground)
      : shape_(like.shape_), order_(like.order_) {
    const std::uint64_t count = voxel_count(shape_);
    auto bits = std::make_shared<detail::BitArray>(count);
    Shape index(shape_.size());
    for (std::uint64_t place = 0; place < count; ++place, detail::advance(index, shape_, order_)) {
      if (is_foreground(index)) bits->set(place);
    }
    bits_ = std::move(bits);
  }

  template <class Sample, class Predicate>
  detail::BitArray pack(const ImageView<Sample>& view, Predicate& is_foreground,
                        const Execution& execution) const {
    const std::uint64_t count = voxel_count(shape_);
    detail::BitArray bits(count);
    if (count == 0) return bits;
    // A run is as many of the fastest axes as one stride goes through.
    const std::ptrdiff_t step = view.strides[order_[0]];
    std::uint64_t length = 1;
    auto outer = order_.begin();
    for (; outer != order_.end() &&
           view.strides[*outer] == step * static_cast<std::ptrdiff_t>(length);
         ++outer) {
      length *= shape_[*outer];
    }
    // Its bits take 8 KiB, and stay in the first cache until they are merged.
    constexpr std::uint64_t block = 1 << 16;
    detail::BitArray part(block);
    detail::Ticker ticker(execution, "reading voxels", count / std::min(length, block));
    Shape index(shape_.size());
    for (std::uint64_t start = 0; start < count; start += length) {
      const Sample* run = view.data;
      for (auto axis = outer; axis != order_.end(); ++axis)
        run += static_cast<std::ptrdiff_t>(index[*axis]) * view.strides[*axis];
      for (std::uint64_t done = 0; done < length; done += block) {
        const std::uint64_t next = std::min(block, length - done);
        const Sample* first = run + static_cast<std::ptrdiff_t>(done) * step;
        const auto pack_with = [&](auto stride) {
          detail::pack_bits(execution.instructions, part.words.data(), next,
                            [&is_foreground, first, stride](std::uint64_t i) {
                              return is_foreground(first[static_cast<std::ptrdiff_t>(i) * stride]);
                            });
        };
        step == 1 ? pack_with(std::integral_constant<std::ptrdiff_t, 1>()) : pack_with(step);
        bits.merge(start + done, part, 0, next);
        ticker.step(next / 8);
      }
      detail::advance(index, shape_, {outer, order_.end()});
    }
    return bits;
  }

  Shape shape_;
  std::vector<std::size_t> order_;
  std::shared_ptr<const detail::BitArray> bits_;
};

}  // namespace lambda_at
