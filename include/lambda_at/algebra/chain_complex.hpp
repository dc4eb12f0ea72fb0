#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/given_names.hpp>
#include <lambda_at/algebra/sparse_matrix.hpp>
#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/base/detail/graded.hpp>
#include <lambda_at/base/detail/lazy.hpp>

namespace lambda_at {

namespace detail {

/// Throws InputError unless the faces of a cell, which `title()` names, are a cycle.
template <class Complex, class Faces, class Title>
void require_cycle(const Complex& complex, int degree, const Faces& faces, Title title) {
  const auto twice = multiply(complex.boundary_matrix(degree), faces, degree - 1);
  if (twice.is_zero()) return;
  const auto& [cell, value] = *twice.begin();
  throw InputError("d d is not 0 on cell " + title() + " of degree " + std::to_string(degree + 1) +
                   ": it has coefficient " + complex.ring().to_string(value) + " on " +
                   to_string(complex.name(degree - 1, cell)));
}

template <class Complex>
void require_square_zero(const Complex& complex) {
  for (int q = 2; q <= complex.dimension(); ++q) {
    for (Cell cell = 0; cell < complex.size(q); ++cell) {
      require_cycle(complex, q - 1, terms_of(complex.boundary_matrix(q), cell),
                    [&] { return to_string(complex.name(q, cell)); });
    }
  }
}

}  // namespace detail

/// A finite free chain complex, stored as its boundary matrices. It always satisfies d d = 0.
///
/// The cells of each degree count from 0. One that was given no name is named `[degree, number]`.
/// Copies are cheap and independent. Const members may be called from several threads at once.
template <CoefficientRing Ring = Integers>
class ChainComplex {
 public:
  /// The type of coefficients.
  using Element = ElementOf<Ring>;

  /// The complex with no cells.
  explicit ChainComplex(Ring ring = Ring()) : data_(std::make_shared<Data>(std::move(ring))) {}

  /// The complex with the differentials d1, d2, ..., in that order. Throws InputError if there is
  /// none, if shapes or rings disagree, or if d d ≠ 0, naming the cell.
  static ChainComplex from_boundaries(std::vector<SparseMatrix<Ring>> boundaries) {
    if (boundaries.empty()) throw InputError("a chain complex needs at least the matrix d1");
    ChainComplex complex(boundaries.front().ring());
    auto& d = complex.data_->boundaries;
    d.emplace_back(0, boundaries.front().row_count(), complex.ring());
    for (auto& matrix : boundaries) {
      const std::string title = "d" + std::to_string(d.size());
      if (matrix.row_count() != d.back().column_count()) {
        throw InputError(title + " has " + std::to_string(matrix.row_count()) +
                         " rows, but the matrix before it has " +
                         std::to_string(d.back().column_count()) + " columns");
      }
      if (!detail::same_ring(matrix.ring(), complex.ring())) {
        throw InputError(title + " is over another ring than d1");
      }
      d.push_back(std::move(matrix));
    }
    complex.data_->coboundaries.extend_to(complex.dimension());
    detail::require_square_zero(complex);
    return complex;
  }

  /// @name Copying
  /// @{

  /// A move is a copy, so the source stays usable.
  ChainComplex(const ChainComplex&) = default;
  ChainComplex& operator=(const ChainComplex&) = default;
  ~ChainComplex() = default;
  /// @}

  /// Adds a cell whose boundary is a sum of cells already there, and returns its number. Throws
  /// InputError, and changes nothing, for an unknown face, a name in use, or d d ≠ 0.
  Cell add_cell(int degree, std::vector<Term<Element>> faces = {}, const CellName& name = {}) {
    if (degree < 0) throw InputError("a cell cannot have degree " + std::to_string(degree));
    const Cell cell = size(degree);
    const auto title = [&] { return to_string(name.empty() ? CellName{degree, cell} : name); };
    for (const auto& face : faces) {
      if (face.cell >= size(degree - 1)) {
        throw InputError("the boundary of cell " + title() + " uses cell " +
                         std::to_string(face.cell) + " of degree " + std::to_string(degree - 1) +
                         ", which does not exist");
      }
    }
    detail::collect(ring(), faces);
    detail::require_cycle(*this, degree - 1, faces, title);
    if (!name.empty() && find(name)) throw InputError("two cells are named " + title());

    if (data_.use_count() > 1) data_ = std::make_shared<Data>(*data_);
    auto& d = data_->boundaries;
    while (dimension() < degree) d.emplace_back(size(dimension()), 0, ring());
    const auto q = static_cast<std::size_t>(degree);
    d[q].add_column(std::move(faces));
    if (degree < dimension()) detail::ColumnWriter{d[q + 1]}.set_row_count(cell + 1);
    if (!name.empty()) data_->given_names.add(name, degree, cell);
    data_->coboundaries.extend_to(dimension());
    for (auto& cached : data_->coboundaries) cached.reset();
    return cell;
  }

