#pragma once

// Internal to Core; see docs/architecture.md.
//
// The *fold* of an edge is the angle between the normals of its two triangles. A *face* is a part
// of the surface between the edges that fold by more than some angle.
//
// A scan or a coarse sphere has large folds too. What marks the edge of a made part is that the
// surface is much smoother on both sides of it.

#include "Core/Mesh/Surface.h"

#include <vector>

namespace dlf
{

/// In degrees. It suits most machine parts, and is the one that CutSolids takes.
constexpr double usualCreaseAngle = 30;

/// In degrees. It keeps a right angle whole at 90 degrees, and a plane whole at 0.
constexpr double foldSlack = 1e-6;

/// For an inner edge, in degrees. It is 0 beside a triangle without area.
inline double foldAt(const Surface& surface, Id halfEdge)
{
  // From the lower end, so that the rounding is the same from both triangles.
  const bool forward = precedes(surface.positionAt(halfEdge), surface.positionAt(next(halfEdge)));
  const Vec3 origin = surface.positionAt(forward ? halfEdge : next(halfEdge));
  const Vec3 edge = surface.positionAt(forward ? next(halfEdge) : halfEdge) - origin;
  const Vec3 left = edge.cross(surface.positionAt(previous(halfEdge)) - origin);
  const Vec3 right = (surface.positionAt(previous(surface.twin(halfEdge))) - origin).cross(edge);
  const Complex turn(left.dot(right), left.cross(right).norm());
  return turn != 0.0 ? std::arg(turn) * 180 / pi : 0;
}

/// Makes boundaries of some inner edges, each given by one half-edge. Triangles keep their numbers.
void cutEdges(Surface& surface, const std::vector<Id>& halfEdges);

/// Where a surface has the edges of a made part.
enum class SharpEdges
{
  Nowhere,
  OnShell,
  /// On a part whose boundary is so short that it looks like a fault.
  OnLeakyBody,
  OnClosedBody
};

SharpEdges findSharpEdges(const Surface& surface);

} // namespace dlf
