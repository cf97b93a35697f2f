#include "Core/Topology/Hierarchy.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Heartbeat.h"

#include <tuple>

namespace dlf
{
namespace
{

/// Chooses the cells and the slits of a level. Its *nodes* are the terminals, and then the
/// switches.
class LevelDrawer
{
public:
  LevelDrawer(const LineGraph& graph, const Switches& switches, RegionLevel& level)
    : graph_(graph)
    , switches_(switches)
    , level_(level)
    , terminals_(count(graph.terminals))
    , parts_(terminals_ + switches.count)
    , hasLine_(terminals_ + switches.count)
    , lastWalk_(hasLine_.size(), noId)
  {
    for (Id terminal = 0; terminal < terminals_; ++terminal)
    {
      const Id loop = graph.terminals[terminal].loop;
      parts_.unite(terminal, loop != noId ? loop : terminal);
    }
    for (Id stretch = 0; stretch < count(graph.stretches); ++stretch)
    {
      if (level.isDrawn[stretch])
      {
        draw(stretch);
      }
    }
    level.isShown.assign(terminals_, true);
  }

  void run()
  {
    // A closed line needs one that leads to it, and that one's cell must stay. A set is named by
    // its lowest node, so one that is named by a switch has no terminal.
    restore([&](Id node) { return parts_.find(node) >= terminals_; });
    cancelCells();
    restore([&](Id node) { return node >= terminals_ || level_.isShown[node]; });
    reroute();
  }

private:
  Id nodeAfter(Signed dart) const
  {
    const Signed side = switches_.ofDart[dart];
    return side != noId ? terminals_ + unpack(side).item : graph_.endsAt[dart];
  }

  void draw(Id stretch)
  {
    const Id from = nodeAfter(withSense(stretch, true));
    const Id to = nodeAfter(withSense(stretch, false));
    level_.isDrawn[stretch] = hasLine_[from] = hasLine_[to] = true;
    parts_.unite(from, to);
  }

  /// Draws the lines that end where they may, and close no loop. Such a line parts no region.
  template <class MayEndAt>
  void restore(const MayEndAt& mayEndAt)
  {
    std::vector<Id> path;
    for (const LineGraph::Line& line : graph_.lines)
    {
      const Id root = line.stretch;
      const Id cell = graph_.endsAt[withSense(root, true)];
      if (level_.isDrawn[root] || !level_.isShown[cell])
      {
        continue;
      }
      Heartbeat::check(++walks_);
      path.assign(1, root);
      Signed dart = withSense(root, false);
      Id node = nodeAfter(dart);
      while (!hasLine_[node] && graph_.onward[dart] != noId &&
        std::exchange(lastWalk_[node], walks_) != walks_)
      {
        dart = graph_.onward[dart];
        path.push_back(unpack(dart).item);
        node = nodeAfter(dart);
      }
      if ((node < terminals_ || hasLine_[node]) && mayEndAt(node) &&
        parts_.find(node) != parts_.find(cell))
      {
        std::for_each(path.begin(), path.end(), [&](Id stretch) { draw(stretch); });
      }
    }
  }

  /// Within a region, cells of opposite index without a line go in pairs. Those that had the
  /// smallest regions go first.
  void cancelCells()
  {
    std::vector<std::tuple<Id, int, double, Id>> loose;
    for (Id cell = 0; cell < terminals_; ++cell)
    {
      const LineGraph::Terminal& own = graph_.terminals[cell];
      if (!hasLine_[cell] && own.twiceIndex != 0 && own.region != noId)
      {
        loose.emplace_back(level_.regionOf[own.region], own.twiceIndex, own.area, cell);
      }
    }
    std::sort(loose.begin(), loose.end());
    const auto isOfKind = [&](auto at, Id region, int twiceIndex)
    { return at != loose.end() && std::get<0>(*at) == region && std::get<1>(*at) == twiceIndex; };
    for (auto positive = loose.begin(); positive != loose.end();)
    {
      const Id region = std::get<0>(*positive);
      const int twiceIndex = std::get<1>(*positive);
      auto negative =
        std::lower_bound(loose.begin(), positive, std::tuple(region, -twiceIndex, -1.0, noId));
      for (; isOfKind(positive, region, twiceIndex); ++positive)
      {
        if (twiceIndex > 0 && isOfKind(negative, region, -twiceIndex))
        {
          level_.isShown[std::get<3>(*positive)] = level_.isShown[std::get<3>(*negative++)] = false;
        }
      }
    }
  }

