#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/chains/chomp_chain_parser.hpp>

namespace lambda_at {

namespace detail {

/// Makes a complex of the sections. CHomP need not list a cell with no boundary: it is enough to
/// use it as a face, or to count it.
class ChompChainBuilder {
 public:
  ChompChainBuilder(std::vector<ChompSection> sections, std::string file)
      : sections_(std::move(sections)), file_(std::move(file)) {}

  ListedComplex build(const ReadLimits& limits) {
    for (const ChompSection& section : sections_) {
      for (const ListedCell& cell : section.cells) degrees_[word(cell.name)].insert(cell.degree);
    }
    for (std::size_t q = 1; q < sections_.size(); ++q) {
      for (const ListedCell& cell : sections_[q].cells) {
        for (const auto& term : cell.boundary) list_face(cell, word(term.first));
      }
    }
    check_counts(limits);
    const bool names_recur = std::any_of(degrees_.begin(), degrees_.end(),
                                         [](const auto& name) { return name.second.size() > 1; });
    std::vector<ListedCell> cells;
    for (ChompSection& section : sections_)
      std::move(section.cells.begin(), section.cells.end(), std::back_inserter(cells));
    if (names_recur) std::for_each(cells.begin(), cells.end(), add_degrees_to_names);
    ListedComplex listed{file_, std::move(cells), static_cast<int>(sections_.size()) - 1};
    for (const ChompSection& section : sections_)
      listed.counts.push_back(section.count.value_or(0));
    return listed;
  }

 private:
  static std::string word(const CellName& name) { return name[0].to_string(); }

  static void add_degrees_to_names(ListedCell& cell) {
    cell.name = {word(cell.name) + "@" + std::to_string(cell.degree)};
    for (auto& term : cell.boundary)
      term.first = {word(term.first) + "@" + std::to_string(cell.degree - 1)};
  }

  void list_face(const ListedCell& cell, const std::string& face) {
    std::set<int>& degrees = degrees_[face];
    if (degrees.contains(cell.degree - 1)) return;
    const auto refuse = [&](const std::string& cause) {
      fail(cell.line, "cell " + to_string(cell.name) + " of degree " + std::to_string(cell.degree) +
                          " has the face [" + face + "], " + cause);
    };
    // Numbered cells count from 1 in every degree.
    if (!degrees.empty() && !is_digits(face))
      refuse("which has degree " + std::to_string(*degrees.begin()));
    if (face.find_first_of("+-*") != std::string::npos || (is_digit(face[0]) && !is_digits(face))) {
      refuse("which is not listed; put blanks around signs and coefficients");
    }
    degrees.insert(cell.degree - 1);
    sections_[static_cast<std::size_t>(cell.degree - 1)].cells.push_back(
        {{face}, cell.degree - 1, cell.line});
  }

  void check_counts(const ReadLimits& limits) const {
    std::uint64_t unnamed = 0;
    for (const ChompSection& section : sections_) {
      if (!section.count) continue;
      const std::uint64_t named = section.cells.size();
      const std::string sizes =
          std::to_string(*section.count) + " cells, and the file names " + std::to_string(named);
      if (named > *section.count) fail(section.line, "expected " + sizes);
      // CHomP's own programs number the cells, and leave out those with no boundary.
      if (&section == &sections_.back() && 0 < named && named < *section.count &&
          !is_digits(word(section.cells[0].name))) {
        fail(section.line, "the file is cut off: expected " + sizes);
      }
      unnamed += *section.count - named;
      if (unnamed > limits.max_empty_cells)
        refuse_empty_cells(line_place(file_, section.line), sizes, limits);
    }
  }

  [[noreturn]] void fail(std::uint64_t line, const std::string& cause) const {
    throw InputError(line_place(file_, line) + ": " + cause);
  }

  std::vector<ChompSection> sections_;
  std::string file_;
  std::map<std::string, std::set<int>> degrees_;
};

inline ListedComplex list_chomp_chains(Input input, const ReadLimits& limits) {
  return ChompChainBuilder(ChompChainParser(input).read(), input.name()).build(limits);
}

}  // namespace detail

/// Whether the input starts with the words "chain complex". It consumes no text.
inline bool is_chomp_chains(Input& input) {
  const auto lines = detail::sample_lines(input, ";");
  if (lines.empty()) return false;
  std::string words;
  for (const auto word : detail::pieces(lines[0].substr(0, lines[0].find(';')), detail::blanks))
    words += word;
  return detail::ascii_lower(words) == "chaincomplex";
}

/// Reads a CHomP chain complex (.chn), with integers of any size. A cell is named by its word; if
/// some word is used in two degrees, every name ends in `@` and its degree.
///
/// Throws InputError, with the line and the cell, for bad syntax, a face of the wrong degree, a
/// wrong count or d d ≠ 0; and LimitError past the limits.
inline ChainComplex<> read_chomp_chains(Input input, const ReadLimits& limits = {}) {
  detail::ListedComplex listed = detail::list_chomp_chains(std::move(input), limits);
  return detail::complex_of(listed, Integers());
}

}  // namespace lambda_at
