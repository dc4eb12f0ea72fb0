#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/complex/detail/points.hpp>

namespace lambda_at::detail {

/// The bytes of the first character, or 0 if it is not UTF-8 or XML does not allow it.
inline std::size_t xml_character_size(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  if (first < 0x80) return first >= ' ' ? 1 : 0;
  const auto size = static_cast<std::size_t>(std::countl_one(first));
  if (size < 2 || size > 4 || size > text.size()) return 0;
  unsigned code = first & (0x7FU >> size);
  for (const char c : text.substr(1, size - 1)) {
    if ((static_cast<unsigned char>(c) & 0xC0) != 0x80) return 0;
    code = code << 6 | (static_cast<unsigned char>(c) & 0x3F);
  }
  const unsigned least = size == 2 ? 0x80 : size == 3 ? 0x800 : 0x10000;
  const bool is_reserved = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
  return code < least || code > 0x10FFFF || is_reserved ? 0 : size;
}

/// Any bytes as XML text. Those that it cannot hold become question marks.
inline std::string xml_escaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t size = xml_character_size(text);
    if (std::string_view("<>&\"'").find(text[0]) != std::string_view::npos) {
      result += "&#" + std::to_string(int{text[0]}) + ';';
    } else {
      result += size == 0 ? "?" : text.substr(0, size);
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return result;
}

/// From shares of red, green and blue.
inline std::string svg_colour(const Point& shares) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text = "#";
  for (const double share : shares) {
    const auto level = static_cast<std::size_t>(std::lround(255 * std::clamp(share, 0.0, 1.0)));
    text += {digits[level / 16], digits[level % 16]};
  }
  return text;
}

/// Paths have whole coordinates, in units of which so many make a pixel.
inline constexpr int svg_units = 4;

/// A point, a segment or a polygon, as path data. Polygons all run the same way, so that where
/// they overlap in one path, they do not cancel.
inline std::string svg_outline(std::vector<Point> points) {
  if (area_vector(points, [](const Point& point) { return point; })[2] < 0)
    std::reverse(points.begin(), points.end());
  std::string data;
  long x = 0;
  long y = 0;
  for (const Point& point : points) {
    const long dx = std::lround(svg_units * point[0]) - x;
    const long dy = std::lround(svg_units * point[1]) - y;
    data += data.empty() ? "M" : &point == &points[1] ? "l" : dx < 0 ? "" : " ";
    data += std::to_string(dx) + (dy < 0 ? "" : " ") + std::to_string(dy);
    x += dx;
    y += dy;
  }
  return data + (points.size() == 1 ? "h1" : points.size() > 2 ? "z" : "");
}

inline std::string svg_path(const std::string& attributes, const std::string& data) {
  return data.empty() ? "" : "<path " + attributes + " d=\"" + data + "\"/>\n";
}

}  // namespace lambda_at::detail
