#pragma once

// The complex of an image, built a cell at a time from its definition.

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include <lambda_at/algebra/chain_complex.hpp>
#include <lambda_at/complex/cubical_complex.hpp>
#include <lambda_at/complex/image_topology.hpp>

#include "support/families.hpp"

inline lambda_at::VoxelStream stream_of(const families::Volume& volume) {
  return {volume.shape, lambda_at::Layout::row_major,
          [next = volume.samples.data()](std::uint64_t* words, std::uint64_t count) mutable {
            std::fill_n(words, (count + 63) / 64, 0);
            for (std::uint64_t i = 0; i < count; ++i)
              words[i / 64] |= std::uint64_t{*next++} << (i % 64);
          }};
}

/// The cubes that generate it, in doubled coordinates.
inline std::vector<lambda_at::Cube> cubes_of(const families::Volume& volume,
                                             const lambda_at::ImageTopology& topology) {
  using namespace lambda_at;
  const BinaryImage image = volume.image();
  const std::size_t axes = volume.shape.size();
  const auto has = [&](Shape index, unsigned moved) {
    for (std::size_t a = 0; a < axes; ++a) index[a] += moved >> a & 1;
    for (const std::size_t a : topology.periodic_axes) index[a] %= volume.shape[a];
    return std::equal(index.begin(), index.end(), volume.shape.begin(), std::less<>()) &&
           image.at(index);
  };
  std::vector<Cube> cubes;
  const unsigned all = (1U << axes) - 1;
  families::drawn(volume.shape, [&](const Shape& index) {
    if (!image.at(index)) return false;
    const bool closed = topology.connectivity == Connectivity::full;
    for (unsigned type = closed ? all : 0; type <= all; ++type) {
      bool present = true;
      for (unsigned corner = 0; corner <= all; ++corner)
        present = present && has(index, closed ? 0 : corner & type);
      if (!present) continue;
      Cube& cube = cubes.emplace_back();
      for (std::size_t a = 0; a < axes; ++a)
        cube.push_back(static_cast<std::int64_t>(2 * index[a] + (type >> a & 1)));
    }
    return false;
  });
  return cubes;
}

/// The cubical complex of those cubes, with the ends of the periodic axes glued.
inline lambda_at::ChainComplex<> plain_complex(const families::Volume& volume,
                                               const lambda_at::ImageTopology& topology) {
  using namespace lambda_at;
  const CubicalComplex open(cubes_of(volume, topology));
  if (topology.periodic_axes.empty()) return chain_complex(open);
  const auto glued_name = [&](int q, Cell cell) {
    CellName name = open.name(q, cell);
    for (const std::size_t a : topology.periodic_axes)
      name[a] = name[a].number() % static_cast<std::int64_t>(2 * volume.shape[a]);
    return name;
  };
  ChainComplex<> complex;
  std::vector<Cell> below;
  for (int q = 0; q <= open.dimension(); ++q) {
    std::map<CellName, Cell> known;
    std::vector<Cell> numbers;
    for (Cell cell = 0; cell < open.size(q); ++cell) {
      const auto [place, is_new] = known.try_emplace(glued_name(q, cell));
      std::vector<Term<Integer>> faces;
      open.for_each_face(q, cell, [&](Cell face, int sign) {
        faces.push_back({below[face], sign});
      });
      if (is_new) place->second = complex.add_cell(q, faces, place->first);
      numbers.push_back(place->second);
    }
    below = numbers;
  }
  return complex;
}
