#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/text/cube_list.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>

namespace lambda_at {

namespace detail {

inline bool is_chomp_heading(std::string_view line) {
  const std::string word = ascii_lower(line.substr(0, line.find_first_of(" \t:=")));
  return word == "dimension" || word == "space" || word == "type";
}

/// The sample's lines after the headings, without comments.
inline std::vector<std::string_view> chomp_sample(Input& input) {
  auto lines = sample_lines(input, ";#");
  lines.erase(lines.begin(), std::find_if_not(lines.begin(), lines.end(), is_chomp_heading));
  for (std::string_view& line : lines) line = trimmed(line.substr(0, line.find(';')));
  return lines;
}

class ChompCubes {
 public:
  ChompCubes(Input& input, const ReadLimits& limits)
      : tokens_(input, {.comments = ";#", .separators = ",:=", .punctuation = "[](){}"}),
        cubes_(tokens_, limits) {}

  std::vector<Cube> read(Cube (ChompCubes::*read_one)()) {
    while (!tokens_.at_end()) {
      is_chomp_heading(tokens_.peek()) ? heading() : cubes_.add((this->*read_one)());
    }
    return cubes_.take();
  }

  /// (1, 2) in any brackets, or a line of numbers.
  Cube full_cube() {
    Cube cube = point();
    for (std::int64_t& x : cube) x = 2 * x + 1;
    return cube;
  }

  /// [0,1] x [2], or [(0,2) (1,2)], or a full cube.
  Cube cell() {
    if (!tokens_.accept("[")) return full_cube();
    Cube cube;
    if (!tokens_.at_line_end() && tokens_.peek() == "(") {
      const Cube low = point();
      tokens_.require_in_line("the highest corner");
      const Cube high = tokens_.peek() == "]" ? low : point();
      if (low.size() != high.size()) tokens_.fail("the two corners differ in dimension");
      for (std::size_t i = 0; i < low.size(); ++i) cube.push_back(interval(low[i], high[i]));
      expect_in_line("]");
      return cube;
    }
    for (;; expect_in_line("[")) {
      const std::int64_t low = cubes_.read_coordinate();
      tokens_.require_in_line("\"]\"");
      cube.push_back(interval(low, tokens_.peek() == "]" ? low : cubes_.read_coordinate()));
      expect_in_line("]");
      if (tokens_.at_line_end() || !(tokens_.accept("x") || tokens_.accept("X"))) return cube;
    }
  }

 private:
  void heading() {
    const std::string word = ascii_lower(tokens_.token("a heading"));
    if (word == "type") {
      tokens_.rest_of_line();
      return;
    }
    // "Space wrapping" would change the answer, so it must not be passed over.
    if (word == "space") {
      const std::string_view next = tokens_.token("\"Dimension\"");
      if (ascii_lower(next) != "dimension") tokens_.unexpected(next, "\"Dimension\"");
    }
    cubes_.read_axis_count();
  }

  Cube point() {
    const std::string_view closer = tokens_.accept("(")   ? ")"
                                    : tokens_.accept("[") ? "]"
                                    : tokens_.accept("{") ? "}"
                                                          : "";
    Cube coordinates;
    while (!tokens_.at_line_end() && tokens_.peek() != closer)
      coordinates.push_back(cubes_.read_coordinate());
    if (!closer.empty()) expect_in_line(closer);
    return coordinates;
  }

  std::int64_t interval(std::int64_t low, std::int64_t high) const {
    if (high != low && high != low + 1) {
      tokens_.fail("expected an interval of length 0 or 1, found [" + std::to_string(low) + ", " +
                   std::to_string(high) + "]");
    }
    return low + high;
  }

  void expect_in_line(std::string_view token) {
    if (tokens_.at_line_end()) tokens_.require_in_line(detail::quoted(token));
    tokens_.expect(token);
  }

  Tokenizer tokens_;
  CubeList cubes_;
};

}  // namespace detail

/// Whether the input starts with lines such as `(3, -2)`, all of one length. A CHomP list of
/// simplices can look the same. It consumes no text.
inline bool is_chomp_cubes(Input& input) {
  const auto lines = detail::chomp_sample(input);
  const auto numbers = [](std::string_view line) {
    return detail::pieces(line.substr(1, line.size() - 2), ", \t");
  };
  return !lines.empty() && std::all_of(lines.begin(), lines.end(), [&](std::string_view line) {
    if (!line.starts_with('(') || !line.ends_with(')')) return false;
    const auto coordinates = numbers(line);
    return coordinates.size() == numbers(lines[0]).size() &&
           std::all_of(coordinates.begin(), coordinates.end(), detail::parse_whole);
  });
}

/// Whether the input starts with a cell such as `[0,1]x[2]` or `[(0,2)(1,2)]`. It consumes no text.
inline bool is_chomp_cells(Input& input) {
  const auto lines = detail::chomp_sample(input);
  if (lines.empty()) return false;
  std::string outline;
  for (const char c : lines[0]) {
    if (!detail::is_one_of(c, "0123456789+- \t")) outline += c;
  }
  return outline.starts_with("[]x[") || outline.starts_with("[,]x[") ||
         (outline.starts_with("[(") && outline.find(")(") == outline.find(')') &&
          outline.find(')') != std::string::npos);
}

/// Reads CHomP's full cubes (.cub), each given by its lowest corner. Throws InputError, with the
/// line, for bad syntax or cubes of different dimensions, and LimitError past the limits.
inline std::vector<Cube> read_chomp_cubes(Input input, const ReadLimits& limits = {}) {
  return detail::ChompCubes(input, limits).read(&detail::ChompCubes::full_cube);
}

/// Reads CHomP's elementary cells (.cel), each a product of intervals or a pair of corners. Throws
/// as `read_chomp_cubes` does, and for an interval longer than 1.
inline std::vector<Cube> read_chomp_cells(Input input, const ReadLimits& limits = {}) {
  return detail::ChompCubes(input, limits).read(&detail::ChompCubes::cell);
}

}  // namespace lambda_at
