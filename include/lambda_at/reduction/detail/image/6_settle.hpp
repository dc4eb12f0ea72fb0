#pragma once

// Step 6, for groups alone: a piece gives up the summand that no later join can change. Its groups
// are counted and it is dropped. What stays has about as many cells as the shared planes.

#include <utility>
#include <vector>

#include <lambda_at/reduction/detail/image/inner_echelon.hpp>

namespace lambda_at::detail {

using CellFlags = Graded<std::vector<bool>>;

/// The cells that some path of incidences links to the first `shared` of their degree.
template <class Ring>
CellFlags linked_to_planes(const ChainComplex<Ring>& complex, const Graded<Index>& shared) {
  // Item 0 stands for the planes, and the cells follow it degree by degree.
  Graded<Index> first(complex.dimension() + 1, 1);
  for (int q = 0; q <= complex.dimension(); ++q)
    first[q + 1] = checked_index(first[q] + complex.size(q));
  DisjointSets parts(first[first.top()]);
  for (int q = 0; q <= complex.dimension(); ++q) {
    for (Index cell = 0; cell < complex.size(q); ++cell) {
      if (cell < shared[q]) parts.join(0, first[q] + cell);
      for (const Index face : complex.boundary_matrix(q).column(cell).rows)
        parts.join(first[q] + cell, first[q - 1] + face);
    }
  }
  CellFlags linked(complex.dimension());
  for (int q = 0; q <= complex.dimension(); ++q) {
    for (Index item = first[q]; item < first[q + 1]; ++item)
      linked[q].push_back(parts.least_with(item) == 0);
  }
  return linked;
}

/// The cells whose flag has a value, in their order. They must hold all their faces.
template <class Ring>
ChainComplex<Ring> summand(const ChainComplex<Ring>& complex, const CellFlags& flags, bool value) {
  std::vector<SparseMatrix<Ring>> boundaries;
  std::vector<Index> rows;
  for (int q = 0; q <= complex.dimension(); ++q) {
    const Index row_count = q == 0 ? 0 : boundaries.back().column_count();
    const ColumnWriter out{boundaries.emplace_back(row_count, 0, complex.ring())};
    std::vector<Index> numbers(flags[q].size(), no_index);
    for (Index cell = 0; cell < numbers.size(); ++cell) {
      if (flags[q][cell] != value) continue;
      numbers[cell] = out.matrix.column_count();
      complex.boundary_matrix(q).column(cell).for_each(
          [&](Index face, const auto& entry) { out.push(rows[face], entry); });
      out.end_column();
    }
    rows = std::move(numbers);
  }
  return assemble_complex(complex.ring(), std::move(boundaries));
}

/// Shrinks a piece, and returns the summand that it gave up.
template <class Ring>
ChainComplex<Ring> settle(Piece<Ring>& piece) {
  piece.complex = InnerEchelon<Ring>::run(piece);
  const CellFlags open = linked_to_planes(piece.complex, piece.shared());
  const ChainComplex<Ring> finished = summand(piece.complex, open, false);
  piece.complex = summand(piece.complex, open, true);
  LAMBDA_AT_ASSERT(piece.has_closed_planes());
  return finished;
}

}  // namespace lambda_at::detail
