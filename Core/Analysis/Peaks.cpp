#include "Core/Analysis/Peaks.h"

#include "Core/Base/RankedSet.h"
#include "Core/Mesh/Totals.h"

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
  const auto shareUnder = [&](double square)
  {
    return meanOverSurface(field.surface,
      [&](Id v) { return dot(field.q[v], field.q[v]) < square && !filled.contains(v) ? 1 : 0; });
  };
  const double whole = filled.size() > 0 ? shareUnder(HUGE_VAL) : 1;
  return whole > 0 ? shareUnder(level * level) / whole : 0;
}

/// If not, the rest of the surface could not make up for a large part that is below the threshold.
bool mayHavePeaks(const TangentField& field, double share, double mean)
{
  const double peak = mean * (1 - share) / (1 - nearlyEverywhere);
  return reduce(count(field.q), 0,
           [&](Id v) { return dot(field.q[v], field.q[v]) > peak * peak ? 1 : 0; }) > 0;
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
  const double below = share < highShare && mayHavePeaks(field, share, mean)
    ? shareBelow(field, filled, share * mean)
    : 0;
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
