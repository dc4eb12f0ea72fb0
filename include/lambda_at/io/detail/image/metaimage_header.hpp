#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/detail/text/words.hpp>

namespace lambda_at::detail {

/// Whether the first lines are fields, with two that every MetaImage has. It consumes nothing.
inline bool is_metaimage(Input& input) {
  std::size_t found = 0;
  for (const std::string_view line : pieces(input.peek(1 << 12), "\r\n")) {
    const std::string_view key = trimmed(line.substr(0, line.find('=')));
    if (line.find('=') == std::string_view::npos && !key.empty() && key[0] != '#') break;
    if (is_among(key, " ObjectType NDims DimSize ElementType ElementDataFile ")) ++found;
  }
  return found > 1;
}

/// The fields `Key = value` of a MetaImage header.
class MetaImageHeader {
 public:
  /// Reads up to and including ElementDataFile, which is the last.
  explicit MetaImageHeader(Tokenizer& tokens) : file_(tokens.input().name()) {
    while (!has("ElementDataFile")) {
      tokens.require_more("the field ElementDataFile");
      last_line_ = tokens.line_number();
      const std::string_view line = tokens.rest_of_line();
      if (line[0] == '#') continue;
      const std::size_t sign = line.find('=');
      if (sign == std::string_view::npos)
        fail(last_line_, "expected a field such as \"NDims = 3\", found " + quoted(line));
      fields_[std::string(trimmed(line.substr(0, sign)))] = {
          std::string(trimmed(line.substr(sign + 1))), last_line_};
    }
  }

  bool has(const std::string& key) const { return fields_.contains(key); }
  const std::string& text(const std::string& key) const { return field(key).text; }

  /// Of several names for one field, the one that is there.
  std::string first_of(std::initializer_list<const char*> keys) const {
    for (const char* key : keys) {
      if (has(key)) return key;
    }
    return *keys.begin();
  }

  bool truth(const std::string& key, bool fallback) const {
    if (!has(key)) return fallback;
    const std::string word = ascii_lower(text(key));
    if (!is_among(word, " true t 1 false f 0 ")) refuse(key, "True or False");
    return is_among(word, " true t 1 ");
  }

  /// Numbers beyond those that are wanted are passed over, as ITK does.
  template <class Number>
  std::vector<Number> required(const std::string& key, std::size_t count) const {
    std::vector<Number> numbers;
    for (const std::string_view word : pieces(text(key), blanks)) {
      const auto number = parse_number<Number>(word);
      if (!number || !std::isfinite(*number) || numbers.size() == count) break;
      numbers.push_back(*number);
    }
    if (numbers.size() < count)
      refuse(key, count == 1 ? "a number" : std::to_string(count) + " numbers");
    return numbers;
  }

  template <class Number>
  std::vector<Number> numbers(const std::string& key, const std::vector<Number>& fallback) const {
    return has(key) ? required<Number>(key, fallback.size()) : fallback;
  }

  [[noreturn]] void refuse(const std::string& key, const std::string& expected) const {
    fail(field(key).line, key + ": expected " + expected + ", found " + detail::quoted(text(key)));
  }

 private:
  struct Field {
    std::string text;
    std::uint64_t line = 0;
  };

  const Field& field(const std::string& key) const {
    const auto found = fields_.find(key);
    if (found == fields_.end()) fail(last_line_, "expected the field " + key + " before this line");
    return found->second;
  }

  [[noreturn]] void fail(std::uint64_t line, const std::string& cause) const {
    throw InputError(line_place(file_, line) + ": " + cause);
  }

  std::string file_;
  std::map<std::string, Field> fields_;
  std::uint64_t last_line_ = 1;
};

}  // namespace lambda_at::detail
