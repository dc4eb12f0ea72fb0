#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include <lambda_at/complex/image_complex.hpp>
#include <lambda_at/complex/mesh_complex.hpp>

using Voxel = std::array<int, 3>;

/// An image of two or three axes. With two, the last index is 0.
inline lambda_at::BinaryImage image_where(const lambda_at::Shape& shape,
                                          const std::function<bool(int, int, int)>& is_filled) {
  std::vector<char> samples;
  const auto extent = [&](std::size_t a) {
    return a < shape.size() ? static_cast<int>(shape[a]) : 1;
  };
  for (int x = 0; x < extent(0); ++x) {
    for (int y = 0; y < extent(1); ++y) {
      for (int z = 0; z < extent(2); ++z) samples.push_back(is_filled(x, y, z) ? 1 : 0);
    }
  }
  return lambda_at::BinaryImage(lambda_at::ImageView(samples.data(), shape));
}

struct Block {
  Voxel first;
  Voxel size;
};

inline lambda_at::BinaryImage solid_without(const lambda_at::Shape& shape,
                                            const std::vector<Block>& holes) {
  return image_where(shape, [&](int x, int y, int z) {
    const Voxel voxel{x, y, z};
    return std::none_of(holes.begin(), holes.end(), [&](const Block& hole) {
      bool is_inside = true;
      for (std::size_t a = 0; a < 3; ++a)
        is_inside &= hole.first[a] <= voxel[a] && voxel[a] < hole.first[a] + hole.size[a];
      return is_inside;
    });
  });
}

/// A 6 x 7 picture whose hole is rows 1 and 2 of columns 2 to 4.
inline lambda_at::BinaryImage small_plate() {
  return solid_without({6, 7}, {{{1, 2, 0}, {2, 3, 1}}});
}

/// A flat ring of four quadrangles around a square hole of side 2. Its nodes are 11 to 14 inside,
/// and 21 to 24 outside.
inline lambda_at::MeshComplex square_washer() {
  lambda_at::Mesh mesh;
  const std::array<double, 4> signs{1, 1, -1, -1};
  for (unsigned i = 0; i < 4; ++i) {
    mesh.add_node(11 + i, {signs[(i + 1) % 4], signs[i], 0});
    mesh.add_node(21 + i, {3 * signs[(i + 1) % 4], 3 * signs[i], 0});
  }
  for (int i = 0; i < 4; ++i) {
    const int next = (i + 1) % 4;
    mesh.add_element(lambda_at::CellKind::quadrangle, {11 + i, 21 + i, 21 + next, 11 + next});
  }
  return lambda_at::MeshComplex(mesh);
}
