#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/text/facet_sink.hpp>
#include <lambda_at/io/detail/text/string_literal.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>

namespace lambda_at::detail {

inline constexpr std::string_view opening_brackets = "[({";
inline constexpr std::string_view closing_brackets = "])}";

/// Whether a line starts like `[1, 2]`, `facets := [` or `SimplicialComplex([`.
inline bool opens_list(std::string_view line) {
  const std::size_t bracket = line.find_first_of(opening_brackets);
  if (bracket == std::string_view::npos) return line.ends_with('=') && !line.ends_with("==");
  const std::string_view before = line.substr(0, bracket);
  const std::string_view after = trimmed(line.substr(bracket + 1));
  if (before.empty() || trimmed(before) == "return" || before == "rec") return true;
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
    bool is_under_key = false;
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
    if (open_.back().is_skipped && !skipped_key_.empty()) {
      sink_.remark(tokens_.line_number(),
                   "skipped the lists under " + detail::quoted(std::exchange(skipped_key_, "")));
    }
    open_.push_back({closing_brackets[opening_brackets.find(c)], tokens_.line_number(),
                     std::exchange(calls_next_, false), is_skipped,
                     is_value_next_ && open_.size() > 1 && !is_skipped});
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
    last_closed_at_ = tokens_.input().offset();
    if (closed.holds == Holds::nothing) return;
    if (closed.holds == Holds::vertices) add_facet();
    Holds& outer = open_.back().holds;
    if (outer == Holds::nothing) {
      outer = closed.holds == Holds::facets ? Holds::facets : Holds::one_facet;
      if (closed.holds == Holds::facets) complete_ = true;
    } else if (is_another_list(closed)) {
      tokens_.fail(
          "expected one list of facets, found several; a vertex that is a tuple needs quotes");
    } else {
      outer = Holds::facets;
    }
  }

  /// Whether a bracket that follows some facets is a list by itself. The edges and the triangles of
  /// one object are not.
  bool is_another_list(const Bracket& closed) const {
    const bool is_assigned = open_.size() == 1 && has_assignment_ && !closed.is_call;
    return !closed.is_under_key && (closed.holds == Holds::facets || complete_ ||
                                    (is_assigned && closed.holds == Holds::one_facet));
  }

  /// In CHomP's files a semicolon starts a comment, but people also type "(1,2); (2,3)".
  void end_statement() {
    const bool follows_facet = last_closed_on_ == tokens_.line_number();
    const bool touches_facet = last_closed_at_ == tokens_.input().offset();
    tokens_.input().consume(1);
    if (tokens_.at_line_end() || has_assignment_) return;
    const bool may_be_facet = follows_facet && is_one_of(tokens_.peek()[0], opening_brackets);
    if (may_be_facet && !std::exchange(has_doubted_semicolon_, true)) {
      sink_.remark(tokens_.line_number(),
                   "a semicolon between facets starts a comment only after a blank");
    }
    if (!may_be_facet || !touches_facet) tokens_.rest_of_line();
  }

  LabelText field() {
    if (tokens_.input().peek(2) == "u'") tokens_.input().consume(1);  // As Python 2 prints it.
    if (is_one_of(tokens_.input().buffered().front(), "\"'"))
      return {StringLiteral(tokens_).read(), true};
    std::string text(tokens_.token("a vertex"));
    // GAP breaks a long line anywhere, with a backslash.
    while (text.size() > 1 && text.ends_with('\\') && tokens_.at_line_end()) {
      text.pop_back();
      tokens_.rest_of_line();
      const std::string_view next = tokens_.input().peek(1);
      if (!next.empty() && is_digit(next[0])) text += tokens_.token("a vertex");
    }
    return {std::move(text)};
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
    if (!(name.quoted ? tokens_.at_end() : tokens_.at_line_end()) &&
        is_one_of(tokens_.input().buffered().front(), "=:"))
      return assignment(name.text);
    if (open_.size() == 1 && name.text == "return") return;
    if (std::exchange(is_value_next_, false) || open_.back().is_skipped) {
      skips_next_ = false;
      return;
    }
    Bracket& list = open_.back();
    if (open_.size() == 1 || list.is_call) tokens_.unexpected(name.text, "a list in brackets");
    if (!name.quoted && is_among(name.text, " null None nan NaN inf Infinity "))
      tokens_.unexpected(name.text, "a vertex");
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

    skips_next_ = !is_among(ascii_lower(name),
                            " facets simplices maximal_faces faces edges triangles tetrahedra ");
    if (skips_next_ && (open_.back().is_under_key || open_[open_.size() - 2].is_under_key))
      tokens_.fail("expected a list, found an object with the key " + detail::quoted(name));
    (skips_next_ ? has_skipped_ : has_known_key_) = true;
    skipped_key_ = skips_next_ ? name : "";
    complete_ &= skips_next_;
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

  /// GAP prints [1, 2, 3] as [1 .. 3], and [1, 3, 5] as [1, 3 .. 5].
  void add_range() {
    std::string text;
    for (const LabelText& part : row_.fields) text += part.text + " ";
    const std::string_view range = text;
    const auto refuse = [&] {
      sink_.fail(row_.line,
                 "expected a range such as 1..3, found " + detail::quoted(trimmed(text)));
    };
    const auto number = [&](std::string_view word) {
      const auto value = parse_number<int>(trimmed(word));
      if (!value) refuse();
      return std::int64_t{*value};
    };
    const auto opening = pieces(range.substr(0, range.find("..")), " ");
    if (opening.empty() || opening.size() > 2) refuse();
    const std::int64_t first = number(opening[0]);
    const std::int64_t step = opening.size() == 2 ? number(opening[1]) - first : 1;
    const std::int64_t span = number(range.substr(range.find("..") + 2)) - first;
    if (step == 0 || span % step != 0 || span / step < 0) refuse();
    sink_.require_size(static_cast<std::uint64_t>(span / step + 1), row_.line);
    CellName vertices;
    for (std::int64_t k = 0; k <= span / step; ++k) vertices.emplace_back(first + k * step);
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
  std::uint64_t last_closed_on_ = 0;  // A line.
  std::uint64_t last_closed_at_ = 0;  // An offset.
  std::string skipped_key_;           // Until it has been mentioned.
  bool has_doubted_semicolon_ = false;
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
