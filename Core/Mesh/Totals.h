#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Surface.h"

namespace dlf
{

inline double totalArea(const Surface& surface)
{
  return reduce(surface.triangleCount(), 0.0, [&](Id t) { return surface.area(t); });
}

/// Of value(vertex), by area; 0 if there is none.
template <class Value>
double meanOverSurface(const Surface& surface, const Value& value)
{
  const auto sums = reduce<Eigen::Array2d>(surface.triangleCount(), Eigen::Array2d::Zero(),
    [&](Id t) -> Eigen::Array2d
    {
      const Id* const v = &surface.corners[3 * t];
      const double area = surface.area(t);
      return {area * (value(v[0]) + value(v[1]) + value(v[2])), area * 3};
    });
  return sums[1] > 0 ? sums[0] / sums[1] : 0;
}

/// An inner edge counts twice.
inline double totalHalfEdgeLength(const Surface& surface)
{
  return reduce(count(surface.corners), 0.0,
    [&](Id h) { return (surface.positionAt(next(h)) - surface.positionAt(h)).norm(); });
}

} // namespace dlf
