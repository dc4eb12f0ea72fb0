#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/cell.hpp>

namespace lambda_at::detail {

/// Numbers the cells that are left when some are removed, in space for the removed ones only.
class Survivors {
 public:
  Survivors() = default;
  explicit Survivors(std::vector<Index> removed) : removed_(std::move(removed)) {
    if (!std::is_sorted(removed_.begin(), removed_.end()))
      std::sort(removed_.begin(), removed_.end());
  }

  std::size_t removed_count() const { return removed_.size(); }

  /// The new number of a cell, unless it was removed.
  std::optional<Cell> number(Cell cell) const {
    const auto place = std::lower_bound(removed_.begin(), removed_.end(), cell);
    if (place != removed_.end() && *place == cell) return std::nullopt;
    return cell - static_cast<Cell>(place - removed_.begin());
  }

  /// The cell with a new number.
  Cell cell(Cell number) const {
    const auto place =
        std::partition_point(removed_.begin(), removed_.end(), [&](const Index& gone) {
          return gone - static_cast<Cell>(&gone - removed_.data()) <= number;
        });
    return number + static_cast<Cell>(place - removed_.begin());
  }

  /// The terms on survivors, renumbered.
  template <class Terms>
  Terms project(const Terms& terms) const {
    Terms kept;
    for (const auto& term : terms) {
      if (const auto place = number(term.cell)) kept.push_back({*place, term.coefficient});
    }
    return kept;
  }

  /// The reverse of `project`.
  template <class Terms>
  Terms include(Terms terms) const {
    for (auto& term : terms) term.cell = cell(term.cell);
    return terms;
  }

 private:
  std::vector<Index> removed_;
};

}  // namespace lambda_at::detail
