#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

namespace lambda_at::detail {

template <class Vector>
void sort_and_drop_repeats(Vector& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// The numbers below `count` in the given order, and in their own where it ties.
template <class Less>
std::vector<std::size_t> sorted_places(std::size_t count, Less less) {
  std::vector<std::size_t> places(count);
  std::iota(places.begin(), places.end(), 0);
  std::stable_sort(places.begin(), places.end(), less);
  return places;
}

}  // namespace lambda_at::detail
