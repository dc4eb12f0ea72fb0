#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <lambda_at/algebra/cell.hpp>

namespace lambda_at::detail {

/// Numbers tuples of one length in the order that they first come.
template <class Value>
class TupleTable {
 public:
  using Tuple = std::span<const Value>;

  explicit TupleTable(std::size_t length = 0) : length_(length) {}

  Index size() const { return size_; }
  Tuple operator[](std::size_t number) const {
    return {values_.data() + number * length_, length_};
  }

  std::optional<Index> find(Tuple tuple) const {
    const Index number = slots_[slot_of(tuple)];
    return number == no_index ? std::nullopt : std::optional(number);
  }

  Index insert(Tuple tuple) {
    Index& number = slots_[slot_of(tuple)];
    if (number != no_index) return number;
    number = checked_index(size_++);
    values_.insert(values_.end(), tuple.begin(), tuple.end());
    if (2 * std::size_t{size_} > slots_.size()) {
      slots_ = std::vector<Index>(2 * slots_.size(), no_index);
      for (Index old = 0; old < size_; ++old) slots_[slot_of((*this)[old])] = old;
    }
    return size_ - 1;
  }

 private:
  std::size_t slot_of(Tuple tuple) const {
    std::uint64_t hash = 0;
    for (const Value value : tuple) {
      hash = (hash + static_cast<std::uint64_t>(value)) * 0x9E3779B97F4A7C15;
      hash ^= hash >> 32;
    }
    for (;; ++hash) {
      const std::size_t slot = hash & (slots_.size() - 1);
      if (slots_[slot] == no_index ||
          std::equal(tuple.begin(), tuple.end(), (*this)[slots_[slot]].begin()))
        return slot;
    }
  }

  std::size_t length_;
  Index size_ = 0;
  std::vector<Value> values_;
  std::vector<Index> slots_ = std::vector<Index>(16, no_index);
};

}  // namespace lambda_at::detail
