#include "Core/Tracking/CommonSurface.h"

#include "Core/Base/Buckets.h"

#include <algorithm>

namespace dlf
{
namespace
{

std::size_t bucketOfTriangle(const Surface& surface, Id triangle, std::size_t buckets)
{
  const auto point = [&](int k)
  { return static_cast<std::uint64_t>(surface.pointAt(3 * triangle + k)); };
  return (mix(mix(mix(0, point(0)), point(1)), point(2)) >> 32U) * buckets >> 32U;
}

} // namespace

CommonSurface::CommonSurface(const Surface& earlier, const Surface& later)
  : surfaces_{&earlier, &later}
  , isSame_(earlier.corners == later.corners && earlier.twins == later.twins &&
      earlier.vertexPoints == later.vertexPoints && earlier.cornerPoints == later.cornerPoints)
{
  for (int step = 0; step < 2 && !isSame_; ++step)
  {
    const Surface& surface = *surfaces_[step];
    firsts_[step].assign(surface.triangleCount() + 1, noId);
    nexts_[step].resize(surface.triangleCount());
    for (Id t = 0; t < surface.triangleCount(); ++t)
    {
      nexts_[step][t] =
        std::exchange(firsts_[step][bucketOfTriangle(surface, t, firsts_[step].size())], t);
    }
  }
}

Id CommonSurface::find(int step, Id triangle) const
{
  const Surface& own = *surfaces_[1 - step];
  const Surface& other = *surfaces_[step];
  for (Id t = firsts_[step][bucketOfTriangle(own, triangle, firsts_[step].size())]; t != noId;
       t = nexts_[step][t])
  {
    const auto agree = [&](int k)
    { return other.pointAt(3 * t + k) == own.pointAt(3 * triangle + k); };
    if (agree(0) && agree(1) && agree(2))
    {
      return t;
    }
  }
  return noId;
}

Id CommonSurface::twin(Id halfEdge) const
{
  const Id across = surfaces_[1]->twin(halfEdge);
  const bool isShared = isSame_ ||
    (across != noId && earlierTriangle(triangleOf(across)) != noId &&
      surfaces_[0]->twin(earlierCorner(halfEdge)) == earlierCorner(across));
  return isShared ? across : noId;
}

Id CommonSurface::firstOfFan(Id corner) const
{
  if (isSame_)
  {
    return surfaces_[1]->firstCorners[vertexAt(corner)];
  }
  Id first = corner;
  const auto note = [&](FanCorner at) { first = std::min(first, at.corner); };
  if (!walkFan(*this, {corner, true}, note))
  {
    walkFan(*this, {corner, false}, note);
  }
  return first;
}

} // namespace dlf
