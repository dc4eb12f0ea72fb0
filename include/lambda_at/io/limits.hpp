#pragma once

#include <cstdint>

namespace lambda_at {

/// Bounds on what a file may ask for. A reader throws LimitError, naming the bound, past one.
struct ReadLimits {
  /// The vertices of one facet. A facet of n vertices has 2^n - 1 faces.
  std::uint64_t max_facet_vertices = 24;
  /// The depth of brackets.
  std::uint64_t max_nesting = 256;
  /// The bytes that compressed data may expand to.
  std::uint64_t max_expanded_bytes = std::uint64_t{64} << 30;
};

}  // namespace lambda_at
