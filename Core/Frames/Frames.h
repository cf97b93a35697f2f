#pragma once

#include "Core/Mesh/Surface.h"

#include <array>
#include <vector>

namespace dlf
{

/// A normal that does not point near -z, by its stereographic coordinates in fixed point. They take
/// a third of the memory, and are within 1e-9 of it.
struct Tilt
{
  static constexpr double unit = 0x1p-30;
  std::int32_t x, y;

  /// The normal is +z, and the axes are the global ones.
  bool isNone() const { return (x | y) == 0; }

  static Tilt of(double x, double y, double z, double length)
  {
    const double scale = 1 / (unit * (length + z));
    return {static_cast<std::int32_t>(x * scale), static_cast<std::int32_t>(y * scale)};
  }
};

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

  explicit Frame(Tilt tilt)
  {
    const auto [first, second] = axesOf(tilt);
    x = Vec3(first[0], first[1], first[2]);
    y = Vec3(second[0], second[1], second[2]);
    normal = Vec3(-first[2], -second[2], first[0] + second[1] - 1);
  }

  static std::array<std::array<double, 3>, 2> axesOf(Tilt tilt)
  {
    const double a = Tilt::unit * tilt.x;
    const double b = Tilt::unit * tilt.y;
    const double s = 2 / (1 + a * a + b * b);
    return {{{1 - s * a * a, -s * a * b, -s * a}, {-s * a * b, 1 - s * b * b, -s * b}}};
  }

  Complex project(const Vec3& v) const
  {
    return {
      v.x() * x.x() + v.y() * x.y() + v.z() * x.z(), v.x() * y.x() + v.y() * y.y() + v.z() * y.z()};
  }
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
    /// Or it lies on the seam of a periodic box. Either way its edges are listed in `unfolded`.
    Unfolded = 2
  };

  struct UnfoldedCorner
  {
    Id corner;
    std::array<Complex, 2> edges;
  };

  /// Per vertex.
  Buffer<Tilt> tilts;
  /// Per corner.
  Buffer<std::uint8_t> flags;
  /// In order: the vertices with an open, large or folded fan.
  std::vector<Id> oddVertices;
  /// Sorted by corner.
  std::vector<UnfoldedCorner> unfolded;

  Frame at(Id vertex) const { return Frame(tilts[vertex]); }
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
    const Vec3 origin = surface.positionAt(corner);
    return project<2>(tilts[surface.vertexAt(corner)],
      {surface.positionAt(next(corner)) - origin, surface.positionAt(previous(corner)) - origin});
  }

  /// One of those two.
  Complex edgeAt(const Surface& surface, Id corner, int edge) const
  {
    if ((flags[corner] & Unfolded) != 0)
    {
      return unfoldedEdges(corner)[edge];
    }
    return project<1>(tilts[surface.vertexAt(corner)],
      {surface.positionAt(edge == 0 ? next(corner) : previous(corner)) -
        surface.positionAt(corner)})[0];
  }

  std::array<Complex, 2> unfoldedEdges(Id corner) const;

private:
  /// Most data lie in the XY plane, where nothing needs to be turned.
  template <std::size_t size>
  static std::array<Complex, size> project(Tilt tilt, const std::array<Vec3, size>& vectors)
  {
    std::array<Complex, size> result;
    if (tilt.isNone())
    {
      for (std::size_t i = 0; i < size; ++i)
      {
        result[i] = {vectors[i].x(), vectors[i].y()};
      }
      return result;
    }
    const Frame frame(tilt);
    for (std::size_t i = 0; i < size; ++i)
    {
      result[i] = frame.project(vectors[i]);
    }
    return result;
  }
};

Frames buildFrames(const Surface& surface);

} // namespace dlf
