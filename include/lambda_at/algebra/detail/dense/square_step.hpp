#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/dense/row_divisors.hpp>
#include <lambda_at/algebra/detail/elimination.hpp>

namespace lambda_at::detail {

/// Finds a largest square A in a block that is invertible modulo a prime, and makes it diagonal:
/// with U A = S W, the lines are multiplied by U and the slots divided by W. If the prime hides
/// some of the rank, more is left outside the square, and nothing is wrong.
template <IntegerRing Ring>
class SquareStep {
 public:
  /// Returns the block with the square first, in rising order of its entries. Each line outside the
  /// square costs a solution, so the lines should be the side that has fewer.
  static Block<Ring> run(const Block<Ring>& given, Elimination<Ring>& elimination,
                         const Execution& execution) {
    const std::uint32_t prime = prime_below(prime_bound(given.line_count()));
    const ModularEchelon profile(residues(dense(given), prime), prime, execution);
    if (profile.rank() == 0) return given;
    const Block<Ring> block = given.pick({profile.rows().begin(), profile.rows().end()},
                                         {profile.columns().begin(), profile.columns().end()});
    SquareStep step(block, profile.rank());
    const std::vector<RowDivisor> divisors =
        row_divisors(step.part(0, step.rank_), prime, block.minor_bits, execution);
    step.multiply_lines(divisors, elimination.line_log(block), execution);
    step.divide_slots(divisors, elimination.slot_log(block), execution);
    return step.result(divisors);
  }

 private:
  SquareStep(const Block<Ring>& block, std::size_t rank)
      : block_(block), rank_(rank), lines_(dense(block)) {}

  static IntegerMatrix dense(const Block<Ring>& block) {
    IntegerMatrix lines(block.line_count(), IntegerRow(block.slot_count()));
    for (Index line = 0; line < block.line_count(); ++line) {
      block.lines.column(line).for_each([&](Index slot, const auto& value) {
        lines[line][slot] = block.ring().to_integer(value);
      });
    }
    return lines;
  }

  /// Some lines, in the slots of the square.
  IntegerMatrix part(std::size_t first, std::size_t last) const {
    IntegerMatrix rows;
    for (std::size_t i = first; i < last; ++i)
      rows.emplace_back(lines_[i].data(), lines_[i].data() + rank_);
    return rows;
  }

  void multiply_lines(const std::vector<RowDivisor>& divisors, OperationLog<Ring>& log,
                      const Execution& execution) {
    const auto by_id = [&](const Terms<Integers>& terms) {
      Terms<Ring> named;
      for (const auto& [line, factor] : terms)
        named.push_back({block_.line_ids[line], from_big_integer(block_.ring(), factor)});
      return named;
    };
    Ticker ticker(execution, "dividing out the torsion", divisors.size());
    for (const RowDivisor& divisor : divisors) {
      IntegerRow& hub = lines_[divisor.row];
      for (const auto& [line, factor] : divisor.given) add_multiple(lines_[line], factor, hub);
      for (const auto& [line, factor] : divisor.taken) add_multiple(hub, factor, lines_[line]);
      log.scatter(block_.line_ids[divisor.row], by_id(divisor.given));
      log.gather(block_.line_ids[divisor.row], by_id(divisor.taken));
      ticker.step(divisor.taken.size() * hub.size());
    }
  }

  void divide_slots(const std::vector<RowDivisor>& divisors, OperationLog<Ring>& log,
                    const Execution& execution) {
    IntegerMatrix rows = part(0, rank_);
    for (std::size_t i = 0; i < rank_; ++i) {
      std::fill_n(lines_[i].begin(), rank_, 0);
      lines_[i][i] = 1;
    }
    for (const RowDivisor& divisor : divisors) {
      for (Integer& entry : rows[divisor.row]) {
        LAMBDA_AT_ASSERT(entry % divisor.order == 0);
        entry /= divisor.order;
      }
      lines_[divisor.row][divisor.row] = divisor.order;
    }
    UnimodularMatrix w(std::move(rows));
    if (rank_ < lines_.size()) {
      IntegerMatrix others = w.divide(part(rank_, lines_.size()), false, execution);
      for (std::size_t i = 0; i < others.size(); ++i)
        std::move(others[i].begin(), others[i].end(), lines_[rank_ + i].begin());
    }
    log.divide({block_.slot_ids.data(), block_.slot_ids.data() + rank_}, std::move(w));
  }

  Block<Ring> result(const std::vector<RowDivisor>& divisors) const {
    Block<Ring> block{{block_.slot_count(), 0, block_.ring()},
                      block_.line_ids,
                      block_.slot_ids,
                      block_.lines_are_rows};
    const ColumnWriter out{block.lines};
    for (const IntegerRow& line : lines_) {
      for (Index slot = 0; slot < line.size(); ++slot) {
        if (!line[slot].is_zero()) out.push(slot, from_big_integer(block_.ring(), line[slot]));
      }
      out.end_column();
    }
    std::vector<Index> largest;
    for (const RowDivisor& divisor : divisors) largest.push_back(static_cast<Index>(divisor.row));
    std::vector<Index> square = with_first(std::move(largest), static_cast<Index>(rank_));
    std::reverse(square.begin(), square.end());
    return block.pick(with_first(square, block.line_count()),
                      with_first(square, block.slot_count()));
  }

  const Block<Ring>& block_;
  std::size_t rank_;
  IntegerMatrix lines_;
};

}  // namespace lambda_at::detail
