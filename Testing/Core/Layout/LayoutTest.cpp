#include "Core/Mesh/Totals.h"
#include "Testing/Support/SoundLayout.h"
#include "Testing/Support/Threads.h"

#include <gmock/gmock.h>

namespace dlf::test
{
namespace
{

LayoutTable laidOut(const Soup& soup, const Samples& samples, const LayoutOptions& options = {})
{
  return layOut(Analysis(soup, samples).robustField(), options);
}

LayoutTable laidOut(const Soup& soup, const Example& example, const LayoutOptions& options = {})
{
  return laidOut(soup, sample(example, soup.points), options);
}

std::array<Id, 3> sizesOf(const LayoutTable& table)
{
  return {count(table.nodes), count(table.arcs), count(table.corners)};
}

Soup cylinder(Id around, Id along)
{
  const auto position = [=](Id column, Id row)
  {
    const double u = 2 * pi * column / around;
    return Vec3(std::cos(u), std::sin(u), 3.0 * row / along);
  };
  return triangulate(Lattice{around, along + 1, position, true});
}

Soup tetrahedron()
{
  return meshOf({1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1}, {0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2});
}

const Example alongZ{[](const Vec3& /*point*/) { return Tensor{0, 0, 1, 0, 0, 0}; }};

Example uniformAt(double angle)
{
  return planarExample([=](Complex /*z*/) { return std::polar(1.0, 2 * angle); });
}

/// The square roots of the areas, in spacings and in rising order.
std::vector<double> sidesOf(const LayoutTable& table, double spacing)
{
  std::vector<double> sides = table.patches.areas;
  for (double& side : sides)
  {
    side = std::sqrt(side) / spacing;
  }
  std::sort(sides.begin(), sides.end());
  return sides;
}

/// More seeds can be tried with --gtest_random_seed.
std::uint64_t firstSeed()
{
  return GTEST_FLAG_GET(random_seed);
}

TEST(Layout, PatchesAreDiscsWithFourCorners)
{
  for (std::uint64_t seed = firstSeed(); seed < firstSeed() + 12; ++seed)
  {
    for (const NamedShape& shape : everyTopology(seed % 4 == 0 ? 1 + seed % 3 / 2 : 2))
    {
      SCOPED_TRACE(shape.name + ", seed " + std::to_string(seed));
      Random random(seed);
      const Soup soup = rewound(roughened(shape.soup, 0.1, seed), seed);
      Analysis analysis(soup,
        seed % 4 == 0 ? whiteNoise(soup.points.size(), seed)
                      : smoothTensors(soup, seed, 0.1 * static_cast<double>(seed % 3)));
      const double angle = seed % 6 == 0 ? 10 : seed % 6 == 1 ? 0 : random.uniform(0, 10);
      const double spacing = seed % 5 < 3 ? 0 : random.uniform(0.1, 0.6);
      const auto field = analysis.robustField({seed % 7 == 6 ? 1.0 : 0.0});
      LayoutTable table;
      ASSERT_NO_THROW(table = layOut(field, {angle, spacing}));
      expectSound(table, shape.eulerCharacteristic);
      EXPECT_TRUE(spacing == 0 || sidesOf(table, spacing).back() <= 2);

      int wedges = 0;
      int trisectors = 0;
      for (const DegeneratePoint& point : field->points())
      {
        wedges += std::max(point.twiceIndex, 0);
        trisectors += point.twiceIndex == -1 ? 1 : 0;
      }
      EXPECT_EQ(countOf(table, NodeType::Wedge), wedges);
      EXPECT_EQ(countOf(table, NodeType::Trisector), trisectors);
    }
  }
}

std::vector<NamedShape> coarseAndThinShapes(std::uint64_t seed)
{
  const auto scaled = [=](const Soup& soup, const Vec3& factors)
  {
    return moved(
      roughened(soup, 0.1, seed), [&](const Vec3& p) -> Vec3 { return p.cwiseProduct(factors); });
  };
  return {{"tetrahedron", roughened(tetrahedron(), 0.1, seed), 2, true},
    {"brick", scaled(pretzel(0, 1), {2, 1, 0.1}), 2, true},
    {"spindle", scaled(sphere(2), {1, 0.02, 0.03}), 2, true},
    {"two triangles", scaled(squareGrid(2), {1, 1, 0}), 1, false},
    {"strip", scaled(irregularGrid(6, seed), {1, 0.01, 0}), 1, false},
    {"tube of needles", cylinder(24, 1), 0, false}, {"fan", fan(40), 1, false}};
}

TEST(Layout, KeepsASpacingBelowTheCellsOfCoarseAndThinMeshes)
{
  for (std::uint64_t seed = firstSeed(); seed < firstSeed() + 6; ++seed)
  {
    Random random(seed);
    for (const NamedShape& shape : coarseAndThinShapes(seed))
    {
      SCOPED_TRACE(shape.name + ", seed " + std::to_string(seed));
      const Soup soup = rewound(shape.soup, seed);
      const auto field = Analysis(
        soup, seed % 2 == 0 ? whiteNoise(soup.points.size(), seed) : smoothTensors(soup, seed, 0))
                           .robustField();
      const double squares = random.uniform(50, 300);
      const double spacing = std::sqrt(totalArea(field->tangent().surface) / squares);
      const LayoutTable table = layOut(field, {random.uniform(0, 10), spacing});
      expectSound(table, shape.eulerCharacteristic);
      EXPECT_LE(sidesOf(table, spacing).back(), 1.9);
      EXPECT_LT(count(table.corners), 10 * squares + 30 * count(field->points()));
      // Halving the triangles adds no degenerate point.
      const LayoutTable plain = layOut(field, {});
      for (const NodeType type : {NodeType::Wedge, NodeType::Trisector, NodeType::HigherOrder})
      {
        EXPECT_EQ(countOf(table, type), countOf(plain, type));
      }
    }
  }
}

TEST(Layout, TheAuditSeesFaults)
{
  const Soup soup = irregularGrid(20, 1);
  const LayoutTable table = laidOut(soup, referenceSamples(soup.points), {2, 0.4});
  CutSurface cut = cutSurface(table);
  ASSERT_TRUE(LayoutAudit(table, cut, 1).faults.empty());

  LayoutTable recoloured = table;
  for (LayoutArc& arc : recoloured.arcs)
  {
    arc.family = arc.family == ArcFamily::Minor ? ArcFamily::Major : arc.family;
  }
  EXPECT_EQ(
    LayoutAudit(recoloured, cut, 1).faults.count("an inner patch has not four corners"), 1U);
  std::replace(cut.regions.begin(), cut.regions.end(), cut.regions.back(), cut.regions.front());
  EXPECT_EQ(LayoutAudit(table, cut, 1).faults.count("a patch is no disc"), 1U);
}

TEST(Layout, HoldsWhereOneTriangleHasAWholeIndex)
{
  int wholeIndices = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed)
  {
    SCOPED_TRACE(seed);
    const Soup soup = roughened(tetrahedron(), 0.3, seed);
    const LayoutTable table = laidOut(soup, whiteNoise(4, seed), {2, seed % 2 == 0 ? 0 : 1.0});
    expectSound(table, 2);
    for (const DegeneratePoint& point : table.field->points())
    {
      wholeIndices += point.twiceIndex > 1 ? 1 : 0;
    }
  }
  EXPECT_GT(wholeIndices, 5);
}

TEST(Layout, MendsPatchesAmongTrianglesOfAllSizes)
{
  for (std::uint64_t seed = firstSeed(); seed < firstSeed() + 10; ++seed)
  {
    Random random(seed);
    for (const NamedShape& shape : everyTopology(1))
    {
      SCOPED_TRACE(shape.name + ", seed " + std::to_string(seed));
      std::vector<double> xyz;
      for (Id i = 0; i < shape.soup.points.size(); ++i)
      {
        const double spike = random.below(8) == 0 ? 1e12 * random.gaussian() : 0;
        const Vec3 point = shape.soup.points[i] + spike * Vec3::Unit(random.below(3));
        xyz.insert(xyz.end(), point.data(), point.data() + 3);
      }
      const Soup soup = meshOf(xyz, {shape.soup.corners.begin(), shape.soup.corners.end()});
      const auto [nodes, arcs, patches] =
        sizesOf(laidOut(soup, smoothTensors(shape.soup, seed, 0)));
      EXPECT_EQ(nodes - arcs + patches, shape.eulerCharacteristic);
    }
  }
}

TEST(Layout, RefusesCountlessRibsAcrossASliver)
{
  const Soup sliver = meshOf({0, 0, 0, 1, 0, 0, 0, 1e-9, 0}, {0, 1, 2});
  EXPECT_THROW(laidOut(sliver, uniformAt(0.3), {2, 1e-6}), LimitError);
  EXPECT_EQ(laidOut(sliver, uniformAt(0.3), {2, 6e-5}).corners.size(), 1U);
}

TEST(Layout, CutsAnEllipsoidInTwo)
{
  const Vec3 radii(1, 0.8, 0.6);
  for (std::uint64_t seed = 0; seed < 5; ++seed)
  {
    const LayoutTable table = laidOut(irregularEllipsoid(radii, seed), ellipsoidCurvature(radii));
    ASSERT_EQ(sizesOf(table), (std::array{4, 4, 2}));
    EXPECT_EQ(table.corners, (std::vector{4, 4}));
    // All four lines lie in the plane of the umbilics, to about a cell.
    for (const Vec3& point : table.lines.points)
    {
      ASSERT_LT(std::abs(point.y()), 0.05);
    }
  }
}

TEST(Layout, ClosesRingsWhereNoPointIsDegenerate)
{
  const Soup ring = torus(1, 0.4, 60, 30);
  const LayoutTable onTorus = laidOut(ring, torusCurvature(1, 0.4));
  expectSound(onTorus, 0);
  EXPECT_EQ(sizesOf(onTorus), (std::array{4, 8, 4}));
  const LayoutTable onCylinder = laidOut(cylinder(40, 20), alongZ);
  expectSound(onCylinder, 0);
  EXPECT_EQ(sizesOf(onCylinder), (std::array{4, 6, 2}));
  EXPECT_EQ(onCylinder.corners, (std::vector{4, 4}));

  const LayoutTable ribbed = laidOut(cylinder(40, 20), alongZ, {2, 0.3});
  expectSound(ribbed, 0);
  EXPECT_EQ(countOf(ribbed, NodeType::TJunction), 0);
  EXPECT_NEAR(count(ribbed.corners), 2 * pi * 3 / (0.3 * 0.3), 15);
  expectSound(laidOut(ring, torusCurvature(1, 0.4), {0, 0}), 0);
  expectSound(laidOut(roughened(ring, 0.1, 1), torusCurvature(1, 0.4), {2, 0.2}), 0);
}

TEST(Layout, EndsLinesThatSpiral)
{
  // The major lines wind toward the circle of radius 0.7, and the minor ones cross it.
  const auto q = [](Complex z)
  { return -z * z / std::norm(z) * std::polar(1.0, 0.6 * (std::abs(z) - 0.7)); };
  expectSound(laidOut(annulus(0.4, 1, 80), planarExample(q)), 0);
  // The same round two wedges, whose separatrices leave for the circle.
  const auto withWedges = [](Complex z)
  { return -(z * z - 0.01) * std::polar(1.0, 0.8 * (std::abs(z) - 0.7)); };
  const LayoutTable table = laidOut(irregularGrid(80, 1), planarExample(withWedges));
  expectSound(table, 1);
  EXPECT_LT(count(table.corners), 30);
}

TEST(Layout, DividesAUniformSquareEvenly)
{
  for (const Soup& soup : {squareGrid(2), squareGrid(21), irregularGrid(33, 1)})
  {
    const LayoutTable plain = laidOut(soup, uniformAt(0));
    EXPECT_EQ(sizesOf(plain), (std::array{4, 4, 1}));
    EXPECT_EQ(plain.corners, std::vector{4});

    const LayoutTable table = laidOut(soup, uniformAt(0), {2, 0.25});
    expectSound(table, 1);
    ASSERT_EQ(sizesOf(table), (std::array{81, 144, 64}));
    EXPECT_THAT(table.patches.areas, testing::Each(testing::DoubleNear(0.0625, 1e-3)));
    EXPECT_THAT(table.corners, testing::Each(4));
  }
}

TEST(Layout, OpensAHole)
{
  const LayoutTable table = laidOut(plateWithHole(1, 5, 64), kirschStress(1, 1, 0));
  expectSound(table, 0);
  EXPECT_LE(count(table.corners), 4);
}

TEST(Layout, KeepsTheSpacingAndRunsThrough)
{
  const Vec3 radii(1, 0.8, 0.6);
  const std::vector<std::tuple<Soup, Example, int, double>> cases{
    {irregularGrid(60, 1), planarExample(referenceDeviator), 1, 0.06},
    {plateWithHole(1, 5, 96), kirschStress(1, 1, 0.5), 0, 0.3},
    {irregularEllipsoid(radii, 1), ellipsoidCurvature(radii), 2, 0.1},
    {torus(1, 0.4, 60, 30), torusCurvature(1, 0.4), 0, 0.1}};
  for (const auto& [soup, example, euler, spacing] : cases)
  {
    const LayoutTable table = laidOut(soup, example, {2, spacing});
    expectSound(table, euler);
    const std::vector<double> sides = sidesOf(table, spacing);
    EXPECT_NEAR(sides[sides.size() / 2], 1, 0.25);
    EXPECT_LE(sides.back(), 2);
    const Id ends = countOf(table, NodeType::TJunction);
    EXPECT_LT(ends, 0.15 * (ends + countOf(table, NodeType::Crossing)));
  }
}

/// The share of the lines' length that is more than 3° off a planar field.
double shareAstray(const LayoutTable& table, const std::function<Complex(Complex)>& deviator)
{
  double length = 0;
  double astray = 0;
  for (Id a = 0; a < count(table.arcs); ++a)
  {
    for (Id i = table.lines.offsets[a] + 1;
         i < table.lines.offsets[a + 1] && table.arcs[a].family != ArcFamily::Boundary; ++i)
    {
      const Vec3 step = table.lines.points[i] - table.lines.points[i - 1];
      const Vec3 middle = table.lines.points[i] - step / 2;
      const Complex q = deviator({middle.x(), middle.y()}) *
        (table.arcs[a].family == ArcFamily::Major ? 1.0 : -1.0);
      const double angle = std::arg(std::pow(Complex(step.x(), step.y()), 2) / q) / 2;
      length += step.norm();
      astray += std::abs(angle) > 3 * pi / 180 ? step.norm() : 0;
    }
  }
  return astray / length;
}

TEST(Layout, ArcsFollowTheField)
{
  for (const double spacing : {0.0, 0.1})
  {
    const LayoutTable table =
      laidOut(irregularGrid(60, 2), planarExample(referenceDeviator), {2, spacing});
    EXPECT_LT(shareAstray(table, referenceDeviator), 0.02);
  }
}

TEST(Layout, ArcsBendWithinLargeCells)
{
  // Two triangles hold a linear field exactly.
  const Complex centre(0.31, -0.17);
  for (const bool isWedge : {true, false})
  {
    const auto q = [&](Complex z) { return isWedge ? z - centre : std::conj(z - centre); };
    const LayoutTable table = laidOut(rewound(squareGrid(2), 1), planarExample(q), {2, 0.1});
    expectSound(table, 1);
    EXPECT_LT(shareAstray(table, q), 0.03);
    EXPECT_NEAR(sidesOf(table, 0.1)[table.corners.size() / 2], 1, 0.25);
  }
}

TEST(Layout, DoesNotDependOnThreads)
{
  const Soup soup = irregularGrid(70, 1);
  const Samples samples = referenceSamples(soup.points, {0.02, 1});
  const auto runOn = [&](int count)
  {
    const Threads threads(count);
    return laidOut(soup, samples, {2, 0.1});
  };
  const LayoutTable a = runOn(1);
  const LayoutTable b = runOn(3);
  EXPECT_TRUE(a.lines.points == b.lines.points);
  EXPECT_EQ(a.patches.areas, b.patches.areas);
  EXPECT_EQ(cutSurface(a).regions, cutSurface(b).regions);
}

TEST(Layout, RefusesBadOptions)
{
  const Soup soup = squareGrid(5);
  for (const double bad : {-1.0, std::nan("")})
  {
    EXPECT_THROW(laidOut(soup, uniformAt(0), {bad, 0}), InputError);
    EXPECT_THROW(laidOut(soup, uniformAt(0), {2, bad}), InputError);
  }
  EXPECT_THROW(laidOut(soup, uniformAt(0), {2, 1e-4}), LimitError);
  EXPECT_EQ(laidOut(soup, uniformAt(0), {2, 1e300}).corners.size(), 1U);
}

} // namespace
} // namespace dlf::test
