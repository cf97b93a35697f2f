#include "Core/Repair/Weld.h"

#include "Core/Base/Parallel.h"
#include "Core/Mesh/BoundaryLoop.h"

#include <cmath>

namespace dlf
{
namespace
{

/// Skew, so that the points of a grid have different heights along it.
const Vec3 sweep(0.5381, 0.3079, 0.1540);

struct WeldPoint
{
  double height, tolerance;
  Id point;
};

/// Looks at the values, since coordinates are often widened on their way from the mesher.
bool isSinglePrecision(const Vec3& position)
{
  return std::all_of(position.data(), position.data() + 3,
    [](double x) { return std::abs(x) < 1e38 && static_cast<float>(x) == x; });
}

void addCandidate(const Points& points, Id point, double longestEdge, std::vector<WeldPoint>& list)
{
  const Vec3 position = points[point];
  if (longestEdge > 0 && std::isfinite(longestEdge + position.lpNorm<1>()))
  {
    const double rounding = isSinglePrecision(position) ? 0x1p-21 : 0x1p-46;
    const double size = std::max(position.lpNorm<Eigen::Infinity>(), longestEdge);
    list.push_back({position.dot(sweep), std::min(rounding * size, 1e-3 * longestEdge), point});
  }
}

/// Pairs of a point and the one, not quite at its position, that it is to join.
std::vector<std::pair<Id, Id>> findMoves(const Points& points, std::vector<WeldPoint> candidates)
{
  std::sort(candidates.begin(), candidates.end(),
    [&](const WeldPoint& a, const WeldPoint& b)
    {
      return a.height != b.height            ? a.height < b.height
        : points[a.point] != points[b.point] ? precedes(points[a.point], points[b.point])
                                             : a.tolerance > b.tolerance;
    });
  // Bounds the work on a mesh whose points all have one height.
  constexpr Id lookBack = 256;
  std::vector<WeldPoint> anchors;
  std::vector<std::pair<Id, Id>> moves;
  Vec3 previous = Vec3::Constant(std::nan(""));
  Id target = noId;
  for (const WeldPoint& candidate : candidates)
  {
    const Vec3 position = points[candidate.point];
    // Equal points stay together, whatever their edges.
    if (std::exchange(previous, position) != position)
    {
      target = noId;
      for (Id i = count(anchors) - 1;
           target == noId && i >= std::max(0, count(anchors) - lookBack) &&
           candidate.height - anchors[i].height <= 2 * candidate.tolerance;
           --i)
      {
        const double distance = (points[anchors[i].point] - position).lpNorm<Eigen::Infinity>();
        target =
          distance <= std::min(candidate.tolerance, anchors[i].tolerance) ? anchors[i].point : noId;
      }
      if (target == noId)
      {
        anchors.push_back(candidate);
      }
    }
    if (target != noId)
    {
      moves.emplace_back(candidate.point, target);
    }
  }
  return moves;
}

} // namespace

Points weldedPoints(const Soup& soup)
{
  const Points& points = soup.points;
  Buffer<double> longest = filled(points.size(), 0.0);
  for (Id corner = 0; corner < count(soup.corners); ++corner)
  {
    const Id from = soup.corners[corner];
    const Id to = soup.corners[next(corner)];
    const double length = (points[to] - points[from]).squaredNorm();
    longest[from] = std::max(longest[from], length);
    longest[to] = std::max(longest[to], length);
  }
  const auto moves = findMoves(points,
    collect<WeldPoint>(points.size(),
      [&](Id p, std::vector<WeldPoint>& list)
      { addCandidate(points, p, std::sqrt(longest[p]), list); }));
  if (moves.empty())
  {
    return points;
  }
  Buffer<Vec3> positions(points.size());
  forEach(points.size(), [&](Id p) { positions[p] = points[p]; });
  for (const auto& [point, target] : moves)
  {
    positions[point] = points[target];
  }
  return Points(std::move(positions));
}

std::vector<std::pair<Id, Id>> findNearPoints(
  const Points& points, const Buffer<double>& tolerances)
{
  return findMoves(points,
    collect<WeldPoint>(points.size(),
      [&](Id p, std::vector<WeldPoint>& list)
      {
        if (tolerances[p] > 0)
        {
          list.push_back({points[p].dot(sweep), tolerances[p], p});
        }
      }));
}

bool hasOpenSeam(const Surface& surface, const std::vector<Id>& vertices)
{
  const auto visit = [&](Id i, std::vector<WeldPoint>& list)
  {
    const Id vertex = vertices[i];
    if (isOnBoundary(surface, vertex))
    {
      double longest = 0;
      surface.forEachCorner(vertex,
        [&](FanCorner at)
        {
          for (const Id tip : {at.entryTip(), at.exitTip()})
          {
            longest = std::max(longest, (surface.positionAt(tip) - surface.points[vertex]).norm());
          }
        });
      addCandidate(surface.points, vertex, longest, list);
    }
  };
  return !findMoves(surface.points, collectTasks<WeldPoint>(count(vertices), visit)).empty();
}

bool mayNeedWelding(const Surface& surface)
{
  const Id slivers = surface.points.withCoordinates(
    [&](const auto* xyz)
    {
      return reduce(surface.triangleCount(), 0,
        [xyz, corners = surface.corners.data()](Id t)
        {
          const auto at = [&](int k)
          {
            const auto* const p = xyz + std::ptrdiff_t{3} * corners[3 * t + k];
            return Vec3(p[0], p[1], p[2]);
          };
          const Vec3 squares((at(1) - at(0)).squaredNorm(), (at(2) - at(1)).squaredNorm(),
            (at(0) - at(2)).squaredNorm());
          const double least = squares.minCoeff();
          const double most = squares.maxCoeff();
          return least <= 1e-5 * most && least <= 0x1p-40 * (at(0).squaredNorm() + most) ? 1 : 0;
        });
    });
  std::vector<Id> ends;
  for (const Id h : boundaryOf(surface))
  {
    ends.insert(ends.end(), {surface.vertexAt(h), surface.vertexAt(next(h))});
  }
  return slivers > 0 || hasOpenSeam(surface, ends);
}

} // namespace dlf
