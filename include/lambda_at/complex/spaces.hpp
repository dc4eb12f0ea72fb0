#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <numeric>
#include <string>
#include <vector>

#include <lambda_at/complex/constructions.hpp>

/// Standard spaces as simplicial complexes, with vertices numbered from 0. An argument out of range
/// is refused with InputError.
namespace lambda_at::spaces {

/// The solid simplex of dimension n ≥ 0.
inline SimplicialComplex simplex(int n) {
  if (n < 0) throw InputError("a simplex cannot have dimension " + std::to_string(n));
  std::vector<int> vertices(static_cast<std::size_t>(n) + 1);
  std::iota(vertices.begin(), vertices.end(), 0);
  return SimplicialComplex(std::vector<std::vector<int>>{vertices});
}

/// The sphere of dimension n ≥ 0, as the boundary of a simplex.
inline SimplicialComplex sphere(int n) {
  if (n < 0) throw InputError("a sphere cannot have dimension " + std::to_string(n));
  FacetList facets;
  for (int left_out = 0; left_out - 1 <= n; ++left_out) {
    std::vector<int> facet;
    for (int vertex = 0; vertex <= n; ++vertex)
      facet.push_back(vertex < left_out ? vertex : vertex + 1);
    facets.add(facet);
  }
  return SimplicialComplex(std::move(facets));
}

/// The torus on seven vertices.
inline SimplicialComplex torus() {
  FacetList facets;
  for (int i = 0; i < 7; ++i) {
    for (const int step : {1, 2}) facets.add({i, (i + step) % 7, (i + 3) % 7});
  }
  return SimplicialComplex(std::move(facets));
}

/// The Klein bottle on a grid of side × side vertices, for side ≥ 3.
inline SimplicialComplex klein_bottle(int side = 3) {
  if (side < 3)
    throw InputError("a Klein bottle needs a side of 3 or more, not " + std::to_string(side));
  const std::int64_t n = side;
  const auto at = [n](std::int64_t x, std::int64_t y) {
    return y < n ? y * n + x % n : (n - x) % n;
  };
  FacetList facets;
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      facets.add(std::array{at(x, y), at(x + 1, y), at(x + 1, y + 1)});
      facets.add(std::array{at(x, y), at(x, y + 1), at(x + 1, y + 1)});
    }
  }
  return SimplicialComplex(std::move(facets));
}

/// The Möbius band on five vertices. Its boundary is the circle 0, 2, 4, 1, 3.
inline SimplicialComplex moebius_band() {
  return {{0, 1, 2}, {1, 2, 3}, {2, 3, 4}, {3, 4, 0}, {4, 0, 1}};
}

/// The projective plane on six vertices: the Möbius band with a cone on its boundary.
inline SimplicialComplex projective_plane() {
  std::vector<CellName> facets = moebius_band().facets();
  for (int i = 0; i < 5; ++i) facets.push_back({i, (i + 2) % 5, 5});
  return SimplicialComplex(facets);
}

/// The Moore space whose only reduced homology is Z/order in the given degree, both at least 1.
inline SimplicialComplex moore_space(int order, int degree = 1) {
  if (order < 1 || degree < 1) {
    throw InputError("there is no Moore space of order " + std::to_string(order) + " and degree " +
                     std::to_string(degree));
  }
  // A disc, whose rim goes `order` times round the triangle 0, 1, 2.
  const std::int64_t rim = 3 * std::int64_t{order};
  FacetList facets;
  for (std::int64_t i = 0; i < rim; ++i) {
    const std::int64_t inner = 4 + i;
    const std::int64_t next = 4 + (i + 1) % rim;
    facets.add({i % 3, (i + 1) % 3, inner});
    facets.add({(i + 1) % 3, inner, next});
    facets.add({3, inner, next});
  }
  SimplicialComplex space(std::move(facets));
  for (int q = 1; q < degree; ++q) space = suspension(space);
  return space;
}

/// The lens space L(p, q), for p ≥ 1 and q prime to p. Its first homology is Z/p.
inline SimplicialComplex lens_space(int p, int q) {
  if (p < 1 || std::gcd(std::int64_t{p}, std::int64_t{q}) != 1) {
    throw InputError("L(" + std::to_string(p) + ", " + std::to_string(q) +
                     ") needs p ≥ 1 and q prime to p");
  }
  // The 3-sphere is the join of two circles of 3p edges. Z/p turns them by 3 and 3q edges, and a
  // vertex of our triangulation is the orbit of a cell. On a circle, a cell is a doubled position.
  constexpr std::int64_t absent = -1;
  const std::int64_t around = 6 * std::int64_t{p};
  const std::int64_t twist = (q % p + p) % p;
  std::map<std::array<std::int64_t, 2>, std::size_t> numbers;
  const auto orbit = [&](std::int64_t a, std::int64_t b) {
    if (b != absent) b = a == absent ? b % 6 : (b + around - a / 6 * 6 * twist % around) % around;
    return numbers.try_emplace({a == absent ? a : a % 6, b}, numbers.size()).first->second;
  };
  FacetList facets;
  for (std::int64_t a = 0; a < 6; a += 2) {
    for (std::int64_t b = 0; b < around; b += 2) {
      std::array<std::size_t, 4> corners{0, 1, 2, 3};
      do {
        std::array cell{absent, absent};
        std::vector<std::size_t> flag;
        for (const std::size_t corner : corners) {
          const std::int64_t start = corner < 2 ? a : b;
          std::int64_t& part = cell[corner / 2];
          part = part != absent ? start + 1 : corner % 2 == 0 ? start : start + 2;
          flag.push_back(orbit(cell[0], cell[1]));
        }
        facets.add(flag);
      } while (std::next_permutation(corners.begin(), corners.end()));
    }
  }
  return SimplicialComplex(std::move(facets));
}

}  // namespace lambda_at::spaces
