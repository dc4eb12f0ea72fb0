#pragma once

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/complex/simplicial_complex.hpp>
#include <lambda_at/io/detail/facets/facet_text.hpp>

namespace lambda_at {

/// Reads a facet list, as it streams: a facet on each line, typed or saved by a spreadsheet; or
/// lists in the brackets of GAP, Python, Sage, JSON, polymake, MATLAB or CHomP. Labels are integers
/// of any size, or words. `on_remark` hears of a header that was skipped, and of a row that might
/// be one. It trusts that these are facets; `open` refuses text that may be something else.
///
/// Throws InputError, with the line, for a vertex given twice, a file with no facets or cut off, or
/// binary data; and LimitError past the limits.
inline FacetList read_facets(Input input, const ReadLimits& limits = {},
                             const RemarkHandler& on_remark = {}) {
  return detail::read_facet_text(std::move(input), limits, on_remark, {});
}

/// Whether the input starts with a sound facet list that could be mistaken for cubes or a grid:
/// integers in round brackets, or distinct lines of them after a lone one. It consumes no text.
inline bool is_ambiguous_facet_list(Input& input) {
  const auto lines = detail::sample_lines(input, "#;");
  if (lines.empty() || !(lines[0].starts_with('(') || detail::parse_whole(lines[0]))) return false;
  std::set<std::set<std::int64_t>> seen;
  for (const std::string_view line : lines) {
    std::set<std::int64_t> vertices;
    for (const auto text : detail::pieces(line.substr(0, line.find_first_of(";#")), " \t,()")) {
      const auto vertex = detail::parse_whole(text);
      if (!vertex || !vertices.insert(*vertex).second) return false;
    }
    if (!seen.insert(vertices).second && !line.starts_with('(')) return false;
  }
  return true;
}

/// Writes the facets of a complex so that `read_facets` gives the same complex: one on each line if
/// the labels are numbers, and otherwise as a JSON list, with the words escaped. The caller checks
/// the stream, as `OutputFile::commit` does.
inline void write_facets(std::ostream& out, const SimplicialComplex& complex) {
  // Lone numbers, one on each line, could be taken for a Perseus grid.
  bool is_plain = complex.dimension() > 0;
  for (Cell vertex = 0; is_plain && vertex < complex.size(0); ++vertex)
    is_plain = complex.name(0, vertex)[0].is_number();
  if (!is_plain) out << '[';
  const char* separator = "\n  ";
  for (const CellName& facet : complex.facets()) {
    if (is_plain) {
      for (const Label& vertex : facet) out << vertex << (&vertex == &facet.back() ? '\n' : ' ');
    } else {
      out << std::exchange(separator, ",\n  ") << detail::name_literal(facet);
    }
  }
  if (!is_plain) out << "\n]\n";
}

}  // namespace lambda_at