  /// The ring of coefficients.
  const Ring& ring() const& { return data_->ring; }
  /// Of a temporary, a copy.
  Ring ring() const&& { return ring(); }

  /// The highest degree, which may have no cells; -1 if there is no degree at all.
  int dimension() const { return static_cast<int>(data_->boundaries.size()) - 1; }

  /// The number of cells of a degree; 0 outside the complex.
  std::uint64_t size(int degree) const { return boundary_matrix(degree).column_count(); }

  /// d on that degree: a column for each of its cells. Empty outside the complex.
  const SparseMatrix<Ring>& boundary_matrix(int degree) const& {
    if (degree < 0 || degree > dimension()) return data_->nothing;
    return data_->boundaries[static_cast<std::size_t>(degree)];
  }
  /// Of a temporary, a copy.
  SparseMatrix<Ring> boundary_matrix(int degree) const&& { return boundary_matrix(degree); }

  /// The transpose of d on the next degree: a column for each cell of this one. Made on first use.
  const SparseMatrix<Ring>& coboundary_matrix(int degree) const& {
    if (degree < 0 || degree > dimension()) return data_->nothing;
    return data_->coboundaries[degree].get([&] {
      return degree < dimension() ? boundary_matrix(degree + 1).transposed()
                                  : SparseMatrix<Ring>(0, size(degree), ring());
    });
  }
  /// Of a temporary, a copy.
  SparseMatrix<Ring> coboundary_matrix(int degree) const&& { return coboundary_matrix(degree); }

  /// Whether d = 0.
  bool has_null_differential() const { return entry_count() == 0; }

  /// The number of nonzero entries of d.
  std::uint64_t entry_count() const {
    std::uint64_t count = 0;
    for (const auto& matrix : data_->boundaries) count += matrix.entry_count();
    return count;
  }

  /// The name of a cell.
  CellName name(int degree, Cell cell) const {
    if (is_inherited(degree, cell)) return data_->inherited_names->name(degree, cell);
    const CellName* given = data_->given_names.name(degree, cell);
    return given != nullptr ? *given : CellName{degree, cell};
  }

  /// The cell of that name, if there is one.
  std::optional<OrientedCell> find(const CellName& wanted) const {
    if (auto given = data_->given_names.find(wanted)) return given;
    if (data_->inherited_names) {
      if (auto inherited = data_->inherited_names->find(wanted)) return inherited;
    }
    if (wanted.size() != 2 || !wanted[0].is_number() || !wanted[1].is_number()) return {};
    const OrientedCell plain{static_cast<int>(wanted[0].number()),
                             static_cast<Cell>(wanted[1].number())};
    const bool exists = plain.cell < size(plain.degree) && name(plain.degree, plain.cell) == wanted;
    return exists ? std::optional(plain) : std::nullopt;
  }

  /// Whether the rings and matrices agree. Names are not compared.
  friend bool operator==(const ChainComplex& a, const ChainComplex& b) {
    return a.data_ == b.data_ ||
           (detail::same_ring(a.ring(), b.ring()) && a.data_->boundaries == b.data_->boundaries);
  }

 private:
  friend struct detail::Access;

