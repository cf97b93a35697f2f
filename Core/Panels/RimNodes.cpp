#include "Core/Panels/RimNodes.h"

#include <map>

namespace dlf
{
namespace
{

/// In spacings: how far a rim may stray from its members at first, and how near to a corner a fixed
/// point is that corner.
constexpr double rimSag = 0.12, sameSpot = 0.01;
/// The cosine of 20°, from which a turn of the rim is a bend.
constexpr double cosineOfBend = 0.94;

/// A node on an edge of a rim, a share of its length from its start.
struct Station
{
  Id edge;
  double share;
  Id node;

  bool operator<(const Station& other) const
  {
    return std::tie(edge, share, node) < std::tie(other.edge, other.share, other.node);
  }
};

class RimNodeMaker
{
public:
  RimNodeMaker(const Patchwork& layout, double spacing, Net& net)
    : layout_(layout)
    , mesh_(layout.lanes().mesh())
    , surface_(mesh_.surface())
    , rims_(net.rims())
    , spacing_(spacing)
    , net_(net)
    , corners_(rims_.cornerCount(), noId)
    , stations_(rims_.size())
  {
    result_.ofLayout.assign(layout.graph().nodes.size(), noId);
    result_.ofArcs.resize(layout.graph().arcs.size());
    for (Id arc = 0; arc < count(result_.ofArcs); ++arc)
    {
      if (const GraphArc& own = layout.graph().arcs[arc]; own.family == ArcFamily::Boundary)
      {
        arcsFrom_[surfaceSideOf(own.halfEdges[0])].push_back(arc);
      }
    }
  }

  RimNodes run(const std::vector<RimPoint>& fixed) &&
  {
    for (const std::vector<LoopEdge>& loop : layout_.lanes().loops())
    {
      loops_.emplace_back();
      for (const LoopEdge part : loop)
      {
        const Id halfEdge = surfaceSideOf(part.halfEdge);
        if (loops_.back().empty() || loops_.back().back().halfEdge != halfEdge)
        {
          addLineEnds(loops_.back().emplace_back(LoopEdge{halfEdge, part.forward}));
        }
      }
    }
    for (const RimPoint& point : fixed)
    {
      addFixedPoint(point);
    }
    for (Id rim = 0; rim < rims_.size(); ++rim)
    {
      complete(rim);
    }
    for (const std::vector<LoopEdge>& loop : loops_)
    {
      cutIntoArcs(loop);
    }
    return std::move(result_);
  }

private:
  /// The half-edge of the surface that one of the lane mesh's boundary is part of.
  Id surfaceSideOf(Id halfEdge) const
  {
    const Place place = mesh_.placeAlong(halfEdge, 0.5);
    const auto weightOpposite = [&](Id k)
    { return surface_.twin(3 * place.triangle + k) == noId ? place.weights[(k + 2) % 3] : 2; };
    const std::array<Id, 3> sides{0, 1, 2};
    return 3 * place.triangle +
      *std::min_element(sides.begin(), sides.end(),
        [&](Id a, Id b) { return weightOpposite(a) < weightOpposite(b); });
  }

  double shareOf(LoopEdge edge, const Vec3& position) const
  {
    const Vec3 span = surface_.vectorBetween(edge.firstCorner(), edge.lastCorner());
    const double along = (position - surface_.positionAt(edge.firstCorner())).dot(span);
    return along > 0 ? std::min(along / span.squaredNorm(), 1.0) : 0;
  }

  double alongOf(Id rim, const Station& station) const
  {
    const std::vector<double>& along = rims_[rim].along;
    return along[station.edge] + station.share * (along[station.edge + 1] - along[station.edge]);
  }

  Id addStation(Id rim, Id edge, double share, Hold hold = Hold::OnRim)
  {
    const double along = alongOf(rim, {edge, share, noId});
    const Id node =
      net_.addNode({net_.ground().at(rims_.placeAt(rim, along)), hold, true, rim, along});
    stations_[rim].push_back({edge, share, node});
    return node;
  }

