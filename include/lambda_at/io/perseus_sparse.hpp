#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/text/cube_list.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>

namespace lambda_at {

/// Whether the input starts with a line for a dimension d, and then lines of d + 1 numbers. It
/// consumes no text.
inline bool is_perseus_sparse(Input& input) {
  const auto lines = detail::sample_lines(input, "#");
  const auto axes = lines.empty() ? std::nullopt : detail::parse_number<std::size_t>(lines[0]);
  if (!axes || *axes == 0 || lines.size() < 2) return false;
  const auto is_cube = [&](std::string_view line) {
    const auto numbers = detail::pieces(line, detail::blanks);
    return numbers.size() - 1 == *axes && detail::parse_number<double>(numbers.back()) &&
           std::all_of(numbers.begin(), numbers.end() - 1, detail::parse_whole);
  };
  // The last line may be cut off, which the reader will report.
  return is_cube(lines[1]) && std::all_of(lines.begin() + 1, lines.end() - 1, is_cube);
}

/// Reads the full cubes of a Perseus sparse file that are born at `latest_birth` or before. A birth
/// of -1 or inf marks a cube as absent. Throws InputError, with the line, for anything but d
/// integers and a number, and LimitError past the limits.
inline std::vector<Cube> read_perseus_sparse(Input input, const ReadLimits& limits = {},
                                             double latest_birth = HUGE_VAL) {
  detail::Tokenizer tokens(input, {.comments = "#"});
  detail::CubeList cubes(tokens, limits);
  tokens.require_more("the dimension");
  const std::size_t axis_count = cubes.read_axis_count();
  for (tokens.require_line_end(); !tokens.at_end(); tokens.require_line_end()) {
    Cube cube;
    while (cube.size() < axis_count) cube.push_back(2 * cubes.read_coordinate() + 1);
    tokens.require_in_line("the cube's birth");
    const auto birth = tokens.number<double>("the cube's birth");
    if (birth != -1 && birth < HUGE_VAL && birth <= latest_birth) cubes.add(std::move(cube));
  }
  return cubes.take();
}

}  // namespace lambda_at
