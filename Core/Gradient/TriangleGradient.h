#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Explicit/ScalarField.h"

namespace dlf
{

/// What gradientOf gives, in a byte for each half-edge. Its *nodes* are the vertices, then the
/// triangles, and then the edges of the boundary, where paths leave.
struct TriangleGradient
{
  /// An edge with neither of the first two bits is matched with a vertex.
  enum Bit : std::uint8_t
  {
    WithTriangle = 1,
    Saddle = 2,
    /// The edge is a saddle, and this is its lower half-edge.
    FirstOfSaddle = 4,
    /// The edge is matched with the triangle of this half-edge.
    Own = 8,
    /// Its two triangles are not wound alike.
    Unlike = 16,
    OnBoundary = 32,
    /// The edge is matched with the vertex where this half-edge starts.
    WithOrigin = 64
  };

  Buffer<std::uint8_t> edges;
  /// The half-edges without a twin, in order.
  std::vector<Id> boundary;

  bool isWithVertex(Id halfEdge) const { return (edges[halfEdge] & (WithTriangle | Saddle)) == 0; }
  /// For a triangle that is no maximum.
  Id ownEdgeOf(Id triangle) const
  {
    const Id first = 3 * triangle;
    return first + ((edges[first + 1] & Own) + 2 * (edges[first + 2] & Own)) / Own;
  }
  Id placeOnBoundary(Id halfEdge) const
  {
    return static_cast<Id>(
      std::lower_bound(boundary.begin(), boundary.end(), halfEdge) - boundary.begin());
  }
  /// The node on the other side of a half-edge.
  Id nodeAcross(const Surface& surface, Id halfEdge) const
  {
    const Id twin = surface.twin(halfEdge);
    return surface.vertexCount() +
      (twin != noId ? triangleOf(twin) : surface.triangleCount() + placeOnBoundary(halfEdge));
  }
};

TriangleGradient triangleGradientOf(const ScalarSurface& scalar);

/// Per node: the next one, or noId. Paths of vertices lead down, and those of triangles up.
Buffer<Id> successorsOf(const Surface& surface, const TriangleGradient& gradient);

} // namespace dlf
