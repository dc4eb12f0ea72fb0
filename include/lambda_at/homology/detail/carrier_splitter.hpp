#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include <lambda_at/complex/cell_complex.hpp>
#include <lambda_at/complex/detail/splitter.hpp>
#include <lambda_at/reduction/diagonalize.hpp>
#include <lambda_at/ring/int64.hpp>

namespace lambda_at::detail {

/// A diagonal for any complex whose closed cells are acyclic, by the acyclic carrier theorem. With
/// h a contraction of the closure of a cell c to its first vertex v,
///
///     Δ(0, q) c = v ⊗ c    and    Δ(p, q) c = (h ⊗ 1) Δ(p - 1, q) ∂c.
///
/// It needs no order on the vertices, which a mesh of hexahedra may not have. An object makes the
/// splits with back faces of one degree, and finds h once for each shape of closure that it meets.
template <class Complex>
class CarriedDiagonal {
 public:
  CarriedDiagonal(const Complex& complex, int back_degree)
      : complex_(complex), back_degree_(back_degree), known_(checked_dimension(complex)) {}

  std::vector<Split> splits(int degree, Cell cell) {
    if (degree == back_degree_) return {{first_vertex(degree, cell), cell, 1}};
    const int p = degree - back_degree_;
    const Closure closure = closure_of(degree, cell);
    const SparseMatrix<>& h = contraction_of(closure, degree, cell)[p - 1];
    std::vector<Split> result;
    for (const Split& split : splits_of_boundary(degree, cell)) {
      h.column(closure.place(p - 1, split.front)).for_each([&](Index row, const Integer& value) {
        result.push_back(
            {closure.cells[p][row], split.back, (value * split.coefficient).to_int64()});
      });
    }
    return collected(std::move(result));
  }

 private:
  /// The faces of a cell in the order that they are met, so that cells of one shape look alike.
  struct Closure {
    Graded<std::vector<Cell>> cells;
    Graded<std::map<Cell, Index>> places;
    /// From the top down, for each cell its number of faces, then the place and incidence of each.
    std::vector<std::int64_t> shape{};

    Index place(int degree, Cell cell) const { return places[degree].at(cell); }
  };

  static std::vector<Split> collected(std::vector<Split> splits) {
    const auto faces = [](const Split& split) { return std::pair(split.front, split.back); };
    std::sort(splits.begin(), splits.end(), [&](auto& a, auto& b) { return faces(a) < faces(b); });
    std::vector<Split> sums;
    for (const Split& split : splits) {
      if (sums.empty() || faces(sums.back()) != faces(split)) {
        sums.push_back(split);
      } else {
        sums.back().coefficient = Int64().add(sums.back().coefficient, split.coefficient);
      }
    }
    std::erase_if(sums, [](const Split& sum) { return sum.coefficient == 0; });
    return sums;
  }

  std::vector<Split> splits_of_boundary(int degree, Cell cell) {
    std::vector<Split> result;
    for_each_incidence(complex_, degree, cell, [&](Cell face, const Integer& exact) {
      const std::int64_t incidence = exact.to_int64();
      if (degree - 1 == back_degree_)
        return result.push_back({first_vertex(degree - 1, face), face, incidence});
      const auto [known, is_new] = known_[degree - 1].try_emplace(face);
      if (is_new) known->second = splits(degree - 1, face);
      for (const auto& [front, back, coefficient] : known->second)
        result.push_back({front, back, Int64().multiply(coefficient, incidence)});
    });
    return result;
  }

  Cell first_vertex(int degree, Cell cell) const {
    for (int q = degree; q > 0; --q) {
      std::optional<Cell> first;
      for_each_incidence(complex_, q, cell,
                         [&](Cell face, const Integer&) { first = first.value_or(face); });
      if (!first) refuse(q, cell);
      cell = *first;
    }
    return cell;
  }

