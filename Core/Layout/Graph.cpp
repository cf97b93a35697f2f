#include "Core/Layout/Graph.h"

#include "Core/Base/Heartbeat.h"

#include <tuple>

namespace dlf
{
namespace
{

constexpr Id linesAtOnce = 16;

/// A step along a line or a boundary loop.
struct Stride
{
  Id from, to;
  std::array<Id, 2> patches;
  /// On the boundary; and else the tile of the first patch.
  LoopEdge edge{noId, true};
  Id tile = noId;
};

class GraphBuilder
{
public:
  GraphBuilder(const WebCut& cut, const Patches& patches)
    : cut_(cut)
    , web_(cut.web())
    , mesh_(web_.lanes().mesh())
    , patches_(patches)
  {
  }

  LayoutGraph build(const std::vector<WebLine>& lines) &&
  {
    addDegeneratePoints();
    addMeetings();
    for (Id first = 0; first < count(lines); first += linesAtOnce)
    {
      Heartbeat::check();
      const Id size = std::min(linesAtOnce, count(lines) - first);
      listTips(&lines[first], size);
      for (Id k = 0; k < size; ++k)
      {
        addLine(first + k, tips_[k]);
      }
    }
    for (Id loop = 0; loop < count(web_.lanes().loops()); ++loop)
    {
      addLoop(count(lines) + loop, web_.lanes().loops()[loop]);
    }
    examinePatches();
    return std::move(graph_);
  }

private:
  void addNode(Id point, NodeType type)
  {
    if (nodeAt_.addIfNew(point, count(graph_.nodes)))
    {
      graph_.nodes.push_back({point, type});
    }
  }

  void addDegeneratePoints()
  {
    for (const Id vertex : web_.lanes().degenerateVertices())
    {
      addNode(vertex, NodeType::HigherOrder);
    }
    std::vector<int> prongs(graph_.nodes.size());
    for (const Prong prong : web_.lanes().prongs())
    {
      ++prongs[nodeAt_.find(mesh_.vertexAt(prong.corner))];
    }
    for (Id node = 0; node < count(prongs); ++node)
    {
      NodeType& type = graph_.nodes[node].type;
      type = prongs[node] == 2 ? NodeType::Wedge : prongs[node] == 6 ? NodeType::Trisector : type;
    }
  }

  void addMeetings()
  {
    const auto endsOn = [&](Id chord, Id other)
    { return web_[chord].stops[0] == other || web_[chord].stops[1] == other; };
    for (Id point = cut_.firstMeeting(); point < cut_.pointCount(); ++point)
    {
      if (const auto [major, minor, isNode] = cut_.meetingAt(point); isNode)
      {
        const bool isEnd = endsOn(major, minor) || endsOn(minor, major);
        addNode(point, isEnd ? NodeType::TJunction : NodeType::Crossing);
      }
    }
  }

  /// Each step along a line waits for memory, so several lines take turns.
  void listTips(const WebLine* lines, Id size)
  {
    for (Id k = 0; k < size; ++k)
    {
      tips_[k].assign(1, lines[k].tips[0].other());
    }
    for (bool goesOn = true; std::exchange(goesOn, false);)
    {
      for (Id k = 0; k < size; ++k)
      {
        if (const ChordTip tip = tips_[k].back(); tip.chord != lines[k].tips[1].chord)
        {
          tips_[k].push_back(web_[tip.chord].beyond[tip.side].other());
          fetchSoon(&web_[tips_[k].back().chord].beyond);
          goesOn = true;
        }
      }
    }
  }

  void addLine(Id id, const std::vector<ChordTip>& tips)
  {
    // Apart from the walk, so that the steps of many chords are fetched at once.
    std::vector<std::pair<Slice<ChordStep>, int>> chords;
    chords.reserve(tips.size());
    for (const ChordTip tip : tips)
    {
      chords.emplace_back(cut_.stepsOf(tip.chord), tip.side);
    }
    for (const auto& chord : chords)
    {
      fetchSoon(chord.first.begin());
    }
    std::vector<Stride> strides;
    for (const auto& [steps, side] : chords)
    {
      for (Id k = 0; k + 1 < count(steps); ++k)
      {
        const Id i = side == 1 ? k : count(steps) - 2 - k;
        if (steps[i].isDrawn)
        {
          strides.push_back({steps[i + 1 - side].point, steps[i + side].point,
            {patches_.ofTile(steps[i].tiles[0]), patches_.ofTile(steps[i].tiles[1])}, {noId, true},
            steps[i].tiles[0]});
        }
      }
    }
    if (strides.front().from != strides.back().to)
    {
      // The other ends are nodes already.
      addNode(strides.front().from, NodeType::BoundaryEnd);
      addNode(strides.back().to, NodeType::BoundaryEnd);
    }
    const bool isMajor = web_[tips[0].chord].family == Eigenline::Major;
    addArcs(isMajor ? ArcFamily::Major : ArcFamily::Minor, id, strides);
  }

