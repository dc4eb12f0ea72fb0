#pragma once

// The Smith form of one matrix, with the operations that lead to it.

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/echelon.hpp>
#include <lambda_at/algebra/detail/hermite.hpp>
#include <lambda_at/algebra/detail/unimodular_block.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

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

/// A greedy pass does most of the work, or if its entries swell, a modular one. Then come Hermite
/// forms of the rows and of the columns in turn. Each turn either isolates the first pivot that is
/// not yet alone, or replaces it by a proper divisor, so they end.
template <class Ring>
LineMatrix<Ring> diagonal_form(const SparseMatrix<Ring>& given, const Execution& execution) {
  LineMatrix matrix(given, execution);
  std::vector<Index> first_lines;
  if (const auto pivots = greedy_echelon(matrix, execution)) {
    // With the slots in reverse order, each pivot leads its line.
    std::vector<Index> slots;
    for (const Pivot& pivot : *pivots) {
      first_lines.push_back(pivot.line);
      slots.push_back(pivot.slot);
    }
    std::reverse(slots.begin(), slots.end());
    matrix.keep_slots(slots);
  } else {
    matrix = LineMatrix(given, execution);
    if constexpr (IntegerRing<Ring>) divide_out_unimodular_block(matrix, execution);
  }
  while (!is_diagonal(matrix)) {
    matrix.transpose(HermiteForm<Ring>::reduce(matrix, std::exchange(first_lines, {}), execution));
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
