#pragma once

// The Smith form of one matrix, with the operations that lead to it.

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/hermite.hpp>
#include <lambda_at/algebra/detail/pivoting.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

/// Isolates the cheapest allowed pivot until none is left. Gives up, with false, if a line grows
/// heavier than the limit.
template <class Ring>
bool isolate_greedily(LineMatrix<Ring>& matrix, Pivots allowed, const Execution& execution,
                      double weight_limit = HUGE_VAL) {
  Ticker ticker(execution, "eliminating", matrix.line_count());
  PivotSearch search(matrix, allowed);
  while (const auto pivot = search.next()) {
    search.retire(isolate(matrix, *pivot).line);
    ticker.step(64 + matrix.take_work());
    if (matrix.peak_weight() > weight_limit) return false;
  }
  return true;
}

template <class Ring>
bool is_diagonal(const LineMatrix<Ring>& matrix) {
  std::vector<bool> taken(matrix.slot_count());
  for (Index line = 0; line < matrix.line_count(); ++line) {
    if (matrix.length(line) == 0) continue;
    const Index slot = matrix.next_slot(line);
    if (matrix.length(line) > 1 || taken[slot]) return false;
    taken[slot] = true;
  }
  return true;
}

/// Greedy pivots are quickest while entries stay small, which they do when the torsion is small.
/// If they swell, we start again with Hermite forms of rows and columns in turn. Each turn either
/// isolates the first pivot not yet alone, or replaces it by a proper divisor.
template <class Ring>
LineMatrix<Ring> diagonal_form(const SparseMatrix<Ring>& given, const Execution& execution) {
  LineMatrix matrix(given);
  const double swollen = std::min(matrix.peak_weight() * 1e50, 1e100);
  if (isolate_greedily(matrix, Pivots::any, execution, swollen)) return matrix;
  matrix = LineMatrix(given);
  isolate_greedily(matrix, Pivots::units, execution);
  while (!is_diagonal(matrix)) {
    HermiteForm<Ring>::reduce(matrix, execution);
    matrix.sort_lines();
    matrix.transpose();
  }
  return matrix;
}

/// Makes each entry of a diagonal matrix divide the next larger one, with no factoring: two that
/// do not are replaced by their greatest common divisor and least common multiple.
template <class Ring>
void chain_divisors(LineMatrix<Ring>& matrix, const Execution& execution) {
  struct Run {
    ElementOf<Ring> value;
    std::vector<Index> lines;
  };
  const Ring& ring = matrix.ring();
  const auto value_of = [&](Index line) {
    return normalized(ring, matrix.at(line, matrix.next_slot(line)));
  };
  std::vector<Run> runs;  // Each value properly divides the next.
  const auto insert = [&](auto place, Index line) {
    auto value = value_of(line);
    if (place == runs.end() || place->value != value)
      place = runs.insert(place, {std::move(value), {}});
    place->lines.push_back(line);
  };

  Ticker ticker(execution, "ordering the invariant factors", matrix.line_count());
  for (Index line = 0; line < matrix.line_count(); ++line) {
    ticker.step(64);
    while (matrix.length(line) > 0) {
      const auto value = value_of(line);
      if (ring.is_unit(value)) break;
      auto multiples = std::partition_point(runs.begin(), runs.end(), [&](const Run& run) {
        return !divides(ring, value, run.value);
      });
      if (multiples == runs.begin() || divides(ring, (multiples - 1)->value, value)) {
        insert(multiples, line);
        break;
      }
      const auto rival = multiples - 1;
      const Index other = rival->lines.back();
      rival->lines.pop_back();
      if (rival->lines.empty()) multiples = runs.erase(rival);
      const Index slot = matrix.next_slot(line);
      matrix.spread_line(other, {{line, ring.from_integer(1)}});
      isolate(matrix, {line, slot});
      insert(multiples, other);
    }
  }
}

/// The Smith form, up to the order of rows and columns and up to units.
template <class Ring>
LineMatrix<Ring> smith_form(const SparseMatrix<Ring>& given, const Execution& execution) {
  LineMatrix matrix = diagonal_form(given, execution);
  chain_divisors(matrix, execution);
  return matrix;
}

}  // namespace lambda_at::detail
