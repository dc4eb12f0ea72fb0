#pragma once

// A polygon is the closed walk along its corners, and a solid is a list of polygons.

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/sorted.hpp>
#include <lambda_at/complex/cell_kind.hpp>
#include <lambda_at/complex/detail/mesh/rows.hpp>

namespace lambda_at::detail {

using Walk = std::vector<Index>;

inline constexpr std::array standard_solids{CellKind::tetrahedron, CellKind::pyramid,
                                            CellKind::prism, CellKind::hexahedron};

/// Calls visit(from, to) for each side.
template <class Visit>
void for_each_side(Row polygon, Visit visit) {
  for (std::size_t k = 0; k < polygon.size(); ++k)
    visit(polygon[k], polygon[k + 1 == polygon.size() ? 0 : k + 1]);
}

/// The number of corners in the base of a standard solid.
constexpr std::size_t base_size(CellKind kind) {
  return kind == CellKind::tetrahedron || kind == CellKind::prism ? 3 : 4;
}

/// Calls visit(polygon) for each face of a standard solid, anticlockwise as seen from outside.
template <class Visit>
void for_each_solid_face(CellKind kind, Row corners, Visit visit) {
  const std::size_t n = base_size(kind);
  const bool has_apex = corners.size() == n + 1;
  const std::array base{corners[n - 1], corners[n - 2], corners[n - 3], corners[0]};
  visit(Row(base).first(n));
  for (std::size_t k = 0; k < n; ++k) {
    const std::size_t next = k + 1 == n ? 0 : k + 1;
    const std::array side{corners[k], corners[next], corners[has_apex ? n : n + next],
                          corners[has_apex ? n : n + k]};
    visit(Row(side).first(has_apex ? 3 : 4));
  }
  if (!has_apex) visit(corners.subspan(n));
}

inline Walk distinct_corners(Row corners) {
  Walk result(corners.begin(), corners.end());
  sort_and_drop_repeats(result);
  return result;
}

inline bool repeats_a_corner(Row corners) {
  if (corners.size() > 16) return distinct_corners(corners).size() < corners.size();
  bool repeats = false;
  for (std::size_t k = 1; k < corners.size(); ++k) {
    for (std::size_t j = 0; j < k; ++j) repeats |= corners[j] == corners[k];
  }
  return repeats;
}

/// Turns a walk to the start that is lexicographically least, in linear time.
inline void turn_to_least(std::span<Index> walk) {
  const std::size_t n = walk.size();
  const auto at = [&](std::size_t k) { return walk[k < n ? k : k - n]; };
  std::size_t best = 0;
  for (std::size_t rival = 1, agreed = 0; rival < n && agreed < n;) {
    if (at(best + agreed) == at(rival + agreed)) {
      ++agreed;
      continue;
    }
    if (at(best + agreed) < at(rival + agreed)) {
      rival += agreed + 1;
    } else {
      best = std::max(best + agreed + 1, rival);
      rival = best + 1;
    }
    agreed = 0;
  }
  std::rotate(walk.begin(), walk.begin() + static_cast<std::ptrdiff_t>(best), walk.end());
}

/// Gives a polygon the start and direction that are lexicographically least, and says whether that
/// reversed it.
inline bool standardize(std::span<Index> polygon) {
  if (polygon.size() == 3) {
    const auto [a, b, c] = std::array{polygon[0], polygon[1], polygon[2]};
    polygon[0] = std::min({a, b, c});
    polygon[2] = std::max({a, b, c});
    polygon[1] = a ^ b ^ c ^ polygon[0] ^ polygon[2];
    return ((a > b) != (a > c)) != (b > c);
  }
  turn_to_least(polygon);
  if (std::count(polygon.begin(), polygon.end(), polygon[0]) == 1) {
    if (polygon[1] != polygon.back()) {
      const bool reverse = polygon[1] > polygon.back();
      if (reverse) std::reverse(polygon.begin() + 1, polygon.end());
      return reverse;
    }
  }
  Walk reversed(polygon.rbegin(), polygon.rend());
  turn_to_least(reversed);
  if (!row_precedes(reversed, polygon)) return false;
  std::copy(reversed.begin(), reversed.end(), polygon.begin());
  return true;
}

/// The walk without the steps that stand still or are at once retraced. It is empty if it encloses
/// nothing, and otherwise has at least three corners.
inline Walk tightened(Row walk) {
  Walk path;
  for (std::size_t k = 0; !walk.empty() && k <= walk.size(); ++k) {
    const Index corner = walk[k % walk.size()];
    if (path.size() > 1 && path[path.size() - 2] == corner) {
      path.pop_back();
    } else if (path.empty() || path.back() != corner) {
      path.push_back(corner);
    }
  }
  if (path.size() < 4) return {};
  std::ptrdiff_t tail = 0;
  while (path.begin()[tail + 1] == path.rbegin()[tail + 1]) ++tail;
  return {path.begin() + tail, path.end() - tail - 1};
}

}  // namespace lambda_at::detail
