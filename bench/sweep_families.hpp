#pragma once

// Families of inputs that lie next to the usual ones. From one step to the next, each about
// doubles.

#include <cmath>
#include <functional>
#include <string>
#include <variant>
#include <vector>

#include <lambda_at/complex/constructions.hpp>
#include <lambda_at/complex/image_complex.hpp>

#include "../tests/support/families.hpp"
#include "../tests/support/matrices.hpp"

namespace sweep {

using namespace lambda_at;
using families::Facets;
using Input = std::variant<ChainComplex<>, ImageComplex>;

/// The size of a side that doubles a cube of that dimension at each step.
inline int side(int first, int step, int dimension) {
  return static_cast<int>(std::lround(first * std::exp2(1.0 * step / dimension)));
}

inline Input of(const SimplicialComplex& complex) { return chain_complex(complex); }
inline Input of(const Facets& facets) { return of(SimplicialComplex(facets)); }
inline Input of(const SparseMatrix<>& matrix) { return ChainComplex<>::from_boundaries({matrix}); }

inline Input noise(int dimension, int length, int percent, Connectivity connectivity) {
  const Shape shape(static_cast<std::size_t>(dimension), static_cast<std::uint64_t>(length));
  return ImageComplex(families::noise(shape, percent, 1).image(), {connectivity});
}

inline Facets join(const Facets& a, const Facets& b) {
  Facets facets;
  for (const auto& first : a) {
    for (const auto& second : b) {
      facets.push_back(first);
      for (const int vertex : second) facets.back().push_back(-1 - vertex);
    }
  }
  return facets;
}

/// The cliques of a random graph in which each edge has that chance.
inline Facets flag_complex(int points, double chance) {
  Random random(1);
  std::vector<std::vector<int>> earlier(static_cast<std::size_t>(points));
  std::vector<int> all;
  for (auto& neighbours : earlier) {
    for (const int vertex : all) {
      if (static_cast<double>(random.below(1000)) < 1000 * chance) neighbours.push_back(vertex);
    }
    all.push_back(static_cast<int>(all.size()));
  }
  Facets facets;
  const std::function<void(std::vector<int>, const std::vector<int>&)> extend =
      [&](std::vector<int> clique, const std::vector<int>& candidates) {
        if (candidates.empty()) facets.push_back(clique);
        clique.push_back(0);
        for (const int vertex : candidates) {
          const auto& neighbours = earlier[static_cast<std::size_t>(vertex)];
          std::vector<int> common;
          std::set_intersection(candidates.begin(), candidates.end(), neighbours.begin(),
                                neighbours.end(), std::back_inserter(common));
          clique.back() = vertex;
          extend(clique, common);
        }
      };
  extend({}, all);
  return facets;
}

/// Relations that each name a few generators, with exponents from a list.
inline SparseMatrix<> presentation(int generators, int relations, int length,
                                   const std::vector<int>& exponents) {
  Random random(1);
  SparseMatrix<> matrix(static_cast<std::size_t>(generators), 0);
  for (int j = 0; j < relations; ++j) {
    std::vector<Term<Integer>> terms;
    for (int k = 0; k < length; ++k)
      terms.push_back({random.below(matrix.row_count()), random.pick(exponents)});
    matrix.add_column(terms);
  }
  return matrix;
}

/// A dense matrix of low rank, plus a few entries.
inline SparseMatrix<> nearly_singular(std::size_t size) {
  Random random(1);
  const auto product = matrices::times(matrices::random_matrix(size, size - 3, 3, random),
                                       matrices::random_matrix(size - 3, size, 3, random));
  return matrices::tabulated(size, size, [&](std::size_t i, std::size_t j) {
    return product.at(i, j) + (i == j && i < 2 ? 1 : 0);
  });
}

/// The Laplacian of a torus of squares, times a number.
inline SparseMatrix<> torus_laplacian(std::size_t n, int scale) {
  SparseMatrix<> matrix(n * n, 0);
  for (std::size_t v = 0; v < n * n; ++v) {
    std::vector<Term<Integer>> terms{{v, 4 * scale}};
    for (const std::size_t shift : {std::size_t{1}, n - 1}) {
      terms.push_back({v / n * n + (v + shift) % n, -scale});
      terms.push_back({(v + shift * n) % (n * n), -scale});
    }
    matrix.add_column(terms);
  }
  return matrix;
}

inline std::vector<std::pair<std::string, std::function<Input(int step)>>> all_families() {
  using namespace families;
  const auto size = [](int n) { return static_cast<std::size_t>(n); };
  const auto torsion = [](int points) {
    return random_two_complex(points, static_cast<std::size_t>(points * points * 9 / 20), 1);
  };
  return {
      {"chessboard-6", [](int s) { return of(shuffled(chessboard(6, 6 + s), 1)); }},
      {"product",
       [](int s) {
         return of(product(spaces::lens_space(3 << s, 1), spaces::projective_plane()));
       }},
      {"product-of-random",
       [=](int s) {
         return of(product(SimplicialComplex(torsion(side(20, s, 2))), spaces::projective_plane()));
       }},
      {"join",
       [](int s) {
         return of(join(
             sum_complex(std::array{7, 11, 13, 17, 19, 23, 29, 31}.at(static_cast<std::size_t>(s))),
             matching(7)));
       }},
      {"flag-sparse",
       [](int s) { return of(flag_complex(side(200, s, 2), 1.6 / std::sqrt(side(200, s, 2)))); }},
      {"flag-dense", [](int s) { return of(flag_complex(side(60, s, 5), 0.55)); }},
      {"random-2-complex", [=](int s) { return of(torsion(side(70, s, 2))); }},
      {"noise-4d-face", [](int s) { return noise(4, side(17, s, 4), 76, Connectivity::face); }},
      {"noise-4d-full", [](int s) { return noise(4, side(17, s, 4), 24, Connectivity::full); }},
      {"noise-5d-face", [](int s) { return noise(5, side(9, s, 5), 80, Connectivity::face); }},
      {"presentation",
       [](int s) {
         return of(presentation(500 << s, 550 << s, 4, {-1, 1}));
       }},
      {"presentation-powers",
       [](int s) {
         return of(presentation(250 << s, 250 << s, 3, {-3, -2, -1, 1, 2, 3}));
       }},
      {"presentation-no-units",
       [](int s) {
         return of(presentation(250 << s, 250 << s, 3, {-3, -2, 2, 3, 5}));
       }},
      {"nearly-singular", [=](int s) { return of(nearly_singular(size(side(100, s, 2)))); }},
      {"torus-laplacian", [=](int s) { return of(torus_laplacian(size(side(20, s, 2)), 1)); }},
      {"twice-laplacian", [=](int s) { return of(torus_laplacian(size(side(20, s, 2)), 2)); }},
      {"band", [=](int s) { return of(matrices::banded(size(20000 << s), 1, 3, 1)); }},
      {"band-no-units", [=](int s) { return of(matrices::banded(size(500 << s), 2, 7, 3)); }},
  };
}

}  // namespace sweep
