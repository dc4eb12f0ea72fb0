#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/elimination.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

/// Replaces two pivots by their greatest common divisor and their least common multiple.
template <class Ring, class Pivot>
void separate_divisors(const Ring& ring, Pivot& low, Pivot& high, Elimination<Ring>& elimination) {
  const auto m = bezout(ring, low.value, high.value);
  const auto corner = ring.multiply(m.b, high.value);
  low.value = ring.add(ring.multiply(m.a, low.value), corner);
  high.value = ring.multiply(m.d, high.value);
  elimination.rows.mix(low.row, high.row, m);
  elimination.columns.gather(low.column, {{high.column, ring.from_integer(1)}});
  if (is_zero(corner)) return;
  elimination.columns.gather(high.column,
                             {{low.column, ring.negate(quotient(ring, corner, low.value))}});
}

/// Makes each pivot divide the next larger one, with no factoring.
template <class Ring>
void chain_divisors(const Ring& ring, Elimination<Ring>& elimination, const Execution& execution) {
  using Pivot = typename Elimination<Ring>::Pivot;
  struct Run {
    ElementOf<Ring> value;
    std::vector<Pivot*> pivots;
  };
  std::vector<Run> runs;  // Each value properly divides the next.
  const auto insert = [&](auto place, Pivot& pivot) {
    auto value = normalized(ring, pivot.value);
    if (place == runs.end() || place->value != value)
      place = runs.insert(place, {std::move(value), {}});
    place->pivots.push_back(&pivot);
  };

  Ticker ticker(execution, "ordering the invariant factors", elimination.pivots.size());
  for (Pivot& pivot : elimination.pivots) {
    for (ticker.step(); !ring.is_unit(pivot.value); ticker.spend(256)) {
      auto multiples = std::partition_point(runs.begin(), runs.end(), [&](const Run& run) {
        return !divides(ring, pivot.value, run.value);
      });
      if (multiples == runs.begin() || divides(ring, (multiples - 1)->value, pivot.value)) {
        insert(multiples, pivot);
        break;
      }
      const auto rival = multiples - 1;
      Pivot& other = *rival->pivots.back();
      rival->pivots.pop_back();
      if (rival->pivots.empty()) multiples = runs.erase(rival);
      separate_divisors(ring, pivot, other, elimination);
      insert(multiples, other);
    }
  }
}

}  // namespace lambda_at::detail
