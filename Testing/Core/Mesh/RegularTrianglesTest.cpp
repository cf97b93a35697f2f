#include "Core/Field/Examples.h"
#include "Core/Field/Winding.h"
#include "Core/Frames/HorizontalFrames.h"
#include "Testing/Support/Shapes.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

/// Checks each proof against the full pattern, and returns how many there are.
int countProofs(const TangentField& field, const RegularTriangles& proofs)
{
  int proved = 0;
  for (const Eigenline family : {Eigenline::Major, Eigenline::Minor})
  {
    for (Id t = 0; t < field.surface.triangleCount(); ++t)
    {
      if (const int middle = proofs.middleOf(t, family); middle >= 0)
      {
        const Pattern pattern = patternOf(view(field), t, family);
        for (int k = 0; k < 3; ++k)
        {
          EXPECT_EQ(pattern.prongs[k], k == middle ? 1 : 0);
          EXPECT_EQ(pattern.tangency(k), 0);
          EXPECT_NE(field.surface.twin(3 * t + k), noId);
        }
        ++proved;
      }
    }
  }
  return proved;
}

TEST(RegularTriangles, AgreeWithTheFullPattern)
{
  int whileBuilding = 0;
  int afterwards = 0;
  for (const NamedShape& shape : everyTopology(3))
  {
    for (const Soup& soup : {shape.soup, rewound(roughened(shape.soup, 0.3, 1), 1)})
    {
      const TangentField field = projectField(soup, whiteNoise(soup.points.size(), 1));
      whileBuilding += countProofs(field, field.plain);
      afterwards += countProofs(field, RegularTriangles(field.surface, field.frames, field.q));
    }
  }
  EXPECT_GT(whileBuilding, 1000);
  EXPECT_GE(afterwards, whileBuilding);
}

TEST(RegularTriangles, AreMostOfASmoothFieldEvenAlongTheEdges)
{
  const Soup grid = squareGrid(200);
  const Samples uniform = makeSamples(Buffer<Tensor>(grid.points.size(), Tensor{1, 0, 0, 0, 0, 0}));
  for (const Samples& samples : {referenceSamples(grid.points), uniform})
  {
    const TangentField field = projectField(grid, samples);
    EXPECT_GT(countProofs(field, field.plain), 2 * 0.9 * grid.triangleCount());
  }
}

Frames framesOfFans(const Surface& surface)
{
  Frames frames;
  buildFrames(surface, frames, [](const FanBatch& /*batch*/) {});
  return frames;
}

TEST(HorizontalFrames, AreThoseOfTheFansEvenWhereTheMeshFolds)
{
  std::size_t unfolded = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed)
  {
    Random random(seed);
    const Soup soup = moved(irregularGrid(30, seed),
      [&](const Vec3& p)
      {
        const double shift = random.below(400) == 0 ? 0.2 * random.gaussian() : 0;
        return Vec3(seed % 2 == 0 ? p.x() : -p.x(), p.y() + shift, 3);
      });
    const Surface surface = buildSurface(shuffled(soup, seed));
    const Frames horizontal = horizontalFrames(surface);
    const Frames fans = framesOfFans(surface);
    ASSERT_EQ(count(horizontal.tilts), surface.vertexCount());
    EXPECT_TRUE(hasNoTilts(horizontal) && hasNoTilts(fans));
    EXPECT_EQ(horizontal.flags, fans.flags);
    EXPECT_TRUE(std::includes(horizontal.oddVertices.begin(), horizontal.oddVertices.end(),
      fans.oddVertices.begin(), fans.oddVertices.end()));
    for (Id corner = 0; corner < count(surface.corners); ++corner)
    {
      ASSERT_EQ(horizontal.edgesAt(surface, corner), fans.edgesAt(surface, corner));
    }
    unfolded += horizontal.unfolded.size();
  }
  EXPECT_GT(unfolded, 100U);
}

TEST(HorizontalFrames, AreRefusedForAFanThatGoesRoundTwice)
{
  constexpr Id spokes = 9;
  for (const int turns : {1, 2})
  {
    Buffer<Vec3> positions(1, Vec3::Zero());
    Buffer<Id> corners;
    for (Id k = 0; k < spokes; ++k)
    {
      const Complex tip = std::polar(1.0, 2 * pi * turns * k / spokes);
      positions.emplace_back(tip.real(), tip.imag(), 0);
      corners.insert(corners.end(), {0, 1 + k, 1 + (k + 1) % spokes});
    }
    const Surface surface = buildSurface({Points(positions), corners, {}});
    EXPECT_EQ(horizontalFrames(surface).tilts.empty(), turns == 2);
    EXPECT_EQ(count(buildFrames(surface).unfolded), turns == 2 ? spokes : 0);
  }
}

TEST(HorizontalFrames, AreRefusedForOneRaisedPointOrAMixedWinding)
{
  const Soup grid = squareGrid(30);
  const auto raise = [&](const Vec3& p)
  { return Vec3(p.x(), p.y(), p == grid.points[700] ? 1e-9 : 0); };
  EXPECT_TRUE(horizontalFrames(buildSurface(moved(grid, raise))).tilts.empty());
  EXPECT_TRUE(horizontalFrames(buildSurface(rewound(grid, 1))).tilts.empty());
}

} // namespace
} // namespace dlf::test
