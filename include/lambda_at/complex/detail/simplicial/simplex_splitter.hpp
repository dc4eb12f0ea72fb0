#pragma once

#include <vector>

#include <lambda_at/complex/detail/splitter.hpp>
#include <lambda_at/complex/simplicial_complex.hpp>

namespace lambda_at::detail {

/// The diagonal of Alexander and Whitney, with the vertices in the order of their labels.
class SimplexSplitter final : public StoredSplitter<SimplicialComplex> {
 public:
  using StoredSplitter::StoredSplitter;

  SplitCell splitting(int p, int q) const override {
    return [this, p, q](Cell cell, std::vector<Split>& splits) {
      Split split{cell, cell, 1};
      for (int r = p + q; r > p; --r) split.front = complex().face(r, split.front, r);
      for (int r = p + q; r > q; --r) split.back = complex().face(r, split.back, 0);
      splits.push_back(split);
    };
  }

  /// Splits simplices of degree q + k into two faces of degree q, for the cup-(q - k) product
  /// modulo 2. The faces lose k vertices each, none in common. Of these 2k, the j-th goes from the
  /// front if j and its place in the simplex have the same parity, and else from the back.
  SplitCell squaring(int q, int k) const {
    return [this, q, k](Cell cell, std::vector<Split>& splits) {
      drop_vertices({cell, cell, 1}, q + k, q + k, q + k, q, splits);
    };
  }

 private:
  /// Vertices go from the last down, so that those up to `last` keep their places in both faces.
  void drop_vertices(const Split& faces, int front_degree, int back_degree, int last, int q,
                     std::vector<Split>& splits) const {
    const int left = front_degree + back_degree - 2 * q;
    if (left == 0) return splits.push_back(faces);
    for (int place = last; place + 1 >= left; --place) {
      if ((place + left) % 2 == 0) {
        if (front_degree == q) continue;
        drop_vertices({complex().face(front_degree, faces.front, place), faces.back, 1},
                      front_degree - 1, back_degree, place - 1, q, splits);
      } else if (back_degree > q) {
        drop_vertices({faces.front, complex().face(back_degree, faces.back, place), 1},
                      front_degree, back_degree - 1, place - 1, q, splits);
      }
    }
  }
};

}  // namespace lambda_at::detail
