#pragma once

#include "Core/Mesh/Surface.h"

#include <array>
#include <vector>

namespace dlf
{

/// Right-handed orthonormal axes; a tangent vector is the complex number (v·x, v·y).
struct Frame
{
  Vec3 x, y, normal;

  /// The axes vary smoothly with the normal, which must not point near -z. For +z they are global.
  explicit Frame(const Vec3& unitNormal)
    : normal(unitNormal)
  {
    const double k = 1 / (1 + normal.z());
    const double xy = -normal.x() * normal.y() * k;
    x = Vec3(1 - normal.x() * normal.x() * k, xy, -normal.x());
    y = Vec3(xy, 1 - normal.y() * normal.y() * k, -normal.y());
  }

  Complex project(const Vec3& v) const { return {v.dot(x), v.dot(y)}; }
  Vec3 lift(Complex v) const { return v.real() * x + v.imag() * y; }
};

/// A tangent plane at each vertex, and the directions of its edges in that plane.
///
/// The sign of a normal comes from a fixed direction in space, never from the winding. It gives
/// each vertex its own sense of rotation, which depends on that vertex's fan alone.
struct Frames
{
  /// The bits of `flags`.
  enum Flag : std::uint8_t
  {
    /// The triangle's winding turns clockwise in the frame of this corner's vertex.
    Mirrored = 1,
    /// The fan folds over when projected, so it is laid out by its scaled corner angles instead.
    Unfolded = 2
  };

  struct UnfoldedCorner
  {
    Id corner;
    std::array<Complex, 2> edges;
  };

  Buffer<Vec3> normals;
  /// Per corner.
  Buffer<std::uint8_t> flags;
  /// Sorted by corner.
  std::vector<UnfoldedCorner> unfolded;

  Frame at(Id vertex) const { return Frame(normals[vertex]); }
  bool mirrored(Id corner) const { return (flags[corner] & Mirrored) != 0; }

  /// The directions from a corner to the next corner and to the previous one, in its vertex's
  /// frame. They are not zero, and not of unit length. They span less than π, and those of an inner
  /// vertex go round it once.
  std::array<Complex, 2> edgesAt(const Surface& surface, Id corner) const
  {
    if ((flags[corner] & Unfolded) != 0)
    {
      return unfoldedEdges(corner);
    }
    const Frame frame = at(surface.vertexAt(corner));
    const Vec3 origin = surface.positionAt(corner);
    return {frame.project(surface.positionAt(next(corner)) - origin),
      frame.project(surface.positionAt(previous(corner)) - origin)};
  }

  std::array<Complex, 2> unfoldedEdges(Id corner) const;
};

Frames buildFrames(const Surface& surface);

} // namespace dlf
