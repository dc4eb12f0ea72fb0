#include "labels.hpp"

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

std::string printable(std::string_view text) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string result;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= ' ' && byte != 0x7F) {
      result += c;
    } else {
      result += {'\\', 'x', digits[byte / 16], digits[byte % 16]};
    }
  }
  return result;
}

}  // namespace cli
