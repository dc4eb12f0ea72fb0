#pragma once

// Text that fits the grammar of a facet list, and that people mean as something else. No test here
// changes how a file is read: each can only have it refused, with the option that settles it.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>

#include <lambda_at/io/detail/facets/odd_columns.hpp>

namespace lambda_at::detail {

inline constexpr std::string_view other_tables =
    "a matrix (`format=matrix`), the pixels of a picture (`format=pixels`) or the coordinates of "
    "points, which have no cells";

/// Numbers that do not fit together as the vertices of a complex do.
inline MaybeDoubt loose_numbers(const RowSample& rows) {
  const Doubt doubt{rows.line(0), "this looks like " + std::string(other_tables)};
  const auto has_fractions = [](RowSample::Row row) {
    return std::any_of(row.begin(), row.end(),
                       [](const auto& entry) { return entry.kind == RowSample::Kind::fraction; });
  };
  if (rows.is_in_matrix_notation && rows.width() == 0 && !rows.are_rows_linked())
    return Doubt{rows.line(0), "this looks like one list on several lines; put it on one"};
  if (rows.size() < 2 || rows.width() < 2) return {};
  if (rows.most(has_fractions)) {
    // Labels such as 0,1 name the points of a grid, and then they recur.
    return 2 * rows.uses().size() > rows.size() * rows.width() + 2 && !rows.are_rows_glued()
               ? MaybeDoubt(doubt)
               : std::nullopt;
  }
  if (!rows.is_whole() || !rows.all(0, are_numbers)) return {};
  const std::string name = rows.headings.empty() ? rows.name : rows.headings[0];
  const bool is_announced =
      rows.is_in_matrix_notation ||
      is_among(ascii_lower(name),
               " x lat latitude lon longitude points pts coords coordinates vertices matrix ");
  std::int64_t least = INT64_MAX;
  std::int64_t most = INT64_MIN;
  bool rise = true;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& entry : rows[i]) {
      least = std::min(least, entry.value);
      most = std::max(most, entry.value);
      rise &= &entry == rows[i].data() || (&entry)[-1].value < entry.value;
    }
  }
  if (is_announced || (least < 0 && !rise))
    return rows.are_rows_glued() ? std::nullopt : MaybeDoubt(doubt);
  // Vertices are mostly numbered without gaps, and occur again.
  const bool is_sparse =
      2 * (most - least) > 3 * static_cast<std::int64_t>(rows.size() * rows.width());
  return is_sparse && rows.size() >= (rise ? 5 : 3) && !rows.are_rows_linked() ? MaybeDoubt(doubt)
                                                                               : std::nullopt;
}

/// Lines such as "width=64", "width = 64", "width: 64" or "width 64".
inline MaybeDoubt settings(const RowSample& rows) {
  std::set<std::string> keys;
  const auto assigns = [&](RowSample::Row row) {
    if (row[0].is_number() && (row.size() == 1 || row[1].is_number())) return false;
    const std::string first = rows.text(row[0]);
    if (row.size() > 1 && is_among(rows.text(row[1]), " = := : == ")) return true;
    const std::size_t sign = first.find('=') != first.npos ? first.find('=') : first.find(": ");
    if (sign == first.npos) return first.size() > 1 && first.ends_with(':');
    return keys.insert(first.substr(0, sign)).second || row.size() == 1;
  };
  const auto is_record = [&](RowSample::Row row) {
    return !row[0].is_number() && rows.text(row[0]).size() > 3 && !are_words(row);
  };
  if (rows.most(assigns) && (rows.size() > 2 || keys.size() != 1 || rows[0].size() == 1)) {
    return Doubt{rows.line(0),
                 "this looks like settings or named rows; keep only the vertices with `columns`"};
  }
  if (rows.is_among_settings ||
      (rows.size() >= 3 && rows.most(is_record) && !rows.are_rows_linked()))
    return Doubt{rows.line(0), "this looks like settings or records, and not like a complex"};
  return {};
}

