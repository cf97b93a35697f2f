#include "Core/Repair/HangingNodes.h"
#include "Core/Cells/CoveredFaces.h"
#include "Core/Cells/RefinementLevels.h"
#include "Core/Repair/Repair.h"
#include "Testing/Support/Shapes.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

/// Appends a triangle on points of its own, or else its four children, at random.
void refine(const std::array<Vec3, 3>& t, int levels, Random& random, Buffer<Vec3>& corners)
{
  if (levels == 0 || random.below(2) == 0)
  {
    corners.insert(corners.end(), t.begin(), t.end());
    return;
  }
  const std::array<Vec3, 3> m = {(t[0] + t[1]) / 2, (t[1] + t[2]) / 2, (t[2] + t[0]) / 2};
  for (const auto& child : {m, {t[0], m[0], m[2]}, {m[0], t[1], m[1]}, {m[2], m[1], t[2]}})
  {
    refine(child, levels - 1, random, corners);
  }
}

Soup soupOf(Buffer<Vec3> corners)
{
  Buffer<Id> ids(corners.size());
  std::iota(ids.begin(), ids.end(), 0);
  return {Points(std::move(corners)), std::move(ids), {}};
}

Soup refined(const Soup& soup, std::uint64_t seed)
{
  Random random(seed);
  Buffer<Vec3> corners;
  for (auto c = soup.corners.begin(); c != soup.corners.end(); c += 3)
  {
    refine({soup.points[c[0]], soup.points[c[1]], soup.points[c[2]]}, 3, random, corners);
  }
  return soupOf(std::move(corners));
}

Id eulerCharacteristic(const Surface& surface)
{
  const auto loose = static_cast<Id>(std::count(surface.twins.begin(), surface.twins.end(), noId));
  return surface.vertexCount() - (count(surface.twins) + loose) / 2 + surface.triangleCount();
}

std::vector<Vec3> boundaryOf(const Surface& surface)
{
  std::vector<Vec3> boundary;
  for (Id h = 0; h < count(surface.twins); ++h)
  {
    if (surface.twin(h) == noId)
    {
      boundary.insert(boundary.end(),
        {surface.positionAt(h), surface.positionAt(next(h)), surface.positionAt(previous(h))});
    }
  }
  return boundary;
}

TEST(HangingNodes, RandomRefinementKeepsTheTopologyAndEachCell)
{
  for (const NamedShape& shape : everyTopology(1))
  {
    SCOPED_TRACE(shape.name);
    const Soup soup = rewound(refined(shape.soup, 1), 2);
    const Surface surface = buildSurface(soup);
    EXPECT_EQ(eulerCharacteristic(surface), eulerCharacteristic(buildSurface(shape.soup)));

    // The parts of a cell add up to it, in its winding, and their points are where they say.
    std::vector<Vec3> areas(soup.triangleCount(), Vec3::Zero());
    for (Id c = 0; c < count(surface.corners); ++c)
    {
      ASSERT_EQ(soup.points[surface.pointAt(c)], surface.positionAt(c));
      ASSERT_GT(surface.area(triangleOf(c)), 1e-9);
      areas[surface.cellOf(triangleOf(c))] +=
        surface.positionAt(c).cross(surface.positionAt(next(c)));
    }
    for (Id c = 0; c < count(soup.corners); ++c)
    {
      areas[triangleOf(c)] -=
        soup.points[soup.corners[c]].cross(soup.points[soup.corners[next(c)]]);
    }
    for (const Vec3& miss : areas)
    {
      ASSERT_LT(miss.norm(), 1e-12);
    }
  }
}

TEST(HangingNodes, ShowOnTheBoundaryOfAPieceThatIsNotJoined)
{
  const Soup soup = refined(disc(6), 3);
  EXPECT_TRUE(hasHangingNodes(boundaryOf(buildSurface(soup, {true, 180, true}))));
  EXPECT_FALSE(hasHangingNodes(boundaryOf(buildSurface(soup))));
}

/// One triangle below the edge from (0, 0) to (1, 0), and two above that meet at `node`.
Soup roundANode(const Vec3& node)
{
  const Vec3 a(0, 0, 0);
  const Vec3 b(1, 0, 0);
  const Vec3 top(0.5, 1, 0);
  return soupOf({b, a, Vec3(0.5, -1, 0), a, node, top, node, b, top});
}

TEST(HangingNodes, AGapThatIsAloneAndHasAWidthIsAHole)
{
  // A ring of triangles round the two ends takes them off the boundary.
  const auto holes = [](const Vec3& node)
  {
    const Soup inner = roundANode(node);
    Buffer<Vec3> corners;
    for (const Id c : inner.corners)
    {
      corners.push_back(inner.points[c]);
    }
    for (const double y : {-1.0, 1.0})
    {
      corners.insert(corners.end(),
        {Vec3(0, 0, 0), Vec3(0.5, y, 0), Vec3(-1, 0, 0), Vec3(1, 0, 0), Vec3(0.5, y, 0),
          Vec3(2, 0, 0)});
    }
    return 1 - eulerCharacteristic(buildSurface(soupOf(corners)));
  };
  EXPECT_EQ(holes({0.5, 0, 0}), 0);
  EXPECT_EQ(holes({0.1, 1e-9, 0}), 0);
  EXPECT_EQ(holes({0.5, 0, 0.05}), 0);
  EXPECT_EQ(holes({0.5, 1e-4, 0}), 1);
  EXPECT_EQ(holes({0.5, 0.05, 0}), 1);
}

