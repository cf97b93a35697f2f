#include "Core/Panels/FirstNet.h"

#include "Core/Panels/RimNodes.h"

#include <numeric>

namespace dlf
{
namespace
{

/// In spacings: how far an arc may stray from its members at first, and how near to the boundary a
/// fixed point is on it.
constexpr double arcSag = 0.25, onBoundary = 0.01;

class FaceMaker
{
public:
  FaceMaker(const Patchwork& layout, RimNodes rimNodes, double spacing, Net& net)
    : layout_(layout)
    , arcs_(layout.graph().arcs)
    , nodeOf_(std::move(rimNodes.ofLayout))
    , chains_(std::move(rimNodes.ofArcs))
    , spacing_(spacing)
    , net_(net)
  {
  }

  void run()
  {
    for (const NetFace& chain : chains_)
    {
      for (Id i = 0; i + 1 < count(chain); ++i)
      {
        isNewMember(chain[i], chain[i + 1]);
      }
    }
    std::vector<std::vector<Id>> arcsOf(layout_.patches().size());
    for (Id arc = 0; arc < count(arcs_); ++arc)
    {
      Heartbeat::check(arc);
      if (arcs_[arc].family != ArcFamily::Boundary)
      {
        chains_[arc] = {cornerAtEnd(arcs_[arc], 0)};
        follow(
          arcs_[arc], 0, count(arcs_[arc].points) - 1, cornerAtEnd(arcs_[arc], 1), chains_[arc]);
        arcsOf[arcs_[arc].patches[1]].push_back(arc);
      }
      arcsOf[arcs_[arc].patches[0]].push_back(arc);
    }
    for (Id patch = 0; patch < count(arcsOf); ++patch)
    {
      Heartbeat::check(patch);
      addParts(faceOf(patch, std::move(arcsOf[patch])));
    }
  }

private:
  bool isNewMember(const NetCorner& a, const NetCorner& b)
  {
    const auto [low, high] = std::minmax(a.node, b.node);
    return low != high && members_.addIfNew(std::uint64_t{1} * low << 32U | high);
  }

  Footing footingOf(Id point) const { return net_.ground().at(layout_.cut().placeOf(point)); }

  NetCorner cornerAtEnd(const GraphArc& arc, int end)
  {
    const GraphNode& own = layout_.graph().nodes[arc.nodes[end]];
    const Footing footing = footingOf(own.point);
    Id& node = nodeOf_[arc.nodes[end]];
    const bool isRegular = own.type == NodeType::Crossing || own.type == NodeType::TJunction;
    node =
      node != noId ? node : net_.addNode({footing, isRegular ? Hold::Free : Hold::DegeneratePoint});
    return {node, noId, true, false, footing};
  }

  /// Continues a chain to `end`. A member that is there already gets a node half way.
  void follow(const GraphArc& arc, Id first, Id last, const NetCorner& end, NetFace& chain)
  {
    Id middle = furthestBetween(first, last, arcSag * spacing_,
      [&](Id i) { return layout_.cut().positionOf(arc.points[i]); });
    if (middle == noId && isNewMember(chain.back(), end))
    {
      chain.push_back(end);
      return;
    }
    middle = middle != noId ? middle : (first + last) / 2;
    const Footing footing = last - first > 1
      ? footingOf(arc.points[middle])
      : net_.ground().slide(net_.footingAt(chain.back()),
          (net_.positionOf(chain.back().node) + net_.positionOf(end.node)) / 2);
    follow(arc, first, middle, {net_.addNode({footing})}, chain);
    follow(arc, middle, last, end, chain);
  }

