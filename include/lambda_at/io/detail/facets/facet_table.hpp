#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/facets/facet_sink.hpp>
#include <lambda_at/io/detail/facets/table_header.hpp>
#include <lambda_at/io/detail/text/table_rows.hpp>

namespace lambda_at::detail {

/// Reads a facet from each line.
class FacetTable {
 public:
  FacetTable(Tokenizer& tokens, FacetSink& sink, const TablePart& part)
      : tokens_(tokens),
        sink_(sink),
        rows_(tokens, part.columns, FacetSink::max_fields),
        has_all_columns_(part.columns.empty()) {
    sink.sample.is_delimited = rows_.delimiter() != ' ';
  }

  void read() {
    read_top();
    while (!rows_.at_end()) {
      if (!has_row_names_ && has_all_columns_) read_plain_lines();
      add_later_row(next_row());
    }
    settle_header();
    sink_.sample.doubtful_comment = rows_.doubtful_comment();
  }

 private:
  /// Without its empty cells. NumPy and R fill the short rows of a table of numbers with nan or NA,
  /// and NetworkX ends an edge with {}.
  TextRow next_row() {
    TextRow row = rows_.next();
    was_indented_ = row.count() > 0 && row.fields[0].text.empty();
    std::erase_if(row.fields, [](const TextField& field) { return field.text.empty(); });
    if (row.count() > 2 && row.fields.back().text == "{}" && !row.fields.back().quoted)
      row.fields.pop_back();
    const auto is_filler = [](const TextField& field) {
      return !field.quoted && (field.text == "nan" || field.text == "NaN" || field.text == "NA");
    };
    const auto first_word =
        std::find_if_not(row.fields.begin(), row.fields.end(),
                         [](const TextField& field) { return is_numeral(field.text); });
    if (first_word == row.fields.begin() || first_word == row.fields.end() ||
        !std::all_of(first_word, row.fields.end(), is_filler)) {
      return row;
    }
    if (!std::exchange(has_fillers_, true))
      sink_.remark(row.line, "took " + first_word->text + " after numbers for an empty cell");
    row.fields.erase(first_word, row.fields.end());
    return row;
  }

  TextRow next_filled_row() {
    TextRow row;
    while (row.count() == 0 && !rows_.at_end()) row = next_row();
    return row;
  }

  /// Reads to the first row that is surely a facet.
  void read_top() {
    TextRow row = next_filled_row();
    if (row.count() == 0) tokens_.fail("the file is cut off: expected a facet");
    if (!rows_.last_comment().empty()) sink_.sample.comment = rows_.last_comment();
    while (row.count() > 0) {
      const bool is_indented = was_indented_;
      TextRow next = next_filled_row();
      if (next.count() > 0 && !was_indented_ && has_all_columns_ &&
          heads_row_names(row, is_indented, next)) {
        if (const TextField* weights = weight_column(row)) refuse_column(row, *weights, "1,2");
        for (const TextField& field : row.fields) sink_.sample.headings.push_back(field.text);
        if (!is_indented && row.count() == next.count())
          sink_.sample.headings.erase(sink_.sample.headings.begin());
        sink_.sample.first_column = 1;
        sink_.remark(row.line, "skipped the header, and the first column, which names the rows");
        has_row_names_ = true;
      } else if (header_.hold(row)) {
        row = std::move(next);
        continue;
      } else {
        add_later_row(std::move(row));
      }
      return add_later_row(std::move(next));
    }
  }

  /// Data frames are saved with their index, whose heading is empty, "id", or left out by R.
  bool heads_row_names(const TextRow& row, bool is_indented, const TextRow& next) const {
    const std::span<const TextField> fields = row.fields;
    const bool heads_numbered_rows =
        fields.size() > 1 && TableHeader::word_count(row) == fields.size() &&
        is_digits(next.fields[0].text) && next.count() <= fields.size() + 1;
    if (is_indented) return heads_numbered_rows || are_column_headings(fields);
    if (heads_numbered_rows && next.count() > fields.size())
      return fields[0].quoted && next.fields[0].quoted && next.fields[0].text == "1";
    if (fields.size() < 3) return false;
    const std::string first = ascii_lower(fields[0].text);
    if (heads_numbered_rows && rows_.delimiter() != ' ' && (first == "id" || first == "index"))
      return true;
    return has_stem(fields[0], " id index row facet face simplex triangle edge element ") &&
           are_column_headings(fields.subspan(1));
  }

