#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/stored_copy.hpp>
#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/complex/cell_complex.hpp>

namespace lambda_at {

namespace detail {

using CellSet = Graded<std::vector<bool>>;

template <class Complex>
CellSet no_cells_of(const Complex& complex) {
  CellSet cells(complex.dimension());
  for (int q = 0; q <= cells.top(); ++q) cells[q].resize(complex.size(q));
  return cells;
}

/// Calls visit(q, cell, face) for the faces of the cells in the set, from the top degree down.
template <class Ring, class Visit>
void for_each_face_of(const CellSet& cells, const ChainComplex<Ring>& complex, Visit visit) {
  for (int q = cells.top(); q >= 1; --q) {
    for (Cell cell = 0; cell < cells[q].size(); ++cell) {
      if (!cells[q][cell]) continue;
      for (const Index face : complex.boundary_matrix(q).column(cell).rows) visit(q, cell, face);
    }
  }
}

template <class Ring>
void add_faces(CellSet& cells, const ChainComplex<Ring>& complex) {
  for_each_face_of(cells, complex, [&](int q, Cell, Cell face) { cells[q - 1][face] = true; });
}

template <class Ring>
void add_named_cell(CellSet& cells, const ChainComplex<Ring>& complex, const CellName& name) {
  const auto found = complex.find(name);
  if (!found)
    throw InputError("not a subcomplex: " + to_string(name) + " is not a cell of the complex");
  cells[found->degree][found->cell] = true;
}

template <class Ring>
void require_closed(const CellSet& cells, const ChainComplex<Ring>& complex) {
  for_each_face_of(cells, complex, [&](int q, Cell cell, Cell face) {
    if (cells[q - 1][face]) return;
    throw InputError("not a subcomplex: it has " + to_string(complex.name(q, cell)) +
                     " but not its face " + to_string(complex.name(q - 1, face)));
  });
}

/// The quotient by a subcomplex, with the cell numbers of the whole.
template <class Ring>
class PairChains final : public StoredComplex<Ring> {
 public:
  PairChains(const ChainComplex<Ring>& whole, std::shared_ptr<const CellSet> collapsed)
      : StoredComplex<Ring>(whole), collapsed_(std::move(collapsed)) {
    for (const auto& cells : *collapsed_) {
      sizes_.push_back(static_cast<std::uint64_t>(std::count(cells.begin(), cells.end(), false)));
      is_relative_ |= sizes_.back() != cells.size();
    }
  }

  std::uint64_t size(int degree) const override {
    return collapsed_->has(degree) ? sizes_[static_cast<std::size_t>(degree)] : 0;
  }
  Presence presence(int degree, Cell cell) const override {
    if (StoredComplex<Ring>::presence(degree, cell) == Presence::absent) return Presence::absent;
    return (*collapsed_)[degree][cell] ? Presence::collapsed : Presence::present;
  }
  void for_each_cell(int degree, const std::function<void(Cell)>& visit) const override {
    StoredComplex<Ring>::for_each_cell(degree, [&](Cell cell) {
      if (!(*collapsed_)[degree][cell]) visit(cell);
    });
  }
  Chain<Ring> boundary(const Chain<Ring>& chain) const override {
    const int q = chain.degree() - 1;
    Terms<Ring> terms = StoredComplex<Ring>::boundary(chain).terms();
    std::erase_if(terms, [&](const auto& term) { return (*collapsed_)[q][term.cell]; });
    return {q, std::move(terms), chain.ring()};
  }
  bool is_relative() const override { return is_relative_; }
  const ChainComplex<Ring>* stored() const override { return nullptr; }

 private:
  std::shared_ptr<const CellSet> collapsed_;
  std::vector<std::uint64_t> sizes_;
  bool is_relative_ = false;
};

}  // namespace detail

/// A complex X with a subcomplex A, made by `relative`. It can be used wherever a complex can.
///
/// Its chains are those of X, by the same numbers and names, with the cells of A counted as zero.
template <StoredSpace Complex>
class ComplexPair {
 public:
  /// X.
  const Complex& whole() const& { return whole_; }
  /// Of a temporary, a copy.
  Complex whole() const&& { return whole(); }
  /// Whether a cell of X is in A.
  bool in_subcomplex(int degree, Cell cell) const { return (*subcomplex_)[degree][cell]; }
  /// The default ring of X.
  auto ring() const { return default_ring(whole_); }

