// Joined lines and their regions against the field itself, on flat meshes where q is linear.

#include "Core/Field/Matrix.h"
#include "Core/Mesh/Nearest.h"
#include "Core/Repair/CenterQuads.h"
#include "Testing/Support/SoundRegions.h"

#include <Eigen/Geometry>

namespace dlf::test
{
namespace
{

constexpr double degrees = 180 / pi;

Complex flat(const Vec3& position)
{
  return {position.x(), position.y()};
}

/// Deviators on a mesh in the XY plane.
struct FlatField
{
  Soup soup;
  std::vector<Complex> q;

  Complex at(Id corner) const { return flat(soup.points[soup.corners[corner]]); }

  /// By a search of all triangles.
  Complex valueAt(Complex z) const
  {
    Complex value;
    double deepest = -1e300;
    for (Id c = 0; c < count(soup.corners); c += 3)
    {
      Vec3 weights;
      for (Id k = 0; k < 3; ++k)
      {
        weights[k] = cross(at(next(c + k)) - z, at(previous(c + k)) - z);
      }
      weights /= weights.sum();
      if (weights.minCoeff() > deepest)
      {
        deepest = weights.minCoeff();
        const Id* const v = &soup.corners[c];
        value = weights[0] * q[v[0]] + weights[1] * q[v[1]] + weights[2] * q[v[2]];
      }
    }
    return value;
  }

  /// With only the triangles that start near a place.
  FlatField near(Complex z, double radius) const
  {
    FlatField part{{soup.points, {}, {}}, q};
    for (Id c = 0; c < count(soup.corners); c += 3)
    {
      if (std::abs(at(c) - z) < radius)
      {
        part.soup.corners.insert(part.soup.corners.end(), &soup.corners[c], &soup.corners[c] + 3);
      }
    }
    return part;
  }

