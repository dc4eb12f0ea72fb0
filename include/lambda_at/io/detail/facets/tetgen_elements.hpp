#pragma once

// The files .ele, .face and .edge of TetGen and Triangle. The first line has the number of rows,
// for .ele the nodes of each, and the number of attributes. Each row has its own number, its nodes
// with the corners first, and its attributes.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/facets/facet_sink.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>

namespace lambda_at::detail {

/// Only .ele says enough to be told by its content.
inline bool is_tetgen_elements(Input& input) {
  const auto lines = sample_lines(input, "#");
  const auto words = [&](std::size_t i) {
    return pieces(lines[i].substr(0, lines[i].find('#')), blanks);
  };
  if (lines.size() < 2 || words(0).size() != 3 || words(1).empty()) return false;
  const auto count = parse_number<std::uint32_t>(words(0)[0]);
  const auto nodes = parse_number<std::uint32_t>(words(0)[1]);
  const auto attributes = parse_number<std::uint32_t>(words(0)[2]);
  if (!count || !attributes || !nodes || !is_among(words(0)[1], " 3 4 6 10 ") ||
      *count + 1U < lines.size())
    return false;
  const std::size_t first = words(1)[0] == "0" ? 0 : 1;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const auto row = words(i);
    if (row.size() != std::size_t{1} + *nodes + *attributes ||
        row[0] != std::to_string(first + i - 1))
      return false;
  }
  return *count + 1U == lines.size() || lines.size() > 8;
}

inline void read_tetgen_elements(Tokenizer& tokens, FacetSink& sink) {
  tokens.require_more("the number of elements");
  const std::int64_t count = whole_in_line(tokens, "the number of elements", 0, INT64_MAX);
  std::int64_t attributes = tokens.at_line_end() ? 0 : whole_in_line(tokens, "a count", 0, 1000);
  std::int64_t nodes = 0;
  if (!tokens.at_line_end())
    nodes = std::exchange(attributes, whole_in_line(tokens, "the number of attributes", 0, 1000));
  std::vector<std::uint64_t> corners;
  for (std::int64_t element = 0; element < count; ++element) {
    tokens.require_line_end();
    tokens.require_more(std::to_string(count) + " elements");
    whole_in_line(tokens, "the number of an element", 0, INT64_MAX);
    std::vector<std::string> row;
    while (!tokens.at_line_end() && row.size() < 2000) row.emplace_back(tokens.token("a node"));
    if (nodes == 0) nodes = ssize(row) - attributes;
    if (!is_among(std::to_string(nodes), " 2 3 4 6 10 ") || ssize(row) != nodes + attributes)
      tokens.fail("expected the number of an element, 2, 3, 4, 6 or 10 nodes, and its attributes");
    corners.clear();
    for (std::int64_t k = 0; k < (nodes == 6 ? 3 : nodes == 10 ? 4 : nodes); ++k) {
      const auto node = parse_number<std::uint32_t>(row[static_cast<std::size_t>(k)]);
      if (!node) tokens.unexpected(row[static_cast<std::size_t>(k)], "the number of a node");
      corners.push_back(*node);
    }
    sink.add_numbers(corners, tokens.line_number());
  }
  if (!tokens.at_end())
    tokens.unexpected(tokens.peek(), "only " + std::to_string(count) + " elements");
}

}  // namespace lambda_at::detail
