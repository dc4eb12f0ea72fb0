#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/matrix/matrix_rows.hpp>
#include <lambda_at/io/detail/text/bracket_tokens.hpp>

namespace lambda_at::detail {

/// Reads a matrix in brackets. A row ends with its list, at a semicolon, or at a line break in a
/// list that is in no other. Around the rows may stand a name and calls such as `Matrix(...)`.
class MatrixBrackets {
 public:
  MatrixBrackets(Tokenizer& tokens, const ReadLimits& limits)
      : tokens_(tokens), brackets_(tokens, limits), rows_(tokens) {}

  SparseMatrix<> read() {
    for (BracketToken token; (token = brackets_.next()).kind != BracketToken::end;) step(token);
    if (row_depth_ == 0 && arguments_.size() == 1) {  // PARI prints Mat(5).
      rows_.add(arguments_[0], 1);
      rows_.end_row();
    } else if (!has_list_) {
      tokens_.fail("expected the rows of a matrix");
    } else if (!arguments_.empty()) {
      require_stated_shape();
    }
    return rows_.take(is_transposed_);
  }

 private:
  void step(const BracketToken& token) {
    const bool in_call = !is_call_.empty() && is_call_.back();
    if (token.kind == BracketToken::call || token.kind == BracketToken::open) return open(token);
    if (token.kind == BracketToken::close) return close();
    if (token.kind == BracketToken::semicolon) return end_row();
    if (token.kind == BracketToken::key && in_call) return skip_value();
    if (list_depth_ > 0 && !in_call && token.kind == BracketToken::value) return entry(token);
    if (list_depth_ > 0 || (has_list_ && !in_call))
      tokens_.unexpected(token.field.text, list_depth_ > 0 ? "an entry" : "only one matrix");
    if (in_call && is_numeral(token.field.text)) {
      arguments_.push_back(token.field);
    } else if (token.kind == BracketToken::value && !is_among(token.field.text, neutral_words)) {
      tokens_.unexpected(token.field.text, "a matrix of integers");
    }
  }

  void open(const BracketToken& token) {
    is_call_.push_back(token.kind == BracketToken::call);
    if (is_call_.back()) {
      const std::string name = ascii_lower(token.field.text);
      if (list_depth_ == 0 && !has_list_ &&
          (name.ends_with("matrix") || name.ends_with("array") || is_among(name, " mat tensor ")))
        return;
      tokens_.unexpected(token.field.text + "(", "the entries of a matrix");
    }
    if (rows_.pending() > 0 || ++list_depth_ > 2)
      tokens_.fail("a matrix has rows of numbers, and this is a list inside one");
    if (list_depth_ == 1 && row_depth_ == 2) tokens_.fail("expected only one matrix");
    has_list_ = true;
    if (list_depth_ == 2) require_row_depth();
  }

  void close() {
    if (!is_call_.back()) {
      if (list_depth_-- == 2) {
        rows_.end_row();
      } else {
        end_row();
      }
    }
    is_call_.pop_back();
    // MATLAB and PARI mark the transpose.
    if (list_depth_ == 0 && (tokens_.input().peek(1) == "'" || tokens_.input().peek(1) == "~")) {
      if (is_transposed_) tokens_.fail("expected only one matrix");
      tokens_.input().consume(1);
      is_transposed_ = true;
    }
  }

  void entry(const BracketToken& token) {
    require_row_depth();
    const bool is_shaped = arguments_.size() == 2 && list_depth_ == 1;
    if (is_shaped ? is_argument(1, rows_.pending()) : token.after_line_break && list_depth_ == 1)
      end_row();
    rows_.add(token.field, token.line);
  }

  void end_row() {
    if (rows_.pending() > 0) rows_.end_row();
  }

  void require_row_depth() {
    if (row_depth_ == 0) row_depth_ = list_depth_;
    if (row_depth_ != list_depth_) tokens_.fail("a list has both numbers and lists");
    if (list_depth_ == 1 && is_transposed_) tokens_.fail("expected only one matrix");
  }

  /// Such as dtype=int64 or shape=(2, 3).
  void skip_value() {
    const std::size_t depth = brackets_.depth();
    do {
      if (brackets_.next().kind == BracketToken::close && brackets_.depth() < depth)
        tokens_.fail("expected a value after =");
    } while (brackets_.depth() > depth);
  }

  bool is_argument(std::size_t index, std::uint64_t value) const {
    return parse_number<std::uint64_t>(arguments_[index].text) == value;
  }

  /// As in Matrix(2, 3, [1, 2, 3, 4, 5, 6]).
  void require_stated_shape() {
    if (arguments_.size() == 2 && is_argument(0, rows_.count()) && is_argument(1, rows_.width()))
      return;
    tokens_.fail("the numbers before the list are not its " + std::to_string(rows_.count()) +
                 " rows and " + std::to_string(rows_.width()) + " columns");
  }

  static constexpr std::string_view neutral_words = " ZZ QQ Integers int matrix Matrix return ";

  Tokenizer& tokens_;
  BracketTokens brackets_;
  MatrixRows rows_;
  std::vector<bool> is_call_;         // For each open bracket.
  std::vector<TextField> arguments_;  // The numbers in a call that are in no list.
  int list_depth_ = 0;
  int row_depth_ = 0;  // The depth of the lists that hold entries, once it is known.
  bool has_list_ = false;
  bool is_transposed_ = false;
};

}  // namespace lambda_at::detail
