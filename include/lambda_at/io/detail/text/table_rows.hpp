#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/text/facet_sink.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>

namespace lambda_at::detail {

/// Whether a field looks like a number, whatever label it makes.
inline bool is_numeral(std::string_view text) { return is_digits(text) || label_number(text); }

/// The tab, semicolon or comma that most lines have between fields, or else a blank.
inline char table_delimiter(const std::vector<std::string_view>& lines) {
  char best = ' ';
  std::size_t most = lines.size() / 2;
  for (const char delimiter : {'\t', ';', ','}) {
    const auto divides = [&](std::string_view line) {
      bool in_quotes = false;
      // A semicolon may also end a line, or start a comment.
      for (const char c : trimmed(line, "; ")) {
        in_quotes ^= c == '"';
        if (c == delimiter && !in_quotes) return true;
      }
      return line.ends_with(std::string(2, delimiter));
    };
    const auto count = static_cast<std::size_t>(std::count_if(lines.begin(), lines.end(), divides));
    if (count > most) {
      best = delimiter;
      most = count;
    }
  }
  return best;
}

/// Splits the lines of a table into fields, as spreadsheets write them and as people type them.
class RowSplitter {
 public:
  RowSplitter(Tokenizer& tokens, char delimiter)
      : tokens_(tokens),
        delimiter_(delimiter),
        ends_(delimiter == ' ' ? " \t\v\f,;" : std::string(1, delimiter)) {}

  char delimiter() const { return delimiter_; }

  /// Whether the last row had nothing in its first column.
  bool was_indented() const { return indented_; }

  /// The next line, without its empty fields.
  FacetRow next() {
    FacetRow row{tokens_.line_number()};
    const std::string line = without_invisibles(tokens_.rest_of_line());
    const auto fail = [&](const std::string& cause) {
      throw InputError(tokens_.place(row.line) + ": " + cause);
    };
    if (line.find('\0') != std::string::npos) fail("expected text, found binary data");
    std::string_view rest = trimmed(line, " ");
    indented_ = delimiter_ != ' ' && (rest.starts_with(delimiter_) || rest.starts_with("\"\""));
    // Excel names its delimiter in a line of its own.
    for (const std::string_view comment : {"%", "//", "sep=", "```"}) {
      if (rest.starts_with(comment)) return row;
    }
    if (rest.starts_with(';') && delimiter_ != ';') return row;
    while (!(rest = without_leading(rest)).empty() && rest[0] != '#' && !row.is_overlong()) {
      LabelText field{"", rest[0] == '"'};
      if (field.quoted && !take_quoted(rest, field.text)) fail("expected a closing quote");
      const std::string_view bare = take_bare(rest);
      if (field.quoted && !bare.empty()) fail("expected a separator after the closing quote");
      if (!field.quoted) field.text = bare;
      if (!field.text.empty()) row.add(std::move(field));
    }
    for (const std::string_view error :
         {"#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!"}) {
      if (rest.starts_with(error)) fail("expected a vertex, found " + detail::quoted(error));
    }
    if (row.count() == 1 || delimiter_ == '\t') return with_lists_split(std::move(row));
    for (const LabelText& field : row.fields) {
      if (delimiter_ == ',' && !field.quoted && !numbers_in(field.text, " ").empty())
        fail("both blanks and commas separate numbers; a vertex such as 0,1 needs quotes");
    }
    return row;
  }

 private:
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
      text += length > 0 ? ' ' : line[0];
      line.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
  }

  std::string_view without_leading(std::string_view rest) const {
    while (!rest.empty() &&
           (rest[0] == delimiter_ || is_one_of(rest[0], ends_) || is_one_of(rest[0], blanks)))
      rest.remove_prefix(1);
    return rest;
  }

  static bool take_quoted(std::string_view& rest, std::string& text) {
    while (rest.starts_with('"')) {
      const std::size_t close = rest.find('"', 1);
      if (close == std::string_view::npos) return false;
      text += rest.substr(1, close - 1);
      rest.remove_prefix(close + 1);
      if (rest.starts_with('"')) text += '"';
    }
    text = std::string(trimmed(text));
    return true;
  }

  std::string_view take_bare(std::string_view& rest) const {
    std::string_view text = rest.substr(0, rest.find_first_of(ends_));
    const std::size_t comment = text.find(" #");
    rest = comment == std::string_view::npos ? rest.substr(text.size()) : "";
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

  /// A whole facet may stand in one cell: "1 2 3".
  static FacetRow with_lists_split(FacetRow row) {
    FacetRow result{row.line};
    for (LabelText& field : row.fields) {
      const auto parts = numbers_in(field.text, row.count() == 1 ? " \t,;" : " ");
      for (const std::string_view part : parts) result.add({std::string(part)});
      if (parts.empty()) result.add(std::move(field));
    }
    return result;
  }

  Tokenizer& tokens_;
  char delimiter_;
  std::string ends_;
  bool indented_ = false;
};

}  // namespace lambda_at::detail
