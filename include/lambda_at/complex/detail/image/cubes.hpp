#pragma once

// Which cubes the voxels give: one at a time, and all those of a slab as bit planes.

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <lambda_at/complex/detail/image/kernels.hpp>
#include <lambda_at/complex/detail/image/slab.hpp>

namespace lambda_at::detail {

/// How voxels give cubes.
enum class Rule {
  closure,   // Voxels are top cubes, and a cube needs any voxel around it.
  interior,  // The same, but a cube needs all the voxels around it.
  vertices,  // Voxels are vertices, and a cube needs all its corners.
};

inline Rule rule_for(Connectivity connectivity) {
  return connectivity == Connectivity::full ? Rule::closure : Rule::vertices;
}

/// The voxel that a corner stands for on one axis: the one below it, or the vertex itself.
inline std::optional<std::uint64_t> voxel_at(const Grid::Axis& axis, Rule rule,
                                             std::uint64_t corner) {
  const std::uint64_t voxel = rule == Rule::vertices ? corner : corner - 1;
  if (voxel < axis.extent) return voxel;
  if (!axis.periodic) return std::nullopt;
  return (voxel + axis.extent) % axis.extent;
}

/// Whether the voxels give one cube.
[[gnu::noinline]] inline bool gives(const Grid& grid, const BitArray& voxels, Rule rule,
                                    const GridCell& cube) {
  // One of the voxels that decide, and the step to another along each axis that has two.
  std::uint64_t place = 0;
  std::array<std::uint64_t, max_axes> steps;
  std::size_t step_count = 0;
  for (std::size_t a = 0; a < grid.axis_count(); ++a) {
    const auto near = voxel_at(grid[a], rule, cube.corner[a]);
    const std::uint64_t beyond = rule == Rule::vertices ? cube.corner[a] - 1 : cube.corner[a] + 1;
    const bool has_two = spans(cube.type, a) == (rule == Rule::vertices);
    const auto far = has_two ? voxel_at(grid[a], rule, beyond) : near;
    if (rule == Rule::closure ? !near && !far : !near || !far) return false;
    place += (near ? *near : *far) * grid[a].voxel_stride;
    if (near && far && *near != *far) steps[step_count++] = (*far - *near) * grid[a].voxel_stride;
  }
  // A Gray code passes them all, one step at a time.
  for (std::uint32_t turn = 1;; ++turn) {
    const bool present = voxels[place];
    if (present == (rule == Rule::closure) || turn >> step_count != 0) return present;
    std::uint64_t& step = steps[static_cast<std::size_t>(std::countr_zero(turn))];
    place += step;
    step = -step;
  }
}

/// A bit plane for each type of cube, over the positions of one slab.
using Planes = std::vector<BitArray>;

/// Clears the positions of a slab's plane that have one coordinate on one axis.
inline void clear_section(const Grid& grid, const Slab& slab, BitArray& plane, std::size_t axis,
                          std::uint64_t corner) {
  const std::uint64_t size = slab.layer_count() * grid[grid.last()].stride;
  const std::uint64_t period = axis == grid.last() ? size : grid[axis + 1].stride;
  const std::uint64_t local = axis == grid.last() ? corner - slab.bottom : corner;
  for (std::uint64_t start = local * grid[axis].stride; start < size; start += period) {
    plane.clear(start, grid[axis].stride);
  }
}

/// The voxels of a slab, a layer for each of its own. They are all that a worker must be sent.
struct SlabVoxels {
  Slab slab;
  Rule rule;
  BitArray bits;

  /// All background.
  SlabVoxels(const Grid& grid, const Slab& place, Rule how)
      : slab(place), rule(how), bits(slab.layer_count() * grid[grid.last()].voxel_stride) {}

