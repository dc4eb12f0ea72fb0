#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <lambda_at/algebra/cell.hpp>
#include <lambda_at/complex/binary_image.hpp>
#include <lambda_at/complex/image_topology.hpp>

namespace lambda_at::detail {

inline constexpr std::size_t max_axes = 16;

/// The set of axes along which a cube has extent, as bits.
using CubeType = std::uint32_t;

inline CubeType axis_bit(std::size_t axis) { return CubeType{1} << axis; }
inline bool spans(CubeType type, std::size_t axis) { return (type >> axis & 1) != 0; }

/// A cube of the grid, by its upper corner and its type.
struct GridCell {
  std::array<std::uint64_t, max_axes> corner{};
  CubeType type = 0;

  int degree() const { return std::popcount(type); }
};

/// The cubes that an image can have, and their numbers.
///
/// The grid has its own order of axes, from fast to slow in memory. Corners go from 0 to the
/// extent. On a periodic axis the two ends are one, and a cube with no extent along it is kept at
/// 0.
class Grid {
 public:
  struct Axis {
    std::size_t user = 0;  // Its place in the user's order.
    std::uint64_t extent = 0;
    bool periodic = false;
    std::uint64_t voxel_stride = 0;
    std::uint64_t stride = 0;  // Between positions. A periodic axis has a spare one at its end.
    CubeType earlier = 0;      // The axes before it in the user's order.
  };

  Grid(const Shape& shape, std::vector<std::size_t> order, const ImageTopology& topology)
      : is_empty_(voxel_count(shape) == 0) {
    check(shape, topology);
    // An axis of extent 1 can go anywhere. It is of no use as the first, along which runs are
    // skipped, or as the last, which is cut into slabs.
    const auto thin =
        std::stable_partition(order.begin(), order.end(), [&](auto a) { return shape[a] != 1; });
    if (thin != order.begin()) std::rotate(order.begin() + 1, thin, order.end());

    std::uint64_t voxels = 1;
    std::uint64_t positions = 1;
    for (const std::size_t user : order) {
      const auto& periodic = topology.periodic_axes;
      Axis axis{user, is_empty_ ? 0 : shape[user], false, voxels, positions};
      axis.periodic =
          !is_empty_ && std::find(periodic.begin(), periodic.end(), user) != periodic.end();
      for (std::size_t other = 0; other < order.size(); ++other) {
        if (order[other] < user) axis.earlier |= axis_bit(other);
      }
      voxels *= axis.extent;
      if (__builtin_mul_overflow(positions, axis.extent + (axis.periodic ? 2 : 1), &positions) ||
          positions >> (62 - order.size()) != 0) {
        throw LimitError("an image of shape " + to_string(shape) + " has 2^62 cells or more");
      }
      axes_.push_back(axis);
    }
    position_count_ = positions;
  }

  bool is_empty() const { return is_empty_; }
  std::size_t axis_count() const { return axes_.size(); }
  std::size_t last() const { return axes_.size() - 1; }
  CubeType type_count() const { return axis_bit(axes_.size()); }
  const Axis& operator[](std::size_t axis) const { return axes_[axis]; }

  /// The sign of the upper face along an axis of the type.
  int sign(CubeType type, std::size_t axis) const {
    return std::popcount(type & axes_[axis].earlier) % 2 == 0 ? 1 : -1;
  }

  /// Numbers grow with the position, so that a flow towards lower corners passes each once.
  Cell number(std::uint64_t position, CubeType type) const {
    return position << axes_.size() | type;
  }
  std::uint64_t position_of(Cell cell) const { return cell >> axes_.size(); }
  CubeType type_of(Cell cell) const { return static_cast<CubeType>(cell & (type_count() - 1)); }
  /// From the number of a cube to that of the next along an axis.
  Cell step(std::size_t axis) const { return number(axes_[axis].stride, 0); }
  /// Above every cell's number.
  Cell number_bound() const { return number(position_count_, 0); }

