#pragma once

// Tables in which one column may hold no vertices.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include <lambda_at/io/detail/facets/odd_rows.hpp>
#include <lambda_at/io/detail/facets/table_header.hpp>

namespace lambda_at::detail {

/// `from` is the first row below a header.
inline Doubt column_holds(const RowSample& rows, std::size_t column, const std::string& what,
                          std::size_t from = 0) {
  std::size_t width = 0;
  for (std::size_t i = from; i < rows.size(); ++i) width = std::max(width, rows[i].size());
  std::string others;
  for (std::size_t k = 0; k < width; ++k) {
    if (k != column) others += (others.empty() ? "" : ",") + std::to_string(rows.first_column + k);
  }
  const std::string name = column == 0           ? "the first column"
                           : column + 1 == width ? "the last column"
                                                 : "column " + std::to_string(column);
  const std::string skip =
      from == 0 ? "" : "`skip_lines=" + std::to_string(rows.line(from - 1)) + "` ";
  return {rows.line(from), name + " looks like " + what + "; leave it out with " + skip +
                               "`columns=" + others + "`"};
}

inline bool has_repeat(RowSample::Row row) {
  std::set<std::int64_t> keys;
  return !std::all_of(row.begin(), row.end(),
                      [&](const auto& e) { return keys.insert(e.key()).second; });
}

/// A path or a band also has 1, 2, 3 in its first column, but those occur in the others too.
inline MaybeDoubt row_numbers(const RowSample& rows) {
  for (std::size_t from = 0; from < 2 && from + 3 <= rows.size(); ++from) {
    std::int64_t next = rows[from][0].value;
    const auto is_next = [&](RowSample::Row row) {
      return row.size() > 1 && row[0].kind <= RowSample::Kind::whole && row[0].value == next++;
    };
    const bool has_header = from == 1 && rows[0].size() < rows[1].size() && rows.width(1) != 0;
    if ((next != 0 && next != 1) || (from == 1 && !has_header) || !rows.all(from, is_next))
      continue;
    if (rows.width(from) == 2 || (rows.width(from) != 0 && !rows.differ_without(0, from))) continue;
    auto uses = rows.uses(from);
    std::size_t unused = 0;
    for (std::size_t i = from; i < rows.size(); ++i)
      unused += uses[rows[i][0].key()] == 1 ? 1U : 0U;
    const bool is_pandas = has_header && rows[1][0].value == 0 && rows[0][0].key() == 0 &&
                           rows[0].size() + 1 == rows[1].size();
    const bool is_short = rows.size() == from + 3 && unused < 3;
    if (is_pandas || (!is_short && 3 * unused > rows.size() - from) ||
        !rows.all(from, [](RowSample::Row row) { return !has_repeat(row); })) {
      return column_holds(rows, 0, "row numbers", from);
    }
  }
  return {};
}

/// As in OFF and in Qhull's Fv. A cone in increasing order looks the same.
inline MaybeDoubt row_lengths(const RowSample& rows) {
  const std::size_t from = rows[0].size() == 1 ? 1 : 0;
  const auto is_counted = [](RowSample::Row row) {
    return are_numbers(row) && row[0].value + 1 == ssize(row);
  };
  const auto starts_lowest = [](RowSample::Row row) {
    return std::all_of(row.begin() + 1, row.end(),
                       [&](const auto& e) { return row[0].value < e.value; });
  };
  if (rows.size() < from + 3 || !rows.all(from, is_counted) || rows.width(from) == 2 ||
      (rows.width(from) != 0 && rows.all(from, starts_lowest))) {
    return {};
  }
  return column_holds(rows, 0, "the count of each row's vertices", from);
}

/// A header or a comment says what a column is.
inline MaybeDoubt described_column(const RowSample& rows) {
  const std::size_t width = rows.width();
  if (width < 3) return {};
  std::vector<TextField> names;
  for (const std::string& heading : rows.headings) names.push_back({heading});
  if (names.empty()) {
    for (const auto word : pieces(rows.comment, "#% \t,;:()<>"))
      names.push_back({std::string(word)});
  }
  const auto is_weight = [](const TextField& name) {
    return has_stem(name, " weight weights weighted posweighted filtration ");
  };
  if (names.size() == width) {
    if (has_stem(names[0], " id index idx no row ") && !has_stem(names[1], " id index idx no row "))
      return column_holds(rows, 0, "the names of the rows");
    if (is_weight(names.back()) || (is_vertex_heading(names[0]) && is_vertex_heading(names[1]) &&
                                    !is_vertex_heading(names.back())))
      return column_holds(rows, width - 1, "weights");
  }
  const bool may_be_value =
      names.size() == width && ascii_lower(names[0].text)[0] != ascii_lower(names.back().text)[0] &&
      has_stem(names.back(),
               " w wt value val cost length distance dist capacity score count time timestamp "
               "birth label type tag group region material attribute color colour ");
  if ((may_be_value || std::any_of(names.begin(), names.end(), is_weight)) &&
      rows.differ_without(width - 1))
    return column_holds(rows, width - 1, "weights");
  return {};
}

/// Whether the numbers of the last column lie in a range of their own, well away from the others.
inline bool lies_apart(const RowSample& rows) {
  if (!rows.is_whole() || rows.size() < 3 || !rows.all(0, are_numbers)) return false;
  std::array least{INT64_MAX, INT64_MAX};
  std::array most{INT64_MIN, INT64_MIN};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& entry : rows[i]) {
      const std::size_t is_last = &entry == &rows[i].back() ? 1 : 0;
      least[is_last] = std::min(least[is_last], entry.value);
      most[is_last] = std::max(most[is_last], entry.value);
    }
  }
  // One value alone is the apex of a cone.
  return least[1] < most[1] && (least[1] > most[0] + 1 || 4 * most[1] < least[0]);
}

