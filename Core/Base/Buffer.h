#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace dlf
{

/// Asks the system to back a fresh block with huge pages: page faults otherwise cost more than
/// most passes do. Does nothing for small blocks, or where the system has no such pages.
void preferHugePages(void* block, std::size_t bytes);

/// Leaves new elements uninitialised, so that the parallel pass which fills them touches them
/// first.
template <class T>
struct RawAllocator
{
  using value_type = T;

  RawAllocator() = default;
  template <class U>
  RawAllocator(const RawAllocator<U>& /*other*/) noexcept
  {
  }

  T* allocate(std::size_t size)
  {
    T* block = std::allocator<T>().allocate(size);
    preferHugePages(block, size * sizeof(T));
    return block;
  }
  void deallocate(T* block, std::size_t size) noexcept
  {
    std::allocator<T>().deallocate(block, size);
  }

  template <class U>
  void construct(U* /*place*/) noexcept
  {
    static_assert(std::is_trivially_destructible_v<U>, "a Buffer holds plain data only");
  }
  template <class U, class First, class... Rest>
  void construct(U* place, First&& first, Rest&&... rest)
  {
    ::new (static_cast<void*>(place)) U(std::forward<First>(first), std::forward<Rest>(rest)...);
  }

  friend bool operator==(RawAllocator /*a*/, RawAllocator /*b*/) { return true; }
  friend bool operator!=(RawAllocator /*a*/, RawAllocator /*b*/) { return false; }
};

/// A vector for mesh-sized arrays. `Buffer<T>(n)` and `resize(n)` do NOT initialise.
template <class T>
using Buffer = std::vector<T, RawAllocator<T>>;

} // namespace dlf
