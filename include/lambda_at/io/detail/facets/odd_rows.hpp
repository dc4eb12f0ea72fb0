#pragma once

// Tables in which one row may be no facet.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include <lambda_at/io/detail/facets/row_sample.hpp>

namespace lambda_at::detail {

/// Another reading of what fits the grammar of a facet list.
struct Doubt {
  std::uint64_t line;
  std::string looks_like;  // What it looks like, and the option that reads it so.
};

using MaybeDoubt = std::optional<Doubt>;

inline bool are_numbers(RowSample::Row row) {
  return std::all_of(row.begin(), row.end(), [](const auto& entry) { return entry.is_number(); });
}

inline bool are_words(RowSample::Row row) {
  return std::none_of(row.begin(), row.end(), [](const auto& entry) { return entry.is_number(); });
}

/// Whether a row shares no vertex with another.
inline bool is_isolated(const RowSample& rows, RowSample::Row row) {
  const auto is_same = [](const auto& a, const auto& b) { return a.key() == b.key(); };
  return rows.all(0, [&](RowSample::Row other) {
    return other.data() == row.data() || std::find_first_of(other.begin(), other.end(), row.begin(),
                                                            row.end(), is_same) == other.end();
  });
}

inline Doubt first_row_is(const RowSample& rows, const std::string& what) {
  return {rows.line(0), "this looks like " + what + "; leave it out with `skip_lines=" +
                            std::to_string(rows.line(0)) + "`"};
}

/// As Qhull and many small programs write: the number of rows or vertices, or both.
inline MaybeDoubt count_line(const RowSample& rows) {
  const RowSample::Row first = rows[0];
  const auto later_rows = static_cast<std::int64_t>(rows.rows_in_file() - 1);
  const auto is_row_count = [&](const auto& entry) { return entry.value == later_rows; };
  const auto row_count = std::find_if(first.begin(), first.end(), is_row_count);
  const bool counts_rows = row_count != first.end();
  if (later_rows < 2 || first.size() > 3 || !are_numbers(first) || rows[1].size() < 2 ||
      (first.size() > 1 && (!counts_rows || later_rows < 3))) {
    return {};
  }
  const auto uses = rows.uses(1);
  const auto width = static_cast<std::int64_t>(rows.width(1));
  const bool is_unlike = width != 0 && width != ssize(first);
  const auto is_size = [&](const auto& entry) {
    if (first.size() > 1 && &entry == &*row_count) return false;
    return (rows.is_whole() ? entry.value == ssize(uses)
                            : entry.value >= ssize(uses) && is_unlike) ||
           (entry.value == width && is_unlike);
  };
  const bool has_size = std::any_of(first.begin(), first.end(), is_size);
  bool is_header = false;
  if (first.size() == 1) {
    // A lone number that is a vertex anyway changes nothing.
    is_header = (counts_rows || (has_size && is_unlike)) && !uses.contains(first[0].key());
  } else if (width == 2 && first.size() == 2) {
    is_header = is_row_count(first[1]) &&
                (rows.is_whole() ? first[0].value == ssize(uses) : first[0].value >= ssize(uses));
  } else {
    is_header = has_size && (is_unlike || 2 * later_rows > uses.rbegin()->first + 2);
  }
  if (!is_header) return {};
  return first_row_is(rows, "a header with the number of rows or vertices");
}

/// As pandas heads columns that have no names.
inline MaybeDoubt numbered_columns(const RowSample& rows) {
  const RowSample::Row first = rows[0];
  for (std::size_t k = 0; k < first.size(); ++k) {
    const bool counts_from_one = first[0].value == 1 && rows.size() > 1 && are_words(rows[1]);
    if (first[k].key() != 2 * static_cast<std::int64_t>(k + (counts_from_one ? 1 : 0))) return {};
  }
  if (rows.size() < 3 || first.size() < 2 || (!rows.is_whole() && !are_words(rows[1])) ||
      !rows.all(1, [&](RowSample::Row row) { return row.size() <= first.size(); })) {
    return {};
  }
  if (rows.all(1, [&](RowSample::Row row) { return row.size() < first.size(); })) return {};
  // A table typed by hand may well start with a piece of its own, and go on with the next number.
  if (!is_isolated(rows, first) || (!rows.is_delimited && rows.uses().contains(2 * ssize(first))))
    return {};
  return first_row_is(rows, "a header that numbers the columns");
}

/// Headings above labels that are words too.
inline MaybeDoubt named_columns(const RowSample& rows) {
  const RowSample::Row first = rows[0];
  if (rows.size() < 3 || !are_words(first) || !rows.headings.empty()) return {};
  const auto stem = [&](const auto& entry) {
    const std::string text = ascii_lower(rows.text(entry));
    const std::size_t end = text.find_last_of("_ .");
    return std::string(trimmed(
        std::string_view(text).substr(0, end + 2 == text.size() ? end : text.npos), "0123456789"));
  };
  std::set<std::string> stems;
  bool has_letters = false;
  bool has_blanks = false;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    for (const auto& entry : rows[i]) {
      has_letters |= stems.insert(stem(entry)).first->size() == 1;
      has_blanks |= rows.text(entry).find(' ') != std::string::npos;
    }
  }
  const auto is_heading = [&](const auto& entry) {
    const std::string word = stem(entry);
    return !stems.contains(word) && !(has_letters && word.size() == 1) &&
           (word.size() == 1 ||
            (first.size() > 1 && &entry != first.data() && word == stem(first[0])) ||
            is_among(word,
                     " source target src dst dest destination origin from to start end head tail "
                     "parent child first second name id node vertex facet facets edge edges "
                     "simplices triangles "));
  };
  const bool is_title =
      rows.width(1) != 0 && rows.width(1) != first.size() && (first.size() > 1 || !has_blanks) &&
      stem(first[0]).size() > 3 &&
      std::all_of(stems.begin(), stems.end(), [](const auto& s) { return s.size() < 2; });
  const bool is_caption = rows.is_delimited && first.size() == 1 &&
                          rows[rows.size() - 1].size() > 1 &&
                          pieces(rows.text(first[0]), " ").size() > 2;
  if (!is_title && !is_caption && std::none_of(first.begin(), first.end(), is_heading)) return {};
  return is_isolated(rows, first) ? MaybeDoubt(first_row_is(rows, "a header")) : std::nullopt;
}

/// A total, an end mark or a second header among rows of numbers.
inline MaybeDoubt stray_words(const RowSample& rows) {
  if (rows.size() < 4 || rows.all(0, are_numbers) || !rows.most(are_numbers)) return {};
  auto uses = rows.uses();
  const auto is_single = [&](const auto& entry) { return uses[entry.key()] == 1; };
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i][0].is_number()) continue;
    const std::string word = ascii_lower(trimmed(rows.text(rows[i][0]), ":"));
    const bool is_known = is_among(word, " total totals sum count end eof ") ||
                          (!rows.headings.empty() && word == ascii_lower(rows.headings[0]));
    if (is_known || (word.size() > 3 && are_words(rows[i]) &&
                     std::all_of(rows[i].begin(), rows[i].end(), is_single)))
      return Doubt{rows.line(i), "this looks like a note among rows of numbers; put # before it"};
  }
  return {};
}

inline MaybeDoubt cut_label(const RowSample& rows) {
  if (rows.doubtful_comment == 0) return {};
  return Doubt{rows.doubtful_comment,
               "# starts a comment, but here it looks like part of a label; put that in quotes"};
}

}  // namespace lambda_at::detail
