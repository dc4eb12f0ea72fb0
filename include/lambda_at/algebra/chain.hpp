#pragma once

#include <algorithm>
#include <cstddef>
#include <iosfwd>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/algebra/cell.hpp>
#include <lambda_at/ring/detail/arithmetic.hpp>
#include <lambda_at/ring/integers.hpp>

namespace lambda_at {

/// A cell with its coefficient.
template <class Element>
struct Term {
  Cell cell = 0;          ///< The cell's number.
  Element coefficient{};  ///< Never zero inside a Chain.

  /// Compares both fields.
  bool operator==(const Term&) const = default;
};

namespace detail {

template <class Ring>
using Terms = std::vector<Term<ElementOf<Ring>>>;

/// A table beats sorting for more terms than this, with fewer cells than this for each. At both
/// bounds it takes 1.07 times as long, and for 4096 terms on as many cells 0.11 times.
inline constexpr std::size_t least_terms_for_a_table = 64;
inline constexpr std::size_t most_cells_for_each_term = 16;

/// `collect` through a table with an entry for each cell up to `last`.
template <class Ring>
void collect_densely(const Ring& ring, Terms<Ring>& terms, Cell last) {
  std::vector<ElementOf<Ring>> sums(last + 1);
  for (auto& [cell, value] : terms) {
    canonicalize(ring, value);
    sums[cell] = ring.add(sums[cell], value);
  }
  terms.clear();
  for (Cell cell = 0; cell <= last; ++cell) {
    if (!is_zero(sums[cell])) terms.push_back({cell, std::move(sums[cell])});
  }
}

/// Sorts by cell, adds up the terms of each cell, and drops zeros.
template <class Ring>
void collect(const Ring& ring, Terms<Ring>& terms) {
  const auto by_cell = [](const auto& a, const auto& b) { return a.cell < b.cell; };
  if (!std::is_sorted(terms.begin(), terms.end(), by_cell)) {
    const Cell last = std::max_element(terms.begin(), terms.end(), by_cell)->cell;
    if (terms.size() > least_terms_for_a_table && last / most_cells_for_each_term < terms.size())
      return collect_densely(ring, terms, last);
    std::sort(terms.begin(), terms.end(), by_cell);
  }
  std::size_t kept = 0;
  for (std::size_t i = 0; i < terms.size();) {
    auto sum = std::move(terms[i++]);
    canonicalize(ring, sum.coefficient);
    for (; i < terms.size() && terms[i].cell == sum.cell; ++i) {
      canonicalize(ring, terms[i].coefficient);
      sum.coefficient = ring.add(sum.coefficient, terms[i].coefficient);
    }
    if (!is_zero(sum.coefficient)) terms[kept++] = std::move(sum);
  }
  terms.resize(kept);
}

/// Appends a + factor × b to `sum`. All three are in the order of their cells.
template <class Ring>
void add_multiple(const Ring& ring, const Terms<Ring>& a, const ElementOf<Ring>& factor,
                  const Terms<Ring>& b, Terms<Ring>& sum) {
  auto next = a.begin();
  for (const auto& [cell, value] : b) {
    for (; next != a.end() && next->cell < cell; ++next) sum.push_back(*next);
    ElementOf<Ring> total =
        next != a.end() && next->cell == cell ? (next++)->coefficient : ElementOf<Ring>{};
    add_product(ring, total, factor, value);
    if (!is_zero(total)) sum.push_back({cell, std::move(total)});
  }
  sum.insert(sum.end(), next, a.end());
}

}  // namespace detail

/// A finite sum of cells of one degree, or equally a cochain by its values on cells.
///
/// It iterates over its terms in increasing order of cell. Arithmetic on chains of different
/// degrees or rings throws InputError. `AnyComplex::chain` makes one from cell names.
template <CoefficientRing Ring = Integers>
class Chain {
 public:
  /// The type of coefficients.
  using Element = ElementOf<Ring>;

  /// The zero chain.
  explicit Chain(int degree, Ring ring = Ring()) : degree_(degree), ring_(std::move(ring)) {}

  /// The sum of terms in any order, with repeats and zeros allowed.
  Chain(int degree, std::vector<Term<Element>> terms, Ring ring = Ring())
      : degree_(degree), terms_(std::move(terms)), ring_(std::move(ring)) {
    detail::collect(ring_, terms_);
  }

  /// One cell with coefficient 1.
  static Chain of(int degree, Cell cell, Ring ring = Ring()) {
    return Chain(degree, {Term<Element>{cell, ring.from_integer(1)}}, ring);
  }

