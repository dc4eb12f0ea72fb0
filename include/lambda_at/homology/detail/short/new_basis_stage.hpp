#pragma once

#include <map>
#include <optional>
#include <utility>

#include <lambda_at/homology/detail/short/basis_exchange.hpp>

namespace lambda_at::detail {

/// How the cycles of one degree have changed. Keys are cells of the diagonal complex.
template <class Ring>
struct NewCycles {
  std::map<Cell, Chain<Ring>> cycles;
  /// For a cycle that stayed in its class: a chain whose boundary is the new less the old.
  std::map<Cell, Chain<Ring>> swept;
  /// For the other cycles: the change of basis A.
  std::optional<BasisExchange<Ring>> exchange;
};

/// The maps to a diagonal complex, changed so that g gives other cycles.
///
/// Let B be the swept chain of a cycle that was moved, and φ of one that was exchanged. Then
/// g' = g A + d B + B d, f' = A⁻¹ f and φ' = φ - B f' satisfy the identities of a contraction, but
/// that f'g' = 1 holds only up to boundaries. That is all that homology can see.
template <class Ring>
class NewBasisStage final : public Stage<Ring> {
 public:
  NewBasisStage(LambdaChainContraction<Ring> old, Graded<NewCycles<Ring>> changes)
      : old_(std::move(old)), changes_(std::move(changes)) {}

  Chain<Ring> down(const Chain<Ring>& chain, Side side) const override {
    if (side == Side::chains) return solve(old_.f(chain), side);
    const int q = chain.degree();
    Terms<Ring> values = old_.g_transposed(chain).terms();
    std::erase_if(values, [&](const auto& term) { return change(q).cycles.contains(term.cell); });
    return Chain<Ring>(q, std::move(values), ring()) + values_on(change(q).cycles, chain, q) +
           diagonal().coboundary(values_on(change(q - 1).swept, chain, q - 1));
  }

  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    if (side == Side::cochains) return old_.f_transposed(solve(chain, side));
    const int q = chain.degree();
    Terms<Ring> rest = chain.terms();
    std::erase_if(rest, [&](const auto& term) { return change(q).cycles.contains(term.cell); });
    Chain<Ring> replaced = sum_of(change(q).cycles, chain, q);
    if (rest.empty()) return replaced;
    return replaced + old_.g({q, std::move(rest), ring()}) +
           sum_of(change(q - 1).swept, diagonal().boundary(chain), q);
  }

  Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const override {
    if (side == Side::chains) {
      const int q = chain.degree();
      const Chain<Ring> image = down(chain, side);
      return old_.phi(chain - sum_of(change(q).cycles, exchanged_part(image), q)) -
             sum_of(change(q).swept, image, q + 1);
    }
    const int q = chain.degree() - 1;
    const Chain<Ring> below = old_.phi_transposed(chain);
    return below - up(exchanged_part(values_on(change(q).cycles, below, q)) +
                          values_on(change(q).swept, chain, q),
                      side);
  }

 private:
  using Chains = std::map<Cell, Chain<Ring>>;

  const Ring& ring() const { return old_.ring(); }
  AnyComplex<Ring> diagonal() const { return old_.target(); }
  const NewCycles<Ring>& change(int q) const { return changes_.has(q) ? changes_[q] : unchanged_; }

  Chain<Ring> solve(const Chain<Ring>& chain, Side side) const {
    const auto& exchange = change(chain.degree()).exchange;
    return exchange ? exchange->solve(chain, side) : chain;
  }

  Chain<Ring> exchanged_part(const Chain<Ring>& chain) const {
    const Chains& swept = change(chain.degree()).swept;
    Terms<Ring> terms = chain.terms();
    std::erase_if(terms, [&](const auto& term) { return swept.contains(term.cell); });
    return {chain.degree(), std::move(terms), ring()};
  }

  Chain<Ring> sum_of(const Chains& chains, const Chain<Ring>& factors, int degree) const {
    Terms<Ring> terms;
    for (const auto& [key, factor] : factors) {
      const auto found = chains.find(key);
      if (found == chains.end()) continue;
      for (const auto& [cell, value] : found->second)
        terms.push_back({cell, ring().multiply(factor, value)});
    }
    return {degree, std::move(terms), ring()};
  }

  /// The transpose of `sum_of`.
  Chain<Ring> values_on(const Chains& chains, const Chain<Ring>& cochain, int degree) const {
    Terms<Ring> terms;
    for (const auto& [key, chain] : chains) terms.push_back({key, evaluate(cochain, chain)});
    return {degree, std::move(terms), ring()};
  }

  LambdaChainContraction<Ring> old_;
  Graded<NewCycles<Ring>> changes_;
  NewCycles<Ring> unchanged_;
};

}  // namespace lambda_at::detail
