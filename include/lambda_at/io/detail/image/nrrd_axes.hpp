#pragma once

// What the axes of a NRRD image are, and where they lie.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/image/nrrd_header.hpp>
#include <lambda_at/io/detail/image/placements.hpp>

namespace lambda_at::detail {

/// A field of vectors, as their first three coordinates. `none` is the zero vector.
inline std::vector<Point> nrrd_vectors(const NrrdHeader& header, std::string_view name,
                                       std::size_t count) {
  const std::string expected = std::to_string(count) + " of (x,y,z) or none";
  std::vector<Point> vectors;
  const std::vector<std::string> words = header.words(name);
  for (auto word = words.begin(); word != words.end(); ++word) {
    Point& vector = vectors.emplace_back();
    if (NrrdHeader::plain(*word) == "none") continue;
    const auto close = std::find(word, words.end(), ")");
    if (*word != "(" || close == words.end()) header.refuse(name, expected);
    for (std::size_t i = 0; ++word != close; ++i) {
      const auto coordinate = parse_number<double>(*word);
      if (!coordinate) header.refuse(name, expected);
      if (i < 3 && std::isfinite(*coordinate)) vector[i] = *coordinate;
    }
  }
  if (vectors.size() != count) header.refuse(name, expected);
  return vectors;
}

inline std::vector<AxisKind> nrrd_kinds(const NrrdHeader& header, std::size_t axis_count) {
  if (!header.has("kinds")) return std::vector<AxisKind>(axis_count);
  std::vector<AxisKind> kinds;
  for (const std::string& word : header.words("kinds")) {
    const std::string kind = ascii_lower(word);
    kinds.push_back(is_among(kind, " domain space ") ? AxisKind::space
                    : kind == "time"                 ? AxisKind::time
                    : is_among(kind, " ??? none ")   ? AxisKind::unknown
                                                     : AxisKind::channel);
  }
  if (kinds.size() != axis_count) header.refuse("kinds", "one for each axis");
  return kinds;
}

/// Among axes with directions, one that has none is time if it is a domain, and else channels.
inline void place_by_nrrd_directions(const NrrdHeader& header, ImageFile& image) {
  std::vector<Point>& steps = image.placement.steps;
  steps = nrrd_vectors(header, "space directions", image.shape.size());
  if (std::count(steps.begin(), steps.end(), Point{}) == std::ssize(steps)) return steps.clear();
  const bool has_time = header.has("space") && (header.keyword("space").ends_with("time") ||
                                                header.keyword("space").ends_with("st"));
  for (std::size_t axis = 0; axis < steps.size(); ++axis) {
    AxisKind& kind = image.axis_kinds[axis];
    const bool has_direction = steps[axis] != Point{};
    if (kind == AxisKind::unknown)
      kind = has_direction || has_time ? AxisKind::space : AxisKind::channel;
    if (kind == AxisKind::space && !has_direction) kind = AxisKind::time;
  }
}

/// The least and greatest position of an axis are those of its outer borders, unless its samples
/// are said to lie on nodes.
inline void place_by_nrrd_ranges(const NrrdHeader& header, ImageFile& image) {
  const std::size_t count = image.shape.size();
  const auto numbers = [&](std::string_view name) {
    return header.has(name) ? header.numbers<double>(name, count) : std::vector<double>(count, NAN);
  };
  const auto spacings = numbers("spacings");
  const auto mins = numbers("axis mins");
  const auto maxs = numbers("axis maxs");
  std::vector<std::string> centres;
  for (const char* name : {"centers", "centerings"}) {
    if (header.has(name)) centres = header.words(name);
  }
  centres.resize(count);
  const auto is_placed = [&](std::size_t axis) {
    return std::isfinite(spacings[axis]) || std::isfinite(mins[axis]);
  };
  std::size_t placed = 0;
  for (std::size_t axis = 0; axis < count; ++axis) placed += is_placed(axis) ? 1U : 0U;
  if (placed == 0) return;
  image.placement.steps.resize(count);
  for (std::size_t axis = 0, direction = 0; axis < count && direction < 3; ++axis) {
    const AxisKind kind = image.axis_kinds[axis];
    if (kind != AxisKind::space && (kind != AxisKind::unknown || !is_placed(axis))) continue;
    const bool on_nodes = ascii_lower(centres[axis]) == "node";
    const double intervals = static_cast<double>(image.shape[axis]) - (on_nodes ? 1 : 0);
    const double spacing = usable_spacing(
        std::isfinite(spacings[axis]) ? spacings[axis] : (maxs[axis] - mins[axis]) / intervals);
    if (std::isfinite(mins[axis]))
      image.placement.origin[direction] = mins[axis] + (on_nodes ? 0 : spacing / 2);
    image.placement.steps[axis][direction++] = spacing;
  }
}

inline std::string nrrd_space(const NrrdHeader& header) {
  const std::string space = header.has("space") ? header.keyword("space") : "";
  if (space.starts_with("ras") || space.starts_with("right-anterior-superior")) return "RAS";
  if (space.starts_with("las") || space.starts_with("left-anterior-superior")) return "LAS";
  if (space.starts_with("lps") || space.starts_with("left-posterior-superior")) return "LPS";
  return "";
}

inline void describe_nrrd_axes(const NrrdHeader& header, ImageFile& image) {
  image.axis_kinds = nrrd_kinds(header, image.shape.size());
  if (header.has("space origin"))
    image.placement.origin = nrrd_vectors(header, "space origin", 1)[0];
  if (header.has("space directions")) {
    place_by_nrrd_directions(header, image);
  } else {
    place_by_nrrd_ranges(header, image);
  }
  image.placement.space = nrrd_space(header);
  for (const char* name : {"space units", "units"}) {
    if (!header.has(name)) continue;
    for (const std::string& word : header.words(name)) {
      if (image.placement.unit.empty()) image.placement.unit = length_unit(word).name;
    }
  }
}

}  // namespace lambda_at::detail