  Cell number(const GridCell& cell) const {
    std::uint64_t position = 0;
    for (std::size_t a = 0; a < axes_.size(); ++a) position += cell.corner[a] * axes_[a].stride;
    return number(position, cell.type);
  }

  GridCell cell(Cell number) const {
    GridCell result{{}, type_of(number)};
    std::uint64_t position = position_of(number);
    for (std::size_t a = last(); a > 0; --a) {
      result.corner[a] = position / axes_[a].stride;
      position %= axes_[a].stride;
    }
    result.corner[0] = position;
    return result;
  }

  bool is_valid(const GridCell& cell) const {
    for (std::size_t a = 0; a < axes_.size(); ++a) {
      const std::uint64_t x = cell.corner[a];
      if (x > axes_[a].extent ||
          (spans(cell.type, a) ? x == 0 : axes_[a].periodic && x == axes_[a].extent))
        return false;
    }
    return !is_empty_;
  }

  /// Calls visit(face, sign). Along a periodic axis of extent 1, the two faces are one cell.
  template <class Visit>
  void for_each_face(Cell number, Visit visit) const {
    const GridCell cube = cell(number);
    for (std::size_t a = 0; a < axes_.size(); ++a) {
      if (!spans(cube.type, a)) continue;
      const Cell upper = number - axis_bit(a);
      const bool wraps = axes_[a].periodic && cube.corner[a] == axes_[a].extent;
      visit(wraps ? upper - axes_[a].extent * step(a) : upper, sign(cube.type, a));
      visit(upper - step(a), -sign(cube.type, a));
    }
  }

  /// Calls visit(coface, sign), whether or not an image has that coface.
  template <class Visit>
  void for_each_coface(Cell number, Visit visit) const {
    const GridCell cube = cell(number);
    for (std::size_t a = 0; a < axes_.size(); ++a) {
      if (spans(cube.type, a)) continue;
      const Cell below = number + axis_bit(a);
      if (cube.corner[a] > 0) {
        visit(below, sign(cube.type, a));
      } else if (axes_[a].periodic) {
        visit(below + axes_[a].extent * step(a), sign(cube.type, a));
      }
      if (cube.corner[a] < axes_[a].extent) visit(below + step(a), -sign(cube.type, a));
    }
  }

  /// The doubled coordinates, in the user's order.
  CellName name(Cell number) const {
    const GridCell cube = cell(number);
    CellName result(axes_.size(), 0);
    for (std::size_t a = 0; a < axes_.size(); ++a)
      result[axes_[a].user] = 2 * cube.corner[a] - (cube.type >> a & 1);
    return result;
  }

  std::optional<GridCell> find(const CellName& name) const {
    if (name.size() != axes_.size()) return std::nullopt;
    GridCell cube;
    for (std::size_t a = 0; a < axes_.size(); ++a) {
      const Label& label = name[axes_[a].user];
      if (!label.is_number() || label.number() < 0) return std::nullopt;
      auto doubled = static_cast<std::uint64_t>(label.number());
      if (axes_[a].periodic && doubled == 2 * axes_[a].extent) doubled = 0;
      cube.corner[a] = (doubled + 1) / 2;
      if (doubled % 2 == 1) cube.type |= axis_bit(a);
    }
    return is_valid(cube) ? std::optional(cube) : std::nullopt;
  }

 private:
  static void check(const Shape& shape, const ImageTopology& topology) {
    if (shape.size() > max_axes) {
      throw LimitError("an image has at most " + std::to_string(max_axes) + " axes, not " +
                       std::to_string(shape.size()));
    }
    for (const std::size_t axis : topology.periodic_axes) {
      if (axis >= shape.size()) {
        throw InputError("axis " + std::to_string(axis) + " cannot be periodic: the shape is " +
                         to_string(shape) + ", and axes count from 0");
      }
    }
  }

  bool is_empty_;
  std::vector<Axis> axes_;
  std::uint64_t position_count_ = 0;
};

}  // namespace lambda_at::detail
