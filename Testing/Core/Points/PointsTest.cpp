#include "Core/Field/Matrix.h"
#include "Testing/Core/Points/Images.h"
#include "Testing/Support/Shapes.h"

#include <gmock/gmock.h>

namespace dlf::test
{
namespace
{

using testing::HasSubstr;

PointTable pointsOf(const Soup& mesh, const Samples& field, const PointOptions& options = {})
{
  return PointAnalysis(mesh, field).points(options);
}

PointRow nearestTo(const PointTable& table, const Vec3& position)
{
  return *std::min_element(table.points.begin(), table.points.end(),
    [&](const PointRow& a, const PointRow& b)
    { return (a.position - position).norm() < (b.position - position).norm(); });
}

/// Goes round the point in small steps, and bisects where the line passes the radius.
std::vector<Complex> radialLinesByScan(Complex a, Complex b)
{
  const auto against = [&](double angle)
  { return a * std::polar(1.0, -angle) + b * std::polar(1.0, -3 * angle); };
  std::vector<Complex> lines;
  constexpr int steps = 3600;
  for (int k = 0; k < steps; ++k)
  {
    double low = 2 * pi * k / steps;
    double high = 2 * pi * (k + 1) / steps;
    const bool startsLeft = against(low).imag() > 0;
    if (startsLeft != (against(high).imag() > 0))
    {
      for (int i = 0; i < 40; ++i)
      {
        const double middle = (low + high) / 2;
        ((against(middle).imag() > 0) == startsLeft ? low : high) = middle;
      }
      if (against(low).real() > 0)
      {
        lines.push_back(std::polar(1.0, low));
      }
    }
  }
  return lines;
}

TEST(Classes, OfLinearFieldsFollowTheRootsOfTheCubic)
{
  Random random(1);
  std::array<int, 3> seen{};
  double worst = 0;
  for (int trial = 0; trial < 300; ++trial)
  {
    const Complex a(random.gaussian(), random.gaussian());
    const Complex b(random.gaussian(), random.gaussian());
    // Also beside the boundary, where the fit is one-sided.
    const Complex centre(random.uniform(-0.97, 0.97), random.uniform(-0.97, 0.97));
    const Soup mesh = rewound(irregularGrid(12, trial), trial);
    const Samples field =
      tensorsOf(mesh, [&](Complex z) { return a * (z - centre) + b * std::conj(z - centre); });
    for (const auto& [family, sign] : {std::pair{Eigenline::Major, 1.0}, {Eigenline::Minor, -1.0}})
    {
      const PointTable table = pointsOf(mesh, field, {family});
      ASSERT_EQ(table.points.size(), 1U);
      const PointRow& row = table.points[0];
      const std::vector<Complex> lines = radialLinesByScan(sign * a, sign * b);
      const bool isWedge = std::abs(a) > std::abs(b);
      ASSERT_EQ(row.pointClass,
        !isWedge              ? PointClass::Star
          : lines.size() == 1 ? PointClass::Lemon
                              : PointClass::Monstar);
      ++seen[static_cast<int>(row.pointClass)];
      ASSERT_EQ(row.rayCount(), count(lines));
      for (const Complex line : lines)
      {
        double miss = 2;
        for (int k = 0; k < row.rayCount(); ++k)
        {
          miss = std::min(miss, std::abs(planar(row.ray(k)) - line));
        }
        worst = std::max(worst, miss);
      }
      const Complex axis = planar(row.axis);
      EXPECT_NEAR(std::arg(isWedge ? axis / (sign * a) : axis * axis * axis / (sign * b)), 0, 1e-8);
    }
  }
  std::printf("The worst radial line is off by %.1g radians.\n", worst);
  EXPECT_LT(worst, 1e-7);
  EXPECT_THAT(seen, testing::Each(testing::Gt(20)));
}

TEST(Classes, AnEllipsoidHasFourLemons)
{
  const Vec3 radii(1, 0.8, 0.6);
  for (const Id frequency : {8, 13, 30})
  {
    const Soup mesh = ellipsoid(radii, frequency);
    for (const Eigenline family : {Eigenline::Major, Eigenline::Minor})
    {
      const PointTable table =
        pointsOf(mesh, sample(ellipsoidCurvature(radii), mesh.points), {family});
      ASSERT_EQ(table.points.size(), 4U);
      for (const PointRow& row : table.points)
      {
        EXPECT_EQ(row.pointClass, PointClass::Lemon);
        // The umbilics and their separatrices lie in the plane y = 0.
        EXPECT_NEAR(row.ray(0).y(), 0, 0.06);
      }
    }
  }
}

TEST(Points, AreTheInnerOnesOfTheTopology)
{
  for (const auto& [name, mesh, characteristic, isClosed] : everyTopology())
  {
    for (const double threshold : {0.0, 0.4})
    {
      Analysis analysis(mesh, whiteNoise(mesh.points.size(), 3));
      const PointTable table = findPoints(analysis, {Eigenline::Major, {threshold}});
      Id inner = 0;
      for (const CriticalCell& cell : analysis.topology({{}, {threshold}}).cells)
      {
        if (!cell.isOnBoundary)
        {
          ++inner;
          const PointRow row = nearestTo(table, cell.position);
          EXPECT_LT((row.position - cell.position).norm(), 1e-2) << name;
          EXPECT_EQ(row.index(), cell.index) << name;
          EXPECT_EQ(row.type(), static_cast<int>(cell.type)) << name;
          EXPECT_EQ(row.robustness, cell.robustness) << name;
          EXPECT_NEAR(row.axis.norm(), 1, 1e-12) << name;
        }
      }
      EXPECT_EQ(inner,
        std::count_if(table.points.begin(), table.points.end(),
          [](const PointRow& row) { return !row.isOnBoundary(); }))
        << name;
    }
  }
}

void expectSmall(std::vector<double> degrees, const char* what)
{
  std::sort(degrees.begin(), degrees.end());
  const double median = degrees[degrees.size() / 2];
  std::printf("%s: %zu axes are off by %.2f degrees (median), at worst %.2f.\n", what,
    degrees.size(), median, degrees.back());
  EXPECT_LT(median, 0.5);
  EXPECT_LT(degrees.back(), 10);
}

/// Defects at random places, at least `gap` apart.
struct Defects
{
  std::vector<Complex> places;

