#include "Core/Tracking/CommonSurface.h"

#include <algorithm>

namespace dlf
{

CommonSurface::CommonSurface(const Surface& earlier, const Surface& later)
  : surfaces_{&earlier, &later}
  , isSame_(earlier.corners == later.corners && earlier.twins == later.twins &&
      earlier.vertexPoints == later.vertexPoints && earlier.cornerPoints == later.cornerPoints)
{
  for (int step = 0; step < 2 && !isSame_; ++step)
  {
    const Surface& surface = *surfaces_[step];
    Id cells = 0;
    for (Id t = 0; t < surface.triangleCount(); ++t)
    {
      cells = std::max(cells, surface.cellOf(t) + 1);
    }
    firsts_[step].assign(cells, noId);
    nexts_[step].resize(surface.triangleCount());
    for (Id t = 0; t < surface.triangleCount(); ++t)
    {
      nexts_[step][t] = std::exchange(firsts_[step][surface.cellOf(t)], t);
    }
  }
}

Id CommonSurface::find(int step, Id triangle) const
{
  const Surface& own = *surfaces_[1 - step];
  const Surface& other = *surfaces_[step];
  const Id cell = own.cellOf(triangle);
  for (Id t = cell < count(firsts_[step]) ? firsts_[step][cell] : noId; t != noId;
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
