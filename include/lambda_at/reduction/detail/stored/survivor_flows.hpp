#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <lambda_at/algebra/detail/sparse/entry_size.hpp>
#include <lambda_at/reduction/detail/stored/matching_stage.hpp>

namespace lambda_at::detail {

/// The flows of the survivors' boundaries along a matching, within a budget. Whether they pass it
/// does not depend on their order, so neither on the threads.
template <class Ring>
class SurvivorFlows {
 public:
  explicit SurvivorFlows(const StoredMatching<Ring>& matching)
      : matching_(matching), count_(matching.partners.survivors()) {
    const std::uint64_t cells = matching.own.cell_at.size();
    budget_ = count_ <= few ? few * cells : passes * (matching.moving() + count_);
  }

  /// Tries a few, which spares most of the budget when it would not suffice.
  bool look_cheap() {
    if (count_ <= few) return true;
    budget_ = budget_ * few / count_;
    SweepQueue<ElementOf<Ring>> queue;
    for (std::uint64_t i = 0; i < few && !gave_up(); ++i)
      steps_ += follow((2 * i + 1) * count_ / (2 * few), queue).steps;
    return !gave_up();
  }

  /// Adds a column for each of some survivors, from any thread.
  void write(std::size_t first, std::size_t last, ColumnWriter<Ring> out) {
    SweepQueue<ElementOf<Ring>> queue;
    std::uint64_t steps = 0;
    for (std::size_t i = first; i < last && steps + steps_ <= budget_; ++i) {
      Flow flow = follow(i, queue);
      out.add_column(flow.rest);
      if ((steps += flow.steps) > 4096) steps_ += std::exchange(steps, 0);
    }
    steps_ += steps;
  }

  bool gave_up() const { return steps_ > budget_; }

 private:
  /// How often the flows may pass each cell. Scans need under 1 in 3D and up to 7 in 4D, and the
  /// chessboard complexes that are quicker by elimination need over 30.
  static constexpr std::uint64_t passes = 8;
  /// So many flows may each pass every cell, as they do in a manifold.
  static constexpr std::uint64_t few = 16;
  /// Longer amounts are the start of a growth that makes even one flow quadratic.
  static constexpr std::size_t amount_bits = 256;

  struct Flow {
    Terms<Ring> rest;
    std::uint64_t steps = 0;
  };

  Flow follow(std::size_t survivor, SweepQueue<ElementOf<Ring>>& queue) const {
    const Ring& ring = matching_.faces.ring();
    const CellOrder& starts = matching_.partners;
    matching_.for_each_face(starts.cell_at[starts.matched() + survivor],
                            [&](Cell face, const auto& value) {
                              if (const std::uint64_t key = matching_.key(face); key != vanishing)
                                queue[key] = value;
                            });
    std::uint64_t steps = 0;
    Terms<Ring> rest = flow(ring, matching_, queue, Part::rest, [&](const auto& amount) {
      steps += bits_of(ring, amount) <= amount_bits ? 1 : budget_ + 1;
      return steps <= budget_;
    });
    return {std::move(rest), steps};
  }

  StoredMatching<Ring> matching_;
  std::uint64_t count_;
  std::uint64_t budget_;
  std::atomic<std::uint64_t> steps_ = 0;
};

}  // namespace lambda_at::detail