inline MaybeDoubt prose(const RowSample& rows) {
  const auto is_sentence = [&](RowSample::Row row) {
    const auto ends_one = [&](const auto& entry) {
      const std::string word = entry.is_number() ? "" : rows.text(entry);
      const char letter = word.size() > 3 ? word[word.size() - 2] : '\0';
      return letter >= 'a' && letter <= 'z' && is_one_of(word.back(), ".!?") &&
             (row.size() > 3 || std::count(word.begin(), word.end(), ' ') > 2);
    };
    return std::any_of(row.begin(), row.end(), ends_one);
  };
  if (!rows.most(is_sentence)) return {};
  return Doubt{rows.line(0), "this looks like prose, and not like a complex"};
}

/// Each row is one label, such as a-b, a|b|c or abc, whose parts occur in other rows too.
inline MaybeDoubt joined_vertices(const RowSample& rows) {
  const auto has_arrow = [&](RowSample::Row row) {
    return std::any_of(row.begin(), row.end(), [&](const auto& entry) {
      const std::string text = entry.is_number() ? "" : rows.text(entry);
      return text == "->" || text == "--" ||
             (text.find("->") != text.npos && (rows.size() == 1 || row.size() == 1));
    });
  };
  if (rows.most(has_arrow))
    return Doubt{
        rows.line(0),
        "this looks like a graph with arrows; put one edge on each line, and give `format=edges`"};
  if (rows.size() < 2 || !rows.most([](RowSample::Row row) { return row.size() == 1; })) return {};
  std::set<std::string> parts;
  std::size_t count = 0;
  const std::size_t length = rows.text(rows[0][0]).size();
  const bool is_joined = rows.all(0, [&](RowSample::Row row) {
    const std::string text = rows.text(row[0]);
    auto own = pieces(text, "-|*/:&+>~^ ");
    if (own.size() == 1 && text.size() == length && rows.size() > 2 &&
        (is_digits(text) || std::none_of(text.begin(), text.end(), is_digit))) {
      own.clear();
      for (std::size_t k = 0; k < length; ++k) own.push_back(std::string_view(text).substr(k, 1));
    }
    count += own.size();
    for (const std::string_view part : own) parts.emplace(part);
    return row.size() == 1 && std::set(own.begin(), own.end()).size() == own.size();
  });
  if (!is_joined || 3 * parts.size() > 2 * count) return {};
  return Doubt{
      rows.line(0),
      "each row is one label, but it looks like several vertices; put blanks between them"};
}

/// Once the columns have been chosen, only the rows are in doubt.
inline MaybeDoubt first_doubt(const RowSample& rows, bool has_columns) {
  if (rows.size() == 0) return {};
  for (const auto test : {row_numbers, row_lengths, joined_vertices, settings, prose}) {
    if (auto doubt = has_columns ? std::nullopt : test(rows)) return doubt;
  }
  for (const auto test : {cut_label, count_line, numbered_columns, named_columns, stray_words}) {
    if (auto doubt = rows.is_in_brackets ? std::nullopt : test(rows)) return doubt;
  }
  for (const auto test : {described_column, unlike_column, padding, loose_numbers}) {
    if (auto doubt = has_columns ? std::nullopt : test(rows)) return doubt;
  }
  return {};
}

/// What to add to the refusal of the last row of a sample.
inline std::string other_readings(const RowSample& rows) {
  if (rows.size() == 0) return "";
  for (const auto test : {row_numbers, row_lengths, settings, prose, described_column}) {
    if (const auto doubt = test(rows)) return "; " + doubt->looks_like;
  }
  const auto has_no_words = [](RowSample::Row row) {
    return std::none_of(row.begin(), row.end(),
                        [](const auto& entry) { return entry.kind == RowSample::Kind::word; });
  };
  if (rows.width(rows.size() > 1 ? 1 : 0) < 2 || !rows.all(0, has_no_words)) return "";
  return "; choose the vertices with `columns` if the rows have weights or numbers too. Otherwise "
         "it may be " +
         std::string(other_tables);
}

}  // namespace lambda_at::detail
