#include "Core/Repair/CenterQuads.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

#include <string>

namespace dlf
{
namespace
{

/// A triangle with less than this share of its quad is flat: single precision cannot tell more.
constexpr double leastShareOfQuad = 1e-6;

/// Whether all four triangles round the centre face the same way as the quad.
bool surrounds(const std::array<Vec3, 4>& corners, const Vec3& center)
{
  const Vec3 normal = (corners[2] - corners[0]).cross(corners[3] - corners[1]);
  for (int k = 0; k < 4; ++k)
  {
    const Vec3 part = (corners[k] - center).cross(corners[(k + 1) % 4] - center);
    if (!(part.dot(normal) > leastShareOfQuad * normal.squaredNorm()))
    {
      return false;
    }
  }
  return true;
}

} // namespace

void markAllQuads(Soup& soup)
{
  soup.quads.resize(soup.triangleCount());
  forEach(soup.triangleCount(), [&](Id t) { soup.quads[t] = t % 2 == 0 ? 1 : 0; });
}

QuadCenters centerQuads(Soup& soup, const PeriodicBox& box)
{
  const Buffer<std::uint8_t> marks = std::exchange(soup.quads, {});
  const std::vector<Id> firstHalves = select(count(marks), [&](Id t) { return marks[t] != 0; });
  const Id quads = count(firstHalves);
  if (quads == 0)
  {
    return {};
  }
  if (std::max(soup.triangleCount() + 2 * quads, soup.points.size() + quads) > maxTriangles)
  {
    throw LimitError("With its quads split at their centres, the surface has more than " +
      std::to_string(maxTriangles) + " triangles or points. Turn CenterQuads off, or clip it.");
  }

  QuadCenters centers{soup.points.size(), Buffer<Quad>(quads)};
  Buffer<Vec3> positions(centers.first + quads);
  forEach(centers.first, [&](Id p) { positions[p] = soup.points[p]; });
  // For each old triangle: the centre that it is split at, and where its parts go.
  Buffer<Id> splitAt = filled(soup.triangleCount(), noId);
  Buffer<Id> places = filled(soup.triangleCount(), 1);
  forEach(quads,
    [&](Id i)
    {
      const Id t = firstHalves[i];
      const Id* const halves = &soup.corners[3 * t];
      const Quad& quad = centers.corners[i] = {halves[0], halves[1], halves[2], halves[5]};
      const auto at = [&](Id point) { return box.beside(positions[point], positions[quad[0]]); };
      const Vec3& center = positions[centers.first + i] = meanOfCorners(quad, at);
      if (surrounds({at(quad[0]), at(quad[1]), at(quad[2]), at(quad[3])}, center))
      {
        splitAt[t] = splitAt[t + 1] = centers.first + i;
        places[t] = places[t + 1] = 2;
      }
    });
  countsToOffsets(places);

  Soup split{
    Points(std::move(positions)), Buffer<Id>(3 * places.back()), Buffer<Id>(places.back())};
  forEach(soup.triangleCount(),
    [&](Id t)
    {
      const Id* const old = &soup.corners[3 * t];
      Id* const parts = &split.corners[3 * places[t]];
      std::fill_n(&split.cells[places[t]], places[t + 1] - places[t], soup.cellOf(t));
      if (splitAt[t] == noId)
      {
        std::copy_n(old, 3, parts);
        return;
      }
      // Each half has two sides of the quad. The diagonal ends the first, and starts the second.
      const int side = marks[t] != 0 ? 0 : 1;
      const std::array<Id, 6> corners{
        old[side], old[side + 1], splitAt[t], old[side + 1], old[(side + 2) % 3], splitAt[t]};
      std::copy(corners.begin(), corners.end(), parts);
    });
  soup = std::move(split);
  return centers;
}

} // namespace dlf
