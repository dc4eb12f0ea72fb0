#pragma once

// A row of fields, which is what tables and lists in brackets both come down to.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/text/number_text.hpp>
#include <lambda_at/io/detail/text/words.hpp>

namespace lambda_at::detail {

/// A label or a number as a file spells it.
struct TextField {
  std::string text;
  bool quoted = false;
};

struct TextRow {
  std::uint64_t line = 0;
  std::vector<TextField> fields{};

  std::size_t count() const { return fields.size(); }

  /// Leaves only these columns, or all if there are none.
  void keep(const std::vector<std::size_t>& columns) {
    if (columns.empty()) return;
    const std::vector<TextField> all = std::exchange(fields, {});
    for (const std::size_t column : columns) {
      if (column < all.size()) fields.push_back(all[column]);
    }
  }

  /// As messages show it.
  std::string shown() const {
    std::string text;
    for (const TextField& field : fields) text += (text.empty() ? "" : " ") + field.text;
    return detail::quoted(text);
  }
};

/// The number that a label spells, if it is one. Labels such as 01 and 3e5 are words, so that they
/// stay apart from 1 and 300000.
inline std::optional<Decimal> label_number(std::string_view text) {
  const std::string_view magnitude = text.substr(text.starts_with('-') ? 1 : 0);
  const bool has_signed_exponent = text.find("e-") != text.npos || text.find("E-") != text.npos;
  if (is_digits(magnitude) ? text.size() > 1 && text[0] == '0'
                           : text.find_first_of(".+") == text.npos && !has_signed_exponent) {
    return std::nullopt;
  }
  return Decimal::parse(text);
}

/// Whether a field looks like a number, whatever label it makes.
inline bool is_numeral(std::string_view text) { return is_digits(text) || label_number(text); }

}  // namespace lambda_at::detail
