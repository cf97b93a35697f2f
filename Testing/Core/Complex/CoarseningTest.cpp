#include "Testing/Support/Coarsening.h"
#include "Core/Base/Error.h"
#include "Core/Complex/Radial.h"
#include "Testing/Core/Complex/RandomComplexes.h"

namespace dlf::test
{
namespace
{

struct Case
{
  LineField field;
  MorseSmaleDecomposition decomposition;
  double threshold;
};

Case randomCase(int seed)
{
  Random random(seed);
  CellComplex complex = randomSurface(random, Boundary::Sometimes, 60).complex;
  // With few faces, regions get stuck until a move elsewhere frees them.
  for (Id tries = seed % 2 == 1 ? 100 : 0; tries > 0; --tries)
  {
    const Id edge = random.below(complex.edgeCount());
    const auto [f, g] = complex.facesOf(edge);
    if (g != noId && f != g && complex.faceCount() < complex.edgeCount())
    {
      complex = removeEdges(complex, {edge}).complex;
    }
  }
  const Cycles cycles = std::array{Cycles::None, Cycles::Allowed, Cycles::Preferred}[seed % 3];
  const LineField field = thickened(
    capBoundary(seed % 4 == 0 ? radialField(randomVectorField(complex, random, cycles)).field
                              : randomLineField(complex, random, cycles)));
  Case result{field, morseSmaleDecomposition(field), std::pow(10, random.uniform(-0.5, 1.5))};
  for (double& area : result.decomposition.sectors.regionAreas)
  {
    area = seed % 5 == 0 ? random.below(3) : random.uniform();
  }
  return result;
}

TEST(Coarsening, MakesThePapersMovesUntilNoneRemovesASmallRegion)
{
  for (int seed = 0; seed < 4000 && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    const Case c = randomCase(seed);
    expectThePapersMoves(c.field, c.decomposition, c.threshold);
  }
}

TEST(Coarsening, KeepsBordersAndIndicesAndNests)
{
  for (int seed = 0; seed < 8000 && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    const Case c = randomCase(seed);
    expectASoundSweep(c.decomposition.sectors, {0, c.threshold / 4, c.threshold, 1000});
  }
}

TEST(Coarsening, AWedgeAndATrisectorLeaveOneRegion)
{
  // A monogon inside a triangle, on a sphere.
  const CellComplex sphere = glued({"a", "Abc", "CBdef", "FED"});
  const LineField field(sphere, Matching(sphere.vertexCount(), noId));
  MorseSmaleSectors sectors = morseSmaleDecomposition(field).sectors;
  std::fill(sectors.ends.begin(), sectors.ends.end(), EndType::Boundary);
  sectors.regionAreas = {1, 5, 5, 5, 5, 5};
  EXPECT_THAT(coarsen(sectors, 1).moves, testing::IsEmpty());
  const Coarsening coarse = coarsen(sectors, 2);
  EXPECT_THAT(coarse.shown, testing::ElementsAre(0, 0, 1, 1));
  EXPECT_THAT(coarse.regionGroup, testing::ElementsAre(0, 0, 0, 1, 2, 3));
}

TEST(Coarsening, RefusesARegionWithOneSector)
{
  EXPECT_THROW(coarsen({{0, 1}, {{0, 0}}, {EndType::Boundary}, {{noId, noId}}, {1}}, 0), Error);
}

} // namespace
} // namespace dlf::test
