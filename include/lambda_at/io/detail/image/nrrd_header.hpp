#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/detail/text/words.hpp>

namespace lambda_at::detail {

/// The fields of a NRRD header. Case and blanks do not matter in their names.
class NrrdHeader {
 public:
  /// Reads up to and including the empty line.
  explicit NrrdHeader(Tokenizer& tokens) : file_(tokens.input().name()) {
    const std::string_view magic = tokens.rest_of_line();
    if (!magic.starts_with("NRRD00"))
      fail(1, "expected the signature NRRD000X, found " + quoted(magic));
    while (!tokens.input().peek(1).empty()) {
      const std::uint64_t number = last_line_ = tokens.line_number();
      const std::string_view line = trimmed(tokens.rest_of_line());
      if (line.empty()) return;
      if (lists_files()) {
        listed_files_.emplace_back(line);
      } else if (line[0] != '#') {
        add_field(line, number);
      }
    }
    if (!has("data file")) tokens.fail("the file is cut off: expected an empty line and samples");
  }

  const std::string& file() const { return file_; }
  bool has(std::string_view name) const { return fields_.contains(plain(name)); }

  const std::string& text(std::string_view name) const { return field(name).text; }

  /// In lower case and without blanks, to compare with the names of types and the like.
  std::string keyword(std::string_view name) const { return plain(text(name)); }

  /// Brackets are words of their own.
  std::vector<std::string> words(std::string_view name) const {
    Input value = Input::from_string(text(name), file_);
    Tokenizer tokens(value, {.separators = ",", .punctuation = "()"});
    std::vector<std::string> result;
    while (!tokens.at_end()) result.emplace_back(tokens.token("a word"));
    return result;
  }

  template <class Number>
  std::vector<Number> numbers(std::string_view name, std::size_t count) const {
    const std::string expected = count == 1 ? "a number" : std::to_string(count) + " numbers";
    std::vector<Number> result;
    for (const std::string& word : words(name)) {
      const auto number = parse_number<Number>(word);
      if (!number) refuse(name, expected);
      result.push_back(*number);
    }
    if (result.size() != count) refuse(name, expected);
    return result;
  }

  bool lists_files() const {
    return has("data file") && (text("data file") + ' ').starts_with("LIST ");
  }
  const std::vector<std::string>& listed_files() const { return listed_files_; }

  [[noreturn]] void refuse(std::string_view name, const std::string& expected) const {
    fail(field(name).line,
         std::string(name) + ": expected " + expected + ", found " + detail::quoted(text(name)));
  }

  static std::string plain(std::string_view text) {
    std::string result = ascii_lower(text);
    std::erase(result, ' ');
    return result;
  }

 private:
  struct Field {
    std::string text;
    std::uint64_t line = 0;
  };

  void add_field(std::string_view line, std::uint64_t number) {
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos)
      fail(number, "expected a field such as \"type: uint8\", found " + quoted(line));
    if (line.find(":=") < line.find(": ")) return;  // A user's own key and value.
    const Field value{std::string(trimmed(line.substr(colon + 1))), number};
    if (!fields_.emplace(plain(line.substr(0, colon)), value).second)
      fail(number, "the field " + quoted(line.substr(0, colon)) + " is given twice");
  }

  const Field& field(std::string_view name) const {
    const auto found = fields_.find(plain(name));
    if (found == fields_.end())
      fail(last_line_, "expected the field " + detail::quoted(name) + " in the header");
    return found->second;
  }

  [[noreturn]] void fail(std::uint64_t line, const std::string& cause) const {
    throw InputError(line_place(file_, line) + ": " + cause);
  }

  std::string file_;
  std::map<std::string, Field> fields_;
  std::vector<std::string> listed_files_;
  std::uint64_t last_line_ = 1;
};

}  // namespace lambda_at::detail