  /// The degree of its cells.
  int degree() const { return degree_; }
  /// The ring of its coefficients.
  const Ring& ring() const& { return ring_; }
  /// Of a temporary, a copy.
  Ring ring() const&& { return ring(); }
  /// Whether it has no terms.
  bool is_zero() const { return terms_.empty(); }
  /// The number of terms.
  std::size_t size() const { return terms_.size(); }
  /// The terms, by increasing cell.
  const std::vector<Term<Element>>& terms() const& { return terms_; }
  /// Of a temporary, a copy.
  std::vector<Term<Element>> terms() const&& { return terms(); }
  /// The same without copying.
  std::vector<Term<Element>> terms() && { return std::move(terms_); }
  /// The first term.
  auto begin() const { return terms_.begin(); }
  /// Past the last term.
  auto end() const { return terms_.end(); }

  /// The coefficient of a cell, or zero, in logarithmic time.
  Element coefficient(Cell cell) const {
    const auto found = std::partition_point(begin(), end(), [&](auto& t) { return t.cell < cell; });
    return found != end() && found->cell == cell ? found->coefficient : Element{};
  }

  /// Adds factor × other, in time linear in both.
  Chain& add_multiple(Element factor, const Chain& other) {
    require_like(other);
    detail::canonicalize(ring_, factor);
    std::vector<Term<Element>> sum;
    sum.reserve(size() + other.size());
    detail::add_multiple(ring_, terms_, factor, other.terms_, sum);
    terms_ = std::move(sum);
    return *this;
  }

  /// The value of a cochain on a chain: the sum of the products of their coefficients.
  friend Element evaluate(const Chain& cochain, const Chain& chain) {
    cochain.require_like(chain);
    const bool shorter = cochain.size() < chain.size();
    Element sum{};
    for (const auto& [cell, value] : shorter ? cochain : chain) {
      detail::add_product(chain.ring_, sum, value, (shorter ? chain : cochain).coefficient(cell));
    }
    return sum;
  }

  /// @name Arithmetic and equality
  /// @{

  /// As usual.
  Chain& operator+=(const Chain& other) { return add_multiple(ring_.from_integer(1), other); }
  Chain& operator-=(const Chain& other) { return add_multiple(ring_.from_integer(-1), other); }
  friend Chain operator+(Chain a, const Chain& b) { return std::move(a += b); }
  friend Chain operator-(Chain a, const Chain& b) { return std::move(a -= b); }
  friend Chain operator-(const Chain& a) { return a.ring_.from_integer(-1) * a; }
  friend Chain operator*(const Element& factor, const Chain& a) {
    return std::move(Chain(a.degree_, a.ring_).add_multiple(factor, a));
  }
  friend bool operator==(const Chain& a, const Chain& b) {
    return a.degree_ == b.degree_ && detail::same_ring(a.ring_, b.ring_) && a.terms_ == b.terms_;
  }
  /// @}

 private:
  void require_like(const Chain& other) const {
    if (degree_ != other.degree_) {
      throw InputError("a chain of degree " + std::to_string(degree_) +
                       " cannot be combined with one of degree " + std::to_string(other.degree_));
    }
    if (!detail::same_ring(ring_, other.ring_)) {
      throw InputError("chains over different rings cannot be combined");
    }
  }

  int degree_;
  std::vector<Term<Element>> terms_;
  [[no_unique_address]] Ring ring_;
};

namespace detail {

/// A chain as a sum, with each cell written as name(cell).
template <class Ring, class Name>
std::string written(const Chain<Ring>& chain, Name name) {
  std::string text;
  for (const auto& [cell, value] : chain) {
    std::string factor = chain.ring().to_string(value);
    const bool is_sum = factor.find_first_of("+-", 1) != std::string::npos;
    const bool negative = !is_sum && factor.starts_with('-');
    if (negative) factor.erase(0, 1);
    text += text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
    if (factor != "1") text.append(is_sum ? "(" : "").append(factor).append(is_sum ? ") " : " ");
    text += name(cell);
  }
  return text.empty() ? "0" : text;
}

}  // namespace detail

/// Prints a chain by the numbers of its cells: `#0 - #3 + 2 #5`. A chain does not know their names;
/// for those, print `homology.complex().to_string(chain)`.
template <class Traits, class Ring>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out,
                                             const Chain<Ring>& chain) {
  return out << detail::written(chain, [](Cell cell) { return '#' + std::to_string(cell); });
}

}  // namespace lambda_at
