#pragma once

// TIFF knows only a sequence of pages. ImageJ and tifffile say more in the first one's description.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/placements.hpp>

namespace lambda_at::detail {

/// Axes, slowest first, with a letter for each: T, Z, C, Y, X, S for samples, or ? if unknown.
struct LetteredAxes {
  Shape shape{};
  std::string letters{};

  void add(std::uint64_t extent, char letter) {
    shape.push_back(extent);
    letters += letter;
  }

  std::uint64_t extent_of(char letter) const {
    const std::size_t axis = letters.find(letter);
    return axis == std::string::npos ? 1 : shape[axis];
  }
};

/// The size of a voxel along x, y and z, and the centre of the first.
struct TiffScale {
  Point spacing{1, 1, 1};
  LengthUnit unit{};
  Point origin{};
};

class TiffDescription {
 public:
  explicit TiffDescription(std::string text) : text_(std::move(text)) {}
  TiffDescription(const TiffDescription&) = delete;
  TiffDescription& operator=(const TiffDescription&) = delete;

  bool is_by_tifffile() const {
    return text_.starts_with('{') && text_.find("\"shape\":") != std::string::npos;
  }
  bool is_by_imagej() const { return text_.starts_with("ImageJ="); }

  /// The slope and intercept of ImageJ's straight-line calibration. It keeps signed numbers so.
  std::pair<double, double> scaling() const {
    if (!is_by_imagej() || word_after("cf") != "0") return {1, 0};
    const double slope = real("c1", 0);
    return std::isnormal(slope) ? std::pair(slope, real("c0", 0)) : std::pair(1., 0.);
  }

  /// All the axes of the array that tifffile saved.
  LetteredAxes array_axes() const {
    LetteredAxes axes;
    if (!is_by_tifffile()) return axes;
    for (const std::string_view word : words_after("shape")) {
      const auto extent = parse_number<std::uint64_t>(word);
      if (!extent) break;
      axes.add(*extent, '?');
    }
    if (word_after("axes").size() == axes.shape.size()) axes.letters = word_after("axes");
    return axes;
  }

  /// The axes that pages of so many samples are said to run through.
  LetteredAxes page_axes(std::uint64_t page_size) const {
    if (is_by_imagej()) {
      LetteredAxes axes{{count("frames"), count("slices"), count("channels")}, "TZC"};
      const bool is_told = capped_product(axes.shape) == count("images") || count("channels") > 1;
      return is_told ? axes : LetteredAxes{{count("images")}, "?"};
    }
    LetteredAxes axes = array_axes();
    for (std::uint64_t within = 1; within < page_size && !axes.shape.empty(); axes.shape.pop_back())
      within = capped_product({within, axes.shape.back()});
    axes.letters.resize(axes.shape.size());
    return axes;
  }

  /// From the pixels for each unit along x and y, and the unit that the page names, if any.
  ///
  /// ImageJ has its own unit, and a spacing of slices. Otherwise we do as VTK does: a resolution
  /// counts only with a unit, and slices are as far apart as columns.
  TiffScale scale(double across, double down, const LengthUnit& page_unit) const {
    const Point spacing{usable_spacing(1 / across), usable_spacing(1 / down), 1};
    if (!is_by_imagej() && word_after("spacing").empty()) {
      if (page_unit.name.empty() || !std::isnormal(across)) return {};
      const LengthUnit mm = length_unit("mm");
      const double width = converted(spacing[0], page_unit, mm);
      return {{width, converted(spacing[1], page_unit, mm), width}, mm};
    }
    const bool has_unit = !word_after("unit").empty() || !std::isnormal(across);
    const LengthUnit unit = has_unit ? length_unit(word_after("unit")) : page_unit;
    TiffScale scale{
        {spacing[0], converted(spacing[1], length_unit(word_after("yunit")), unit),
         converted(usable_spacing(real("spacing", 1)), length_unit(word_after("zunit")), unit)},
        unit};
    scale.origin = {-real("xorigin", 0) * scale.spacing[0], -real("yorigin", 0) * scale.spacing[1],
                    -real("zorigin", 0) * scale.spacing[2]};
    return scale;
  }

 private:
  /// The words after the key in `key=3` or `"key": [3, 4]`, and all later ones.
  std::span<const std::string_view> words_after(std::string_view key) const {
    const auto found = std::find(words_.begin(), words_.end(), key);
    return {found == words_.end() ? found : found + 1, words_.end()};
  }

  std::string_view word_after(std::string_view key) const {
    const auto words = words_after(key);
    return words.empty() ? "" : words[0];
  }

  std::uint64_t count(std::string_view key) const {
    return parse_number<std::uint64_t>(word_after(key)).value_or(1);
  }

  double real(std::string_view key, double fallback) const {
    const double value = parse_number<double>(word_after(key)).value_or(fallback);
    return std::isfinite(value) ? value : fallback;
  }

  std::string text_;
  std::vector<std::string_view> words_ = pieces(
      is_by_imagej() || is_by_tifffile() ? std::string_view(text_) : "", " \t\r\n=\"':,{}[]()");
};

}  // namespace lambda_at::detail
