#include "Core/Field/Winding.h"
#include "Core/Mesh/Nearest.h"
#include "Testing/Support/Shapes.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

/// Compares the twins with a map of all edges, and walks every fan.
void expectManifold(const Surface& surface)
{
  std::map<std::pair<Id, Id>, std::vector<Id>> edges;
  std::vector<int> degrees(surface.vertexCount(), 0);
  for (Id h = 0; h < count(surface.corners); ++h)
  {
    edges[std::minmax({surface.vertexAt(h), surface.vertexAt(next(h))})].push_back(h);
    ++degrees[surface.vertexAt(h)];
  }
  for (const auto& [ends, halves] : edges)
  {
    const bool paired = surface.twin(halves[0]) != noId;
    ASSERT_TRUE(!paired || halves.size() == 2);
    EXPECT_EQ(surface.twin(halves[0]), paired ? halves[1] : noId);
    EXPECT_EQ(surface.twin(halves.back()), paired ? halves[0] : noId);
  }
  for (Id v = 0; v < surface.vertexCount(); ++v)
  {
    surface.forEachCorner(v, [&](FanCorner at) { --degrees[surface.vertexAt(at.corner)]; });
  }
  EXPECT_EQ(degrees, std::vector<int>(degrees.size(), 0));
}

int eulerOf(const Surface& surface)
{
  const auto open = std::count(surface.twins.begin(), surface.twins.end(), noId);
  return static_cast<int>(surface.vertexCount() - (surface.triangleCount() + open) / 2);
}

TEST(Surface, HasTheTopologyOfItsShapeInAnyForm)
{
  for (const NamedShape& shape : everyTopology())
  {
    for (const Soup& soup : {shape.soup, rewound(shuffled(shape.soup, 1), 2), loosened(shape.soup)})
    {
      SCOPED_TRACE(shape.name);
      const Surface surface = buildSurface(soup);
      expectManifold(surface);
      EXPECT_EQ(eulerOf(surface), shape.eulerCharacteristic);
    }
  }
}

TEST(Surface, IsAManifoldWhateverTheTriangles)
{
  for (int seed = 0; seed < 200; ++seed)
  {
    Random random(seed);
    Soup soup = roughened(squareGrid(4), 0.3, seed);
    for (int i = 0; i < 3 * (1 + seed % 20); ++i)
    {
      soup.corners.push_back(random.below(soup.points.size()));
    }
    SCOPED_TRACE(seed);
    expectManifold(buildSurface(soup));
  }
}

TEST(Surface, RemembersTheInputWhenItIsRenumbered)
{
  for (const Soup& soup : {shuffled(squareGrid(300), 1), shuffled(loosened(squareGrid(210)), 1)})
  {
    const Surface surface = buildSurface(soup);
    ASSERT_FALSE(surface.triangleCells.empty());
    EXPECT_EQ(eulerOf(surface), 1);
    for (Id c = 0; c < count(surface.corners); ++c)
    {
      ASSERT_EQ(surface.pointAt(c), soup.corners[3 * surface.cellOf(c / 3) + c % 3]);
      ASSERT_EQ(surface.positionAt(c), soup.points[surface.pointAt(c)]);
    }
  }
}

TEST(Frames, AreExactOnASphere)
{
  const Soup soup =
    moved(roughened(sphere(8), 0.2, 1), [](const Vec3& p) { return p.normalized(); });
  const Surface surface = buildSurface(soup);
  const Frames frames = buildFrames(surface);
  for (Id v = 0; v < surface.vertexCount(); ++v)
  {
    const Frame frame = frames.at(v);
    EXPECT_LT(frame.normal.cross(surface.points[v]).norm(), 1e-4);
    EXPECT_LT((frame.x.cross(frame.y) - frame.normal).norm(), 1e-14);
  }
}

TEST(NearestTriangle, IsUnderAPointAboveThePlane)
{
  const Surface surface = buildSurface(irregularGrid(30, 1));
  const NearestTriangle nearest(surface);
  for (Id t = 0; t < surface.triangleCount(); t += 7)
  {
    const Vec3 centre =
      (surface.positionAt(3 * t) + surface.positionAt(3 * t + 1) + surface.positionAt(3 * t + 2)) /
      3;
    EXPECT_EQ(nearest(centre + Vec3(0, 0, 0.01 * t)), t);
  }
}

} // namespace
} // namespace dlf::test
