#pragma once

// What the writers of generators share. They make text themselves, so that neither the locale nor
// the flags of a stream can change a number.

#include <array>
#include <charconv>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include <lambda_at/complex/geometry.hpp>
#include <lambda_at/io/generator_list.hpp>

namespace lambda_at::detail {

/// The shortest text that reads back as the same number, or else so many significant digits.
inline std::string decimal(double value, int digits = 0) {
  std::array<char, 32> text{};
  char* const end = text.data() + text.size();
  value += 0.0;  // Not -0.
  return {text.data(),
          digits == 0
              ? std::to_chars(text.data(), end, value).ptr
              : std::to_chars(text.data(), end, value, std::chars_format::general, digits).ptr};
}

inline std::string decimals(const Point& point) {
  return decimal(point[0]) + ' ' + decimal(point[1]) + ' ' + decimal(point[2]);
}

/// A unit or the name of a space, as one word that upsets no format.
inline std::string plain_word(std::string word) {
  std::erase_if(word, [](unsigned char c) {
    return c <= ' ' ||
           std::string_view("\",$\x7f").find(static_cast<char>(c)) != std::string_view::npos;
  });
  return word.substr(0, 64);
}

/// Such as " SPACE=RAS UNIT=mm", of which 3D Slicer reads the first; or what is known of it.
inline std::string coordinate_notes(const Geometry& geometry) {
  return (geometry.space().empty() ? "" : " SPACE=" + plain_word(geometry.space())) +
         (geometry.unit().empty() ? "" : " UNIT=" + plain_word(geometry.unit()));
}

using Nodes = std::map<std::uint64_t, Point>;

inline void add_nodes(Nodes& nodes, const Chain<>& chain, const Geometry& geometry) {
  for (const auto& term : chain) {
    if (geometry.kind(chain.degree(), term.cell) == CellKind::polyhedron)
      throw InputError("a cycle that has a general polyhedron cannot be written in this format");
    for (const Corner& corner : geometry.corners(chain.degree(), term.cell))
      nodes.emplace(corner.node, corner.position);
  }
}

}  // namespace lambda_at::detail
