#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <lambda_at/complex/detail/splitter.hpp>
#include <lambda_at/complex/mesh_complex.hpp>

namespace lambda_at::detail {

/// The diagonal of a mesh without solids, read off the walk around each polygon. So a polygon may
/// touch itself in any way.
class PolygonSplitter final : public StoredSplitter<MeshComplex> {
 public:
  using StoredSplitter::StoredSplitter;

  SplitCell splitting(int p, int q) const override {
    return [this, p, q](Cell cell, std::vector<Split>& splits) {
      const std::vector<Cell> corners = complex().vertices(p + q, cell);
      if (p == 0) return splits.push_back({corners.front(), cell, 1});
      // The walk along an edge ends at its head, and that around a polygon where it began.
      if (q == 0) return splits.push_back({cell, p == 1 ? corners.back() : corners.front(), 1});
      split_walk(sides_of(corners), splits);
    };
  }

 private:
  /// A side that is walked both ways is not in the boundary, but it is in the diagonal.
  void add_faces(int degree, Cell cell, std::vector<Cell>& faces) const override {
    if (degree == 1 || complex().is_regular())
      return StoredSplitter::add_faces(degree, cell, faces);
    for (const OrientedCell& side : sides_of(complex().vertices(2, cell)))
      faces.push_back(side.cell);
  }

  std::vector<OrientedCell> sides_of(const std::vector<Cell>& corners) const {
    std::vector<OrientedCell> sides;
    for (std::size_t k = 0; k < corners.size(); ++k) {
      const CellName ends{complex().node_number(corners[k]),
                          complex().node_number(corners[(k + 1) % corners.size()])};
      sides.push_back(complex().find(1, ends).value());
    }
    return sides;
  }

  /// The sum over the sides of (the walk as far as the side's tail) ⊗ (the side).
  static void split_walk(const std::vector<OrientedCell>& sides, std::vector<Split>& splits) {
    for (auto side = sides.begin(); side != sides.end(); ++side) {
      for (auto earlier = sides.begin(); earlier != side; ++earlier)
        splits.push_back({earlier->cell, side->cell, std::int64_t{earlier->sign} * side->sign});
      if (side->sign < 0) splits.push_back({side->cell, side->cell, 1});
    }
  }
};

}  // namespace lambda_at::detail
