#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/mesh/mesh_fields.hpp>

namespace lambda_at {

namespace detail {

/// Qhull writes the dimension in place of the keyword, then the counts, and each point on a line.
inline bool is_qhull_off(Input& input) {
  const auto lines = sample_lines(input, "#");
  if (lines.size() < 6) return false;
  const auto counts = pieces(lines[1], blanks);
  const std::size_t axes = parse_number<std::size_t>(lines[0]).value_or(0);
  if (axes < 2 || counts.size() != 3 || !std::all_of(counts.begin(), counts.end(), is_digits))
    return false;
  const std::size_t points = parse_number<std::uint32_t>(counts[0]).value_or(0);
  bool has_fractions = false;
  for (std::size_t i = 2; i < lines.size(); ++i) {
    const auto words = pieces(lines[i], blanks);
    if (i < points + 2 ? words.size() != axes
                       : words.empty() || words[0] != std::to_string(words.size() - 1))
      return false;
    has_fractions |= lines[i].find('.') != std::string_view::npos;
  }
  return points > axes &&
         (has_fractions || parse_number<std::size_t>(counts[1]) == lines.size() - points - 2);
}

class OffReader {
 public:
  explicit OffReader(Input& input)
      : in_(input, {.comments = "#"}), is_qhulls_(is_qhull_off(input)) {}

  Mesh read() {
    read_keyword();
    const std::uint64_t vertices = in_.count(int32_field, "the number of vertices");
    const std::uint64_t faces = in_.count(int32_field, "the number of faces");
    if (in_.is_binary() || !in_.text.at_line_end()) in_.skip(1, int32_field, "the number of edges");
    read_vertices(vertices, faces);
    read_faces(faces);
    if (!in_.is_binary()) refuse_further_faces(faces);
    return std::move(mesh_);
  }

 private:
  void read_keyword() {
    const std::string keyword = ascii_lower(in_.text.peek());
    const std::size_t end = keyword.find("off");
    if (end == std::string::npos) return is_qhulls_ ? read_qhull_dimension() : void();
    std::string_view prefixes = std::string_view(keyword).substr(0, end);
    const auto take = [&](std::string_view prefix) {
      const bool found = prefixes.starts_with(prefix);
      if (found) prefixes.remove_prefix(prefix.size());
      return found;
    };
    // N stands for normals and n for a dimension, so here the case matters.
    const bool has_dimension = end > 0 && in_.text.peek()[end - 1] == 'n';
    if (has_dimension) prefixes.remove_suffix(1);
    extras_ += take("st") ? 2U : 0U;
    extras_ += take("c") ? 4U : 0U;
    extras_ += take("n") ? 3U : 0U;
    extras_ += take("c") ? 4U : 0U;
    is_homogeneous_ = take("4");
    if (!prefixes.empty()) in_.unexpected(in_.text.peek(), "a keyword such as OFF or COFF");
    // Some collections have no blank between the keyword and the first count.
    in_.text.input().consume(end + 3);
    if (in_.accept("binary")) {
      in_.set_binary(std::endian::big);
      in_.start_data();
    }
    if (has_dimension) axes_ = in_.count(int32_field, "the dimension");
    if (axes_ == 0) in_.unexpected("0", "a dimension");
  }

  void read_qhull_dimension() {
    axes_ = in_.text_count("the dimension");
    if (axes_ > 3)
      in_.fail("in this dimension Qhull's faces are no polygons; give what its option i prints");
  }

  void read_vertices(std::uint64_t count, std::uint64_t faces) {
    in_.require(count, axes_, in_.product(axes_ + extras_, 4), "vertices");
    bool by_line = true;
    for (std::uint64_t vertex = 0; vertex < count; ++vertex) {
      mesh_.add_node(static_cast<NodeNumber>(vertex), read_position());
      if (vertex == 0) by_line = !in_.is_binary() && has_a_line_for_each(count, faces);
      by_line ? void(in_.text.rest_of_line()) : in_.skip(extras_, float_field, "data of a vertex");
    }
  }

