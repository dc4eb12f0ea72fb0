#pragma once

// MRC and CCP4 maps (.mrc, .map, .rec), in both byte orders.
//
// Axes are (column, row, section), and the first runs fastest; one section is a flat image. A stack
// of volumes has a fourth axis, which counts as time. Bytes are signed, as MRC2014 has them, unless
// IMOD's flags say otherwise. Complex numbers are refused. The placement follows the unit cell and
// the order of its axes, from ORIGIN or, if that is 0, from the start indices. The map is read as
// it is stored: symmetry adds nothing to it.

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/binary_header.hpp>
#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/placements.hpp>

namespace lambda_at {
namespace detail {

class MrcHeader : public BinaryHeader {
 public:
  static constexpr std::size_t size = 1024;

  /// Old files have no machine stamp, or a wrong one. The mode and the axes are small numbers.
  explicit MrcHeader(std::string_view bytes)
      : BinaryHeader(bytes, is_big_endian(bytes) ? std::endian::big : std::endian::little) {}

  std::int32_t extent(std::size_t axis) const { return field<std::int32_t>(0, axis); }
  std::int32_t mode() const { return field<std::int32_t>(12); }
  std::int32_t start(std::size_t axis) const { return field<std::int32_t>(16, axis); }
  std::int32_t intervals(std::size_t edge) const { return field<std::int32_t>(28, edge); }
  double length(std::size_t edge) const { return field<float>(40, edge); }
  double angle(std::size_t edge) const { return field<float>(52, edge); }
  std::int32_t edge_of(std::size_t axis) const { return field<std::int32_t>(64, axis); }
  double greatest_value() const { return field<float>(80); }
  std::int32_t space_group() const { return field<std::int32_t>(88); }
  std::int32_t extended_size() const { return field<std::int32_t>(92); }
  double origin(std::size_t i) const { return field<float>(196, i); }

  /// Before 2014 they often were, which shows in the greatest value that the header records.
  bool has_unsigned_bytes() const {
    constexpr std::int32_t imod_stamp = 1146047817;
    if (field<std::int32_t>(152) == imod_stamp) return (field<std::int32_t>(156) & 1) == 0;
    return greatest_value() > 127;
  }

