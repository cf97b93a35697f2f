#include "Core/Repair/Weld.h"
#include "Core/Frames/Frames.h"
#include "Core/Repair/Repair.h"
#include "Testing/Support/Shapes.h"

#include <gtest/gtest.h>

#include <set>

namespace dlf
{
namespace
{

/// A sphere of latitudes and longitudes, with a doubled meridian and a row of points at each pole.
template <class Real>
Soup globe()
{
  const auto position = [](Id column, Id row)
  {
    const auto longitude = static_cast<Real>(2 * pi * column / 24);
    const auto polar = static_cast<Real>(pi * row / 12);
    return Vec3(std::sin(polar) * std::cos(longitude), std::sin(polar) * std::sin(longitude),
      std::cos(polar));
  };
  return triangulate({25, 13, position});
}

std::set<std::array<double, 3>> positionsOf(const Points& points)
{
  std::set<std::array<double, 3>> positions;
  for (Id i = 0; i < points.size(); ++i)
  {
    positions.insert({points[i].x(), points[i].y(), points[i].z()});
  }
  return positions;
}

bool isOpen(const Surface& surface)
{
  return hasOpenSeam(surface, buildFrames(surface).oddVertices);
}

TEST(Weld, ClosesAGlobeInEitherPrecision)
{
  for (Soup soup : {globe<double>(), globe<float>()})
  {
    EXPECT_TRUE(isOpen(buildSurface(soup)));
    EXPECT_EQ(positionsOf(weldedPoints(soup)), positionsOf(weldedPoints(test::shuffled(soup, 1))));
    soup.points = weldedPoints(soup);
    const Surface surface = buildSurface(soup);
    EXPECT_EQ(surface.vertexCount(), 24 * 11 + 2);
    EXPECT_EQ(std::count(surface.twins.begin(), surface.twins.end(), noId), 0);
  }
}

TEST(Weld, KeepsThinCellsAndDistantModels)
{
  const Soup layer = test::moved(irregularGrid(9, 1),
    [](const Vec3& p) { return Vec3(100.1 + p.x(), 100.1 + 1e-8 * p.y(), 0); });
  const Soup distant =
    test::moved(squareGrid(9), [](const Vec3& p) -> Vec3 { return p + Vec3::Constant(0x1p20); });
  for (const Soup& soup : {layer, distant})
  {
    EXPECT_EQ(positionsOf(weldedPoints(soup)), positionsOf(soup.points));
    EXPECT_FALSE(isOpen(buildSurface(soup)));
  }
}

} // namespace
} // namespace dlf
