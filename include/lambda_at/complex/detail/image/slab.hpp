#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <lambda_at/complex/detail/image/grid.hpp>
#include <lambda_at/complex/detail/image/kernels.hpp>

namespace lambda_at::detail {

/// The cubes whose corners lie from `bottom` to `top` on the last axis. It is a subcomplex, and
/// shares its bottom and top planes with its neighbours.
struct Slab {
  std::uint64_t bottom = 0;
  std::uint64_t top = 0;
  bool shares_bottom = false;
  bool shares_top = false;

  /// The layers of its bit planes: one for each corner, and a spare one for the voxels beyond.
  std::uint64_t layer_count() const { return top - bottom + 2; }
};

/// Cuts a grid into slabs. The cuts depend on the shape alone, and so does every result.
class SlabPlan {
 public:
  explicit SlabPlan(const Grid& grid) : axis_(grid[grid.last()]) {
    // Thick enough that the shared planes are few, and small enough to stay in cache.
    const std::uint64_t wanted = std::max<std::uint64_t>(16, (1 << 19) / axis_.stride);
    const std::uint64_t parts = std::max<std::uint64_t>(1, axis_.extent / wanted);
    thickness_ = std::max<std::uint64_t>(1, (axis_.extent + parts - 1) / parts);
  }

  std::size_t count() const { return (axis_.extent + thickness_ - 1) / thickness_; }

  Slab operator[](std::size_t i) const {
    const std::uint64_t top = std::min(axis_.extent, (i + 1) * thickness_);
    return {i * thickness_, top, axis_.periodic || i > 0, axis_.periodic || top < axis_.extent};
  }

  /// The slab of a cube, from its corner on the last axis. A shared plane belongs to the upper
  /// slab.
  std::size_t owner(std::uint64_t corner, bool has_extent) const {
    return std::min<std::size_t>(count() - 1, (corner - (has_extent ? 1 : 0)) / thickness_);
  }

  bool is_cut(std::uint64_t corner) const {
    return corner % thickness_ == 0 && corner < axis_.extent;
  }

 private:
  Grid::Axis axis_;
  std::uint64_t thickness_;
};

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
  const CubeType varying =
      rule == Rule::vertices ? cube.type : ~cube.type & (grid.type_count() - 1);
  for (CubeType moved = varying;; moved = (moved - 1) & varying) {
    std::uint64_t place = 0;
    bool inside = true;
    for (std::size_t a = 0; a < grid.axis_count() && inside; ++a) {
      const std::uint64_t shift = moved >> a & 1;
      const auto voxel = voxel_at(
          grid[a], rule, rule == Rule::vertices ? cube.corner[a] - shift : cube.corner[a] + shift);
      inside = voxel.has_value();
      place += voxel.value_or(0) * grid[a].voxel_stride;
    }
    const bool present = inside && voxels[place];
    if (present == (rule == Rule::closure) || moved == 0) return present;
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

/// The voxels that a slab needs, a layer for each of its own. It is all that a worker must be sent.
/// `copy_layer(voxel layer, destination, first bit)` fetches one.
template <class CopyLayer>
BitArray slab_voxels(const Grid& grid, const Slab& slab, Rule rule, CopyLayer copy_layer) {
  const Grid::Axis& axis = grid[grid.last()];
  BitArray voxels(slab.layer_count() * axis.voxel_stride);
  for (std::uint64_t i = 0; i < slab.layer_count(); ++i) {
    if (const auto layer = voxel_at(axis, rule, slab.bottom + i))
      copy_layer(*layer, voxels, i * axis.voxel_stride);
  }
  return voxels;
}

/// The voxels of a slab, each moved to the position of its corner.
inline BitArray spread_voxels(const Grid& grid, const Slab& slab, Rule rule,
                              const BitArray& voxels) {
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

/// The cubes of a slab. On a periodic axis, those at the two ends are both there.
inline Planes slab_planes(const Grid& grid, const Slab& slab, Rule rule, const BitArray& voxels,
                          Instructions instructions) {
  // Start from the type that the voxels are, and change one axis at a time.
  const CubeType origin = rule == Rule::vertices ? 0 : grid.type_count() - 1;
  Planes planes(grid.type_count());
  planes[origin] = spread_voxels(grid, slab, rule, voxels);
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
