#pragma once

// Internal to Core; see docs/architecture.md.
//
// A *rim* is a stretch of the boundary from one corner to the next, or a loop without a corner. The
// two sides of a cut crease are one rim, and so are the sides of an edge with three or more faces.

#include "Core/Base/HashTable.h"
#include "Core/Lanes/LaneMesh.h"
#include "Core/Mesh/BoundaryLoop.h"
#include "Core/Panels/MirrorPlanes.h"

namespace dlf
{

/// Tells vertices at one position apart, unless they were one before creases were cut. Only without
/// MergePoints are there any, as on the faces of a crack.
inline Id jointTagOf(const Surface& surface, Id vertex)
{
  const bool hasMergedPoints = !surface.cornerPoints.empty();
  return hasMergedPoints ? 0 : surface.pointOf(vertex);
}

/// A share of the way along a half-edge of the boundary, in the sense of its loop.
inline Place placeOn(LoopEdge edge, double share)
{
  return {triangleOf(edge.halfEdge),
    (1 - share) * Vec3::Unit(edge.firstCorner() % 3) + share * Vec3::Unit(edge.lastCorner() % 3)};
}

struct Rim
{
  /// One side of each edge.
  std::vector<LoopEdge> edges;
  /// The length up to each of its vertices.
  std::vector<double> along;
  /// The numbers of its two corners; noId for a loop.
  std::array<Id, 2> corners;

  bool isLoop() const { return corners[0] == noId; }
  double length() const { return along.back(); }
};

/// Where a half-edge of the boundary lies.
struct RimSide
{
  Id rim, edge;
  /// It runs as the rim does.
  bool forward;
  /// Another face has the same edge.
  bool isShared;
};

class Rims
{
public:
  /// A turn makes a corner only if the rim does not turn back within `reach`, as the steps of a
  /// voxel mesh do. There is also a corner wherever a rim leaves one of the planes. The surface
  /// must outlive this object.
  Rims(const Surface& surface, double reach, const std::vector<MirrorPlane>& planes = {});

  const Rim& operator[](Id rim) const { return rims_[rim]; }
  Id size() const { return count(rims_); }
  Id cornerCount() const { return corners_; }
  /// For a half-edge without a twin.
  const RimSide& sideOf(Id halfEdge) const { return sides_[sideNumbers_.find(halfEdge)]; }

  /// On a loop, any length will do.
  Place placeAt(Id rim, double along) const;
  /// The number of the edge there, and the share of it.
  std::pair<Id, double> edgeAt(Id rim, double along) const;
  Vec3 vertexAt(Id rim, Id vertex) const;
  /// The cosine of the turn at a vertex, between the points `reach` before and after it.
  double straightnessAt(Id rim, Id vertex, double reach) const;

private:
  class Tracer;

  const Surface& surface_;
  std::vector<Rim> rims_;
  std::vector<RimSide> sides_;
  HashTable sideNumbers_;
  Id corners_ = 0;
};

} // namespace dlf
