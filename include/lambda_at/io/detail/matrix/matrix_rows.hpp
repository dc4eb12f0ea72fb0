#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/matrix/matrix_entries.hpp>
#include <lambda_at/io/detail/text/text_row.hpp>

namespace lambda_at::detail {

/// Collects the rows of a dense matrix, and keeps the entries that are not 0.
class MatrixRows {
 public:
  explicit MatrixRows(const Tokenizer& tokens) : tokens_(tokens) {}

  std::uint64_t count() const { return rows_ ? rows_->column_count() : 0; }
  std::uint64_t width() const { return rows_ ? rows_->row_count() : 0; }
  /// The entries of the row that has not ended.
  std::uint64_t pending() const { return length_; }

  void add(const TextField& field, std::uint64_t line) {
    constexpr std::string_view minus = "\xE2\x88\x92";  // As typeset text has it.
    auto value = field.text.starts_with(minus)
                     ? parse_integer("-" + field.text.substr(minus.size()))
                     : parse_integer(field.text);
    line_ = line;
    if (!value) {
      fail("entry (" + std::to_string(count() + 1) + ", " + std::to_string(length_ + 1) + ") is " +
           (field.text.empty() ? "empty"
                               : detail::quoted(field.text) + ", which is not an integer"));
    }
    if (value->sign() != 0) terms_.push_back({length_, std::move(*value)});
    ++length_;
  }

  void end_row() {
    if (!rows_) rows_.emplace(length_, 0);
    if (length_ != rows_->row_count()) {
      fail("row " + std::to_string(count() + 1) + " has " + std::to_string(length_) +
           " entries, but the first has " + std::to_string(rows_->row_count()));
    }
    rows_->add_column(std::exchange(terms_, {}));
    length_ = 0;
  }

  SparseMatrix<> take(bool transposed = false) {
    if (!rows_) return {0, 0};
    return transposed ? std::move(*rows_) : rows_->transposed();
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(tokens_.place(line_) + ": " + cause);
  }

  const Tokenizer& tokens_;
  std::optional<SparseMatrix<>> rows_;  // Each is a column here.
  std::vector<Term<Integer>> terms_;
  std::uint64_t length_ = 0;
  std::uint64_t line_ = 1;
};

}  // namespace lambda_at::detail
