#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <lambda_at/algebra/sparse_matrix.hpp>

#include "random.hpp"

namespace matrices {

using lambda_at::Index;
using lambda_at::Integer;
using Matrix = lambda_at::SparseMatrix<>;

/// The matrix with entry(i, j) in row i and column j.
template <class Entry>
Matrix tabulated(std::size_t rows, std::size_t columns, Entry entry) {
  Matrix matrix(rows, 0);
  for (std::size_t j = 0; j < columns; ++j) {
    std::vector<lambda_at::Term<Integer>> terms;
    for (std::size_t i = 0; i < rows; ++i) terms.push_back({i, entry(i, j)});
    matrix.add_column(terms);
  }
  return matrix;
}

inline Matrix random_matrix(std::size_t rows, std::size_t columns, int bound, Random& random,
                            int percent = 100) {
  return tabulated(rows, columns, [&](auto, auto) {
    return random.percent(percent) ? random.between(-bound, bound) : 0;
  });
}

inline Matrix diagonal(std::size_t rows, std::size_t columns, const std::vector<Integer>& entries) {
  Matrix matrix(rows, 0);
  for (std::size_t j = 0; j < columns; ++j)
    j < entries.size() ? matrix.add_column({{j, entries[j]}}) : matrix.add_column({});
  return matrix;
}

template <class Ring>
lambda_at::SparseMatrix<Ring> times(const lambda_at::SparseMatrix<Ring>& a,
                                    const lambda_at::SparseMatrix<Ring>& b) {
  lambda_at::SparseMatrix<Ring> result(a.row_count(), 0, a.ring());
  for (Index j = 0; j < b.column_count(); ++j)
    result.add_column(lambda_at::detail::multiply(a, lambda_at::detail::terms_of(b, j), 0).terms());
  return result;
}

/// Of the graph in which `joined(i, j)`, which must be symmetric.
template <class Joined>
Matrix laplacian(std::size_t size, Joined joined) {
  return tabulated(size, size, [&](std::size_t i, std::size_t j) {
    int degree = 0;
    for (std::size_t k = 0; i == j && k < size; ++k) degree += k != i && joined(i, k) ? 1 : 0;
    return i != j && joined(i, j) ? -1 : degree;
  });
}

inline Matrix grid_laplacian(std::size_t side) {
  return laplacian(side * side, [=](std::size_t i, std::size_t j) {
    const auto [low, high] = std::minmax(i, j);
    return high == low + side || (high == low + 1 && high % side != 0);
  });
}

/// With the same three entries around the diagonal in each row.
inline Matrix banded(std::size_t size, int left, int middle, int right) {
  Matrix matrix(size, 0);
  for (std::size_t j = 0; j < size; ++j) {
    std::vector<lambda_at::Term<Integer>> terms{{j, middle}};
    if (j > 0) terms.push_back({j - 1, right});
    if (j + 1 < size) terms.push_back({j + 1, left});
    matrix.add_column(terms);
  }
  return matrix;
}

}  // namespace matrices
