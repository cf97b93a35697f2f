#include "Testing/Support/SoundRegions.h"
#include "Testing/Support/Threads.h"

#include <Eigen/Geometry>

namespace dlf::test
{
namespace
{

TopologyOptions joinedAt(double angle, double minimumArea = 0)
{
  return {{}, {}, minimumArea, 0, angle};
}

double lengthOf(const Polylines& lines, Id line)
{
  return arcLengths(lines)[lines.offsets[line + 1] - 1];
}

/// Each line starts at its cell, and ends on the boundary, at its destination or on a line.
void expectNoLooseEnd(const Analysed& analysis, const CutSurface& cut)
{
  std::map<std::pair<Id, Id>, int> uses;
  for (Id h = 0; h < count(cut.corners); ++h)
  {
    ++uses[std::minmax(cut.corners[h], cut.corners[next(h)])];
  }
  std::set<Point> rim;
  for (const auto& [edge, triangles] : uses)
  {
    if (triangles == 1)
    {
      rim.insert({pointOf(cut.points[edge.first]), pointOf(cut.points[edge.second])});
    }
  }
  std::map<Point, int> degrees;
  for (const auto& [a, b] : segmentsOf(analysis.lines))
  {
    ++degrees[a];
    ++degrees[b];
  }
  std::set<std::pair<Point, Id>> cells;
  for (const CriticalCell& cell : analysis.cells)
  {
    cells.emplace(pointOf(cell.position), cell.id);
  }
  const Polylines& lines = analysis.lines;
  for (const Separatrix& line : analysis.separatrices)
  {
    EXPECT_EQ(cells.count({pointOf(lines.points[lines.offsets[line.id]]), line.source}), 1U);
    const Point end = pointOf(lines.points[lines.offsets[line.id + 1] - 1]);
    const bool isAtCell = cells.count({end, line.destination}) == 1;
    EXPECT_TRUE(isAtCell || line.endType != EndType::Connection);
    EXPECT_TRUE(isAtCell || degrees[end] >= 3 || rim.count(end) == 1) << "line " << line.id;
  }
}

void expectSound(const Analysed& analysis, int euler)
{
  const CutSurface cut = cutSurface(analysis);
  // Lines that crossed would make triangles overlap, and spoil both the areas and the Euler count.
  expectAreasAddUp(analysis, cut);
  expectFloodFillAgrees(analysis, cut, euler);
  expectNoLooseEnd(analysis, cut);
  EXPECT_EQ(analysis.indexSum(), euler);
}

/// For a cut with points that coincide, which expectFloodFillAgrees cannot tell apart.
void expectBordersAreDrawn(const Analysed& analysis, const CutSurface& cut)
{
  std::set<Segment> drawn;
  for (Id line = 0; line < analysis.lines.size(); ++line)
  {
    for (Id i = analysis.lines.offsets[line] + 1; i < analysis.lines.offsets[line + 1]; ++i)
    {
      drawn.insert(segmentOf(analysis.lines.points[i - 1], analysis.lines.points[i]));
    }
  }
  std::map<std::pair<Id, Id>, Id> regionAtEdge;
  for (Id h = 0; h < count(cut.corners); ++h)
  {
    const Id a = cut.corners[h];
    const Id b = cut.corners[next(h)];
    const Id other = regionAtEdge.try_emplace(std::minmax(a, b), cut.regions[h / 3]).first->second;
    EXPECT_TRUE(
      other == cut.regions[h / 3] || drawn.count(segmentOf(cut.points[a], cut.points[b])) == 1);
  }
}

/// A closed surface whose two faces are much nearer to each other than its lines are long.
NamedShape thinWall()
{
  return {"thin wall", ellipsoid({1, 0.8, 0.004}, 8), 2, true};
}

/// Sound lines and regions, with the cells of the exact topology and all their legs.
void expectSameCellsAsExact(Analysis& analysis, const TopologyOptions& options, int euler)
{
  const Analysed joined(analysis, options);
  expectSound(joined, euler);
  const Topology exact = analysis.topology({options.lanes});
  ASSERT_EQ(joined.cells.size(), exact.cells.size());
  std::vector<int> missingLegs(exact.cells.size());
  for (const Separatrix& line : exact.separatrices)
  {
    ++missingLegs[line.source];
  }
  for (const Separatrix& line : joined.separatrices)
  {
    --missingLegs[line.source];
    if (line.endType == EndType::Connection)
    {
      --missingLegs[line.destination];
    }
  }
  for (std::size_t i = 0; i < exact.cells.size(); ++i)
  {
    const auto facts = [](const CriticalCell& cell)
    { return std::tuple(cell.id, cell.type, cell.index, pointOf(cell.position)); };
    EXPECT_EQ(facts(joined.cells[i]), facts(exact.cells[i]));
    EXPECT_EQ(missingLegs[i], 0);
  }
}

TEST(Joining, LinesNeverCrossOrEndInTheOpen)
{
  for (const Id detail : {1, 3})
  {
    std::vector<NamedShape> shapes = everyTopology(detail);
    shapes.push_back(thinWall());
    for (const NamedShape& shape : shapes)
    {
      for (std::uint64_t seed = 0; seed < 8; ++seed)
      {
        SCOPED_TRACE(shape.name + ", seed " + std::to_string(seed));
        Random random(seed);
        const Soup soup =
          rewound(roughened(shape.soup, shape.name == "thin wall" ? 0 : 0.1, seed), seed);
        Analysis analysis(soup,
          seed % 4 == 0 ? whiteNoise(soup.points.size(), seed)
                        : smoothTensors(soup, seed, 0.1 * static_cast<double>(seed % 3)));
        const double angle = seed == 0 ? 10 : seed % 12 == 1 ? 1e-9 : random.uniform(0, 10);
        TopologyOptions options = joinedAt(angle);
        options.lanes.eigenline = seed % 2 == 0 ? Eigenline::Major : Eigenline::Minor;
        expectSameCellsAsExact(analysis, options, shape.eulerCharacteristic);
      }
    }
  }
}

TEST(Joining, HoldsWithPointsOnVerticesAndLinesAlongEdges)
{
  for (const NamedShape& shape : everyTopology())
  {
    for (std::uint64_t seed = 0; seed < 8; ++seed)
    {
      SCOPED_TRACE(shape.name + ", seed " + std::to_string(seed));
      // Few distinct values on a regular mesh make many ties. Some vertices have no direction.
      const Samples smooth = smoothTensors(shape.soup, seed, 0);
      Buffer<Tensor> tensors;
      for (Id p = 0; p < smooth.size; ++p)
      {
        Tensor& tensor = tensors.emplace_back(smooth[p]);
        for (double& component : tensor)
        {
          component = p % 37 == 5 ? 0 : std::round(component * 3);
        }
      }
      Analysis analysis(shape.soup, makeSamples(std::move(tensors)));
      const Analysed joined(analysis, joinedAt(2));
      const CutSurface cut = cutSurface(joined);
      expectAreasAddUp(joined, cut);
      expectBordersAreDrawn(joined, cut);
      EXPECT_EQ(joined.indexSum(), Analysed(analysis, {}).indexSum());
    }
  }
}

TEST(Joining, SmallRegionsMergeOnTopOfIt)
{
  for (const NamedShape& shape : everyTopology(3))
  {
    for (std::uint64_t seed = 0; seed < 3; ++seed)
    {
      const Soup soup = roughened(shape.soup, 0.1, seed);
      Analysis analysis(soup, smoothTensors(soup, seed, 0.4));
      const Topology finest = analysis.topology(joinedAt(4));
      std::vector<Id> finer = finest.stages.regionOf;
      for (const double minimumArea : {0.001, 0.01, 0.1, 1.0})
      {
        SCOPED_TRACE(shape.name + ", " + std::to_string(seed) + ", " + std::to_string(minimumArea));
        const Analysed coarse(analysis, joinedAt(4, minimumArea));
        expectSound(coarse, shape.eulerCharacteristic);
        std::map<Id, Id> parents;
        for (std::size_t r = 0; r < finer.size(); ++r)
        {
          const Id parent = coarse.stages.regionOf[r];
          EXPECT_EQ(parents.try_emplace(finer[r], parent).first->second, parent);
        }
        finer = coarse.stages.regionOf;
        EXPECT_TRUE(
          minimumArea < 0.1 || 2 * coarse.regions.areas.size() <= finest.regions.areas.size() + 4);
      }
    }
  }
}

TEST(Joining, ConnectsTheUmbilicsOfAnEllipsoid)
{
  const Vec3 radii(1, 0.8, 0.6);
  // Ramanujan's formula, for the ellipse through the umbilics.
  const double a = radii.x();
  const double c = radii.z();
  const double ellipse = pi * (3 * (a + c) - std::sqrt((3 * a + c) * (a + 3 * c)));
  for (std::uint64_t seed = 0; seed < 5; ++seed)
  {
    const Soup soup = irregularEllipsoid(radii, seed);
    Analysis analysis(soup, sample(ellipsoidCurvature(radii), soup.points));
    double total = 0;
    for (const Eigenline family : {Eigenline::Major, Eigenline::Minor})
    {
      TopologyOptions options = joinedAt(2);
      options.lanes.eigenline = family;
      const Topology topology = analysis.topology(options);
      ASSERT_EQ(topology.separatrices.size(), 2U);
      for (const Separatrix& line : topology.separatrices)
      {
        EXPECT_EQ(line.endType, EndType::Connection);
        total += lengthOf(topology.lines, line.id);
      }
      EXPECT_EQ(topology.regions.areas.size(), 1U);
    }
    EXPECT_NEAR(total / ellipse, 1, 0.03);
  }
}

TEST(Joining, JoinsJustWhatTheAngleReaches)
{
  // Two trisectors on the real axis, whose connection a turn of the whole field breaks.
  const Soup soup = irregularGrid(120, 1);
  const auto connections = [&](double turn, double angle)
  {
    const auto q = [&](Complex z)
    { return -std::conj(z * z - 0.25) * std::polar(1.0, 2 * turn * pi / 180); };
    const Topology topology =
      Analysis(soup, sample(planarExample(q), soup.points)).topology(joinedAt(angle));
    return std::count_if(topology.separatrices.begin(), topology.separatrices.end(),
      [&](const Separatrix& line)
      { return line.endType == EndType::Connection && !topology.cells[line.source].isOnBoundary; });
  };
  EXPECT_EQ(connections(0, 2), 1);
  EXPECT_EQ(connections(3, 1), 0);
  EXPECT_EQ(connections(3, 6), 1);
}

TEST(Joining, ClosesASlowSpiral)
{
  // The lines circle two wedges, and lean outward by 3 degrees.
  const auto q = [](Complex z) { return -(z * z - 0.09) * std::polar(1.0, pi / 30); };
  const Soup soup = irregularGrid(150, 1);
  Analysis analysis(soup, sample(planarExample(q), soup.points));
  const auto wedgeLength = [&](double angle)
  {
    const Topology topology = analysis.topology(joinedAt(angle));
    double sum = 0;
    for (const Separatrix& line : topology.separatrices)
    {
      sum += topology.cells[line.source].isOnBoundary ? 0 : lengthOf(topology.lines, line.id);
    }
    return sum;
  };
  // Each turn is e^(2π tan 3°) times as wide as the last.
  EXPECT_GT(wedgeLength(0), 15);
  EXPECT_LT(wedgeLength(6), 2);
}

TEST(Joining, DoesNotDependOnNumberingWindingOrThreads)
{
  for (const NamedShape& shape : everyTopology(3))
  {
    SCOPED_TRACE(shape.name);
    const Soup soup = roughened(shape.soup, 0.3, 1);
    const Soup other = rewound(shuffled(soup, 2), 3);
    const TopologyOptions options = joinedAt(5, 0.003);
    const Topology a = Analysis(soup, smoothTensors(soup, 1, 0)).topology(options);
    const Threads three(3);
    const Topology b = Analysis(other, smoothTensors(other, 1, 0)).topology(options);
    ASSERT_EQ(a.lines.offsets, b.lines.offsets);
    for (Id i = 0; i < count(a.lines.points); ++i)
    {
      ASSERT_LT((a.lines.points[i] - b.lines.points[i]).norm(), 1e-6);
    }
    EXPECT_EQ(a.regions.colors, b.regions.colors);
  }
}

TEST(Joining, FollowsLongLinesAheadToTheSameEnds)
{
  for (const Soup& soup : {torus(1, 0.4, 200, 100), disc(120)})
  {
    const auto linesOn = [&](int number)
    {
      const Threads threads(number);
      return Analysis(soup, smoothTensors(soup, 1, 0)).topology(joinedAt(2, 0)).lines;
    };
    const Polylines inTurn = linesOn(1);
    ASSERT_GT(count(inTurn.points), 50 * inTurn.size());
    EXPECT_EQ(linesOn(3).points, inTurn.points);
  }
}

TEST(Joining, RefusesAnAngleOutOfRange)
{
  const Soup soup = squareGrid(5);
  Analysis analysis(soup, referenceSamples(soup.points));
  for (const double angle : {-1.0, 10.5, std::nan("")})
  {
    EXPECT_THROW(analysis.topology(joinedAt(angle)), InputError);
  }
}

} // namespace
} // namespace dlf::test
