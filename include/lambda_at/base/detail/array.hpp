#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace lambda_at::detail {

/// Asks for large pages behind large arrays: page faults and address translation would otherwise
/// cost more than the passes that we make over them.
template <class T>
struct LargePageAllocator {
  using value_type = T;

  LargePageAllocator() = default;
  template <class U>
  explicit LargePageAllocator(const LargePageAllocator<U>&) {}

  T* allocate(std::size_t count) {
    T* const block = std::allocator<T>().allocate(count);
#ifdef MADV_HUGEPAGE
    constexpr std::size_t large_page = std::size_t{1} << 21;
    const std::size_t bytes = count * sizeof(T);
    const std::size_t gap = -reinterpret_cast<std::uintptr_t>(block) % large_page;
    if (bytes >= gap + large_page) {
      const std::size_t whole_pages = (bytes - gap) / large_page * large_page;
      ::madvise(reinterpret_cast<char*>(block) + gap, whole_pages, MADV_HUGEPAGE);
    }
#endif
    return block;
  }

  void deallocate(T* block, std::size_t count) { std::allocator<T>().deallocate(block, count); }

  bool operator==(const LargePageAllocator&) const = default;
};

/// A vector with an element for each cell or incidence of the input.
template <class T>
using Array = std::vector<T, LargePageAllocator<T>>;

template <class Vector>
[[gnu::noinline]] void make_room(Vector& vector) {
  vector.reserve(2 * vector.size() + 4);
}

/// `push_back` for inner loops. The growth is out of line, so a flattened caller gets only the
/// store.
template <class Vector>
[[gnu::always_inline]] inline void append(Vector& vector, typename Vector::value_type value) {
  if (vector.size() == vector.capacity()) [[unlikely]]
    make_room(vector);
  if (vector.data() + vector.size() == vector.data() + vector.capacity()) __builtin_unreachable();
  vector.emplace_back(std::move(value));
}

}  // namespace lambda_at::detail
