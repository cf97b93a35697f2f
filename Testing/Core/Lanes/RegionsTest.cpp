#include "Testing/Support/SoundRegions.h"
#include "Testing/Support/Threads.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

void expectTwoSectorsOrNone(const Analysed& analysis)
{
  const MorseSmaleSectors sectors = sectorsOf(analysis.decomposition.skeleton);
  std::vector<std::vector<std::array<Id, 2>>> ends(sectors.regionAreas.size());
  for (Id f = 0; f < sectors.faceCount(); ++f)
  {
    for (Id k = 0; k < sectors.sectorCount(f); ++k)
    {
      const Sector& sector = sectors.sectors[sectors.faceOffsets[f] + k];
      const Id after =
        sectors.sectors[sectors.faceOffsets[f] + (k + 1) % sectors.sectorCount(f)].end;
      ends[sector.region].push_back(
        sector.reversed ? std::array{after, sector.end} : std::array{sector.end, after});
    }
  }
  for (const auto& touches : ends)
  {
    ASSERT_TRUE(touches.empty() || touches.size() == 2) << touches.size();
    // The four separatrices of a region meet in pairs.
    EXPECT_TRUE(touches.empty() || (touches[0] == std::array{touches[1][1], touches[1][0]}));
  }
}

void expectSoundRegions(const Analysed& analysis, int euler)
{
  const CutSurface cut = cutSurface(analysis);
  expectAreasAddUp(analysis, cut);
  expectFloodFillAgrees(analysis, cut, euler);
  expectTwoSectorsOrNone(analysis);
}

TEST(Regions, AreTheComponentsOfTheCutSurface)
{
  for (const NamedShape& shape : everyTopology())
  {
    for (int seed = 0; seed < 6; ++seed)
    {
      SCOPED_TRACE(shape.name + ", " + std::to_string(seed));
      const Soup soup = rewound(roughened(shape.soup, 0.05 + 0.15 * seed, seed), seed);
      const LaneOptions options{Eigenline::Major, 15, seed % 2 == 0 ? 64 : 4};
      expectSoundRegions(
        {soup, whiteNoise(soup.points.size(), seed), options}, shape.eulerCharacteristic);
    }
  }
}

TEST(Regions, OfSmoothFieldsKeepTheWinding)
{
  const Soup soup = irregularGrid(70, 4);
  for (const Samples& samples : {referenceSamples(soup.points), waveSamples(soup.points)})
  {
    const Analysed analysis(soup, samples);
    expectSoundRegions(analysis, 1);
    const CutSurface cut = cutSurface(analysis);
    for (Id t = 0; t < count(cut.regions); ++t)
    {
      ASSERT_GT(normalOf(cut, t).z(), 0) << t;
    }
  }
}

TEST(Regions, ATorusWithoutCriticalFacesIsOne)
{
  const Soup soup = torus(1, 0.4, 40, 20);
  const Analysed analysis(soup, sample(torusCurvature(1, 0.4), soup.points));
  EXPECT_TRUE(analysis.cells.empty());
  EXPECT_EQ(analysis.regions.areas.size(), 1U);
  expectSoundRegions(analysis, 0);
}

TEST(Separatrices, SayWhenTheyEndOnAClosedEigenline)
{
  // The lines spiral onto the circle of radius 0.6 from both sides; two wedges lie inside it.
  const auto q = [](Complex z)
  { return -(z * z - 0.01) * std::polar(1.0, 3 * (std::abs(z) - 0.6)); };
  const Soup soup = irregularGrid(90, 1);
  const Analysed analysis(soup, sample(planarExample(q), soup.points));
  const Polylines& lines = analysis.lines;
  int closed = 0;
  for (Id s = 0; s < lines.size(); ++s)
  {
    const Separatrix& separatrix = analysis.separatrices[s];
    if (analysis.cells[separatrix.source].type == CriticalType::Wedge)
    {
      EXPECT_EQ(separatrix.endType, EndType::ClosedPath);
      EXPECT_NEAR(lines.points[lines.offsets[s + 1] - 1].norm(), 0.6, 0.02);
      ++closed;
    }
  }
  EXPECT_EQ(closed, 2);

  const Analysed open(soup, referenceSamples(soup.points));
  for (const Separatrix& separatrix : open.separatrices)
  {
    EXPECT_EQ(separatrix.endType, EndType::Boundary);
  }
}

