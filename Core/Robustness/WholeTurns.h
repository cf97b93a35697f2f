#pragma once

// Internal to Core; see docs/architecture.md.

#include <cmath>

namespace dlf
{

/// How exact a solution must be that only decides on whole numbers.
constexpr double errorBeforeRounding = 1e-4;

/// The nearest whole number. A half, as on a mirror, is no better one way than the other, and its
/// error must not decide: it goes towards 0.
inline int roundedEvenly(double value)
{
  return static_cast<int>(std::lround(value - std::copysign(10 * errorBeforeRounding, value)));
}

} // namespace dlf
