#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/complex_interface.hpp>
#include <lambda_at/base/detail/access.hpp>

namespace lambda_at {

/// A cell by its name, with its coefficient.
template <class Element>
struct NamedTerm {
  CellName name;          ///< As the user knows the cell.
  Element coefficient{};  ///< For the orientation that the name gives.

  /// Compares both fields.
  bool operator==(const NamedTerm&) const = default;
};

/// The chains of a complex of any kind: what a model or a Homology was computed from.
///
/// It applies ∂ and δ, and translates between chains and cell names. It shares ownership of the
/// complex, is cheap to copy, and may be used from several threads at once. For a pair, the cells
/// of the subcomplex are known by name and count as zero.
template <CoefficientRing Ring = Integers>
class AnyComplex {
 public:
  /// The type of coefficients.
  using Element = ElementOf<Ring>;

  /// A ChainComplex converts. For other kinds, call `chains`.
  AnyComplex(const ChainComplex<Ring>& complex)  // NOLINT(google-explicit-constructor)
      : self_(std::make_shared<detail::StoredComplex<Ring>>(complex)) {}

  /// The ring of coefficients.
  const Ring& ring() const& { return self_->ring(); }
  /// Of a temporary, a copy.
  Ring ring() const&& { return ring(); }
  /// The highest degree.
  int dimension() const { return self_->dimension(); }
  /// The number of cells of a degree. An image counts them on the first call.
  std::uint64_t size(int degree) const { return self_->size(degree); }
  /// Whether it has that cell.
  bool contains(int degree, Cell cell) const {
    return self_->presence(degree, cell) == detail::Presence::present;
  }
  /// Calls visit(cell) for each cell of a degree, in increasing order.
  void for_each_cell(int degree, const std::function<void(Cell)>& visit) const {
    self_->for_each_cell(degree, visit);
  }

  /// The name of a cell. Throws InputError if there is no such cell.
  CellName name(int degree, Cell cell) const {
    require_known(degree, cell);
    return self_->name(degree, cell);
  }
  /// The cell of that name, if there is one.
  std::optional<OrientedCell> find(const CellName& name) const { return self_->find(name); }

  /// ∂ of a chain. Throws InputError for an unknown cell.
  Chain<Ring> boundary(const Chain<Ring>& chain) const { return self_->boundary(checked(chain)); }
  /// δ of a cochain: (δu)(c) = u(∂c). Throws InputError for an unknown cell.
  Chain<Ring> coboundary(const Chain<Ring>& cochain) const {
    return self_->coboundary(checked(cochain));
  }

  /// The chain with these terms, in any order: `chain(1, {{{"a", "b"}, 1}, {{"c", "b"}, -1}})`.
  /// Throws InputError, naming the cell, if one is unknown or has another degree.
  Chain<Ring> chain(int degree, const std::vector<NamedTerm<Element>>& named) const {
    std::vector<Term<Element>> terms;
    for (auto [cell_name, value] : named) {
      const auto found = find(cell_name);
      if (!found)
        throw InputError(lambda_at::to_string(cell_name) + " is not a cell of the complex");
      if (found->degree != degree) {
        throw InputError("cell " + lambda_at::to_string(cell_name) + " has degree " +
                         std::to_string(found->degree) + ", not " + std::to_string(degree));
      }
      detail::canonicalize(ring(), value);
      terms.push_back({found->cell, found->sign < 0 ? ring().negate(value) : value});
    }
    return checked(Chain<Ring>(degree, std::move(terms), ring()));
  }

  /// The terms of a chain, by name.
  std::vector<NamedTerm<Element>> named(const Chain<Ring>& chain) const {
    std::vector<NamedTerm<Element>> terms;
    for (const auto& [cell, value] : chain) terms.push_back({name(chain.degree(), cell), value});
    return terms;
  }

  /// A chain as people write it: `[1, 2] - [1, 3] + 2 [2, 3]`.
  std::string to_string(const Chain<Ring>& chain) const {
    return detail::written(
        chain, [&](Cell cell) { return lambda_at::to_string(name(chain.degree(), cell)); });
  }

  /// The chain without the cells of a pair's subcomplex. Throws InputError for an unknown cell or
  /// another ring.
  Chain<Ring> checked(const Chain<Ring>& chain) const {
    if (!detail::same_ring(ring(), chain.ring())) {
      throw InputError("the chain is over another ring than the complex");
    }
    std::vector<Term<Element>> terms;
    terms.reserve(chain.size());
    for (const auto& term : chain) {
      if (require_known(chain.degree(), term.cell) == detail::Presence::present) {
        terms.push_back(term);
      }
    }
    return Chain<Ring>(chain.degree(), std::move(terms), ring());
  }

 private:
  friend struct detail::Access;

  AnyComplex(detail::Access, std::shared_ptr<const detail::ComplexInterface<Ring>> self)
      : self_(std::move(self)) {}

  detail::Presence require_known(int degree, Cell cell) const {
    const detail::Presence presence = self_->presence(degree, cell);
    if (presence == detail::Presence::absent) {
      throw InputError("the complex has no cell " + std::to_string(cell) + " of degree " +
                       std::to_string(degree));
    }
    return presence;
  }

  std::shared_ptr<const detail::ComplexInterface<Ring>> self_;
};

namespace detail {

/// A guard against mixing up complexes: the same ring, the same numbers of cells and, if both are
/// stored, the same matrices.
template <class Ring>
bool look_alike(const AnyComplex<Ring>& a, const AnyComplex<Ring>& b) {
  const ChainComplex<Ring>* stored_a = Access::implementation(a).stored();
  const ChainComplex<Ring>* stored_b = Access::implementation(b).stored();
  if (stored_a != nullptr && stored_b != nullptr) return *stored_a == *stored_b;
  for (int q = 0; q <= std::max(a.dimension(), b.dimension()); ++q) {
    if (a.size(q) != b.size(q)) return false;
  }
  return same_ring(a.ring(), b.ring());
}

}  // namespace detail

}  // namespace lambda_at
