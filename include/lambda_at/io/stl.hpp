#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/complex/detail/tuple_table.hpp>
#include <lambda_at/io/detail/mesh/mesh_fields.hpp>

namespace lambda_at {

namespace detail {

class StlReader {
 public:
  explicit StlReader(Input& input) : in_(input) {}

  Mesh read() {
    starts_as_text() ? read_text() : read_binary();
    return std::move(mesh_);
  }

 private:
  /// A binary header may start with "solid" too, but the count and numbers after it are no text.
  bool starts_as_text() const {
    const std::string start = ascii_lower(in_.text.input().peek(1024));
    if (start.find('\0') == std::string::npos) return true;
    return start.starts_with("solid") && start.find("endloop", 84) != std::string::npos;
  }

  void read_binary() {
    in_.set_binary(std::endian::little);
    in_.binary().skip(80, "the header");
    const std::uint64_t count = in_.count(FieldType::natural(4), "the number of triangles");
    in_.require(count, 0, 50, "triangles");
    for (std::uint64_t i = 0; i < count; ++i) {
      in_.skip(3, float_field, "a normal");
      for (int k = 0; k < 3; ++k) read_corner();
      in_.skip(1, FieldType::natural(2), "an attribute");
      end_facet();
    }
    // Padding is harmless, but more triangles are not.
    const std::string_view rest = in_.text.input().peek(50);
    if (rest.size() == 50 &&
        rest.substr(12, 36).find_first_not_of(rest[12]) != std::string_view::npos)
      in_.fail("there is more than the " + std::to_string(count) + " triangles announced");
  }

  void read_text() {
    do {
      in_.expect("solid");
      in_.text.rest_of_line();
      if (in_.accept("color")) in_.text.rest_of_line();
      while (!accept_end_of_solid()) read_facet();
      in_.text.rest_of_line();
    } while (!in_.text.at_end() && in_.text.peek()[0] != '\0' && in_.text.peek()[0] != '\x1a');
  }

  bool accept_end_of_solid() {
    return in_.accept("endsolid") || (in_.accept("end") && in_.accept("solid"));
  }

  void read_facet() {
    if (!in_.accept("facet")) in_.unexpected(in_.word("facet or endsolid"), "facet or endsolid");
    if (in_.accept("normal") && ascii_lower(in_.text.peek()) != "outer")
      in_.skip(3, float_field, "a normal");
    in_.expect("outer");
    in_.expect("loop");
    while (corners_.size() < 3 || !in_.accept("endloop")) {
      in_.expect("vertex");
      read_corner();
    }
    in_.expect("endfacet");
    end_facet();
  }

  void read_corner() {
    const Point position = in_.point(float_field, "a coordinate");
    std::array<std::uint64_t, 3> key{};
    for (std::size_t axis = 0; axis < key.size(); ++axis) {
      if (std::isnan(position[axis])) in_.unexpected("nan", "a coordinate");
      if (position[axis] != 0) key[axis] = std::bit_cast<std::uint64_t>(position[axis]);
    }
    const NodeNumber number = NodeNumber{positions_.insert(key)} + 1;
    if (number > mesh_.node_count()) mesh_.add_node(number, position);
    corners_.push_back(number);
  }

  void end_facet() {
    add_face(mesh_, corners_);
    corners_.clear();
  }

  MeshFields in_;
  Mesh mesh_;
  TupleTable<std::uint64_t> positions_{3};
  std::vector<NodeNumber> corners_;
};

/// Whether the next record has a normal of length 1 or 0, and corners of a size that models have.
inline bool looks_like_stl_triangle(BinaryCursor& binary) {
  std::array<double, 4> lengths{};
  for (double& length : lengths) {
    for (int axis = 0; axis < 3; ++axis)
      length = std::hypot(length, binary.read<float>("a coordinate"));
  }
  binary.skip(2, "an attribute");
  const double size = lengths[1] + lengths[2] + lengths[3];
  return (lengths[0] == 0 || std::abs(lengths[0] - 1) < 0.01) && 1e-12 < size && size < 1e12;
}

}  // namespace detail

/// Whether the input starts as a text STL file does, or has the size that a binary one states. Of a
/// long pipe the first triangles must look sound instead. It consumes nothing.
inline bool is_stl(Input& input) {
  const auto lines = detail::opening_lines(input, 2);
  if (lines.size() == 2 && lines[0][0] == "solid" &&
      detail::is_among(lines[1][0], " facet endsolid color "))
    return true;
  constexpr std::size_t examined = 1000;
  Input sample = Input::from_string(std::string(input.peek(84 + 50 * examined + 1)));
  if (sample.remaining() < 84) return false;
  detail::BinaryCursor binary(sample);
  binary.skip(80, "the header");
  const std::uint64_t count = binary.read<std::uint32_t>("the number of triangles");
  if (input.remaining()) return count > 0 && input.remaining() == 84 + 50 * count;
  if (count < examined || sample.remaining() < 50 * examined) return false;
  for (std::size_t i = 0; i < examined; ++i) {
    if (!detail::looks_like_stl_triangle(binary)) return false;
  }
  return true;
}

/// Reads an STL file: binary, or text with any number of solids.
///
/// Corners with exactly equal coordinates are one node, in all the solids together, and -0 is 0.
/// Nodes count from 1 in the order that they first come. Normals and attributes are skipped.
///
/// Throws InputError, with the line or offset, for a file that is damaged or cut off, or holds more
/// triangles than it says.
inline Mesh read_stl(Input input) { return detail::StlReader(input).read(); }

}  // namespace lambda_at
