#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/text.hpp>

namespace lambda_at::detail {

inline constexpr std::string_view blanks = " \t\v\f";

inline std::string_view trimmed(std::string_view text, std::string_view unwanted = blanks) {
  text.remove_prefix(std::min(text.find_first_not_of(unwanted), text.size()));
  return text.substr(0, text.find_last_not_of(unwanted) + 1);
}

inline bool is_one_of(char c, std::string_view set) { return set.find(c) != set.npos; }

inline std::string ascii_lower(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

/// The pieces between separators, without empty ones.
inline std::vector<std::string_view> pieces(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> result;
  while (!(text = trimmed(text, separators)).empty()) {
    result.push_back(text.substr(0, text.find_first_of(separators)));
    text.remove_prefix(result.back().size());
  }
  return result;
}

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
