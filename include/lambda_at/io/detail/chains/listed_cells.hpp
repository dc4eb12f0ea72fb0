#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/algebra/chain_complex.hpp>
#include <lambda_at/io/detail/text/tokenizer.hpp>

namespace lambda_at::detail {

/// The highest degree that a file may name. Each one costs memory, even if it has no cells.
inline constexpr int max_listed_degree = 1000;

/// A cell as a file lists it, with its faces by name.
struct ListedCell {
  CellName name{};
  int degree = 0;
  std::uint64_t line = 0;
  std::vector<std::pair<CellName, Integer>> boundary{};
  std::map<std::size_t, Integer> denominators{};  // Of the terms that have one.
};

/// A chain complex as a file lists it. Whether d d = 0 depends on the ring that it is taken over.
struct ListedComplex {
  std::string file{};
  std::vector<ListedCell> cells{};
  int dimension = -1;                   // The least that it has.
  std::vector<std::uint64_t> counts{};  // For each degree, the least number of cells.
  std::string ring{};                   // The name of the ring, unless any will do.
};

template <class Ring>
std::string ring_label(const Ring& ring) {
  if constexpr (requires { ring.name(); }) return ring.name();
  return "another ring";
}

/// The greatest common divisor of the coefficients of d d.
inline Integer square_content(const std::vector<ListedCell>& cells) {
  std::map<CellName, const ListedCell*> named;
  for (const ListedCell& cell : cells) named.emplace(cell.name, &cell);
  Integer content;
  for (const ListedCell& cell : cells) {
    std::map<CellName, Integer> sums;
    for (const auto& [name, outer] : cell.boundary) {
      const auto face = named.find(name);
      if (face == named.end()) return 1;
      for (const auto& [ridge, inner] : face->second->boundary) sums[ridge] += outer * inner;
    }
    for (const auto& sum : sums) content = gcd(content, sum.second);
  }
  return content;
}

/// What to add to the refusal of a complex over Z.
inline std::string modular_hint(const std::vector<ListedCell>& cells) {
  const Integer content = square_content(cells);
  if (content <= 1) return "";
  const std::string hint = "; d d is 0 only modulo " + content.to_string();
  for (std::int64_t p = 2; p < 1 << 16; ++p) {
    if (content % p == 0) return hint + ", so give `ring=" + std::to_string(p) + "`";
  }
  return hint + ", so give `ring` a prime that divides it";
}

/// Errors name the file, the line and the cell.
template <class Ring>
ChainComplex<Ring> complex_of(ListedComplex& listed, const Ring& ring) {
  if (!listed.ring.empty() && listed.ring != ring_label(ring)) {
    const bool is_modular = listed.ring.starts_with("Z/") && listed.ring.size() < 24;
    throw InputError(listed.file + ": the complex is over " + detail::quoted(listed.ring) +
                     ", not over " + ring_label(ring) +
                     (is_modular ? "; give `ring=" + listed.ring.substr(2) + "`"
                                 : "; read_chain_json takes that ring"));
  }
  std::vector<ListedCell>& cells = listed.cells;
  const auto place = [&](const ListedCell& cell) { return line_place(listed.file, cell.line); };
  std::stable_sort(cells.begin(), cells.end(),
                   [](const ListedCell& a, const ListedCell& b) { return a.degree < b.degree; });
  const int dimension = std::max(listed.dimension, cells.empty() ? -1 : cells.back().degree);
  auto complex = assemble_complex(
      ring, std::vector(static_cast<std::size_t>(dimension + 1), SparseMatrix<Ring>(0, 0, ring)));

  const auto refuse_face = [&](const ListedCell& cell, const CellName& name) {
    const auto face = std::find_if(cells.begin(), cells.end(),
                                   [&](const ListedCell& other) { return other.name == name; });
    throw InputError(place(cell) + ": cell " + to_string(cell.name) + " of degree " +
                     std::to_string(cell.degree) + " has the face " + to_string(name) +
                     (face == cells.end() ? ", which is not listed"
                                          : ", which has degree " + std::to_string(face->degree)));
  };
  for (const ListedCell& cell : cells) {
    std::vector<Term<ElementOf<Ring>>> faces;
    for (const auto& [name, coefficient] : cell.boundary) {
      const auto face = complex.find(name);
      if (!face || face->degree != cell.degree - 1) refuse_face(cell, name);
      faces.push_back({face->cell, from_big_integer(ring, coefficient)});
    }
    try {
      for (const auto& [term, denominator] : cell.denominators) {
        const auto divisor = from_big_integer(ring, denominator);
        if (!ring.is_unit(divisor)) throw InputError("cannot divide by " + denominator.to_string());
        auto& [face, coefficient] = faces[term];
        coefficient = ring.multiply(coefficient, ring.inverse(divisor));
      }
      complex.add_cell(cell.degree, std::move(faces), cell.name);
    } catch (const InputError& error) {
      const std::string cause = error.what();
      const bool may_be_modular = listed.ring.empty() && cause.starts_with("d d");
      throw InputError(place(cell) + ": " + cause + (may_be_modular ? modular_hint(cells) : ""));
    }
  }
  for (int q = 0; q < ssize(listed.counts); ++q) {
    while (complex.size(q) < listed.counts[static_cast<std::size_t>(q)]) complex.add_cell(q);
  }
  return complex;
}

}  // namespace lambda_at::detail