/// Whether some vertex is in the first column and also in the last, as in most lists of edges.
inline bool do_ends_meet(const RowSample& rows) {
  std::set<std::int64_t> firsts;
  for (std::size_t i = 0; i < rows.size(); ++i) firsts.insert(rows[i][0].key());
  return !rows.all(0, [&](RowSample::Row row) { return !firsts.contains(row.back().key()); });
}

/// A column that is spelled unlike all the others, and that tells no two rows apart.
inline MaybeDoubt unlike_column(const RowSample& rows) {
  const std::size_t width = rows.width();
  if (width < 3 || rows.size() < 2) return {};
  for (std::size_t column = width; column-- > 0;) {
    const RowSample::Entry sample = rows[0][column];
    const std::string text = rows.text(sample);
    const auto is_unlike = [&](RowSample::Row row) {
      const auto kind = row[column == 0 ? 1 : 0].kind;
      return std::all_of(row.begin(), row.end(), [&](const auto& entry) {
        return (entry.kind == kind) == (&entry != &row[column]);
      });
    };
    const bool is_constant =
        rows.all(0, [&](auto row) { return row[column].key() == sample.key(); });
    const bool is_inner = column != 0 && column + 1 != width;
    if (is_constant && !sample.is_number()) {
      if (is_inner && width == 3 && do_ends_meet(rows) &&
          (text.size() > 1 || is_one_of(text[0], "-|:>~&,") || rows.all(0, is_unlike)) &&
          !text.empty() && !is_digit(text.back()))
        return column_holds(rows, column, "a sign between the ends of an edge");
      if (column == 0 &&
          is_among(ascii_lower(text), " e f edge face facet simplex triangle tri tet ") &&
          rows.all(0, is_unlike))
        return column_holds(rows, column, "a keyword");
    } else if ((rows.all(0, is_unlike) || (column + 1 == width && lies_apart(rows))) &&
               rows.differ_without(column)) {
      return column_holds(rows, column,
                          column == 0 ? "the names of the rows" : "weights or other data");
    }
  }
  return {};
}

inline MaybeDoubt padding(const RowSample& rows) {
  const auto is_padded = [](RowSample::Row row) {
    const auto is_vertex = [](const auto& entry) { return entry.is_number() && entry.value >= 0; };
    const auto end = std::find_if_not(row.begin(), row.end(), is_vertex);
    return end != row.begin() &&
           std::all_of(end, row.end(), [](const auto& entry) { return entry.key() == -2; });
  };
  if (rows.size() < 2 || !rows.all(0, is_padded)) return {};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].back().value == -1)
      return Doubt{rows.line(i), "-1 looks like the padding or the end of a row; remove it"};
  }
  return {};
}

}  // namespace lambda_at::detail
