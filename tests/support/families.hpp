#pragma once

// Families of complexes and images, in any size, for tests and benchmarks.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <vector>

#include <lambda_at/complex/binary_image.hpp>
#include <lambda_at/complex/spaces.hpp>

#include "random.hpp"

namespace families {

using Facets = std::vector<std::vector<int>>;

/// The sets of `size` disjoint edges of a graph, each edge being a vertex of the complex.
inline Facets matchings(const std::vector<std::array<int, 2>>& edges, int size) {
  Facets facets;
  std::vector<int> chosen;
  const std::function<void(std::size_t, std::uint64_t)> extend = [&](std::size_t first,
                                                                     std::uint64_t used) {
    if (static_cast<int>(chosen.size()) == size) return facets.push_back(chosen);
    for (std::size_t e = first; e < edges.size(); ++e) {
      const std::uint64_t ends = std::uint64_t{1} << edges[e][0] | std::uint64_t{1} << edges[e][1];
      if ((used & ends) != 0) continue;
      chosen.push_back(static_cast<int>(e));
      extend(e + 1, used | ends);
      chosen.pop_back();
    }
  };
  extend(0, 0);
  return facets;
}

inline Facets chessboard(int rows, int columns) {
  std::vector<std::array<int, 2>> squares;
  for (int i = 0; i < rows * columns; ++i) squares.push_back({i / columns, rows + i % columns});
  return matchings(squares, std::min(rows, columns));
}

inline Facets matching(int points) {
  std::vector<std::array<int, 2>> edges;
  for (int a = 0; a < points; ++a) {
    for (int b = a + 1; b < points; ++b) edges.push_back({a, b});
  }
  return matchings(edges, points / 2);
}

/// The complete graph with the triangles that `choose` makes of the list of all.
template <class Choose>
Facets two_complex(int points, Choose choose) {
  Facets edges;
  Facets triangles;
  for (int a = 0; a < points; ++a) {
    for (int b = a + 1; b < points; ++b) {
      edges.push_back({a, b});
      for (int c = b + 1; c < points; ++c) triangles.push_back({a, b, c});
    }
  }
  choose(triangles);
  triangles.insert(triangles.end(), edges.begin(), edges.end());
  return triangles;
}

/// The triangles of Z/p whose corners add up to 0, 1 or 3.
inline Facets sum_complex(int p) {
  return two_complex(p, [p](Facets& triangles) {
    std::erase_if(triangles, [p](const std::vector<int>& t) {
      const int sum = (t[0] + t[1] + t[2]) % p;
      return sum > 1 && sum != 3;
    });
  });
}

inline Facets random_two_complex(int points, std::size_t count, int seed) {
  return two_complex(points, [&](Facets& triangles) {
    Random(seed).shuffle(triangles);
    triangles.resize(count);
  });
}

inline Facets facets_of(const lambda_at::SimplicialComplex& complex) {
  Facets facets;
  for (const auto& name : complex.facets()) {
    facets.emplace_back();
    for (const auto& label : name) facets.back().push_back(static_cast<int>(label.number()));
  }
  return facets;
}

inline Facets planes(int count) {
  const Facets plane = facets_of(lambda_at::spaces::projective_plane());
  Facets facets;
  for (int i = 0; i < count; ++i) {
    for (const auto& t : plane) facets.push_back({6 * i + t[0], 6 * i + t[1], 6 * i + t[2]});
  }
  return facets;
}

/// A cone on a circle: one vertex is in every triangle.
inline Facets cone(int triangles) {
  Facets facets;
  for (int i = 0; i < triangles; ++i) facets.push_back({0, 1 + i, 1 + (i + 1) % triangles});
  return facets;
}

/// The same complex with its vertices renamed and its facets in another order.
inline Facets shuffled(Facets facets, int seed) {
  int bound = 0;
  for (const auto& facet : facets)
    bound = std::max(bound, 1 + *std::max_element(facet.begin(), facet.end()));
  std::vector<int> names(static_cast<std::size_t>(bound));
  std::iota(names.begin(), names.end(), 0);
  Random random(seed);
  random.shuffle(names);
  random.shuffle(facets);
  for (auto& facet : facets) {
    for (int& vertex : facet) vertex = names[static_cast<std::size_t>(vertex)];
  }
  return facets;
}

/// A byte for each voxel, with the last axis running fastest.
struct Volume {
  lambda_at::Shape shape;
  std::vector<std::uint8_t> samples;

  lambda_at::BinaryImage image() const {
    return lambda_at::BinaryImage(lambda_at::ImageView(samples.data(), shape));
  }
};

/// The voxels for which is_set(index) holds.
template <class IsSet>
Volume drawn(const lambda_at::Shape& shape, IsSet is_set) {
  Volume volume{shape, std::vector<std::uint8_t>(lambda_at::voxel_count(shape))};
  lambda_at::Shape index(shape.size());
  for (std::uint8_t& sample : volume.samples) {
    sample = is_set(index) ? 1 : 0;
    for (std::size_t a = shape.size(); a-- > 0 && ++index[a] == shape[a];) index[a] = 0;
  }
  return volume;
}

inline Volume noise(const lambda_at::Shape& shape, int percent, int seed) {
  Random random(seed);
  return drawn(shape, [&](const lambda_at::Shape&) { return random.percent(percent); });
}

/// Noise blurred by three passes of a box along each axis, and cut at its mean.
inline Volume porous(const lambda_at::Shape& shape, std::size_t box, int seed) {
  Random random(seed);
  std::vector<float> field(lambda_at::voxel_count(shape));
  for (float& value : field) value = static_cast<float>(random.between(-100, 100));
  std::size_t stride = field.size();
  for (const std::uint64_t extent : shape) {
    stride /= extent;
    for (int pass = 0; pass < 3; ++pass) {
      for (std::size_t i = 0; i < field.size(); ++i) {
        for (std::size_t k = 1; k < box; ++k) {
          const std::size_t other = i + k * stride;
          field[i] += field[other < field.size() ? other : other % field.size()];
        }
        field[i] /= static_cast<float>(box);
      }
    }
  }
  std::size_t next = 0;
  return drawn(shape, [&](const lambda_at::Shape&) { return field[next++] > 0; });
}

inline Volume checkerboard(std::uint64_t side) {
  return drawn({side, side, side}, [](auto& x) { return (x[0] + x[1] + x[2]) % 2 == 0; });
}

/// A path one voxel thick that winds through the whole cube. The side must be one more than a
/// multiple of 4.
inline Volume snake(std::uint64_t side) {
  const auto turn = [side](std::uint64_t x) { return x % 4 == 1 ? side - 1 : 0; };
  return drawn({side, side, side}, [&](auto& x) {
    if (x[0] % 2 == 1) return x[1] == turn(x[0]) && x[2] == turn(x[0]);
    return x[1] % 2 == 0 || x[2] == turn(x[1]);
  });
}

/// Hollow cubes inside each other, a voxel apart.
inline Volume shells(std::uint64_t side) {
  return drawn({side, side, side}, [side](auto& x) {
    return std::min({x[0], x[1], x[2], side - 1 - x[0], side - 1 - x[1], side - 1 - x[2]}) % 2 == 0;
  });
}

/// Teeth along an axis, on a plate at its far end.
inline Volume comb(std::uint64_t side, std::size_t axis) {
  return drawn({side, side, side}, [=](auto& x) {
    return x[axis] == side - 1 || (x[(axis + 1) % 3] % 3 == 0 && x[(axis + 2) % 3] % 3 == 0);
  });
}

}  // namespace families
