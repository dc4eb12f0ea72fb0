#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/algebra/chain_complex.hpp>
#include <lambda_at/contraction/detail/stage.hpp>

namespace lambda_at::detail {

/// A stage, with the complex where it ends and its own λ.
template <class Ring>
struct Step {
  std::shared_ptr<const Stage<Ring>> stage;
  ChainComplex<Ring> target;
  ElementOf<Ring> lambda = target.ring().from_integer(1);
};

/// The paper's composition (f'f, gg', λ'φ + gφ'f, λλ') of any number of steps, worked out only
/// when it is applied.
template <class Ring>
struct StageList final : Stage<Ring> {
  std::vector<Step<Ring>> steps;

  Chain<Ring> down(const Chain<Ring>& chain, Side side) const override {
    Chain<Ring> image = chain;
    for (const auto& step : steps) image = step.stage->down(image, side);
    return image;
  }

  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    Chain<Ring> image = chain;
    for (std::size_t i = steps.size(); i-- > 0;) image = steps[i].stage->up(image, side);
    return image;
  }

  Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const override {
    std::vector<Chain<Ring>> images{chain};
    while (images.size() < steps.size()) {
      images.push_back(steps[images.size() - 1].stage->down(images.back(), side));
    }
    const Ring& ring = chain.ring();
    Chain<Ring> sum(homotopy_degree(chain.degree(), side), ring);
    auto later_lambda = ring.from_integer(1);
    for (std::size_t i = steps.size(); i-- > 0;) {
      if (!sum.is_zero()) sum = steps[i].stage->up(sum, side);
      if (!images[i].is_zero())
        sum.add_multiple(later_lambda, steps[i].stage->homotopy(images[i], side));
      later_lambda = ring.multiply(later_lambda, steps[i].lambda);
    }
    return sum;
  }
};

}  // namespace lambda_at::detail
