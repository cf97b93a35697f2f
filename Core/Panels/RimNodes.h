#pragma once

// Internal to Core; see docs/architecture.md.
//
// The nodes of a net along its rims. They are the ends of the layout's lines from all sides of a
// crease, the corners and the fixed points, and as many more as a curved rim needs.

#include "Core/Layout/Patchwork.h"
#include "Core/Mesh/Nearest.h"
#include "Core/Panels/Net.h"

namespace dlf
{

struct RimNodes
{
  /// Per node of the layout: that of the net, or noId if it is not on the boundary.
  std::vector<Id> ofLayout;
  /// Per arc of the layout: its corners from end to end, if it is on the boundary.
  std::vector<NetFace> ofArcs;
};

/// A fixed point on a half-edge of the boundary.
struct RimPoint
{
  Id halfEdge;
  Vec3 position;
};

/// Adds them to the net.
RimNodes addRimNodes(
  const Patchwork& layout, const std::vector<RimPoint>& fixed, double spacing, Net& net);

/// The point of a polyline that lies furthest from its chord, if that is over `sag`; or noId.
/// Between two equal ends it is the furthest from them.
template <class PositionOf>
Id furthestBetween(Id first, Id last, double sag, const PositionOf& positionOf)
{
  const Vec3 from = positionOf(first);
  const Vec3 to = positionOf(last);
  Id furthest = noId;
  double most = sag * sag;
  for (Id i = first + 1; i < last; ++i)
  {
    if (const double distance = squaredDistanceToSegment(positionOf(i), from, to); distance > most)
    {
      most = distance;
      furthest = i;
    }
  }
  return furthest;
}

} // namespace dlf
