#include "Core/Tracking/CommonSurface.h"

#include "Core/Base/Buckets.h"

#include <algorithm>

namespace dlf
{
namespace
{

std::size_t bucketOfTriangle(const std::array<std::uint64_t, 3>& names, std::size_t buckets)
{
  return (mix(mix(mix(0, names[0]), names[1]), names[2]) >> 32U) * buckets >> 32U;
}

} // namespace

CommonSurface::CommonSurface(
  const Surface& earlier, const Surface& later, std::array<const std::int64_t*, 2> pointIds)
  : surfaces_{&earlier, &later}
  , pointIds_(pointIds)
  , isSame_(pointIds[0] == pointIds[1] && earlier.corners == later.corners &&
      earlier.twins == later.twins && earlier.vertexPoints == later.vertexPoints &&
      earlier.cornerPoints == later.cornerPoints)
{
  for (int step = 0; step < 2 && !isSame_; ++step)
  {
    const Id triangles = surfaces_[step]->triangleCount();
    firsts_[step].assign(triangles + 1, noId);
    nexts_[step].resize(triangles);
    for (Id t = 0; t < triangles; ++t)
    {
      nexts_[step][t] =
        std::exchange(firsts_[step][bucketOfTriangle(namesOf(step, t), firsts_[step].size())], t);
    }
  }
}

CommonSurface::Names CommonSurface::namesOf(int step, Id triangle) const
{
  const Surface& surface = *surfaces_[step];
  const auto idOf = [ids = pointIds_[step]](Id point)
  { return static_cast<std::uint64_t>(ids != nullptr ? ids[point] : point); };
  const auto nameAt = [&](int k)
  {
    const Id point = surface.pointAt(3 * triangle + k);
    if (!surface.centers.has(point))
    {
      return idOf(point);
    }
    // A centre's own number depends on the order of the cells. Its name is beyond every id.
    std::uint64_t name = 0;
    for (const Id corner : surface.centers.quadOf(point))
    {
      name = mix(name, idOf(corner));
    }
    return name | std::uint64_t{1} << 63U;
  };
  return {nameAt(0), nameAt(1), nameAt(2)};
}

Id CommonSurface::find(int step, Id triangle) const
{
  const Names names = namesOf(1 - step, triangle);
  Id found = firsts_[step][bucketOfTriangle(names, firsts_[step].size())];
  while (found != noId && namesOf(step, found) != names)
  {
    found = nexts_[step][found];
  }
  return found;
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
