#pragma once

#include <algorithm>
#include <cstdint>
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
};

/// The complex of cells listed in any order, of at least the given dimension. Errors name the file,
/// the line and the cell.
inline ChainComplex<> complex_of(std::vector<ListedCell> cells, int dimension,
                                 const std::string& file) {
  const auto place = [&](const ListedCell& cell) { return line_place(file, cell.line); };
  std::stable_sort(cells.begin(), cells.end(),
                   [](const ListedCell& a, const ListedCell& b) { return a.degree < b.degree; });
  if (!cells.empty()) dimension = std::max(dimension, cells.back().degree);
  auto complex = assemble_complex(
      Integers(), std::vector(static_cast<std::size_t>(dimension + 1), SparseMatrix<>(0, 0)));

  const auto refuse_face = [&](const ListedCell& cell, const CellName& name) {
    const auto face = std::find_if(cells.begin(), cells.end(),
                                   [&](const ListedCell& other) { return other.name == name; });
    throw InputError(place(cell) + ": cell " + to_string(cell.name) + " of degree " +
                     std::to_string(cell.degree) + " has the face " + to_string(name) +
                     (face == cells.end() ? ", which is not listed"
                                          : ", which has degree " + std::to_string(face->degree)));
  };
  for (ListedCell& cell : cells) {
    std::vector<Term<Integer>> faces;
    for (auto& [name, coefficient] : cell.boundary) {
      const auto face = complex.find(name);
      if (!face || face->degree != cell.degree - 1) refuse_face(cell, name);
      faces.push_back({face->cell, std::move(coefficient)});
    }
    cell.boundary.clear();
    at_place([&] { return place(cell); },
             [&] { complex.add_cell(cell.degree, std::move(faces), cell.name); });
  }
  return complex;
}

}  // namespace lambda_at::detail
