#include "Core/Robustness/Robustness.h"
#include "Core/Base/DisjointSets.h"
#include "Core/Field/Examples.h"
#include "Testing/Core/Robustness/Trial.h"
#include "Testing/Support/Shapes.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

struct Rated : Trial
{
  using Trial::Trial;
  Rated(const Soup& soup, const std::function<Complex(Complex)>& q)
    : Rated(soup, sample(planarExample(q), soup.points))
  {
  }

  double of(Id point) const { return field.unit * robustness.values[point]; }
};

/// The definition: over the components of {|q| ≤ r} that miss the boundary, the index sums.
Id pointsNeededAt(const Rated& rated, double r)
{
  const Surface& surface = rated.field.surface;
  DisjointSets sets(surface.triangleCount() + 1);
  for (Id h = 0; h < count(surface.corners); ++h)
  {
    const auto [a, b] = valuesAlong(view(rated.field), h);
    if (std::abs(a + std::clamp(dot(a, a - b) / std::norm(a - b), 0.0, 1.0) * (b - a)) <= r)
    {
      sets.unite(1 + triangleOf(h), surface.twin(h) == noId ? 0 : 1 + triangleOf(surface.twin(h)));
    }
  }
  std::map<Id, int> sums;
  for (const DegeneratePoint& point : rated.points)
  {
    sums[sets.find(1 + point.triangle)] += point.twiceIndex;
  }
  Id needed = 0;
  for (const auto& [set, sum] : sums)
  {
    needed += set == 0 ? 0 : std::abs(sum);
  }
  return needed;
}

void expectStepsMatchDefinition(const Rated& rated)
{
  const std::vector<Step> steps = remainingPoints(rated.points, rated.robustness);
  ASSERT_GT(steps.size(), 3U);
  for (std::size_t i = 0; i < steps.size(); ++i)
  {
    const double next = i + 1 < steps.size() ? steps[i + 1].threshold : 1e9;
    if (next > steps[i].threshold * (1 + 1e-5))
    {
      for (const double r : {steps[i].threshold * (1 + 1e-6), next * (1 - 1e-6)})
      {
        ASSERT_EQ(steps[i].wedges + steps[i].trisectors, pointsNeededAt(rated, r)) << "at " << r;
      }
    }
  }
}

TEST(Robustness, OfAPairIsTheAnisotropyOfThePassBetweenThem)
{
  const Rated rated(squareGrid(41),
    [](Complex z) { return Complex(z.real() * z.real() - 0.1, 3 * (z.imag() - 0.013)); });
  ASSERT_EQ(rated.points.size(), 2U);
  EXPECT_NEAR(rated.of(0), 0.1, 1e-4);
  EXPECT_EQ(rated.of(0), rated.of(1));
}

TEST(Robustness, OfALonePointIsTheLeastAnisotropyOnTheBoundary)
{
  const Rated rated(irregularGrid(20, 1), [](Complex z) { return 5.0 * (z - Complex(0.7, 0.1)); });
  ASSERT_EQ(rated.points.size(), 1U);
  EXPECT_NEAR(rated.of(0), 1.5, 1e-6);
}

TEST(Robustness, IsInfiniteForTheUmbilicsOfAnEllipsoid)
{
  const Vec3 radii(1, 0.8, 0.6);
  const Soup soup = ellipsoid(radii, 12);
  const Rated rated(soup, sample(ellipsoidCurvature(radii), soup.points));
  EXPECT_EQ(rated.robustness.values, std::vector<double>(4, HUGE_VAL));
}

TEST(Robustness, CountsWhatTheDefinitionCountsOnEverySurface)
{
  for (const NamedShape& shape : everyTopology())
  {
    for (const std::uint64_t seed : {1, 2})
    {
      SCOPED_TRACE(shape.name);
      const Soup soup = rewound(roughened(shape.soup, 0.2 * seed, seed), seed);
      const Rated rated(soup, whiteNoise(soup.points.size(), seed));
      expectStepsMatchDefinition(rated);
      const Step last = remainingPoints(rated.points, rated.robustness).back();
      EXPECT_EQ(last.wedges, shape.closed ? std::max(0, 2 * shape.eulerCharacteristic) : 0);
      EXPECT_EQ(last.trisectors, shape.closed ? std::max(0, -2 * shape.eulerCharacteristic) : 0);
    }
  }
}

TEST(Robustness, FollowsValleysThatPassBetweenVertices)
{
  const Soup soup = irregularGrid(40, 3);
  expectStepsMatchDefinition(Rated(soup,
    [](Complex z)
    {
      return Complex(0.02 * (2 + z.real()) * std::sin(14 * z.real()),
        std::sin(4 * z.imag() + std::sin(3 * z.real())));
    }));
  expectStepsMatchDefinition(
    Rated(soup, [](Complex z) { return waveDeviator(0.5 * z) / std::abs(waveDeviator(0.5 * z)); }));
}

TEST(Robustness, OfPiecesIsThatOfTheWhole)
{
  for (const Soup& soup : {squareGrid(50), torus(1, 0.4, 60, 30)})
  {
    // Without noise, many levels are equal.
    for (const double sigma : {0.0, 0.4})
    {
      const Rated whole(soup, waveSamples(soup.points, {sigma, 1}));
      const Surface& surface = whole.field.surface;
      const auto ownerOf = [&](Id t) { return t / 777 % 3; };
      std::vector<Link> links;
      for (Id piece = 0; piece < 3; ++piece)
      {
        OwnedPart part;
        std::vector<DegeneratePoint> points;
        std::vector<Id> numbers;
        for (Id i = 0; i < count(whole.points); ++i)
        {
          if (ownerOf(whole.points[i].triangle) == piece)
          {
            points.push_back(whole.points[i]);
            numbers.push_back(i);
          }
        }
        for (Id h = 0; h < count(surface.corners); ++h)
        {
          const bool owned = ownerOf(triangleOf(h)) == piece;
          part.halo.resize(triangleOf(h) + 1, owned ? 0 : 1);
          if (owned && surface.twin(h) != noId && ownerOf(triangleOf(surface.twin(h))) != piece)
          {
            part.seams.push_back(h);
            numbers.push_back(count(whole.points) + std::min(h, surface.twin(h)));
          }
        }
        const auto global = [&](Id terminal)
        { return terminal == outside ? outside : numbers[terminal]; };
        for (const Link& link : linkTerminals(view(whole.field), points, part))
        {
          links.push_back({global(link.a), global(link.b), link.level});
        }
      }
      const Id terminals = count(whole.points) + count(surface.corners);
      ASSERT_GT(whole.points.size(), 50U);
      EXPECT_EQ(cancelTerminals(chargesOf(surface, whole.points), terminals, links).values,
        whole.robustness.values);
    }
  }
}

TEST(Robustness, MeanAnisotropyIsWeightedByArea)
{
  // Small triangles crowd where the anisotropy is low.
  const Soup soup = moved(
    squareGrid(60), [](const Vec3& p) { return Vec3(std::pow((p.x() + 1) / 2, 3), p.y(), 0); });
  const Rated rated(soup, [](Complex z) { return 1 + z.real(); });
  EXPECT_NEAR(rated.field.unit * meanAnisotropy(view(rated.field)), 1.5, 1e-9);
}

} // namespace
} // namespace dlf::test
