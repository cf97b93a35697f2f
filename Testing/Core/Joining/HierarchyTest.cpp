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

} // namespace
} // namespace dlf::test
