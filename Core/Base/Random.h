#pragma once

#include "Core/Base/Types.h"

#include <cmath>
#include <cstdint>

namespace dlf
{

/// Random numbers that are the same on every platform, which those of <random> are not. Making one
/// is free, so each item of a parallel pass can have its own. The generator is SplitMix64.
class Random
{
public:
  explicit Random(std::uint64_t seed)
    : state_(seed)
  {
  }

  /// An independent stream for the item called `key`.
  Random of(std::int64_t key) const
  {
    return Random(Random(Random(*this).bits() + static_cast<std::uint64_t>(key)).bits());
  }

  std::uint64_t bits()
  {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31U);
  }

  /// In [0, size).
  Id below(Id size) { return static_cast<Id>(bits() % static_cast<std::uint64_t>(size)); }

  /// In [from, to).
  double uniform(double from = 0, double to = 1)
  {
    return from + (to - from) * 0x1p-53 * static_cast<double>(bits() >> 11U);
  }

  /// Of mean 0 and standard deviation 1.
  double gaussian()
  {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * pi * uniform());
  }

private:
  std::uint64_t state_;
};

} // namespace dlf
