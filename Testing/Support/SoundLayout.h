#pragma once

// Checks a layout by its arcs and its cut surface alone.

#include "Core/Analysis/LayoutTable.h"
#include "Testing/Support/SoundRegions.h"

namespace dlf::test
{

/// The faults of a layout in words, or nothing.
class LayoutAudit
{
public:
  LayoutAudit(const LayoutTable& table, const CutSurface& cut, int euler)
    : table_(table)
    , cut_(cut)
  {
    check(count(table.nodes) - count(table.arcs) + count(table.corners) == euler,
      "nodes - arcs + patches is not the Euler characteristic");
    readArcs();
    checkAreas();
    std::vector<std::vector<Id>> triangles(table.corners.size());
    for (Id t = 0; t < count(cut.regions); ++t)
    {
      triangles.at(cut.regions[t]).push_back(t);
    }
    for (Id patch = 0; patch < count(triangles); ++patch)
    {
      checkPatch(patch, triangles[patch]);
    }
    for (const auto& [segment, wall] : walls_)
    {
      check(count(wall.patches) == (wall.family == ArcFamily::Boundary ? 1 : 2),
        "an arc does not run between patches");
      check(wall.patches.size() != 2 ||
          table.patches.colors[wall.patches[0]] != table.patches.colors[wall.patches[1]],
        "neighbours share a colour");
    }
  }

  std::set<std::string> faults;

private:
  struct Wall
  {
    ArcFamily family;
    std::vector<Id> patches;
  };

  void check(bool holds, const char* fault)
  {
    if (!holds)
    {
      faults.insert(fault);
    }
  }

  void readArcs()
  {
    std::set<Point> points;
    for (const LayoutNode& node : table_.nodes)
    {
      check(points.insert(pointOf(node.position)).second, "two nodes coincide");
    }
    std::vector<int> valences(table_.nodes.size());
    const Polylines& lines = table_.lines;
    for (Id a = 0; a < lines.size(); ++a)
    {
      const LayoutArc& arc = table_.arcs[a];
      const Id first = lines.offsets[a];
      const Id last = lines.offsets[a + 1] - 1;
      check(lines.points[first] == table_.nodes.at(arc.source).position &&
          lines.points[last] == table_.nodes.at(arc.destination).position,
        "an arc does not end at its nodes");
      ++valences[arc.source];
      ++valences[arc.destination];
      check(a == 0 || arc.line > table_.arcs[a - 1].line ||
          (arc.line == table_.arcs[a - 1].line && arc.source == table_.arcs[a - 1].destination),
        "the arcs of a line are out of order");
      for (Id i = first + 1; i <= last; ++i)
      {
        check(i == last || points.insert(pointOf(lines.points[i])).second, "lines meet off a node");
        walls_[segmentOf(lines.points[i - 1], lines.points[i])] = {arc.family, {}};
      }
    }
    constexpr std::array<int, 6> valenceOfType{2, 6, 4, 3, 3, 2};
    for (Id n = 0; n < count(valences); ++n)
    {
      const NodeType type = table_.nodes[n].type;
      check(type == NodeType::HigherOrder ? valences[n] > 6
                                          : valences[n] == valenceOfType.at(static_cast<int>(type)),
        "a node has the wrong number of arcs");
    }
  }

  /// Lines that crossed would make triangles overlap, and so add area.
  void checkAreas()
  {
    const Surface& surface = table_.field->tangent().surface;
    const double whole =
      reduce(surface.triangleCount(), 0.0, [&](Id t) { return surface.area(t); });
    std::vector<double> summed(table_.corners.size());
    for (Id t = 0; t < count(cut_.regions); ++t)
    {
      summed.at(cut_.regions[t]) += normalOf(cut_, t).norm() / 2;
    }
    for (Id patch = 0; patch < count(summed); ++patch)
    {
      check(std::abs(summed[patch] - table_.patches.areas[patch]) < 1e-11 * whole, "a wrong area");
    }
    check(std::abs(std::accumulate(summed.begin(), summed.end(), 0.0) - whole) < 1e-10 * whole,
      "the areas do not add up");
  }

  void checkPatch(Id patch, const std::vector<Id>& triangles)
  {
    std::map<std::pair<Id, Id>, std::vector<Id>> edges;
    std::set<Id> points;
    for (Id i = 0; i < 3 * count(triangles); ++i)
    {
      const Id h = 3 * triangles[i / 3] + i % 3;
      edges[std::minmax(cut_.corners[h], cut_.corners[next(h)])].push_back(i / 3);
      points.insert(cut_.corners[h]);
    }
    DisjointSets flood(count(triangles));
    std::map<Id, std::vector<ArcFamily>> rim;
    bool isInner = true;
    for (const auto& [edge, users] : edges)
    {
      flood.unite(users.front(), users.back());
      const auto wall = walls_.find(segmentOf(cut_.points[edge.first], cut_.points[edge.second]));
      check((wall != walls_.end()) == (users.size() == 1), "a rim is not made of arcs");
      if (wall != walls_.end())
      {
        wall->second.patches.push_back(patch);
        rim[edge.first].push_back(wall->second.family);
        rim[edge.second].push_back(wall->second.family);
        isInner = isInner && wall->second.family != ArcFamily::Boundary;
      }
    }
    std::vector<Id> labels;
    check(flood.number(labels) == 1 && count(points) - count(edges) + count(triangles) == 1,
      "a patch is no disc");
    int corners = 0;
    for (const auto& [point, families] : rim)
    {
      check(families.size() == 2, "a patch touches itself");
      corners += families.front() != families.back() ? 1 : 0;
    }
    check(!isInner || corners == 4, "an inner patch has not four corners");
    check(isInner ? table_.corners[patch] == corners : table_.corners[patch] >= corners,
      "the corners are miscounted");
  }

  const LayoutTable& table_;
  const CutSurface& cut_;
  std::map<Segment, Wall> walls_;
};

inline void expectSound(const LayoutTable& table, int euler)
{
  EXPECT_EQ(LayoutAudit(table, cutSurface(table), euler).faults, std::set<std::string>());
}

inline Id countOf(const LayoutTable& table, NodeType type)
{
  return static_cast<Id>(std::count_if(table.nodes.begin(), table.nodes.end(),
    [&](const LayoutNode& node) { return node.type == type; }));
}

} // namespace dlf::test
