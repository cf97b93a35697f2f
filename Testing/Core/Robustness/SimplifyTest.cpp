#include "Core/Field/Examples.h"
#include "Testing/Core/Robustness/Trial.h"
#include "Testing/Support/Shapes.h"
#include "Testing/Support/Threads.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

TEST(Simplify, RecoversTheReferencePointsFromNoise)
{
  for (std::uint64_t seed = 0; seed < 10; ++seed)
  {
    const Soup soup = irregularGrid(201, seed);
    const Trial trial(soup, referenceSamples(soup.points, {0.03, seed}));
    const Simplified result = trial.at(0.045);
    EXPECT_GT(trial.points.size(), 200U);
    EXPECT_EQ(countsOf(result), trial.predicted(0.045));
    double worst = 0;
    for (const DegeneratePoint& point : result.points)
    {
      const auto& truth = point.twiceIndex > 0 ? referenceWedges : referenceTrisectors;
      const Complex z = trial.placeOf(point);
      worst = std::max(worst, std::min(std::abs(z - truth[0]), std::abs(z - truth[1])));
    }
    EXPECT_EQ(countsOf(result), std::pair(2, 2));
    EXPECT_LT(worst, 0.03);
  }
}

TEST(Simplify, LeavesWhatTheTablePredictsOnEverySurface)
{
  for (const NamedShape& shape : everyTopology(4))
  {
    for (const std::uint64_t seed : {1, 2, 3})
    {
      const Soup soup = rewound(roughened(shape.soup, 0.1, seed), seed);
      const Trial trial(soup, whiteNoise(soup.points.size(), seed));
      for (const double threshold : {0.03, 0.1, 0.2, 0.3, 0.4, 0.6, 1.0, HUGE_VAL})
      {
        SCOPED_TRACE(shape.name + " at " + std::to_string(threshold));
        const Simplified result = trial.at(threshold);
        EXPECT_EQ(countsOf(result), trial.predicted(threshold));
        EXPECT_EQ(result.surplus, 0);
        for (const double value : result.robustness)
        {
          EXPECT_GE(value * trial.field.unit, threshold);
        }
      }
    }
  }
}

TEST(Simplify, LeavesWhatTheTablePredictsOnAFan)
{
  const Soup soup = fan(6000);
  const Trial trial(soup, waveSamples(soup.points, {0.05, 1}));
  for (const double threshold : {0.05, 0.3})
  {
    const Simplified result = trial.at(threshold);
    EXPECT_EQ(countsOf(result), trial.predicted(threshold));
    EXPECT_EQ(result.unconvergedPatches, 0);
  }
}

TEST(Simplify, ClearsAPatchThatIsTheWholeSurfaceAlikeOnAnyThreads)
{
  const Soup soup = irregularGrid(260, 1);
  const Trial trial(soup, waveSamples(soup.points, {0.1, 1}));
  const auto on = [&](int count)
  {
    const Threads threads(count);
    return trial.at(1.5);
  };
  const Simplified alone = on(1);
  EXPECT_GT(trial.points.size(), 90U);
  EXPECT_TRUE(alone.points.empty());
  EXPECT_EQ(alone.unconvergedPatches, 0);
  EXPECT_TRUE(alone.q == on(3).q);
}

TEST(Simplify, UnwindsTheLinesRoundThinHandles)
{
  // A large sheet with slots that are one cell apart.
  const Soup sheet = squareGrid(81);
  Soup soup{sheet.points, {}, {}};
  for (Id c = 0; c < count(sheet.corners); ++c)
  {
    const Id column = c / 6 % 80;
    const Id row = c / 6 / 80;
    if (row < 35 || row > 45 || column % 4 == 0)
    {
      soup.corners.push_back(sheet.corners[c]);
    }
  }
  for (const Soup& shape : {soup, pretzel(20, 2), torus(1, 0.1, 1000, 5)})
  {
    for (const std::uint64_t seed : {1, 2, 3})
    {
      const Trial trial(shape, whiteNoise(shape.points.size(), seed));
      EXPECT_EQ(countsOf(trial.at(5)), trial.predicted(5));
    }
  }
}

