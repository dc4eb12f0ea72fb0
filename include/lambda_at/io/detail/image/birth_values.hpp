#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include <lambda_at/io/image_file.hpp>

namespace lambda_at::detail {

/// Doubles in which +inf, and one more value if it is given, have become NaN, which no rule of
/// Foreground accepts.
inline SampleReader absent_as_nan(SampleReader read, double also_absent = HUGE_VAL) {
  return [read = std::move(read), also_absent](void* samples, std::size_t count) {
    read(samples, count);
    auto* const values = static_cast<double*>(samples);
    std::replace_if(
        values, values + count, [=](double x) { return x == HUGE_VAL || x == also_absent; }, NAN);
  };
}

}  // namespace lambda_at::detail
