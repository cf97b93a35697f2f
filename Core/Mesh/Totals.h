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

/// An inner edge counts twice.
inline double totalHalfEdgeLength(const Surface& surface)
{
  return reduce(count(surface.corners), 0.0,
    [&](Id h) { return (surface.positionAt(next(h)) - surface.positionAt(h)).norm(); });
}

} // namespace dlf
