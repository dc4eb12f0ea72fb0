#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/text/words.hpp>
#include <lambda_at/io/text.hpp>

namespace lambda_at::detail {

/// The next lines, to tell a format by: trimmed, and without those that are empty or start with one
/// of `comments`. None for binary data. It consumes no text, and they last until more is read.
inline std::vector<std::string_view> sample_lines(Input& input, std::string_view comments) {
  constexpr std::size_t size = 1 << 16;
  constexpr std::size_t most_lines = 512;
  if (input.offset() == 0) decode_text(input);
  if (!is_text(input)) return {};
  std::string_view sample = input.peek(size);
  if (sample.size() == size) sample = sample.substr(0, sample.find_last_of("\r\n"));
  std::vector<std::string_view> lines;
  while (!sample.empty() && lines.size() < most_lines) {
    const auto is_end = [](char c) { return c == '\n' || c == '\r'; };
    const auto length = static_cast<std::size_t>(
        std::find_if(sample.begin(), sample.end(), is_end) - sample.begin());
    const std::string_view line = trimmed(sample.substr(0, length));
    if (!line.empty() && !is_one_of(line[0], comments)) lines.push_back(line);
    sample.remove_prefix(std::min(length + 1, sample.size()));
  }
  return lines;
}

}  // namespace lambda_at::detail
