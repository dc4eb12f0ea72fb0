#pragma once

// New simplicial complexes from old. Each numbers its vertices from 0, in the order of the labels
// of its arguments.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <lambda_at/complex/simplicial_complex.hpp>

namespace lambda_at {

namespace detail {

using Simplex = std::vector<std::uint64_t>;

/// The facets, with each vertex as `first` plus the rank of its label.
inline std::vector<Simplex> numbered_facets(const SimplicialComplex& complex,
                                            std::uint64_t first = 0) {
  std::vector<Label> labels;
  for (Cell vertex = 0; vertex < complex.size(0); ++vertex)
    labels.push_back(complex.name(0, vertex)[0]);
  std::sort(labels.begin(), labels.end());
  std::vector<Simplex> facets;
  for (const CellName& name : complex.facets()) {
    Simplex& facet = facets.emplace_back();
    for (const Label& label : name) {
      const auto rank = std::lower_bound(labels.begin(), labels.end(), label) - labels.begin();
      facet.push_back(first + static_cast<std::uint64_t>(rank));
    }
  }
  return facets;
}

inline SimplicialComplex overlay(const SimplicialComplex& a, const SimplicialComplex& b,
                                 std::uint64_t first_of_b) {
  FacetList facets;
  for (const Simplex& facet : numbered_facets(a)) facets.add(facet);
  for (const Simplex& facet : numbered_facets(b, first_of_b)) facets.add(facet);
  return SimplicialComplex(std::move(facets));
}

}  // namespace detail

/// Both complexes, apart.
inline SimplicialComplex disjoint_union(const SimplicialComplex& a, const SimplicialComplex& b) {
  return detail::overlay(a, b, a.size(0));
}

/// Both complexes, with the last vertex of the first glued to the first vertex of the second.
/// Throws InputError if one is empty.
inline SimplicialComplex wedge(const SimplicialComplex& a, const SimplicialComplex& b) {
  if (a.size(0) == 0 || b.size(0) == 0)
    throw InputError("a wedge needs two complexes with vertices");
  return detail::overlay(a, b, a.size(0) - 1);
}

/// Two cones on the complex. Reduced homology moves up one degree.
inline SimplicialComplex suspension(const SimplicialComplex& complex) {
  FacetList facets;
  const std::vector<detail::Simplex> base = detail::numbered_facets(complex);
  for (const std::uint64_t apex : {complex.size(0), complex.size(0) + 1}) {
    facets.add({apex});
    for (detail::Simplex facet : base) {
      facet.push_back(apex);
      facets.add(facet);
    }
  }
  return SimplicialComplex(std::move(facets));
}

/// The product, cut into the staircases of each product of simplices. The vertex (i, j) has the
/// number i × (the vertices of b) + j.
inline SimplicialComplex product(const SimplicialComplex& a, const SimplicialComplex& b) {
  FacetList facets;
  const std::vector<detail::Simplex> of_b = detail::numbered_facets(b);
  for (const detail::Simplex& x : detail::numbered_facets(a)) {
    for (const detail::Simplex& y : of_b) {
      std::vector<int> along_y(x.size() - 1, 0);
      along_y.resize(x.size() + y.size() - 2, 1);
      do {
        detail::Simplex staircase{x[0] * b.size(0) + y[0]};
        std::size_t i = 0;
        std::size_t j = 0;
        for (const int step : along_y) {
          ++(step != 0 ? j : i);
          staircase.push_back(x[i] * b.size(0) + y[j]);
        }
        facets.add(staircase);
      } while (std::next_permutation(along_y.begin(), along_y.end()));
    }
  }
  return SimplicialComplex(std::move(facets));
}

}  // namespace lambda_at
