#pragma once

// The options `channel` and `frame`: what becomes of the axes that are not space.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/image_axes.hpp>
#include <lambda_at/io/open_options.hpp>

namespace lambda_at::detail {

/// Finds the axes that the options speak of, and then cuts them away.
class SectionChoice {
 public:
  SectionChoice(ImageFile& image, const OpenOptions& options)
      : image_(image), options_(options), indices_(image.shape.size()) {}

  void apply() {
    choose_frame();
    choose_channel();
    if (std::count(indices_.begin(), indices_.end(), std::nullopt) == 0)
      throw InputError(image_.name + ": it has no axis of space");
    // The slowest first, since a reader can skip only for the first section.
    for (std::size_t k = indices_.size(); k-- > 0;) {
      const std::size_t axis = image_.layout == Layout::row_major ? indices_.size() - 1 - k : k;
      if (!indices_[axis]) continue;
      const std::size_t erased_before = indices_.size() - image_.shape.size();
      take_section(image_, image_.layout == Layout::row_major ? axis - erased_before : axis,
                   *indices_[axis]);
    }
  }

 private:
  using Axes = std::vector<std::size_t>;

  /// Grey and alpha, RGB, or RGBA.
  static constexpr std::uint64_t most_colours = 4;

  void choose_frame() {
    Axes axes = axes_of(AxisKind::time);
    // NumPy's users put time first, whatever the layout. Formats with axes of their own put it last
    // if the first runs fastest.
    const bool is_last = image_.layout == Layout::column_major && !image_.axis_kinds.empty();
    const std::size_t likely = is_last ? image_.shape.size() - 1 : 0;
    if (axes.empty() && options_.frame && options_.strict && is_open(likely))
      axes = assumed(likely, "frame");
    if (options_.frame || count(axes) == 1)
      return choose(axes, options_.frame.value_or(0), "frame");
    image_.remarks.push_back("time, with " + std::to_string(count(axes)) +
                             " frames, is an axis of the grid; `frame` chooses one");
  }

  void choose_channel() {
    Axes axes = axes_of(AxisKind::channel);
    const bool is_told = count(axes) > 1;
    if (!options_.channel && is_told) {
      throw InputError(image_.name + ": it has " + std::to_string(count(axes)) +
                       " channels, layers or components; choose one with `channel`, from 0");
    }
    if (options_.channel && !is_told && image_.extras.colour_count > 1) {
      choose(axes, 0, "channel");
      axes = {separate_colours()};
    } else if (const auto axis = shortest_end(); axis && axes.empty()) {
      const std::uint64_t extent = image_.shape[*axis];
      if (options_.channel && (extent <= most_colours || options_.strict)) {
        axes = assumed(*axis, "channel");
      } else if (extent > 1 && extent <= most_colours && image_.extras.colour_count == 1) {
        image_.remarks.push_back("axis " + std::to_string(*axis) + ", of extent " +
                                 std::to_string(extent) +
                                 ", is taken for space; if it holds colours or channels, choose "
                                 "one with `channel`");
      }
    }
    choose(axes, options_.channel.value_or(0), "channel");
  }

  /// Several axes count as one, with the last running fastest.
  void choose(const Axes& axes, std::uint64_t index, const std::string& option) {
    if (axes.empty() && !options_.strict) return;
    if (index >= count(axes)) {
      const bool may_be_time = option == "channel" && !axes_of(AxisKind::time).empty();
      throw OptionError(image_.name + ": there is no `" + option + "` " + std::to_string(index) +
                        ": it has " + std::to_string(count(axes)) + ", counted from 0" +
                        (may_be_time ? "; `frame` chooses along its axis of time" : ""));
    }
    for (std::size_t k = axes.size(); k-- > 0; index /= image_.shape[axes[k]])
      indices_[axes[k]] = index % image_.shape[axes[k]];
  }

  std::size_t separate_colours() {
    image_.read = std::exchange(image_.extras.read_colours, nullptr);
    image_.extras.skip = nullptr;
    add_axis(image_, Pace::fastest, std::exchange(image_.extras.colour_count, 1),
             AxisKind::channel);
    std::erase(image_.remarks, luma_remark);
    std::erase(image_.remarks, alpha_remark);
    const bool is_last = image_.layout == Layout::row_major;
    indices_.emplace(is_last ? indices_.end() : indices_.begin());
    return is_last ? indices_.size() - 1 : 0;
  }

  /// Arrays keep channels on their first axis or their last, and have fewer of them than of rows.
  std::optional<std::size_t> shortest_end() const {
    Axes left;
    for (std::size_t axis = 0; axis < indices_.size(); ++axis) {
      if (!indices_[axis]) left.push_back(axis);
    }
    if (left.size() < 3) return std::nullopt;
    for (const std::size_t end : {left.back(), left.front()}) {
      const auto is_longer = [&](std::size_t axis) {
        return axis == end || image_.shape[axis] > image_.shape[end];
      };
      const std::size_t other = end == left.back() ? left.front() : left.back();
      const bool is_few = options_.channel && image_.shape[end] <= most_colours && is_longer(other);
      if (is_open(end) && (is_few || std::all_of(left.begin(), left.end(), is_longer))) return end;
    }
    return std::nullopt;
  }

  /// Whether the file leaves it open what an axis is, and there are enough others.
  bool is_open(std::size_t axis) const {
    return kind_of_axis(image_, axis) == AxisKind::unknown && image_.shape.size() > 2;
  }

  Axes assumed(std::size_t axis, const std::string& option) {
    image_.remarks.push_back("it does not name its axes, so `" + option + "` takes axis " +
                             std::to_string(axis) + " of " + to_string(image_.shape));
    return {axis};
  }

  Axes axes_of(AxisKind kind) const {
    Axes axes;
    for (std::size_t axis = 0; axis < image_.shape.size(); ++axis) {
      if (kind_of_axis(image_, axis) == kind) axes.push_back(axis);
    }
    return axes;
  }

  std::uint64_t count(const Axes& axes) const {
    std::uint64_t product = 1;
    for (const std::size_t axis : axes) product *= image_.shape[axis];
    return product;
  }

  ImageFile& image_;
  const OpenOptions& options_;
  std::vector<std::optional<std::uint64_t>> indices_;  // For each axis, the one to keep.
};

}  // namespace lambda_at::detail
