#pragma once

// Atomic access to the elements of plain arrays, for passes whose result does not depend on the
// order of the writes. The end of a parallel pass publishes them, so no ordering is asked for.

namespace dlf::atomic
{

template <class T>
T load(const T& place)
{
  return __atomic_load_n(&place, __ATOMIC_RELAXED);
}

template <class T, class U>
void store(T& place, U value)
{
  __atomic_store_n(&place, static_cast<T>(value), __ATOMIC_RELAXED);
}

template <class T, class U>
void add(T& place, U value)
{
  __atomic_fetch_add(&place, static_cast<T>(value), __ATOMIC_RELAXED);
}

/// Returns true if the bits were all clear before.
template <class T>
bool claim(T& place, T bits)
{
  return (__atomic_fetch_or(&place, bits, __ATOMIC_RELAXED) & bits) == 0;
}

/// Returns false, and writes nothing, if the place no longer holds `expected`.
template <class T>
bool replace(T& place, T expected, T value)
{
  return __atomic_compare_exchange_n(
    &place, &expected, value, false, __ATOMIC_RELAXED, __ATOMIC_RELAXED);
}

} // namespace dlf::atomic