  /// A corner, or else the one station at that vertex.
  Id nodeAtVertex(Id rim, Id vertex)
  {
    const Rim& own = rims_[rim];
    if (!own.isLoop() && (vertex == 0 || vertex == count(own.edges)))
    {
      Id& node = corners_[own.corners[vertex == 0 ? 0 : 1]];
      const Place place = rims_.placeAt(rim, own.along[vertex]);
      return node != noId ? node
                          : node = net_.addNode({net_.ground().at(place), Hold::Corner, true});
    }
    const auto [at, isNew] = atVertices_.try_emplace({rim, vertex % count(own.edges)});
    return isNew ? at->second = addStation(rim, at->first.second, 0) : at->second;
  }

  /// Rounding must not change their order along one side, so each gets a little room of its own.
  void addLineEnds(LoopEdge edge)
  {
    constexpr double room = 1e-9;
    const RimSide& side = rims_.sideOf(edge.halfEdge);
    const bool followsRim = side.forward == edge.forward;
    const std::vector<Id>& arcs = arcsFrom(edge.halfEdge);
    double reached = 0;
    for (Id k = 0; k < count(arcs); ++k)
    {
      const GraphArc& arc = layout_.graph().arcs[arcs[k]];
      reached = std::max(reached, shareOf(edge, layout_.cut().positionOf(arc.points[0])));
      const double share = (reached + (k + 1) * room) / (1 + (count(arcs) + 1) * room);
      result_.ofLayout[arc.nodes[0]] = arc.points[0] < surface_.vertexCount()
        ? nodeAtVertex(side.rim, side.edge + (followsRim ? 0 : 1))
        : addStation(side.rim, side.edge, followsRim ? share : 1 - share);
    }
  }

  const std::vector<Id>& arcsFrom(Id halfEdge) const
  {
    static const std::vector<Id> none;
    const auto found = arcsFrom_.find(halfEdge);
    return found != arcsFrom_.end() ? found->second : none;
  }

  void addFixedPoint(const RimPoint& point)
  {
    const RimSide& side = rims_.sideOf(point.halfEdge);
    const Rim& rim = rims_[side.rim];
    const double share = shareOf(rim.edges[side.edge], point.position);
    const double along = alongOf(side.rim, {side.edge, share, noId});
    if (!rim.isLoop() && std::min(along, rim.length() - along) < sameSpot * spacing_)
    {
      net_.setHold(
        nodeAtVertex(side.rim, 2 * along < rim.length() ? 0 : count(rim.edges)), Hold::FixedPoint);
      return;
    }
    addStation(side.rim, side.edge, std::clamp(share, 1e-12, 1 - 1e-12), Hold::FixedPoint);
  }

  void followCurve(Id rim, Id first, Id last)
  {
    const Id furthest = furthestBetween(
      first, last, rimSag * spacing_, [&](Id vertex) { return rims_.vertexAt(rim, vertex); });
    if (furthest != noId)
    {
      nodeAtVertex(rim, furthest);
      followCurve(rim, first, furthest);
      followCurve(rim, furthest, last);
    }
  }

