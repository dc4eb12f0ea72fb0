#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/contraction/contraction.hpp>

namespace lambda_at {

/// A λ-AT-model: a λ-chain contraction to a complex H with null differential. Over a field, with
/// λ = 1, it is an AT-model.
///
/// The cells of H count the Betti numbers, and every prime of the torsion divides λ.
template <CoefficientRing Ring = Integers>
class LambdaATModel : public LambdaChainContraction<Ring> {
 public:
  /// Throws InputError unless the target has null differential.
  explicit LambdaATModel(LambdaChainContraction<Ring> contraction)
      : LambdaChainContraction<Ring>(std::move(contraction)) {
    if (!this->target().has_null_differential()) {
      throw InputError("not a λ-AT-model: the differential of the target is not null");
    }
  }

  /// The Betti number of a degree.
  std::uint64_t betti(int degree) const { return this->target().size(degree); }

  /// The Betti numbers from degree 0 to the dimension.
  std::vector<std::uint64_t> betti() const {
    std::vector<std::uint64_t> numbers;
    for (int q = 0; q <= this->target().dimension(); ++q) numbers.push_back(betti(q));
    return numbers;
  }

  /// g(h), for the element h of H with that number: one of the paper's cycles G. Over a field they
  /// are a basis. Over Z they are only independent, and span λ times the free part or more; for a
  /// basis, see Homology. Throws InputError unless index < betti(degree).
  Chain<Ring> cycle(int degree, std::uint64_t index) const {
    return this->g(Chain<Ring>::of(degree, index, this->ring()));
  }

  /// The cocycle that is λ on `cycle(degree, index)` and 0 on the other cycles.
  Chain<Ring> cocycle(int degree, std::uint64_t index) const {
    return this->f_transposed(Chain<Ring>::of(degree, index, this->ring()));
  }
};

namespace detail {

/// The first steps of a contraction, as far as their λ is a unit. Unlike the rest, they stay a
/// contraction over any other ring.
template <class Ring>
LambdaChainContraction<Ring> integral_part(const LambdaChainContraction<Ring>& contraction) {
  const auto& steps = Access::stages(contraction).steps;
  const auto is_integral = [&](const Step<Ring>& step) {
    return contraction.ring().is_unit(step.lambda);
  };
  if (steps.empty() || !is_integral(steps[0])) {
    // Only a contraction of a stored complex can start like this.
    return LambdaChainContraction<Ring>(*Access::implementation(contraction.source()).stored());
  }
  auto part = contraction_of(contraction.source(), steps[0]);
  for (auto step = steps.begin() + 1; step != steps.end() && is_integral(*step); ++step) {
    extend(part, *step);
  }
  return scaled(part, part.ring().inverse(part.lambda()));
}

}  // namespace detail

}  // namespace lambda_at
