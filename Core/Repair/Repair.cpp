#include "Core/Repair/Repair.h"

#include "Core/Base/Error.h"
#include "Core/Base/Memory.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/BoundaryLoop.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Mesh/Pairing.h"
#include "Core/Repair/CenterQuads.h"
#include "Core/Repair/HangingNodes.h"
#include "Core/Repair/SharpEdges.h"

#include <string>

namespace dlf
{
namespace
{

/// Fourth powers of lengths must stay in range.
constexpr double largestCoordinate = 1e60;
constexpr double smallestArea = 1e-120;

void checkSoup(const Soup& soup)
{
  if (soup.corners.size() / 3 > maxTriangles || soup.points.size() > maxTriangles)
  {
    throw LimitError("The surface has more than " + std::to_string(maxTriangles) +
      " triangles or points. Decimate or clip it, or run on more MPI ranks.");
  }
  if (soup.corners.size() % 3 != 0 ||
    (!soup.cells.empty() && count(soup.cells) != soup.triangleCount()))
  {
    throw InputError("The soup needs three corners for each triangle, and one cell each or none.");
  }
  if (!soup.quads.empty() && (count(soup.quads) != soup.triangleCount() || soup.quads.back() != 0))
  {
    throw InputError("The soup's quads do not fit its triangles. Give a value for each triangle, "
                     "and mark only the first half of each quad.");
  }
  const Id corners = count(soup.corners);
  const auto points = static_cast<std::uint32_t>(soup.points.size());
  const auto outside = [&](Id c) { return static_cast<std::uint32_t>(soup.corners[c]) >= points; };
  if (reduce(corners, 0, outside) != 0)
  {
    const Id c = select(corners, outside).front();
    throw InputError("Cell " + std::to_string(soup.cellOf(c / 3)) + " uses point " +
      std::to_string(soup.corners[c]) + ", which is out of range: there are " +
      std::to_string(points) + " points. Repair the file.");
  }
  const auto unusable = [&](Id p) { return !(soup.points[p].lpNorm<1>() < largestCoordinate); };
  if (reduce(soup.points.size(), 0, unusable) != 0)
  {
    for (const Id point : soup.corners)
    {
      if (unusable(point))
      {
        throw InputError("Point " + std::to_string(point) +
          " has a coordinate that is not finite, or beyond 1e60. Remove its cells, for example "
          "with Threshold, or repair the file.");
      }
    }
  }
}

Id mergePoints(Surface& surface)
{
  const Buffer<Id> first = firstCoincidentPoints(surface.points);
  if (first.empty())
  {
    return 0;
  }
  surface.cornerPoints = std::exchange(surface.corners, Buffer<Id>(surface.corners.size()));
  forEach(
    count(surface.corners), [&](Id c) { surface.corners[c] = first[surface.cornerPoints[c]]; });
  return reduce(count(first), 0, [&](Id p) { return first[p] != p ? 1 : 0; });
}

/// `dropped` is sorted.
void dropTriangles(Surface& surface, const std::vector<Id>& dropped)
{
  if (!dropped.empty())
  {
    const std::vector<Id> kept = select(surface.triangleCount(),
      [&](Id t) { return !std::binary_search(dropped.begin(), dropped.end(), t); });
    surface = takeTriangles(surface, kept.data(), count(kept));
  }
}

std::vector<Id> collapsedTriangles(const Surface& surface, bool pointsAreMerged)
{
  const auto repeats = [](const auto& a, const auto& b, const auto& c)
  { return a == b || b == c || c == a; };
  return select(surface.triangleCount(),
    [&](Id t)
    {
      const Id* v = &surface.corners[3 * t];
      return pointsAreMerged
        ? repeats(v[0], v[1], v[2])
        : repeats(surface.points[v[0]], surface.points[v[1]], surface.points[v[2]]);
    });
}

/// Drops and counts the collapsed and the repeated triangles, and finds the twins of the others.
PairingDefects pairProperTriangles(Surface& surface, bool pointsAreMerged, Repairs& done)
{
  const std::vector<Id> collapsed = collapsedTriangles(surface, pointsAreMerged);
  done.collapsedTriangles += count(collapsed);
  dropTriangles(surface, collapsed);

  PairingDefects defects = pairEdges(surface);
  done.repeatedTriangles += count(defects.repeated);
  if (!defects.repeated.empty())
  {
    dropTriangles(surface, defects.repeated);
    defects = pairEdges(surface);
  }
  return defects;
}

} // namespace

std::vector<Id> findCreases(const Surface& surface, double degrees)
{
  return collect<Id>(surface.triangleCount(),
    [&, least = std::cos(std::min(0.9 * degrees, 89.0) * pi / 180)](Id t, std::vector<Id>& creases)
    {
      const Vec3 own = surface.crossOfSides(t);
      for (Id h = 3 * t; h < 3 * t + 3; ++h)
      {
        if (surface.twin(h) < h)
        {
          continue;
        }
        // Nearly all edges are far from it, and need no arc tangent.
        const Vec3 other = surface.crossOfSides(triangleOf(surface.twin(h)));
        const double cosine = surface.woundAlike(h) ? own.dot(other) : -own.dot(other);
        const bool isFlatter = cosine > 0 && degrees > 1 &&
          cosine * cosine > least * least * own.squaredNorm() * other.squaredNorm();
        if (!isFlatter && foldAt(surface, h) > degrees + foldSlack)
        {
          creases.push_back(h);
        }
      }
    });
}

bool hasArea(const Surface& surface)
{
  for (Id t = 0; t < surface.triangleCount(); ++t)
  {
    if (surface.area(t) > smallestArea)
    {
      return true;
    }
  }
  return false;
}

InputError noArea()
{
  return InputError("The input has no polygon with an area. Give the filter a surface or a solid.");
}

Surface buildSurface(Soup soup, const SurfaceOptions& options, Repairs* repairs)
{
  checkSoup(soup);
  Surface surface;
  surface.centers = centerQuads(soup);
  // Its twins, and the least that any field on it takes.
  requireMemory(
    24.0 * soup.triangleCount(), "Decimate or clip the surface, or run on more MPI ranks.");
  surface.points = std::move(soup.points);
  surface.corners = std::move(soup.corners);
  surface.triangleCells = std::move(soup.cells);
  if (!options.isPiece && !hasArea(surface))
  {
    throw noArea();
  }

  Repairs done;
  done.mergedPoints = options.mergePoints ? mergePoints(surface) : 0;
  if (isScattered(surface))
  {
    sortSpatially(surface);
  }
  PairingDefects defects = pairProperTriangles(surface, options.mergePoints, done);
  // A piece may see one side of a gap only, so a partitioned mesh with any is gathered.
  std::vector<Id> loose = options.isPiece ? std::vector<Id>() : boundaryOf(surface);
  if (options.mergePoints && mergeMissedEnds(surface, loose))
  {
    defects = pairProperTriangles(surface, true, done);
    loose = boundaryOf(surface);
  }
  if (joinHangingNodes(surface, loose, options.mergePoints))
  {
    defects = pairProperTriangles(surface, options.mergePoints, done);
  }
  done.branchingEdges = defects.branchingEdges;
  const std::vector<Id> creases =
    options.creaseAngle < 180 ? findCreases(surface, options.creaseAngle) : std::vector<Id>();
  cutEdges(surface, creases);
  if (creases.empty() && defects.needsSplit)
  {
    splitFans(surface);
  }
  if (repairs != nullptr)
  {
    *repairs = done;
  }
  return surface;
}

Surface withoutTriangles(const Surface& surface, const Buffer<std::uint8_t>& drop)
{
  const std::vector<Id> kept = select(surface.triangleCount(), [&](Id t) { return drop[t] == 0; });
  Buffer<Id> renamed(surface.triangleCount());
  forEach(count(kept), [&](Id t) { renamed[kept[t]] = t; });
  Surface result = takeTriangles(surface, kept.data(), count(kept));
  result.twins.resize(result.corners.size());
  forEach(count(result.twins),
    [&](Id h)
    {
      const Id twin = surface.twin(3 * kept[h / 3] + h % 3);
      result.twins[h] =
        twin == noId || drop[twin / 3] != 0 ? noId : 3 * renamed[twin / 3] + twin % 3;
    });
  splitFans(result);
  return result;
}

} // namespace dlf
