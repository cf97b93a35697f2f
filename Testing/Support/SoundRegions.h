#pragma once

// Checks the regions against the drawn lines and the cut surface alone.

#include "Core/Base/DisjointSets.h"
#include "Testing/Support/Analysed.h"

#include <gtest/gtest.h>

#include <set>

namespace dlf::test
{

using Point = std::array<double, 3>;
using Segment = std::pair<Point, Point>;

inline Point pointOf(const Vec3& p)
{
  return {p.x(), p.y(), p.z()};
}

inline Segment segmentOf(const Vec3& a, const Vec3& b)
{
  return std::minmax(pointOf(a), pointOf(b));
}

inline std::set<Segment> segmentsOf(const Polylines& lines)
{
  std::set<Segment> segments;
  for (Id s = 0; s < lines.size(); ++s)
  {
    for (Id i = lines.offsets[s] + 1; i < lines.offsets[s + 1]; ++i)
    {
      EXPECT_TRUE(segments.insert(segmentOf(lines.points[i - 1], lines.points[i])).second)
        << "a stretch is drawn twice";
    }
  }
  return segments;
}

inline void expectAreasAddUp(const Analysed& analysis, const CutSurface& cut)
{
  const std::vector<double>& areas = analysis.regions.areas;
  std::vector<double> summed(areas.size(), 0);
  for (Id t = 0; t < count(cut.regions); ++t)
  {
    summed.at(cut.regions[t]) += normalOf(cut, t).norm() / 2;
  }
  double whole = 0;
  for (Id t = 0; t < analysis.field.surface.triangleCount(); ++t)
  {
    whole += analysis.field.surface.area(t);
  }
  for (Id r = 0; r < count(areas); ++r)
  {
    EXPECT_NEAR(areas[r], summed[r], 1e-12 * whole);
  }
  EXPECT_NEAR(std::accumulate(areas.begin(), areas.end(), 0.0), whole, 1e-11 * whole);
}

/// Floods the cut surface, stopping at the drawn separatrices only.
inline void expectFloodFillAgrees(const Analysed& analysis, const CutSurface& cut, int euler)
{
  const std::set<Segment> walls = segmentsOf(analysis.lines);
  const std::vector<int>& colors = analysis.regions.colors;
  std::map<std::pair<Id, Id>, std::vector<Id>> edges;
  for (Id h = 0; h < count(cut.corners); ++h)
  {
    edges[std::minmax(cut.corners[h], cut.corners[next(h)])].push_back(h / 3);
  }
  EXPECT_EQ(count(cut.points) - count(edges) + count(cut.regions), euler);
  DisjointSets flood(count(cut.regions));
  std::size_t wallsMet = 0;
  for (const auto& [edge, triangles] : edges)
  {
    ASSERT_LE(triangles.size(), 2U);
    const Id a = cut.regions[triangles.front()];
    const Id b = cut.regions[triangles.back()];
    if (walls.count(segmentOf(cut.points[edge.first], cut.points[edge.second])) == 0)
    {
      ASSERT_EQ(a, b);
      flood.unite(triangles.front(), triangles.back());
    }
    else
    {
      ++wallsMet;
      EXPECT_TRUE(a == b || colors[a] != colors[b]);
    }
  }
  EXPECT_EQ(wallsMet, walls.size());
  std::vector<Id> labels;
  EXPECT_EQ(flood.number(labels), count(colors));
}

} // namespace dlf::test
