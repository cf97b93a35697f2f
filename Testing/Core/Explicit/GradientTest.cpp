#include "Core/Analysis/Topology.h"
#include "Core/Gradient/GradientMesh.h"
#include "Testing/Support/Shapes.h"
#include "Testing/Support/Threads.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

template <class Rows, class Key>
auto keysOf(const Rows& rows, const Key& key)
{
  std::vector<decltype(key(rows[0]))> keys;
  std::transform(rows.begin(), rows.end(), std::back_inserter(keys), key);
  return keys;
}

void expectSameCells(const ExplicitTopology& a, const ExplicitTopology& b)
{
  const auto key = [](const CriticalCell& c)
  {
    return std::tuple(
      c.id, c.index, c.type, c.isOnBoundary, c.position, c.stencil.points, c.stencil.weights);
  };
  EXPECT_TRUE(keysOf(a.cells, key) == keysOf(b.cells, key));
}

void expectSameLines(const ExplicitTopology& a, const ExplicitTopology& b)
{
  const auto key = [](const Separatrix& s)
  { return std::tuple(s.id, s.source, s.destination, s.endType); };
  EXPECT_TRUE(keysOf(a.separatrices, key) == keysOf(b.separatrices, key));
  EXPECT_TRUE(a.lines.offsets == b.lines.offsets);
  EXPECT_TRUE(a.lines.points == b.lines.points);
  EXPECT_TRUE(a.lines.values == b.lines.values);
}

void expectSameRegions(
  const GradientField& field, const GradientTopology& quick, const ExplicitTopology& general)
{
  EXPECT_TRUE(quick.regions.areas == general.regions.areas);
  EXPECT_TRUE(quick.regions.colors == general.regions.colors);
  const GradientMesh mesh(field);
  CutSurface cut = cutSurfaceFor(mesh);
  mesh.writeTriangles(quick.regionOf, cut.corners.data(), cut.regions.data(), cut.cells.data());
  const CutPolygons& wanted = general.surface;
  ASSERT_TRUE(cut.points == wanted.points);
  EXPECT_TRUE(cut.corners == wanted.corners);
  EXPECT_TRUE(cut.regions == wanted.regions);
  EXPECT_TRUE(cut.cells == wanted.cells);
  Buffer<Stencil> blends(wanted.blends.size());
  mesh.writeStencils(count(wanted.copies), mesh.pointCount(), blends.data());
  const auto key = [](const Stencil& s) { return std::pair(s.points, s.weights); };
  EXPECT_TRUE(keysOf(blends, key) == keysOf(wanted.blends, key));
}

/// The general algorithm is the check.
void expectTheGeneralResult(const ScalarSurface& scalar, const std::vector<double>& areas)
{
  const ScalarField general(scalar);
  GradientField field(std::make_shared<const ScalarSurface>(scalar));
  for (const double area : areas)
  {
    SCOPED_TRACE("area " + std::to_string(area));
    const ExplicitTopology wanted = general.topology(area);
    const GradientTopology found = field.topology(area);
    expectSameCells(found, wanted);
    expectSameLines(found, wanted);
    expectSameRegions(field, found, wanted);
    EXPECT_TRUE(keysOf(found.cellNodes, [&](Id node) { return field.dimensionOf(node); }) ==
      keysOf(wanted.cellNodes, [&](Id node) { return general.dimensionOf(node); }));
  }
}

/// By the seed: noise, plateaus, a smooth wave, or noise with holes.
std::vector<double> valuesFor(const Points& points, int seed)
{
  Random random(seed);
  std::vector<double> values(points.size());
  for (Id p = 0; p < points.size(); ++p)
  {
    const double noise = random.gaussian();
    const std::array<double, 4> kinds{noise, std::round(noise),
      std::sin(points[p].dot(Vec3(1, 2, 1.5)) * (1 + seed) / 7),
      noise > 1.3 ? std::nan("") : noise};
    values[p] = kinds[seed % 4];
  }
  return values;
}

TEST(GradientField, GivesTheGeneralResultToTheBit)
{
  for (const NamedShape& shape : everyTopology(2))
  {
    for (int seed = 0; seed < 12 && !HasFailure(); ++seed)
    {
      SCOPED_TRACE(shape.name + ", seed " + std::to_string(seed));
      const Soup soup = rewound(shuffled(roughened(shape.soup, 0.2, seed), seed), seed);
      const std::vector<double> values = valuesFor(soup.points, seed);
      // Creases leave slits and loose triangles.
      const SurfaceOptions options{true, seed < 8 ? 180.0 : 35.0};
      expectTheGeneralResult(
        sampleScalar(soup, {values.data()}, Location::Points, options), {0, 0.004, 0.1});
    }
  }
}

TEST(GradientField, GivesItForCellsAndForPartsWithoutASaddle)
{
  const Soup ball = sphere(4);
  const std::vector<double> noise = valuesFor(sphere(8).points, 0);
  expectTheGeneralResult(sampleScalar(ball, {noise.data()}, Location::Cells), {0, 0.01});

  // The equator is masked, which leaves a bowl and a cap.
  std::vector<double> heights(ball.points.size());
  for (const double gap : {0.0, 0.2})
  {
    for (Id p = 0; p < ball.points.size(); ++p)
    {
      const double z = ball.points[p].z();
      heights[p] = std::abs(z) < gap ? std::nan("") : z + 0.01 * ball.points[p].x();
    }
    expectTheGeneralResult(sampleScalar(ball, {heights.data()}, Location::Points), {0, 0.5});
  }
}

TEST(GradientField, GivesItOnSeveralThreads)
{
  const Soup soup = irregularGrid(100, 1);
  const std::vector<double> values = valuesFor(soup.points, 0);
  const Threads threads(3);
  expectTheGeneralResult(sampleScalar(soup, {values.data()}, Location::Points), {0});
}

TEST(GradientField, LeavesOutWhatIsNotWanted)
{
  const Soup soup = irregularGrid(20, 1);
  const std::vector<double> values = valuesFor(soup.points, 0);
  const auto scalar =
    std::make_shared<const ScalarSurface>(sampleScalar(soup, {values.data()}, Location::Points));
  for (const double area : {0.0, 0.01})
  {
    const ExplicitTopology whole = ScalarField(*scalar).topology(area);
    for (const WantedParts wanted : {WantedParts{false, false}, {true, false}, {false, true}})
    {
      GradientField field(scalar);
      const GradientTopology part = field.topology(area, wanted);
      expectSameCells(part, whole);
      expectSameLines(part, wanted.separatrices ? whole : ExplicitTopology());
      EXPECT_EQ(part.regions.areas, wanted.regions ? whole.regions.areas : std::vector<double>());
      expectSameLines(field.topology(area), whole);
    }
  }
}

} // namespace
} // namespace dlf::test
