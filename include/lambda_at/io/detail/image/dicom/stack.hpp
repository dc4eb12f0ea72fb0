#pragma once

// From frames in any order to a grid of channels, times and slices.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/array_choice.hpp>
#include <lambda_at/io/detail/image/dicom/frames.hpp>

namespace lambda_at::detail::dicom {

inline bool share_a_grid(const Frame& a, const Frame& b) {
  const auto is_near = [](const Point& p, const Point& q) {
    return norm(difference(p, q)) <= 1e-3 * norm(p);
  };
  const auto key = [](const Source& source) {
    return std::tie(source.series_uid, source.format.rows, source.format.columns,
                    source.format.channels);
  };
  return key(*a.source) == key(*b.source) && is_near(a.across, b.across) && is_near(a.down, b.down);
}

/// The frames of one series, of one size and direction. `dataset` is its number or its UID. A lone
/// picture beside a volume, such as a scout view, needs no choice.
inline std::vector<Frame> chosen_series(const std::vector<Frame>& frames, std::string dataset,
                                        ImageFile& image) {
  std::vector<std::vector<Frame>> series;
  std::set<std::tuple<std::string, std::size_t, std::optional<Point>, std::array<double, 4>>> seen;
  for (const Frame& frame : frames) {
    const bool is_copy =
        !frame.source->uid.empty() && frame.position &&
        !seen.emplace(frame.source->uid, frame.index, frame.position, frame.time).second;
    if (is_copy) continue;
    const auto found = std::find_if(series.rbegin(), series.rend(), [&](const auto& others) {
      return share_a_grid(others[0], frame);
    });
    (found == series.rend() ? series.emplace_back() : *found).push_back(frame);
  }
  std::vector<NamedArray> choices;
  std::map<std::string, int> uses;
  for (const std::vector<Frame>& members : series) {
    const Source& source = *members[0].source;
    std::string name = source.series_number.empty() ? "0" : source.series_number;
    if (const int use = ++uses[name]; use > 1) name += "-" + std::to_string(use);
    if (!dataset.empty() && dataset == source.series_uid) dataset = name;
    choices.push_back(
        {name,
         to_string(Shape{members.size(), source.format.rows, source.format.columns}) +
             (source.series_description.empty() ? ""
                                                : ", " + name_in_quotes(source.series_description)),
         members.size() > 1});
  }
  const ArrayChoice choice = chosen_array(image.name, choices, dataset, "DICOM series");
  choice.record_in(image);
  return std::move(series[choice.index]);
}

/// The frames of a series in order: by channel, then time, then position along their normal.
class Stack {
 public:
  Stack(std::string name, std::vector<Frame> frames)
      : name_(std::move(name)), frames_(std::move(frames)) {
    std::stable_sort(frames_.begin(), frames_.end(),
                     [](const Frame& a, const Frame& b) { return a.time < b.time; });
    is_placed_ = std::all_of(frames_.begin(), frames_.end(),
                             [](const Frame& frame) { return frame.position; });
    if (!is_placed_) place_in_order();
    find_slices();
    if (!fill_cells(true) && !fill_cells(false)) {
      fail("its " + std::to_string(frames_.size()) + " DICOM frames lie at " +
           std::to_string(slices_.size()) + " positions, but not equally many at each");
    }
  }

  const std::vector<Frame>& frames() const { return frames_; }

  /// Null where a segmentation has left out an empty frame.
  const Frame* at(std::uint64_t plane) const {
    const std::size_t slice = plane % slices_.size();
    const std::size_t time = plane / slices_.size() % time_count_;
    const auto found = cells_.find({channels_[plane / slices_.size() / time_count_], slice});
    return found == cells_.end() ? nullptr : &frames_[found->second[time]];
  }

  /// Sets the axes and the placement.
  void describe(ImageFile& image) const {
    const Frame& first = frames_[0];
    image.shape = {first.source->format.rows, first.source->format.columns};
    image.axis_kinds.assign(2, AxisKind::space);
    image.placement = {slices_[0],
                       {first.down, first.across},
                       first.has_spacing ? "mm" : "",
                       is_placed_ ? "LPS" : ""};
    if (slices_.size() > 1) describe_slices(image);
    if (time_count_ > 1) add_axis(image, Pace::slowest, time_count_, AxisKind::time);
    if (channels_.size() > 1) add_axis(image, Pace::slowest, channels_.size(), AxisKind::channel);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(name_ + ": " + cause); }

  double depth(const Point& point) const { return dot(point, frames_[0].normal()); }
  /// Positions are decimal text, and rounded.
  double tolerance() const {
    return 0.01 * std::min(norm(frames_[0].across), norm(frames_[0].down));
  }