TEST(Simplify, KeepsTheIndexSumAndOwnsUpOnCrumpledMeshes)
{
  Id trials = 0;
  Id shortfalls = 0;
  Id toRemove = 0;
  Id leftOver = 0;
  for (const NamedShape& shape : everyTopology(1))
  {
    for (std::uint64_t seed = 0; seed < 20; ++seed)
    {
      const Soup soup = roughened(shape.soup, 1.5, seed);
      const Trial trial(soup, whiteNoise(soup.points.size(), seed));
      for (const double threshold : {0.5, HUGE_VAL})
      {
        SCOPED_TRACE(shape.name + " at " + std::to_string(threshold));
        const Simplified result = trial.at(threshold);
        const auto [wedges, trisectors] = countsOf(result);
        const auto [fewestWedges, fewestTrisectors] = trial.predicted(threshold);
        const auto [allWedges, allTrisectors] = trial.predicted(1e-300);
        const Id extra = wedges + trisectors - fewestWedges - fewestTrisectors;
        EXPECT_GE(extra, 0);
        EXPECT_EQ(result.surplus, extra);
        EXPECT_EQ(result.unconvergedPatches, 0);
        ++trials;
        shortfalls += extra > 0 ? 1 : 0;
        toRemove += allWedges + allTrisectors - fewestWedges - fewestTrisectors;
        leftOver += extra;
        EXPECT_TRUE(!shape.closed || wedges - trisectors == 2 * shape.eulerCharacteristic);
      }
    }
  }
  // Owning up is no excuse for leaving many.
  EXPECT_LE(shortfalls, trials / 20);
  EXPECT_LE(leftOver, toRemove / 200);
}

/// The points that a threshold keeps of a noisy ellipsoid's curvature, before and after the others
/// are removed, and how many points there were round each.
struct Survivors
{
  std::vector<Vec3> before, after;
  std::vector<Id> clouds;
};

constexpr double ellipsoidCell = 0.015;
const Vec3 ellipsoidRadii(1, 0.8, 0.6);

Survivors survivorsOf(double sigma, std::uint64_t seed)
{
  const Soup soup = ellipsoid(ellipsoidRadii, 60);
  const Trial trial(soup, sample(ellipsoidCurvature(ellipsoidRadii), soup.points, {sigma, seed}));
  const double threshold = 3 * sigma;
  Survivors survivors;
  for (const DegeneratePoint& point : trial.at(threshold).points)
  {
    const Vec3 place = trial.centreOfCell(point);
    survivors.after.push_back(place);
    survivors.clouds.push_back(0);
    for (Id i = 0; i < count(trial.points); ++i)
    {
      if (const Vec3 old = trial.centreOfCell(trial.points[i]); (old - place).norm() < 0.3)
      {
        ++survivors.clouds.back();
        if (trial.robustness.values[i] * trial.field.unit >= threshold)
        {
          survivors.before.push_back(old);
        }
      }
    }
  }
  return survivors;
}

double distanceToUmbilic(const Vec3& point)
{
  const Vec3 squares = ellipsoidRadii.cwiseAbs2();
  const double share = (squares.x() - squares.y()) / (squares.x() - squares.z());
  const Vec3 umbilic(std::sqrt(squares.x() * share), 0, std::sqrt(squares.z() * (1 - share)));
  return (point.cwiseAbs() - umbilic).norm();
}

TEST(Simplify, CentresTheSurvivorOfACloudOnACurvedSurface)
{
  double before = 0;
  double after = 0;
  for (std::uint64_t seed = 0; seed < 5; ++seed)
  {
    const Survivors survivors = survivorsOf(0.05, seed);
    ASSERT_EQ(survivors.after.size(), 4U);
    ASSERT_EQ(survivors.before.size(), 4U);
    for (Id i = 0; i < 4; ++i)
    {
      EXPECT_GE(survivors.clouds[i], 7);
      EXPECT_LT(distanceToUmbilic(survivors.after[i]), 2.5 * ellipsoidCell);
      before += distanceToUmbilic(survivors.before[i]);
      after += distanceToUmbilic(survivors.after[i]);
    }
  }
  EXPECT_LT(after, before / 2);
}

