#pragma once

#include <lambda_at/algebra/chain.hpp>

namespace lambda_at::detail {

/// Which relative of an invertible matrix is meant.
struct Variant {
  bool transposed = false;
  bool inverted = false;
};

/// An invertible operation on the coordinates of a vector x.
template <class Ring>
struct Operation {
  enum Kind {
    scatter,  // x[spoke] += factor × x[hub], for each (spoke, factor).
    gather,   // x[hub] += factor × x[spoke], for each (spoke, factor).
    mix,      // (x[hub], x[first spoke]) is multiplied by the matrix of the four factors.
    divide,   // The row of the x[spoke] is divided by the unimodular matrix with the number `hub`.
  };

  Kind kind;
  Index hub;
  Terms<Ring> spokes;

  bool reads_spokes(bool transposed) const {
    return kind == divide || (kind == gather) != transposed;
  }

  /// Visits the coordinates that it reads. If all those are zero, it does nothing.
  template <class Visit>
  void for_each_read(bool transposed, Visit visit) const {
    if (kind == mix) {
      visit(hub);
      visit(spokes[0].cell);
    } else if (reads_spokes(transposed)) {
      for (const auto& spoke : spokes) visit(spoke.cell);
    } else {
      visit(hub);
    }
  }
};

}  // namespace lambda_at::detail
