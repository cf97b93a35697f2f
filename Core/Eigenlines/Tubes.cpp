#include "Core/Eigenlines/Tubes.h"

#include "Core/Base/Memory.h"
#include "Core/Base/Parallel.h"

namespace dlf
{
namespace
{

constexpr double bytesPerRing = Tubes::sides * (2 * sizeof(Vec3) + 12 * sizeof(Id));

/// Each end comes twice: as a cap, and as the ring beside it.
void addRings(const Polylines& lines, Id line, double step, std::vector<Id>& centres)
{
  const Id last = lines.offsets[line + 1] - 1;
  const auto areApart = [&](Id a, Id b)
  { return (lines.points[a] - lines.points[b]).squaredNorm() >= step * step; };
  centres.insert(centres.end(), 2, lines.offsets[line]);
  for (Id i = lines.offsets[line] + 1; i < last; ++i)
  {
    if (areApart(i, centres.back()) && areApart(i, last))
    {
      centres.push_back(i);
    }
  }
  centres.insert(centres.end(), 2, last);
}

/// Each ring is turned as little as possible from the one before, so that the tube does not twist.
void placeRings(
  const Polylines& lines, const Buffer<double>& radii, Id first, Id last, Tubes& tubes)
{
  const auto centreOf = [&](Id ring) { return lines.points[tubes.centres[ring]]; };
  Vec3 tangent = Vec3::UnitZ();
  Vec3 side = Vec3::Zero();
  for (Id ring = first; ring <= last; ++ring)
  {
    const Id inner = std::clamp(ring, first + 1, last - 1);
    const Vec3 bisector = (centreOf(inner + 1) - centreOf(inner)).normalized() +
      (centreOf(inner) - centreOf(inner - 1)).normalized();
    tangent = bisector.norm() > 1e-6 ? bisector.normalized() : tangent;
    side -= side.dot(tangent) * tangent;
    side = side.norm() > 1e-6 ? side.normalized() : tangent.unitOrthogonal();
    for (Id k = 0; k < Tubes::sides; ++k)
    {
      const double angle = 2 * pi * k / Tubes::sides;
      const Vec3 outward = std::cos(angle) * side + std::sin(angle) * tangent.cross(side);
      const Id point = Tubes::sides * ring + k;
      tubes.positions[point] =
        centreOf(ring) + (ring == inner ? radii[tubes.centres[ring]] : 0) * outward;
      tubes.normals[point] = ring == inner ? outward : Vec3((ring - inner) * tangent);
    }
  }
}

/// A band beside a cap has one triangle for each side, and any other band two.
void joinRings(Id first, Id last, Id* corners)
{
  for (Id ring = first; ring < last; ++ring)
  {
    for (Id k = 0; k < Tubes::sides; ++k)
    {
      const Id a = Tubes::sides * ring + k;
      const Id b = Tubes::sides * ring + (k + 1) % Tubes::sides;
      const std::array<Id, 6> quad{a, b, b + Tubes::sides, a, b + Tubes::sides, a + Tubes::sides};
      corners = std::copy(
        quad.begin() + (ring == first ? 3 : 0), quad.end() - (ring + 1 == last ? 3 : 0), corners);
    }
  }
}

} // namespace

Tubes tubesRound(const Polylines& lines, const Buffer<double>& radii, double step)
{
  Tubes tubes;
  std::vector<Id> firstRings{0};
  for (Id line = 0; line < lines.size(); ++line)
  {
    addRings(lines, line, step, tubes.centres);
    firstRings.push_back(count(tubes.centres));
  }
  requireMemory(bytesPerRing * count(tubes.centres), "Raise Spacing.");
  const auto firstTriangle = [&](Id line)
  { return 2 * Tubes::sides * (firstRings[line] - 2 * line); };
  tubes.positions.resize(Tubes::sides * tubes.centres.size());
  tubes.normals.resize(tubes.positions.size());
  tubes.lines.resize(firstTriangle(lines.size()));
  tubes.corners.resize(3 * tubes.lines.size());
  forEachSlow(lines.size(),
    [&](Id line)
    {
      const Id last = firstRings[line + 1] - 1;
      placeRings(lines, radii, firstRings[line], last, tubes);
      joinRings(firstRings[line], last, &tubes.corners[3 * firstTriangle(line)]);
      std::fill(tubes.lines.begin() + firstTriangle(line),
        tubes.lines.begin() + firstTriangle(line + 1), line);
    });
  return tubes;
}

} // namespace dlf
