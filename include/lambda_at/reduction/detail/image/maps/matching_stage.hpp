#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include <lambda_at/complex/image_complex.hpp>
#include <lambda_at/contraction/detail/pivot_stage.hpp>
#include <lambda_at/reduction/detail/image/maps/vertex_trees.hpp>

namespace lambda_at::detail {

/// The matching of step 2, for one cell: the axis along which a cell of the image is paired, if it
/// is one of the first `axis_count`. The cube is changed on the way, and put back. The recursion is
/// no deeper than the number of axes.
[[gnu::noinline]] inline std::optional<std::size_t> paired_axis(const ImageCells& cells,
                                                                GridCell& cube,
                                                                std::size_t axis_count) {
  for (std::size_t a = 0; a < axis_count; ++a) {
    const std::uint64_t corner = cube.corner[a];
    const bool sealed = (cells.grid[a].periodic && corner == cells.grid[a].extent) ||
                        (a == cells.grid.last() && cells.slabs.is_cut(corner));
    if (corner == 0 || sealed) continue;
    cube.type ^= axis_bit(a);
    const bool partner_is_free = cells.has(cube) && !paired_axis(cells, cube, a);
    cube.type ^= axis_bit(a);
    if (partner_is_free) return a;
  }
  return std::nullopt;
}

/// The contraction of an image along its axis matching. Critical cells keep their numbers.
template <class Ring>
class AxisMatchingStage final : public PivotStage<Ring> {
 public:
  explicit AxisMatchingStage(ImageComplex image)
      : image_(std::move(image)), trees_(Access::cells(image_)) {}

  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    const bool on_vertices = side == Side::cochains && chain.degree() == 0;
    return on_vertices ? trees_.spread(chain) : PivotStage<Ring>::up(chain, side);
  }

 private:
  struct Matching {
    const ImageCells& cells;
    const Ring& ring;
    Side side;

    std::uint64_t key(Cell cell) const {
      return side == Side::chains ? cells.grid.number_bound() - cell : cell;
    }
    Cell cell(std::uint64_t place) const { return key(place); }

    std::optional<std::size_t> axis(Cell number) const {
      GridCell cube = cells.grid.cell(number);
      return paired_axis(cells, cube, cells.grid.axis_count());
    }
    std::optional<Cell> partner(std::uint64_t place) const {
      const Cell number = cell(place);
      const auto along = axis(number);
      if (!along || spans(cells.grid.type_of(number), *along) == (side == Side::chains))
        return std::nullopt;
      return number ^ axis_bit(*along);
    }
    std::optional<Cell> survivor(std::uint64_t place) const {
      return axis(cell(place)) ? std::nullopt : std::optional(cell(place));
    }
    template <class Visit>
    void for_each_face(Cell number, Visit visit) const {
      const auto with_element = [&](Cell face, int sign) { visit(face, ring.from_integer(sign)); };
      side == Side::chains ? cells.for_each_face(number, with_element)
                           : cells.for_each_coface(number, with_element);
    }
  };

  Terms<Ring> substitute(const Chain<Ring>& chain, Side side, Part part) const override {
    return flow(chain, Matching{Access::cells(image_), chain.ring(), side}, part);
  }
  Chain<Ring> include(const Chain<Ring>& chain) const override { return chain; }
  Chain<Ring> differential(const Chain<Ring>& chain, Side side) const override {
    return image_differential(Access::cells(image_), chain, side == Side::cochains);
  }

  ImageComplex image_;
  VertexTrees trees_;
};

}  // namespace lambda_at::detail
