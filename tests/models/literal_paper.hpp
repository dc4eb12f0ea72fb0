#pragma once

// Algorithms 1 and 2 as the paper prints them: every f(b), g(b) and φ(b) is written out and updated
// at every pivot. They share nothing with the library's reductions.

#include <cstddef>
#include <optional>
#include <set>
#include <vector>

#include <lambda_at/contraction/from_matrices.hpp>

namespace literal {

using namespace lambda_at;

class Run {
 public:
  Run(const ChainComplex<>& complex, bool units_only) : complex_(complex), units_only_(units_only) {
    for (int q = 0; q <= complex.dimension(); ++q) {
      const auto cells = complex.size(q);
      degrees_.push_back({{},
                          Images(cells, Vector(cells)),
                          Images(cells),
                          Images(cells, Vector(complex.size(q + 1))),
                          Images(cells)});
      std::set<Cell> used;
      while (const auto pivot = q == 0 ? std::nullopt : least_entry(q)) {
        used.insert(pivot->beta);
        take_pivot(q, *pivot);
      }
      for (Cell a = 0; a < cells; ++a) {
        if (used.contains(a)) continue;
        at(q).h.insert(a);
        at(q).f[a][a] = 1;
        at(q).g[a] = lambda_minus_phi_d(q, a);
        if (q > 0) at(q).d[a] = after_d(q, a, at(q - 1).f);
      }
    }
  }

  LambdaChainContraction<> contraction() {
    ContractionMatrices<> maps;
    std::vector<SparseMatrix<>> boundaries;
    for (int q = 0; q <= complex_.dimension(); ++q) {
      maps.f.push_back(matrix(at(q).f, all(q), at(q).h));
      maps.g.push_back(matrix(at(q).g, at(q).h, all(q)));
      maps.phi.push_back(matrix(at(q).phi, all(q), all(q + 1)));
      if (q > 0) boundaries.push_back(matrix(at(q).d, at(q).h, at(q - 1).h));
    }
    return contraction_from_matrices(complex_, ChainComplex<>::from_boundaries(boundaries), maps,
                                     lambda_);
  }

 private:
  using Vector = std::vector<Integer>;
  using Images = std::vector<Vector>;

  struct Degree {
    std::set<Cell> h;
    Images f, g, phi, d;
  };

  struct Pivot {
    Cell alpha;
    Cell beta;
    Integer x;
  };

  Degree& at(int q) { return degrees_[static_cast<std::size_t>(q)]; }

  std::set<Cell> all(int q) const {
    std::set<Cell> cells;
    while (cells.size() < complex_.size(q)) cells.insert(cells.size());
    return cells;
  }

  static SparseMatrix<> matrix(const Images& images, const std::set<Cell>& from,
                               const std::set<Cell>& to) {
    SparseMatrix<> result(to.size(), 0);
    for (const Cell cell : from) {
      std::vector<Term<Integer>> column;
      for (const Cell row : to) column.push_back({column.size(), images[cell][row]});
      result.add_column(column);
    }
    return result;
  }

  Vector after_d(int q, Cell cell, const Images& map) {
    Vector sum(complex_.size(&map == &at(q - 1).f ? q - 1 : q));
    complex_.boundary_matrix(q).column(cell).for_each([&](Index face, const Integer& value) {
      for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += value * map[face][i];
    });
    return sum;
  }

  Vector lambda_minus_phi_d(int q, Cell cell) {
    Vector result = q == 0 ? Vector(complex_.size(0)) : after_d(q, cell, at(q - 1).phi);
    for (Integer& entry : result) entry = -entry;
    result[cell] += lambda_;
    return result;
  }

  std::optional<Pivot> least_entry(int q) {
    std::optional<Pivot> least;
    for (Cell beta = 0; beta < complex_.size(q); ++beta) {
      const Vector fd = after_d(q, beta, at(q - 1).f);
      for (const Cell alpha : at(q - 1).h) {
        if (fd[alpha] != 0 && (!least || abs(fd[alpha]) < abs(least->x)))
          least = {alpha, beta, fd[alpha]};
      }
    }
    return least && units_only_ && abs(least->x) != 1 ? std::nullopt : least;
  }

  void take_pivot(int q, const Pivot& pivot) {
    at(q - 1).h.erase(pivot.alpha);
    const Vector gamma = after_d(q, pivot.beta, at(q - 1).f);
    const Vector gamma_prime = lambda_minus_phi_d(q, pivot.beta);
    const Integer scale = units_only_ ? 1 : pivot.x;
    for (int r = 0; r < q; ++r) {
      for (Cell b = 0; b < complex_.size(r); ++b) {
        Vector& f = at(r).f[b];
        Vector& phi = at(r).phi[b];
        const Integer amount = r < q - 1 ? 0 : f[pivot.alpha] * (units_only_ ? pivot.x : 1);
        for (std::size_t i = 0; i < f.size(); ++i)
          f[i] = scale * f[i] - (amount == 0 ? 0 : amount * gamma[i]);
        for (std::size_t i = 0; i < phi.size(); ++i)
          phi[i] = scale * phi[i] + (amount == 0 ? 0 : amount * gamma_prime[i]);
      }
    }
    lambda_ *= scale;
  }

  ChainComplex<> complex_;
  bool units_only_;
  std::vector<Degree> degrees_;
  Integer lambda_ = 1;
};

inline LambdaChainContraction<> algorithm_1(const ChainComplex<>& complex) {
  return Run(complex, false).contraction();
}
inline LambdaChainContraction<> algorithm_2(const ChainComplex<>& complex) {
  return Run(complex, true).contraction();
}

}  // namespace literal
