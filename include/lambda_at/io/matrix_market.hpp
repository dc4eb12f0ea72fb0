#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/matrix/matrix_entries.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>

namespace lambda_at {

namespace detail {

inline bool is_matrix_market_banner(std::string_view text) {
  return text.starts_with('%') && ascii_lower(trimmed(text, "% ")).starts_with("matrixmarket");
}

struct MatrixMarketBanner {
  bool is_array = false;
  bool is_pattern = false;
  int mirror = 0;  // The sign of an entry's image across the diagonal, or 0 for none.

  explicit MatrixMarketBanner(Tokenizer& tokens) {
    const std::string_view first = tokens.token("%%MatrixMarket");
    if (!is_matrix_market_banner(first)) tokens.unexpected(first, "%%MatrixMarket");
    const auto one_of = [&](const std::string& choices) {
      tokens.require_in_line(choices);
      std::string word = ascii_lower(tokens.token(choices));
      if ((" " + choices + ",").find(" " + word + ",") == std::string::npos)
        tokens.unexpected(word, "one of " + choices);
      return word;
    };
    one_of("matrix");
    is_array = one_of("coordinate, array") == "array";
    is_pattern = one_of("integer, unsigned-integer, real, double, pattern") == "pattern";
    const std::string symmetry = one_of("general, symmetric, skew-symmetric, hermitian");
    mirror = symmetry == "general" ? 0 : symmetry == "skew-symmetric" ? -1 : 1;
    if (is_array && is_pattern) tokens.fail("an array cannot be a pattern");
  }
};

/// Reads what follows the banner.
class MatrixMarketBody {
 public:
  MatrixMarketBody(Tokenizer& tokens, const MatrixMarketBanner& banner)
      : tokens_(tokens), banner_(banner), entries_(tokens) {
    if (banner.mirror != 0 && entries_.rows() != entries_.columns())
      tokens.fail("a symmetric matrix must be square, and this has " + entries_.shape());
  }

  SparseMatrix<> read(const ReadLimits& limits) {
    count_ = banner_.is_array ? array_size()
                              : static_cast<std::uint64_t>(
                                    whole_in_line(tokens_, "the number of entries", 0, INT64_MAX));
    if (const auto left = tokens_.input().remaining(); left && count_ > *left) {
      tokens_.fail("the file is cut off: expected " + std::to_string(count_) +
                   " entries, but it holds only " + std::to_string(*left) + " more bytes");
    }
    banner_.is_array ? read_array() : read_coordinates();
    if (!tokens_.at_end()) {
      tokens_.unexpected(tokens_.peek(),
                         "the end of the file after " + std::to_string(count_) + " entries");
    }
    return entries_.take(limits);
  }

 private:
  std::uint64_t array_size() const {
    const auto rows = static_cast<std::uint64_t>(entries_.rows());
    if (banner_.mirror == 0) return rows * static_cast<std::uint64_t>(entries_.columns());
    return rows * (rows + 1) / 2 - (banner_.mirror < 0 ? rows : 0);
  }

  void require_entry() {
    if (tokens_.at_end()) {
      tokens_.fail("the file is cut off: expected " + std::to_string(count_) +
                   " entries, but it holds " + std::to_string(done_));
    }
  }

  void read_array() {
    for (std::int64_t column = 1; done_ < count_; ++column) {
      const std::int64_t top = banner_.mirror == 0 ? 1 : column + (banner_.mirror < 0 ? 1 : 0);
      for (std::int64_t row = top; row <= entries_.rows(); ++row, ++done_) {
        require_entry();
        add(row, column, entries_.read_value(row, column));
      }
    }
  }

  void read_coordinates() {
    bool has_lower = false;
    bool has_upper = false;
    for (; done_ < count_; ++done_) {
      tokens_.require_line_end();
      require_entry();
      const std::int64_t row = whole_in_line(tokens_, "a row", 1, entries_.rows());
      const std::int64_t column = whole_in_line(tokens_, "a column", 1, entries_.columns());
      has_lower |= row > column;
      has_upper |= row < column;
      if (banner_.mirror != 0 && has_lower && has_upper)
        tokens_.fail("a symmetric matrix lists one triangle, and this has entries in both");
      add(row, column, banner_.is_pattern ? 1 : entries_.read_value(row, column));
    }
  }

  void add(std::int64_t row, std::int64_t column, Integer value) {
    if (banner_.mirror < 0 && row == column && value.sign() != 0)
      tokens_.fail("a skew-symmetric matrix has zeros on its diagonal");
    if (banner_.mirror != 0 && row != column) entries_.add(column, row, banner_.mirror * value);
    entries_.add(row, column, std::move(value));
  }

  Tokenizer& tokens_;
  MatrixMarketBanner banner_;
  MatrixEntries entries_;
  std::uint64_t count_ = 0;
  std::uint64_t done_ = 0;
};

}  // namespace detail

/// Whether the input starts with the MatrixMarket banner. It consumes no text.
inline bool is_matrix_market(Input& input) {
  const auto lines = detail::sample_lines(input, "");
  return !lines.empty() && detail::is_matrix_market_banner(lines[0]);
}

/// Reads a MatrixMarket matrix of any layout and symmetry, with integers of any size; 2.0 counts as
/// one. Entries at the same place add up. Throws InputError, with the line, for an entry that is no
/// integer or lies outside the matrix, or a wrong number of entries; and LimitError past the
/// limits.
inline SparseMatrix<> read_matrix_market(Input input, const ReadLimits& limits = {}) {
  detail::Tokenizer tokens(input);
  const detail::MatrixMarketBanner banner(tokens);
  tokens.rest_of_line();
  tokens.set_syntax({.comments = "%"});
  tokens.require_more("the numbers of rows and columns");
  return detail::MatrixMarketBody(tokens, banner).read(limits);
}

/// Writes a matrix in MatrixMarket's coordinate layout, with every digit. The caller checks the
/// stream, as `OutputFile::commit` does.
inline void write_matrix_market(std::ostream& out, const SparseMatrix<>& matrix) {
  // The stream's locale and flags must not change the numbers.
  using std::to_string;
  out << "%%MatrixMarket matrix coordinate integer general\n"
      << to_string(matrix.row_count()) << ' ' << to_string(matrix.column_count()) << ' '
      << to_string(matrix.entry_count()) << '\n';
  for (Index column = 0; column < matrix.column_count(); ++column) {
    matrix.column(column).for_each([&](Index row, const Integer& value) {
      out << to_string(row + 1) << ' ' << to_string(column + 1) << ' ' << value.to_string() << '\n';
    });
  }
}

}  // namespace lambda_at
