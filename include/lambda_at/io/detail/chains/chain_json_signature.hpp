#pragma once

// Apart from the reader, so that the format is known without its component.

#include <algorithm>
#include <string_view>

#include <lambda_at/io/detail/text/text_sample.hpp>

namespace lambda_at::detail {

inline constexpr std::string_view chain_json_format = "lambda-at chain complex";

inline bool starts_as_chain_json(Input& input) {
  const auto lines = sample_lines(input, "");
  const auto has = [&](std::string_view text) {
    return std::any_of(lines.begin(), lines.end(),
                       [&](std::string_view line) { return line.find(text) != line.npos; });
  };
  // The format's name may come after the cells.
  return !lines.empty() && lines[0].starts_with('{') &&
         (has(chain_json_format) || (has("\"cells\"") && has("\"degree\"")));
}

}  // namespace lambda_at::detail
