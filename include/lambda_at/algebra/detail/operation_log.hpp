#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/replay.hpp>
#include <lambda_at/base/detail/lazy.hpp>

namespace lambda_at::detail {

/// An invertible matrix, kept as the operations whose product it is. `Operation` says what each
/// does. The spokes of one operation are distinct, and have no factor of zero.
template <class Ring>
class OperationLog {
  using Step = Operation<Ring>;

 public:
  explicit OperationLog(Ring ring) : ring_(std::move(ring)) {}

  void scatter(Index hub, Terms<Ring> spokes) { add({Step::scatter, hub, std::move(spokes)}); }
  void gather(Index hub, Terms<Ring> spokes) { add({Step::gather, hub, std::move(spokes)}); }

  void mix(Index first, Index second, const Unimodular<ElementOf<Ring>>& m) {
    add({Step::mix, first, {{second, m.a}, {second, m.b}, {second, m.c}, {second, m.d}}});
  }

  void divide(const std::vector<Index>& coordinates, UnimodularMatrix divisor) {
    Terms<Ring> spokes;
    for (const Index coordinate : coordinates) spokes.push_back({coordinate});
    add({Step::divide, checked_index(divisors_.size()), std::move(spokes)});
    divisors_.push_back(std::move(divisor));
  }

  /// Takes over the operations of a log that has no `divide`.
  void append(OperationLog later) {
    LAMBDA_AT_ASSERT(later.divisors_.empty());
    if (operations_.empty()) return operations_.swap(later.operations_);
    std::move(later.operations_.begin(), later.operations_.end(), std::back_inserter(operations_));
  }

  /// Which of the first coordinates are read. The matrix and its inverse fix the other unit
  /// vectors.
  std::vector<bool> read_coordinates(std::size_t count) const {
    std::vector<bool> read(count);
    for (const Step& step : operations_)
      step.for_each_read(false, [&](Cell coordinate) { read[coordinate] = true; });
    return read;
  }

  /// The log must be complete before the first call.
  Terms<Ring> apply(Terms<Ring> vector, Variant variant) const {
    if (operations_.empty() || vector.empty()) return vector;
    return Replay<Ring>(ring_, operations_, divisors_, readers(variant.transposed), variant)
        .run(std::move(vector));
  }

 private:
  void add(Step step) {
    if (!step.spokes.empty()) operations_.push_back(std::move(step));
  }

  const Readers& readers(bool transposed) const {
    return readers_[transposed ? 1 : 0].get([&] {
      const auto for_each_read = [&](auto put) {
        for (Index place = 0; place < checked_index(operations_.size()); ++place)
          operations_[place].for_each_read(transposed, [&](Cell read) { put(read, place); });
      };
      Cell last = 0;
      for_each_read([&](Cell read, Index) { last = std::max(last, read); });
      return counting_sort<Index, std::size_t>(last + 1, for_each_read);
    });
  }

  Ring ring_;
  std::vector<Step> operations_;
  std::vector<UnimodularMatrix> divisors_;
  std::array<Lazy<Readers>, 2> readers_;
};

}  // namespace lambda_at::detail