  /// Most files are small numbers alone, and this loop reads them straight from the buffer. It
  /// stops before a line that has anything else, or is not all there.
  void read_plain_lines() {
    const std::string_view buffer = tokens_.input().buffered();
    // The last line end stops every inner loop, so none of them checks for the end of the buffer.
    const char* const end = buffer.data() + (buffer.find_last_of("\r\n") + 1);
    const char* start = buffer.data();
    const char delimiter = rows_.delimiter();
    std::uint64_t line = tokens_.line_number();
    std::array<std::uint64_t, FacetList::max_vertices> vertices{};
    for (const char* at = start; at != end; start = ++at, ++line) {
      std::size_t count = 0;
      while (*at == ' ') ++at;
      while (is_digit(*at) && count < vertices.size()) {
        const char* const first = at;
        std::uint64_t vertex = 0;
        for (; is_digit(*at); ++at) vertex = 10 * vertex + static_cast<std::uint64_t>(*at - '0');
        if (at - first > 18 || (*first == '0' && at - first > 1)) return finish(start, line);
        vertices[count++] = vertex;
        if (*at != delimiter) break;
        while (*at == delimiter || *at == ' ') ++at;
      }
      if (*at == '\r' && at + 1 != end) ++at;
      if (*at != '\n') break;
      sink_.add_numbers(std::span(vertices.data(), count), line);
      later_rows_ += count > 0 ? 1 : 0;
    }
    finish(start, line);
  }

  void finish(const char* next, std::uint64_t line) {
    tokens_.skip_to(static_cast<std::size_t>(next - tokens_.input().buffered().data()), line);
  }

  void add_later_row(TextRow row) {
    if (has_row_names_ && row.count() > 0 && !was_indented_) {
      row.fields.erase(row.fields.begin());
    }
    if (row.count() == 0) return;
    if (later_rows_++ == 0) width_ = row.fields.size();
    for (const TextField& field : row.fields) {
      if (!is_numeral(field.text)) header_.see_word(field);
    }
    add_facet(row);
  }

  void add_facet(const TextRow& row) {
    for (const TextField& field : row.fields) {
      if (field.quoted || !has_lone_bracket(field.text)) continue;
      sink_.fail(row.line, "the vertex " + detail::quoted(field.text) +
                               " has a lone bracket; put it in quotes if it is a label");
    }
    sink_.add(row, Quotes::mean_nothing);
    if (TableHeader::word_count(row) > 0 && rows_with_words_++ == 0) first_with_words_ = row;
  }

  static bool has_lone_bracket(std::string_view text) {
    const auto has = [&](std::string_view set) { return text.find_first_of(set) != text.npos; };
    return (is_one_of(text.front(), "[({") && !has("])}")) ||
           (is_one_of(text.back(), "])}") && !has("[({"));
  }

  void settle_header() {
    const std::vector<TextRow>& top = header_.rows();
    const std::size_t skipped = header_.size(later_rows_, width_);
    for (std::size_t i = 0; i < top.size(); ++i) {
      if (const TextField* column = header_.other_column(i))
        refuse_column(top[i], *column, vertex_columns(top[i], *column));
      if (i >= skipped) {
        add_facet(top[i]);
      } else {
        sink_.remark(top[i].line, "skipped the header " + top[i].shown());
        sink_.sample.headings.clear();
        for (const TextField& field : top[i].fields) sink_.sample.headings.push_back(field.text);
      }
    }
    sink_.sample.move_to_top(top.size() - skipped);
    if (later_rows_ + top.size() == skipped) tokens_.fail("the file is cut off: expected a facet");
    // Whatever might be a title, a total or a slip of the hand is pointed out.
    const std::uint64_t rows = later_rows_ + top.size() - skipped;
    const TextRow* doubtful = nullptr;
    if (rows_with_words_ > 0 && 2 * rows_with_words_ < rows) doubtful = &first_with_words_;
    if (skipped == 0 && header_.is_isolated() && rows > 1) doubtful = &top.front();
    if (doubtful != nullptr) {
      sink_.remark(doubtful->line,
                   "read " + doubtful->shown() + " as a facet; put # before it if it is none");
    }
  }

  /// Those whose headings say so, or else all but one.
  static std::string vertex_columns(const TextRow& header, const TextField& other) {
    const bool are_named =
        std::any_of(header.fields.begin(), header.fields.end(), is_vertex_heading);
    std::string columns;
    for (std::size_t k = 0; k < header.count(); ++k) {
      if (are_named ? is_vertex_heading(header.fields[k]) : &header.fields[k] != &other)
        columns += (columns.empty() ? "" : ",") + std::to_string(k);
    }
    return columns;
  }

  [[noreturn]] void refuse_column(const TextRow& header, const TextField& heading,
                                  const std::string& columns) const {
    sink_.fail(header.line, "the column " + detail::quoted(heading.text) +
                                " seems to hold no vertices; leave it out with `columns=" +
                                columns + "`, or put # before the header and give `format=facets`");
  }

  Tokenizer& tokens_;
  FacetSink& sink_;
  TableRows rows_;
  TableHeader header_;
  bool has_all_columns_;
  bool was_indented_ = false;  // The last row had nothing in its first column.
  bool has_row_names_ = false;
  bool has_fillers_ = false;
  std::uint64_t later_rows_ = 0;
  std::size_t width_ = 0;
  std::uint64_t rows_with_words_ = 0;
  TextRow first_with_words_;
};

}  // namespace lambda_at::detail