  NetFace faceOf(Id patch, std::vector<Id> arcs) const
  {
    // It starts along its first arc, and is turned over if that has the patch on its right.
    const GraphArc& first = arcs_[arcs[0]];
    NetFace face;
    for (Id node = first.nodes[0]; !arcs.empty();)
    {
      const auto arc = std::find_if(arcs.begin(), arcs.end(),
        [&](Id a) { return arcs_[a].nodes[0] == node || arcs_[a].nodes[1] == node; });
      if (arc == arcs.end())
      {
        throw std::logic_error("the arcs of a patch are no ring");
      }
      const bool isForward = arcs_[*arc].nodes[0] == node;
      const NetFace chain = isForward ? chains_[*arc] : reversed(chains_[*arc]);
      face.insert(face.end(), chain.begin(), chain.end() - 1);
      node = arcs_[*arc].nodes[isForward ? 1 : 0];
      arcs.erase(arc);
    }
    const Footing start =
      net_.ground().at({layout_.lanes().mesh().parentOf(first.triangle), Vec3::Constant(1.0 / 3)});
    const bool isFlipped =
      (first.hasFirstPatchOnLeft == (first.patches[0] == patch)) != (start.sense > 0);
    Footing walker = start;
    for (NetCorner& corner : face)
    {
      corner.isFlipped = isFlipped;
      if (!net_.ground().isTwoSided())
      {
        walker = net_.ground().slide(walker, net_.positionOf(corner.node));
        corner.isFlipped = isFlipped != (walker.normal.dot(net_.footingAt(corner).normal) < 0);
      }
    }
    return isFlipped ? reversed(face) : face;
  }

  /// A patch that lies on both sides of a crease has a node twice, and is split between the two.
  void addParts(NetFace face)
  {
    for (Id gap = 2; 2 * gap <= count(face); ++gap)
    {
      for (Id i = 0; i < count(face); ++i)
      {
        if (face[i].node == face[(i + gap) % count(face)].node)
        {
          std::rotate(face.begin(), face.begin() + i, face.end());
          return split(face, gap);
        }
      }
    }
    net_.addFace(std::move(face));
  }

  void split(const NetFace& face, Id gap)
  {
    const Id from = gap / 2;
    const Vec3 start = net_.positionOf(face[from].node);
    const auto distanceTo = [&](const NetCorner& corner)
    {
      const bool isTwice = std::count_if(face.begin(), face.end(),
                             [&](const NetCorner& at) { return at.node == corner.node; }) > 1;
      return std::pair(isTwice, (net_.positionOf(corner.node) - start).norm());
    };
    const auto to = std::min_element(face.begin() + gap + 1, face.end(),
      [&](const NetCorner& a, const NetCorner& b) { return distanceTo(a) < distanceTo(b); });
    // Through two new nodes, so that no member is there already.
    const Vec3 third = (net_.positionOf(to->node) - start) / 3;
    const NetCorner near = net_.addCornerToward(face[from], start + third);
    const NetCorner far = net_.addCornerToward(*to, start + 2 * third);
    NetFace first(face.begin() + from, to + 1);
    NetFace second(to, face.end());
    second.insert(second.end(), face.begin(), face.begin() + from + 1);
    first.back().rim = second.back().rim = noId;
    first.insert(first.end(), {far, near});
    second.insert(second.end(), {near, far});
    addParts(std::move(first));
    addParts(std::move(second));
  }

