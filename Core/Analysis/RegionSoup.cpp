#include "Core/Analysis/RegionSoup.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Surface.h"

#include <cmath>
#include <map>

namespace dlf
{
namespace
{

/// The ends of an edge, the lower one first, and the half-edge that runs along it.
using NamedHalfEdge = std::pair<std::array<Id, 2>, Id>;

/// Calls visit(a, b) for each two half-edges whose ends have the same names, unless a third has
/// those too. Half-edges with an end whose name is noId are left out.
template <class Visit>
void forEachSharedEdge(const Soup& soup, const Buffer<Id>& names, const Visit& visit)
{
  std::vector<NamedHalfEdge> edges = collect<NamedHalfEdge>(count(soup.corners),
    [&](Id halfEdge, std::vector<NamedHalfEdge>& found)
    {
      const Id from = names[soup.corners[halfEdge]];
      const Id to = names[soup.corners[next(halfEdge)]];
      if (from != noId && to != noId && from != to)
      {
        found.push_back({{std::min(from, to), std::max(from, to)}, halfEdge});
      }
    });
  std::sort(edges.begin(), edges.end());
  for (std::size_t first = 0, last = 0; first < edges.size(); first = last)
  {
    while (last < edges.size() && edges[last].first == edges[first].first)
    {
      ++last;
    }
    if (last - first == 2)
    {
      visit(edges[first].second, edges[first + 1].second);
    }
  }
}

/// For each point, the lowest one at its position; noId if it is alone there.
Buffer<Id> coincidentPoints(const Points& points)
{
  std::vector<Id> order = select(points.size(), [&](Id i) { return points[i].allFinite(); });
  std::stable_sort(
    order.begin(), order.end(), [&](Id a, Id b) { return precedes(points[a], points[b]); });
  Buffer<Id> names = filled(points.size(), noId);
  for (Id i = 1, first = 0; i < count(order); ++i)
  {
    if (points[order[i]] == points[order[first]])
    {
      names[order[i]] = names[order[first]] = order[first];
    }
    else
    {
      first = i;
    }
  }
  return names;
}

/// The normal of a triangle; zero if it is so thin that rounding would decide its plane.
Vec3 reliableNormal(const RegionSoup& mesh, Id triangle)
{
  double longest = 0;
  double farthest = 0;
  for (Id corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
  {
    longest = std::max(longest, (mesh.positionAt(next(corner)) - mesh.positionAt(corner)).norm());
    farthest = std::max(farthest, mesh.positionAt(corner).cwiseAbs().maxCoeff());
  }
  const double rounding = farthest * (mesh.soup.points.isSinglePrecision() ? 0x1p-23 : 0x1p-52);
  const Vec3 area = mesh.areaVector(triangle);
  return area.norm() > 64 * rounding * longest ? area.normalized() : Vec3(0, 0, 0);
}

} // namespace

void closeSeams(RegionSoup& mesh, const PieceOfPoint& pieceOf)
{
  if (!pieceOf)
  {
    return;
  }
  Buffer<Id>& corners = mesh.soup.corners;
  const Buffer<Id> names = coincidentPoints(mesh.soup.points);
  DisjointSets same(mesh.soup.points.size());
  forEachSharedEdge(mesh.soup, names,
    [&](Id a, Id b)
    {
      // A seam may run along a crease that was cut. Regions end there, and the surface folds.
      const Id first = triangleOf(a);
      const Id second = triangleOf(b);
      const Vec3 across = reliableNormal(mesh, first).cross(reliableNormal(mesh, second));
      const bool isCrease = mesh.regions[first] != mesh.regions[second] && across.norm() > 0.5;
      if (pieceOf(corners[a]) != pieceOf(corners[b]) && !isCrease)
      {
        const bool runAlike = names[corners[a]] == names[corners[b]];
        same.unite(corners[a], corners[runAlike ? b : next(b)]);
        same.unite(corners[next(a)], corners[runAlike ? next(b) : b]);
      }
    });
  for (Id& point : corners)
  {
    point = same.find(point);
  }
}

std::vector<RegionBorder> findBorders(const RegionSoup& mesh)
{
  // Only the few points that are in several regions get a name.
  Buffer<Id> names = filled(mesh.soup.points.size(), noId);
  Buffer<Id> lastRegions = names;
  for (Id corner = 0; corner < count(mesh.soup.corners); ++corner)
  {
    Heartbeat::check(corner);
    const Id point = mesh.soup.corners[corner];
    const Id region = mesh.regions[triangleOf(corner)];
    if (const Id last = std::exchange(lastRegions[point], region); last != noId && last != region)
    {
      names[point] = point;
    }
  }
  std::map<std::array<Id, 2>, double> lengths;
  forEachSharedEdge(mesh.soup, names,
    [&](Id a, Id b)
    {
      const auto [low, high] =
        std::minmax(mesh.regions[triangleOf(a)], mesh.regions[triangleOf(b)]);
      const double length = (mesh.positionAt(next(a)) - mesh.positionAt(a)).norm();
      if (low != high && length > 0)
      {
        lengths[{low, high}] += length;
      }
    });
  std::vector<RegionBorder> borders;
  borders.reserve(lengths.size());
  for (const auto& [regions, length] : lengths)
  {
    borders.push_back({regions, length});
  }
  return borders;
}

Buffer<Vec3> pointNormals(const RegionSoup& mesh)
{
  const Buffer<Id>& corners = mesh.soup.corners;
  Buffer<Vec3> ofTriangles(mesh.soup.triangleCount());
  Buffer<double> angles(corners.size());
  forEach(mesh.soup.triangleCount(),
    [&](Id triangle)
    {
      ofTriangles[triangle] = reliableNormal(mesh, triangle);
      const double twiceArea = 2 * mesh.areaVector(triangle).norm();
      const auto angleAt = [&](Id corner)
      {
        const Vec3 tip = mesh.positionAt(corner);
        return std::atan2(twiceArea,
          (mesh.positionAt(next(corner)) - tip).dot(mesh.positionAt(previous(corner)) - tip));
      };
      const Id first = 3 * triangle;
      angles[first] = angleAt(first);
      angles[first + 1] = angleAt(first + 1);
      angles[first + 2] = pi - angles[first] - angles[first + 1];
    });
  Buffer<Vec3> normals = filled<Vec3>(mesh.soup.points.size(), Vec3::Zero());
  for (Id corner = 0; corner < count(corners); ++corner)
  {
    Heartbeat::check(corner);
    if (const Vec3& normal = ofTriangles[triangleOf(corner)]; !normal.isZero(0))
    {
      // Triangles that are wound the other way must not cancel, but a sharp fold keeps its sense.
      Vec3& sum = normals[corners[corner]];
      sum += (sum.dot(normal) < -0.5 * sum.norm() ? -1 : 1) * angles[corner] * normal;
    }
  }
  forEach(count(normals), [&](Id i) { normals[i].normalize(); });
  return normals;
}

} // namespace dlf
