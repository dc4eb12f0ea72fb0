#pragma once

#include <utility>

#include <lambda_at/algebra/detail/pivoting.hpp>
#include <lambda_at/base/detail/ticker.hpp>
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
    detail::LineMatrix fd(maps.pending_boundary(q), execution);
    detail::PivotSearch units(fd, detail::Pivots::units);
    detail::Ticker ticker(execution, "pivoting on units", fd.line_count());
    // While some <f d(β), α> is a unit, clear its row and column. Where the paper then updates f(b)
    // and φ(b) for every b, the matrix logs the operations, and the maps replay them on demand.
    while (const auto pivot = units.next()) {
      units.retire(detail::isolate(fd, *pivot).line);
      ticker.step(64 + fd.take_work());
    }
    // Each α and β is dropped. The other cells a are C', with d'(a) = f d(a).
    maps.record(q, std::move(fd));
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
