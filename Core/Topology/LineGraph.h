#pragma once

// Internal to Core; see docs/architecture.md.
//
// The separatrices of any decomposition as a graph, for Hierarchy.h. A *stretch* is a part of a
// line between two junctions, and a *dart* is a stretch with a sense, as withSense packs them.

#include "Core/Base/SignedSets.h"
#include "Core/Complex/Sectors.h"

#include <functional>

namespace dlf
{

struct Decomposition;
struct TangentField;

struct LineGraph
{
  struct Stretch
  {
    /// The regions beside it.
    std::array<Id, 2> sides;
    double length;
    /// Decides between mirror twins, and must not depend on the axes.
    Id precedence = 0;
  };

  /// Where lines start or end: a critical cell, or else a boundary loop.
  struct Terminal
  {
    int twiceIndex = 0;
    /// The terminal of the boundary loop that it lies on, or noId.
    Id loop = noId;
    /// A region at it, or noId; and the area of all those at it.
    Id region = noId;
    double area = 0;
  };

  struct Line
  {
    /// Its first stretch, which starts at its cell.
    Id stretch;
    double length;
  };

  std::vector<Stretch> stretches;
  /// Per dart: the one that follows it; or else noId, and the terminal at which it ends.
  std::vector<Signed> onward;
  std::vector<Id> endsAt;
  std::vector<Terminal> terminals;
  std::vector<Line> lines;
  /// Per region. One with a negative area lies outside the surface, and does not count.
  std::vector<double> areas;

  /// `regions` lists, as often as it likes, all those that lie on the surface.
  template <class Regions>
  void keepOnly(const Regions& regions, Id size)
  {
    std::vector<double> inside(areas.size(), -1);
    for (Id i = 0; i < size; ++i)
    {
      inside[regions[i]] = areas[regions[i]];
    }
    areas = std::move(inside);
  }

  /// Notes that a region touches a terminal.
  void touch(Id terminal, Id region)
  {
    terminals[terminal].region = region;
    terminals[terminal].area += std::max(areas[region], 0.0);
  }
};

/// For separatrices that only ever merge. Stretch k is all of separatrix k, with lengths[k], since
/// the regions do not depend on where two merge. The terminals are the faces, and then the ends.
LineGraph graphOf(const MorseSmaleSectors& sectors, const std::vector<double>& lengths);

/// graphOf(sectorsOf(skeleton)), for exact lines.
LineGraph graphOf(const Decomposition& decomposition, const TangentField& field);

/// The length of the path from each start, which may be noId. A path goes from node to node, and
/// ends at noId or where it has come round. `step` gives the length from a node to the next.
std::vector<double> pathLengths(const std::vector<Id>& starts, Id nodes,
  const std::function<Id(Id)>& successor, const std::function<double(Id)>& step);

} // namespace dlf
