#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/algebra/chain_complex.hpp>
#include <lambda_at/algebra/detail/survivors.hpp>
#include <lambda_at/base/detail/sorted.hpp>
#include <lambda_at/homology/group.hpp>

namespace lambda_at::detail {

/// The homology of one degree of a diagonal complex, or its cohomology: the free cells first, then
/// those that a witness bounds, by increasing order.
template <class Ring>
class DiagonalBasis {
  using Element = ElementOf<Ring>;

 public:
  struct Torsion {
    Index cell;
    Index witness;
    Element order;
    Element unit;  // The differential of unit × witness is order × cell.
  };

  /// `incoming` has a column for each possible witness, and `outgoing` one for each cell.
  DiagonalBasis(const SparseMatrix<Ring>& incoming, const SparseMatrix<Ring>& outgoing)
      : ring_(outgoing.ring()) {
    std::vector<Index> bound;
    for (Index j = 0; incoming.entry_count() > torsion_.size(); ++j) {
      incoming.column(j).for_each([&](Index row, const Element& value) {
        const Element order = normalized(ring_, value);
        torsion_.push_back({row, j, order, quotient(ring_, order, value)});
        bound.push_back(row);
      });
    }
    for (Index j = 0; bound.size() < torsion_.size() + outgoing.entry_count(); ++j) {
      if (outgoing.column(j).size() > 0) bound.push_back(j);
    }
    std::stable_sort(torsion_.begin(), torsion_.end(), [&](const Torsion& a, const Torsion& b) {
      return is_smaller(ring_, a.order, b.order);
    });
    rank_ = outgoing.column_count() - bound.size();
    free_ = Survivors(std::move(bound));
    by_cell_ = sorted_places(torsion_.size(), [&](std::size_t a, std::size_t b) {
      return torsion_[a].cell < torsion_[b].cell;
    });
  }

  std::uint64_t rank() const { return rank_; }
  std::uint64_t size() const { return rank_ + torsion_.size(); }

  Group<Ring> group() const {
    std::vector<Element> orders;
    orders.reserve(torsion_.size());
    for (const Torsion& torsion : torsion_) orders.push_back(torsion.order);
    return Group<Ring>(rank_, orders, ring_);
  }

  void require(int degree, std::uint64_t index) const {
    if (index < size()) return;
    throw InputError("there is no generator " + std::to_string(index) + " in degree " +
                     std::to_string(degree) + ", which has " + std::to_string(size()));
  }

  const Torsion* torsion(std::uint64_t index) const {
    return index < rank_ ? nullptr : &torsion_[index - rank_];
  }
  Cell cell(std::uint64_t index) const {
    return index < rank_ ? free_.cell(index) : torsion(index)->cell;
  }
  Element order(std::uint64_t index) const {
    return index < rank_ ? Element{} : torsion(index)->order;
  }

  /// The generator that a cell is, unless it is a witness.
  std::optional<std::uint64_t> index(Cell cell) const {
    const auto found = std::partition_point(by_cell_.begin(), by_cell_.end(),
                                            [&](std::size_t i) { return torsion_[i].cell < cell; });
    return found != by_cell_.end() && torsion_[*found].cell == cell ? rank_ + *found
                                                                    : free_.number(cell);
  }

  /// A coordinate modulo the order of its generator. Over Z it goes from 0 to the order less one.
  Element reduced(std::uint64_t index, const Element& value) const {
    if (index < rank_) return value;
    Element rest = remainder(ring_, value, order(index));
    if constexpr (IntegerRing<Ring>) {
      if (ring_.to_integer(rest) < 0) return ring_.add(rest, order(index));
    }
    return rest;
  }

  /// The coordinates of a cycle of the diagonal complex.
  Chain<Ring> coordinates(const Chain<Ring>& cycle) const {
    Terms<Ring> terms;
    for (const auto& [cell, value] : cycle) {
      if (const auto i = index(cell)) terms.push_back({*i, reduced(*i, value)});
    }
    return {cycle.degree(), std::move(terms), ring_};
  }

  /// The cycle of the diagonal complex with these coordinates.
  Chain<Ring> cycle(const Chain<Ring>& coordinates) const {
    Terms<Ring> terms = coordinates.terms();
    for (auto& term : terms) {
      require(coordinates.degree(), term.cell);
      term.cell = cell(term.cell);
    }
    return {coordinates.degree(), std::move(terms), coordinates.ring()};
  }

  /// The order of the class with these coordinates; 0 if it is infinite.
  Element order_of(const Chain<Ring>& coordinates) const {
    Element result = ring_.from_integer(1);
    for (const auto& [i, value] : coordinates) {
      if (i < rank_) return {};
      result = common_multiple(ring_, result,
                               quotient(ring_, order(i), common_divisor(ring_, order(i), value)));
    }
    return result;
  }

  /// The sum of witnesses whose differential is this cycle of the diagonal complex, if there is
  /// one.
  std::optional<Terms<Ring>> witnesses(const Chain<Ring>& cycle) const {
    Terms<Ring> terms;
    for (const auto& [cell, value] : cycle) {
      const Torsion* found = torsion(index(cell).value_or(0));
      if (found == nullptr || !divides(ring_, found->order, value)) return std::nullopt;
      terms.push_back(
          {found->witness, ring_.multiply(found->unit, quotient(ring_, value, found->order))});
    }
    return terms;
  }

 private:
  Ring ring_;
  std::uint64_t rank_ = 0;
  Survivors free_;
  std::vector<Torsion> torsion_;
  std::vector<std::size_t> by_cell_;  // Places in `torsion_`.
};

}  // namespace lambda_at::detail
