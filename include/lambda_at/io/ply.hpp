#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/mesh/mesh_fields.hpp>

namespace lambda_at {

namespace detail {

class PlyReader {
 public:
  explicit PlyReader(Input& input) : in_(input) {}

  Mesh read() {
    read_header();
    for (const Element& element : elements_) read_items(element);
    if (!in_.is_binary() && parse_number<double>(in_.text.peek()))
      in_.fail("there are more numbers than the header announces");
    constexpr std::string_view padding("\0\x1A \r\n", 5);
    if (in_.is_binary() && !trimmed(in_.text.input().peek(256), padding).empty())
      in_.fail("there are more bytes than the header announces");
    for (const auto& cell : early_) in_.located([&] { add(*cell.first, cell.second); });
    return std::move(mesh_);
  }

 private:
  enum class Role : std::uint8_t { x, y, z, nodes, none };

  struct Property {
    std::optional<FieldType> length;  // Only a list has one.
    FieldType type{};
    Role role = Role::none;
  };

  struct Element {
    std::string name;
    std::uint64_t count = 0;
    std::vector<Property> properties{};

    bool is_cell() const { return name == "face" || name == "edge" || name == "tristrips"; }
    bool has(Role role) const {
      return std::any_of(properties.begin(), properties.end(),
                         [&](const Property& property) { return property.role == role; });
    }
  };

  void read_header() {
    in_.expect("ply");
    std::string format;
    for (std::string keyword; (keyword = in_.keyword("end_header")) != "end_header";) {
      if (keyword == "format") {
        format = in_.keyword("a format");
      } else if (keyword == "element") {
        elements_.push_back({in_.keyword("the name of an element"), in_.text_count("a count")});
      } else if (keyword == "property" && !elements_.empty()) {
        read_property(elements_.back());
      } else if (keyword == "property" || parse_number<double>(keyword)) {
        in_.unexpected(keyword, "element or end_header");
      }
      in_.text.rest_of_line();
    }
    for (const Element& element : elements_) {
      if (element.is_cell() && element.count > 0 && !element.has(Role::nodes))
        in_.fail("the element " + element.name + " has no property that gives its vertices");
    }
    if (format == "ascii") return;
    if (format != "binary_little_endian" && format != "binary_big_endian")
      in_.unexpected(format, "the format ascii, binary_little_endian or binary_big_endian");
    in_.set_binary(format == "binary_big_endian" ? std::endian::big : std::endian::little);
    in_.start_data();
  }

  void read_property(Element& element) {
    Property& property = element.properties.emplace_back();
    if (in_.accept("list")) property.length = read_type();
    property.type = read_type();
    const std::string name = in_.keyword("the name of a property");
    if (element.name == "vertex" && !property.length && (name == "x" || name == "y" || name == "z"))
      property.role = static_cast<Role>(name[0] - 'x');
    if (element.is_cell() && (is_among(name, " vertex_indices vertex_index vertex1 vertex2 ") ||
                              (element.name == "edge" && is_among(name, " v0 v1 "))))
      property.role = Role::nodes;
  }

  FieldType read_type() {
    struct Spellings {
      std::string_view old_name;
      std::string_view new_name;
      FieldType type;
    };
    constexpr std::array<Spellings, 10> types{{{"char", "int8", FieldType::integer(1)},
                                               {"uchar", "uint8", FieldType::natural(1)},
                                               {"short", "int16", FieldType::integer(2)},
                                               {"ushort", "uint16", FieldType::natural(2)},
                                               {"int", "int32", FieldType::integer(4)},
                                               {"uint", "uint32", FieldType::natural(4)},
                                               {"", "int64", FieldType::integer(8)},
                                               {"", "uint64", FieldType::natural(8)},
                                               {"float", "float32", float_field},
                                               {"double", "float64", double_field}}};
    const std::string name = in_.keyword("a type");
    for (const Spellings& known : types) {
      if (name == known.old_name || name == known.new_name) return known.type;
    }
    in_.unexpected(name, "a type such as int or float");
  }

  void read_items(const Element& element) {
    std::uint64_t bytes = 0;
    for (const Property& property : element.properties)
      bytes += property.length.value_or(property.type).size;
    if (bytes == 0) return;
    const std::string what = "a value of the element " + detail::quoted(element.name);
    in_.require(element.count, element.properties.size(), bytes,
                "of " + detail::quoted(element.name));
    std::vector<NodeNumber> nodes;
    for (std::uint64_t item = 0; item < element.count; ++item) {
      Point position{};
      nodes.clear();
      for (const auto& [length, type, role] : element.properties) {
        std::uint64_t count = length ? in_.count(*length, what) : 1;
        if (role == Role::none) {
          in_.skip(count, type, what);
        } else if (role == Role::nodes) {
          for (; count > 0; --count) nodes.push_back(in_.integer(type, what));
        } else {
          position[static_cast<std::size_t>(role)] = in_.real(type, what);
        }
      }
      if (element.name == "vertex") mesh_.add_node(mesh_.node_count(), position);
      if (!element.is_cell()) continue;
      if (mesh_.node_count() == 0) {
        early_.emplace_back(&element, nodes);
      } else {
        in_.located([&] { add(element, nodes); });
      }
    }
  }

  void add(const Element& element, const std::vector<NodeNumber>& nodes) {
    if (element.name == "face") return add_face(mesh_, nodes);
    if (element.name == "edge") return add_polyline(mesh_, nodes);
    for (auto start = nodes.begin(); start != nodes.end();) {
      const auto end = std::find(start, nodes.end(), -1);
      add_strip(mesh_, {start, end});
      start = end == nodes.end() ? end : end + 1;
    }
  }

  MeshFields in_;
  Mesh mesh_;
  std::vector<Element> elements_;
  std::vector<std::pair<const Element*, std::vector<NodeNumber>>> early_;  // Before the vertices.
};

}  // namespace detail

/// Whether the input starts as a PLY file does. It consumes nothing.
inline bool is_ply(Input& input) {
  const auto lines = detail::opening_lines(input, 2);
  return lines.size() == 2 && lines[0].size() == 1 && lines[0][0] == "ply" &&
         detail::is_among(lines[1][0], " format comment obj_info ");
}

/// Reads a PLY file: text, or binary in either byte order.
///
/// Vertices count from 0, and equal coordinates do not merge them. The cells are the elements
/// `face` and `tristrips`, by their list `vertex_indices` or `vertex_index`, and `edge`, by
/// `vertex1` and `vertex2`, or `v0` and `v1`. Other elements and properties are skipped.
///
/// Throws InputError, with the line or offset, for a file that is damaged or cut off, or a face
/// with an unknown vertex.
inline Mesh read_ply(Input input) { return detail::PlyReader(input).read(); }

}  // namespace lambda_at
