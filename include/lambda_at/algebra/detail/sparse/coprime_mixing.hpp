#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <tuple>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/elimination.hpp>

namespace lambda_at::detail {

/// Makes units in slots that have none, by mixing two lines whose entries there are coprime. It
/// prefers short slots and lines, and mixes no line twice.
template <class Ring>
Block<Ring> with_more_units(const Block<Ring>& block, Elimination<Ring>& elimination) {
  const Ring& ring = block.ring();
  const SparseMatrix<Ring> slots = block.lines.transposed();
  const auto length = [&](Cell line) { return block.lines.column(line).size(); };
  using Offer = std::tuple<std::size_t, Index, Cell, Cell>;  // Cost, slot and two lines.
  std::vector<Offer> offers;
  for (Index slot = 0; slot < block.slot_count(); ++slot) {
    Terms<Ring> entries = terms_of(slots, slot);
    const auto is_unit = [&](const auto& entry) { return ring.is_unit(entry.coefficient); };
    if (std::any_of(entries.begin(), entries.end(), is_unit)) continue;
    std::stable_sort(entries.begin(), entries.end(),
                     [&](auto& a, auto& b) { return length(a.cell) < length(b.cell); });
    const auto partner = std::find_if(entries.begin(), entries.end(), [&](const auto& entry) {
      return ring.is_unit(common_divisor(ring, entries[0].coefficient, entry.coefficient));
    });
    if (partner == entries.end()) continue;
    offers.push_back({(entries.size() - 1) * (length(entries[0].cell) + length(partner->cell)),
                      slot, entries[0].cell, partner->cell});
  }
  std::sort(offers.begin(), offers.end());
  offers.resize((offers.size() + 3) / 4);

  std::vector<Terms<Ring>> mixtures(block.line_count());  // Each new line, in the old ones.
  for (const auto& [cost, slot, a, b] : offers) {
    if (!mixtures[a].empty() || !mixtures[b].empty()) continue;
    const auto m = bezout(ring, slots.at(a, slot), slots.at(b, slot));
    mixtures[a] = {{a, m.a}, {b, m.b}};
    mixtures[b] = {{a, m.c}, {b, m.d}};
    elimination.line_log(block).mix(block.line_ids[a], block.line_ids[b], m);
  }
  SparseMatrix<Ring> lines(block.slot_count(), 0, ring);
  for (Index line = 0; line < block.line_count(); ++line) {
    if (mixtures[line].empty()) mixtures[line] = {{line, ring.from_integer(1)}};
    lines.add_column(multiply(block.lines, mixtures[line], 0).terms());
  }
  Block<Ring> result = block.with_entries(lines);
  result.minor_bits = std::numeric_limits<double>::infinity();
  return result;
}

}  // namespace lambda_at::detail
