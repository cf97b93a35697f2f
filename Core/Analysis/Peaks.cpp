#include "Core/Analysis/Peaks.h"

#include "Core/Base/Parallel.h"

#include <cstdio>

namespace dlf
{
namespace
{

/// Of the area.
constexpr double nearlyEverywhere = 0.8;
/// From this share on, a threshold exceeds the anisotropy of most places in any field, as was
/// asked.
constexpr double highShare = 0.5;

/// The share of the area on which |q| is below a level.
double shareBelow(const FieldView& field, double level)
{
  const Surface& surface = field.surface;
  const Complex sums = reduce(surface.triangleCount(), Complex(),
    [&](Id t)
    {
      const auto isBelow = [&](Id k)
      { return std::norm(field.q[surface.vertexAt(3 * t + k)]) < level * level ? 1 : 0; };
      return surface.area(t) * Complex(isBelow(0) + isBelow(1) + isBelow(2), 3);
    });
  return sums.real() / sums.imag();
}

/// To about a tenth of itself. It lies below `above`.
double medianAnisotropy(const FieldView& field, double above)
{
  double below = 1e-18 * above;
  while (above > 1.2 * below)
  {
    const double middle = std::sqrt(below * above);
    (shareBelow(field, middle) < 0.5 ? below : above) = middle;
  }
  return below;
}

} // namespace

void warnOfPeaks(const FieldView& field, double share, double mean, Warnings& warnings)
{
  const double below = share < highShare ? shareBelow(field, share * mean) : 0;
  if (below > nearlyEverywhere)
  {
    char text[400];
    std::snprintf(text, sizeof text,
      "RobustnessThreshold exceeds the anisotropy on %.0f%% of the surface, and removes nearly all "
      "degenerate points there, since a few peaks set the mean that it refers to. Lower it to "
      "%.1g, "
      "which is the same share of the median. If that part carries no load, leave it out with "
      "MaskArray.",
      std::floor(100 * below), share * medianAnisotropy(field, share * mean) / mean);
    warnings.emplace_back(text);
  }
}

} // namespace dlf
