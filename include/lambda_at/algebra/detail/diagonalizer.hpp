#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/dense/square_step.hpp>
#include <lambda_at/algebra/detail/divisor_chain.hpp>
#include <lambda_at/algebra/detail/sparse/components.hpp>
#include <lambda_at/algebra/detail/sparse/coprime_mixing.hpp>
#include <lambda_at/algebra/detail/sparse/echelon.hpp>
#include <lambda_at/algebra/detail/sparse/unit_search.hpp>
#include <lambda_at/algebra/detail/sparse/unit_triangle.hpp>

namespace lambda_at::detail {

/// The Smith form of a matrix, up to the order of rows and columns and up to units.
///
/// There are two ways. Echelon forms in the given order, of the lines and of the slots in turn,
/// suit small torsion. For large torsion it is better to peel off units, and to treat what is left
/// as dense. The cost of the second is known beforehand, so the first is tried for a share of that.
/// Costs are counted, not timed, so the choice is the same on every run.
template <class Ring>
class Diagonalizer {
 public:
  static Elimination<Ring> run(const SparseMatrix<Ring>& matrix, const Execution& execution) {
    Diagonalizer self(matrix.ring(), execution);
    self.postpone(Block<Ring>::of(matrix), Origin::given);
    while (!self.pending_.empty()) self.take_next();
    if constexpr (IntegerRing<Ring>) self.merge_unlike_pivots(matrix.ring());
    if constexpr (!Field<Ring>) chain_divisors(matrix.ring(), self.elimination_, execution);
    return std::move(self.elimination_);
  }

 private:
  enum class Origin {
    given,   // Either side may be the lines.
    turned,  // An echelon form left it, and only its own order is sure to make progress.
  };
  struct Task {
    Block<Ring> block;
    Origin origin;
    ElementOf<Ring> scale;  // The block has been divided by it.
  };

  /// An echelon form that costs this much for each entry is taken with no look at the other way.
  static constexpr double free_cost_per_entry = 256;

  Diagonalizer(const Ring& ring, const Execution& execution)
      : execution_(execution), elimination_(ring), scale_(ring.from_integer(1)) {}

  void postpone(Block<Ring> block, Origin origin) {
    if (!block.empty()) pending_.push_back({std::move(block), origin, scale_});
  }

  void take_next() {
    const Task task = std::move(pending_.back());
    pending_.pop_back();
    scale_ = task.scale;
    auto& pivots = elimination_.pivots;
    const std::size_t earlier = pivots.size();
    treat(task.block, task.origin);
    for (std::size_t i = earlier; i < pivots.size(); ++i)
      pivots[i].value = task.block.ring().multiply(pivots[i].value, task.scale);
  }

  void treat(const Block<Ring>& block, Origin origin) {
    Echelon<Ring> echelon(block);
    const double free_cost = free_cost_per_entry * static_cast<double>(block.lines.entry_count());
    echelon.advance(free_cost, execution_);
    // Swollen entries would also make the transforms far longer than the other way does.
    if (echelon.is_done() && !echelon.is_swollen()) return finish(echelon);

    if (std::vector<Block<Ring>> parts = components(block); parts.size() > 1) {
      for (Block<Ring>& part : parts) postpone(std::move(part), origin);
      return;
    }
    if (divide_by_content(block, origin)) return;
    Block<Ring> wide = block.line_count() <= block.slot_count() ? block : block.transposed();
    Peeling::Pairs units = peeled_units(wide, 0, 1, execution_);
    if (race(block, echelon, origin, free_cost, peeling_cost(wide, units.size()) / 8)) return;

    if constexpr (IntegerRing<Ring>) wide.minor_bits = std::min(wide.minor_bits, minor_bits(wide));
    if (units.size() > wide.line_count() / 8) return peel(std::move(wide), std::move(units));
    if constexpr (IntegerRing<Ring>) {
      if (fits_densely(wide)) return finish_densely(thinned(std::move(wide)));
    }
    take_turns(std::move(echelon).finish(elimination_, execution_));
  }

  void finish_densely(Block<Ring> block) {
    if (suits_dense_step(block)) block = SquareStep<Ring>::run(block, elimination_, execution_);
    take_turns(std::move(block));
  }

  void finish(Echelon<Ring>& echelon) {
    postpone(std::move(echelon).finish(elimination_, execution_), Origin::turned);
  }

  /// A common divisor of all entries would hide every unit. Says whether there was one.
  bool divide_by_content(const Block<Ring>& block, Origin origin) {
    const Ring& ring = block.ring();
    ElementOf<Ring> content{};
    for (const auto& value : Access::values(block.lines)) {
      content = common_divisor(ring, content, value);
      if (ring.is_unit(content)) return false;
    }
    Block<Ring> divided = block;
    for (auto& value : Access::values(divided.lines)) value = quotient(ring, value, content);
    scale_ = ring.multiply(scale_, content);
    postpone(std::move(divided), origin);
    return true;
  }

