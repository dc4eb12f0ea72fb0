#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <vector>

#include <lambda_at/algebra/chain.hpp>
#include <lambda_at/algebra/detail/sweep_queue.hpp>
#include <lambda_at/base/detail/assert.hpp>

namespace lambda_at::detail {

/// Signed sums of cells, each known by a four-byte handle, so that flows which share a path share
/// its sum. The handle 0 is zero, and -h is the negative of h.
///
/// A short sum is written out, so that what cancels is seen at once. A long one refers to its
/// parts, and is written out only if a boundary needs it.
class FormalSums {
 public:
  using Handle = std::int32_t;

  static Handle of_cell(std::size_t cell) { return handle(cell, 0); }
  static Index cell_of(Handle h) {
    LAMBDA_AT_ASSERT(h != 0 && is_cell(h));
    return static_cast<Index>(number(h));
  }

  Handle sum(std::span<const Handle> parts) {
    if (parts.size() < 2) return parts.empty() ? 0 : parts[0];
    return parts.size() == 2 && parts[0] == -parts[1] ? 0 : merge(parts);
  }

  /// Writes a sum out. `pending` is workspace.
  template <class Ring>
  void expand(const Ring& ring, std::span<const Handle> parts, Terms<Ring>& terms,
              SweepQueue<ElementOf<Ring>>& pending) const {
    const auto add = [&](Handle part, const ElementOf<Ring>& factor) {
      auto amount = part > 0 ? factor : ring.negate(factor);
      if (is_cell(part)) {
        terms.push_back({number(part), std::move(amount)});
      } else {
        // Later sums first, since they may cancel in the earlier ones.
        auto& total = pending[starts_.size() - number(part)];
        total = ring.add(total, amount);
      }
    };
    terms.clear();
    const auto one = ring.from_integer(1);
    for (const Handle part : parts) open(part, [&](Handle inner) { add(inner, one); });
    while (!pending.empty()) {
      const auto [key, factor] = pending.pop();
      if (is_zero(factor)) continue;
      for (const Handle inner : parts_of(starts_.size() - key)) add(inner, factor);
    }
    collect(ring, terms);
  }

 private:
  /// The most terms of a sum that is written out. It bounds the search for what cancels. On porous
  /// volumes and noise in 3D and 4D, the time hardly depends on it: from 1 to 48 it mostly moves by
  /// under 5%.
  static constexpr std::size_t short_length = 12;

  static Handle handle(std::size_t number, int kind) {
    if (number >> 29 != 0)
      throw LimitError("one slab of the image has 2^29 critical cells or more");
    return static_cast<Handle>(2 * number + 2) + kind;
  }
  static bool is_cell(Handle h) { return (h & 1) == 0; }
  static std::size_t number(Handle h) { return static_cast<std::size_t>(std::abs(h)) / 2 - 1; }

  std::span<const Handle> parts_of(std::size_t number) const {
    return {parts_.data() + starts_[number], starts_[number + 1] - starts_[number]};
  }

  template <class Visit>
  [[gnu::always_inline]] void open(Handle h, Visit visit) const {
    if (is_cell(h)) return visit(h);
    for (const Handle part : parts_of(number(h))) visit(h > 0 ? part : -part);
  }

  [[gnu::noinline, gnu::flatten]] Handle merge(std::span<const Handle> parts) {
    opened_.clear();
    for (const Handle part : parts) {
      open(part, [&](Handle inner) {
        const auto opposite = std::find(opened_.begin(), opened_.end(), -inner);
        if (opposite == opened_.end()) return void(opened_.push_back(inner));
        *opposite = opened_.back();
        opened_.pop_back();
      });
    }
    if (opened_.size() < 2) return opened_.empty() ? 0 : opened_[0];
    for (const Handle part : opened_.size() <= short_length ? opened_ : parts)
      parts_.push_back(part);
    starts_.push_back(parts_.size());
    return handle(starts_.size() - 2, 1);
  }

  std::vector<std::size_t> starts_{0};
  std::vector<Handle> parts_;
  std::vector<Handle> opened_;
};

}  // namespace lambda_at::detail
