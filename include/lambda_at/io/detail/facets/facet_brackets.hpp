#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/facets/facet_sink.hpp>
#include <lambda_at/io/detail/text/bracket_tokens.hpp>

namespace lambda_at::detail {

/// Reads facets in brackets. The innermost lists are the facets, or their rows as MATLAB has them.
/// Around them may stand more brackets, assignments, calls, and objects with a key such as
/// "facets".
class FacetBrackets {
 public:
  FacetBrackets(Tokenizer& tokens, FacetSink& sink, const ReadLimits& limits,
                std::vector<std::size_t> columns = {})
      : tokens_(tokens), sink_(sink), brackets_(tokens, limits), columns_(std::move(columns)) {}

  void read() {
    sink_.sample.is_in_brackets = true;
    for (BracketToken token; (token = brackets_.next()).kind != BracketToken::end;) step(token);
    if (last_closed_on_ == 0 ||
        (has_other_key_ && open_[0].holds == Holds::nothing && !has_known_key_))
      tokens_.fail("expected a list of facets, alone or under the key \"facets\"");
    sink_.sample.is_among_settings &= !has_nesting_ && !sink_.sample.is_in_matrix_notation;
  }

 private:
  enum class Holds { nothing, vertices, one_facet, facets };

  struct Bracket {
    bool is_call = false;
    bool is_under_key = false;
    bool has_rows = false;
    Holds holds = Holds::nothing;
  };

  void step(const BracketToken& token) {
    const bool is_assigned = std::exchange(is_value_next_, false);
    switch (token.kind) {
      case BracketToken::open:
      case BracketToken::call:
        if (open_.back().holds == Holds::vertices) refuse_mixture();
        has_nesting_ |= open_.size() > 1;
        return open_.push_back({token.kind == BracketToken::call, is_assigned && open_.size() > 1});
      case BracketToken::close:
        return close();
      case BracketToken::semicolon:
        if (open_.size() > 1 && brackets_.closer() != ']') tokens_.unexpected(";", "a vertex");
        return open_.size() == 1 ? end_statement() : end_row();
      case BracketToken::key:
        return key(token.field.text);
      default:
        if (open_.size() == 1 && is_among(token.field.text, " return my new ")) return;
        sink_.sample.is_among_settings |= is_assigned;
        if (!is_assigned) vertex(token);
    }
  }

  void vertex(const BracketToken& token) {
    const TextField& name = token.field;
    Bracket& list = open_.back();
    if (open_.size() == 1 || list.is_call) tokens_.unexpected(name.text, "a list in brackets");
    if (!name.quoted && is_among(name.text, " null None nan NaN inf Infinity "))
      tokens_.unexpected(name.text, "a vertex");
    if (list.holds > Holds::vertices) refuse_mixture();
    const bool is_outermost = open_.size() == 2 && brackets_.closer() == ']';
    if (is_outermost && token.after_line_break && !token.after_comma) end_row();
    if (list.holds == Holds::nothing) row_ = {token.line};
    list.holds = Holds::vertices;
    row_.fields.push_back(name);
    if (row_.count() > FacetSink::max_fields) sink_.require_size(row_.count(), row_.line);
  }

  void end_row() {
    Bracket& list = open_.back();
    if (list.holds != Holds::vertices) return;
    sink_.sample.is_in_matrix_notation = list.has_rows = true;
    list.holds = Holds::nothing;
    add_facet();
  }

