#pragma once

// The tokens of lists as GAP, Python, JSON, PARI, MATLAB and their like print them.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/text/string_literal.hpp>
#include <lambda_at/io/detail/text/text_row.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at::detail {

inline constexpr std::string_view opening_brackets = "[({";
inline constexpr std::string_view closing_brackets = "])}";

/// Whether a line starts like `[1, 2]`, `facets := [` or `SimplicialComplex([`.
inline bool opens_list(std::string_view line) {
  const std::size_t bracket = line.find_first_of(opening_brackets);
  if (bracket == std::string_view::npos) return line.ends_with('=') && !line.ends_with("==");
  const std::string_view before = line.substr(0, bracket);
  const std::string_view after = trimmed(line.substr(bracket + 1));
  if (before.empty() || is_among(trimmed(before), " return rec matrix Mat Matrix ")) return true;
  if (before.find('"') != std::string_view::npos) return false;
  if (trimmed(before).ends_with('=') || trimmed(before).ends_with("= matrix")) return true;
  const auto has = [](std::string_view text, char c) { return text.find(c) != text.npos; };
  const bool assigns_list = !before.ends_with(' ') && has(line, '=') && has(after, '[');
  return line[bracket] == '(' && (after.empty() || is_one_of(after[0], opening_brackets) ||
                                  assigns_list || before.ends_with("= Mat"));
}

/// As in MATLAB. PARI names its results %1, %2 and so on.
inline bool is_percent_comment(std::string_view text) {
  const std::size_t end = text.find_first_not_of("0123456789", 1);
  return text.starts_with('%') &&
         (end == 1 || end == text.npos || !text.substr(end).starts_with(" ="));
}

/// Moves past up to three lines of title above a list in brackets, and calls skipped(line, text)
/// for each. False, and no move, if there is no such list.
template <class Skipped>
bool skip_to_brackets(Tokenizer& tokens, Skipped skipped) {
  auto lines = sample_lines(tokens.input(), "#;");
  std::erase_if(lines, is_percent_comment);
  std::size_t titles = 0;
  while (titles < lines.size() && !opens_list(lines[titles])) {
    if (titles == 3 || is_digit(lines[titles][0])) return false;
    ++titles;
  }
  if (titles == lines.size()) return false;
  for (tokens.set_syntax({.comments = "#;"}); !tokens.at_end() && titles > 0;) {
    const std::uint64_t line = tokens.line_number();
    const std::string_view title = tokens.rest_of_line();
    if (is_percent_comment(title)) continue;
    skipped(line, detail::quoted(title));
    --titles;
  }
  return true;
}

struct BracketToken {
  enum Kind : std::uint8_t {
    end,
    open,   // One of [ ( {
    call,   // A name with its round bracket, which opens too.
    close,  // The bracket that matches.
    semicolon,
    key,    // A name with its = : := or =>
    value,  // A number, a word or a string.
  };

  Kind kind = end;
  TextField field{};
  std::uint64_t line = 0;
  bool after_line_break = false;
  bool after_comma = false;
};

/// Throws for brackets that do not match, and past the limit on their depth.
class BracketTokens {
 public:
  BracketTokens(Tokenizer& tokens, const ReadLimits& limits) : tokens_(tokens), limits_(limits) {
    tokens.set_syntax({.comments = "#", .separators = "\x1A", .punctuation = "[](){}=:;,"});
  }

  /// The brackets that are open.
  std::size_t depth() const { return open_.size(); }
  /// What closes the innermost of them.
  char closer() const { return open_.empty() ? '\0' : open_.back().closer; }

  BracketToken next() {
    BracketToken token;
    skip_between(token);
    token.line = tokens_.line_number();
    if (tokens_.at_end()) {
      if (open_.empty()) return token;
      tokens_.fail("the file is cut off: expected " + std::string(1, closer()) +
                   " for the bracket of line " + std::to_string(open_.back().line));
    }
    const char c = tokens_.input().buffered().front();
    token.kind = is_one_of(c, "[](){}=:;") ? punctuation(c) : word(token.field);
    if (token.kind != BracketToken::value && token.field.text.empty()) token.field.text = c;
    return token;
  }

 private:
  struct Open {
    char closer;
    std::uint64_t line;
  };

  /// MATLAB continues a line with three dots; at the start of one, they are rows that NumPy has
  /// left out. Pasted text may have the fences of Markdown.
  void skip_between(BracketToken& token) {
    for (Input& input = tokens_.input(); !input.peek(1).empty();) {
      if (tokens_.at_line_end() || (depth() < 2 && is_percent_comment(input.peek(16))) ||
          input.peek(3) == "```") {
        tokens_.rest_of_line();
        token.after_line_break = true;
      } else if (!token.after_line_break &&
                 (input.peek(4) == "...\n" || input.peek(4) == "...\r")) {
        tokens_.rest_of_line();
      } else if (tokens_.accept(",")) {
        token.after_comma = true;
      } else {
        return;
      }
    }
  }

  BracketToken::Kind punctuation(char c) {
    if (c == '=' || c == ':') tokens_.unexpected({&c, 1}, "a value or a bracket");
    if (is_one_of(c, opening_brackets)) {
      if (depth() >= limits_.max_nesting) refuse_nesting(tokens_.place(), limits_);
      open_.push_back({closing_brackets[opening_brackets.find(c)], tokens_.line_number()});
    } else if (c != ';') {
      if (c != closer())
        tokens_.unexpected({&c, 1}, depth() > 0 ? std::string{closer()} : "a list");
      open_.pop_back();
    }
    tokens_.input().consume(1);
    if (c == ';') return BracketToken::semicolon;
    return is_one_of(c, opening_brackets) ? BracketToken::open : BracketToken::close;
  }

  BracketToken::Kind word(TextField& name) {
    name = field();
    if (tokens_.input().peek(1) == "(") {
      // NumPy prints a number as np.int64(3).
      if (!name.text.starts_with("np.") || is_among(name.text, " np.array np.matrix ")) {
        punctuation('(');
        return BracketToken::call;
      }
      tokens_.expect("(");
      tokens_.require_more("a number");
      name = field();
      tokens_.expect(")");
    }
    if ((name.quoted ? tokens_.at_end() : tokens_.at_line_end()) ||
        !is_one_of(tokens_.input().buffered().front(), "=:")) {
      return BracketToken::value;
    }
    if (tokens_.input().peek(2) == ":=" || tokens_.input().peek(2) == "=>")
      tokens_.input().consume(1);
    tokens_.input().consume(1);
    return BracketToken::key;
  }

  TextField field() {
    if (tokens_.input().peek(2) == "u'") tokens_.input().consume(1);  // As Python 2 prints it.
    if (is_one_of(tokens_.input().buffered().front(), "\"'"))
      return {StringLiteral(tokens_).read(), true};
    std::string text(tokens_.token("a value"));
    while (tokens_.input().peek(2) == "::") {
      tokens_.input().consume(2);
      text.append("::").append(tokens_.token("a name"));
    }
    // GAP breaks a long line anywhere, with a backslash.
    while (text.size() > 1 && text.ends_with('\\') && tokens_.at_line_end()) {
      text.pop_back();
      tokens_.rest_of_line();
      const std::string_view next = tokens_.input().peek(1);
      if (!next.empty() && is_digit(next[0])) text += tokens_.token("a value");
    }
    return {std::move(text)};
  }

  Tokenizer& tokens_;
  const ReadLimits& limits_;
  std::vector<Open> open_;
};

}  // namespace lambda_at::detail
