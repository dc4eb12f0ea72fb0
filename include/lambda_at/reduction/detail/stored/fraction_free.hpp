#pragma once

// The arithmetic of Alg. 1: elimination that multiplies by a pivot rather than divide by it.

#include <algorithm>
#include <optional>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/survivors.hpp>
#include <lambda_at/algebra/detail/sweep_queue.hpp>
#include <lambda_at/algebra/sparse_matrix.hpp>

namespace lambda_at::detail {

template <class Ring>
ElementOf<Ring> content(const Ring& ring, const Terms<Ring>& terms, ElementOf<Ring> divisor = {}) {
  for (const auto& term : terms) {
    if (ring.is_unit(divisor)) break;
    divisor = common_divisor(ring, divisor, term.coefficient);
  }
  return divisor;
}

template <class Ring>
Terms<Ring> divided(const Ring& ring, Terms<Ring> terms, const ElementOf<Ring>& divisor) {
  for (auto& term : terms) term.coefficient = quotient(ring, term.coefficient, divisor);
  return terms;
}

/// The matrix with zeros in the rows that did not survive.
template <class Ring>
SparseMatrix<Ring> on_rows(const Survivors& rows, const SparseMatrix<Ring>& matrix) {
  SparseMatrix<Ring> result(matrix.row_count(), 0, matrix.ring());
  const ColumnWriter out{result};
  for (Index j = 0; j < matrix.column_count(); ++j) {
    matrix.column(j).for_each([&](Index row, const ElementOf<Ring>& value) {
      if (rows.number(row)) out.push(row, value);
    });
    out.end_column();
  }
  return result;
}

/// The paper's γ and γ', which satisfy γ = f d(γ').
template <class Ring>
struct Relation {
  Chain<Ring> gamma;
  Chain<Ring> gamma_prime;
};

/// The pivots of one degree, in order. They stand for f and φ with λ = 1, over the fractions.
template <class Ring>
class PivotSequence {
  using Element = ElementOf<Ring>;

 public:
  struct Pivot {
    Cell alpha;
    Cell beta;
    Element x;
    Relation<Ring> relation;
  };

  /// f and φ of a chain, both times `scale`, which is as small as it can be.
  struct Solution {
    Terms<Ring> rest;
    Terms<Ring> homotopy;
    Element scale;
  };

  const std::vector<Pivot>& pivots() const { return pivots_; }

  void add(Pivot pivot) {
    turn_of_[pivot.alpha] = pivots_.size();
    pivots_.push_back(std::move(pivot));
  }

  /// The paper's updates f := x f - <f, α> γ and φ := x φ + <f, α> γ', for this chain alone, and
  /// only at the pivots that it meets.
  Solution solve(const Ring& ring, const Terms<Ring>& chain) const {
    Solution solution{{}, {}, ring.from_integer(1)};
    SweepQueue<Element> f;
    for (const auto& [cell, value] : chain) f[key(cell)] = value;
    while (!f.empty()) {
      auto [turn, amount] = f.pop();
      if (is_zero(amount)) continue;
      if (turn >= pivots_.size()) {
        solution.rest.push_back({turn - pivots_.size(), std::move(amount)});
        continue;
      }
      const Pivot& pivot = pivots_[turn];
      if (!divides(ring, pivot.x, amount)) make_divisible(ring, pivot.x, amount, f, solution);
      const Element times = quotient(ring, amount, pivot.x);
      for (const auto& [cell, value] : pivot.relation.gamma) {
        if (cell != pivot.alpha) add_product(ring, f[key(cell)], ring.negate(times), value);
      }
      for (const auto& [cell, value] : pivot.relation.gamma_prime) {
        solution.homotopy.push_back({cell, ring.multiply(times, value)});
      }
    }
    collect(ring, solution.homotopy);
    const Element common = content(ring, solution.homotopy, solution.scale);
    return {divided(ring, std::move(solution.rest), common),
            divided(ring, std::move(solution.homotopy), common),
            quotient(ring, solution.scale, common)};
  }

 private:
  std::uint64_t key(Cell cell) const {
    const auto found = turn_of_.find(cell);
    return found != turn_of_.end() ? found->second : pivots_.size() + cell;
  }