  void reroute()
  {
    std::vector<Signed> arriving(std::size_t{2} * switches_.count, noId);
    const auto goesOn = [&](Signed dart)
    { return level_.isDrawn[unpack(dart).item] && switches_.ofDart[dart] != noId; };
    for (Signed dart = 0; dart < count(graph_.onward); ++dart)
    {
      if (goesOn(dart))
      {
        arriving[switches_.ofDart[dart]] = dart;
      }
    }
    level_.onward = graph_.onward;
    for (Signed dart = 0; dart < count(graph_.onward); ++dart)
    {
      if (Signed& next = level_.onward[dart];
          goesOn(dart) && next != noId && !level_.isDrawn[unpack(next).item])
      {
        const Signed opposed = arriving[reversedIf(switches_.ofDart[dart], true)];
        next = opposed != noId ? reversedIf(opposed, true) : noId;
      }
    }
  }

  const LineGraph& graph_;
  const Switches& switches_;
  RegionLevel& level_;
  Id terminals_;
  /// The nodes that the drawn lines and the boundary connect.
  DisjointSets parts_;
  std::vector<bool> hasLine_;
  /// Per node, so that a walk ends when it comes round.
  std::vector<Id> lastWalk_;
  Id walks_ = 0;
};

} // namespace

Hierarchy::Hierarchy(LineGraph graph)
  : graph_(std::move(graph))
  , switches_(switchesOf(graph_))
  , order_(mergeAll(graph_, switches_))
  , mostRegions_(static_cast<Id>(
      std::count_if(graph_.areas.begin(), graph_.areas.end(), [](double a) { return a >= 0; })))
{
  std::stable_sort(graph_.lines.begin(), graph_.lines.end(),
    [](const LineGraph::Line& a, const LineGraph::Line& b) { return a.length < b.length; });
}

RegionLevel Hierarchy::level(Id regions) const
{
  DisjointSets merged(count(graph_.areas));
  Id merges = 0;
  for (Id left = mostRegions_; left > regions && merges < count(order_.merges); ++merges)
  {
    const MergeOrder::Merge& merge = order_.merges[merges];
    merged.unite(merge.regions[0], merge.regions[1]);
    left = merge.left;
  }
  RegionLevel level;
  level.regionCount = merged.number(level.regionOf);
  for (const Id goneAfter : order_.goneAfter)
  {
    level.isDrawn.push_back(goneAfter > merges);
  }
  LevelDrawer(graph_, switches_, level).run();
  return level;
}

Coarsening Hierarchy::coarsening(const MorseSmaleSectors& sectors, Id regions) const
{
  Coarsening coarse = withoutMoves(sectors);
  if (regions >= mostRegions_)
  {
    return coarse;
  }
  RegionLevel left = level(regions);
  std::copy_n(left.isDrawn.begin(), coarse.kept.size(), coarse.kept.begin());
  coarse.groupSectorCounts.clear();
  for (Id face = 0; face < sectors.faceCount(); ++face)
  {
    const bool isShown = left.isShown[face];
    coarse.shown[face] = isShown ? 1 : 0;
    coarse.faceGroup[face] = isShown ? count(coarse.groupSectorCounts) : noId;
    coarse.groupSectorCounts.insert(
      coarse.groupSectorCounts.end(), isShown ? 1 : 0, sectors.sectorCount(face));
  }
  for (Id end = 0; end < count(sectors.ends); ++end)
  {
    coarse.cancelledEnd[end] = left.isShown[sectors.faceCount() + end] ? 0 : 1;
  }
  coarse.regionGroup = std::move(left.regionOf);
  coarse.regionGroupCount = left.regionCount;
  return coarse;
}

} // namespace dlf