TEST(HangingNodes, SheetsThatLieOnEachOtherStayApart)
{
  const Vec3 a(0, 0, 0);
  const Vec3 b(1, 0, 0);
  const Vec3 node(0.5, 0, 0);
  const Vec3 top(0.5, 0.5, 0);
  EXPECT_EQ(
    buildSurface(soupOf({b, a, Vec3(0.5, 1, 0), a, node, top, node, b, top})).triangleCount(), 3);
}

/// The unit square, then the listed ones of its four quarters. Their middle is lifted by `bulge`.
std::vector<Cover> coversOfSquare(const std::vector<Id>& quarters, double bulge, double fineSide)
{
  Buffer<Vec3> positions;
  for (const double y : {0.0, 0.5, 1.0})
  {
    positions.insert(positions.end(), {Vec3(0, y, 0), Vec3(0.5, y, 0), Vec3(1, y, 0)});
  }
  positions[4].z() = bulge;
  FaceList faces{{0, 4}, {0, 2, 8, 6}};
  for (const Id quarter : quarters)
  {
    const Id low = quarter % 2 + quarter / 2 * 3;
    faces.corners.insert(faces.corners.end(), {low, low + 1, low + 4, low + 3});
    faces.offsets.push_back(count(faces.corners));
  }
  return findCovers(Points(positions), faces, true,
    [&](Id face) { return Vec3(0.5, 0.5, face == 0 ? -0.5 : fineSide); })
    .found;
}

TEST(CoveredFaces, NeedSolidsOnOppositeSides)
{
  for (const double bulge : {0.0, 0.1, -0.1})
  {
    const std::vector<Cover> covers = coversOfSquare({0, 1, 2, 3}, bulge, 0.5);
    ASSERT_EQ(covers.size(), 1U);
    EXPECT_EQ(covers[0].coarse, 0);
    EXPECT_EQ(covers[0].fine.size(), 4U);
    EXPECT_TRUE(covers[0].rest.empty());
    EXPECT_TRUE(coversOfSquare({0, 1, 2, 3}, bulge, -0.5).empty());
  }
}

TEST(CoveredFaces, LeaveTheRestOfTheCoarseFace)
{
  using Polygons = std::vector<std::vector<Id>>;
  EXPECT_EQ(coversOfSquare({0}, 0, 0.5).at(0).rest, Polygons({{3, 4, 1, 2, 8, 6}}));
  EXPECT_EQ(coversOfSquare({0, 1, 2}, 0, 0.5).at(0).rest, Polygons({{4, 5, 8, 7}}));
  EXPECT_EQ(coversOfSquare({0, 3}, 0, 0.5).at(0).rest, Polygons({{1, 2, 5, 4}, {3, 4, 7, 6}}));
}

UniformGrid flatGrid(double x, double y, double spacing, int width, int height)
{
  return {{x, y, 0}, Vec3::Constant(spacing), {width, height, 0}, {0, 0, 0}, {width, height, 1}};
}

TEST(RefinementLevels, FindsTheCellsThatFinerGridsFillTogether)
{
  // The two finer grids meet inside the second coarse cell, and end inside the third.
  const RefinementLevels levels(
    {flatGrid(0, 0, 3, 4, 2), flatGrid(0, 3, 1, 4, 3), flatGrid(4, 3, 1, 3, 3)});
  std::int64_t partly = 0;
  EXPECT_EQ(levels.filledCells(0, partly), Buffer<std::uint8_t>({0, 0, 0, 0, 1, 1, 0, 0}));
  EXPECT_TRUE(levels.filledCells(1, partly).empty());
  EXPECT_EQ(partly, 1);
  EXPECT_EQ(levels.snapped({3 + 1e-6, 4 - 1e-6, 0}), Vec3(3, 4, 0));
  EXPECT_EQ(levels.snapped({3.1, 4, 0}), Vec3(3.1, 4, 0));
}

TEST(RefinementLevels, GridsOutOfStepAreNoLevels)
{
  EXPECT_FALSE(RefinementLevels({flatGrid(0, 0, 3, 4, 2), flatGrid(0, 0, 2, 3, 3)}).isRefined());
  std::int64_t partly = 0;
  const RefinementLevels shifted({flatGrid(0, 0, 3, 4, 2), flatGrid(0.5, 0, 1, 9, 6)});
  EXPECT_TRUE(shifted.filledCells(0, partly).empty());
}

} // namespace
} // namespace dlf::test
