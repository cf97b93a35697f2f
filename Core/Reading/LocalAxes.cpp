#include "Core/Reading/LocalAxes.h"

#include "Core/Base/Parallel.h"
#include "Core/Frames/Orientation.h"
#include "Core/Repair/Repair.h"

#include <cmath>
#include <numeric>

namespace dlf
{
namespace
{

/// The normal at a corner, weighted by its angle, so that it does not matter how quads were split.
Vec3 cornerNormal(const Surface& surface, Id corner)
{
  const Vec3 a = surface.positionAt(next(corner)) - surface.positionAt(corner);
  const Vec3 b = surface.positionAt(previous(corner)) - surface.positionAt(corner);
  const Vec3 normal = a.cross(b);
  return normal.normalized() * std::atan2(normal.norm(), a.dot(b));
}

/// Not finite for a zero vector, which masks the sample.
Vec3 unit(const Vec3& v)
{
  // Not stableNorm, whose rounding depends on where v is in memory, and so on the partition.
  const Vec3 scaled = v / v.cwiseAbs().maxCoeff();
  return scaled / scaled.norm();
}

Vec3 rejection(const Vec3& v, const Vec3& unitNormal)
{
  return v - v.dot(unitNormal) * unitNormal;
}

Id sampleAt(const Soup& soup, Location location, Id corner)
{
  return location == Location::Points ? soup.corners[corner] : soup.cellOf(triangleOf(corner));
}

/// There may be more points than samples, since the centres of quads have none.
Buffer<Vec3> zeroSums(const Soup& soup, Location location, Id size)
{
  return filled<Vec3>(
    location == Location::Points ? std::max(size, soup.points.size()) : size, Vec3::Zero());
}

Buffer<Vec3> unitNormals(Buffer<Vec3> sums, Id size)
{
  sums.resize(size);
  forEach(size, [&](Id i) { sums[i] = unit(sums[i]); });
  return sums;
}

} // namespace

Buffer<Vec3> windingNormals(const Soup& soup, Location location, Id size, Id& disputed)
{
  const Surface surface = buildSurface(soup);
  const Buffer<std::int8_t> senses = chooseWindings(surface, ClosedParts::LikeOpenOnes).signs;
  disputed = count(select(surface.triangleCount(), [&](Id t) { return senses[t] < 0; }));

  Buffer<Vec3> atVertices(surface.vertexCount());
  forEach(surface.vertexCount(),
    [&](Id vertex)
    {
      thread_local std::vector<Vec3> terms;
      terms.clear();
      surface.forEachCorner(vertex,
        [&](FanCorner at)
        { terms.emplace_back(senses[triangleOf(at.corner)] * cornerNormal(surface, at.corner)); });
      // Coordinates beyond the range of a square give NaN, which cannot be sorted.
      std::replace_if(
        terms.begin(), terms.end(), [](const Vec3& term) { return term.hasNaN(); }, Vec3(0, 0, 0));
      // Sorted, the sum rounds alike in any numbering, and so on any rank.
      std::sort(terms.begin(), terms.end(), precedes);
      atVertices[vertex] = std::accumulate(terms.begin(), terms.end(), Vec3(0, 0, 0));
    });

  Buffer<Vec3> normals = zeroSums(soup, location, size + count(surface.centers.corners));
  for (Id corner = 0; corner < count(surface.corners); ++corner)
  {
    const Vec3& atVertex = atVertices[surface.vertexAt(corner)];
    if (location == Location::Points)
    {
      // Where sheets meet, as at a stiffener, the one that surrounds the point the most decides.
      Vec3& normal = normals[surface.pointAt(corner)];
      normal = atVertex.squaredNorm() > normal.squaredNorm() ? atVertex : normal;
    }
    else
    {
      // The small second term serves a cell without area.
      normals[surface.cellOf(triangleOf(corner))] +=
        cornerNormal(surface, corner) + 1e-30 * atVertex;
    }
  }
  return unitNormals(std::move(normals), size);
}

Buffer<Vec3> ownNormals(const Soup& soup, Location location, Id size)
{
  Buffer<Vec3> normals = zeroSums(soup, location, size);
  for (Id corner = 0; corner < count(soup.corners); ++corner)
  {
    const Vec3 origin = soup.points[soup.corners[corner]];
    normals[sampleAt(soup, location, corner)] +=
      (soup.points[soup.corners[next(corner)]] - origin)
        .cross(soup.points[soup.corners[previous(corner)]] - origin);
  }
  return unitNormals(std::move(normals), size);
}

Buffer<Vec3> samplePositions(const Soup& soup, Location location, Id size)
{
  Buffer<Vec3> positions = filled<Vec3>(size, Vec3::Zero());
  if (location == Location::Points)
  {
    forEach(std::min(size, soup.points.size()), [&](Id i) { positions[i] = soup.points[i]; });
    return positions;
  }
  Buffer<Id> terms = filled<Id>(size, 0);
  for (Id corner = 0; corner < count(soup.corners); ++corner)
  {
    const Id cell = sampleAt(soup, location, corner);
    positions[cell] += soup.points[soup.corners[corner]];
    ++terms[cell];
  }
  forEach(size, [&](Id i) { positions[i] /= std::max(terms[i], 1); });
  return positions;
}

Axes eastAndNorth(const Vec3& position, const Vec3& up)
{
  const Vec3 outward = up.dot(position) < 0 ? Vec3(-up) : up;
  const Vec3 round = Vec3::UnitZ().cross(unit(position));
  // Single precision leaves a pole this far from the axis.
  const Vec3 east = unit(round.norm() > 1e-6 ? rejection(round, outward) : Vec3::Zero());
  return {east, outward.cross(east)};
}

Axes shellAxes(const Vec3& normal, const Vec3& reference)
{
  const double least = std::sin(0.1 * pi / 180);
  Vec3 first = rejection(unit(reference), normal);
  first = first.norm() < least ? rejection(Vec3::UnitZ(), normal) : first;
  first = unit(first.norm() < least ? rejection(Vec3::UnitX(), normal) : first);
  return {first, normal.cross(first)};
}

Axes storedAxes(const Vec3& normal, const std::vector<Column>& columns, Id i)
{
  const Vec3 given(columns[0][i], columns[1][i], columns[2][i]);
  if (columns.size() == 3)
  {
    const Vec3 first = unit(rejection(given, normal));
    return {first, normal.cross(first)};
  }
  const Vec3 first = unit(given);
  return {first, unit(rejection({columns[3][i], columns[4][i], columns[5][i]}, first))};
}

} // namespace dlf
