#pragma once

// Perseus dense grids: the dimension d, then d extents, then the birth value of each cube.
//
// Axes are in the order of the header, and the first runs fastest. A negative extent makes its axis
// periodic, as in GUDHI. A cube marked -1 or inf is absent, and its sample is NaN; other negative
// values are ordinary. `Foreground::any_number` takes every cube that is not absent, and is the
// command's default. Too few values are refused, and so are too many.
//
// The format has no signature. A text counts as a grid if it opens like one and would be odd as a
// list of facets. With one number a line, that means a repeat, or a number that is negative or not
// whole, or just the right count of values. With more on a line, one line must be odd in that way,
// and the count of values right.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/birth_values.hpp>
#include <lambda_at/io/detail/image/text_samples.hpp>
#include <lambda_at/io/detail/text/number_text.hpp>

namespace lambda_at {
namespace detail {

inline constexpr Syntax perseus_grid_syntax{.comments = "#", .separators = ",;\""};

/// The header may be written like the values, as `numpy.savetxt` does.
inline double perseus_header_number(Tokenizer& tokens, std::string_view what, double least) {
  const std::string_view word = tokens.token(what);
  const auto number = parse_number<double>(word);
  if (!number || !is_whole(*number) || *number < least) tokens.unexpected(word, what);
  return *number;
}

/// Whether the numbers are unlike distinct vertices.
inline bool is_odd_for_vertices(std::vector<double> numbers) {
  // What is too large to be told apart as a double is a vertex, and no repeat.
  std::erase_if(numbers, [](double x) { return std::isfinite(x) && x >= 0x1p53; });
  if (!std::all_of(numbers.begin(), numbers.end(), [](double x) { return x >= 0 && is_whole(x); }))
    return true;
  std::sort(numbers.begin(), numbers.end());
  return std::adjacent_find(numbers.begin(), numbers.end()) != numbers.end();
}

/// The start of a text that is all numbers, and opens with a dimension on a line of its own.
struct GridOpening {
  std::vector<double> numbers;
  bool one_a_line = true;
  bool has_odd_line = false;
  bool is_all = true;  // The text ends here.
};

inline std::optional<GridOpening> grid_opening(Input& input) {
  constexpr std::size_t look_ahead = 1 << 18;
  GridOpening opening;
  std::string_view start = input.peek(look_ahead);
  opening.is_all = start.size() < look_ahead;
  if (!opening.is_all) start = start.substr(0, start.find_last_of(" \t\r\n") + 1);
  if (start.find('\0') != std::string_view::npos) return std::nullopt;
  Input text = Input::from_string(std::string(start), input.name());
  Tokenizer tokens(text, perseus_grid_syntax);
  std::vector<double>& numbers = opening.numbers;
  for (std::vector<double> line; !tokens.at_end(); line.clear()) {
    while (!tokens.at_line_end()) {
      const auto number = parse_number<double>(tokens.token("a number"));
      if (!number) return std::nullopt;
      line.push_back(*number);
    }
    const std::size_t before = numbers.size();
    numbers.insert(numbers.end(), line.begin(), line.end());
    if (!is_whole(numbers[0]) || numbers[0] < 1 || numbers[0] > max_axes) return std::nullopt;
    // The header has its lines to itself. In a sparse file the second line is longer than that.
    const std::size_t header_end = before == 0 ? 1 : 1 + static_cast<std::size_t>(numbers[0]);
    if (before < header_end && numbers.size() > header_end) return std::nullopt;
    opening.one_a_line &= line.size() == 1;
    opening.has_odd_line = opening.has_odd_line || is_odd_for_vertices(line);
  }
  if (numbers.empty()) return std::nullopt;
  return opening;
}

}  // namespace detail

/// Whether the input looks like a Perseus dense grid, complete or not, and unlike a list of facets.
/// It looks at the first 256 KiB, and consumes nothing.
inline bool is_perseus_grid(Input& input) {
  const auto opening = detail::grid_opening(input);
  if (!opening) return false;
  const std::vector<double>& numbers = opening->numbers;
  const auto header_end = 1 + static_cast<std::size_t>(numbers[0]);
  double cubes = 1;
  for (std::size_t i = 1; i < std::min(header_end, numbers.size()); ++i) {
    if (!detail::is_whole(numbers[i])) return false;
    cubes *= std::abs(numbers[i]);
  }
  const double missing =
      static_cast<double>(header_end) + cubes - static_cast<double>(numbers.size());
  if (cubes == 0 && missing != 0) return false;
  const bool is_complete = opening->is_all && missing == 0 &&
                           std::all_of(numbers.begin(), numbers.end(), detail::is_whole);
  if (opening->one_a_line) return is_complete || detail::is_odd_for_vertices(numbers);
  return opening->has_odd_line && (opening->is_all ? missing == 0 : missing >= 0);
}

/// Reads the header of a Perseus dense grid. Throws InputError, now or when the samples are read,
/// for a word that is no number and for a wrong count of values.
inline ImageFile read_perseus_grid(Input input) {
  const auto source =
      std::make_shared<detail::TextSource>(std::move(input), detail::perseus_grid_syntax);
  ImageFile image{{}, Layout::column_major, SampleType::float64};
  image.name = source->input.name();
  const auto axis_count =
      static_cast<std::size_t>(detail::perseus_header_number(source->tokens, "the dimension", 0));
  detail::check_axis_count(image.name, axis_count);
  for (std::size_t axis = 0; axis < axis_count; ++axis) {
    const double extent = detail::perseus_header_number(source->tokens, "an extent", -HUGE_VAL);
    if (extent < 0) image.periodic_axes.push_back(axis);
    image.shape.push_back(static_cast<std::uint64_t>(std::abs(extent)));
  }
  image.read = detail::absent_as_nan(detail::text_samples(source, image.shape, image.type), -1);
  return image;
}

}  // namespace lambda_at