  void close() {
    Bracket closed = open_.back();
    open_.pop_back();
    last_closed_on_ = tokens_.line_number();
    last_closed_at_ = tokens_.input().offset();
    if (closed.holds == Holds::vertices) add_facet();
    if (closed.has_rows) closed.holds = Holds::facets;
    if (closed.holds == Holds::nothing) return;
    Holds& outer = open_.back().holds;
    if (outer == Holds::nothing) {
      outer = closed.holds == Holds::facets ? Holds::facets : Holds::one_facet;
      if (closed.holds == Holds::facets) is_complete_ = true;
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
    return !closed.is_under_key && (closed.holds == Holds::facets || is_complete_ ||
                                    (is_assigned && closed.holds == Holds::one_facet));
  }

  /// In CHomP's files a semicolon starts a comment, but people also type "(1,2); (2,3)".
  void end_statement() {
    const bool follows_facet = last_closed_on_ == tokens_.line_number();
    const bool touches_facet = last_closed_at_ + 1 == tokens_.input().offset();
    if (tokens_.at_line_end() || has_assignment_) return;
    const bool may_be_facet = follows_facet && is_one_of(tokens_.peek()[0], opening_brackets);
    if (may_be_facet) {
      sink_.remark_once(tokens_.line_number(),
                        "a semicolon between facets starts a comment only after a blank");
    }
    if (!may_be_facet || !touches_facet) tokens_.rest_of_line();
  }

  void key(const std::string& name) {
    has_assignment_ = is_value_next_ = true;
    if (open_.size() == 1 && last_closed_on_ == 0) sink_.sample.name = name;
    if (open_.size() == 1) return;
    if (open_.back().holds == Holds::vertices || brackets_.closer() == ']')
      tokens_.fail("expected a vertex; one with : or = in it needs quotes");
    // polymake numbers the vertices of its two lists differently, so only one counts.
    const bool is_polymakes = name == "INPUT_FACES" || name == "FACETS";
    if (is_polymakes ? !std::exchange(has_polymakes_key_, true) : is_facet_key(name)) {
      has_known_key_ = true;
      is_complete_ = false;
      return;
    }
    if (open_.back().is_under_key || open_[open_.size() - 2].is_under_key)
      tokens_.fail("expected a list, found an object with the key " + detail::quoted(name));
    skip_value(name);
  }

  static bool is_facet_key(const std::string& name) {
    return is_among(ascii_lower(name),
                    " facets simplices maximal_faces faces edges triangles tetrahedra ");
  }

  void skip_value(const std::string& name) {
    has_other_key_ = true;
    is_value_next_ = false;
    const std::size_t depth = brackets_.depth();
    bool has_lists = false;
    BracketToken token;
    do {
      token = brackets_.next();
      has_lists |= brackets_.depth() > depth + 1;
    } while (brackets_.depth() > depth || token.kind == BracketToken::key);
    if (brackets_.depth() < depth) tokens_.fail("expected a value for " + detail::quoted(name));
    if (has_lists && !name.starts_with('_'))
      sink_.remark(token.line, "skipped the lists under " + detail::quoted(name));
    if (name == "_type" && token.field.text.starts_with("polytope::"))
      tokens_.fail("the FACETS of a polytope are inequalities; save its boundary complex");
  }

  void add_facet() {
    const auto has_dots = [](const TextField& field) {
      return !field.quoted && field.text.find("..") != std::string::npos;
    };
    if (std::any_of(row_.fields.begin(), row_.fields.end(), has_dots)) expand_range();
    row_.keep(columns_);
    sink_.add(row_, Quotes::make_words);
  }

  /// GAP prints [1, 2, 3] as [1 .. 3], and [1, 3, 5] as [1, 3 .. 5].
  void expand_range() {
    std::string text;
    for (const TextField& part : row_.fields) text += part.text + " ";
    const std::string_view range = text;
    const auto refuse = [&] {
      sink_.fail(row_.line, "expected a range such as 1..3, found " + row_.shown());
    };
    const auto number = [&](std::string_view word) {
      const auto value = parse_number<int>(trimmed(word));
      if (!value) refuse();
      return std::int64_t{value.value_or(0)};
    };
    const auto opening = pieces(range.substr(0, range.find("..")), " ");
    if (opening.empty() || opening.size() > 2) refuse();
    const std::int64_t first = number(opening[0]);
    const std::int64_t step = opening.size() == 2 ? number(opening[1]) - first : 1;
    const std::int64_t span = number(range.substr(range.find("..") + 2)) - first;
    if (step == 0 || span % step != 0 || span / step < 0) refuse();
    sink_.require_size(static_cast<std::uint64_t>(span / step + 1), row_.line);
    row_.fields.clear();
    for (std::int64_t k = 0; k <= span / step; ++k)
      row_.fields.push_back({std::to_string(first + k * step)});
  }

  [[noreturn]] void refuse_mixture() const {
    tokens_.fail("a list has both vertices and lists; is a bracket missing?");
  }

  Tokenizer& tokens_;
  FacetSink& sink_;
  BracketTokens brackets_;
  std::vector<Bracket> open_{Bracket{}};  // The first stands for the whole file.
  std::vector<std::size_t> columns_;
  TextRow row_;
  std::uint64_t last_closed_on_ = 0;  // A line.
  std::uint64_t last_closed_at_ = 0;  // An offset.
  bool is_value_next_ = false;
  bool is_complete_ = false;  // A list of several facets has been closed.
  bool has_nesting_ = false;
  bool has_assignment_ = false;
  bool has_known_key_ = false;
  bool has_polymakes_key_ = false;
  bool has_other_key_ = false;
};

}  // namespace lambda_at::detail
