#include "Core/Analysis/LayoutRoom.h"

#include "Core/Base/Memory.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Totals.h"

#include <cstdio>

namespace dlf
{
namespace
{

/// The most patches, and chords of ribs, that a Spacing may be expected to give.
constexpr double mostPatches = 2e6, mostChords = 1e7;
/// The most ribs across one edge, whose crossings are searched one by one. Only a sliver of a
/// surface meets this limit first.
constexpr double mostRibsOnEdge = 2e4;
/// Lower bounds, at about half of what was measured. Those of a degenerate point are for its
/// separatrices, and a third of what they take in white noise.
constexpr double bytesPerPatch = 600, bytesPerChord = 300, bytesPerLayoutPoint = 7000;

/// Ribs cross an edge about 1.3 times for each spacing of its length, and each edge counts twice.
double crossedLength(const Surface& surface)
{
  return 0.65 * totalHalfEdgeLength(surface);
}

double leastSpacingFor(const Surface& surface, double area, double crossed)
{
  const double longest = std::sqrt(reduce(
    3 * surface.triangleCount(), 0.0,
    [&](Id h) { return surface.vectorBetween(h, next(h)).squaredNorm(); },
    [](double a, double b) { return std::max(a, b); }));
  return std::max({std::sqrt(area / mostPatches), crossed / mostChords, longest / mostRibsOnEdge});
}

} // namespace

double leastSpacingOfLayout(const Surface& surface)
{
  return leastSpacingFor(surface, totalArea(surface), crossedLength(surface));
}

void requireRoomForLayout(const Surface& surface, double spacing, const char* zeroDoes)
{
  const double area = totalArea(surface);
  const double crossed = crossedLength(surface);
  if (const double least = leastSpacingFor(surface, area, crossed); spacing < least)
  {
    char text[32];
    std::snprintf(text, sizeof text, "%.2g", 1.1 * least);
    throw LimitError(
      std::string("Spacing is too small for this surface: the patches would take too "
                  "much memory or time. Give it at least ") +
      text + ", " + zeroDoes + ".");
  }
  requireMemory(
    (bytesPerPatch * area / spacing + bytesPerChord * crossed) / spacing, "Raise Spacing.");
}

void requireRoomForSeparatrices(const RobustField& field)
{
  requireMemory(bytesPerLayoutPoint * count(field.points()),
    "Raise RobustnessThreshold or SmoothingRadius, since each degenerate point sends out lines.");
}

} // namespace dlf