  const Patchwork& layout_;
  const std::vector<GraphArc>& arcs_;
  std::vector<Id> nodeOf_;
  /// Per arc: its corners from end to end.
  std::vector<NetFace> chains_;
  double spacing_;
  Net& net_;
  HashTable members_;
};

/// The half-edge of the boundary that passes within a distance of a place, or noId.
Id boundaryNear(const Surface& surface, const Place& place, double distance)
{
  Id nearest = noId;
  double least = distance * distance;
  for (Id corner = 3 * place.triangle; corner < 3 * place.triangle + 3; ++corner)
  {
    surface.forEachCorner(surface.vertexAt(corner),
      [&](FanCorner at)
      {
        for (const Id h : {at.entry(), at.exit()})
        {
          const double here = squaredDistanceToSegment(
            positionAt(surface, place), surface.positionAt(h), surface.positionAt(next(h)));
          nearest = surface.twin(h) == noId && here < least ? h : nearest;
          least = nearest == h ? std::min(least, here) : least;
        }
      });
  }
  return nearest;
}

/// Of the faces from which a footing can be reached, the one whose centre is nearest.
Id faceUnder(const Footing& footing, const Net& net)
{
  std::vector<std::pair<double, Id>> faces;
  faces.reserve(net.faceCount());
  for (Id f = 0; f < net.faceCount(); ++f)
  {
    faces.emplace_back((centreOf(net, net.face(f)) - footing.position).norm(), f);
  }
  const auto last = faces.begin() + std::min(count(faces), 32);
  std::partial_sort(faces.begin(), last, faces.end());
  const auto reached = std::find_if(faces.begin(), last,
    [&](const auto& each)
    {
      const NetFace& face = net.face(each.second);
      const Footing middle = net.ground().slide(net.footingAt(face[0]), centreOf(net, face));
      return (net.ground().slide(middle, footing.position).position - footing.position).norm() <=
        1e-6 * each.first;
    });
  return (reached != last ? *reached : faces[0]).second;
}

/// Splits a face by two new members, and returns the node between them.
Id addNodeIn(Id face, const Footing& footing, Net& net)
{
  const NetFace& corners = net.face(face);
  const auto isNearer = [&](const NetCorner& a, const NetCorner& b)
  {
    return (net.positionOf(a.node) - footing.position).squaredNorm() <
      (net.positionOf(b.node) - footing.position).squaredNorm();
  };
  const auto at = std::min_element(corners.begin(), corners.end(), isNearer) - corners.begin();
  const Id from = corners[at].node;
  const Id a = corners[(at + count(corners) / 2) % count(corners)].node;
  const Id b = corners[(at + count(corners) / 2 + 1) % count(corners)].node;
  const Id to = net.splitEdge(a, b, 0.5);
  net.addDiagonal(face, from, to);
  const Id node = net.splitEdge(from, to, 0.5);
  // The first keeps its normal on the side where it was, and the second is exact.
  net.moveToward(node, footing.position);
  Footing exact = footing;
  const bool isOpposed =
    !net.ground().isTwoSided() && net.node(node).footing.normal.dot(footing.normal) < 0;
  exact.sense *= isOpposed ? -1 : 1;
  exact.normal *= isOpposed ? -1 : 1;
  net.moveTo(node, exact);
  return node;
}

/// The order of nodes and faces decides between edits, and must not depend on how the mesh is
/// numbered or partitioned.
Net sortedByPosition(const Net& net)
{
  std::vector<Id> order(net.nodeCount());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
    [&](Id a, Id b) { return precedes(net.positionOf(a), net.positionOf(b)); });
  Net sorted(net.ground(), net.rims());
  std::vector<Id> numbers(order.size());
  for (const Id node : order)
  {
    NetNode copy = net.node(node);
    copy.faces = {};
    numbers[node] = sorted.addNode(std::move(copy));
  }
  const auto isLower = [](const NetCorner& a, const NetCorner& b) { return a.node < b.node; };
  std::vector<NetFace> faces(net.faceCount());
  for (Id f = 0; f < net.faceCount(); ++f)
  {
    NetFace& face = faces[f] = net.face(f);
    for (NetCorner& corner : face)
    {
      corner.node = numbers[corner.node];
    }
    std::rotate(face.begin(), std::min_element(face.begin(), face.end(), isLower), face.end());
  }
  std::sort(faces.begin(), faces.end(),
    [&](const NetFace& a, const NetFace& b)
    { return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), isLower); });
  for (NetFace& face : faces)
  {
    sorted.addFace(std::move(face));
  }
  return sorted;
}

} // namespace

void fillNet(const Patchwork& layout, const std::vector<Place>& fixed, double spacing, Net& net)
{
  const Surface& surface = net.ground().surface();
  std::vector<RimPoint> onRims;
  std::vector<Place> inner;
  for (const Place& place : fixed)
  {
    const Id halfEdge = boundaryNear(surface, place, onBoundary * spacing);
    halfEdge != noId ? onRims.push_back({halfEdge, positionAt(surface, place)})
                     : inner.push_back(place);
  }
  FaceMaker(layout, addRimNodes(layout, onRims, spacing, net), spacing, net).run();
  net = sortedByPosition(net);
  for (const Place& place : inner)
  {
    Heartbeat::check();
    const Footing footing = net.ground().at(place);
    const Id face = faceUnder(footing, net);
    net.setHold(addNodeIn(face, footing, net), Hold::FixedPoint);
  }
}

} // namespace dlf
