#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/mesh/mesh_fields.hpp>

namespace lambda_at {

namespace detail {

class ObjReader {
 public:
  explicit ObjReader(Input& input)
      : in_(input, {.comments = "#", .separators = {"\0\x1A", 2}, .punctuation = "\\"}) {}

  Mesh read() {
    while (!in_.text.at_end()) {
      const std::string keyword = in_.keyword("a statement");
      if (keyword == "v") {
        read_vertex();
      } else if (keyword == "f" || keyword == "fo" || keyword == "l" || keyword == "p") {
        read_element(keyword[0]);
      } else if (keyword == "surf" || keyword == "curv") {
        in_.fail("free-form curves and surfaces cannot be read; export them as polygons");
      } else if (keyword == "call") {
        in_.fail("call includes another file, which is not read; export the whole as one");
      } else if (keyword[0] < 'a' || keyword[0] > 'z') {
        in_.unexpected(keyword, "a statement such as v or f");
      }
      // A backslash in a name or a path continues nothing that we need.
      const bool may_continue = keyword[0] == 'v' || keyword == "g";
      for (bool continues = true; continues;) {
        const std::string_view rest = in_.text.rest_of_line();
        continues = may_continue && rest.ends_with('\\') && !is_one_of('#', rest);
      }
    }
    for (const Element& element : early_) add(element);
    if (mesh_.element_count() == 0)
      in_.fail("the file is cut off, or is a cloud of points: expected a face, a line or a point");
    return std::move(mesh_);
  }

 private:
  struct Element {
    char statement = 'f';
    std::uint64_t line = 0;
    std::vector<NodeNumber> nodes;
  };

  /// A backslash carries a statement on to the next line.
  bool at_statement_end() {
    while (!in_.text.at_line_end()) {
      if (!in_.text.accept("\\")) return false;
      in_.text.rest_of_line();
    }
    return true;
  }

  void require_more(std::string_view what) {
    if (!at_statement_end()) return;
    const bool is_last = in_.text.input().buffered().empty();
    in_.fail((is_last ? "the file is cut off" : "the line ends early") +
             (": expected " + std::string(what)));
  }

  void read_vertex() {
    Point position{};
    for (double& coordinate : position) {
      // Plane meshes may leave out z.
      if (&coordinate == &position.back() && at_statement_end()) break;
      require_more("a coordinate");
      coordinate = in_.real(double_field, "a coordinate");
    }
    mesh_.add_node(NodeNumber{mesh_.node_count()} + 1, position);
  }

  void read_element(char statement) {
    element_.statement = statement;
    element_.line = in_.text.line_number();
    element_.nodes.clear();
    const std::size_t least = statement == 'f' ? 3 : statement == 'l' ? 2 : 1;
    const NodeNumber latest = mesh_.node_count();
    bool is_early = false;
    while (element_.nodes.size() < least || !at_statement_end()) {
      require_more("a vertex number");
      const std::string_view corner = in_.word("a vertex number");
      const auto number = parse_number<NodeNumber>(corner.substr(0, corner.find('/')));
      if (!number) in_.unexpected(corner, "a vertex number");
      element_.nodes.push_back(-latest <= *number && *number < 0 ? latest + 1 + *number : *number);
      is_early |= *number > latest;
    }
    is_early ? early_.push_back(element_) : add(element_);
  }

  void add(const Element& element) {
    try {
      if (element.statement == 'f') return add_face(mesh_, element.nodes);
      if (element.statement == 'l') return add_polyline(mesh_, element.nodes);
      for (const NodeNumber node : element.nodes) mesh_.add_element(CellKind::point, {node});
    } catch (const InputError& error) {
      throw InputError(in_.text.place(element.line) + ": " + error.what());
    }
  }

  MeshFields in_;
  Mesh mesh_;
  Element element_;
  std::vector<Element> early_;  // Those that come before one of their vertices.
};

}  // namespace detail

/// Whether the input starts with statements of OBJ, up to a vertex; the format has no signature. It
/// consumes nothing.
inline bool is_obj(Input& input) {
  for (const auto& line : detail::opening_lines(input, 100, {.comments = "#"})) {
    const std::string& keyword = line[0];
    if (keyword == "v") {
      return line.size() > 3 && std::all_of(line.begin() + 1, line.end(), [](const auto& word) {
               return detail::parse_number<double>(word).has_value();
             });
    }
    if (!detail::is_among(keyword, " mtllib usemtl o g s vn vt vp ")) return false;
  }
  return false;
}

/// Reads the faces (`f`), lines (`l`) and points (`p`) of a Wavefront OBJ file.
///
/// Vertices count from 1 through the whole file, a negative number counts back from the latest, and
/// equal coordinates do not merge them. Textures, normals, groups and materials are skipped. The
/// format has no counts, so a file that is cut off between two faces cannot be told from a whole
/// one.
///
/// Throws InputError, with the line, for a damaged statement, an unknown vertex, free-form
/// geometry, or a file with no elements.
inline Mesh read_obj(Input input) { return detail::ObjReader(input).read(); }

}  // namespace lambda_at