  Closure closure_of(int degree, Cell top) const {
    Closure closure{Graded<std::vector<Cell>>(degree), Graded<std::map<Cell, Index>>(degree)};
    closure.cells[degree] = {top};
    for (int q = degree; q > 0; --q) {
      std::vector<Cell>& faces = closure.cells[q - 1];
      for (const Cell cell : closure.cells[q]) {
        const std::size_t count = closure.shape.size();
        closure.shape.push_back(0);
        for_each_incidence(complex_, q, cell, [&](Cell face, const Integer& incidence) {
          const auto [found, is_new] =
              closure.places[q - 1].try_emplace(face, static_cast<Index>(faces.size()));
          if (is_new) faces.push_back(face);
          ++closure.shape[count];
          closure.shape.insert(closure.shape.end(), {found->second, incidence.to_int64()});
        });
      }
    }
    return closure;
  }

  static ChainComplex<> chains_of(const Closure& closure) {
    std::vector<SparseMatrix<>> boundaries;
    auto next = closure.shape.begin();
    for (int q = closure.cells.top(); q > 0; --q) {
      SparseMatrix<>& matrix = boundaries.emplace_back(closure.cells[q - 1].size(), 0);
      while (matrix.column_count() < closure.cells[q].size()) {
        Terms<Integers> faces;
        for (std::int64_t count = *next++; count > 0; --count, next += 2)
          faces.push_back({static_cast<Cell>(next[0]), next[1]});
        matrix.add_column(std::move(faces));
      }
    }
    std::reverse(boundaries.begin(), boundaries.end());
    return ChainComplex<>::from_boundaries(std::move(boundaries));
  }

  /// The matrices of h, by degree.
  const Graded<SparseMatrix<>>& contraction_of(const Closure& closure, int degree, Cell cell) {
    const auto known = contractions_.find(closure.shape);
    if (known != contractions_.end()) return known->second;

    const auto maps = diagonalize(chains_of(closure));
    for (int q = 0; q <= degree; ++q) {
      if (maps.target().size(q) != (q == 0 ? 1 : 0)) refuse(degree, cell);
    }
    Graded<SparseMatrix<>> h(std::max(degree - back_degree_ - 1, 0), {closure.cells[1].size(), 0});
    for (Cell vertex = 0; vertex < closure.cells[0].size(); ++vertex) {
      const Chain<> ends(0, {{vertex, 1}, {0, -1}});
      if (!maps.f(ends).is_zero()) refuse(degree, cell);
      h[0].add_column(maps.phi(ends).terms());
    }
    for (int q = 1; q < degree - back_degree_; ++q) h[q] = maps.matrix(Map::phi, q);
    return contractions_.emplace(closure.shape, std::move(h)).first->second;
  }

  [[noreturn]] void refuse(int degree, Cell cell) const {
    CellName name{degree, cell};
    if constexpr (HasNames<Complex>) name = complex_.name(degree, cell);
    throw InputError("there is no cup product: cell " + to_string(name) +
                     " with its faces does not have the homology of a point");
  }

  const Complex& complex_;
  int back_degree_;
  Graded<std::unordered_map<Cell, std::vector<Split>>> known_;
  std::map<std::vector<std::int64_t>, Graded<SparseMatrix<>>> contractions_;
};

template <class Complex>
class CarrierSplitter final : public StoredSplitter<Complex> {
 public:
  using StoredSplitter<Complex>::StoredSplitter;

  SplitCell splitting(int p, int q) const override {
    // Faces whose incidences cancel are not listed, so the closures would not show this.
    if constexpr (requires { this->complex().is_regular(); }) {
      if (!this->complex().is_regular())
        throw InputError("there is no cup product on a solid mesh with a cell that touches itself");
    }
    return [diagonal = CarriedDiagonal<Complex>(this->complex(), q), degree = p + q](
               Cell cell, std::vector<Split>& splits) mutable {
      for (const Split& split : diagonal.splits(degree, cell)) splits.push_back(split);
    };
  }
};

}  // namespace lambda_at::detail
