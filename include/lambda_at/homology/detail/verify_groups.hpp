#pragma once

#include <optional>
#include <vector>

#include <lambda_at/contraction/verify.hpp>
#include <lambda_at/reduction/detail/stored/quotient_stage.hpp>

namespace lambda_at::detail {

/// A cell whose boundary has several terms, is a unit times a cell, or shares its cell with
/// another boundary. Without one, the groups can be read off the complex.
template <class Ring>
std::optional<OrientedCell> first_off_diagonal(const ChainComplex<Ring>& complex) {
  for (int q = 1; q <= complex.dimension(); ++q) {
    std::vector<bool> is_bound(complex.size(q - 1));
    for (Cell cell = 0; cell < complex.size(q); ++cell) {
      const auto faces = complex.boundary_matrix(q).column(cell);
      if (faces.size() == 0) continue;
      if (faces.size() > 1 || is_bound[faces.rows[0]] || complex.ring().is_unit(faces.values[0]))
        return OrientedCell{q, cell};
      is_bound[faces.rows[0]] = true;
    }
  }
  return std::nullopt;
}

/// Whether the maps are a chain contraction to a diagonal complex. With a base point they are
/// defined on those chains of degree 0 whose coefficients add up to zero.
template <class Ring>
Verification verify_groups(const LambdaChainContraction<Ring>& maps, bool has_base_point,
                           const VerifyOptions& options) {
  if (const auto found = first_off_diagonal(maps.target()))
    return {"d is diagonal", found->degree, maps.target().name(found->degree, found->cell)};
  Cell vertex = 0;
  if (has_base_point) maps.source().for_each_cell(0, [&](Cell cell) { vertex = cell; });
  return verify_on(maps, options, [&](const Chain<Ring>& chain) {
    if (!has_base_point || chain.degree() != 0) return chain;
    return chain - augmentation(chain) * Chain<Ring>::of(0, vertex, chain.ring());
  });
}

}  // namespace lambda_at::detail
