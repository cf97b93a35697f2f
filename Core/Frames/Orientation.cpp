#include "Core/Frames/Orientation.h"

#include "Core/Base/SignedSets.h"
#include "Core/Mesh/BoundaryLoop.h"

namespace dlf
{
namespace
{

/// The windings of the common surface, which is one part that is wound alike all over; or 0.
std::int8_t windingOfWhole(const Surface& surface, ClosedParts closedParts)
{
  const auto isUnlike = [&](Id h) { return surface.twin(h) > h && !surface.woundAlike(h) ? 1 : 0; };
  if (surface.triangleCount() == 0 || reduce(count(surface.corners), 0, isUnlike) > 0)
  {
    return 0;
  }
  SignedSets parts(surface.vertexCount());
  forEach(surface.triangleCount(),
    [&](Id t)
    {
      if (const Id* const v = &surface.corners[3 * t]; !parts.areSiblings(v[0], v[1], v[2]))
      {
        parts.unite(
          parts.unite(withSense(v[0], false), withSense(v[1], false)), withSense(v[2], false));
      }
    });
  if (parts.number().count > 1)
  {
    return 0;
  }
  const auto volumeOf = [&, origin = surface.positionAt(0)](Id t)
  {
    const auto at = [&](Id k) -> Vec3 { return surface.positionAt(3 * t + k) - origin; };
    return at(0).dot(at(1).cross(at(2)));
  };
  const bool facesInward = closedParts == ClosedParts::FaceOutward && boundaryOf(surface).empty() &&
    reduce(surface.triangleCount(), 0.0, volumeOf) < 0;
  return facesInward ? -1 : 1;
}

} // namespace

Windings chooseWindings(const Surface& surface, ClosedParts closedParts)
{
  if (const std::int8_t winding = windingOfWhole(surface, closedParts); winding != 0)
  {
    return {filled(surface.triangleCount(), winding), true};
  }
  bool consistent = true;
  Buffer<std::int8_t> windings = filled<std::int8_t>(surface.triangleCount(), 0);
  std::vector<Id> part;
  for (Id start = 0; start < surface.triangleCount(); ++start)
  {
    if (windings[start] != 0)
    {
      continue;
    }
    const Vec3 origin = surface.positionAt(3 * start);
    double area = 0;
    double volume = 0;
    bool closed = true;
    windings[start] = 1;
    part.assign(1, start);
    for (std::size_t i = 0; i < part.size(); ++i)
    {
      const Id t = part[i];
      const auto at = [&](Id k) -> Vec3 { return surface.positionAt(3 * t + k) - origin; };
      area += windings[t] * surface.area(t);
      volume += windings[t] * at(0).dot(at(1).cross(at(2)));
      for (Id h = 3 * t; h < 3 * t + 3; ++h)
      {
        if (surface.twin(h) == noId)
        {
          closed = false;
          continue;
        }
        const Id other = triangleOf(surface.twin(h));
        const auto winding =
          static_cast<std::int8_t>(surface.woundAlike(h) ? windings[t] : -windings[t]);
        if (windings[other] == 0)
        {
          windings[other] = winding;
          part.push_back(other);
        }
        consistent &= windings[other] == winding;
      }
    }
    if ((closed && closedParts == ClosedParts::FaceOutward ? volume : area) < 0)
    {
      for (const Id t : part)
      {
        windings[t] *= -1;
      }
    }
  }

  return {std::move(windings), consistent};
}

Orientation orient(const Surface& surface, const Frames& frames)
{
  return orient(surface, frames, chooseWindings(surface, ClosedParts::FaceOutward));
}

Orientation orient(const Surface& surface, const Frames& frames, const Windings& windings)
{
  Orientation orientation{Buffer<std::int8_t>(surface.vertexCount()), windings.consistent};
  forEach(surface.vertexCount(),
    [&](Id v)
    {
      const Id corner = surface.firstCorners[v];
      orientation.signs[v] =
        (windings.signs[triangleOf(corner)] > 0) != frames.mirrored(corner) ? 1 : -1;
    });
  return orientation;
}

} // namespace dlf