TEST(Simplify, LeavesTheSurvivorOfAFewPointsInItsCell)
{
  Id groups = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed)
  {
    const Survivors survivors = survivorsOf(0.02, seed);
    ASSERT_EQ(survivors.before.size(), survivors.after.size());
    for (Id i = 0; i < count(survivors.after); ++i)
    {
      if (survivors.clouds[i] > 1 && survivors.clouds[i] < 7)
      {
        ++groups;
        EXPECT_EQ(survivors.after[i], survivors.before[i]);
      }
    }
  }
  EXPECT_GE(groups, 8);
}

TEST(Simplify, ChangesOnlyTheSurroundingsOfAWeakPair)
{
  // A pair at (±0.1, 0) with a pass of 0.009 between them, and a strong point at (0.9, 0).
  const auto q = [](Complex z)
  { return Complex((z.real() * z.real() - 0.01) * (0.9 - z.real()), z.imag() - 0.003); };
  const Soup soup = irregularGrid(101, 1);
  const Trial trial(soup, sample(planarExample(q), soup.points));
  ASSERT_EQ(trial.points.size(), 3U);
  const Simplified result = trial.at(0.05);
  ASSERT_EQ(result.points.size(), 1U);
  EXPECT_NEAR(std::abs(trial.placeOf(result.points[0]) - Complex(0.9, 0.003)), 0, 1e-3);
  for (const Id v : result.changed)
  {
    EXPECT_LT(trial.field.surface.points[v].norm(), 0.2);
    EXPECT_LT(std::abs(result.q[v] - trial.field.q[v]) * trial.field.unit, 0.04);
  }
}

/// The largest angle between the lines at the ends of an edge, in degrees.
double sharpestKink(const Surface& surface, const Deviators& q)
{
  double most = 0;
  for (Id h = 0; h < count(surface.corners); ++h)
  {
    most =
      std::max(most, std::abs(std::arg(q[surface.vertexAt(h)] / q[surface.vertexAt(next(h))])));
  }
  return most * 90 / pi;
}

TEST(Simplify, LeavesNoSeamEvenJustAboveThePairsRobustness)
{
  // A pair at (±0.3, 0), with a pass of 0.09 between them.
  const auto q = [](Complex z) { return Complex(z.real() * z.real() - 0.09, z.imag() - 0.003); };
  for (const std::uint64_t seed : {1, 2, 3})
  {
    const Soup soup = irregularGrid(101, seed);
    const Trial trial(soup, sample(planarExample(q), soup.points));
    for (const double threshold : {0.091, 0.1, 0.13, 0.3})
    {
      const Simplified result = trial.at(threshold);
      EXPECT_TRUE(result.points.empty());
      // The lines turn by 180° across the pass, which is 15 cells wide at twice its level.
      EXPECT_LT(sharpestKink(trial.field.surface, result.q), 45) << threshold;
      for (const Id v : result.changed)
      {
        ASSERT_LT(std::abs(result.q[v] - trial.field.q[v]) * trial.field.unit, 2.001 * threshold);
      }
    }
  }
}

TEST(Simplify, DoesNotDependOnNumberingWindingOrThreads)
{
  const auto simplified = [](const Soup& soup, int threads)
  {
    const Threads scope(threads);
    const Trial trial(soup, waveSamples(soup.points, {0.3, 1}));
    const Simplified result = trial.at(0.25);
    std::map<std::array<double, 3>, Complex> byPosition;
    for (const Id v : result.changed)
    {
      const Vec3 p = trial.field.surface.points[v];
      byPosition[{p.x(), p.y(), p.z()}] = result.q[v];
    }
    return byPosition;
  };
  for (const Soup& soup : {squareGrid(120), sphere(35)})
  {
    EXPECT_TRUE(simplified(soup, 1) == simplified(rewound(shuffled(soup, 1), 2), 3));
  }
}

} // namespace
} // namespace dlf::test
