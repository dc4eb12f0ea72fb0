#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/chains/listed_cells.hpp>
#include <lambda_at/io/detail/matrix/matrix_entries.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>

namespace lambda_at::detail {

/// The cells of one degree in a CHomP chain complex. Their names are words, and may be used again
/// in another degree.
struct ChompSection {
  std::uint64_t line = 0;  // 0 if the file has no such section.
  std::optional<std::uint64_t> count;
  std::vector<ListedCell> cells;
};

/// Reads the sections as they stand, without matching faces to cells.
class ChompChainParser {
 public:
  explicit ChompChainParser(Input& input) : tokens_(input, heading_syntax) {}

  std::vector<ChompSection> read() {
    if (!accept_keyword("chaincomplex")) {
      if (!accept_keyword("chain") || !accept_keyword("complex"))
        tokens_.unexpected(tokens_.token("\"chain complex\""), "\"chain complex\"");
    }
    std::optional<int> top;
    if (accept_keyword("maximal") || accept_keyword("max")) top = dimension(max_listed_degree);
    tokens_.require_more("\"dimension\"");
    while (!tokens_.at_end()) section(top.value_or(max_listed_degree));
    if (top && sections_.size() <= static_cast<std::size_t>(*top))
      tokens_.fail("the file is cut off: expected \"dimension " + std::to_string(*top) + "\"");
    return std::move(sections_);
  }

 private:
  static constexpr Syntax heading_syntax{.comments = ";", .separators = ":="};
  static constexpr Syntax boundary_syntax{.comments = ";", .punctuation = "="};

  bool accept_keyword(std::string_view keyword) {
    const bool found = ascii_lower(tokens_.peek()) == keyword;
    if (found) tokens_.token(keyword);
    return found;
  }

  /// Signs need no blank after them, but can stand inside a name.
  bool accept_prefix(char sign) {
    const bool found = tokens_.peek().starts_with(sign);
    if (found) tokens_.input().consume(1);
    return found;
  }

  int dimension(int most) {
    if (!accept_keyword("dimension"))
      tokens_.unexpected(tokens_.token("\"dimension\""), "\"dimension\", \"boundary\" or \"#\"");
    return static_cast<int>(whole_in_line(tokens_, "a dimension", 0, most));
  }

  void section(int top) {
    tokens_.set_syntax(heading_syntax);
    const int degree = dimension(top);
    sections_.resize(std::max(sections_.size(), static_cast<std::size_t>(degree) + 1));
    ChompSection& section = sections_[static_cast<std::size_t>(degree)];
    if (section.line != 0) tokens_.fail("dimension " + std::to_string(degree) + " comes twice");
    section.line = tokens_.line_number();
    if (!tokens_.at_line_end() && is_digit(tokens_.peek()[0]))
      section.count = whole_in_line(tokens_, "the number of cells", 0, INT64_MAX);
    tokens_.set_syntax(boundary_syntax);
    while (accept_prefix('#') || accept_keyword("boundary")) section.cells.push_back(cell(degree));
  }

  ListedCell cell(int degree) {
    ListedCell cell{{name()}, degree, tokens_.line_number()};
    tokens_.expect("=");
    // Some writers leave a boundary of 0 empty.
    if (tokens_.at_line_end() && (tokens_.at_end() || is_keyword(tokens_.peek()))) {
      tokens_.require_more("the boundary of " + cell.name[0].to_string());
      return cell;
    }
    for (bool first = true;; first = false) {
      const bool negative = accept_prefix('-');
      if (!negative && !accept_prefix('+') && !first) return cell;
      add_term(cell, negative != accept_prefix('-') ? -1 : 1);
    }
  }

  /// "a", "2 * a", "2*a" or "2 a". A number alone is a name, but 0 is the empty sum.
  void add_term(ListedCell& cell, int sign) {
    const std::string_view token = tokens_.peek();
    const std::string number(token.substr(0, token.find('*')));
    if (!Decimal::parse(number)) {
      cell.boundary.push_back({{name()}, sign});
      return;
    }
    tokens_.input().consume(number.size());
    const bool is_factor =
        !tokens_.at_line_end() &&
        (accept_prefix('*') || !(is_one_of(tokens_.peek()[0], "+-") || is_keyword(tokens_.peek())));
    if (is_factor) {
      const auto factor = parse_integer(number);
      if (!factor) tokens_.fail("the coefficient " + detail::quoted(number) + " is not an integer");
      cell.boundary.push_back({{name()}, sign * *factor});
    } else if (number != "0") {
      cell.boundary.push_back({{number}, sign});
    }
  }

  static bool is_keyword(std::string_view token) {
    return token.starts_with('#') || token == "boundary" || token == "dimension";
  }

  std::string name() {
    const std::string_view token = tokens_.token("the name of a cell");
    if (is_one_of(token[0], "+-*=:") || is_keyword(token) || token == "0")
      tokens_.unexpected(token, "the name of a cell");
    return std::string(token);
  }

  Tokenizer tokens_;
  std::vector<ChompSection> sections_;
};

}  // namespace lambda_at::detail
