#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/text/table_layout.hpp>
#include <lambda_at/io/detail/text/text_row.hpp>
#include <lambda_at/io/table_part.hpp>

namespace lambda_at::detail {

/// Whether the next line is a comment, even in a table whose labels may start with #.
inline bool at_plain_comment(Input& input) {
  const std::string_view start = input.peek(2);
  return start.size() == 2 && start[0] == '#' && is_one_of(start[1], "# \t\r\n");
}

inline void skip_lines(Tokenizer& tokens, const TablePart& part) {
  while (tokens.line_number() <= part.skip_lines && !tokens.input().peek(1).empty())
    tokens.rest_of_line();
}

/// Splits the lines of a table into fields, as spreadsheets write them and as people type them.
class TableRows {
 public:
  /// Of a row with more than `most_fields`, only the start is read.
  TableRows(Tokenizer& tokens, std::vector<std::size_t> columns, std::size_t most_fields = SIZE_MAX)
      : tokens_(tokens), columns_(std::move(columns)), most_fields_(most_fields) {
    // Comments can be longer than the sample that shows the layout.
    while (at_plain_comment(tokens.input())) next();
    layout_ = TableLayout::of(tokens.input());
    ends_ = layout_.delimiter == ' ' ? " \t\v\f,;" : std::string(1, layout_.delimiter);
  }

  char delimiter() const { return layout_.delimiter; }
  bool at_end() const { return tokens_.input().peek(1).empty(); }
  /// The last line that was a comment.
  const std::string& last_comment() const { return last_comment_; }
  /// The first line that ends like "Room #2" or "a,#b", which was taken for a comment; or 0.
  std::uint64_t doubtful_comment() const { return doubtful_comment_; }

  /// The next line, with its empty cells but for those at the end.
  TextRow next() {
    TextRow row{tokens_.line_number()};
    line_ = row.line;
    const std::string line = without_invisibles(tokens_.rest_of_line());
    if (line.find('\0') != std::string::npos) fail("expected text, found binary data");
    std::string_view rest = trimmed(line, " ");
    if (is_comment(rest)) {
      last_comment_ = rest;
      return row;
    }
    const std::size_t most = columns_.empty() ? most_fields_ : SIZE_MAX;
    while (!(rest = without_leading(rest)).empty() && !starts_comment(rest) && row.count() <= most)
      row.fields.push_back(take_field(rest));
    if (layout_.delimiter != ' ' && doubtful_comment_ == 0 && rest.size() > 1 && rest[0] == '#' &&
        rest[1] != ' ' && row.count() > 0 && !is_numeral(row.fields[0].text)) {
      doubtful_comment_ = line_;
    }
    drop_last_empties(row);
    split_lists(row);
    row.keep(columns_);
    drop_last_empties(row);
    return row;
  }

  /// The same for the next line that has anything. It has no fields at the end of the file.
  TextRow next_filled() {
    TextRow row;
    while (row.count() == 0 && !at_end()) row = next();
    return row;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(tokens_.place(line_) + ": " + cause);
  }

  bool is_comment(std::string_view line) const {
    // Excel names its delimiter in a line of its own.
    for (const std::string_view comment : {"%", "//", "sep=", "```"}) {
      if (line.starts_with(comment)) return true;
    }
    if (line.starts_with('#')) return !layout_.is_row(line) && starts_comment(line, true);
    return line.starts_with(';') && layout_.delimiter != ';';
  }

  bool starts_comment(std::string_view rest, bool starts_line = false) const {
    if (rest[0] != '#') return false;
    for (const std::string_view error :
         {"#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!"}) {
      if (rest.starts_with(error)) fail("expected a value, found " + detail::quoted(error));
    }
    return starts_line || !layout_.has_hash_labels;
  }

