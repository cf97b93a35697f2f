#include "Core/Mesh/Nearest.h"

#include "Core/Base/Parallel.h"

namespace dlf
{
namespace
{

constexpr Id leafSize = 16;

double squaredDistanceToTriangle(const Surface& surface, Id triangle, const Vec3& point)
{
  const Vec3 origin = surface.positionAt(3 * triangle);
  const Vec3 normal = (surface.positionAt(3 * triangle + 1) - origin)
                        .cross(surface.positionAt(3 * triangle + 2) - origin);
  double least = std::numeric_limits<double>::infinity();
  bool above = true;
  for (Id h = 3 * triangle; h < 3 * triangle + 3; ++h)
  {
    const Vec3 from = surface.positionAt(h);
    const Vec3 to = surface.positionAt(next(h));
    least = std::min(least, squaredDistanceToSegment(point, from, to));
    above &= (to - from).cross(point - from).dot(normal) > 0;
  }
  const double height = (point - origin).dot(normal);
  return above ? height * height / normal.squaredNorm() : least;
}

} // namespace

double squaredDistanceToSegment(const Vec3& point, const Vec3& from, const Vec3& to)
{
  const Vec3 edge = to - from;
  const double along = (point - from).dot(edge);
  return (point - from - (along > 0 ? std::min(along / edge.squaredNorm(), 1.0) : 0) * edge)
    .squaredNorm();
}

NearestTriangle::NearestTriangle(const Surface& surface)
  : surface_(surface)
{
  while (firstLeaf_ * leafSize < surface.triangleCount())
  {
    firstLeaf_ *= 2;
  }
  boxes_.resize(2 * firstLeaf_);
  forEach(firstLeaf_,
    [&](Id leaf)
    {
      const Id end = std::min(3 * leafSize * (leaf + 1), count(surface.corners));
      for (Id corner = 3 * leafSize * leaf; corner < end; ++corner)
      {
        boxes_[firstLeaf_ + leaf].extend(surface.positionAt(corner));
      }
    });
  for (Id node = firstLeaf_ - 1; node > 0; --node)
  {
    boxes_[node] = boxes_[2 * node].merged(boxes_[2 * node + 1]);
  }
}

Id NearestTriangle::operator()(const Vec3& point) const
{
  Id best = 0;
  double least = std::numeric_limits<double>::infinity();
  const auto distance = [&](Id node)
  { return boxes_[node].isEmpty() ? least : boxes_[node].squaredExteriorDistance(point); };
  for (std::vector<Id> stack{1}; !stack.empty();)
  {
    const Id node = stack.back();
    stack.pop_back();
    if (!(distance(node) < least))
    {
      continue;
    }
    if (node < firstLeaf_)
    {
      const Id nearer = distance(2 * node) < distance(2 * node + 1) ? 2 * node : 2 * node + 1;
      stack.insert(stack.end(), {nearer ^ 1, nearer});
      continue;
    }
    const Id first = leafSize * (node - firstLeaf_);
    for (Id t = first; t < std::min(first + leafSize, surface_.triangleCount()); ++t)
    {
      if (const double here = squaredDistanceToTriangle(surface_, t, point); here < least)
      {
        least = here;
        best = t;
      }
    }
  }
  return best;
}

} // namespace dlf
