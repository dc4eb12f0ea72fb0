#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lambda_at::detail {

inline constexpr std::string_view blanks = " \t\v\f";

inline std::string_view trimmed(std::string_view text, std::string_view unwanted = blanks) {
  text.remove_prefix(std::min(text.find_first_not_of(unwanted), text.size()));
  return text.substr(0, text.find_last_not_of(unwanted) + 1);
}

inline bool is_one_of(char c, std::string_view set) { return set.find(c) != set.npos; }

/// Whether a word is in a list such as " one two ".
inline bool is_among(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (std::size_t at = 0; (at = list.find(word, at + 1)) != list.npos;) {
    if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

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

}  // namespace lambda_at::detail
