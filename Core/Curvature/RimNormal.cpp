#include "Core/Curvature/RimNormal.h"

#include "Core/Frames/Spokes.h"
#include "Core/Mesh/BoundaryLoop.h"

namespace dlf
{
namespace
{

/// Curves that meet at a smaller angle, as in the tip of a sliver, do not span a plane reliably.
constexpr double leastSineOfCorner = 0.2;
/// A normal that would turn by more than 30 degrees has met something other than a smooth rim.
constexpr double leastCosineOfTilt = 0.86;

/// The two vertices beside one on the boundary.
std::array<Id, 2> neighboursOnRim(const Surface& surface, Id vertex)
{
  std::array<Id, 2> ends{noId, noId};
  forEachSpoke(surface, vertex,
    [&](const Spoke& spoke) { ends[ends[0] == noId ? 0 : 1] = surface.vertexAt(spoke.far); });
  return ends;
}

bool runsOn(const Vec3& first, const Vec3& second)
{
  return first.normalized().dot(second.normalized()) > cosineOfCorner;
}

/// At the origin, of the circle through that and two more points.
Vec3 tangentOfCircle(const Vec3& a, const Vec3& b)
{
  return (a / a.squaredNorm() - b / b.squaredNorm()).normalized();
}

/// At a corner, of the curve that leaves it through a neighbour.
Vec3 tangentFromCorner(const Surface& surface, Id corner, Id neighbour)
{
  const auto [first, second] = neighboursOnRim(surface, neighbour);
  const Vec3 near = surface.points[neighbour] - surface.points[corner];
  const Vec3 far = surface.points[first == corner ? second : first] - surface.points[corner];
  return runsOn(near, far - near) ? tangentOfCircle(near, far) : near.normalized();
}

} // namespace

Vec3 normalAtRim(const Surface& surface, Id vertex, const Vec3& rough)
{
  const auto [before, after] = neighboursOnRim(surface, vertex);
  const Vec3 back = surface.points[before] - surface.points[vertex];
  const Vec3 ahead = surface.points[after] - surface.points[vertex];
  Vec3 normal = rough;
  if (runsOn(-back, ahead))
  {
    const Vec3 tangent = tangentOfCircle(ahead, back);
    normal -= rough.dot(tangent) * tangent;
  }
  else if (const Vec3 across = tangentFromCorner(surface, vertex, before)
                                 .cross(tangentFromCorner(surface, vertex, after));
           across.norm() > leastSineOfCorner)
  {
    normal = across.dot(rough) < 0 ? -across : across;
  }
  normal.normalize();
  return normal.dot(rough) > leastCosineOfTilt ? normal : rough;
}

} // namespace dlf
