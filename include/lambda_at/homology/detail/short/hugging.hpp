#pragma once

// In a grid, many loops have the least length: around a disc, the bounding square is as short as
// the outline. This picks one that lies against its hole.

#include <array>
#include <bit>
#include <cstddef>
#include <optional>
#include <vector>

#include <lambda_at/complex/detail/image/image_cells.hpp>

namespace lambda_at::detail {

struct GridStep {
  Cell edge;
  int sign;
};

inline std::size_t axis_of(const Grid& grid, const GridStep& step) {
  return static_cast<std::size_t>(std::countr_zero(grid.type_of(step.edge)));
}

/// Takes two steps along different axes in the other order, if the image has the square between.
inline bool cut_corner(const ImageCells& cells, GridStep& first, GridStep& second) {
  std::optional<Cell> square;
  cells.grid.for_each_coface(first.edge, [&](Cell one, int) {
    cells.grid.for_each_coface(second.edge, [&](Cell other, int) {
      if (one == other) square = one;
    });
  });
  if (!square || !cells.has(cells.grid.cell(*square))) return false;
  std::array<std::optional<Cell>, 2> opposite;
  cells.for_each_face(*square, [&](Cell edge, int) {
    if (edge == first.edge || edge == second.edge) return;
    opposite[cells.grid.type_of(edge) == cells.grid.type_of(first.edge) ? 0 : 1] = edge;
  });
  if (!opposite[0] || !opposite[1]) return false;
  const GridStep new_first{*opposite[1], second.sign};
  second = {*opposite[0], first.sign};
  first = new_first;
  return true;
}

/// Moves the corners of a loop towards its centre, which keeps its class and its length.
inline void hug(const ImageCells& cells, std::vector<GridStep>& loop) {
  const Grid& grid = cells.grid;
  std::array<double, max_axes> walked{};
  std::array<double, max_axes> from_centre{};
  for (const GridStep& step : loop) {
    walked[axis_of(grid, step)] += step.sign;
    for (std::size_t a = 0; a < grid.axis_count(); ++a)
      from_centre[a] -= walked[a] / static_cast<double>(loop.size());
  }
  for (std::size_t a = 0; a < grid.axis_count(); ++a) {
    // A loop that wraps around has no centre, and on a very short axis two edges share two squares.
    if (walked[a] != 0 || (grid[a].periodic && grid[a].extent < 3)) return;
  }
  for (std::size_t i = 0, idle = 0; idle < loop.size(); i = (i + 1) % loop.size()) {
    GridStep& first = loop[i];
    GridStep& second = loop[(i + 1) % loop.size()];
    const std::size_t a = axis_of(grid, first);
    const std::size_t b = axis_of(grid, second);
    const bool is_nearer = second.sign * from_centre[b] < first.sign * from_centre[a] - 1e-6;
    idle = a != b && is_nearer && cut_corner(cells, first, second) ? 0 : idle + 1;
    from_centre[axis_of(grid, first)] += first.sign;
  }
}

}  // namespace lambda_at::detail
