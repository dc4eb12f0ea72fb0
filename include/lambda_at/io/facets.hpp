#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <lambda_at/complex/facet_list.hpp>
#include <lambda_at/io/detail/tokenizer.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at {

/// Reads a facet on each line. Throws InputError, with the line, for a vertex given twice.
inline FacetList read_facets(Input input, const ReadLimits& limits = {}) {
  detail::Tokenizer tokens(input, {.comments = "#", .separators = ",;"});
  FacetList facets;
  std::vector<std::int64_t> numbers;
  while (!tokens.at_end()) {
    numbers.clear();
    while (!tokens.at_line_end()) numbers.push_back(tokens.number<std::int64_t>("a vertex"));
    if (numbers.size() > limits.max_facet_vertices)
      throw LimitError(tokens.place() + ": too many vertices");
    facets.add(numbers);
  }
  return facets;
}

}  // namespace lambda_at
