#pragma once

// What the names of slices say: which belong together, and in what order.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/detail/text/words.hpp>

namespace lambda_at::detail {

using Paths = std::vector<std::filesystem::path>;

/// A name in lower case and without its extensions, split at its numbers.
struct NumberedName {
  struct Number {
    std::string word;    // The letters just before it.
    std::size_t dashes;  // Between those and it. They may be separators or a sign.
    std::string digits;  // Perhaps with a decimal point and an exponent.
  };

  explicit NumberedName(const std::filesystem::path& file) {
    std::filesystem::path name = ascii_lower(file.filename().string());
    if (name.extension() == ".gz") name.replace_extension();
    if (name.extension().string().find_first_of(letters) == 1) name.replace_extension();
    stem = name.string();
    for (std::size_t at = 0; at < stem.size();) {
      const std::size_t start = std::min(stem.find_first_not_of("+-", at), stem.size());
      const std::size_t end = end_of_number(start);
      if (end == start) {
        pattern += stem[at++];
        continue;
      }
      const std::string_view signs = std::string_view(stem).substr(at, start - at);
      const std::string_view before = trimmed(pattern, "_ =");
      numbers.push_back({std::string(before.substr(before.find_last_not_of(letters) + 1)),
                         static_cast<std::size_t>(std::count(signs.begin(), signs.end(), '-')),
                         stem.substr(start, end - start)});
      std::replace(numbers.back().digits.begin(), numbers.back().digits.end(), ',', '.');
      pattern += '#';
      at = end;
    }
  }

  std::string stem;
  std::string pattern;  // With # for each number.
  std::vector<Number> numbers;

 private:
  static constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";

  std::size_t end_of_number(std::size_t start) const {
    const auto after_digits = [&](std::size_t from) {
      return std::min(stem.find_first_not_of("0123456789", from), stem.size());
    };
    std::size_t end = after_digits(start);
    if (end == start) return start;
    for (const std::string_view mark : {".", ",", "e-", "e+"}) {
      const std::size_t next = end + mark.size();
      if (stem.compare(end, mark.size(), mark) == 0 && after_digits(next) > next)
        end = after_digits(next);
    }
    return end;
  }
};

/// The numbers at one place in the names of a series.
struct NumberColumn {
  std::string word;
  std::vector<double> values{};
};

/// A dash that all names have is a separator. What follows a point is a counter, and no decimal
/// fraction, if the series runs like 1.9, 1.10.
inline NumberColumn number_column(const std::vector<NumberedName>& names, std::size_t place) {
  const auto fraction_of = [&](const NumberedName& name) {
    const std::string& digits = name.numbers[place].digits;
    const std::size_t point = digits.find('.');
    return point == std::string::npos || digits.find('e') != std::string::npos
               ? ""
               : digits.substr(point + 1);
  };
  std::size_t separators = SIZE_MAX;
  std::size_t shortest = SIZE_MAX;
  for (const NumberedName& name : names) {
    separators = std::min(separators, name.numbers[place].dashes);
    shortest = std::min(shortest, fraction_of(name).size());
  }
  const bool is_counter =
      shortest > 0 && std::any_of(names.begin(), names.end(), [&](auto& name) {
        return fraction_of(name).size() > shortest && fraction_of(name).ends_with('0');
      });
  NumberColumn column{names[0].numbers[place].word};
  for (const NumberedName& name : names) {
    double value = parse_number<double>(name.numbers[place].digits).value_or(0);
    if (is_counter)
      value = 1e9 * std::floor(value) + parse_number<double>(fraction_of(name)).value_or(0);
    column.values.push_back(name.numbers[place].dashes > separators ? -value : value);
  }
  return column;
}

/// The numbers in which the names differ, or none if they differ in more than numbers.
inline std::vector<NumberColumn> varying_numbers(const Paths& files) {
  const std::vector<NumberedName> names(files.begin(), files.end());
  std::vector<NumberColumn> columns;
  const auto is_unlike = [&](const NumberedName& name) {
    return name.pattern != names[0].pattern || name.numbers.size() != names[0].numbers.size();
  };
  if (names.empty() || std::any_of(names.begin(), names.end(), is_unlike)) return columns;
  for (std::size_t place = 0; place < names[0].numbers.size(); ++place) {
    NumberColumn column = number_column(names, place);
    if (std::count(column.values.begin(), column.values.end(), column.values[0]) <
        std::ssize(names))
      columns.push_back(std::move(column));
  }
  return columns;
}

/// By their numbers, from the left. Files that those do not tell apart keep their order.
inline Paths in_numerical_order(const Paths& files) {
  const std::vector<NumberColumn> columns = varying_numbers(files);
  std::vector<std::pair<std::vector<double>, std::size_t>> keys(files.size());
  for (std::size_t i = 0; i < files.size(); ++i) {
    for (const NumberColumn& column : columns) keys[i].first.push_back(column.values[i]);
    keys[i].second = i;
  }
  std::sort(keys.begin(), keys.end());
  Paths ordered;
  for (const auto& key : keys) ordered.push_back(files[key.second]);
  return ordered;
}

/// The first place where the numbers do not step evenly, since a slice may be missing there.
inline std::optional<std::string> remark_on_numbering(const Paths& files) {
  const std::vector<NumberColumn> columns = varying_numbers(files);
  const auto name = [&](std::size_t i) { return files[i].filename().string(); };
  if (columns.empty()) return std::nullopt;
  const std::vector<double>& numbers = columns[0].values;
  const double step = numbers[1] - numbers[0];
  if (step == 0)
    return "the slices differ in several numbers, and make one stack: " + name(0) + ", " + name(1);
  for (std::size_t i = 2; i < numbers.size(); ++i) {
    if (std::abs(numbers[i] - numbers[i - 1] - step) >= std::abs(step) / 2)
      return "the slices are not numbered evenly: " + name(i - 2) + ", " + name(i - 1) + ", " +
             name(i);
  }
  return std::nullopt;
}

/// The sets of two or more files whose names differ only in numbers, by their pattern. Extensions
/// count only if there are names that differ in nothing else.
inline std::map<std::string, Paths> numbered_series(const Paths& files) {
  const std::vector<NumberedName> names(files.begin(), files.end());
  std::map<std::string, int> stems;
  bool has_twins = false;
  for (const NumberedName& name : names) has_twins |= ++stems[name.stem] > 1;
  std::map<std::string, Paths> series;
  for (std::size_t i = 0; i < files.size(); ++i)
    series[names[i].pattern + (has_twins ? files[i].extension().string() : "")].push_back(files[i]);
  std::erase_if(series, [](const auto& entry) { return entry.second.size() < 2; });
  return series;
}

}  // namespace lambda_at::detail
