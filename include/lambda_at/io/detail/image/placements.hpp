#pragma once

// What the readers share in saying where an image lies.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/complex/detail/points.hpp>
#include <lambda_at/io/detail/image/image_axes.hpp>
#include <lambda_at/io/detail/text/words.hpp>

namespace lambda_at::detail {

struct LengthUnit {
  std::string_view name{};
  double metres = 0;
  std::string_view spellings{};
};

/// It has no name if the text is no unit that we know.
inline LengthUnit length_unit(std::string_view text) {
  constexpr std::array<LengthUnit, 9> units{{
      {"km", 1e3, " km "},
      {"m", 1, " m meter meters metre metres "},
      {"inch", 0.0254, " in inch inches "},
      {"cm", 1e-2, " cm centimeter centimeters centimetre centimetres "},
      {"mm", 1e-3, " mm millimeter millimeters millimetre millimetres "},
      {"um", 1e-6,
       " um \xC2\xB5m \xCE\xBCm \xB5m \\u00b5m &#181;m &#xb5;m micron microns micrometer "
       "micrometers micrometre micrometres "},
      {"nm", 1e-9, " nm nanometer nanometers nanometre nanometres "},
      {"angstrom", 1e-10, " angstrom angstroms \xC3\x85 \xE2\x84\xAB \\u00c5 &#197; "},
      {"pm", 1e-12, " pm "},
  }};
  const std::string word = ascii_lower(trimmed(text, " \""));
  for (const LengthUnit& unit : units) {
    if (is_among(word, unit.spellings)) return unit;
  }
  return {};
}

/// A length in another unit, if both are known.
inline double converted(double length, const LengthUnit& from, const LengthUnit& to) {
  return from.metres > 0 && to.metres > 0 ? length * (from.metres / to.metres) : length;
}

/// A spacing that a file leaves at 0, or that is no number, counts as 1.
inline double usable_spacing(double spacing) { return std::isnormal(spacing) ? spacing : 1; }

/// The fastest axis runs along x, the next along y, and the third along z. Time and channels are
/// passed over.
inline void place_along_axes(ImageFile& image, const Point& spacing) {
  image.placement.steps.assign(image.shape.size(), {});
  std::size_t direction = 0;
  for (const std::size_t axis : axis_order(image.shape.size(), image.layout)) {
    const AxisKind kind = kind_of_axis(image, axis);
    if (kind == AxisKind::time || kind == AxisKind::channel || direction == 3) continue;
    image.placement.steps[axis][direction] = usable_spacing(spacing[direction]);
    ++direction;
  }
}

/// Rows and columns as they are seen, and as VTK puts them: x to the right and y upwards, from the
/// pixel at the bottom left.
inline void place_as_picture(ImageFile& image) {
  image.axis_kinds.assign(2, AxisKind::space);
  place_along_axes(image, {1, -1, 1});
  image.placement.origin[1] = static_cast<double>(image.shape[0]) - 1;
}

/// `ImagePlacement::marks` for voxels with these centres, of which there are at least two.
inline std::vector<double> marks_around(const std::vector<double>& centres) {
  std::vector<double> marks{centres[0] - (centres[1] - centres[0]) / 2, centres[0]};
  for (std::size_t i = 1; i < centres.size(); ++i)
    marks.insert(marks.end(), {(centres[i - 1] + centres[i]) / 2, centres[i]});
  marks.push_back(2 * marks.back() - marks[marks.size() - 2]);
  return marks;
}

/// The same for voxels between these borders.
inline std::vector<double> marks_between(const std::vector<double>& borders) {
  std::vector<double> marks{borders[0]};
  for (std::size_t i = 1; i < borders.size(); ++i)
    marks.insert(marks.end(), {(borders[i - 1] + borders[i]) / 2, borders[i]});
  return marks;
}

}  // namespace lambda_at::detail
