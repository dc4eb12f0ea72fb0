#include "labels.hpp"

#include <algorithm>
#include <bit>

#include <lambda_at/io/text.hpp>

namespace cli {

bool is_integer(std::string_view text) {
  if (text == "0") return true;
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && text[0] != '0' &&
         text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool has_numeric_labels(const Document& document) {
  const auto* complex = std::get_if<lambda_at::SimplicialComplex>(&document.content);
  for (lambda_at::Cell vertex = 0; complex != nullptr && vertex < complex->size(0); ++vertex) {
    if (!is_integer(complex->name(0, vertex)[0].to_string())) return false;
  }
  return true;
}

namespace {

/// The first character of UTF-8 text, and its length.
std::pair<char32_t, std::size_t> first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto length = static_cast<std::size_t>(std::max(std::countl_one(lead), 1));
  char32_t code = length == 1 ? lead : lead & 0x7FU >> length;
  for (const char c : text.substr(1, length - 1))
    code = code << 6 | (static_cast<unsigned char>(c) & 0x3FU);
  return {code, length};
}

/// Control characters, and those that break a line or change its direction.
bool steers(char32_t c) {
  return c < ' ' || (0x7F <= c && c < 0xA0) || c == 0x61C || c == 0x200E || c == 0x200F ||
         (0x2028 <= c && c <= 0x202E) || (0x2066 <= c && c <= 0x2069);
}

std::string escaped(std::string_view given, bool as_json) {
  const std::string text = lambda_at::as_utf8(given);
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    const auto [code, length] = first_character(rest);
    if (steers(code)) {
      const bool is_short = code < 0x80 && !as_json;
      result += is_short ? "\\x" : "\\u";
      for (int shift = is_short ? 4 : 12; shift >= 0; shift -= 4)
        result += "0123456789abcdef"[code >> shift & 15];
    } else {
      if (as_json && (code == '"' || code == '\\')) result += '\\';
      result += rest.substr(0, length);
    }
    rest.remove_prefix(length);
  }
  return result;
}

}  // namespace

std::string printable(std::string_view text) { return escaped(text, false); }

std::string json_string(std::string_view text) { return '"' + escaped(text, true) + '"'; }

}  // namespace cli