  /// While a block is sparse, makes units and takes the cheap ones, from either side in turn.
  Block<Ring> thinned(Block<Ring> block) {
    const std::size_t bits = 64 + entry_bits(block.lines);
    const auto is_sparse = [&] {
      return 4 * block.lines.entry_count() < std::size_t{block.line_count()} * block.slot_count() &&
             entry_bits(block.lines) < bits;
    };
    for (int idle_rounds = 0; idle_rounds < 2 && is_sparse(); block = block.transposed()) {
      block = with_more_units(block, elimination_);
      Peeling::Pairs units = cheap_units(block);
      idle_rounds = units.empty() ? idle_rounds + 1 : 0;
      block = UnitTriangle(block, std::move(units)).eliminate(elimination_, execution_);
    }
    return block.line_count() <= block.slot_count() ? block : block.transposed();
  }

  /// Goes on with an echelon form up to the budget, beside that of the transpose. Either can be ten
  /// times quicker than the other. Takes the first to end, and says whether one did.
  bool race(const Block<Ring>& block, Echelon<Ring>& echelon, Origin origin, double spent,
            double budget) {
    if (budget <= spent) return false;
    std::vector<Echelon<Ring>*> runners{&echelon};
    std::optional<Block<Ring>> dual;
    std::optional<Echelon<Ring>> rival;
    if (origin == Origin::given)
      runners.push_back(&rival.emplace(dual.emplace(block.transposed())));
    const Execution shared = for_work(static_cast<std::uint64_t>(spent), execution_);
    // The side with clearly more lines has the shorter tails. The other runs at a quarter of the
    // pace, since the two compete for memory.
    const std::size_t favourite =
        runners.size() > 1 && block.slot_count() > 1.05 * block.line_count() ? 1 : 0;
    for (const double head_start = spent; spent < budget;) {
      spent = std::min(1.125 * spent, budget);
      shared.for_each(runners.size(), [&](std::size_t i) {
        const double share = (spent - head_start) / (i == favourite ? 1 : 4);
        runners[i]->advance(i == 0 ? head_start + share : share, shared);
      });
      for (Echelon<Ring>* runner : runners) {
        if (!runner->is_done()) continue;
        finish(*runner);
        return true;
      }
    }
    return false;
  }

  /// A flow for each line that is no pivot, and then a dense elimination.
  static double peeling_cost(const Block<Ring>& block, std::size_t pivots) {
    const auto lines = static_cast<double>(block.line_count() - pivots);
    const auto slots = static_cast<double>(block.slot_count() - pivots);
    return lines * (static_cast<double>(block.lines.entry_count()) + lines * slots);
  }

  void peel(Block<Ring> block, Peeling::Pairs units) {
    // With hundreds of lines left, the dense step costs far more than further attempts do.
    if (block.line_count() - units.size() > 128) {
      Peeling::Pairs other = peeled_units(block, 1, 6, execution_);
      if (other.size() > units.size()) units = std::move(other);
    }
    postpone(eliminate_units(std::move(block), std::move(units), elimination_, execution_),
             Origin::given);
  }

  /// Pivots on units keep this bound, while the entries grow far past it.
  static double minor_bits(const Block<Ring>& block) {
    double bits = 0;
    for (Index line = 0; line < block.line_count(); ++line) {
      Integer squares;
      for (const auto& value : block.lines.column(line).values)
        squares.add_product(block.ring().to_integer(value), block.ring().to_integer(value));
      bits += length_bits(squares);
    }
    return bits;
  }

  /// A huge block with few entries would fill memory with its zeros.
  static bool fits_densely(const Block<Ring>& block) {
    const std::size_t area = std::size_t{block.line_count()} * block.slot_count();
    return area <= 1 << 26 || area <= 64 * block.lines.entry_count();
  }

  /// Lifting is quadratic in the length of the entries, so it does not suit a few huge ones.
  static bool suits_dense_step(const Block<Ring>& block) {
    const std::size_t size = block.line_count();
    return size > 1 && entry_bits(block.lines) <= 64 * size * size;
  }

  /// Merged two at a time, many unlike pivots would lengthen V by their product at each step. The
  /// dense step merges them all at once, if they are few enough for its cubic time.
  void merge_unlike_pivots(const Ring& ring) {
    auto& pivots = elimination_.pivots;
    const auto is_torsion = [&](const auto& pivot) { return !ring.is_unit(pivot.value); };
    std::vector<Integer> values;
    for (const auto& pivot : pivots) {
      if (is_torsion(pivot)) values.push_back(abs(ring.to_integer(pivot.value)));
    }
    if (values.size() > 256) return;
    Block<Ring> block{{values.size(), 0, ring}};
    std::sort(values.begin(), values.end());
    std::size_t breaks = 0;
    for (std::size_t i = 1; i < values.size(); ++i) breaks += values[i] % values[i - 1] != 0;
    if (breaks < 3) return;
    for (const auto& pivot : pivots) {
      if (!is_torsion(pivot)) continue;
      block.lines.add_column({{block.line_count(), pivot.value}});
      block.line_ids.push_back(pivot.column);
      block.slot_ids.push_back(pivot.row);
    }
    if (!suits_dense_step(block)) return;
    std::erase_if(pivots, is_torsion);
    take_turns(SquareStep<Ring>::run(block, elimination_, execution_));
  }

  void take_turns(Block<Ring> block) {
    while (!block.empty()) block = Echelon<Ring>(block).finish(elimination_, execution_);
  }

  const Execution& execution_;
  Elimination<Ring> elimination_;
  std::vector<Task> pending_;
  ElementOf<Ring> scale_;  // Of the task at hand.
};

}  // namespace lambda_at::detail
