#pragma once

// Proposals for the degree below the dimension: the walls of cavities.

#include <algorithm>
#include <cstddef>
#include <unordered_map>
#include <utility>
#include <vector>

#include <lambda_at/homology/detail/short/cell_view.hpp>

namespace lambda_at::detail {

/// The boundary of each component of the cubes that an image lacks, but for those that are open to
/// the outside. Its normal points out of the cavity.
template <class Ring>
std::vector<Chain<Ring>> image_walls(const CellView<Ring>& view, const Execution& execution) {
  const Grid& grid = view.image->grid;
  const ImageCells whole{view.image->topology, view.image->whole};
  const int top = view.complex.dimension();
  std::vector<bool> is_taken(grid.number_bound());  // In the image, or flooded.
  for (const int q : {top - 1, top})
    whole.for_each_cell(q, [&](Cell cell) { is_taken[cell] = true; });

  std::vector<Chain<Ring>> walls;
  Ticker ticker(execution, "finding cavities", grid.number_bound() / grid.type_count());
  for (Cell seed = grid.type_count() - 1; seed < grid.number_bound(); seed += grid.type_count()) {
    ticker.step();
    if (is_taken[seed] || !grid.is_valid(grid.cell(seed))) continue;
    is_taken[seed] = true;
    Terms<Ring> wall;
    bool is_open = false;
    for (std::vector<Cell> front{seed}; !front.empty();) {
      for (const Cell cube : std::exchange(front, {})) {
        ticker.spend(16);
        grid.for_each_face(cube, [&](Cell face, int sign) {
          if (is_taken[face]) {
            if (!is_open) wall.push_back({face, view.complex.ring().from_integer(sign)});
            return;
          }
          int sides = 0;
          grid.for_each_coface(face, [&](Cell next, int) {
            ++sides;
            if (!is_taken[next]) front.push_back(next);
            is_taken[next] = true;
          });
          is_open |= sides < 2;
        });
      }
    }
    if (is_open) continue;
    walls.push_back(view.complex.checked({top - 1, std::move(wall), view.complex.ring()}));
  }
  return walls;
}

/// The closed surfaces that make up the boundary of a solid, its outside among them.
template <class Ring>
std::vector<Chain<Ring>> boundary_surfaces(const CellView<Ring>& view, const Execution& execution) {
  const Ring& ring = view.complex.ring();
  const int q = view.complex.dimension() - 1;
  std::vector<Cell> facets;
  std::unordered_map<Cell, Terms<Ring>> around;  // For each ridge, the places of its facets.
  Ticker ticker(execution, "finding cavities", view.complex.size(q));
  view.complex.for_each_cell(q, [&](Cell cell) {
    ticker.step(16);
    if (view.cofaces(q, cell).size() != 1) return;
    for (const auto& [ridge, sign] : view.faces(q, cell)) {
      if (ring.is_unit(sign)) around[ridge].push_back({facets.size(), sign});
    }
    facets.push_back(cell);
  });

  std::vector<Chain<Ring>> surfaces;
  std::vector<bool> is_used(facets.size());
  for (std::size_t seed = 0; seed < facets.size(); ++seed) {
    if (is_used[seed]) continue;
    is_used[seed] = true;
    Terms<Ring> terms{{facets[seed], ring.from_integer(1)}};
    for (std::size_t i = 0; i < terms.size(); ++i) {
      for (const auto& [ridge, sign] : view.faces(q, terms[i].cell)) {
        // Where more facets meet, two surfaces touch.
        if (around[ridge].size() != 2) continue;
        for (const auto& [other, its_sign] : around[ridge]) {
          if (is_used[other]) continue;
          is_used[other] = true;
          const auto cancelled = ring.negate(ring.multiply(terms[i].coefficient, sign));
          terms.push_back({facets[other], ring.multiply(cancelled, ring.inverse(its_sign))});
        }
      }
    }
    Chain<Ring> surface(q, std::move(terms), ring);
    if (view.complex.boundary(surface).is_zero()) surfaces.push_back(std::move(surface));
  }
  return surfaces;
}

/// The walls of cavities, and perhaps more surfaces that depend on them. The outer ones come last.
template <class Ring>
std::vector<Chain<Ring>> walls_of(const CellView<Ring>& view, const Execution& execution) {
  std::vector<Chain<Ring>> walls =
      view.image != nullptr ? image_walls(view, execution) : boundary_surfaces(view, execution);
  std::erase_if(walls, [](const Chain<Ring>& wall) { return wall.is_zero(); });
  // A cavity can have more area than the surface around it, but not a larger box.
  sort_by(walls, [&](const Chain<Ring>& wall) {
    if (view.image != nullptr || !view.geometry || wall.degree() != 2) return view.measure(wall);
    Box box;
    for (const auto& term : wall) {
      for (const Corner& corner : view.geometry->corners(2, term.cell)) box.add(corner.position);
    }
    return norm(box.extent());
  });
  return walls;
}

}  // namespace lambda_at::detail
