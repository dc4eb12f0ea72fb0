#pragma once

#include <cstdint>
#include <string_view>

#include <lambda_at/io/detail/matrix/matrix_entries.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>

namespace lambda_at {

namespace detail {

/// LinBox marks a matrix as modular, integer, rational or a pattern; the entries look the same.
inline bool is_sms_mark(std::string_view token) {
  return token.size() == 1 && is_one_of(token[0], "MIRPmirp");
}

}  // namespace detail

/// Whether the input starts with the header of an SMS matrix, `ROWS COLUMNS M`. It consumes no
/// text.
inline bool is_sms(Input& input) {
  const auto lines = detail::sample_lines(input, "#%");
  if (lines.empty()) return false;
  const auto header = detail::pieces(lines[0], detail::blanks);
  if (header.size() != 3 || !detail::is_digits(header[0]) || !detail::is_digits(header[1]))
    return false;
  // Any other letter might be the label of a vertex.
  return header[2] == "M" ||
         (detail::is_sms_mark(header[2]) && detail::pieces(lines.back(), detail::blanks) ==
                                                std::vector<std::string_view>{"0", "0", "0"});
}

/// Reads a sparse matrix in the SMS format, with integers of any size. Entries at the same place
/// add up. Throws InputError, with the line, for an entry that is no integer or lies outside the
/// matrix, or if the closing `0 0 0` is missing; and LimitError past the limits.
inline SparseMatrix<> read_sms(Input input, const ReadLimits& limits = {}) {
  detail::Tokenizer tokens(input, {.comments = "#%"});
  tokens.require_more("the header ROWS COLUMNS M");
  detail::MatrixEntries entries(tokens);
  tokens.require_in_line("the letter M");
  if (const auto mark = tokens.token("M"); !detail::is_sms_mark(mark))
    tokens.unexpected(mark, "the letter M");
  for (bool closed = false; !closed;) {
    tokens.require_line_end();
    tokens.require_more("an entry, or the closing 0 0 0");
    closed = detail::parse_whole(tokens.peek()) == 0;
    if (closed) {
      for (int i = 0; i < 3; ++i) detail::whole_in_line(tokens, "the closing 0 0 0", 0, 0);
    } else {
      const std::int64_t row = detail::whole_in_line(tokens, "a row", 1, entries.rows());
      const std::int64_t column = detail::whole_in_line(tokens, "a column", 1, entries.columns());
      entries.add(row, column, entries.read_value(row, column));
    }
  }
  if (!tokens.at_end()) tokens.unexpected(tokens.peek(), "nothing after the closing 0 0 0");
  return entries.take(limits);
}

}  // namespace lambda_at