TEST(Separatrices, CarryTheEigenvalue)
{
  const Soup soup = irregularGrid(80, 1);
  Example example = planarExample(referenceDeviator);
  example.tensor = [inner = example.tensor](const Vec3& p)
  {
    Tensor t = inner(p);
    return Tensor{1e5 * (t[0] + p.x()), 1e5 * (t[1] + p.x()), 0, 1e5 * t[3], 0, 0};
  };
  for (const Eigenline family : {Eigenline::Major, Eigenline::Minor})
  {
    const Polylines lines = Analysed(soup, sample(example, soup.points), {family}).lines;
    ASSERT_GT(lines.points.size(), 100U);
    for (Id i = 0; i < count(lines.points); ++i)
    {
      const Vec3& p = lines.points[i];
      const double anisotropy = std::abs(referenceDeviator({p.x(), p.y()}));
      ASSERT_NEAR(
        lines.values[i] / 1e5, p.x() + (family == Eigenline::Major ? 1 : -1) * anisotropy, 0.01);
    }
  }
}

TEST(Separatrices, CarryTheEigenvalueOfTheLinearFieldInsideTriangles)
{
  const Soup soup = irregularGrid(12, 1);
  const Samples samples = whiteNoise(soup.points.size(), 1);
  const Polylines lines = Analysed(soup, samples).lines;
  ASSERT_GT(lines.points.size(), 1000U);
  for (Id i = 0; i < count(lines.points); ++i)
  {
    int found = 0;
    for (Id t = 0; t < soup.triangleCount(); ++t)
    {
      const Id* const v = &soup.corners[3 * t];
      const auto spoke = [&](int k) -> Vec3 { return soup.points[v[k]] - lines.points[i]; };
      Vec3 w(
        spoke(1).cross(spoke(2)).z(), spoke(2).cross(spoke(0)).z(), spoke(0).cross(spoke(1)).z());
      w /= w.sum();
      if (w.minCoeff() > -1e-12)
      {
        const auto at = [&](int k)
        { return w.dot(Vec3(samples[v[0]][k], samples[v[1]][k], samples[v[2]][k])); };
        ASSERT_NEAR(
          lines.values[i], (at(0) + at(1)) / 2 + std::hypot((at(0) - at(1)) / 2, at(3)), 1e-9);
        ++found;
      }
    }
    ASSERT_GT(found, 0);
  }
}

TEST(Separatrices, AreShortenedToALength)
{
  const Soup soup = irregularGrid(40, 1);
  Polylines lines = Analysed(soup, referenceSamples(soup.points)).lines;
  const Polylines whole = lines;
  const Buffer<double> before = arcLengths(whole);
  shorten(lines, 0.7);
  const Buffer<double> after = arcLengths(lines);
  for (Id s = 0; s < lines.size(); ++s)
  {
    EXPECT_NEAR(
      after[lines.offsets[s + 1] - 1], std::min(0.7, before[whole.offsets[s + 1] - 1]), 1e-12);
  }
}

TEST(Decomposition, DoesNotDependOnNumberingOrWinding)
{
  for (const NamedShape& shape : everyTopology())
  {
    const Soup soup = roughened(shape.soup, 0.3, 1);
    const Soup other = rewound(shuffled(soup, 2), 3);
    Example example = planarExample(waveDeviator);
    example.tensor = [](const Vec3& p) {
      return Tensor{std::sin(5 * p.x()), p.y(), std::cos(4 * p.z()), p.x() * p.z(), 0.3, p.y()};
    };
    const Analysed a(soup, sample(example, soup.points));
    const Analysed b(other, sample(example, other.points));
    const Polylines& first = a.lines;
    const Polylines& second = b.lines;
    ASSERT_EQ(first.offsets, second.offsets) << shape.name;
    for (Id i = 0; i < count(first.points); ++i)
    {
      ASSERT_LT((first.points[i] - second.points[i]).norm(), 1e-9) << shape.name;
    }
    EXPECT_EQ(a.regions.colors, b.regions.colors) << shape.name;
  }
}

TEST(Decomposition, DoesNotDependOnTheThreads)
{
  const Soup soup = shuffled(torus(1, 0.4, 240, 100), 1);
  const Samples samples = sample(torusCurvature(1, 0.4), soup.points, {0.7, 1});
  const Threads one(1);
  const Analysed a(soup, samples);
  const CutSurface first = cutSurface(a);
  const Threads five(5);
  const Analysed b(soup, samples);
  const CutSurface second = cutSurface(b);
  const Polylines& lines = b.lines;
  ASSERT_GT(a.cells.size(), 1000U);
  EXPECT_TRUE(first.points == second.points && first.corners == second.corners);
  EXPECT_TRUE(first.regions == second.regions);
  EXPECT_TRUE(a.regions.areas == b.regions.areas);
  EXPECT_TRUE(a.lines.points == lines.points);
}

} // namespace
} // namespace dlf::test