  /// Takes out the content of the work so far, and scales it so that x divides the amount.
  static void make_divisible(const Ring& ring, const Element& x, Element& amount,
                             SweepQueue<Element>& f, Solution& solution) {
    collect(ring, solution.homotopy);
    const Element common = content(ring, solution.homotopy, solution.scale);
    const Element factor =
        quotient(ring, x, common_divisor(ring, x, quotient(ring, amount, common)));
    const auto rescale = [&](Element& value) {
      value = ring.multiply(quotient(ring, value, common), factor);
    };
    rescale(amount);
    rescale(solution.scale);
    for (auto& term : solution.homotopy) rescale(term.coefficient);
    f.for_each_value(rescale);
  }

  std::vector<Pivot> pivots_;
  std::unordered_map<Cell, std::size_t> turn_of_;
};

/// The matrix M of Alg. 1, as a relation for each cell that is not yet a β.
template <class Ring>
class Relations {
  using Element = ElementOf<Ring>;

 public:
  struct Entry {
    Cell alpha;
    Cell beta;
    Element x;
  };

  explicit Relations(const SparseMatrix<Ring>& d) : ring_(d.ring()), least_(ByValue{d.ring()}) {
    for (Index j = 0; j < d.column_count(); ++j) {
      if (d.column(j).size() == 0) continue;
      const Relation<Ring> relation{Chain<Ring>(0, terms_of(d, j), ring_),
                                    Chain<Ring>::of(1, j, ring_)};
      for (const auto& term : relation.gamma) users_[term.cell].push_back(j);
      least_.insert(least_of(j, relation));
      relations_.emplace(j, relation);
    }
  }

  std::size_t size() const { return relations_.size(); }

  /// A nonzero entry of least absolute value.
  std::optional<Entry> least_entry() const {
    return least_.empty() ? std::nullopt : std::optional(*least_.begin());
  }

  /// Removes the relation of β, and α from all the others.
  typename PivotSequence<Ring>::Pivot pivot_on(Cell alpha, Cell beta) {
    Relation<Ring> pivot = std::move(relations_.extract(beta).mapped());
    least_.erase(least_of(beta, pivot));
    Element x = pivot.gamma.coefficient(alpha);
    for (const Cell cell : std::exchange(users_[alpha], {})) {
      const auto found = relations_.find(cell);
      if (found != relations_.end()) cancel(cell, found->second, alpha, x, pivot);
    }
    return {alpha, beta, std::move(x), std::move(pivot)};
  }

  /// Once M is null, each γ' left is a cycle g(a). This is its coefficient on a, unless that is 1.
  std::unordered_map<Cell, Element> cycle_scales() const {
    std::unordered_map<Cell, Element> scales;
    for (const auto& [cell, relation] : relations_)
      scales.emplace(cell, relation.gamma_prime.coefficient(cell));
    return scales;
  }

 private:
  struct ByValue {
    Ring ring;
    bool operator()(const Entry& a, const Entry& b) const {
      return is_smaller(ring, a.x, b.x) || (!is_smaller(ring, b.x, a.x) && a.beta < b.beta);
    }
  };

  Entry least_of(Cell beta, const Relation<Ring>& relation) const {
    const auto least = std::min_element(
        relation.gamma.begin(), relation.gamma.end(),
        [&](auto& a, auto& b) { return is_smaller(ring_, a.coefficient, b.coefficient); });
    return {least->cell, beta, least->coefficient};
  }

  // Without taking out the content, the numbers would double in length at each pivot.
  void cancel(Cell cell, Relation<Ring>& relation, Cell alpha, const Element& x,
              const Relation<Ring>& pivot) {
    const Element y = ring_.negate(relation.gamma.coefficient(alpha));
    if (is_zero(y)) return;
    least_.erase(least_of(cell, relation));
    for (const auto& term : pivot.gamma) {
      if (is_zero(relation.gamma.coefficient(term.cell))) users_[term.cell].push_back(cell);
    }
    const Chain<Ring> gamma = (x * relation.gamma).add_multiple(y, pivot.gamma);
    const Chain<Ring> gamma_prime = (x * relation.gamma_prime).add_multiple(y, pivot.gamma_prime);
    const Element common = content(ring_, gamma_prime.terms());
    relation = {{0, divided(ring_, gamma.terms(), common), ring_},
                {1, divided(ring_, gamma_prime.terms(), common), ring_}};
    if (!gamma.is_zero()) least_.insert(least_of(cell, relation));
  }

  Ring ring_;
  std::unordered_map<Cell, Relation<Ring>> relations_;
  std::unordered_map<Cell, std::vector<Cell>> users_;
  std::set<Entry, ByValue> least_;
};

}  // namespace lambda_at::detail
