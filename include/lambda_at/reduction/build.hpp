#pragma once

#include <utility>
#include <vector>

#include <lambda_at/contraction/model.hpp>
#include <lambda_at/reduction/detail/stored/lambda_stage.hpp>
#include <lambda_at/reduction/preprocess.hpp>

namespace lambda_at {

/// Algorithm 1 of the paper: a λ-AT-model with λ > 0, by pivots of least absolute value and no
/// Smith form. Over a field it gives an AT-model, with λ = 1.
///
/// λ is the least that these pivots allow. It need not be the least of all, and may have primes
/// that are not in the torsion. On a large complex, `lambda_at_model` is quicker.
template <EuclideanRing Ring>
LambdaATModel<Ring> build_model(const ChainComplex<Ring>& complex,
                                const Execution& execution = {}) {
  // While the least entry is a unit, a step of this algorithm is a step of Algorithm 2.
  LambdaChainContraction<Ring> model = preprocess(complex, execution);
  if constexpr (!Field<Ring>) {
    const ChainComplex<Ring> rest = model.target();
    if (rest.has_null_differential()) return LambdaATModel<Ring>(std::move(model));

    detail::LambdaStage<Ring> maps(rest);
    detail::Survivors alive;  // H in the degree below, so far.
    for (int q = 1; q <= rest.dimension(); ++q) {
      detail::Relations<Ring> m(detail::on_rows(alive, rest.boundary_matrix(q)));
      detail::Ticker ticker(execution, "building the model", m.size());
      std::vector<Index> used;
      // While M is not null, take its least entry x = <f d(β), α>. The class α dies, and the
      // pivot (x, γ, γ') is stored in place of the paper's update of every f(b) and φ(b).
      while (const auto entry = m.least_entry()) {
        maps.add_pivot(q, m.pivot_on(entry->alpha, entry->beta));
        used.push_back(static_cast<Index>(entry->beta));
        ticker.step(64 + m.size());
      }
      // Each cell a that is no β creates a class, with g(a) a multiple of a - φ d(a) / λ.
      maps.set_cycle_scales(q, m.cycle_scales());
      alive = detail::Survivors(std::move(used));
    }
    detail::extend(model, std::move(maps).finish(execution));
  }
  return LambdaATModel<Ring>(std::move(model));
}

/// The same for any space, over a ring.
template <Space Complex, EuclideanRing Ring>
LambdaATModel<Ring> build_model(const Complex& space, const Ring& ring,
                                const Execution& execution = {}) {
  return LambdaATModel<Ring>(detail::on_matrices(
      space, ring, execution,
      [&](const ChainComplex<Ring>& complex) { return build_model(complex, execution); }));
}

/// The same over the default ring.
template <Space Complex>
auto build_model(const Complex& space, const Execution& execution = {}) {
  return build_model(space, default_ring(space), execution);
}

}  // namespace lambda_at
