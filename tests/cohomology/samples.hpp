#pragma once

// Spaces and random chains for the tests of cohomology.

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <vector>

#include <lambda_at/complex/simploidal_product.hpp>
#include <lambda_at/complex/spaces.hpp>
#include <lambda_at/homology/cohomology_ring.hpp>

#include "support/random.hpp"

namespace samples {

using namespace lambda_at;

/// The barycentric subdivision of the boundary of a simplex, with each face glued to the opposite.
inline SimplicialComplex projective_space(int n) {
  std::vector<int> order(static_cast<std::size_t>(n) + 2);
  std::iota(order.begin(), order.end(), 0);
  const int all = (4 << n) - 1;
  FacetList facets;
  do {
    std::vector<int> flag;
    int face = 0;
    for (std::size_t k = 1; k < order.size(); ++k) {
      face |= 1 << order[k];
      flag.push_back(std::min(face, all - face));
    }
    facets.add(flag);
  } while (std::next_permutation(order.begin(), order.end()));
  return SimplicialComplex(std::move(facets));
}

/// CP² on the nine points of the plane over Z/3. A facet is two crossing lines that are not
/// upright, or two points of an upright line with all of the next.
inline SimplicialComplex complex_projective_plane() {
  const auto point = [](int x, int y) { return 3 * (x % 3) + y % 3; };
  FacetList facets;
  for (int x = 0; x < 3; ++x) {
    for (int y = 0; y < 3; ++y) {
      facets.add({point(x, y), point(x, y + 1), point(x + 1, 0), point(x + 1, 1), point(x + 1, 2)});
      for (int slope = 0; slope < 3; ++slope) {
        facets.add({point(x, y), point(x + 1, y + slope), point(x + 2, y + 2 * slope),
                    point(x + 1, y + slope + 1), point(x + 2, y + 2 * slope + 2)});
      }
    }
  }
  return SimplicialComplex(std::move(facets));
}

inline SimplicialComplex sphere_with_two_circles() {
  return wedge(wedge(spaces::sphere(1), spaces::sphere(2)), spaces::sphere(1));
}

/// Renames the vertices 0 to count - 1 at random, in one name after another.
inline auto renaming(std::uint64_t count, Random& random) {
  std::vector<int> labels(count);
  std::iota(labels.begin(), labels.end(), 0);
  random.shuffle(labels);
  return [labels](CellName name) {
    for (Label& label : name) label = labels.at(static_cast<std::size_t>(label.number()));
    return name;
  };
}

inline SimplicialComplex relabelled(const SimplicialComplex& complex, Random& random) {
  const auto renamed = renaming(complex.size(0), random);
  FacetList facets;
  for (const CellName& facet : complex.facets()) facets.add(renamed(facet));
  return SimplicialComplex(std::move(facets));
}

/// The simploidal product of two pure complexes, with no trace of it in the order of its vertices.
inline SimploidalComplex relabelled_product(const SimplicialComplex& a, const SimplicialComplex& b,
                                            Random& random) {
  const SimploidalComplex plain = simploidal_product({a, b});
  const auto renamed = renaming(plain.size(0), random);
  const int top = plain.dimension();
  std::vector<Simploid> cells;
  for (Cell cell = 0; cell < plain.size(top); ++cell)
    cells.push_back({plain.shape(top, cell), renamed(plain.name(top, cell))});
  return SimploidalComplex(cells);
}

inline BinaryImage image_of(const Shape& shape, const std::function<bool(const Shape&)>& is_set,
                            Layout layout = Layout::row_major) {
  const std::vector<std::uint8_t> blank(voxel_count(shape));
  return detail::Access::make<BinaryImage>(BinaryImage(ImageView(blank.data(), shape, layout)),
                                           is_set);
}

inline ImageComplex periodic_block(const Shape& shape,
                                   Connectivity connectivity = Connectivity::full) {
  std::vector<std::size_t> axes(shape.size());
  std::iota(axes.begin(), axes.end(), 0);
  return ImageComplex(image_of(shape, [](const Shape&) { return true; }), {connectivity, axes});
}

/// A block less two square rings. The second starts inside the first if they are linked.
inline BinaryImage block_less_rings(bool linked) {
  const auto on_ring = [](std::uint64_t a, std::uint64_t b) {
    return a <= 4 && b <= 4 && (a % 4 == 0 || b % 4 == 0);
  };
  return image_of({13, 7, 7}, [&](const Shape& at) {
    return !(at[2] == 3 && on_ring(at[0] - 1, at[1] - 1)) &&
           !(at[1] == 3 && on_ring(at[0] - (linked ? 3 : 7), at[2] - 1));
  });
}

/// The voxels of an image, as cubes.
inline std::vector<Cube> cubes_of(const ImageComplex& image) {
  std::vector<Cube> cubes;
  chains(image).for_each_cell(image.dimension(), [&](Cell cell) {
    Cube& cube = cubes.emplace_back();
    for (const Label& label : image.name(image.dimension(), cell)) cube.push_back(label.number());
  });
  return cubes;
}

/// Each voxel cut into staircases. A periodic axis needs an extent of 3 or more.
inline SimplicialComplex triangulated(const ImageComplex& image) {
  FacetList facets;
  for (const Cube& cube : cubes_of(image)) {
    std::vector<std::size_t> axes(cube.size());
    std::iota(axes.begin(), axes.end(), 0);
    do {
      Cube corner = cube;
      for (std::int64_t& x : corner) --x;
      const auto vertex = [&] { return image.find({corner.begin(), corner.end()})->cell; };
      std::vector<Cell> staircase{vertex()};
      for (const std::size_t axis : axes) {
        corner[axis] += 2;
        staircase.push_back(vertex());
      }
      facets.add(staircase);
    } while (std::next_permutation(axes.begin(), axes.end()));
  }
  return SimplicialComplex(std::move(facets));
}

/// The 3-torus of 27 hexahedra, with its nodes numbered at random.
inline MeshComplex hexahedral_torus(Random& random) {
  std::vector<NodeNumber> nodes(27);
  std::iota(nodes.begin(), nodes.end(), 1);
  random.shuffle(nodes);
  Mesh mesh;
  for (const NodeNumber node : nodes) mesh.add_node(node);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const auto at = [&](std::size_t x, std::size_t y, std::size_t z) {
      return nodes[(i + x) % 3 + (i / 3 + y) % 3 * 3 + (i / 9 + z) % 3 * 9];
    };
    mesh.add_element(CellKind::hexahedron, {at(0, 0, 0), at(1, 0, 0), at(1, 1, 0), at(0, 1, 0),
                                            at(0, 0, 1), at(1, 0, 1), at(1, 1, 1), at(0, 1, 1)});
  }
  return MeshComplex(std::move(mesh));
}

