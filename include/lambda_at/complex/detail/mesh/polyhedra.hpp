#pragma once

// Solids that are known only by their faces.

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/complex/detail/mesh/polygons.hpp>

namespace lambda_at::detail {

using Shell = std::vector<Walk>;

inline Shell shell_of(CellKind kind, Row corners) {
  Shell faces;
  for_each_solid_face(kind, corners,
                      [&](Row face) { faces.emplace_back(face.begin(), face.end()); });
  return faces;
}

inline Walk corners_of(const Shell& faces) {
  Walk all;
  for (const Walk& face : faces) all.insert(all.end(), face.begin(), face.end());
  return distinct_corners(all);
}

/// The sum of the oriented faces, with no zero terms.
inline std::map<Walk, int> sum_of(const Shell& faces) {
  std::map<Walk, int> sum;
  for (Walk face : faces) {
    const int sign = standardize(face) ? -1 : 1;
    sum[face] += sign;
    if (sum[face] == 0) sum.erase(face);
  }
  return sum;
}

/// Reverses faces to agree with the first. False unless they make one closed surface with the Euler
/// number of a sphere.
inline bool orient_as_sphere(Shell& faces) {
  struct Use {
    std::size_t face;
    bool rises;
  };
  std::map<std::pair<Index, Index>, std::vector<Use>> edges;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    for_each_side(faces[face], [&](Index a, Index b) {
      edges[std::minmax(a, b)].push_back({face, a < b});
    });
  }
  if (faces.empty() || corners_of(faces).size() + faces.size() != edges.size() + 2) return false;
  if (std::any_of(edges.begin(), edges.end(), [](auto& edge) { return edge.second.size() != 2; }))
    return false;

  std::vector<int> signs(faces.size());
  std::vector<std::size_t> reached{0};
  signs[0] = 1;
  bool agree = true;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const std::size_t face = reached[next];
    for_each_side(faces[face], [&](Index a, Index b) {
      const std::vector<Use>& uses = edges[std::minmax(a, b)];
      const std::size_t other = uses[uses[0].face == face ? 1 : 0].face;
      const int sign = uses[0].rises == uses[1].rises ? -signs[face] : signs[face];
      if (signs[other] == 0) {
        signs[other] = sign;
        reached.push_back(other);
      }
      agree &= signs[other] == sign;
    });
  }
  for (const std::size_t face : reached) {
    if (signs[face] < 0) std::reverse(faces[face].begin(), faces[face].end());
  }
  return agree && reached.size() == faces.size();
}

/// The corners of the standard solid of this kind that has these oriented faces, if there is one.
inline std::optional<Walk> as_standard_solid(CellKind kind, const Shell& faces) {
  const std::size_t n = base_size(kind);
  const auto base =
      std::find_if(faces.begin(), faces.end(), [&](const Walk& face) { return face.size() == n; });
  if (faces.size() > 6 || base == faces.end()) return std::nullopt;
  Walk corners(base->rbegin(), base->rend());
  for (std::size_t k = 0; corners.size() < corner_count(kind); ++k) {
    Index above = no_index;
    for (const Walk& face : faces) {
      for_each_side(face, [&](Index from, Index to) {
        if (from == corners[k] && std::count(base->begin(), base->end(), to) == 0) above = to;
      });
    }
    if (above == no_index) return std::nullopt;
    corners.push_back(above);
  }
  if (repeats_a_corner(corners) || sum_of(shell_of(kind, corners)) != sum_of(faces))
    return std::nullopt;
  return corners;
}

}  // namespace lambda_at::detail
