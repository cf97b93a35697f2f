#pragma once

#include "Core/Frames/Frames.h"

namespace dlf
{

/// An edge, seen from one of its vertices.
struct Spoke
{
  /// The corners at its two ends, in one triangle, and the half-edge between them.
  Id near, far, halfEdge;
};

/// Calls visit(Spoke) for each edge of a vertex. Returns false on the boundary.
template <class Visit>
bool forEachSpoke(const Surface& surface, Id vertex, const Visit& visit)
{
  FanCorner last{};
  const bool closed = surface.forEachCorner(vertex,
    [&](FanCorner at)
    {
      visit(Spoke{at.corner, at.entryTip(), at.entry()});
      last = at;
    });
  if (!closed)
  {
    visit(Spoke{last.corner, last.exitTip(), last.exit()});
  }
  return closed;
}

/// 1 if the frames at the two ends have their normals on one side of the surface, else -1.
inline int senseOf(const Frames& frames, const Spoke& spoke)
{
  return frames.mirrored(spoke.near) == frames.mirrored(spoke.far) ? 1 : -1;
}

} // namespace dlf
