#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/algebra/any_complex.hpp>
#include <lambda_at/base/detail/ticker.hpp>
#include <lambda_at/ring/detail/whole_number.hpp>

namespace lambda_at {

namespace detail {

/// What a complex passes as an incidence, of whatever type, without narrowing.
struct Incidence {
  template <class Number>
  Incidence(const Number& number)  // NOLINT(google-explicit-constructor)
      : value(whole_number(number)) {}

  std::optional<Integer> value;
};

}  // namespace detail

/// A complex with integer incidences and cells that count from 0 in each degree, so that it serves
/// for any ring. `for_each_face(q, cell, visit)` calls visit(face, incidence), for q ≥ 1. An
/// incidence is a built-in number or an Integer, and is taken exactly.
///
/// With `name(q, cell)` and `find(name)`, as in ChainComplex, its cells keep their names. Models
/// then hold a copy of it, so copying should be cheap.
template <class Complex>
concept CellComplex =
    requires(const Complex complex, int q, Cell cell, void (*visit)(Cell, detail::Incidence)) {
      { complex.dimension() } -> std::convertible_to<int>;
      { complex.size(q) } -> std::convertible_to<std::uint64_t>;
      complex.for_each_face(q, cell, visit);
    };

namespace detail {

/// The base of our own complexes, whose faces are distinct and satisfy d d = 0 by construction. It
/// names the complex, so that a class which the user derives from one is not trusted.
template <class Complex>
struct SoundByConstruction {};

template <class Complex>
concept Sound = std::derived_from<Complex, SoundByConstruction<Complex>>;

template <class Complex>
concept HasNames = requires(const Complex complex, const CellName name) {
  { complex.name(0, Cell{}) } -> std::convertible_to<CellName>;
  { complex.find(name) } -> std::convertible_to<std::optional<OrientedCell>>;
};

[[noreturn]] inline void refuse_missing_face(int q, Cell cell, Cell face) {
  throw InputError("cell " + std::to_string(cell) + " of degree " + std::to_string(q) +
                   " has the face " + std::to_string(face) + ", which does not exist");
}

/// Calls visit(face, incidence as an Integer), for a complex that may be the user's own.
template <class Complex, class Visit>
void for_each_incidence(const Complex& complex, int q, Cell cell, Visit visit) {
  complex.for_each_face(q, cell, [&](Cell face, const Incidence& incidence) {
    if (!incidence.value) {
      throw InputError("the incidence of cell " + std::to_string(cell) + " of degree " +
                       std::to_string(q) + " on its face " + std::to_string(face) +
                       " is not a whole number");
    }
    visit(face, *incidence.value);
  });
}

template <class Complex>
int checked_dimension(const Complex& complex) {
  const std::optional<Integer> top = whole_number(complex.dimension());
  if (!top || *top >= std::numeric_limits<int>::max()) {
    throw InputError("the dimension of a complex must be a whole number below 2^31 - 1");
  }
  return *top < 0 ? -1 : static_cast<int>(top->to_int64());
}

template <class Complex, class Ring>
[[gnu::flatten]] void add_sound_column(const Complex& complex, int q, Cell cell,
                                       ColumnWriter<Ring> out) {
  complex.for_each_face(q, cell, [&](Cell face, int incidence) {
    out.push(static_cast<Index>(face), out.matrix.ring().from_integer(incidence));
  });
  out.end_column();
}

template <class Complex, class Ring>
SparseMatrix<Ring> boundary_matrix_of(const Complex& complex, int q, const Ring& ring,
                                      const Execution& execution) {
  const auto cells = static_cast<std::uint64_t>(complex.size(q));
  SparseMatrix<Ring> matrix(static_cast<std::uint64_t>(complex.size(q - 1)), 0, ring);
  const ColumnWriter out{matrix};
  checked_index(cells);
  if constexpr (Sound<Complex>) {
    std::size_t entries = 0;
    for (Cell cell = 0; cell < cells; ++cell)
      complex.for_each_face(q, cell, [&](Cell, int) { ++entries; });
    out.reserve(cells, entries);
  }
  Ticker ticker(execution, "listing boundaries", cells);
  for (Cell cell = 0; cell < cells; ++cell, ticker.step()) {
    if constexpr (Sound<Complex>) {
      add_sound_column(complex, q, cell, out);
    } else {
      Terms<Ring> faces;
      for_each_incidence(complex, q, cell, [&](Cell face, const Integer& incidence) {
        if (face >= matrix.row_count()) refuse_missing_face(q, cell, face);
        faces.push_back({face, from_big_integer(ring, incidence)});
      });
      matrix.add_column(std::move(faces));
    }
  }
  return matrix;
}

}  // namespace detail

/// The chain complex of a cell complex, with the same numbers and names. Throws InputError, naming
/// the cell, if a complex of the user's own has a missing face, an incidence that is no whole
/// number, or d d ≠ 0.
template <CellComplex Complex, CoefficientRing Ring = Integers>
ChainComplex<Ring> chain_complex(const Complex& complex, const Ring& ring = Ring(),
                                 const Execution& execution = {}) {
  std::vector<SparseMatrix<Ring>> boundaries;
  const int top = detail::checked_dimension(complex);
  if (top >= 0) boundaries.emplace_back(0, static_cast<std::uint64_t>(complex.size(0)), ring);
  for (int q = 1; q <= top; ++q) boundaries.emplace_back(0, 0, ring);
  // A complex of the user's own has not promised to be safe between threads.
  const Execution work = detail::for_work(
      detail::Sound<Complex> && top > 1 ? 8 * static_cast<std::uint64_t>(complex.size(1)) : 0,
      execution);
  work.for_each(boundaries.size(), [&](std::size_t q) {
    if (q > 0) boundaries[q] = detail::boundary_matrix_of(complex, static_cast<int>(q), ring, work);
  });
  std::shared_ptr<const detail::CellNames> names;
  if constexpr (detail::HasNames<Complex>)
    names = std::make_shared<detail::NamesOf<Complex>>(complex);
  const auto chains = detail::assemble_complex(ring, std::move(boundaries), names);
  if constexpr (!detail::Sound<Complex>) {
    detail::require_square_zero(chains);
  }
  return chains;
}

/// A chain complex over a ring: itself if that is its own, or else by `change_ring` from Z.
template <CoefficientRing Own, CoefficientRing Ring>
  requires std::same_as<Own, Ring> || IntegerRing<Own>
ChainComplex<Ring> chain_complex(const ChainComplex<Own>& complex, const Ring& ring,
                                 const Execution& = {}) {
  if constexpr (std::same_as<Own, Ring>) {
    if (!detail::same_ring(complex.ring(), ring))
      throw InputError("the complex is over another ring");
    return complex;
  } else {
    return change_ring(complex, ring);
  }
}

/// A complex that is held as matrices when it is reduced: a CellComplex or a ChainComplex.
template <class Complex>
concept StoredSpace =
    CellComplex<Complex> ||
    std::same_as<Complex,
                 ChainComplex<std::remove_cvref_t<decltype(std::declval<Complex>().ring())>>>;

/// The ring that is used when none is given: a chain complex's own, and otherwise Integers.
template <class Complex>
auto default_ring(const Complex& space) {
  if constexpr (requires { space.ring(); }) {
    return space.ring();
  } else {
    return Integers();
  }
}

/// The chain complex of a pair, an image or a chain complex over its default ring.
template <class Complex>
  requires(!CellComplex<Complex>)
auto chain_complex(const Complex& space) -> decltype(chain_complex(space, default_ring(space))) {
  return chain_complex(space, default_ring(space));
}

/// The chains of a complex over a ring.
template <StoredSpace Complex, CoefficientRing Ring>
AnyComplex<Ring> chains(const Complex& complex, const Ring& ring) {
  return chain_complex(complex, ring);
}

/// The chains of a complex, pair or image over its default ring.
template <class Complex>
auto chains(const Complex& space) -> decltype(chains(space, default_ring(space))) {
  return chains(space, default_ring(space));
}

}  // namespace lambda_at
