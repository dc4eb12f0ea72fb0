#pragma once

// What DICOM says about each frame: its series, its place, and the meaning of its values.

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <lambda_at/io/detail/image/dicom/file.hpp>
#include <lambda_at/io/detail/image/placements.hpp>

namespace lambda_at::detail::dicom {

/// What the frames of one file share.
struct Source {
  std::size_t number;  // Among the files.
  PixelFormat format;
  std::string uid;
  std::string series_uid;
  std::string series_number;
  std::string series_description;
};

struct Frame {
  std::shared_ptr<const Source> source;
  std::size_t index = 0;
  std::optional<Point> position{};  // Of the centre of the first pixel.
  Point across{1, 0, 0};            // To the next column.
  Point down{0, 1, 0};              // To the next row.
  bool has_spacing = false;
  double slice_spacing = 0;  // 0 if the file does not say.
  double slope = 1;
  double intercept = 0;
  bool is_moment = false;  // Of a film.
  bool is_segment = false;
  double channel = 0;            // The segment, or the echo.
  std::array<double, 4> time{};  // Whatever may tell which of several at one place came first.

  Point normal() const {
    const Point product = cross(across, down);
    return moved({}, 1 / norm(product), product);
  }
};

inline void read_plane(Frame& frame, const Attributes& attributes) {
  if (const auto d = attributes.numbers(Tag::orientation); d.size() == 6) {
    const Point across{d[0], d[1], d[2]};
    const Point down{d[3], d[4], d[5]};
    if (std::abs(norm(cross(across, down)) - 1) < 0.5) {
      frame.across = across;
      frame.down = down;
    }
  }
  auto spacing = attributes.numbers(Tag::pixel_spacing);
  if (spacing.size() != 2) spacing = attributes.numbers(Tag::imager_pixel_spacing);
  const auto is_length = [](double length) { return length > 1e-12 && length < 1e12; };
  frame.has_spacing = spacing.size() == 2 && is_length(spacing[0]) && is_length(spacing[1]);
  if (frame.has_spacing) {
    frame.down = moved({}, spacing[0], frame.down);
    frame.across = moved({}, spacing[1], frame.across);
  }
  const double slices =
      attributes.number(Tag::slice_spacing, attributes.number(Tag::slice_thickness, 0));
  frame.slice_spacing = is_length(std::abs(slices)) ? slices : 0;
  if (const auto p = attributes.numbers(Tag::position);
      p.size() == 3 && std::hypot(p[0], p[1], p[2]) < 1e12)
    frame.position = Point{p[0], p[1], p[2]};
}

inline Frame frame_of(const Attributes& attributes) {
  Frame frame;
  read_plane(frame, attributes);
  frame.slope = usable_spacing(
      attributes.number(Tag::rescale_slope, attributes.number(Tag::dose_scaling, 1)));
  frame.intercept = attributes.number(Tag::rescale_intercept, 0);
  frame.is_segment = !attributes.bytes(Tag::segment_number).empty();
  frame.channel =
      frame.is_segment
          ? attributes.binary<std::uint16_t>(Tag::segment_number)
          : attributes.number(Tag::echo_time, attributes.binary<double>(Tag::effective_echo_time));
  if (std::isnan(frame.channel)) frame.channel = 0;
  frame.time = {attributes.number(Tag::temporal_position,
                                  attributes.binary<std::uint32_t>(Tag::temporal_index)),
                attributes.number(Tag::trigger_time, 0),
                attributes.number(Tag::acquisition_number, 0),
                attributes.number(Tag::instance_number, 0)};
  return frame;
}

/// Frames that share one position are a film if they have times, and otherwise follow each other
/// along the normal.
inline void add_frames(std::vector<Frame>& frames, const File& file, std::size_t number) {
  const Attributes common = file.attributes(SIZE_MAX);
  const auto source = std::make_shared<const Source>(
      Source{number, file.format(), common.text(Tag::instance_uid), common.text(Tag::series_uid),
             common.text(Tag::series_number), common.text(Tag::series_description)});
  const std::vector<double> offsets = common.numbers(Tag::frame_offsets);
  const bool is_film = file.frame_count() > 1 &&
                       !(common.text(Tag::frame_time) + common.text(Tag::frame_times)).empty();
  for (std::size_t index = 0; index < file.frame_count(); ++index) {
    const Attributes attributes = file.attributes(index);
    Frame& frame = frames.emplace_back(frame_of(attributes));
    frame.source = source;
    frame.index = index;
    frame.is_moment = is_film;
    const bool has_own_position =
        &attributes.own != &attributes.common && attributes.own.contains(Tag::position);
    if (has_own_position || is_film || frame.is_segment) continue;
    if (offsets.size() == file.frame_count() && std::abs(offsets[index] - offsets[0]) < 1e12) {
      frame.position =
          moved(frame.position.value_or(Point{}), offsets[index] - offsets[0], frame.normal());
    } else if (frame.position && frame.time[0] == frames[frames.size() - 1 - index].time[0]) {
      frame.position =
          moved(*frame.position, static_cast<double>(index) * usable_spacing(frame.slice_spacing),
                frame.normal());
    }
  }
}

}  // namespace lambda_at::detail::dicom