inline Mesh polygons(const std::vector<std::vector<NodeNumber>>& walks) {
  Mesh mesh;
  for (const auto& walk : walks) {
    for (const NodeNumber node : walk) {
      if (!mesh.find_node(node)) mesh.add_node(node);
    }
    mesh.add_element(CellKind::polygon, walk);
  }
  return mesh;
}

/// One polygon, glued to two triangular circles along their commutator.
inline Mesh one_polygon_torus() { return polygons({{0, 1, 2, 0, 3, 4, 0, 2, 1, 0, 4, 3}}); }

template <class Ring>
Chain<Ring> random_chain(const AnyComplex<Ring>& complex, int degree, Random& random) {
  std::vector<Term<ElementOf<Ring>>> terms;
  complex.for_each_cell(degree, [&](Cell cell) {
    if (random.percent(60)) terms.push_back({cell, random.between(-4, 4)});
  });
  return {degree, terms, complex.ring()};
}

template <class Ring>
Chain<Ring> random_class(const Cohomology<Ring>& groups, int degree, Random& random) {
  std::vector<Term<ElementOf<Ring>>> terms;
  for (Cell i = 0; i < groups.generator_count(degree); ++i)
    terms.push_back({i, random.between(-3, 4)});
  return groups.coordinates(groups.representative({degree, terms, groups.ring()}));
}

/// The rank of the products of each pair of positive degrees.
template <class Ring>
std::vector<std::uint64_t> product_ranks(const CohomologyRing<Ring>& classes) {
  std::vector<std::uint64_t> ranks;
  for (int p = 1; p < classes.dimension(); ++p) {
    for (int q = 1; p + q <= classes.dimension(); ++q) ranks.push_back(classes.product_rank(p, q));
  }
  return ranks;
}

/// Whether a class is a generator of H^n = Z.
inline bool generates(const Chain<>& coordinates) {
  return coordinates.size() == 1 && abs(coordinates.coefficient(0)) == 1;
}

}  // namespace samples
