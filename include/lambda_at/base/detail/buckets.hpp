#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/assert.hpp>
#include <lambda_at/base/error.hpp>

namespace lambda_at::detail {

/// Values grouped by a small key. Those of key k lie from starts[k] up to starts[k + 1].
template <class Value, class Size = std::uint32_t>
struct Buckets {
  std::vector<Size> starts;
  std::vector<Value> values;

  std::span<Value> operator[](std::size_t key) {
    return {values.data() + starts[key], values.data() + starts[key + 1]};
  }
  std::span<const Value> operator[](std::size_t key) const {
    return {values.data() + starts[key], values.data() + starts[key + 1]};
  }
};

struct IgnorePlaces {
  void operator()(std::size_t, std::size_t) const {}
};

/// A stable counting sort. `for_each(put)` calls put(key, value) for each item, with a key below
/// `key_count`; it runs twice, and must do the same both times. `placed(i, place)` learns where in
/// `values` item i went. Throws LimitError if Size cannot count the items.
template <class Value, class Size = std::uint32_t, class ForEach, class Placed = IgnorePlaces>
Buckets<Value, Size> counting_sort(std::size_t key_count, ForEach for_each, Placed placed = {}) {
  // Key k is counted at k + 2. The sums then put its start at k + 1, and dealing moves that to its
  // end.
  std::vector<Size> starts(key_count + 2);
  std::size_t count = 0;
  for_each([&](std::size_t key, const Value&) {
    LAMBDA_AT_ASSERT(key < key_count);
    ++starts[key + 2];
    ++count;
  });
  if (constexpr Size limit = std::numeric_limits<Size>::max(); count >= limit) {
    throw LimitError("a table of cells holds fewer than " + std::to_string(limit) +
                     " entries, not " + std::to_string(count));
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  std::vector<Value> values(count);
  std::size_t dealt = 0;
  for_each([&](std::size_t key, const Value& value) {
    const std::size_t place = starts[key + 1]++;
    values[place] = value;
    placed(dealt++, place);
  });
  LAMBDA_AT_ASSERT(dealt == count);
  starts.pop_back();
  return {std::move(starts), std::move(values)};
}

}  // namespace lambda_at::detail
