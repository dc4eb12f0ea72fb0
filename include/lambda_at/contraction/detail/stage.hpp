#pragma once

#include <utility>

#include <lambda_at/algebra/chain.hpp>

namespace lambda_at::detail {

/// Whether the maps act on chains or, transposed, on cochains.
enum class Side { chains, cochains };

/// The degree in which φ, or its transpose, lands.
inline int homotopy_degree(int degree, Side side) {
  return side == Side::chains ? degree + 1 : degree - 1;
}

/// The three maps of one step of a contraction. Transposing swaps the roles of f and g, so both
/// sides share their code.
template <class Ring>
class Stage {
 public:
  virtual ~Stage() = default;
  /// From source to target: f, or the transpose of g.
  virtual Chain<Ring> down(const Chain<Ring>& chain, Side side) const = 0;
  /// From target to source: g, or the transpose of f.
  virtual Chain<Ring> up(const Chain<Ring>& chain, Side side) const = 0;
  /// φ or its transpose.
  virtual Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const = 0;
};

/// A contraction of a complex to itself with f = λ and g = 1. Composing with it multiplies f, φ
/// and λ alike.
template <class Ring>
class ScalingStage final : public Stage<Ring> {
 public:
  explicit ScalingStage(ElementOf<Ring> factor) : factor_(std::move(factor)) {}

  Chain<Ring> down(const Chain<Ring>& chain, Side side) const override {
    return side == Side::chains ? factor_ * chain : chain;
  }
  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    return side == Side::chains ? chain : factor_ * chain;
  }
  Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const override {
    return Chain<Ring>(homotopy_degree(chain.degree(), side), chain.ring());
  }

 private:
  ElementOf<Ring> factor_;
};

}  // namespace lambda_at::detail
