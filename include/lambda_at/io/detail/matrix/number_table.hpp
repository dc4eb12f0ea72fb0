#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include <lambda_at/io/detail/text/table_rows.hpp>

namespace lambda_at::detail {

/// The rows of a table of numbers, without what stands above and beside them: lines of words at the
/// top, a first line with the shape, and the row names of a data frame.
class NumberTable {
 public:
  NumberTable(Tokenizer& tokens, const TablePart& part, const RemarkHandler& on_remark)
      : tokens_(tokens), on_remark_(on_remark), rows_(tokens, part.columns) {
    TextRow header;
    first_ = rows_.next_filled();
    second_ = rows_.next_filled();
    for (int titles = 0; titles < 4 && second_.count() > 0 && is_header(); ++titles) {
      remark(first_.line, "skipped the header " + first_.shown());
      header = std::exchange(first_, std::exchange(second_, rows_.next_filled()));
    }
    if (first_.count() == 0) tokens.fail("the file is cut off: expected a row of numbers");
    margin_ = header.count() > 0 && part.columns.empty() && heads_row_names(header) ? 1 : 0;
    if (margin_ == 0) margin_ = std::min(leading_empties(first_), leading_empties(second_));
    if (has_row_names_) remark(header.line, "skipped the first column, which names the rows");
    if (header.count() == 0) look_at_first_row();
  }

  /// No fields at the end.
  TextRow next() {
    TextRow row = std::exchange(first_, std::exchange(second_, rows_.next_filled()));
    if (row.count() == 0 && stated_rows_.value_or(count_) != count_) {
      tokens_.fail("the first line has the shape, with " + std::to_string(*stated_rows_) +
                   " rows, but " + std::to_string(count_) + " follow");
    }
    ++count_;
    if (row.count() == 0) return row;
    const std::size_t margin = has_row_names_ ? margin_ : std::min(margin_, leading_empties(row));
    row.fields.resize(std::max(row.count(), margin + 1));  // A name alone has an empty cell.
    row.fields.erase(row.fields.begin(), row.fields.begin() + static_cast<std::ptrdiff_t>(margin));
    return row;
  }

 private:
  static bool is_number(const TextField& field) {
    return Decimal::parse(field.text) || parse_number<double>(field.text);
  }

  static std::size_t leading_empties(const TextRow& row) {
    std::size_t count = 0;
    while (count < row.count() && row.fields[count].text.empty()) ++count;
    return count;
  }

  /// A row of damaged numbers, such as "1,5", is no header.
  bool is_header() const {
    const auto is_word = [](const TextField& field) {
      return field.text.find_first_not_of("0123456789+-.,/ \xE2\x88\x92") != std::string::npos &&
             !is_number(field);
    };
    const auto& fields = first_.fields;
    const auto words =
        static_cast<std::size_t>(std::count_if(fields.begin(), fields.end(), is_word));
    const bool has_corner = leading_empties(first_) == 1 && leading_empties(second_) == 0 &&
                            (counts_up(first_, 1) || fields[1].text == second_.fields[0].text);
    const bool is_title = first_.count() != second_.count() && is_word(fields[0]) &&
                          (2 * words > first_.count() || rows_.delimiter() == ' ');
    return words + leading_empties(first_) == first_.count() || has_corner || is_title ||
           (first_.count() + 1 == second_.count() && counts_up(first_) &&
            second_.fields[0].text == "0");
  }

  /// Whether it is 0, 1, 2, as pandas heads columns that have no names.
  static bool counts_up(const TextRow& row, std::ptrdiff_t from = 0) {
    std::size_t number = 0;
    return std::all_of(row.fields.begin() + from, row.fields.end(), [&](const TextField& field) {
      return field.text == std::to_string(number++);
    });
  }

  /// Their heading is empty, "id", or left out.
  bool heads_row_names(const TextRow& header) {
    const std::string corner = ascii_lower(header.fields[0].text);
    const auto& names = header.fields;
    const bool is_one_short = header.count() + 1 == first_.count() &&
                              (counts_up(header) || (names[0].quoted && first_.fields[0].quoted) ||
                               !is_number(first_.fields[0]));
    has_row_names_ = leading_empties(first_) == 0 &&
                     (is_one_short || (header.count() == first_.count() &&
                                       (corner.empty() || is_among(corner, " id index row "))));
    return has_row_names_;
  }

  void look_at_first_row() {
    if (first_.count() == 2 && second_.count() != 2 && second_.count() > 0 &&
        parse_number<std::uint64_t>(first_.fields[1].text) == second_.count()) {
      stated_rows_ = parse_number<std::uint64_t>(first_.fields[0].text);
      if (stated_rows_) first_ = std::exchange(second_, rows_.next_filled());
    } else if (first_.count() > 2 && second_.count() > 0 && counts_up(first_)) {
      remark(first_.line, "read " + first_.shown() +
                              " as a row; if it is a header, give `skip_lines=" +
                              std::to_string(first_.line) + "`");
    }
  }

  void remark(std::uint64_t line, const std::string& text) const {
    if (on_remark_) on_remark_(tokens_.place(line) + ": " + text);
  }

  Tokenizer& tokens_;
  const RemarkHandler& on_remark_;
  TableRows rows_;
  TextRow first_;
  TextRow second_;
  std::size_t margin_ = 0;  // The columns at the left that hold no numbers.
  bool has_row_names_ = false;
  std::optional<std::uint64_t> stated_rows_;
  std::uint64_t count_ = 0;
};

}  // namespace lambda_at::detail
