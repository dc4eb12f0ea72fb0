#pragma once

#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <lambda_at/algebra/any_complex.hpp>
#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/contraction/detail/stage_list.hpp>

namespace lambda_at {

/// Names one of the three maps of a contraction.
enum class Map {
  f,    ///< From the source to the target.
  g,    ///< From the target to the source.
  phi,  ///< From the source to itself, one degree up.
};

/// A λ-chain contraction (f, g, φ, λ) of a source complex to a target complex: chain maps with
///
///     f g = λ    and    λ - g f = φ d + d φ.
///
/// The maps are operators: they are kept as the pivots that made them, and each use costs about as
/// much as the cells that it touches. The first use of a transpose may also build an index, in
/// linear time. A chain with an unknown cell is refused with InputError.
///
/// A contraction shares ownership of both complexes and is cheap to copy. Its members may be
/// called from several threads at once.
template <CoefficientRing Ring = Integers>
class LambdaChainContraction {
 public:
  /// The type of coefficients and of λ.
  using Element = ElementOf<Ring>;

  /// The identity of a complex.
  explicit LambdaChainContraction(const ChainComplex<Ring>& complex)
      : source_(complex), target_(complex), lambda_(complex.ring().from_integer(1)) {}

  /// The ring of coefficients.
  const Ring& ring() const& { return target_.ring(); }
  /// Of a temporary, a copy.
  Ring ring() const&& { return ring(); }
  /// The large complex, which knows the names of its cells.
  const AnyComplex<Ring>& source() const& { return source_; }
  /// Of a temporary, a copy.
  AnyComplex<Ring> source() const&& { return source(); }
  /// The small complex.
  const ChainComplex<Ring>& target() const& { return target_; }
  /// Of a temporary, a copy.
  ChainComplex<Ring> target() const&& { return target(); }
  /// λ, which is 1 for an ordinary chain contraction.
  const Element& lambda() const& { return lambda_; }
  /// Of a temporary, a copy.
  Element lambda() const&& { return lambda(); }

  /// f of a chain of the source.
  Chain<Ring> f(const Chain<Ring>& chain) const {
    return maps_.down(source_.checked(chain), detail::Side::chains);
  }
  /// g of a chain of the target.
  Chain<Ring> g(const Chain<Ring>& chain) const {
    return maps_.up(in_target(chain), detail::Side::chains);
  }
  /// φ of a chain of the source: a chain of the next degree.
  Chain<Ring> phi(const Chain<Ring>& chain) const {
    return maps_.homotopy(source_.checked(chain), detail::Side::chains);
  }

  /// One of the three, by name.
  Chain<Ring> apply(Map map, const Chain<Ring>& chain) const {
    return map == Map::f ? f(chain) : map == Map::g ? g(chain) : phi(chain);
  }

  /// u f, for a cochain u of the target: a cochain of the source.
  Chain<Ring> f_transposed(const Chain<Ring>& cochain) const {
    return maps_.up(in_target(cochain), detail::Side::cochains);
  }
  /// u g, for a cochain u of the source: a cochain of the target.
  Chain<Ring> g_transposed(const Chain<Ring>& cochain) const {
    return maps_.down(source_.checked(cochain), detail::Side::cochains);
  }
  /// u φ, for a cochain u of the source: a cochain of the degree below.
  Chain<Ring> phi_transposed(const Chain<Ring>& cochain) const {
    return maps_.homotopy(source_.checked(cochain), detail::Side::cochains);
  }

  /// The matrix of a map on the cells of one degree: a column for each, and rows and columns in
  /// the order of `for_each_cell`. It can be quadratic in the size of the complex.
  SparseMatrix<Ring> matrix(Map map, int degree) const {
    const AnyComplex<Ring> from = map == Map::g ? target_ : source_;
    const AnyComplex<Ring> to = map == Map::f ? target_ : source_;
    std::vector<Cell> rows;
    to.for_each_cell(map == Map::phi ? degree + 1 : degree,
                     [&](Cell cell) { rows.push_back(cell); });
    SparseMatrix<Ring> result(rows.size(), 0, ring());
    from.for_each_cell(degree, [&](Cell cell) {
      auto terms = apply(map, Chain<Ring>::of(degree, cell, ring())).terms();
      for (auto& term : terms) {
        term.cell =
            static_cast<Cell>(std::lower_bound(rows.begin(), rows.end(), term.cell) - rows.begin());
      }
      result.add_column(std::move(terms));
    });
    return result;
  }

 private:
  friend struct detail::Access;

  LambdaChainContraction(detail::Access, AnyComplex<Ring> source, detail::StageList<Ring> maps)
      : source_(std::move(source)),
        target_(maps.steps.back().target),
        lambda_(ring().from_integer(1)),
        maps_(std::move(maps)) {
    for (const auto& step : maps_.steps) lambda_ = ring().multiply(lambda_, step.lambda);
  }

  Chain<Ring> in_target(const Chain<Ring>& chain) const {
    return AnyComplex<Ring>(target_).checked(chain);
  }

  AnyComplex<Ring> source_;
  ChainComplex<Ring> target_;
  Element lambda_;
  detail::StageList<Ring> maps_;
};

namespace detail {

/// The contraction of one step.
template <class Ring>
LambdaChainContraction<Ring> contraction_of(std::type_identity_t<AnyComplex<Ring>> source,
                                            Step<Ring> step) {
  StageList<Ring> maps;
  maps.steps.push_back(std::move(step));
  return Access::make<LambdaChainContraction<Ring>>(std::move(source), std::move(maps));
}

/// Adds a step that starts from the target.
template <class Ring>
void extend(LambdaChainContraction<Ring>& contraction, Step<Ring> step) {
  StageList<Ring> maps = Access::stages(contraction);
  maps.steps.push_back(std::move(step));
  contraction = Access::make<LambdaChainContraction<Ring>>(contraction.source(), std::move(maps));
}

/// (c f, g, c φ, c λ).
template <class Ring>
LambdaChainContraction<Ring> scaled(LambdaChainContraction<Ring> contraction,
                                    const ElementOf<Ring>& factor) {
  if (factor != contraction.ring().from_integer(1)) {
    extend(contraction,
           {std::make_shared<ScalingStage<Ring>>(factor), contraction.target(), factor});
  }
  return contraction;
}

}  // namespace detail

/// The composition (f'f, gg', λ'φ + gφ'f, λλ'), with no work until it is applied. Throws InputError
/// unless the second starts from the complex where the first ends.
template <CoefficientRing Ring>
LambdaChainContraction<Ring> compose(LambdaChainContraction<Ring> first,
                                     const LambdaChainContraction<Ring>& second) {
  const ChainComplex<Ring>* middle = detail::Access::implementation(second.source()).stored();
  if (middle == nullptr || *middle != first.target()) {
    throw InputError("cannot compose: the second contraction does not start where the first ends");
  }
  for (const auto& step : detail::Access::stages(second).steps) detail::extend(first, step);
  return first;
}

/// The sign lemma: (-f, g, -φ, -λ) if λ is negative. Over any Euclidean ring it makes λ the
/// preferred associate, which over a field is 1.
template <EuclideanRing Ring>
LambdaChainContraction<Ring> with_positive_lambda(const LambdaChainContraction<Ring>& contraction) {
  const Ring& ring = contraction.ring();
  const auto& lambda = contraction.lambda();
  return detail::scaled(contraction,
                        detail::quotient(ring, detail::normalized(ring, lambda), lambda));
}

}  // namespace lambda_at
