#pragma once

// Serre's diagonal, the product of 0 ⊗ I + I ⊗ 1 over the axes of a cube. The front face spans some
// of the axes and is lowest along the rest. The back face spans the rest and is highest along the
// first. The sign is that of the shuffle.

#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/complex/cubical_complex.hpp>
#include <lambda_at/complex/detail/splitter.hpp>
#include <lambda_at/complex/image_complex.hpp>

namespace lambda_at::detail {

/// Calls visit(subset) for the subsets of `axes` that have `size` members.
template <class Visit>
void for_each_subset(CubeType axes, int size, Visit visit) {
  for (CubeType subset = axes;; subset = (subset - 1) & axes) {
    if (std::popcount(subset) == size) visit(subset);
    if (subset == 0) return;
  }
}

class CubeSplitter final : public StoredSplitter<CubicalComplex> {
 public:
  using StoredSplitter::StoredSplitter;

  SplitCell splitting(int p, int q) const override {
    return [this, p, degree = p + q](Cell cell, std::vector<Split>& splits) {
      for_each_subset((CubeType{1} << degree) - 1, p, [&](CubeType front_axes) {
        splits.push_back(split(degree, cell, front_axes));
      });
    };
  }

 private:
  Split split(int degree, Cell cell, CubeType front_axes) const {
    Split result{cell, cell, 1};
    int front_degree = degree;
    int back_degree = degree;
    // From the last axis down, so that the earlier ones keep their places.
    for (int k = degree; k-- > 0;) {
      if (spans(front_axes, static_cast<std::size_t>(k))) {
        result.back = complex().face(back_degree--, result.back, k, true);
      } else {
        result.front = complex().face(front_degree--, result.front, k, false);
        if ((degree - back_degree) % 2 != 0) result.coefficient = -result.coefficient;
      }
    }
    return result;
  }
};

/// The same on the numbers of an image's grid. Of a pair, it splits the cells of the whole.
class ImageSplitter final : public Splitter {
 public:
  explicit ImageSplitter(ImageComplex image) : image_(std::move(image)) {}

  int dimension() const override { return image_.dimension(); }

  bool contains(int degree, Cell cell) const override {
    const GridCell cube = grid().cell(cell);
    return cube.degree() == degree && grid().is_valid(cube) &&
           Access::cells(image_).whole.has(grid(), cube);
  }

  void add_cofaces(int degree, Cell cell, std::vector<Cell>& cofaces) const override {
    grid().for_each_coface(cell, [&](Cell coface, int) {
      if (contains(degree + 1, coface)) cofaces.push_back(coface);
    });
  }

  SplitCell splitting(int p, int /*q*/) const override {
    return [this, p](Cell cell, std::vector<Split>& splits) {
      const GridCell cube = grid().cell(cell);
      for_each_subset(cube.type, p,
                      [&](CubeType front_axes) { splits.push_back(split(cube, front_axes)); });
    };
  }

 private:
  const Grid& grid() const { return Access::cells(image_).grid; }

  Split split(const GridCell& cube, CubeType front_axes) const {
    GridCell front{cube.corner, front_axes};
    GridCell back{cube.corner, cube.type & ~front_axes};
    std::int64_t sign = 1;
    for (std::size_t a = 0; a < grid().axis_count(); ++a) {
      if (spans(back.type, a)) --front.corner[a];
      if (!spans(front.type, a)) continue;
      if (grid()[a].periodic && cube.corner[a] == grid()[a].extent) back.corner[a] = 0;
      sign *= grid().sign(back.type, a);
    }
    return {grid().number(front), grid().number(back), sign};
  }

  ImageComplex image_;
};

}  // namespace lambda_at::detail
