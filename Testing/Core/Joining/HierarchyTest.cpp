#include "Core/Topology/Hierarchy.h"
#include "Testing/Support/Mirrored.h"
#include "Testing/Support/SoundRegions.h"

namespace dlf::test
{
namespace
{

TopologyOptions withRegions(int regions, double joinAngle, double threshold = 0)
{
  TopologyOptions options;
  options.numberOfRegions = regions;
  options.joinAngle = joinAngle;
  options.threshold.value = threshold;
  return options;
}

/// Each marker is a cell of the finest level, with no more lines than that has.
void expectTrueCells(const Analysed& level, const Analysed& finest)
{
  std::map<Point, double> indices;
  for (const CriticalCell& cell : finest.cells)
  {
    indices[pointOf(cell.position)] = cell.index;
  }
  std::vector<int> lines(level.cells.size());
  for (Id s = 0; s < count(level.separatrices); ++s)
  {
    const Separatrix& line = level.separatrices[s];
    ASSERT_NE(line.source, noId);
    EXPECT_EQ(level.lines.points[level.lines.offsets[s]], level.cells.at(line.source).position);
    ++lines[line.source];
    if (line.endType == EndType::Connection)
    {
      ++lines.at(line.destination);
    }
    EXPECT_EQ(line.destination < count(level.cells),
      line.endType == EndType::Connection || line.endType == EndType::CriticalVertex);
    EXPECT_GE(line.destination, 0);
  }
  for (Id i = 0; i < count(level.cells); ++i)
  {
    EXPECT_EQ(level.cells[i].id, i);
    EXPECT_EQ(level.cells[i].index, indices.at(pointOf(level.cells[i].position)));
    EXPECT_LE(lines[i], 2 - 2 * level.cells[i].index);
  }
}

TEST(NumberOfRegions, GivesNestedLevelsOnEverySurface)
{
  const std::uint64_t first = GTEST_FLAG_GET(random_seed);
  for (std::uint64_t seed = first; seed < first + 6; ++seed)
  {
    for (const NamedShape& shape : everyTopology(seed % 3 == 0 ? 1 : 2))
    {
      SCOPED_TRACE(shape.name + ", seed " + std::to_string(seed));
      const Soup soup = rewound(roughened(shape.soup, 0.1, seed), seed);
      Analysis analysis(soup,
        seed % 3 == 0 ? whiteNoise(soup.points.size(), seed) : smoothTensors(soup, seed, 0.05));
      const double angle = seed % 2 == 0 ? 0 : Random(seed).uniform(1, 10);
      const Analysed finest(analysis, withRegions(0, angle));
      std::vector<Id> finer = finest.stages.regionOf;
      for (int regions = count(finest.regions.areas); regions > 0; regions -= 1 + regions / 4)
      {
        SCOPED_TRACE(regions);
        const Analysed level(analysis, withRegions(regions, angle));
        ASSERT_EQ(count(level.regions.areas), regions);
        EXPECT_EQ(level.indexSum(), shape.eulerCharacteristic);
        EXPECT_EQ(level.warnings, Warnings());
        expectFloodFillAgrees(level, cutSurface(level), shape.eulerCharacteristic);
        expectTrueCells(level, finest);
        std::map<Id, Id> coarser;
        for (Id region = 0; region < count(finer); ++region)
        {
          const Id own = level.stages.regionOf[region];
          ASSERT_EQ(coarser.try_emplace(finer[region], own).first->second, own);
        }
        finer = level.stages.regionOf;
      }
    }
  }
}

/// True if each region has a mirror image, which may be itself.
bool isSymmetric(const Analysed& level)
{
  const CutSurface cut = cutSurface(level);
  std::vector<Vec3> moments(level.regions.areas.size(), Vec3::Zero());
  for (Id t = 0; t < count(cut.regions); ++t)
  {
    const Id* const v = &cut.corners[3 * t];
    const Vec3 centre = (cut.points[v[0]] + cut.points[v[1]] + cut.points[v[2]]) / 3;
    moments[cut.regions[t]] += normalOf(cut, t).norm() / 2 * Vec3(centre.x(), centre.y(), 1);
  }
  return std::all_of(moments.begin(), moments.end(),
    [&](const Vec3& own)
    {
      return std::any_of(moments.begin(), moments.end(),
        [&](const Vec3& other)
        { return (own - Vec3(-other.x(), other.y(), other.z())).norm() < 2e-5; });
    });
}

TEST(NumberOfRegions, MergesMirrorTwinsInARow)
{
  int levels = 0;
  int lopsidedPairs = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed)
  {
    const Soup soup = mirroredGrid(15);
    Analysis analysis(soup, sample(planarExample(mirroredWaves(seed)), soup.points));
    const Analysed finest(analysis, withRegions(0, 2));
    // Joining itself does not keep every symmetry.
    if (!isSymmetric(finest))
    {
      continue;
    }
    bool wasSymmetric = true;
    for (int regions = count(finest.regions.areas) - 1; regions > 0; --regions)
    {
      const bool symmetric = isSymmetric(Analysed(analysis, withRegions(regions, 2)));
      lopsidedPairs += symmetric || wasSymmetric ? 0 : 1;
      wasSymmetric = symmetric;
      ++levels;
    }
  }
  EXPECT_GT(levels, 150);
  EXPECT_EQ(lopsidedPairs, 0);
}

TEST(NumberOfRegions, PairsUpLikeRegions)
{
  // A ring of 32 equal sectors, between lines from the hub to the rim.
  constexpr Id sectors = 32;
  LineGraph graph;
  graph.areas.assign(sectors, 1);
  graph.terminals.resize(2);
  for (Id k = 0; k < sectors; ++k)
  {
    graph.stretches.push_back({{k, (k + 1) % sectors}, 1, k});
    graph.onward.insert(graph.onward.end(), {noId, noId});
    graph.endsAt.insert(graph.endsAt.end(), {0, 1});
  }
  const Hierarchy hierarchy(graph);
  for (const Id regions : {16, 8, 4, 2})
  {
    const std::vector<Id> regionOf = hierarchy.level(regions).regionOf;
    for (Id region = 0; region < regions; ++region)
    {
      EXPECT_EQ(std::count(regionOf.begin(), regionOf.end(), region), sectors / regions);
    }
  }
}

} // namespace
} // namespace dlf::test
