#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/facet_sink.hpp>
#include <lambda_at/io/detail/string_literal.hpp>
#include <lambda_at/io/detail/text_sample.hpp>

namespace lambda_at::detail {

inline constexpr std::string_view opening_brackets = "[({";
inline constexpr std::string_view closing_brackets = "])}";

/// Whether a line starts like `[1, 2]`, `facets := [` or `SimplicialComplex([`.
inline bool opens_list(std::string_view line) {
  const std::size_t bracket = line.find_first_of(opening_brackets);
  if (bracket == std::string_view::npos) return line.ends_with('=') && !line.ends_with("==");
  const std::string_view before = line.substr(0, bracket);
  const std::string_view after = trimmed(line.substr(bracket + 1));
  if (before.empty()) return true;
  if (before.find('"') != std::string_view::npos) return false;
  return trimmed(before).ends_with('=') ||
         (line[bracket] == '(' && (after.empty() || is_one_of(after[0], opening_brackets)));
}

/// Reads facets in brackets. The innermost lists are the facets; around them may stand more
/// brackets, assignments, calls, and objects with a key such as "facets".
class FacetBrackets {
 public:
  FacetBrackets(Tokenizer& tokens, FacetSink& sink, const ReadLimits& limits)
      : tokens_(tokens), sink_(sink), limits_(limits) {
    tokens.set_syntax({.comments = "#", .separators = ",\x1A", .punctuation = "[](){}=:;"});
  }

  void read() {
    while (!tokens_.at_end()) step();
    if (open_.size() > 1) {
      tokens_.fail("the file is cut off: expected " + std::string(1, open_.back().closer) +
                   " for the bracket of line " + std::to_string(open_.back().line));
    }
    if (!has_list_ || (has_skipped_ && open_.back().holds == Holds::nothing && !has_known_key_))
      tokens_.fail("expected a list of facets, alone or under the key \"facets\"");
  }

 private:
  enum class Holds { nothing, vertices, one_facet, facets };

  struct Bracket {
    char closer = '\0';
    std::uint64_t line = 0;
    bool is_call = false;
    bool is_skipped = false;
    Holds holds = Holds::nothing;
  };

  void step() {
    const char c = tokens_.input().buffered().front();
    if (is_one_of(c, opening_brackets)) return open(c);
    if (is_one_of(c, closing_brackets)) return close(c);
    if (c == ';' && open_.size() == 1) return end_statement();
    if (is_one_of(c, "=:;")) tokens_.unexpected({&c, 1}, "a vertex or a bracket");
    word();
  }

  void open(char c) {
    if (open_.size() > limits_.max_nesting) refuse_nesting(tokens_.place(), limits_);
    const bool is_skipped = std::exchange(skips_next_, false) || open_.back().is_skipped;
    if (!is_skipped && open_.back().holds == Holds::vertices) refuse_mixture();
    open_.push_back({closing_brackets[opening_brackets.find(c)], tokens_.line_number(),
                     std::exchange(calls_next_, false), is_skipped});
    is_value_next_ = false;
    has_list_ = true;
    tokens_.input().consume(1);
  }

  void close(char c) {
    const Bracket closed = open_.back();
    if (c != closed.closer)
      tokens_.unexpected({&c, 1}, open_.size() > 1 ? std::string(1, closed.closer) : "a facet");
    tokens_.input().consume(1);
    open_.pop_back();
    last_closed_on_ = tokens_.line_number();
    if (closed.holds == Holds::nothing) return;
    if (closed.holds == Holds::vertices) add_facet();
    Holds& outer = open_.back().holds;
    if (outer == Holds::nothing) {
      outer = closed.holds == Holds::facets ? Holds::facets : Holds::one_facet;
      if (closed.holds == Holds::facets) complete_ = true;
    } else if (closed.holds == Holds::facets || complete_) {
      tokens_.fail(
          "expected one list of facets, found several; a vertex that is a tuple needs quotes");
    } else {
      outer = Holds::facets;
    }
  }

  /// In CHomP's files a semicolon starts a comment.
  void end_statement() {
    const bool follows_facet = last_closed_on_ == tokens_.line_number();
    tokens_.input().consume(1);
    if (tokens_.at_line_end() || has_assignment_) return;
    if (!follows_facet || !is_one_of(tokens_.peek()[0], opening_brackets)) tokens_.rest_of_line();
  }