  /// Blanks for no-break spaces, stray byte order marks, zero-width spaces and DOS's end mark.
  static std::string without_invisibles(std::string_view line) {
    const auto is_plain = [](unsigned char c) { return c < 0x80 && c != 0x1A; };
    if (std::all_of(line.begin(), line.end(), is_plain)) return std::string(line);
    std::string text;
    while (!line.empty()) {
      std::size_t length = 0;
      for (const std::string_view invisible :
           {"\xC2\xA0", "\xEF\xBB\xBF", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xE3\x80\x80", "\x1A"}) {
        if (line[0] == invisible[0] && line.starts_with(invisible)) length = invisible.size();
      }
      // In an 8-bit code page the no-break space is one byte, which UTF-8 never has after ASCII.
      if (line[0] == '\xA0' && (text.empty() || is_plain(static_cast<unsigned char>(text.back()))))
        length = 1;
      text += length > 0 ? ' ' : line[0];
      line.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
  }

  std::string_view without_leading(std::string_view rest) const {
    const auto is_skipped = [&](char c) {
      return layout_.delimiter == ' ' ? is_one_of(c, ends_)
                                      : c != layout_.delimiter && is_one_of(c, blanks);
    };
    while (!rest.empty() && is_skipped(rest[0])) rest.remove_prefix(1);
    return rest;
  }

  /// Takes the delimiter after it too.
  TextField take_field(std::string_view& rest) {
    TextField field{"", rest[0] == '"'};
    if (field.quoted) field.text = take_quoted(rest);
    const std::string_view bare = take_bare(rest);
    if (field.quoted && !bare.empty()) fail("expected a separator after the closing quote");
    if (!field.quoted) field.text = bare;
    if (!rest.empty()) rest.remove_prefix(1);
    return field;
  }

  std::string take_quoted(std::string_view& rest) const {
    std::string text;
    while (rest.starts_with('"')) {
      const std::size_t close = rest.find('"', 1);
      if (close == std::string_view::npos) fail("expected a closing quote");
      text += rest.substr(1, close - 1);
      rest.remove_prefix(close + 1);
      if (rest.starts_with('"')) text += '"';
    }
    return std::string(trimmed(text));
  }

  std::string_view take_bare(std::string_view& rest) {
    std::string_view text = rest.substr(0, rest.find_first_of(ends_));
    const std::size_t comment = layout_.has_hash_labels ? text.npos : text.find(" #");
    if (comment != text.npos && doubtful_comment_ == 0 && is_digits(text.substr(comment + 2)) &&
        !is_numeral(trimmed(text.substr(0, comment)))) {
      doubtful_comment_ = line_;
    }
    rest = comment == text.npos ? rest.substr(text.size()) : "";
    text = trimmed(text.substr(0, comment), " \t\v\f;");
    const bool in_apostrophes = text.size() > 2 && text.front() == '\'' && text.back() == '\'';
    return in_apostrophes ? text.substr(1, text.size() - 2) : text;
  }

  /// The parts of a text if it is several numbers, and otherwise none.
  static std::vector<std::string_view> numbers_in(std::string_view text,
                                                  std::string_view separators) {
    if (text.find_first_of(separators) == std::string_view::npos) return {};
    auto parts = pieces(text, separators);
    if (parts.size() < 2 || !std::all_of(parts.begin(), parts.end(), is_numeral)) parts.clear();
    return parts;
  }

  /// A whole row may stand in one cell: "1 2 3".
  void split_lists(TextRow& row) const {
    const auto is_filled = [](const TextField& field) { return !field.text.empty(); };
    const bool is_alone = std::count_if(row.fields.begin(), row.fields.end(), is_filled) == 1;
    if (!is_alone && layout_.delimiter != '\t') {
      for (const TextField& field : row.fields) {
        if (layout_.delimiter == ',' && !field.quoted && !numbers_in(field.text, " ").empty())
          fail("both blanks and commas separate numbers; a vertex such as 0,1 needs quotes");
      }
      return;
    }
    for (TextField& field : std::exchange(row.fields, {})) {
      const auto parts = numbers_in(field.text, is_alone ? " \t,;" : " ");
      for (const std::string_view part : parts) row.fields.push_back({std::string(part)});
      if (parts.empty()) row.fields.push_back(std::move(field));
    }
  }

  static void drop_last_empties(TextRow& row) {
    while (row.count() > 0 && row.fields.back().text.empty()) row.fields.pop_back();
  }

  Tokenizer& tokens_;
  std::vector<std::size_t> columns_;
  std::size_t most_fields_;
  TableLayout layout_;
  std::string ends_ = " ";
  std::string last_comment_;
  std::uint64_t line_ = 0;
  std::uint64_t doubtful_comment_ = 0;
};

}  // namespace lambda_at::detail