  Topology topology(double threshold = 0) const
  {
    Buffer<Tensor> tensors;
    for (const Complex value : q)
    {
      tensors.push_back({value.real(), -value.real(), 0, value.imag(), 0, 0});
    }
    return Analysis(soup, makeSamples(std::move(tensors))).topology({{}, {threshold}, 0, 0, 2});
  }
};

/// A sum of waves, with about ten zeros on the square.
std::function<Complex(Complex)> wavesOf(std::uint64_t seed)
{
  Random random(seed);
  std::vector<std::pair<Complex, Complex>> waves(12);
  for (auto& [vector, amplitude] : waves)
  {
    vector = 4.0 * Complex{random.gaussian(), random.gaussian()};
    amplitude = Complex{random.gaussian(), random.gaussian()};
  }
  return [waves](Complex z)
  {
    Complex sum;
    for (const auto& [vector, amplitude] : waves)
    {
      sum += amplitude * std::polar(1.0, dot(vector, z));
    }
    return sum;
  };
}

FlatField fieldOn(Soup soup, const std::function<Complex(Complex)>& q)
{
  FlatField field{std::move(soup), {}};
  for (Id p = 0; p < field.soup.points.size(); ++p)
  {
    field.q.push_back(q(flat(field.soup.points[p])));
  }
  return field;
}

/// To the nearest inner cell that is further than `least`.
double distanceToCells(const Topology& topology, Complex z, double least = -1)
{
  double nearest = 1e300;
  for (const CriticalCell& cell : topology.cells)
  {
    const double distance = std::abs(flat(cell.position) - z);
    nearest = !cell.isOnBoundary && distance > least ? std::min(nearest, distance) : nearest;
  }
  return nearest;
}

TEST(JoinedLines, FollowTheFieldOnCoarseMeshes)
{
  for (std::uint64_t seed = 0; seed < 20; ++seed)
  {
    const Id side = seed % 4 == 0 ? 13 : 25;
    const double cell = 2.0 / (side - 1);
    const FlatField field = fieldOn(irregularGrid(side, seed), wavesOf(seed));
    const Topology topology = field.topology();
    double worst = 0;
    for (const auto& [from, to] : segmentsOf(topology.lines))
    {
      const Complex step(to[0] - from[0], to[1] - from[1]);
      const Complex middle = Complex(from[0], from[1]) + step / 2.0;
      // On the boundary, BoundaryTolerance turns the lines.
      if (std::abs(step) > 0.05 * cell && distanceToCells(topology, middle) > cell &&
        std::max(std::abs(middle.real()), std::abs(middle.imag())) < 1 - cell)
      {
        worst = std::max(worst,
          std::abs(std::arg(step * step / field.near(middle, 3 * cell).valueAt(middle))) / 2);
      }
    }
    EXPECT_LT(worst * degrees, 21) << "seed " << seed;
  }
}

/// The points of each leg of a cell, from that cell on. A connection to itself is two legs.
std::vector<std::vector<Complex>> legsOf(const Topology& topology, Id cell)
{
  std::vector<std::vector<Complex>> legs;
  for (const Separatrix& line : topology.separatrices)
  {
    std::vector<Complex> points;
    for (Id i = topology.lines.offsets[line.id]; i < topology.lines.offsets[line.id + 1]; ++i)
    {
      points.push_back(flat(topology.lines.points[i]));
    }
    if (line.source == cell)
    {
      legs.push_back(points);
    }
    if (line.endType == EndType::Connection && line.destination == cell)
    {
      legs.emplace_back(points.rbegin(), points.rend());
    }
  }
  return legs;
}

/// The directions in which the minor lines run straight into a point. They part its sectors.
std::vector<double> bordersOfSectors(const FlatField& field, Complex point, double radius)
{
  constexpr int samples = 1440;
  const auto relative = [&](int i)
  {
    const Complex ray = std::polar(1.0, 2 * pi * (i + 0.37) / samples);
    return field.valueAt(point + radius * ray) / (ray * ray);
  };
  std::vector<double> borders;
  Complex before = relative(-1);
  for (int i = 0; i < samples; ++i)
  {
    const Complex here = relative(i);
    if (here.imag() * before.imag() < 0 && cross(before, here) * before.imag() > 0)
    {
      borders.push_back(2 * pi * i / samples);
    }
    before = here;
  }
  return borders;
}

/// Moves each degenerate point onto an edge or a vertex of its triangle, in turn.
void snapPoints(FlatField& field)
{
  int turn = 0;
  for (const CriticalCell& cell : field.topology().cells)
  {
    std::array<int, 3> order{0, 1, 2};
    const Stencil& stencil = cell.stencil;
    std::sort(order.begin(), order.end(),
      [&](int a, int b) { return stencil.weights[a] > stencil.weights[b]; });
    if (!cell.isOnBoundary)
    {
      const double share = stencil.weights[order[1]] / stencil.weights[order[0]];
      field.q[stencil.points[order[0]]] =
        turn++ % 2 == 0 ? 0 : -share * field.q[stencil.points[order[1]]];
    }
  }
}

TEST(JoinedLines, LeaveEachTrisectorThroughItsThreeSectors)
{
  int checked = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed)
  {
    SCOPED_TRACE(seed);
    const Id side = seed % 6 < 4 ? 21 : 45;
    const double cell = 2.0 / (side - 1);
    FlatField field =
      fieldOn(seed % 2 == 0 ? squareGrid(side) : irregularGrid(side, seed), wavesOf(seed));
    if (seed % 3 != 0)
    {
      snapPoints(field);
    }
    const Topology topology = field.topology();
    for (const CriticalCell& point : topology.cells)
    {
      const Complex z = flat(point.position);
      const auto legs = legsOf(topology, point.id);
      ASSERT_EQ(count(legs), 2 - 2 * point.index - (point.isOnBoundary ? 1 : 0));
      if (point.type != CriticalType::Trisector || distanceToCells(topology, z, 0) < cell ||
        std::max(std::abs(z.real()), std::abs(z.imag())) > 1 - cell)
      {
        continue;
      }
      const double radius = 0.1 * cell;
      const std::vector<double> borders = bordersOfSectors(field.near(z, 3 * cell), z, radius);
      // Snapping can make q vanish along a line, and then the sectors are not defined.
      if (borders.size() != 3)
      {
        continue;
      }
      std::set<Id> sectors;
      for (const std::vector<Complex>& leg : legs)
      {
        const auto beyond =
          std::find_if(leg.begin(), leg.end(), [&](Complex p) { return std::abs(p - z) > radius; });
        ASSERT_NE(beyond, leg.end()) << "a leg is lost at " << z;
        const double angle = pi + std::arg(z - *beyond);
        sectors.insert(static_cast<Id>(
          (std::lower_bound(borders.begin(), borders.end(), angle) - borders.begin()) %
          count(borders)));
      }
      EXPECT_EQ(sectors.size(), 3U) << "at " << z;
      ++checked;
    }
  }
  EXPECT_GT(checked, 50);
}

TEST(JoinedLines, ReturnToTheirCellOnlyRoundAnother)
{
  // A trisector whose two legs close round two wedges, beside the fields that seldom have a loop.
  const auto loop = [](Complex z) { return (z * z + 0.04) * std::conj(z - 0.5) * -1.0; };
  int loops = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed)
  {
    FlatField field = fieldOn(irregularGrid(21, seed), seed < 3 ? loop : wavesOf(seed));
    if (seed % 2 == 1)
    {
      snapPoints(field);
    }
    const Topology topology = field.topology();
    for (const Separatrix& line : topology.separatrices)
    {
      if (line.endType != EndType::Connection || line.source != line.destination)
      {
        continue;
      }
      const auto goesRound = [&](const CriticalCell& cell)
      {
        const auto from = [&](Id i) { return flat(topology.lines.points[i] - cell.position); };
        double angle = 0;
        for (Id i = topology.lines.offsets[line.id] + 1; i < topology.lines.offsets[line.id + 1];
             ++i)
        {
          angle += std::arg(from(i) * std::conj(from(i - 1)));
        }
        return cell.id != line.source && std::abs(angle) > pi;
      };
      EXPECT_TRUE(std::any_of(topology.cells.begin(), topology.cells.end(), goesRound)) << seed;
      ++loops;
    }
  }
  EXPECT_GT(loops, 0);
}