  Defects(Id size, Complex low, Complex high, double gap, std::uint64_t seed)
  {
    Random random(seed);
    while (count(places) < size)
    {
      const double x = random.uniform(low.real(), high.real());
      const Complex z(x, random.uniform(low.imag(), high.imag()));
      if (std::all_of(places.begin(), places.end(), [&](Complex p) { return abs(p - z) > gap; }))
      {
        places.push_back(z);
      }
    }
  }

  /// The product of their factors but one. Those of even number are wedges.
  Complex at(Complex z, Id without = noId) const
  {
    Complex q = 1;
    for (Id k = 0; k < count(places); ++k)
    {
      const Complex factor = (z - places[k]) / std::abs(z - places[k]);
      q *= k == without ? 1 : k % 2 == 0 ? factor : std::conj(factor);
    }
    return q;
  }

  /// In degrees, for an axis in the plane.
  double errorOf(Id k, Complex axis) const
  {
    const int legs = k % 2 == 0 ? 1 : 3;
    return std::abs(std::arg(std::pow(axis, legs) / at(places[k], k))) / legs * 180 / pi;
  }
};

TEST(Axes, FromBareAnglesOnAGrid)
{
  const Soup mesh = imageOf(128, 128);
  std::vector<double> errors;
  for (int seed = 0; seed < 4; ++seed)
  {
    const Defects defects(40, {5, 5}, {122, 122}, 6, seed);
    const PointTable table =
      pointsOf(mesh, bareAngles(mesh, [&](Complex z) { return defects.at(z); }));
    ASSERT_EQ(table.points.size(), defects.places.size());
    for (Id k = 0; k < count(defects.places); ++k)
    {
      const PointRow row =
        nearestTo(table, {defects.places[k].real(), defects.places[k].imag(), 0});
      EXPECT_EQ(row.pointClass, k % 2 == 0 ? PointClass::Lemon : PointClass::Star);
      errors.push_back(defects.errorOf(k, planar(row.axis)));
    }
  }
  expectSmall(errors, "Grid");
}

TEST(Axes, FromBareDirectionsOnASphere)
{
  // The stereographic projection keeps angles, so it carries the lines and the axes.
  const auto lift = [](Complex z) -> Vec3
  { return Vec3(2 * z.real(), 2 * z.imag(), std::norm(z) - 1) / (std::norm(z) + 1); };
  const auto push = [&](Complex z, Complex direction) -> Vec3
  { return (lift(z + 1e-6 * direction) - lift(z - 1e-6 * direction)).normalized(); };
  const Soup mesh = moved(sphere(32),
    [](const Vec3& p) -> Vec3 { return Eigen::AngleAxisd(0.4, Vec3(0.6, 0.8, 0)) * p; });
  std::vector<double> errors;
  for (int seed = 0; seed < 4; ++seed)
  {
    const Defects defects(16, {-1.3, -1.3}, {1.3, 1.3}, 0.4, seed);
    std::vector<double> directions;
    for (Id p = 0; p < mesh.points.size(); ++p)
    {
      const Complex z = planar(mesh.points[p]) / (1 - mesh.points[p].z());
      const Vec3 direction = push(z, std::sqrt(defects.at(z)));
      directions.insert(directions.end(), direction.data(), direction.data() + 3);
    }
    const PointTable table = pointsOf(mesh, fieldOf(directions, "X Y Z"));
    for (Id k = 0; k < count(defects.places); ++k)
    {
      const Complex z = defects.places[k];
      const Vec3 axis = nearestTo(table, lift(z)).axis;
      EXPECT_NEAR(axis.dot(lift(z)), 0, 0.03);
      errors.push_back(defects.errorOf(k, {axis.dot(push(z, 1)), axis.dot(push(z, {0, 1}))}));
    }
  }
  expectSmall(errors, "Sphere");
}

TEST(BoundaryPoints, LieWhereKirschsHoopStressVanishes)
{
  const Soup plate = plateWithHole(1, 8, 88);
  for (const Soup& mesh : {plate, rewound(shuffled(plate, 1), 2)})
  {
    const Samples stress = sample(kirschStress(1, 100, 0), mesh.points);
    const PointTable table = pointsOf(mesh, stress);
    ASSERT_EQ(table.points.size(), 4U);
    for (const PointRow& row : table.points)
    {
      const Vec3& p = row.position;
      EXPECT_EQ(row.pointClass, PointClass::Boundary);
      EXPECT_NEAR(std::atan(std::abs(p.y() / p.x())) * 180 / pi, 30, 0.1);
      // The hoop stress is -100 on the x axis, and tension lies toward the y axis.
      EXPECT_NEAR(row.robustness, 50, 1);
      EXPECT_GT(row.axis.y() * p.y(), 0);
    }
    EXPECT_EQ(pointsOf(mesh, stress, {Eigenline::Major, {49, true}}).points.size(), 4U);
    EXPECT_EQ(pointsOf(mesh, stress, {Eigenline::Major, {51, true}}).points.size(), 0U);
  }
}

TEST(BoundaryPoints, AreNotWhereLinesOnlyTurn)
{
  const auto onBoundary = [](const Soup& mesh, const Samples& field)
  {
    const PointTable table = pointsOf(mesh, field);
    return std::count_if(table.points.begin(), table.points.end(),
      [](const PointRow& row) { return row.isOnBoundary(); });
  };
  const Soup round = annulus(0.3, 1, 64);
  EXPECT_EQ(onBoundary(round, sample(kirschStress(0.3, 100, 50), round.points)), 0);
  EXPECT_EQ(
    onBoundary(round, fieldOf(std::vector<double>(2 * round.points.size(), 1), "XX XY")), 0);
  const Soup image = imageOf(200, 4);
  EXPECT_EQ(onBoundary(image, bareAngles(image, wavesIn(20, 20, 0, 1))), 0);
}

TEST(BoundaryPoints, OfNoiseCancelInPairs)
{
  // A beam whose bending moment changes sign once, and four more times through a ripple.
  const Soup mesh = imageOf(200, 4, 1, 1, {0, -1.5, 0});
  const Example beam{[](const Vec3& p) {
    return Tensor{p.y() * (p.x() - 100.3 + 12 * std::sin(p.x() / 2)), 0, 0, 0.01, 0, 0};
  }};
  const Samples stress = sample(beam, mesh.points);
  const auto onTop = [&](double threshold)
  {
    const PointTable table = pointsOf(mesh, stress, {Eigenline::Major, {threshold, true}});
    return std::count_if(table.points.begin(), table.points.end(),
      [](const PointRow& row) { return row.isOnBoundary() && row.position.y() > 0; });
  };
  EXPECT_EQ(onTop(0), 5);
  EXPECT_EQ(onTop(15), 1);
}

constexpr PeriodicAxes bothAxes{true, true, false};

std::vector<double> rolled(const std::vector<double>& values, Id columns, Id right, Id up)
{
  const Id rows = count(values) / columns;
  std::vector<double> result(values.size());
  for (Id i = 0; i < count(values); ++i)
  {
    result[(i % columns + right) % columns + (i / columns + up) % rows * columns] = values[i];
  }
  return result;
}

TEST(Periodic, ChargeIsZeroAndRollingOnlyMovesThePoints)
{
  constexpr Id columns = 36;
  constexpr Id rows = 30;
  const Vec3 origin(-3, 7, 2);
  const PeriodicBox box{origin, {0.5 * columns, 0.7 * rows, 0}};
  Random random(5);
  std::vector<double> angles;
  for (Id i = 0; i < columns * rows; ++i)
  {
    const Complex z(i % columns, i / columns); // NOLINT(bugprone-integer-division)
    // In whole degrees, which makes many ties.
    angles.push_back(
      std::round(90 / pi * std::arg(wavesIn(columns, rows, 0, 2)(z)) + 20 * random.gaussian()));
  }
  std::size_t compared = 0;
  for (const Location location : {Location::Points, Location::Cells})
  {
    const Id extra = location == Location::Cells ? 1 : 0;
    const Soup mesh = imageOf(columns + extra, rows + extra, 0.5, 0.7, origin);
    for (const double radius : {0.0, 0.6, 3.0})
    {
      const auto analysisOf = [&](Id right, Id up)
      {
        return PointAnalysis(mesh, anglesOf(rolled(angles, columns, right, up), pi / 180, location),
          {{}, bothAxes, radius});
      };
      PointAnalysis still = analysisOf(0, 0);
      for (const auto& [right, up] : {std::pair{1, 0}, {17, 29}})
      {
        PointAnalysis other = analysisOf(right, up);
        for (const double threshold : {0.0, 0.3, 0.7, 0.95, 3.0})
        {
          const PointTable expected = still.points({Eigenline::Major, {threshold}});
          const PointTable found = other.points({Eigenline::Major, {threshold}});
          EXPECT_EQ(twiceCharge(found), 0);
          ASSERT_EQ(found.points.size(), expected.points.size());
          for (const PointRow& row : expected.points)
          {
            const Vec3 target = box.toInput(row.position - origin + Vec3(0.5 * right, 0.7 * up, 2));
            const auto distance = [&](const PointRow& each) {
              return box.shortest(each.position - target).norm() +
                (each.twiceIndex != row.twiceIndex);
            };
            const PointRow& match = *std::min_element(found.points.begin(), found.points.end(),
              [&](const PointRow& a, const PointRow& b) { return distance(a) < distance(b); });
            ASSERT_LT(distance(match), 1e-6) << radius << " " << threshold;
            EXPECT_NEAR(match.robustness, row.robustness, 1e-6);
            EXPECT_LT((match.axis - row.axis).norm(), 1e-5);
            ++compared;
          }
        }
      }
    }
  }
  EXPECT_GT(compared, 700U);
}

TEST(Periodic, IsTheMiddleOfAnImageThatRepeats)
{
  const Deviator q = wavesIn(24, 20, 0, 4, 2);
  const Soup one = imageOf(24, 20);
  const Soup nine = imageOf(72, 60, 1, 1, {-24, -20, 0});
  for (const double radius : {0.0, 2.0})
  {
    const PointTable tile = PointAnalysis(one, tensorsOf(one, q), {{}, bothAxes, radius}).points();
    const PointTable all = PointAnalysis(nine, tensorsOf(nine, q), {{}, {}, radius}).points();
    EXPECT_THAT(tile.warnings, testing::IsEmpty());
    EXPECT_EQ(count(tile.points),
      std::count_if(all.points.begin(), all.points.end(),
        [](const PointRow& row)
        {
          const Vec3& p = row.position;
          return p.x() >= 0 && p.x() < 24 && p.y() >= 0 && p.y() < 20;
        }));
    ASSERT_GT(tile.points.size(), 5U);
    for (const PointRow& row : tile.points)
    {
      const PointRow match = nearestTo(all, row.position);
      EXPECT_LT((match.position - row.position).norm(), 1e-3);
      EXPECT_LT((match.axis - row.axis).norm(), 1e-3);
    }
  }
}

TEST(Periodic, AlongOneAxisKeepsTheOtherBoundary)
{
  // One wedge lies in the cells that close the seam, and a trisector half a period on.
  const Soup mesh = imageOf(20, 9);
  const Samples field = tensorsOf(
    mesh, [](Complex z) { return Complex(std::sin(pi * (z.real() - 19.5) / 10), z.imag() - 4.3); });
  EXPECT_EQ(pointsOf(mesh, field).points.size(), 1U);
  const PointTable table = PointAnalysis(mesh, field, {{}, {true, false, true}}).points();
  ASSERT_EQ(table.points.size(), 2U);
  const PointRow wedge = nearestTo(table, {19.5, 4.3, 0});
  EXPECT_EQ(wedge.twiceIndex, 1);
  EXPECT_LT((wedge.position - Vec3(19.5, 4.3, 0)).norm(), 1e-6);
}

TEST(Periodic, RefusesOtherMeshesAndWarnsOfOddSeams)
{
  for (const Soup& mesh : {irregularGrid(9, 1), sphere(3), imageOf(2, 9)})
  {
    EXPECT_THROW(
      PointAnalysis(mesh, whiteNoise(mesh.points.size(), 1), {{}, bothAxes}), InputError);
  }
  const auto warningsOf = [](const Deviator& q)
  {
    const Soup mesh = imageOf(41, 8);
    return PointAnalysis(mesh, tensorsOf(mesh, q), {{}, {true, false, false}}).points().warnings;
  };
  EXPECT_THAT(
    warningsOf(wavesIn(40, 8, 0, 1)), testing::ElementsAre(HasSubstr("repeat its first")));
  EXPECT_THAT(
    warningsOf([](Complex z) { return z + 1.0; }), testing::ElementsAre(HasSubstr("jumps")));
}

} // namespace
} // namespace dlf::test