  /// By instance number, and then as the files and their frames came.
  void place_in_order() {
    std::stable_sort(frames_.begin(), frames_.end(),
                     [](const Frame& a, const Frame& b) { return a.time[3] < b.time[3]; });
    const double step =
        std::max(std::abs(usable_spacing(frames_[0].slice_spacing)), 4 * tolerance());
    std::map<double, double> counts;
    for (Frame& frame : frames_) {
      const double place = frame.is_moment ? 0 : counts[frame.is_segment ? frame.channel : 0]++;
      frame.position = moved({}, place * step, frames_[0].normal());
    }
  }

  void find_slices() {
    std::vector<Point> positions;
    for (const Frame& frame : frames_) positions.push_back(*frame.position);
    std::sort(positions.begin(), positions.end(),
              [&](const Point& a, const Point& b) { return depth(a) < depth(b); });
    for (const Point& position : positions) {
      if (slices_.empty() || depth(position) - depth(slices_.back()) > tolerance()) {
        slices_.push_back(position);
      } else if (norm(difference(position, slices_.back())) > 100 * tolerance()) {
        fail("cannot read DICOM frames that lie side by side in one plane");
      }
    }
    if (frames_[0].is_segment && slices_.size() > 1) add_empty_slices();
  }

  /// The stated spacing counts if the frames keep to it; a thickness may be something else.
  void add_empty_slices() {
    double least = HUGE_VAL;
    for (std::size_t i = 1; i < slices_.size(); ++i)
      least = std::min(least, depth(slices_[i]) - depth(slices_[i - 1]));
    const double steps = least / std::abs(frames_[0].slice_spacing);
    const double step = steps > 1.5 && std::abs(steps - std::round(steps)) < 0.01
                            ? least / std::round(steps)
                            : least;
    if ((depth(slices_.back()) - depth(slices_[0])) / step > 1 << 16)
      fail("expected the frames of a DICOM segmentation within 65536 slices");
    std::vector<Point> all{slices_[0]};
    for (std::size_t i = 1; i < slices_.size(); ++i) {
      const Point gap = difference(slices_[i], slices_[i - 1]);
      const long parts = std::lround(depth(gap) / step);
      for (long k = parts - 1; k >= 0; --k)
        all.push_back(moved(slices_[i], -static_cast<double>(k) / static_cast<double>(parts), gap));
    }
    slices_ = std::move(all);
  }

  /// False if the cells do not get equally many frames. Echo times may also just differ by slice.
  bool fill_cells(bool by_channel) {
    const bool is_sparse = frames_[0].is_segment;
    std::set<double> channels;
    cells_.clear();
    for (std::size_t i = 0; i < frames_.size(); ++i) {
      const auto after = std::partition_point(
          slices_.begin(), slices_.end(),
          [&](const Point& slice) { return depth(slice) <= depth(*frames_[i].position); });
      const double channel = by_channel || is_sparse ? frames_[i].channel : 0;
      channels.insert(channel);
      cells_[{channel, static_cast<std::size_t>(after - slices_.begin() - 1)}].push_back(i);
    }
    channels_.assign(channels.begin(), channels.end());
    time_count_ = cells_.begin()->second.size();
    const auto is_full = [&](const auto& cell) { return cell.second.size() == time_count_; };
    return std::all_of(cells_.begin(), cells_.end(), is_full) &&
           (is_sparse || cells_.size() == channels_.size() * slices_.size());
  }

  /// The step need not be the normal, since a gantry may be tilted.
  void describe_slices(ImageFile& image) const {
    const Point step = moved({}, 1 / static_cast<double>(slices_.size() - 1),
                             difference(slices_.back(), slices_[0]));
    add_axis(image, Pace::slowest, slices_.size(), AxisKind::space, step);
    std::vector<double> centres{0};
    double least = 1;
    double greatest = 1;
    for (std::size_t i = 1; i < slices_.size(); ++i) {
      centres.push_back(depth(difference(slices_[i], slices_[0])) / depth(step));
      least = std::min(least, centres[i] - centres[i - 1]);
      greatest = std::max(greatest, centres[i] - centres[i - 1]);
    }
    if (greatest > 1.02 * least) image.placement.marks = {marks_around(centres), {}, {}};
    if (greatest > 1.5 * least) {
      image.remarks.push_back(
          "the slices are not evenly spaced, so some may be missing: the widest gap is " +
          std::to_string(std::lround(100 * greatest / least)) + "% of the narrowest");
    }
    if (!is_placed_)
      image.remarks.emplace_back(
          "the slices have no positions, and come in the order of their numbers");
  }

  std::string name_;
  std::vector<Frame> frames_;
  bool is_placed_ = true;
  std::vector<Point> slices_;  // The position of each.
  std::vector<double> channels_;
  std::size_t time_count_ = 1;
  std::map<std::pair<double, std::size_t>, std::vector<std::size_t>>
      cells_;  // By channel and slice.
};

}  // namespace lambda_at::detail::dicom