  ChainComplex(detail::Access, const Ring& ring, std::vector<SparseMatrix<Ring>> boundaries,
               const std::shared_ptr<const detail::CellNames>& names)
      : ChainComplex(ring) {
    data_->boundaries = std::move(boundaries);
    data_->coboundaries.extend_to(dimension());
    for (int q = 0; q <= dimension(); ++q)
      LAMBDA_AT_ASSERT(boundary_matrix(q).row_count() == size(q - 1));
    if (!names) return;
    data_->inherited_names = names;
    data_->inherited_sizes.extend_to(dimension());
    for (int q = 0; q <= dimension(); ++q) data_->inherited_sizes[q] = size(q);
  }

  struct Data {
    explicit Data(Ring coefficients) : ring(std::move(coefficients)), nothing(0, 0, ring) {}

    Ring ring;
    SparseMatrix<Ring> nothing;
    std::vector<SparseMatrix<Ring>> boundaries;
    detail::Graded<detail::Lazy<SparseMatrix<Ring>>> coboundaries;
    detail::GivenNames given_names;
    // The names of the cell complex that this one was made from, and how many cells that had.
    std::shared_ptr<const detail::CellNames> inherited_names;
    detail::Graded<std::uint64_t> inherited_sizes;
  };

  bool is_inherited(int degree, Cell cell) const {
    return data_->inherited_sizes.has(degree) && cell < data_->inherited_sizes[degree];
  }

  std::shared_ptr<Data> data_;
};

namespace detail {

/// The complex with the matrices d0, d1, ..., where d0 has no rows. The caller vouches for d d = 0.
template <class Ring>
ChainComplex<Ring> assemble_complex(const Ring& ring, std::vector<SparseMatrix<Ring>> boundaries,
                                    const std::shared_ptr<const CellNames>& names = nullptr) {
  return Access::make<ChainComplex<Ring>>(ring, std::move(boundaries), names);
}

/// The names of any complex that has `name` and `find`. It keeps a copy of the complex.
template <class Complex>
class NamesOf final : public CellNames {
 public:
  explicit NamesOf(const Complex& complex) : complex_(complex) {}
  CellName name(int degree, Cell cell) const override { return complex_.name(degree, cell); }
  std::optional<OrientedCell> find(const CellName& name) const override {
    return complex_.find(name);
  }

 private:
  Complex complex_;
};

/// Checks the matrices of a map that raises degrees by `shift`.
template <class Ring>
void require_shapes(const char* title, const std::vector<SparseMatrix<Ring>>& map,
                    const ChainComplex<Ring>& from, const ChainComplex<Ring>& to, int shift) {
  int q = 0;
  for (const auto& matrix : map) {
    const std::string place = title + std::string(" in degree ") + std::to_string(q);
    if (matrix.row_count() != to.size(q + shift) || matrix.column_count() != from.size(q)) {
      throw InputError(place + " needs " + std::to_string(to.size(q + shift)) + " rows and " +
                       std::to_string(from.size(q)) + " columns");
    }
    if (!same_ring(matrix.ring(), from.ring())) throw InputError(place + " is over another ring");
    ++q;
  }
}

/// The same cells and names with each coefficient passed through a ring homomorphism.
template <class To, class From, class Convert>
ChainComplex<To> map_coefficients(const ChainComplex<From>& complex, const To& ring,
                                  Convert convert) {
  std::vector<SparseMatrix<To>> boundaries;
  for (int q = 0; q <= complex.dimension(); ++q) {
    const ColumnWriter out{boundaries.emplace_back(complex.size(q - 1), 0, ring)};
    for (Cell cell = 0; cell < complex.size(q); ++cell) {
      complex.boundary_matrix(q).column(cell).for_each([&](Index face, const auto& value) {
        if (auto image = convert(value); !is_zero(image)) out.push(face, std::move(image));
      });
      out.end_column();
    }
  }
  return assemble_complex(ring, std::move(boundaries),
                          std::make_shared<NamesOf<ChainComplex<From>>>(complex));
}

}  // namespace detail

/// A complex over Z with its coefficients taken into another ring, in linear time.
template <IntegerRing From, CoefficientRing To>
ChainComplex<To> change_ring(const ChainComplex<From>& complex, const To& ring) {
  return detail::map_coefficients(complex, ring, [&](const ElementOf<From>& value) {
    return detail::from_big_integer(ring, complex.ring().to_integer(value));
  });
}

}  // namespace lambda_at
