#pragma once

// What must hold of any panel mesh, checked from its table by brute force.

#include "Core/Analysis/Analysis.h"
#include "Core/Analysis/PanelTable.h"
#include "Core/Mesh/BoundaryLoop.h"
#include "Core/Mesh/Nearest.h"
#include "Core/Panels/Ground.h"
#include "Testing/Support/Shapes.h"

#include <gmock/gmock.h>

#include <map>
#include <set>

namespace dlf::test
{

class PanelAudit
{
public:
  PanelAudit(const PanelTable& table, const Surface& surface)
    : table_(table)
    , surface_(surface)
    , nearest_(surface)
  {
    checkEdges();
    checkFans();
    checkPlaces();
    for (Id panel = 0; panel < count(table.areas); ++panel)
    {
      checkFolds(nodesOf(panel));
    }
  }

  std::set<std::string> faults;

  Id eulerCharacteristic() const
  {
    return count(table_.nodes) - count(table_.members) + count(table_.areas);
  }
  /// With a panel on one side only.
  Id openMembers() const { return openMembers_; }
  Id shorterThan(double length) const
  {
    return static_cast<Id>(std::count_if(table_.members.begin(), table_.members.end(),
      [&](const PanelMember& member)
      { return (at(member.nodes[0]) - at(member.nodes[1])).norm() < (1 - 1e-6) * length; }));
  }
  bool hasNodeAt(const Vec3& point) const
  {
    return std::any_of(table_.nodes.begin(), table_.nodes.end(),
      [&](const PanelNode& node) { return (node.position - point).norm() < 1e-7; });
  }
  std::vector<Id> nodesOf(Id panel) const
  {
    return {table_.corners.begin() + table_.offsets[panel],
      table_.corners.begin() + table_.offsets[panel + 1]};
  }

  /// As VTK has it for a quad: the least sine of its corners.
  double scaledJacobianOf(Id panel) const
  {
    const std::vector<Id> nodes = nodesOf(panel);
    const auto side = [&](Id k)
    { return (at(nodes[(k + 1) % 4]) - at(nodes[k % 4])).normalized(); };
    double least = 1;
    for (Id k = 0; k < 4; ++k)
    {
      least = std::min(least, side(k).cross(side(k + 1)).dot(normalOf(nodes)));
    }
    return nodes.size() == 4 ? least : -1;
  }

private:
  const Vec3& at(Id node) const { return table_.nodes[node].position; }

  void expect(bool holds, const char* fault)
  {
    if (!holds)
    {
      faults.insert(fault);
    }
  }

  Vec3 normalOf(const std::vector<Id>& nodes) const
  {
    Vec3 sum = Vec3::Zero();
    for (Id k = 0; k < count(nodes); ++k)
    {
      sum += at(nodes[k]).cross(at(nodes[(k + 1) % count(nodes)]));
    }
    return sum.normalized();
  }

  void checkEdges()
  {
    for (Id panel = 0; panel < count(table_.areas); ++panel)
    {
      const std::vector<Id> nodes = nodesOf(panel);
      expect(nodes.size() > 2 && std::set(nodes.begin(), nodes.end()).size() == nodes.size(),
        "a panel is no polygon");
      for (Id k = 0; k < count(nodes); ++k)
      {
        panelsOn_[std::minmax(nodes[k], nodes[(k + 1) % count(nodes)])].push_back(panel);
      }
    }
    expect(panelsOn_.size() == table_.members.size(), "the members are not the edges");
    for (const PanelMember& member : table_.members)
    {
      const std::size_t sides = panelsOn_[std::minmax(member.nodes[0], member.nodes[1])].size();
      expect(sides == 2 || (sides == 1 && member.family == ArcFamily::Boundary),
        "a member has the wrong number of panels");
      openMembers_ += sides == 1 ? 1 : 0;
    }
  }

  /// The panels at a node must follow each other across its members.
  void checkFans()
  {
    std::vector<std::vector<std::set<Id>>> fans(table_.nodes.size());
    for (const auto& [edge, panels] : panelsOn_)
    {
      for (const Id node : {edge.first, edge.second})
      {
        std::set<Id> joined(panels.begin(), panels.end());
        std::vector<std::set<Id>> others;
        for (const std::set<Id>& fan : fans[node])
        {
          const bool touches = fan.count(panels.front()) + fan.count(panels.back()) > 0;
          touches ? joined.insert(fan.begin(), fan.end()) : others.push_back(fan);
        }
        others.push_back(joined);
        fans[node] = others;
      }
    }
    for (const auto& each : fans)
    {
      expect(each.size() == 1, "a node has not one fan");
    }
  }

  void checkPlaces()
  {
    for (const PanelNode& node : table_.nodes)
    {
      const Place foot = nearestPlaceIn(surface_, nearest_(node.position), node.position);
      expect(
        (positionAt(surface_, foot) - node.position).norm() < 1e-9, "a node is off the surface");
    }
    const std::vector<Id> boundary = boundaryOf(surface_);
    for (const PanelMember& member : table_.members)
    {
      for (Id end = 0; end < 2 && member.family == ArcFamily::Boundary; ++end)
      {
        const auto holds = [&](Id h)
        {
          return squaredDistanceToSegment(at(member.nodes[end]), surface_.positionAt(h),
                   surface_.positionAt(next(h))) < 1e-18;
        };
        expect(
          std::any_of(boundary.begin(), boundary.end(), holds), "a node has left the boundary");
      }
    }
  }

  /// A panel that is turned over would double back on each of its neighbours.
  void checkFolds(const std::vector<Id>& nodes)
  {
    const Id size = count(nodes);
    const Vec3 normal = normalOf(nodes);
    double turn = 0;
    Id neighbours = 0;
    Id doubledBack = 0;
    for (Id k = 0; k < size; ++k)
    {
      const Id a = nodes[k];
      const Id b = nodes[(k + 1) % size];
      const auto flat = [&](const Vec3& v) -> Vec3 { return v - v.dot(normal) * normal; };
      const Vec3 arriving = flat(at(b) - at(a));
      const Vec3 leaving = flat(at(nodes[(k + 2) % size]) - at(b));
      turn += std::atan2(arriving.cross(leaving).dot(normal), arriving.dot(leaving));
      for (const Id panel : panelsOn_[std::minmax(a, b)])
      {
        if (const std::vector<Id> other = nodesOf(panel); other != nodes)
        {
          const auto place = std::find(other.begin(), other.end(), b) - other.begin();
          const double sense = other[(place + 1) % other.size()] == a ? 1 : -1;
          ++neighbours;
          doubledBack += sense * normalOf(other).dot(normal) < -0.5 ? 1 : 0;
        }
      }
    }
    expect(std::abs(turn - 2 * pi) < 1e-6, "a panel crosses itself");
    expect(neighbours == 0 || doubledBack < neighbours, "a panel is turned over");
  }

  const PanelTable& table_;
  const Surface& surface_;
  NearestTriangle nearest_;
  std::map<std::pair<Id, Id>, std::vector<Id>> panelsOn_;
  Id openMembers_ = 0;
};

} // namespace dlf::test
