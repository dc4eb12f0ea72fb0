#pragma once

#include <cstdint>

#include <lambda_at/complex/placement.hpp>

namespace lambda_at {

/// A vertex of a cell, in space.
struct Corner {
  /// A positive number that names it. A mesh's nodes keep their own numbers; but if one is less
  /// than 1, all are raised alike so that the least is 1.
  std::uint64_t node = 0;
  Point position{};  ///< Where it lies.
};

}  // namespace lambda_at
