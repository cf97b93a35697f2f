#pragma once

// Atomic access to the elements of plain arrays, for passes whose result does not depend on the
// order of the writes. The end of a parallel pass publishes them, so by default no ordering is
// asked for.

#include <atomic>

namespace dlf::atomic
{

/// Stands in for std::atomic_ref, which C++17 lacks.
template <class T>
std::atomic<T>& at(const T& place)
{
  static_assert(std::atomic<T>::is_always_lock_free);
  static_assert(sizeof(std::atomic<T>) == sizeof(T));
  return reinterpret_cast<std::atomic<T>&>(const_cast<T&>(place));
}

template <class T>
T load(const T& place)
{
  return at(place).load(std::memory_order_relaxed);
}

template <class T, class U>
void store(T& place, U value)
{
  at(place).store(static_cast<T>(value), std::memory_order_relaxed);
}

/// Returns the value before.
template <class T, class U>
T add(T& place, U value)
{
  return at(place).fetch_add(static_cast<T>(value), std::memory_order_relaxed);
}

/// Returns true if the bits were all clear before.
template <class T>
bool claim(T& place, T bits)
{
  return (at(place).fetch_or(bits, std::memory_order_relaxed) & bits) == 0;
}

/// Returns false, and writes nothing, if the place no longer holds `expected`.
template <class T>
bool replace(T& place, T expected, T value)
{
  return at(place).compare_exchange_strong(expected, value, std::memory_order_relaxed);
}

} // namespace dlf::atomic
