#include "Core/Mesh/Orientation.h"

#include "Core/Base/Parallel.h"

namespace dlf
{

Windings chooseWindings(const Surface& surface, ClosedParts closedParts)
{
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
  const Windings windings = chooseWindings(surface, ClosedParts::FaceOutward);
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