 private:
  static bool is_big_endian(std::string_view bytes) {
    for (const std::size_t offset : {12U, 64U}) {
      if ((bytes[offset] == 0) != (bytes[offset + 3] == 0)) return bytes[offset] == 0;
    }
    return bytes[212] == 0x11;
  }
};

/// The edges of a cell of unit lengths: the first along x, and the second in the plane of x and y.
inline std::array<Point, 3> mrc_edges(const MrcHeader& header) {
  Point cosine{};
  for (std::size_t i = 0; i < 3; ++i) {
    const double angle = header.angle(i);
    if (angle > 0 && angle < 180) cosine[i] = std::sin((90 - angle) * std::numbers::pi / 180);
  }
  const double sine = std::sqrt(1 - cosine[2] * cosine[2]);
  const double y = (cosine[0] - cosine[1] * cosine[2]) / sine;
  const double z = std::sqrt(1 - cosine[1] * cosine[1] - y * y);
  if (!(z > 0)) return {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  return {{{1, 0, 0}, {cosine[2], sine, 0}, {cosine[1], y, z}}};
}

inline ImagePlacement mrc_placement(const MrcHeader& header) {
  std::array<std::int32_t, 3> edge_of{header.edge_of(0), header.edge_of(1), header.edge_of(2)};
  constexpr std::array<std::int32_t, 3> usual{1, 2, 3};
  if (!std::is_permutation(usual.begin(), usual.end(), edge_of.begin())) edge_of = usual;
  const std::array<Point, 3> edges = mrc_edges(header);
  ImagePlacement placement;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto edge = static_cast<std::size_t>(edge_of[axis] - 1);
    const double spacing =
        header.intervals(edge) > 0 ? header.length(edge) / header.intervals(edge) : 0;
    if (std::isnormal(spacing)) placement.unit = "angstrom";
    placement.steps.push_back(moved({}, usable_spacing(spacing), edges[edge]));
    placement.origin = moved(placement.origin, header.start(axis), placement.steps[axis]);
  }
  const Point origin{header.origin(0), header.origin(1), header.origin(2)};
  if (std::isnormal(norm(origin))) placement.origin = origin;
  return placement;
}

/// Two to a byte, the low half first, and each row padded to whole bytes.
inline SampleReader mrc_half_bytes(Input input, const Shape& shape) {
  Shape packed = shape;
  packed[0] = divide_up(shape[0], 2);
  return [read = stored_bytes(std::move(input), shape, capped_product(packed)), width = shape[0],
          column = std::uint64_t{0},
          pair = std::uint8_t{0}](void* samples, std::size_t count) mutable {
    for (std::size_t i = 0; i < count; ++i, column = (column + 1) % width) {
      if (column % 2 == 0) read(&pair, 1);
      static_cast<std::uint8_t*>(samples)[i] = column % 2 == 0 ? pair & 15 : pair >> 4;
    }
  };
}

inline void read_mrc_samples(ImageFile& image, const MrcHeader& header, Input input) {
  constexpr std::int32_t rgb = 16;
  constexpr std::int32_t half_bytes = 101;
  if (header.mode() == half_bytes) {
    image.read = mrc_half_bytes(std::move(input), image.shape);
    return;
  }
  for (const auto& [mode, name] : {std::pair(0, header.has_unsigned_bytes() ? "u1" : "i1"),
                                   {1, "i2"},
                                   {2, "f4"},
                                   {6, "u2"},
                                   {12, "f2"},
                                   {rgb, "u1"}}) {
    if (mode != header.mode()) continue;
    SampleFormat format = *SampleFormat::named(name);
    format.order = header.order();
    read_samples_from(image, std::move(input), format, mode == rgb ? 3 : 1);
    return merge_channels(image, mode == rgb ? 3 : 1, Pixel::rgb);
  }
  input.fail("offset 12: expected a mode for real numbers, found " + std::to_string(header.mode()) +
             (header.mode() == 3 || header.mode() == 4 ? ", which is complex" : ""));
}

}  // namespace detail

/// Whether the input has the signature that MRC files have had since the year 2000.
inline bool is_mrc(Input& input) {
  const std::string_view start = input.peek(212);
  return start.size() == 212 && start.substr(208, 3) == "MAP" &&
         (start[211] == ' ' || start[211] == '\0') && (start[13] == '\0' && start[14] == '\0');
}

/// Reads the header of an MRC or CCP4 map. Throws InputError if it is none, is cut off or holds
/// complex numbers.
inline ImageFile read_mrc(Input input) {
  detail::BinaryCursor cursor(input);
  const detail::MrcHeader header(cursor.bytes(detail::MrcHeader::size, "the MRC header"));
  ImageFile image{{}, Layout::column_major};
  image.name = input.name();
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (header.extent(axis) <= 0)
      input.fail("offset " + std::to_string(4 * axis) + ": expected an extent of an MRC map");
    image.shape.push_back(static_cast<std::uint64_t>(header.extent(axis)));
  }
  image.axis_kinds.assign(3, AxisKind::space);
  image.placement = detail::mrc_placement(header);
  const std::int32_t depth = header.intervals(2);
  if (header.space_group() > 400 && header.space_group() <= 630 && depth > 0 &&
      header.extent(2) > depth && header.extent(2) % depth == 0) {
    const std::uint64_t volumes = image.shape[2] / static_cast<std::uint64_t>(depth);
    image.shape[2] /= volumes;
    detail::add_axis(image, detail::Pace::slowest, volumes, AxisKind::time);
  } else if (image.shape[2] == 1) {
    detail::erase_axis(image, 2);
  }
  if (header.extended_size() < 0) input.fail("offset 92: expected the size of the extended header");
  cursor.skip(static_cast<std::uint64_t>(header.extended_size()), "the extended header");
  detail::read_mrc_samples(image, header, std::move(input));
  return image;
}

}  // namespace lambda_at