 private:
  friend struct detail::Access;

  ComplexPair(detail::Access, Complex whole, detail::CellSet subcomplex)
      : whole_(std::move(whole)),
        subcomplex_(std::make_shared<detail::CellSet>(std::move(subcomplex))) {}

  Complex whole_;
  std::shared_ptr<const detail::CellSet> subcomplex_;
};

namespace detail {

/// The chains of a pair, from those of its whole.
template <class Complex, class Ring>
AnyComplex<Ring> quotient_chains(const ComplexPair<Complex>& pair,
                                 const ChainComplex<Ring>& whole) {
  return Access::make<AnyComplex<Ring>>(
      std::make_shared<PairChains<Ring>>(whole, Access::subcomplex(pair)));
}

}  // namespace detail

/// The pair (X, A), where the cells of A are found in X by name. Throws InputError, naming the
/// cell, if A is no subcomplex of X.
template <StoredSpace Complex, StoredSpace Subcomplex>
ComplexPair<Complex> relative(const Complex& whole, const Subcomplex& subcomplex) {
  const auto outer = chain_complex(whole, default_ring(whole));
  const auto inner = chain_complex(subcomplex, default_ring(subcomplex));
  detail::CellSet cells = detail::no_cells_of(outer);
  for (int q = 0; q <= inner.dimension(); ++q) {
    for (Cell cell = 0; cell < inner.size(q); ++cell)
      detail::add_named_cell(cells, outer, inner.name(q, cell));
  }
  detail::require_closed(cells, outer);
  return detail::Access::make<ComplexPair<Complex>>(whole, std::move(cells));
}

/// The pair of X and the subcomplex that the named cells and their faces make. Throws InputError
/// for a name that is no cell of X.
template <StoredSpace Complex>
ComplexPair<Complex> relative(const Complex& whole, const std::vector<CellName>& generators) {
  const auto outer = chain_complex(whole, default_ring(whole));
  detail::CellSet cells = detail::no_cells_of(outer);
  for (const CellName& name : generators) detail::add_named_cell(cells, outer, name);
  detail::add_faces(cells, outer);
  return detail::Access::make<ComplexPair<Complex>>(whole, std::move(cells));
}

/// The pair of X and its boundary: the cells that are a face of exactly one cell of the top
/// dimension, and of that one once, with all their faces.
template <StoredSpace Complex>
ComplexPair<Complex> relative_to_boundary(const Complex& whole) {
  const auto outer = chain_complex(whole, default_ring(whole));
  detail::CellSet cells = detail::no_cells_of(outer);
  int top = outer.dimension();
  while (top > 0 && outer.size(top) == 0) --top;
  for (Cell cell = 0; cell < outer.size(top - 1); ++cell) {
    const auto cofaces = outer.coboundary_matrix(top - 1).column(cell);
    cells[top - 1][cell] = cofaces.size() == 1 && outer.ring().is_unit(cofaces.values[0]);
  }
  detail::add_faces(cells, outer);
  return detail::Access::make<ComplexPair<Complex>>(whole, std::move(cells));
}

/// The chains of a pair over a ring.
template <StoredSpace Complex, CoefficientRing Ring>
AnyComplex<Ring> chains(const ComplexPair<Complex>& pair, const Ring& ring) {
  return detail::quotient_chains(pair, chain_complex(pair.whole(), ring));
}

/// The quotient of a pair: the cells outside the subcomplex, which keep their names and their order
/// and count from 0.
template <StoredSpace Complex, CoefficientRing Ring>
ChainComplex<Ring> chain_complex(const ComplexPair<Complex>& pair, const Ring& ring,
                                 const Execution& execution = {}) {
  return detail::stored_copy(chains(pair, ring), execution);
}

}  // namespace lambda_at
