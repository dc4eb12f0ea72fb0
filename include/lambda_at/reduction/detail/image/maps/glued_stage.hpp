#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/complex/detail/image/slab.hpp>
#include <lambda_at/contraction/detail/stage.hpp>
#include <lambda_at/reduction/detail/image/5_join.hpp>

namespace lambda_at::detail {

/// How the chains of a slab get from its critical cells to its piece.
template <class Ring>
struct SlabMaps {
  Graded<std::vector<Cell>> critical;
  std::shared_ptr<const Stage<Ring>> stage;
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
    LAMBDA_AT_ASSERT(found != cells.end() && *found == cell - origin(slab));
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

}  // namespace lambda_at::detail