  /// Adds the bends, the nodes that a curve needs, and enough for a polygon; and sorts them.
  void complete(Id r)
  {
    const Rim& rim = rims_[r];
    const Id edges = count(rim.edges);
    for (Id v = rim.isLoop() ? 0 : 1; v < edges; ++v)
    {
      // A bend turns as much at once as over half a spacing, unlike a vertex of a coarse curve.
      const double atOnce = rims_.straightnessAt(r, v, 1e-3 * spacing_);
      if (atOnce < cosineOfBend &&
        std::abs(rims_.straightnessAt(r, v, spacing_ / 2) - atOnce) < 0.02)
      {
        net_.setHold(nodeAtVertex(r, v), Hold::Bend);
      }
    }
    std::vector<Station>& stations = stations_[r];
    std::sort(stations.begin(), stations.end());
    Id first = 0;
    for (const Station& station : std::vector(stations))
    {
      followCurve(r, std::exchange(first, station.edge + 1), station.edge);
    }
    followCurve(r, first, edges);
    // Two rims between the same corners must not be one member.
    const bool isBare = count(stations) < (rim.isLoop() ? 3 : 2);
    for (Id third = rim.isLoop() ? 0 : 1; isBare && third < 3; ++third)
    {
      const auto [edge, share] = rims_.edgeAt(r, rim.length() * third / 3);
      addStation(r, edge, std::clamp(share, 1e-3, 1 - 1e-3));
    }
    std::sort(stations.begin(), stations.end());
  }

  /// The nodes on a half-edge of the boundary, from the one at its first vertex on.
  void appendNodes(LoopEdge edge, NetFace& corners)
  {
    const RimSide& side = rims_.sideOf(edge.halfEdge);
    const Rim& rim = rims_[side.rim];
    const bool followsRim = side.forward == edge.forward;
    const Id vertex = side.edge + (followsRim ? 0 : 1);
    std::vector<Id> nodes;
    if ((!rim.isLoop() && vertex % count(rim.edges) == 0) ||
      atVertices_.count({side.rim, vertex % count(rim.edges)}) != 0)
    {
      nodes.push_back(nodeAtVertex(side.rim, vertex));
    }
    const std::vector<Station>& stations = stations_[side.rim];
    const auto first =
      std::upper_bound(stations.begin(), stations.end(), Station{side.edge, 0, net_.nodeCount()});
    const auto last = std::lower_bound(first, stations.end(), Station{side.edge + 1, 0, noId});
    for (std::ptrdiff_t k = 0; k < last - first; ++k)
    {
      nodes.push_back((followsRim ? first[k] : last[-1 - k]).node);
    }
    for (const Id node : nodes)
    {
      const Place place = placeOn(edge, shareOf(edge, net_.positionOf(node)));
      corners.push_back({node, side.rim, followsRim, false, net_.ground().at(place)});
    }
  }

  void cutIntoArcs(const std::vector<LoopEdge>& loop)
  {
    NetFace corners;
    // Each arc, and the corner at which it starts.
    std::vector<std::pair<Id, Id>> starts;
    for (const LoopEdge edge : loop)
    {
      Id at = count(corners);
      appendNodes(edge, corners);
      for (const Id arc : arcsFrom(edge.halfEdge))
      {
        while (corners.at(at).node != result_.ofLayout[layout_.graph().arcs[arc].nodes[0]])
        {
          ++at;
        }
        starts.emplace_back(arc, at);
      }
    }
    for (Id k = 0; k < count(starts); ++k)
    {
      const Id end =
        k + 1 < count(starts) ? starts[k + 1].second : starts[0].second + count(corners);
      for (Id i = starts[k].second; i <= end; ++i)
      {
        result_.ofArcs[starts[k].first].push_back(corners[i % count(corners)]);
      }
    }
  }

  const Patchwork& layout_;
  const LaneMesh& mesh_;
  const Surface& surface_;
  const Rims& rims_;
  double spacing_;
  Net& net_;
  /// The boundary arcs that start on each half-edge of the surface, in their order.
  std::map<Id, std::vector<Id>> arcsFrom_;
  /// The layout's loops, in half-edges of the surface.
  std::vector<std::vector<LoopEdge>> loops_;
  std::vector<Id> corners_;
  std::vector<std::vector<Station>> stations_;
  std::map<std::pair<Id, Id>, Id> atVertices_;
  RimNodes result_;
};

} // namespace

RimNodes addRimNodes(
  const Patchwork& layout, const std::vector<RimPoint>& fixed, double spacing, Net& net)
{
  return RimNodeMaker(layout, spacing, net).run(fixed);
}

} // namespace dlf
