#include "Core/Reading/Terrain.h"

#include "Core/Base/Parallel.h"

#include <cmath>

namespace dlf
{
namespace
{

/// True if the triangle lies straight above or below the spot, by more than rounding error.
bool passesOver(const Mat3& corners, const Vec3& spot)
{
  const Mat3 from = corners.colwise() - spot;
  // The areas that the spot makes with each side, seen from above, are its barycentric weights.
  const Vec3 weights = Vec3(from.row(0)).cross(Vec3(from.row(1)));
  if (weights.sum() == 0 || (weights.minCoeff() < 0 && weights.maxCoeff() > 0))
  {
    return false;
  }
  const double gap = weights.dot(Vec3(from.row(2))) / weights.sum();
  return std::abs(gap) > 1e-5 * from.cwiseAbs().maxCoeff() + 1e-6 * std::abs(spot.z());
}

/// How often a triangle passes over one of the spots, which are sorted by X.
std::int64_t countPassesOver(const Soup& soup, const std::vector<Vec3>& spots)
{
  return reduce(soup.triangleCount(), std::int64_t{0},
    [&](Id triangle)
    {
      const Mat3 corners = cornersAsColumns(soup, triangle);
      const auto first = std::lower_bound(spots.begin(), spots.end(), corners.row(0).minCoeff(),
        [](const Vec3& spot, double x) { return spot.x() < x; });
      const auto last = std::upper_bound(first, spots.end(), corners.row(0).maxCoeff(),
        [](double x, const Vec3& spot) { return x < spot.x(); });
      return std::count_if(
        first, last, [&](const Vec3& spot) { return passesOver(corners, spot); });
    });
}

/// A few overhangs or overlapping tiles do not make a second skin.
bool hasSecondSkin(const FieldSurface& surface, const Probes& probes)
{
  std::vector<Vec3> spots;
  for (std::size_t k = 0; k < probes.size(); k += probes.size() / 64 + 1)
  {
    spots.emplace_back(cornersAsColumns(surface.soup, probes[k].triangle).rowwise().mean());
  }
  std::sort(spots.begin(), spots.end(), [](const Vec3& a, const Vec3& b) { return a.x() < b.x(); });
  const auto countIn = [&](const Soup& soup) { return countPassesOver(soup, spots); };
  return 10 * (surface.sumOverPieces ? surface.sumOverPieces(countIn) : countIn(surface.soup)) >
    count(spots);
}

} // namespace

double meanSlope(const Probes& probes)
{
  const auto slope = [](const Probe& at)
  { return std::acos(std::min(1.0, std::abs(at.normal.z()))) * 180 / pi; };
  return meanOver(probes, slope);
}

double shareFacingDown(const Probes& probes)
{
  return meanOver(probes, [](const Probe& at) { return at.normal.z() < -leastZOfRoof ? 1 : 0; });
}

bool hasOneHeight(const Soup& soup)
{
  const auto isLevel = [&](Id point) { return soup.points[point].z() == soup.points[0].z(); };
  return reduce(soup.points.size(), true, isLevel, std::logical_and<>());
}

Terrain terrainOf(const FieldSurface& surface, const Probes& probes, double steepest)
{
  const double slope = meanSlope(probes);
  const double walls = meanOver(
    probes, [](const Probe& at) { return std::abs(at.normal.z()) < leastZOfRoof ? 1 : 0; });
  if (surface.solid || slope >= steepest || walls > 0.02 ||
    (!hasOneHeight(surface.soup) && hasSecondSkin(surface, probes)))
  {
    return Terrain::NoMap;
  }
  return slope < negligibleSlope ? Terrain::Flat : Terrain::Relief;
}

} // namespace dlf
