#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <lambda_at/algebra/cell.hpp>
#include <lambda_at/io/detail/text/tokenizer.hpp>

namespace lambda_at::detail {

/// A label as JSON has it: a number, or a string with its control characters escaped.
inline std::string label_literal(const Label& label) {
  if (label.is_number()) return label.to_string();
  constexpr std::string_view hex = "0123456789abcdef";
  std::string literal = "\"";
  for (const char c : label.to_string()) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < ' ' || byte == 0x7F) {
      literal += {'\\', 'u', '0', '0', hex[byte / 16], hex[byte % 16]};
    } else {
      if (c == '"' || c == '\\') literal += '\\';
      literal += c;
    }
  }
  return literal + '"';
}

/// A name as a JSON array.
inline std::string name_literal(const CellName& name) {
  std::string literal;
  for (const Label& label : name) literal += (literal.empty() ? "" : ", ") + label_literal(label);
  return "[" + literal + "]";
}

/// Reads a string in the quotes and escapes of JSON, Python or GAP.
class StringLiteral {
 public:
  explicit StringLiteral(Tokenizer& tokens) : tokens_(tokens), input_(tokens.input()) {}

  std::string read() {
    std::string text;
    const char quote = next();
    for (char c = next(); c != quote; c = next()) {
      if (c == '\\') {
        append_escape(text);
      } else {
        text += c;
      }
      tokens_.require_length(text.size());
    }
    return text;
  }

 private:
  char next() {
    const std::string_view ahead = input_.peek(1);
    if (ahead.empty()) tokens_.fail("the file is cut off: expected a closing quote");
    if (ahead == "\n" || ahead == "\r") tokens_.fail("expected a closing quote");
    input_.consume(1);
    return ahead[0];
  }

  void append_escape(std::string& text) {
    constexpr std::string_view letters = "bfnrt";
    const char c = next();
    if (c == 'x' || c == 'u' || c == 'U') {
      char32_t code = hexadecimal(c == 'x' ? 2 : c == 'u' ? 4 : 8);
      if (is_high_surrogate(code) && input_.peek(2) == "\\u") {
        input_.consume(2);
        code = joined_surrogates(code, hexadecimal(4));
      }
      return append_utf8(text, code);
    }
    const std::size_t letter = letters.find(c);
    text += letter == std::string_view::npos ? c : "\b\f\n\r\t"[letter];
  }

  char32_t hexadecimal(std::size_t length) {
    const std::string_view digits = input_.peek(length);
    std::uint32_t code = 0;
    const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
    if (static_cast<std::size_t>(end - digits.data()) != length || code > 0x10FFFF)
      tokens_.unexpected(digits, "the hexadecimal code of a character");
    input_.consume(length);
    return code;
  }

  Tokenizer& tokens_;
  Input& input_;
};

}  // namespace lambda_at::detail