  void addLoop(Id id, const std::vector<LoopEdge>& loop)
  {
    const auto directionOf = [&](LoopEdge edge)
    {
      return (mesh_.positionAt(edge.lastCorner()) - mesh_.positionAt(edge.firstCorner()))
        .normalized();
    };
    std::vector<Stride> strides;
    LoopEdge before = loop.back();
    for (const LoopEdge edge : loop)
    {
      Id from = mesh_.vertexAt(edge.firstCorner());
      // An edge that was split has two parts of one direction, however short one is.
      if (from < mesh_.surface().vertexCount() &&
        directionOf(before).dot(directionOf(edge)) < cosineOfCorner)
      {
        addNode(from, NodeType::BoundaryCorner);
      }
      before = edge;
      const std::vector<Id> crossings = web_.crossingsOn(edge.halfEdge);
      for (Id k = 0, size = count(crossings); k <= size; ++k)
      {
        const Id to = k == size ? mesh_.vertexAt(edge.lastCorner())
                                : cut_.firstCrossing() + crossings[edge.forward ? k : size - 1 - k];
        const Id patch = patches_.along(edge.halfEdge, edge.forward ? k : size - k);
        strides.push_back({std::exchange(from, to), to, {patch, noId}, edge});
      }
    }
    addArcs(ArcFamily::Boundary, id, strides);
  }

  bool hasFirstPatchOnLeft(const Stride& stride) const
  {
    if (stride.tile == noId)
    {
      return stride.edge.forward;
    }
    const Slice<TilePoint> rim = cut_.rimOf(stride.tile);
    const TilePoint* const from =
      std::find_if(rim.begin(), rim.end(), [&](TilePoint at) { return at.point == stride.from; });
    return rim[(static_cast<Id>(from - rim.begin()) + 1) % rim.size()].point == stride.to;
  }

  void addArcs(ArcFamily family, Id line, std::vector<Stride>& strides)
  {
    const auto startsAtNode = [&](const Stride& each) { return nodeAt_.find(each.from) != noId; };
    std::rotate(
      strides.begin(), std::find_if(strides.begin(), strides.end(), startsAtNode), strides.end());
    if (!startsAtNode(strides.front()))
    {
      // A ring without a node borders no disc, so only a boundary loop keeps this one.
      addNode(strides.front().from, NodeType::BoundaryCorner);
      starts_.addIfNew(count(graph_.nodes) - 1);
    }
    for (const Stride& stride : strides)
    {
      if (const Id node = nodeAt_.find(stride.from); node != noId)
      {
        graph_.arcs.push_back({family, line, {node, noId}, stride.patches, {stride.from}, {},
          stride.tile != noId ? cut_.triangleOfTile(stride.tile) : triangleOf(stride.edge.halfEdge),
          hasFirstPatchOnLeft(stride)});
      }
      GraphArc& arc = graph_.arcs.back();
      arc.points.push_back(stride.to);
      arc.halfEdges.insert(arc.halfEdges.end(), stride.tile == noId ? 1 : 0, stride.edge.halfEdge);
      arc.nodes[1] = nodeAt_.find(stride.to);
    }
  }

  /// Each time that a patch's rim passes a node, it arrives by one arc and leaves by another.
  void examinePatches()
  {
    std::vector<std::tuple<Id, Id, ArcFamily>> touches;
    for (const GraphArc& arc : graph_.arcs)
    {
      for (const Id patch : arc.patches)
      {
        for (Id end = 0; end < 2 && patch != noId; ++end)
        {
          touches.emplace_back(patch, arc.nodes[end], arc.family);
        }
      }
    }
    std::sort(touches.begin(), touches.end());
    graph_.corners.resize(patches_.size());
    for (Id patch = 0; patch < patches_.size(); ++patch)
    {
      graph_.isDisc.push_back(patches_[patch].twiceEuler == 2);
    }
    for (Id i = 0; i + 1 < count(touches); i += 2)
    {
      const auto [patch, node, family] = touches[i];
      const bool isSharp =
        graph_.nodes[node].type == NodeType::BoundaryCorner && starts_.find(node) == noId;
      graph_.corners[patch] += family != std::get<2>(touches[i + 1]) || isSharp ? 1 : 0;
      if (i > 0 && std::get<0>(touches[i - 1]) == patch && std::get<1>(touches[i - 1]) == node)
      {
        graph_.isDisc[patch] = false;
      }
    }
  }

  const WebCut& cut_;
  const Web& web_;
  const LaneMesh& mesh_;
  const Patches& patches_;
  LayoutGraph graph_;
  std::array<std::vector<ChordTip>, linesAtOnce> tips_;
  /// Nodes by their points; and the nodes that only start a loop.
  HashTable nodeAt_, starts_;
};

} // namespace

LayoutGraph graphOf(const std::vector<WebLine>& lines, const WebCut& cut, const Patches& patches)
{
  return GraphBuilder(cut, patches).build(lines);
}

} // namespace dlf
