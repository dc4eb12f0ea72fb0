#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <lambda_at/io/text.hpp>

namespace lambda_at::detail {

/// The characters that mean something special in one text format.
struct Syntax {
  std::string_view comments{};     // Each starts a comment, to the end of the line.
  std::string_view separators{};   // Each is taken for a blank.
  std::string_view punctuation{};  // Each is a token by itself.
};

/// A token as messages show it: in quotes, short, and with no control characters.
inline std::string quoted(std::string_view token) {
  std::string text = "\"";
  std::size_t length = 40;  // Not inside a character of UTF-8.
  while (length > 37 && length < token.size() && (token[length] & 0xC0) == 0x80) --length;
  for (const char c : token.substr(0, length))
    text += static_cast<unsigned char>(c) < ' ' || c == '\x7f' ? '?' : c;
  return text + (token.size() > 40 ? "...\"" : "\"");
}

/// "FILE: line N", to start a message with.
inline std::string line_place(const std::string& file, std::uint64_t line) {
  return file + ": line " + std::to_string(line);
}

/// Does work that knows no file, and puts place() before its errors.
template <class Place, class Work>
void at_place(Place place, Work work) {
  try {
    work();
  } catch (const InputError& error) {
    throw InputError(place() + ": " + error.what());
  } catch (const LimitError& error) {
    throw LimitError(place() + ": " + error.what());
  }
}

/// The whole of a token as a number, if it is one that fits.
template <class Number>
std::optional<Number> parse_number(std::string_view token) {
  if (token.size() > 1 && token[0] == '+' && token[1] != '-') token.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(token.data(), token.data() + token.size(), value);
  return error == std::errc() && end == token.data() + token.size() ? std::optional(value)
                                                                    : std::nullopt;
}

/// Splits text into tokens and counts lines, which may end in LF, CRLF or CR.
///
/// It consumes no more than it has returned, so it can take turns with a BinaryCursor. A token
/// lasts until the next call. Each `what` says what is expected, for the message if it is not
/// there. At the start of an input it calls `decode_text`.
class Tokenizer {
 public:
  explicit Tokenizer(Input& input, const Syntax& syntax = {}) : input_(input) {
    if (input.offset() == 0) decode_text(input);
    set_syntax(syntax);
  }

  void set_syntax(const Syntax& syntax) {
    kinds_.fill(Kind::word);
    const auto mark = [&](std::string_view characters, Kind kind) {
      for (const char c : characters) kinds_[static_cast<unsigned char>(c)] = kind;
    };
    mark(" \t\v\f", Kind::blank);
    mark("\r\n", Kind::line_end);
    mark(syntax.separators, Kind::blank);
    mark(syntax.comments, Kind::comment);
    mark(syntax.punctuation, Kind::punctuation);
  }

  Input& input() const { return input_; }
  std::uint64_t line_number() const { return line_; }

  /// Whether this line has no more tokens.
  bool at_line_end() {
    input_.consume(length_while([](Kind kind) { return kind == Kind::blank; }));
    return input_.buffered().empty() || next_kind() == Kind::line_end ||
           next_kind() == Kind::comment;
  }

  /// Moves to the next token on any line, and says whether there is none.
  bool at_end() {
    while (at_line_end()) {
      if (input_.buffered().empty()) return true;
      rest_of_line();
    }
    return false;
  }

  /// The rest of this line as it stands, comments too. The line's end is consumed.
  std::string_view rest_of_line() {
    const std::size_t length = length_while([](Kind kind) { return kind != Kind::line_end; });
    const bool at_return = input_.buffered().substr(length).starts_with('\r');
    const std::string_view line = input_.peek(length + (at_return ? 2 : 1));
    input_.consume(std::min(line.size(), length + (line.substr(length) == "\r\n" ? 2 : 1)));
    if (line.size() > length) ++line_;
    return line.substr(0, length);
  }

  /// Consumes text that the caller has parsed itself, and that ends on the given line.
  void skip_to(std::size_t length, std::uint64_t line) {
    input_.consume(length);
    line_ = line;
  }

  /// The next token on any line, without consuming it; empty at the end.
  std::string_view peek() {
    if (at_end()) return {};
    const std::size_t length = next_kind() == Kind::punctuation
                                   ? 1
                                   : length_while([](Kind kind) { return kind == Kind::word; });
    return input_.buffered().substr(0, length);
  }

  std::string_view token(std::string_view what) {
    require_more(what);
    const std::string_view result = peek();
    input_.consume(result.size());
    return result;
  }

  /// Consumes the next token if it is this one.
  bool accept(std::string_view wanted) {
    const bool found = peek() == wanted;
    if (found) input_.consume(wanted.size());
    return found;
  }

  void expect(std::string_view wanted) {
    if (!accept(wanted)) unexpected(token(quoted(wanted)), quoted(wanted));
  }

  template <class Number>
  Number number(std::string_view what) {
    const std::string_view text = token(what);
    const auto value = parse_number<Number>(text);
    if (!value) unexpected(text, what);
    return *value;
  }

  /// Throws unless this line has another token.
  void require_in_line(std::string_view what) {
    if (!at_line_end()) return;
    fail((input_.buffered().empty() ? "the file is cut off" : "the line ends early") +
         (": expected " + std::string(what)));
  }

  /// Throws if this line has another token.
  void require_line_end() {
    if (!at_line_end()) unexpected(peek(), "the end of the line");
  }

  /// Moves to the next token on any line, and throws if there is none.
  void require_more(std::string_view what) {
    if (at_end()) fail("the file is cut off: expected " + std::string(what));
  }

  /// A line or token is held whole, so a file with no line ends must not fill the memory.
  void require_length(std::size_t length) const {
    if (length >= max_length)
      throw LimitError(place() + ": a line or word is longer than the limit of 64 MiB");
  }

  /// "NAME: line N", to start a message with.
  std::string place() const { return place(line_); }
  std::string place(std::uint64_t line) const { return line_place(input_.name(), line); }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(place() + ": " + cause);
  }

  [[noreturn]] void unexpected(std::string_view found, std::string_view what) const {
    fail("expected " + std::string(what) + ", found " + quoted(found));
  }

 private:
  static constexpr std::size_t max_length = 64 << 20;

  enum class Kind : std::uint8_t { word, blank, line_end, comment, punctuation };

  Kind kind_of(char c) const { return kinds_[static_cast<unsigned char>(c)]; }
  Kind next_kind() const { return kind_of(input_.buffered().front()); }

  template <class Test>
  std::size_t length_while(Test test) {
    for (std::size_t length = 0;;) {
      const std::string_view text = input_.buffered();
      while (length < text.size() && test(kind_of(text[length]))) ++length;
      if (length < text.size()) return length;
      require_length(length);
      if (!input_.fill()) return length;
    }
  }

  Input& input_;
  std::array<Kind, 256> kinds_{};
  std::uint64_t line_ = 1;
};

}  // namespace lambda_at::detail
