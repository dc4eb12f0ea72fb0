#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/complex/image_complex.hpp>
#include <lambda_at/contraction/detail/pivot_stage.hpp>
#include <lambda_at/reduction/detail/image/reduced_slab.hpp>

namespace lambda_at::detail {

/// The contraction of an image along its axis matching. Critical cells keep their numbers.
template <class Ring>
class AxisMatchingStage final : public PivotStage<Ring> {
 public:
  explicit AxisMatchingStage(ImageComplex image) : image_(std::move(image)) {}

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
};

/// The contractions of all slabs as one, from the critical cells of the image to the glued complex.
///
/// They agree on the shared planes, where each is the identity. So a chain is split among the slabs
/// and the images are added, while a cochain is restricted to each and the images agree.
template <class Ring>
class GluedStage final : public Stage<Ring> {
 public:
  GluedStage(Grid grid, std::vector<SlabMaps<Ring>> slabs, Gluing gluing)
      : grid_(std::move(grid)),
        plan_(grid_),
        slabs_(std::move(slabs)),
        gluing_(std::move(gluing)) {}

  Chain<Ring> down(const Chain<Ring>& chain, Side side) const override {
    return apply(&Stage<Ring>::down, chain, side, Numbers::grid, Numbers::glued, chain.degree());
  }
  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    return apply(&Stage<Ring>::up, chain, side, Numbers::glued, Numbers::grid, chain.degree());
  }
  Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const override {
    return apply(&Stage<Ring>::homotopy, chain, side, Numbers::grid, Numbers::grid,
                 homotopy_degree(chain.degree(), side));
  }

 private:
  enum class Numbers { grid, glued };

  Cell origin(std::size_t slab) const {
    return grid_.number(plan_[slab].bottom * grid_[grid_.last()].stride, 0);
  }

  std::pair<std::size_t, Cell> owner_of_critical(int q, Cell cell) const {
    const GridCell cube = grid_.cell(cell);
    const std::size_t slab = plan_.owner(cube.corner[grid_.last()], spans(cube.type, grid_.last()));
    const std::vector<Cell>& cells = slabs_[slab].critical[q];
    const auto found =
        std::lower_bound(cells.begin() + gluing_.top(q, slab), cells.end(), cell - origin(slab));
    return {slab, static_cast<Cell>(found - cells.begin())};
  }

  template <class LocalMap>
  Chain<Ring> apply(LocalMap map, const Chain<Ring>& chain, Side side, Numbers from, Numbers to,
                    int degree) const {
    const int q = chain.degree();
    std::map<std::size_t, Terms<Ring>> parts;
    for (const auto& [cell, value] : chain) {
      const auto [slab, local] =
          from == Numbers::grid ? owner_of_critical(q, cell) : gluing_.owner(q, cell);
      parts[slab].push_back({local, value});
      const Cell in_plane = local - gluing_.top(q, slab);
      if (side == Side::cochains && in_plane < gluing_.top(q, gluing_.previous(slab))) {
        parts[gluing_.previous(slab)].push_back({in_plane, value});
      }
    }
    Terms<Ring> image;
    for (auto& [slab, terms] : parts) {
      const Chain<Ring> part(q, std::move(terms), chain.ring());
      for (const auto& [local, value] : (*slabs_[slab].stage.*map)(part, side)) {
        if (side == Side::cochains && local < gluing_.top(degree, slab)) continue;
        image.push_back({to == Numbers::grid ? in_grid(degree, slab, local)
                                             : gluing_.glued(degree, slab, local),
                         value});
      }
    }
    return {degree, std::move(image), chain.ring()};
  }

  Cell in_grid(int q, std::size_t slab, Cell local) const {
    if (local < gluing_.top(q, slab)) {
      slab = (slab + 1) % slabs_.size();
      local += gluing_.top(q, slab);
    }
    return origin(slab) + slabs_[slab].critical[q][local];
  }

  Grid grid_;
  SlabPlan plan_;
  std::vector<SlabMaps<Ring>> slabs_;
  Gluing gluing_;
};

/// The step from an image to the glued complex of its reduced slabs.
template <class Ring>
Step<Ring> reduce_image(const ImageComplex& image, const Ring& ring, const Execution& execution) {
  const ImageCells& cells = Access::cells(image);
  const ChainComplex<Ring> unset(ring);
  std::vector<SlabComplex<Ring>> slabs(cells.slabs.count(), {unset, {}});
  std::vector<SlabMaps<Ring>> maps(slabs.size());
  Ticker ticker(execution, "matching slabs", slabs.size());
  execution.for_each(slabs.size(), [&](std::size_t i) {
    const Slab slab = cells.slabs[i];
    std::tie(slabs[i], maps[i]) =
        reduce_slab(cells.grid, slab, cells.planes(slab, execution.instructions),
                    cells.collapsed.has_value(), ring, execution.instructions);
    ticker.step_in_parallel();
  });
  Gluing gluing(slabs, image.dimension());
  const ChainComplex<Ring> glued = join_slabs(slabs, gluing, ring, execution);
  auto stages = std::make_shared<StageList<Ring>>();
  stages->steps.push_back({std::make_shared<AxisMatchingStage<Ring>>(image), unset});
  stages->steps.push_back(
      {std::make_shared<GluedStage<Ring>>(cells.grid, std::move(maps), std::move(gluing)), glued});
  return {std::move(stages), glued};
}

}  // namespace lambda_at::detail
