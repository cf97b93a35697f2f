#pragma once

// Cuts one triangle along the matched edges that separatrices use. They all run from side A to side
// B and do not cross, so the pieces are convex and lie in a row.

#include "Core/Base/SignedSets.h"
#include "Core/Lanes/Crossings.h"

namespace dlf
{

/// A triangle of the cut surface.
struct Shard
{
  /// Vertices of the lane mesh, or crossings numbered on from them. Wound as the surface is.
  std::array<Id, 3> points;
  /// A node of its region.
  Id node;
};

/// The *nodes* that regions are unions of: the vertices of the lane mesh, then the sectors of the
/// critical faces, then the intervals between neighbouring crossings of an edge. The interval at an
/// end of an edge belongs to the corner there, whose node is its vertex or its sector.
struct Nodes
{
  Id firstSector = 0, firstInterval = 0;

  /// The interval before crossing i of a half-edge, in the sense of that triangle's winding.
  /// `corners` are the triangle's nodes, in the same sense.
  Signed interval(
    const std::array<Signed, 3>& corners, Id halfEdge, const EdgeCrossings& edge, int i) const
  {
    if (i == 0 || i == edge.size)
    {
      return corners[(i == 0 ? halfEdge : next(halfEdge)) % 3];
    }
    return withSense(firstInterval + std::min(edge[i - 1], edge[i]) - edge.edge, edge.mirrored);
  }
};

/// Unites the nodes round each piece of the triangle, and writes one shard more than it has
/// crossings. Writes the positions of the crossings that enter it, or leave the live triangles from
/// it.
void cutTriangle(const Lanes& lanes, const Crossings& crossings, const Nodes& nodes, Id triangle,
  const std::array<Signed, 3>& corners, SignedSets& sets, Shard* shards, Vec3* positions);

} // namespace dlf
