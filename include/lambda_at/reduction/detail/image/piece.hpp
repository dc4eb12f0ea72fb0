#pragma once

#include <lambda_at/algebra/chain_complex.hpp>

namespace lambda_at::detail {

/// What is left of a slab, or of several in a row. It is matrices and counts, so it can be sent to
/// another machine.
///
/// In each degree the cells of its shared top plane come first, and then those of its shared bottom
/// plane, both in the order that the neighbour has them.
template <class Ring>
struct Piece {
  ChainComplex<Ring> complex;
  Graded<Index> top;
  Graded<Index> bottom;

  /// The number of cells in both planes.
  Graded<Index> shared() const {
    Graded<Index> counts(top.top());
    for (int q = 0; q <= counts.top(); ++q) counts[q] = top[q] + bottom[q];
    return counts;
  }

  /// Whether each plane is a subcomplex.
  bool has_closed_planes() const {
    for (int q = 1; q <= complex.dimension(); ++q) {
      for (Index cell = 0; cell < top[q] + bottom[q]; ++cell) {
        for (const Index face : complex.boundary_matrix(q).column(cell).rows) {
          if ((face < top[q - 1]) != (cell < top[q]) || face >= top[q - 1] + bottom[q - 1])
            return false;
        }
      }
    }
    return true;
  }
};

}  // namespace lambda_at::detail
