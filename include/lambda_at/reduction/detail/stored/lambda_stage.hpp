#pragma once

#include <memory>
#include <unordered_map>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/survivors.hpp>
#include <lambda_at/base/detail/ticker.hpp>
#include <lambda_at/contraction/detail/stage_list.hpp>
#include <lambda_at/reduction/detail/stored/fraction_free.hpp>

namespace lambda_at::detail {

/// The maps of Alg. 1, from its pivots. With F and Φ the maps that the pivots give over the
/// fractions, and s(h) the scale that makes the cycle of h integral:
///
///     g(h) = s(h) (h - Φ d h),    f = λ F / s,    φ = λ Φ.
template <class Ring>
class LambdaStage final : public Stage<Ring> {
  using Element = ElementOf<Ring>;

 public:
  explicit LambdaStage(const ChainComplex<Ring>& source)
      : source_(source), degrees_(source.dimension() + 1), lambda_(source.ring().from_integer(1)) {}

  void add_pivot(int q, typename PivotSequence<Ring>::Pivot pivot) {
    degrees_[q].pivots.add(std::move(pivot));
  }
  void set_cycle_scales(int q, std::unordered_map<Cell, Element> scales) {
    degrees_[q].scales = std::move(scales);
  }

  /// Takes for λ the least number that makes f and φ integral.
  Step<Ring> finish(const Execution& execution) && {
    std::vector<SparseMatrix<Ring>> boundaries;
    for (int q = 0; q <= source_.dimension(); ++q) {
      std::vector<Index> paired;
      for (const auto& pivot : degrees_[q].pivots.pivots())
        paired.push_back(static_cast<Index>(pivot.beta));
      for (const auto& pivot : degrees_[q + 1].pivots.pivots())
        paired.push_back(static_cast<Index>(pivot.alpha));
      boundaries.emplace_back(q == 0 ? 0 : boundaries.back().column_count(),
                              source_.size(q) - paired.size(), ring());
      degrees_[q].survivors = Survivors(std::move(paired));
      clear_denominators(q, execution);
    }
    const auto target = assemble_complex(ring(), std::move(boundaries));
    const Element lambda = lambda_;
    return {std::make_shared<LambdaStage>(std::move(*this)), target, lambda};
  }

  Chain<Ring> down(const Chain<Ring>& chain, Side side) const override {
    if (chain.is_zero()) return chain;
    const int q = chain.degree();
    auto solution = solve(chain, side);
    for (auto& [cell, value] : solution.rest) {
      if (!degrees_[q].survivors.number(cell)) continue;
      const Element factor = side == Side::chains ? share_of_f(q, cell) : share_of_g(q, cell);
      value = quotient(ring(), ring().multiply(value, factor), solution.scale);
    }
    return {q, degrees_[q].survivors.project(solution.rest), ring()};
  }

  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    if (chain.is_zero()) return chain;
    const int q = chain.degree();
    Terms<Ring> terms = degrees_[q].survivors.include(chain.terms());
    for (auto& [cell, value] : terms) {
      value =
          ring().multiply(value, side == Side::chains ? share_of_g(q, cell) : share_of_f(q, cell));
    }
    const Chain<Ring> faces = side == Side::chains
                                  ? multiply(source_.boundary_matrix(q), terms, q - 1)
                                  : multiply(source_.coboundary_matrix(q), terms, q + 1);
    return Chain<Ring>(q, std::move(terms), ring()) -
           scaled_homotopy(faces, side, ring().from_integer(1));
  }

  Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const override {
    return scaled_homotopy(chain, side, lambda_);
  }

 private:
  struct Degree {
    PivotSequence<Ring> pivots;
    Lazy<PivotSequence<Ring>> transposed;
    std::unordered_map<Cell, Element> scales;
    Survivors survivors;
  };

  const Ring& ring() const { return source_.ring(); }

  Element share_of_g(int q, Cell cell) const {
    const auto found = degrees_[q].scales.find(cell);
    return found == degrees_[q].scales.end() ? ring().from_integer(1) : found->second;
  }
  Element share_of_f(int q, Cell cell) const {
    return quotient(ring(), lambda_, share_of_g(q, cell));
  }

  void clear_denominators(int q, const Execution& execution) {
    const auto require = [&](const Element& divisor) {
      lambda_ = common_multiple(ring(), lambda_, divisor);
    };
    for (const auto& [cell, scale] : degrees_[q].scales) {
      if (degrees_[q].survivors.number(cell)) require(scale);
    }
    const auto& pivots = degrees_[q + 1].pivots.pivots();
    Ticker ticker(execution, "finding λ", pivots.size());
    for (const auto& pivot : pivots) {
      const auto solution = solve(Chain<Ring>::of(q, pivot.alpha, ring()), Side::chains);
      require(solution.scale);
      for (const auto& [cell, value] : solution.rest) {
        if (!degrees_[q].survivors.number(cell)) continue;
        const Element denominator = ring().multiply(solution.scale, share_of_g(q, cell));
        require(quotient(ring(), denominator, common_divisor(ring(), denominator, value)));
      }
      ticker.step(64 + pivots.size() * solution.homotopy.size());
    }
  }

  typename PivotSequence<Ring>::Solution solve(const Chain<Ring>& chain, Side side) const {
    const int q = chain.degree();
    if (side == Side::chains) return degrees_[q + 1].pivots.solve(ring(), chain.terms());
    const auto& transposed = degrees_[q].transposed.get([&] {
      PivotSequence<Ring> sequence;
      Relations<Ring> relations(source_.coboundary_matrix(q - 1));
      for (const auto& pivot : degrees_[q].pivots.pivots())
        sequence.add(relations.pivot_on(pivot.beta, pivot.alpha));
      return sequence;
    });
    return transposed.solve(ring(), chain.terms());
  }

  Chain<Ring> scaled_homotopy(const Chain<Ring>& chain, Side side, const Element& factor) const {
    const int q = homotopy_degree(chain.degree(), side);
    if (chain.is_zero()) return Chain<Ring>(q, ring());
    auto solution = solve(chain, side);
    return quotient(ring(), factor, solution.scale) *
           Chain<Ring>(q, std::move(solution.homotopy), ring());
  }

  ChainComplex<Ring> source_;
  Graded<Degree> degrees_;
  Element lambda_;
};

}  // namespace lambda_at::detail
