#include "Core/Analysis/Peaks.h"

#include "Core/Base/RankedSet.h"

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

/// The share of the area on which |q| is below a level. Filled gaps are weak on purpose, and are
/// left out.
double shareBelow(const TangentField& field, const RankedSet& filled, double level)
{
  const Surface& surface = field.surface;
  const Complex sums = reduce(surface.triangleCount(), Complex(),
    [&](Id t)
    {
      const auto at = [&](Id k)
      {
        const Id v = surface.vertexAt(3 * t + k);
        return filled.contains(v) ? 0 : Complex(std::norm(field.q[v]) < level * level ? 1 : 0, 1);
      };
      return surface.area(t) * (at(0) + at(1) + at(2));
    });
  return sums.imag() > 0 ? sums.real() / sums.imag() : 0;
}

/// To about a tenth of itself. It lies below `above`.
double medianAnisotropy(const TangentField& field, const RankedSet& filled, double above)
{
  double below = 1e-18 * above;
  while (above > 1.2 * below)
  {
    const double middle = std::sqrt(below * above);
    (shareBelow(field, filled, middle) < 0.5 ? below : above) = middle;
  }
  return below;
}

} // namespace

void warnOfPeaks(const TangentField& field, double share, double mean, Warnings& warnings)
{
  const RankedSet filled = RankedSet::of(field.surface.vertexCount(), field.filledVertices);
  const double below = share < highShare ? shareBelow(field, filled, share * mean) : 0;
  if (below > nearlyEverywhere)
  {
    char text[400];
    std::snprintf(text, sizeof text,
      "RobustnessThreshold exceeds the anisotropy on %.0f%% of the surface, and removes nearly all "
      "degenerate points there, since a few peaks set the mean that it refers to. Lower it to "
      "%.1g, which is the same share of the median. If that part carries no load, leave it out "
      "with MaskArray.",
      std::floor(100 * below), share * medianAnisotropy(field, filled, share * mean) / mean);
    warnings.emplace_back(text);
  }
}

} // namespace dlf
