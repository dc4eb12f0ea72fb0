#pragma once

#include <utility>

#include <lambda_at/algebra/detail/sparse/unit_search.hpp>
#include <lambda_at/algebra/detail/sparse/unit_triangle.hpp>
#include <lambda_at/contraction/contraction.hpp>
#include <lambda_at/reduction/detail/stored/basis_change_stage.hpp>
#include <lambda_at/reduction/match.hpp>

namespace lambda_at {

/// Algorithm 2 of the paper: a chain contraction (λ = 1) to a smaller complex, in whose
/// differential no entry is a unit. Over a field that is an AT-model.
///
/// The paper leaves the choice of pivot open; we take one that causes little fill. On a large
/// complex, `match` first removes most cells at less cost.
template <CoefficientRing Ring>
LambdaChainContraction<Ring> preprocess(const ChainComplex<Ring>& complex,
                                        const Execution& execution = {}) {
  if (complex.has_null_differential()) return LambdaChainContraction<Ring>(complex);
  detail::BasisChangeStage<Ring> maps(complex);
  for (int q = 1; q <= complex.dimension(); ++q) {
    auto fd = detail::Block<Ring>::of(maps.pending_boundary(q, execution));
    detail::Elimination<Ring> log(complex.ring());
    // While some <f d(β), α> is a unit, clear its row and column; we take many such at once. Where
    // the paper then updates f(b) and φ(b) for every b, we log the operations, and the maps replay
    // them on demand.
    for (auto units = detail::cheap_units(fd); !units.empty(); units = detail::cheap_units(fd)) {
      execution.report("pivoting on units", log.pivots.size(), complex.size(q));
      fd = detail::UnitTriangle(fd, std::move(units)).eliminate(log, execution);
    }
    // Each α and β is dropped. The other cells a are C', with d'(a) = f d(a).
    maps.record(q, std::move(log), &fd);
  }
  return detail::contraction_of<Ring>(complex, std::move(maps).finish());
}

/// The same for any space, over a ring.
template <Space Complex, CoefficientRing Ring>
LambdaChainContraction<Ring> preprocess(const Complex& space, const Ring& ring,
                                        const Execution& execution = {}) {
  return detail::on_matrices(space, ring, execution, [&](const ChainComplex<Ring>& complex) {
    return preprocess(complex, execution);
  });
}

/// The same over the default ring.
template <Space Complex>
auto preprocess(const Complex& space, const Execution& execution = {}) {
  return preprocess(space, default_ring(space), execution);
}

}  // namespace lambda_at
