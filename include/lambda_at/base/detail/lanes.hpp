#pragma once

// Vector instructions in a build for any machine. A kernel is written once, for any number of
// lanes; `with_lanes` compiles it for every instruction set and picks one at run time.

#include <cstdint>

#include <lambda_at/base/execution.hpp>

namespace lambda_at::detail {

struct OneLane {
  using Vector = std::uint64_t;
  using Doubles [[gnu::vector_size(8)]] = double;
  using Ints [[gnu::vector_size(4)]] = std::int32_t;
};
struct TwoLanes {
  using Vector [[gnu::vector_size(16)]] = std::uint64_t;
  using Doubles [[gnu::vector_size(16)]] = double;
  using Ints [[gnu::vector_size(8)]] = std::int32_t;
};
struct FourLanes {
  using Vector [[gnu::vector_size(32)]] = std::uint64_t;
  using Doubles [[gnu::vector_size(32)]] = double;
  using Ints [[gnu::vector_size(16)]] = std::int32_t;
};

#ifdef __x86_64__
template <class Kernel>
[[gnu::target("avx2,bmi,bmi2,popcnt"), gnu::flatten]] void run_with_avx2(Kernel& kernel) {
  kernel(FourLanes());
}

inline bool has_avx2() {
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
         __builtin_cpu_supports("popcnt");
}
#endif

template <class Kernel>
void with_lanes(Instructions instructions, Kernel kernel) {
#ifdef __x86_64__
  if (instructions == Instructions::best && has_avx2()) return run_with_avx2(kernel);
#endif
  instructions == Instructions::plain ? kernel(OneLane()) : kernel(TwoLanes());
}

}  // namespace lambda_at::detail
