#pragma once

#include <gmp.h>

#include <cstddef>
#include <cstdlib>
#include <new>

namespace lambda_at {

/// Has GMP throw std::bad_alloc when memory runs out, where it would abort the process.
///
/// It replaces GMP's allocation functions for the whole process, which is why the library never
/// calls it. Call it once, before there are threads. An Integer that was being written is then left
/// as zero. The numbers of BigInt and Rationals are Boost's, and may be left unfit to destroy.
inline void throw_when_gmp_runs_out() {
  constexpr auto resize = [](void* block, std::size_t, std::size_t size) {
    void* const resized = std::realloc(block, size);
    return resized != nullptr ? resized : throw std::bad_alloc();
  };
  mp_set_memory_functions([](std::size_t size) { return decltype(resize)()(nullptr, 0, size); },
                          resize, nullptr);
}

}  // namespace lambda_at
