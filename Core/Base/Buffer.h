#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <new>
#include <utility>
#include <vector>

namespace dlf
{

/// Memory for a large array, on huge pages where the system has them. Throws std::bad_alloc.
void* allocateBlock(std::size_t bytes);
/// Without the size it takes a little longer.
void freeBlock(void* block, std::size_t bytes = SIZE_MAX) noexcept;

/// Asks for huge pages under a fresh block that came from elsewhere.
void preferHugePages(void* block, std::size_t bytes);

/// Starts to bring a place into the cache.
inline void fetchSoon([[maybe_unused]] const void* place)
{
#ifdef __GNUC__
  __builtin_prefetch(place);
  // Without this, GCC drops every call of a function that does nothing but prefetch.
  asm volatile("");
#endif
}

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

  T* allocate(std::size_t size) { return static_cast<T*>(allocateBlock(size * sizeof(T))); }
  void deallocate(T* block, std::size_t size) noexcept { freeBlock(block, size * sizeof(T)); }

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

/// Gives up a buffer's block, which the caller must pass to freeBlock. The buffer is left empty.
template <class T>
T* releaseBlock(Buffer<T>& buffer)
{
  // A vector cannot let go of its block, so it moves into one that is never destroyed.
  alignas(Buffer<T>) std::array<std::byte, sizeof(Buffer<T>)> place;
  return (::new (place.data()) Buffer<T>(std::move(buffer)))->data();
}

} // namespace dlf
