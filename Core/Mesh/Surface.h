#pragma once

// Core/Mesh turns the cells of a file into a surface that can be walked.
//
// A *soup* is points and triangles as they were read, with all their faults. A *surface* is a
// manifold, which may have a boundary and need not be orientable. The *twin* of a half-edge is the
// same edge in the triangle across it, and the *fan* of a vertex is its triangles in their order.
//
//   1. Triangulate.h  splits polygons into triangles, and CenterQuads.h may split quads anew.
//   2. Weld.h         merges equal points, and Repair.h drops or cuts what is not a manifold.
//   3. Pairing.h      finds the twins.
//   4. Frames.h       gives each vertex a tangent plane with two axes.
//
// Connectivity is a corner table: Rossignac, Safonova and Szymczak, "3D Compression Made Simple:
// Edgebreaker on a Corner-Table", 2001.

#include "Core/Mesh/PeriodicBox.h"
#include "Core/Mesh/Soup.h"

#include <array>
#include <limits>

namespace dlf
{

// Triangle t has the corners 3t, 3t + 1 and 3t + 2. Half-edge h runs from corner h to corner
// next(h).

inline Id triangleOf(Id corner)
{
  return static_cast<Id>(static_cast<std::uint32_t>(corner) / 3);
}

// These two have no branch, since it could not be predicted on an irregular mesh.

inline Id next(Id corner)
{
  return corner + 1 - 3 * static_cast<Id>(static_cast<std::uint32_t>(corner) % 3 == 2);
}

inline Id previous(Id corner)
{
  return corner - 1 + 3 * static_cast<Id>(static_cast<std::uint32_t>(corner) % 3 == 0);
}

/// A step of the walk round a vertex.
struct FanCorner
{
  Id corner;
  /// True if the walk follows the triangle's winding: it comes in over half-edge `corner` and goes
  /// out over `previous(corner)`.
  bool forward;

  Id entry() const { return forward ? corner : previous(corner); }
  Id exit() const { return forward ? previous(corner) : corner; }
  /// The corners at the far ends of those two edges.
  Id entryTip() const { return forward ? next(corner) : previous(corner); }
  Id exitTip() const { return forward ? previous(corner) : next(corner); }
};

/// Walks round the vertex at `start` and calls visit(FanCorner) until the walk closes (true) or
/// meets the boundary (false). `mesh` has vertexAt(corner) and twin(halfEdge).
template <class Mesh, class Visit>
bool walkFan(const Mesh& mesh, FanCorner start, const Visit& visit)
{
  const Id vertex = mesh.vertexAt(start.corner);
  for (FanCorner at = start;;)
  {
    visit(at);
    const Id across = mesh.twin(at.exit());
    if (across == noId)
    {
      return false;
    }
    at.forward = mesh.vertexAt(across) == vertex;
    at.corner = at.forward ? across : next(across);
    if (at.corner == start.corner)
    {
      return true;
    }
  }
}

/// The points of a quad, in their order round it.
using Quad = std::array<Id, 4>;

/// The points that were added for Soup::quads. They count as input points, after the soup's own.
struct QuadCenters
{
  /// Point first + i is the mean of corners[i]. Without centres, it is beyond every point.
  Id first = std::numeric_limits<Id>::max();
  Buffer<Quad> corners = {};

  bool has(Id point) const { return point >= first; }
  const Quad& quadOf(Id point) const { return corners[point - first]; }
};

/// A triangulated 2-manifold, with or without boundary: every vertex has one fan of triangles.
///
/// Triangles keep the winding that they came with, so a twin may run either way. Nothing needs a
/// global orientation, which a Möbius strip lacks and a piece of a partitioned mesh cannot know.
struct Surface
{
  Points points;
  /// The vertex at each corner.
  Buffer<Id> corners;
  /// The other half-edge of each edge; noId on the boundary.
  Buffer<Id> twins;
  /// A corner of each vertex; on the boundary, one with a boundary edge.
  Buffer<Id> firstCorners;
  /// The way back to the input. Each is empty where it would tell nothing new.
  Buffer<Id> vertexPoints, cornerPoints, triangleCells;
  /// If it repeats, a triangle may have corners on opposite sides of it.
  PeriodicBox box = {};
  QuadCenters centers = {};
  /// Triangles 2c and 2c + 1 are cell c, as on an image. `triangleCells` is then empty.
  bool halvesCells = false;

  Id vertexCount() const { return points.size(); }
  Id triangleCount() const { return count(corners) / 3; }
  Id vertexAt(Id corner) const { return corners[corner]; }
  Vec3 positionAt(Id corner) const { return points[corners[corner]]; }
  Id twin(Id halfEdge) const { return twins[halfEdge]; }
  /// True if the triangles on an inner edge are wound alike, so that its half-edges are opposed.
  bool woundAlike(Id halfEdge) const { return corners[twins[halfEdge]] != corners[halfEdge]; }

  /// An input point at the vertex.
  Id pointOf(Id vertex) const { return vertexPoints.empty() ? vertex : vertexPoints[vertex]; }
  /// The input point at a corner; those of one vertex differ where coincident points were merged.
  Id pointAt(Id corner) const
  {
    return cornerPoints.empty() ? pointOf(corners[corner]) : cornerPoints[corner];
  }
  Id cellOf(Id triangle) const
  {
    return !triangleCells.empty() ? triangleCells[triangle] : halvesCells ? triangle / 2 : triangle;
  }

  /// Calls visit(FanCorner) for each corner of a vertex in turn. Returns false on the boundary.
  template <class Visit>
  bool forEachCorner(Id vertex, const Visit& visit) const
  {
    const Id first = firstCorners[vertex];
    return walkFan(*this, {first, twins[first] == noId || twins[previous(first)] != noId}, visit);
  }

  /// From one corner to another of its triangle.
  Vec3 vectorBetween(Id from, Id to) const
  {
    const Vec3 vector = positionAt(to) - positionAt(from);
    return box.repeats() ? box.shortest(vector) : vector;
  }

  /// Normal to the triangle by its winding, and as long as twice its area.
  Vec3 crossOfSides(Id triangle) const
  {
    const Id first = 3 * triangle;
    if (box.repeats())
    {
      return vectorBetween(first, first + 1).cross(vectorBetween(first, first + 2));
    }
    // Plain numbers stay in registers, which helps a pass over all triangles.
    return points.withCoordinates(
      [v = &corners[first]](const auto* xyz)
      {
        const auto side = [&](int k, int axis) {
          return double{xyz[std::ptrdiff_t{3} * v[k] + axis]} -
            xyz[std::ptrdiff_t{3} * v[0] + axis];
        };
        const auto part = [&](int a, int b)
        { return side(1, a) * side(2, b) - side(1, b) * side(2, a); };
        return Vec3(part(1, 2), part(2, 0), part(0, 1));
      });
  }

  double area(Id triangle) const { return 0.5 * crossOfSides(triangle).norm(); }
};

} // namespace dlf
