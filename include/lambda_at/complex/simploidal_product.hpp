#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/complex/constructions.hpp>
#include <lambda_at/complex/simploidal_complex.hpp>

namespace lambda_at {

/// The product of any number of complexes, with one cell for each choice of a simplex in each, so
/// far fewer than `product` has. Vertices are numbered as there, with the last factor running
/// fastest. Throws as the constructor of SimploidalComplex does.
inline SimploidalComplex simploidal_product(const std::vector<SimplicialComplex>& factors,
                                            const Execution& execution = {}) {
  std::vector<Simploid> products{{{}, {0}}};
  std::uint64_t vertex_count = 1;
  for (const SimplicialComplex& factor : factors) {
    vertex_count = detail::checked_index(vertex_count * factor.size(0));
    std::vector<Simploid> longer;
    for (const detail::Simplex& facet : detail::numbered_facets(factor, 0)) {
      for (const Simploid& product : products) {
        Simploid& next = longer.emplace_back(Simploid{product.shape, {}});
        next.shape.push_back(static_cast<int>(facet.size()) - 1);
        for (const Label& label : product.vertices) {
          const std::uint64_t first = static_cast<std::uint64_t>(label.number()) * factor.size(0);
          for (const std::uint64_t vertex : facet) next.vertices.emplace_back(first + vertex);
        }
      }
    }
    products = std::move(longer);
  }
  return SimploidalComplex(products, execution);
}

}  // namespace lambda_at