  /// What follows the first vertex on its line may be a colour that no prefix announced, or the
  /// next vertex. And data that a prefix did announce may be on the next line, or left out.
  bool has_a_line_for_each(std::uint64_t vertices, std::uint64_t faces) {
    if (!in_.text.at_line_end()) return filled_lines_left() >= vertices + faces;
    return extras_ == 0 || filled_lines_left() < 2 * vertices - 1 + faces;
  }

  std::uint64_t filled_lines_left() {
    Input& input = in_.text.input();
    while (input.fill()) {
    }
    std::uint64_t lines = 0;
    bool is_blank = true;
    for (const char c : input.buffered()) {
      const bool is_end = c == '\n' || c == '\r';
      if (is_blank && !is_end && c != ' ' && c != '\t') lines += c == '#' ? 0 : 1;
      is_blank = is_end || (is_blank && (c == ' ' || c == '\t'));
    }
    return lines;
  }

  Point read_position() {
    Point position{};
    for (std::uint64_t axis = 0; axis < axes_; ++axis) {
      const double coordinate = in_.real(float_field, "a coordinate");
      if (axis < position.size()) position[axis] = coordinate;
    }
    const double weight = is_homogeneous_ ? in_.real(float_field, "a coordinate") : 1;
    for (double& coordinate : position) coordinate /= weight == 0 ? 1 : weight;
    return position;
  }

  void read_faces(std::uint64_t count) {
    in_.require(count, 1, 8, "faces");
    std::vector<NodeNumber> corners;
    for (std::uint64_t face = 0; face < count; ++face) {
      in_.read_list(corners, in_.count(int32_field, "the size of a face"), int32_field,
                    "a vertex of a face");
      in_.located([&] { add_face(mesh_, corners); });
      if (in_.is_binary()) {
        in_.skip(in_.count(int32_field, "the size of a colour"), float_field, "a colour");
      } else {
        in_.text.rest_of_line();
      }
    }
  }

  /// A list of edges may follow the faces, but a line like a face means a wrong count.
  void refuse_further_faces(std::uint64_t count) {
    const auto first = parse_number<std::uint64_t>(in_.text.peek());
    if (!first) return;
    std::size_t tokens = 0;
    for (; !in_.text.at_line_end(); ++tokens) in_.word("a number");
    if (tokens > 3 || (tokens == 3 && first == 2))
      in_.fail("there is more than the " + std::to_string(count) + " faces announced");
  }

  MeshFields in_;
  bool is_qhulls_;
  Mesh mesh_;
  std::uint64_t axes_ = 3;
  std::uint64_t extras_ = 0;
  bool is_homogeneous_ = false;
};

}  // namespace detail

/// Whether the input starts with a keyword of OFF and a count, or as Qhull writes it. It consumes
/// nothing.
inline bool is_off(Input& input) {
  if (detail::is_qhull_off(input)) return true;
  std::vector<std::string> words;
  for (const auto& line : detail::opening_lines(input, 2, {.comments = "#"}))
    words.insert(words.end(), line.begin(), line.end());
  if (words.size() < 2) return false;
  const std::size_t end = words[0].find_first_not_of("stcn4");
  if (end > 6 || words[0].compare(end, 3, "off") != 0) return false;
  const std::string next = words[0].size() > end + 3 ? words[0].substr(end + 3) : words[1];
  return next == "binary" || detail::parse_number<std::uint64_t>(next);
}

/// Reads an OFF file, text or binary, with any of the prefixes ST, C, N, 4 and n, or no keyword, or
/// with the dimension in its place, as Qhull has it.
///
/// Vertices count from 0, and equal coordinates do not merge them. A face of one or two vertices is
/// a point or a line. Colours and normals are skipped. Positions are the first three coordinates,
/// divided by the homogeneous one if there is one.
///
/// Throws InputError, with the line or offset, for a file that is damaged or cut off, or a face
/// with an unknown vertex.
inline Mesh read_off(Input input) { return detail::OffReader(input).read(); }

}  // namespace lambda_at
