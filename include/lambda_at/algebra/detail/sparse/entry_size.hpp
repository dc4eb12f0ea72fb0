#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <lambda_at/algebra/sparse_matrix.hpp>

namespace lambda_at::detail {

/// About how many bits an element has. It is 0 for small ones, and in a ring with no `magnitude`.
template <class Ring>
[[gnu::always_inline]] inline std::size_t bits_of(const Ring& ring, const ElementOf<Ring>& a) {
  const double size = magnitude(ring, a);
  if (size < 256) return 0;
  if constexpr (IntegerRing<Ring>) return ring.to_integer(a).bit_count();
  return static_cast<std::size_t>(std::log2(std::min(size, 1e300)));
}

template <class Ring>
std::size_t entry_bits(const SparseMatrix<Ring>& matrix) {
  std::size_t bits = 0;
  for (const auto& value : Access::values(matrix))
    bits = std::max(bits, bits_of(matrix.ring(), value));
  return bits;
}

}  // namespace lambda_at::detail
