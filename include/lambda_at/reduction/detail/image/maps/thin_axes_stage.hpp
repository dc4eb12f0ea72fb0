#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <lambda_at/complex/detail/image/image_cells.hpp>
#include <lambda_at/contraction/detail/stage.hpp>

namespace lambda_at::detail {

/// The contraction of an image to the same without its thin axes. Along each of them in turn, the
/// interval goes to its lower end, and φ takes the upper end to the interval.
template <class Ring>
class ThinAxesStage final : public Stage<Ring> {
 public:
  ThinAxesStage(const ImageCells& whole, Grid squeezed)
      : whole_(whole.grid), squeezed_(std::move(squeezed)), kept_(squeezed_.axis_count()) {
    const std::vector<std::size_t> left = Squeezed(whole.whole.image.shape(), whole.topology).axes;
    for (std::size_t a = 0; a < whole_.axis_count(); ++a) {
      bool is_kept = false;
      for (std::size_t b = 0; b < kept_.size(); ++b) {
        if (left[squeezed_[b].user] != whole_[a].user) continue;
        kept_[b] = a;
        is_kept = true;
      }
      // Where voxels are vertices, a thin axis is a point.
      if (!is_kept && whole.whole.rule == Rule::closure) intervals_.push_back(a);
    }
  }

  Chain<Ring> down(const Chain<Ring>& chain, Side side) const override {
    Terms<Ring> terms;
    for (const auto& [cell, value] : chain) {
      const GridCell cube = whole_.cell(cell);
      const auto vanishes = [&](std::size_t a) {
        return side == Side::chains ? spans(cube.type, a) : cube.corner[a] != 0;
      };
      if (std::any_of(intervals_.begin(), intervals_.end(), vanishes)) continue;
      GridCell image;
      for (std::size_t b = 0; b < kept_.size(); ++b) copy_axis(cube, kept_[b], image, b);
      terms.push_back({squeezed_.number(image), value});
    }
    return {chain.degree(), std::move(terms), chain.ring()};
  }

  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    Terms<Ring> terms;
    for (const auto& [cell, value] : chain) {
      const GridCell cube = squeezed_.cell(cell);
      GridCell image;
      for (std::size_t b = 0; b < kept_.size(); ++b) copy_axis(cube, b, image, kept_[b]);
      add_at_both_ends(whole_.number(image), side == Side::chains ? 0 : intervals_.size(), value,
                       terms);
    }
    return {chain.degree(), std::move(terms), chain.ring()};
  }

  Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const override {
    Terms<Ring> terms;
    for (const auto& [number, value] : chain) {
      const GridCell cube = whole_.cell(number);
      Cell cell = number;
      for (std::size_t i = 0; i < intervals_.size(); ++i) {
        const std::size_t a = intervals_[i];
        if (cube.corner[a] == 0) continue;
        const auto signed_value =
            whole_.sign(cube.type, a) > 0 ? value : chain.ring().negate(value);
        if (spans(cube.type, a) == (side == Side::cochains))
          add_at_both_ends(cell ^ axis_bit(a), side == Side::chains ? 0 : i, signed_value, terms);
        if (spans(cube.type, a) || side == Side::cochains) break;
        cell -= whole_.step(a);
      }
    }
    return {homotopy_degree(chain.degree(), side), std::move(terms), chain.ring()};
  }

 private:
  static void copy_axis(const GridCell& from, std::size_t a, GridCell& to, std::size_t b) {
    to.corner[b] = from.corner[a];
    if (spans(from.type, a)) to.type |= axis_bit(b);
  }

  /// Adds a cell that lies at the lower ends of the first intervals, and its copies at the others.
  void add_at_both_ends(Cell cell, std::size_t interval_count, const ElementOf<Ring>& value,
                        Terms<Ring>& terms) const {
    const std::size_t first = terms.size();
    terms.push_back({cell, value});
    for (std::size_t i = 0; i < interval_count; ++i) {
      for (std::size_t k = first, last = terms.size(); k < last; ++k)
        terms.push_back({terms[k].cell + whole_.step(intervals_[i]), value});
    }
  }

  Grid whole_;
  Grid squeezed_;
  std::vector<std::size_t> kept_;  // For each axis of the squeezed grid, that of the whole.
  std::vector<std::size_t> intervals_;
};

}  // namespace lambda_at::detail