TEST(JoinedLines, EndAtAWedgeThatTheyRunInto)
{
  // The wedge is a monstar. All lines from its right run into it, and the trisector's leg is one.
  const auto q = [](Complex z)
  {
    const Complex w = z + Complex(0.4, 0.013);
    return Complex(
      w.real() * (1 - w.real()), 4 * w.imag() * (1 - 2 * w.real()) + 0.3 * std::pow(w.real(), 3));
  };
  for (std::uint64_t seed = 0; seed < 4; ++seed)
  {
    const Topology topology = fieldOn(irregularGrid(41, seed), q).topology();
    int arrivals = 0;
    for (const Separatrix& line : topology.separatrices)
    {
      const Vec3& end = topology.lines.points[topology.lines.offsets[line.id + 1] - 1];
      const Vec3& start = topology.lines.points[topology.lines.offsets[line.id]];
      const auto isAtWedge = [](const Vec3& p)
      { return std::abs(flat(p) + Complex(0.4, 0.013)) < 0.01; };
      arrivals += (isAtWedge(end) || isAtWedge(start)) && line.endType != EndType::Boundary ? 1 : 0;
    }
    EXPECT_GE(arrivals, 1) << "seed " << seed;
  }
}

/// The largest distance from a point of the first lines, once it is moved, to the second.
double distanceBetween(const Polylines& a, const Polylines& b, const Eigen::Matrix3d& move)
{
  double largest = 0;
  for (const Vec3& point : a.points)
  {
    const Vec3 p = move * point;
    double nearest = 1e300;
    for (Id line = 0; line < b.size(); ++line)
    {
      for (Id i = b.offsets[line] + 1; i < b.offsets[line + 1]; ++i)
      {
        nearest = std::min(nearest, squaredDistanceToSegment(p, b.points[i - 1], b.points[i]));
      }
    }
    largest = std::max(largest, std::sqrt(nearest));
  }
  return largest;
}

TEST(JoinedLines, TurnWithTheModel)
{
  int changed = 0;
  for (const NamedShape& shape : everyTopology(3))
  {
    for (std::uint64_t seed = 0; seed < 2; ++seed)
    {
      SCOPED_TRACE(shape.name + ", seed " + std::to_string(seed));
      const Soup soup = roughened(shape.soup, 0.1, seed);
      const Samples samples = smoothTensors(soup, seed, 0.05);
      // The second is a reflection.
      const Eigen::Matrix3d turn = (seed == 0 ? 1 : -1) *
        Eigen::AngleAxisd(1.1, Vec3(2, -1, 3).normalized()).toRotationMatrix();
      Buffer<Tensor> turned;
      for (Id p = 0; p < samples.size; ++p)
      {
        turned.push_back(asTensor(turn * asMatrix(samples[p]) * turn.transpose()));
      }
      Analysis first(soup, samples);
      Analysis second(
        moved(soup, [&](const Vec3& p) -> Vec3 { return 25.4 * turn * p; }), makeSamples(turned));
      const TopologyOptions options{{}, {}, 0.02 * static_cast<double>(seed), 0, 2};
      const Topology a = first.topology(options);
      const Topology b = second.topology(options);
      EXPECT_EQ(a.cells.size(), b.cells.size());
      changed += distanceBetween(a.lines, b.lines, 25.4 * turn) > 25.4 * 1e-3 ? 1 : 0;
    }
  }
  // Where the mesh is crumpled, a last bit may still decide one junction. Exact lines all change.
  EXPECT_LE(changed, 2);
}

TEST(JoinedLines, AreSymmetricWhereTheFieldIs)
{
  const Eigen::Matrix3d mirror = Vec3(-1, 1, 1).asDiagonal();
  int lopsided = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed)
  {
    // With an odd number of points the mirror runs along edges, and otherwise through the centres.
    Soup soup = squareGrid(seed % 2 == 0 ? 25 : 24);
    markAllQuads(soup);
    const auto waves = wavesOf(seed);
    const Topology topology = fieldOn(std::move(soup),
      [&](Complex z) {
        return waves(z) + std::conj(waves(-std::conj(z)));
      }).topology(0.1 * static_cast<double>(seed % 3));
    lopsided += distanceBetween(topology.lines, topology.lines, mirror) > 0.01 ? 1 : 0;
    for (const CriticalCell& cell : topology.cells)
    {
      const auto isTwin = [&](const CriticalCell& other) {
        return other.type == cell.type && (other.position - mirror * cell.position).norm() < 1e-3;
      };
      EXPECT_TRUE(std::any_of(topology.cells.begin(), topology.cells.end(), isTwin))
        << "seed " << seed;
    }
  }
  // A line along the mirror lies just to one side of it, so a ramp may arrive from one side only.
  EXPECT_LE(lopsided, 2);
}

} // namespace
} // namespace dlf::test
