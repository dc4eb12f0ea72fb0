#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/dense_exact.hpp>
#include <lambda_at/algebra/detail/pivoting.hpp>
#include <lambda_at/base/detail/dice.hpp>
#include <lambda_at/base/detail/lazy.hpp>

namespace lambda_at::detail {

/// A matrix N of determinant ±1. It stands for its inverse too, which is far larger.
class UnimodularMatrix {
 public:
  UnimodularMatrix(const DenseMatrix& columns, std::uint32_t prime)
      : sides_{columns, transposed(columns)}, prime_(prime) {}

  /// A variant of the inverse of N, times a column vector.
  std::vector<Integer> apply_inverse(std::vector<Integer> x, Variant variant) const {
    const std::size_t side = variant.transposed ? 1 : 0;
    if (variant.inverted) return times(x, sides_[side]);
    const ModularLU& lu =
        lu_[side].get([&] { return ModularLU(sides_[side], prime_, Instructions::best); });
    return solve_exactly(sides_[side], lu, std::move(x));
  }

 private:
  std::array<DenseMatrix, 2> sides_;
  std::array<Lazy<ModularLU>, 2> lu_;
  std::uint32_t prime_;
};

/// A = N T, with N unimodular and T the identity but for a few columns. Both are kept by columns.
struct Splitting {
  DenseMatrix n;
  DenseMatrix t;

  /// For A invertible modulo the prime. Nothing if it takes too many rounds.
  static std::optional<Splitting> of(DenseMatrix columns, std::uint32_t prime,
                                     const Execution& execution) {
    const std::size_t size = columns.size();
    Splitting result{std::move(columns), DenseMatrix(size, std::vector<Integer>(size))};
    for (std::size_t j = 0; j < size; ++j) result.t[j][j] = 1;
    Dice dice;
    Integer left = abs(determinant(result.n, execution));
    for (std::size_t round = 0; left != 1; ++round) {
      if (round == 2 * size) return std::nullopt;
      execution.report("dividing out the determinant", round, 2 * size);
      // By Cramer's rule this w is integral, and N w is a multiple of the determinant.
      std::vector<Integer> b(size);
      for (Integer& entry : b) entry = left * dice.below(256);
      left /= result.divide_a_column(
          solve_exactly(result.n, ModularLU(result.n, prime, execution.instructions), b), left);
    }
    return result;
  }

 private:
  /// Given N w = 0 modulo m, finds a divisor d of m and a j for which w[j] is a unit modulo d.
  /// Scaled so that w[j] = 1, N w / d replaces column j. That divides the determinant by d.
  Integer divide_a_column(std::vector<Integer> w, Integer m) {
    Integer common = m;
    for (const Integer& entry : w) common = gcd(common, entry);
    for (Integer& entry : w) entry /= common;
    m /= common;
    Integer d = 1;
    std::size_t j = 0;
    for (std::size_t k = 0; k < w.size() && d != m; ++k) {
      Integer part = m;
      for (Integer shared = gcd(part, w[k]); shared != 1; shared = gcd(part, shared))
        part /= shared;
      if (part <= d) continue;
      d = part;
      j = k;
    }
    if (d == 1) return d;
    const Integer scale = Integer::from_gmp(
        [&](mpz_ptr out) { mpz_invert(out, Integer::Gmp(w[j]), Integer::Gmp(d)); });
    for (Integer& entry : w) entry = entry * scale % d;
    w[j] = 1;
    n[j] = times(w, n);
    for (Integer& entry : n[j]) entry /= d;
    // The old column j is d × the new one, less w[k] × column k for the others.
    for (auto& column : t) {
      const Integer amount = -column[j];
      for (std::size_t k = 0; k < w.size() && !amount.is_zero(); ++k)
        column[k].add_product(amount, w[k]);
      column[j] = -amount * d;
    }
    return d;
  }
};

/// For a large, nearly square matrix with large torsion: finds a block A of full rank modulo a
/// prime, splits it as N T, and multiplies its lines by the inverse of N. Nearly all the pivots are
/// then units that cause no fill, and it takes those. If the prime hides some of the rank, more is
/// left for later, and nothing is wrong.
template <IntegerRing Ring>
void divide_out_unimodular_block(LineMatrix<Ring>& matrix, const Execution& execution) {
  const Ring& ring = matrix.ring();
  const std::size_t lines = matrix.line_count();
  if (lines < 32 || lines > ModularLU::max_rank || matrix.slot_count() > 2 * lines) return;
  DenseMatrix rows(lines, std::vector<Integer>(matrix.slot_count()));
  for (Index line = 0; line < lines; ++line) {
    matrix.for_each_in_line(
        line, [&](Index slot, const auto& value) { rows[line][slot] = ring.to_integer(value); });
  }
  const ModularLU profile(rows, prime_below(ModularLU::prime_bound), execution.instructions);
  const std::size_t rank = profile.rank();
  if (rank == 0) return;
  DenseMatrix columns;
  for (const std::size_t slot : profile.columns()) {
    auto& column = columns.emplace_back();
    for (const std::size_t line : profile.rows()) column.push_back(rows[line][slot]);
  }
  DenseMatrix square(columns.data(), columns.data() + rank);
  auto splitting = Splitting::of(std::move(square), profile.prime(), execution);
  if (!splitting) return;

  const auto block = std::make_shared<UnimodularMatrix>(splitting->n, profile.prime());
  std::move(splitting->t.begin(), splitting->t.end(), columns.begin());
  Ticker ticker(execution, "solving", columns.size() - rank);
  execution.for_each(columns.size() - rank, [&](std::size_t k) {
    columns[rank + k] = block->apply_inverse(std::move(columns[rank + k]), {});
    ticker.step_in_parallel();
  });
  std::vector<Terms<Ring>> results(rank);
  for (std::size_t k = 0; k < columns.size(); ++k) {
    for (std::size_t i = 0; i < rank; ++i) {
      if (!columns[k][i].is_zero())
        results[i].push_back({profile.columns()[k], from_big_integer(ring, columns[k][i])});
    }
  }
  const auto apply = [block, ring](std::vector<ElementOf<Ring>> x, Variant variant) {
    std::vector<Integer> values;
    for (const auto& entry : x) values.push_back(ring.to_integer(entry));
    values = block->apply_inverse(std::move(values), variant);
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = from_big_integer(ring, values[i]);
    return x;
  };
  std::vector<Index> block_lines;
  for (const std::size_t line : profile.rows()) block_lines.push_back(static_cast<Index>(line));
  matrix.transform_lines(block_lines, apply, std::move(results));
  for (std::size_t i = 0; i < rank; ++i) {
    const Pivot pivot{block_lines[i], static_cast<Index>(profile.columns()[i])};
    const auto nonzero = std::count_if(columns[i].begin(), columns[i].end(),
                                       [](auto& entry) { return !entry.is_zero(); });
    if (nonzero == 1 && columns[i][i] == 1) isolate(matrix, pivot);
  }
}

}  // namespace lambda_at::detail