  /// Takes the layers that it needs from a stretch of the image, which begins at voxel `start`.
  void take(const Grid& grid, const BitArray& stretch, std::uint64_t start = 0) {
    const Grid::Axis& axis = grid[grid.last()];
    for (std::uint64_t i = 0; i < slab.layer_count();) {
      const auto layer = voxel_at(axis, rule, slab.bottom + i);
      const std::uint64_t layers =
          layer ? std::min(slab.layer_count() - i, axis.extent - *layer) : 1;
      if (layer)
        bits.merge(i * axis.voxel_stride, stretch, *layer * axis.voxel_stride - start,
                   layers * axis.voxel_stride);
      i += layers;
    }
  }
};

/// The voxels of a slab, each moved to the position of its corner.
inline BitArray spread_voxels(const Grid& grid, const SlabVoxels& given) {
  const auto& [slab, rule, voxels] = given;
  const std::size_t last = grid.last();
  if (last == 0) return voxels;
  const std::uint64_t size = slab.layer_count() * grid[last].stride;
  const std::uint64_t length = grid[0].extent;
  const std::uint64_t lead = rule == Rule::vertices ? 0 : 1;
  BitArray plane(size);
  std::array<std::uint64_t, max_axes> corner{};
  for (std::uint64_t row = 0; row < size; row += grid[1].stride) {
    std::uint64_t from = corner[last] * grid[last].voxel_stride;
    bool inside = true;
    for (std::size_t a = 1; a < last; ++a) {
      const auto voxel = voxel_at(grid[a], rule, corner[a]);
      inside &= voxel.has_value();
      from += voxel.value_or(0) * grid[a].voxel_stride;
    }
    if (inside) plane.merge(row + lead, voxels, from, length);
    if (inside && grid[0].periodic) {
      plane.merge(row + lead + length, voxels, from, 1);
      plane.merge(row, voxels, from + length - 1, lead);
    }
    std::size_t a = 1;
    while (++corner[a], a < last && corner[a] * grid[a].stride == grid[a + 1].stride)
      corner[a++] = 0;
  }
  return plane;
}

/// A few voxels on many axes can ask for more memory than any machine has.
inline void require_planes_fit(const Grid& grid, const Slab& slab) {
  constexpr std::uint64_t most_gibibytes = 16;
  const std::uint64_t bytes = slab.layer_count() * grid[grid.last()].stride * grid.type_count() / 8;
  if (bytes >> 30 < most_gibibytes) return;
  throw LimitError("the cubes of one slab of an image with " + std::to_string(grid.axis_count()) +
                   " axes take " + std::to_string(bytes >> 30) + " GiB, and the limit is " +
                   std::to_string(most_gibibytes));
}

/// The cubes of a slab. On a periodic axis, those at the two ends are both there.
inline Planes slab_planes(const Grid& grid, const SlabVoxels& voxels, Instructions instructions) {
  const Slab& slab = voxels.slab;
  const Rule rule = voxels.rule;
  require_planes_fit(grid, slab);
  // Start from the type that the voxels are, and change one axis at a time.
  const CubeType origin = rule == Rule::vertices ? 0 : grid.type_count() - 1;
  Planes planes(grid.type_count());
  planes[origin] = spread_voxels(grid, voxels);
  for (std::size_t a = 0; a < grid.axis_count(); ++a) {
    const auto stride = static_cast<std::int64_t>(grid[a].stride);
    for (CubeType changed = 0; changed < axis_bit(a); ++changed) {
      const BitArray& from = planes[origin ^ changed];
      BitArray& to = planes[origin ^ changed ^ axis_bit(a)];
      if (rule == Rule::closure) {
        combine<BitOperation::either>(instructions, to, from, from, stride);
      } else {
        combine<BitOperation::both>(instructions, to, from, from,
                                    rule == Rule::vertices ? -stride : stride);
      }
    }
  }
  for (CubeType type = 0; type < grid.type_count(); ++type) {
    for (std::size_t a = 0; a < grid.axis_count(); ++a) {
      if (a != grid.last() && !grid[a].periodic) continue;
      clear_section(grid, slab, planes[type], a,
                    (a == grid.last() ? slab.top : grid[a].extent) + 1);
      if (spans(type, a))
        clear_section(grid, slab, planes[type], a, a == grid.last() ? slab.bottom : 0);
    }
  }
  return planes;
}

}  // namespace lambda_at::detail
