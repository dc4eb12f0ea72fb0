#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/image_size.hpp>
#include <lambda_at/io/detail/matrix/matrix_brackets.hpp>
#include <lambda_at/io/detail/matrix/number_table.hpp>
#include <lambda_at/io/image_file.hpp>

namespace lambda_at {

namespace detail {

/// Whether the text says that it is a matrix, as `A = Matrix([...])` does.
inline bool is_called_matrix(Input& input) {
  const auto lines = sample_lines(input, "#%");
  if (lines.empty() || !opens_list(lines[0])) return false;
  const auto words = pieces(lines[0].substr(0, lines[0].find_first_of(opening_brackets)), " \t=:.");
  const std::size_t bracket = lines[0].find_first_of(opening_brackets);
  if (words.empty() || trimmed(lines[0].substr(0, bracket)).ends_with('=')) return false;
  return is_among(words.back(), " Mat matrix ") || words.back().ends_with("Matrix");
}

/// The exact value of a whole number in floating point.
inline Integer whole_value(long double number) {
  if (std::abs(number) < 0x1p63L) return static_cast<std::int64_t>(number);
  const long double high = std::trunc(number / 0x1p32L);
  return whole_value(high) * Integer(std::int64_t{1} << 32) + whole_value(number - high * 0x1p32L);
}

inline SparseMatrix<> matrix_of_samples(const ImageFile& array, const ReadLimits& limits) {
  if (array.shape.size() != 2) {
    throw InputError(array.name + ": a matrix has 2 axes, and this array has the shape " +
                     to_string(array.shape));
  }
  const bool by_rows = array.layout == Layout::row_major;
  const std::uint64_t count = array.shape[by_rows ? 0 : 1];
  const std::uint64_t length = array.shape[by_rows ? 1 : 0];
  if (std::min(count, length) == 0 && std::max(count, length) > limits.max_empty_cells)
    refuse_empty_cells(array.name, "the shape " + to_string(array.shape), limits);
  constexpr std::uint64_t block_size = 1 << 12;
  std::vector<long double> block(block_size);
  const char* const bytes = reinterpret_cast<const char*>(block.data());
  SparseMatrix<> matrix(length, 0);
  for (std::uint64_t i = 0; i < count; ++i) {
    std::vector<Term<Integer>> terms;
    for (std::uint64_t k = 0; k < length; ++k) {
      if (k % block_size == 0) array.read(block.data(), std::min(block_size, length - k));
      const long double value =
          sample_value(array, bytes + k % block_size * sample_size(array.type));
      if (!std::isfinite(value) || value != std::trunc(value)) {
        throw InputError(array.name + ": entry (" + std::to_string((by_rows ? i : k) + 1) + ", " +
                         std::to_string((by_rows ? k : i) + 1) + ") is " + std::to_string(value) +
                         ", which is not an integer");
      }
      if (value != 0) terms.push_back({k, whole_value(value)});
    }
    matrix.add_column(std::move(terms));
  }
  return by_rows ? matrix.transposed() : matrix;
}

}  // namespace detail

/// Reads a matrix of integers of any size with all its entries written out: as a table, typed or
/// saved as CSV; or in the brackets of Python, SymPy, Sage, GAP, Mathematica, PARI or MATLAB.
/// `on_remark` hears of a header or a column of names that was skipped.
///
/// Throws InputError, with the line, for an entry that is no integer or for rows of unequal length;
/// and LimitError past the limits.
inline SparseMatrix<> read_dense_matrix(Input input, const ReadLimits& limits = {},
                                        const RemarkHandler& on_remark = {},
                                        const TablePart& part = {}) {
  detail::Tokenizer tokens(input, {.comments = "#"});
  if (!is_text(input)) tokens.fail("expected a matrix, found binary data");
  const auto skipped = [&](std::uint64_t line, const std::string& title) {
    if (on_remark) on_remark(tokens.place(line) + ": skipped the header " + title);
  };
  detail::skip_lines(tokens, part);
  if (part.columns.empty() && detail::skip_to_brackets(tokens, skipped))
    return detail::MatrixBrackets(tokens, limits).read();
  detail::NumberTable table(tokens, part, on_remark);
  detail::MatrixRows rows(tokens);
  for (detail::TextRow row; (row = table.next()).count() > 0; rows.end_row()) {
    for (const detail::TextField& field : row.fields) rows.add(field, row.line);
  }
  return rows.take();
}

}  // namespace lambda_at
