#include "Core/Cells/Grids.h"

#include "Core/Analysis/Arrays.h"
#include "Core/Repair/Repair.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

TEST(Grids, AnImageHasTheSurfaceThatItsTrianglesHave)
{
  for (const auto& [columns, rows] : {std::pair{2, 2}, {2, 9}, {9, 2}, {3, 3}, {47, 31}})
  {
    SCOPED_TRACE(testing::Message() << columns << " by " << rows);
    const Soup soup = imageOf(columns, rows, 0.3, 2);
    const GridSize grid{columns, rows, true};
    ASSERT_TRUE(isSoundImage(soup, grid));
    const Soup general = soupOfGrid(soup.points, {columns, rows, false});
    const Surface expected = buildSurface(general);
    const Surface surface = surfaceOfImage(soup, grid);
    EXPECT_EQ(surface.corners, expected.corners);
    EXPECT_EQ(surface.twins, expected.twins);
    EXPECT_EQ(surface.firstCorners, expected.firstCorners);
    for (Id t = 0; t < expected.triangleCount(); ++t)
    {
      ASSERT_EQ(surface.cellOf(t), expected.cellOf(t));
    }
  }
}

TEST(Grids, AnImageWhosePointsMayCoincideIsRepaired)
{
  const GridSize grid{5, 5, true};
  EXPECT_FALSE(isSoundImage(imageOf(5, 5, 1, 0), grid));
  EXPECT_FALSE(isSoundImage(imageOf(5, 5, 1, 1, Vec3(1e17, 0, 0)), grid));
  EXPECT_FALSE(isSoundImage(imageOf(5, 5, std::nan(""), 1), grid));
}

} // namespace
} // namespace dlf::test
