#pragma once

// Matrices of small integers. They are kept as doubles, which machines multiply fastest.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include <lambda_at/base/detail/lanes.hpp>
#include <lambda_at/base/execution.hpp>

namespace lambda_at::detail {

/// A rectangle of entries in a WordMatrix.
struct Panel {
  double* data = nullptr;
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::size_t stride = 0;

  double* operator[](std::size_t row) const { return data + row * stride; }

  Panel with_rows(std::size_t first, std::size_t last) const {
    return {data + first * stride, last - first, columns, stride};
  }
  Panel with_columns(std::size_t first, std::size_t last) const {
    return {data + first, rows, last - first, stride};
  }
};

/// Owns a Panel, which starts as zero.
class WordMatrix : public Panel {
 public:
  WordMatrix(std::size_t height, std::size_t width)
      : Panel{nullptr, height, width, width}, entries_(height * width) {
    data = entries_.data();
  }
  WordMatrix(WordMatrix&&) = default;
  WordMatrix& operator=(WordMatrix&&) = default;

  bool is_zero() const {
    return std::all_of(entries_.begin(), entries_.end(), [](double entry) { return entry == 0; });
  }

 private:
  std::vector<double> entries_;
};

template <class Lanes>
inline constexpr std::size_t lane_count = sizeof(typename Lanes::Doubles) / sizeof(double);

/// Divides the entries of a row from `start` on, as far as whole vectors go. Returns where it
/// ended.
template <class Lanes>
std::size_t divide_row(double* values, double* quotients, std::size_t start, std::size_t size,
                       double prime) {
  using Doubles = typename Lanes::Doubles;
  // Converting a positive number rounds it down, under any compiler flag.
  constexpr std::int32_t offset = 1 << 30;
  const double inverse = 1 / prime;
  for (; start + lane_count<Lanes> <= size; start += lane_count<Lanes>) {
    Doubles x;
    std::memcpy(&x, values + start, sizeof x);
    const auto above = __builtin_convertvector(x * inverse + (offset + 0.5), typename Lanes::Ints);
    const auto quotient = __builtin_convertvector(above - offset, Doubles);
    x -= quotient * prime;
    std::memcpy(values + start, &x, sizeof x);
    if (quotients != nullptr) std::memcpy(quotients + start, &quotient, sizeof x);
  }
  return start;
}

/// Leaves each entry as its remainder, of size at most p / 2 + 1. The quotients must be below 2^30
/// in size. They go to a second panel, if there is one.
inline void reduce(const Panel& values, std::uint32_t prime, Instructions instructions,
                   const Panel* quotients = nullptr) {
  with_lanes(instructions, [&]<class Lanes>(Lanes) {
    for (std::size_t i = 0; i < values.rows; ++i) {
      double* const out = quotients != nullptr ? (*quotients)[i] : nullptr;
      const std::size_t rest = divide_row<Lanes>(values[i], out, 0, values.columns, prime);
      divide_row<OneLane>(values[i], out, rest, values.columns, prime);
    }
  });
}

}  // namespace lambda_at::detail