  LabelText field() {
    if (is_one_of(tokens_.input().buffered().front(), "\"'"))
      return {StringLiteral(tokens_).read(), true};
    return {std::string(tokens_.token("a vertex"))};
  }

  void word() {
    const std::uint64_t line = tokens_.line_number();
    LabelText name = field();
    if (tokens_.input().peek(1) == "(") {
      calls_next_ = !name.text.starts_with("np.") || name.text == "np.array";
      if (calls_next_) return;
      // NumPy prints a number as np.int64(3).
      tokens_.expect("(");
      if (tokens_.at_end()) tokens_.token("a vertex");
      name = field();
      tokens_.expect(")");
    }
    if (!tokens_.at_line_end() && is_one_of(tokens_.input().buffered().front(), "=:"))
      return assignment(name.text);
    if (std::exchange(is_value_next_, false) || open_.back().is_skipped) {
      skips_next_ = false;
      return;
    }
    Bracket& list = open_.back();
    if (open_.size() == 1 || list.is_call) tokens_.unexpected(name.text, "a list in brackets");
    if (list.holds == Holds::nothing) row_ = {line};
    if (list.holds > Holds::vertices) refuse_mixture();
    list.holds = Holds::vertices;
    row_.add(std::move(name));
    if (row_.is_overlong()) sink_.require_size(row_.count(), row_.line);
  }

  /// After `name :=`, `name =` or `"name":`.
  void assignment(const std::string& name) {
    tokens_.accept(":");
    tokens_.accept("=");
    has_assignment_ = is_value_next_ = true;
    if (open_.size() == 1 || open_.back().is_skipped) return;
    if (open_.back().holds == Holds::vertices || open_.back().closer == ']')
      tokens_.fail("expected a vertex; one with : or = in it needs quotes");
    constexpr std::string_view keys = " facets simplices maximal_faces faces triangles ";
    skips_next_ = keys.find(" " + ascii_lower(name) + " ") == std::string_view::npos;
    (skips_next_ ? has_skipped_ : has_known_key_) = true;
  }

  void add_facet() {
    const auto has_dots = [](const LabelText& field) {
      return !field.quoted && field.text.find("..") != std::string::npos;
    };
    if (std::any_of(row_.fields.begin(), row_.fields.end(), has_dots)) return add_range();
    sink_.require_size(row_.count(), row_.line);
    CellName vertices;
    for (const LabelText& vertex : row_.fields)
      vertices.push_back(vertex.quoted ? Label(vertex.text) : sink_.label_of(vertex, row_.line));
    sink_.add(vertices, row_.line);
  }

  /// GAP prints [1, 2, 3] as [1 .. 3].
  void add_range() {
    std::string text;
    for (const LabelText& part : row_.fields) text += part.text + " ";
    const std::string_view range = text;
    const auto first = parse_number<int>(trimmed(range.substr(0, range.find(".."))));
    const auto last = parse_number<int>(trimmed(range.substr(range.find("..") + 2)));
    if (!first || !last || *last < *first)
      sink_.fail(row_.line,
                 "expected a range such as 1..3, found " + detail::quoted(trimmed(text)));
    sink_.require_size(static_cast<std::uint64_t>(std::int64_t{*last} - *first + 1), row_.line);
    CellName vertices;
    for (std::int64_t vertex = *first; vertex <= *last; ++vertex) vertices.emplace_back(vertex);
    sink_.add(vertices, row_.line);
  }

  [[noreturn]] void refuse_mixture() const {
    tokens_.fail("a list has both vertices and lists; is a bracket missing?");
  }

  Tokenizer& tokens_;
  FacetSink& sink_;
  const ReadLimits& limits_;
  std::vector<Bracket> open_{Bracket{}};  // The first stands for the whole file.
  FacetRow row_;
  std::uint64_t last_closed_on_ = 0;
  bool calls_next_ = false;
  bool skips_next_ = false;
  bool is_value_next_ = false;
  bool complete_ = false;  // A list of several facets has been closed.
  bool has_list_ = false;
  bool has_assignment_ = false;
  bool has_skipped_ = false;
  bool has_known_key_ = false;
};

}  // namespace lambda_at::detail
