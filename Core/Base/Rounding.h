#pragma once

// Internal to Core; see docs/architecture.md.

#include <cmath>

namespace dlf
{

/// For a positive number that a user will read, and may type again.
inline double roundedToTwoDigits(double value)
{
  const double exponent = std::floor(std::log10(value)) - 1;
  // Dividing by a whole power of ten gives the number that its digits stand for.
  const double power = std::pow(10.0, std::abs(exponent));
  return !std::isfinite(power) ? value
    : exponent < 0             ? std::round(value * power) / power
                               : std::round(value / power) * power;
}

} // namespace dlf
