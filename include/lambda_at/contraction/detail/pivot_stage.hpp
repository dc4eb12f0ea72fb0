#pragma once

#include <lambda_at/algebra/detail/sweep_queue.hpp>
#include <lambda_at/contraction/detail/stage.hpp>

namespace lambda_at::detail {

/// Eliminating the pivot cells from a chain c writes it as c = rest + ∂(homotopy), up to cells that
/// are themselves pivots. This names the two parts.
enum class Part { rest, homotopy };

/// A stage whose target is spanned by the cells that no pivot uses. All its maps follow from one
/// substitution: f and φ are its two parts, and g(a) = a - φ d(a), as in Alg. 2.
template <class Ring>
class PivotStage : public Stage<Ring> {
 public:
  Chain<Ring> down(const Chain<Ring>& chain, Side side) const final {
    return {chain.degree(), substitute(chain, side, Part::rest), chain.ring()};
  }
  Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const final {
    return {homotopy_degree(chain.degree(), side), substitute(chain, side, Part::homotopy),
            chain.ring()};
  }
  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    if (chain.is_zero()) return chain;
    const Chain<Ring> cells = include(chain);
    return cells - homotopy(differential(cells, side), side);
  }

 private:
  virtual Terms<Ring> substitute(const Chain<Ring>& chain, Side side, Part part) const = 0;
  /// From the numbers of the target to those of the source.
  virtual Chain<Ring> include(const Chain<Ring>& chain) const = 0;
  /// ∂ or δ of the source.
  virtual Chain<Ring> differential(const Chain<Ring>& chain, Side side) const = 0;
};

/// A key for a cell that is matched the other way, and so maps to zero.
inline constexpr std::uint64_t vanishing = ~std::uint64_t{0};

/// Substitution along an acyclic matching: each matched cell is replaced by the other faces of its
/// partner. `Matching` has, for one degree and side:
/// - `key(cell)`, which orders the cells so that few or none come up twice, or is `vanishing`;
/// - `cell(key)`, and `partner(key)` as an optional;
/// - `survivor(key)`, the optional number in the target of a cell with no partner;
/// - `for_each_face(partner, visit)`.
///
/// If `goes_on(amount)` is false at some cell, it stops there and leaves the rest in the queue.
template <class Ring, class Matching, class Check>
[[gnu::flatten]] Terms<Ring> flow(const Ring& ring, const Matching& matching,
                                  SweepQueue<ElementOf<Ring>>& queue, Part part, Check goes_on) {
  using Element = ElementOf<Ring>;
  Terms<Ring> result;
  while (!queue.empty()) {
    // Not a structured binding, which clang 14 cannot capture.
    auto entry = queue.pop();
    const std::uint64_t key = entry.first;
    Element& amount = entry.second;
    if (is_zero(amount)) continue;
    if (!goes_on(amount)) break;
    const auto partner = matching.partner(key);
    if (!partner) {
      if (part == Part::homotopy) continue;
      if (const auto number = matching.survivor(key))
        result.push_back({*number, std::move(amount)});
      continue;
    }
    const Cell cell = matching.cell(key);
    Element factor{};
    matching.for_each_face(*partner, [&](Cell face, const Element& incidence) {
      if (face == cell) factor = ring.negate(ring.multiply(amount, ring.inverse(incidence)));
    });
    matching.for_each_face(*partner, [&](Cell face, const Element& incidence) {
      const std::uint64_t next = matching.key(face);
      if (face != cell && next != vanishing) add_product(ring, queue[next], factor, incidence);
    });
    if (part == Part::homotopy) result.push_back({*partner, ring.negate(factor)});
  }
  return result;
}

template <class Ring, class Matching>
Terms<Ring> flow(const Chain<Ring>& chain, const Matching& matching, Part part) {
  SweepQueue<ElementOf<Ring>> queue;
  for (const auto& [cell, value] : chain) {
    if (const std::uint64_t key = matching.key(cell); key != vanishing) queue[key] = value;
  }
  return flow(chain.ring(), matching, queue, part, [](const auto&) { return true; });
}

}  // namespace lambda_at::detail
