#include "Core/Panels/Rims.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Panels/Ground.h"

#include <map>

namespace dlf
{
namespace
{

/// The cosine of 40°: the least turn of a corner, seen over the reach.
constexpr double cosineOfWideCorner = 0.77;

/// The same for a vertex and its copies across creases.
using JointName = std::tuple<double, double, double, Id>;

JointName nameAt(const Surface& surface, Id corner)
{
  const Vec3 position = surface.positionAt(corner);
  return {position.x(), position.y(), position.z(), jointTagOf(surface, surface.vertexAt(corner))};
}

} // namespace

/// Joins the half-edges that have the same two ends, and follows them from corner to
/// corner.
class Rims::Tracer
{
public:
  explicit Tracer(const Surface& surface)
    : surface_(surface)
  {
    std::map<std::pair<JointName, JointName>, Id> edgeAt;
    HashTable numbers;
    Id vertices = 0;
    const auto numberAt = [&](Id corner)
    {
      vertices += numbers.addIfNew(surface.vertexAt(corner), vertices) ? 1 : 0;
      return numbers.find(surface.vertexAt(corner));
    };
    // By position, so that the rims do not depend on how the mesh is numbered.
    std::vector<Id> boundary = boundaryOf(surface);
    const auto placeOf = [&](Id h) {
      return std::tuple(nameAt(surface, h), nameAt(surface, next(h)), nameAt(surface, previous(h)));
    };
    std::sort(
      boundary.begin(), boundary.end(), [&](Id a, Id b) { return placeOf(a) < placeOf(b); });
    DisjointSets joints(2 * count(boundary));
    for (const Id halfEdge : boundary)
    {
      const JointName from = nameAt(surface, halfEdge);
      const JointName to = nameAt(surface, next(halfEdge));
      const LoopEdge side{halfEdge, from < to};
      const std::array ends{numberAt(side.firstCorner()), numberAt(side.lastCorner())};
      const auto [at, isNew] = edgeAt.try_emplace(std::minmax(from, to), count(edges_));
      edges_.resize(edges_.size() + (isNew ? 1 : 0), {{}, ends});
      Edge& edge = edges_[at->second];
      edge.sides.push_back(side);
      joints.unite(ends[0], edge.joints[0]);
      joints.unite(ends[1], edge.joints[1]);
    }
    edgesAt_.resize(vertices);
    for (Id e = 0; e < count(edges_); ++e)
    {
      for (Id& joint : edges_[e].joints)
      {
        edgesAt_[joint = joints.find(joint)].push_back(e);
      }
    }
    for (const std::vector<Id>& edges : edgesAt_)
    {
      isCorner.push_back(edges.size() != 2);
    }
  }

  /// Replaces the rims by those between the corners so far.
  void trace(Rims& rims)
  {
    rims.rims_ = {};
    rims.sides_ = {};
    rims.sideNumbers_ = {};
    jointsOn = {};
    cornerNumbers_.assign(isCorner.size(), noId);
    rims.corners_ = 0;
    isTraced_.assign(edges_.size(), false);
    for (const bool fromCorners : {true, false})
    {
      for (Id joint = 0; joint < count(edgesAt_); ++joint)
      {
        for (const Id edge : edgesAt_[joint])
        {
          if (!isTraced_[edge] && isCorner[joint] == fromCorners)
          {
            traceFrom(joint, edge, rims);
          }
        }
      }
    }
  }

  /// Per joint, which is a vertex with its copies across creases.
  std::vector<bool> isCorner;
  /// Per rim and vertex.
  std::vector<std::vector<Id>> jointsOn;

private:
  struct Edge
  {
    /// Each runs from the first joint to the second.
    std::vector<LoopEdge> sides;
    std::array<Id, 2> joints;
  };

  Id cornerAt(Id joint, Rims& rims)
  {
    Id& number = cornerNumbers_[joint];
    return number == noId && isCorner[joint] ? number = rims.corners_++ : number;
  }

  void traceFrom(Id joint, Id e, Rims& rims)
  {
    Rim rim{{}, {0}, {cornerAt(joint, rims), noId}};
    jointsOn.push_back({joint});
    do
    {
      isTraced_[e] = true;
      const Edge& edge = edges_[e];
      const bool keepsSense = edge.joints[0] == joint;
      for (const LoopEdge side : edge.sides)
      {
        rims.sideNumbers_.add(side.halfEdge, count(rims.sides_));
        rims.sides_.push_back(
          {rims.size(), count(rim.edges), side.forward == keepsSense, edge.sides.size() > 1});
      }
      const Id halfEdge = edge.sides[0].halfEdge;
      rim.edges.push_back({halfEdge, edge.sides[0].forward == keepsSense});
      rim.along.push_back(rim.length() + surface_.vectorBetween(halfEdge, next(halfEdge)).norm());
      joint = edge.joints[keepsSense ? 1 : 0];
      jointsOn.back().push_back(joint);
      e = edgesAt_[joint].front() == e ? edgesAt_[joint].back() : edgesAt_[joint].front();
    } while (!isCorner[joint] && !isTraced_[e]);
    rim.corners[1] = cornerAt(joint, rims);
    rims.rims_.push_back(std::move(rim));
  }

  const Surface& surface_;
  std::vector<Edge> edges_;
  std::vector<std::vector<Id>> edgesAt_;
  std::vector<Id> cornerNumbers_;
  std::vector<bool> isTraced_;
};

Rims::Rims(const Surface& surface, double reach, const std::vector<MirrorPlane>& planes)
  : surface_(surface)
{
  Tracer tracer(surface);
  tracer.trace(*this);
  const double modelSize = planes.empty() ? 0 : boundsOf(surface.points).diagonal().norm();
  for (Id r = 0; r < size(); ++r)
  {
    const Id edges = count(rims_[r].edges);
    // Seen from afar, a small hole is all corners.
    const double near = std::min(reach, rims_[r].length() / 8);
    for (Id v = rims_[r].isLoop() ? 0 : 1; v < edges; ++v)
    {
      const Vec3 before = vertexAt(r, (v + edges - 1) % edges);
      const Vec3 here = vertexAt(r, v);
      const Vec3 after = vertexAt(r, v + 1);
      const auto leaves = [&](const MirrorPlane& plane)
      {
        return liesIn(plane, here, modelSize) &&
          liesIn(plane, before, modelSize) != liesIn(plane, after, modelSize);
      };
      tracer.isCorner[tracer.jointsOn[r][v]] = std::any_of(planes.begin(), planes.end(), leaves) ||
        ((here - before).normalized().dot((after - here).normalized()) < cosineOfCorner &&
          straightnessAt(r, v, near) < cosineOfWideCorner);
    }
  }
  tracer.trace(*this);
}

std::pair<Id, double> Rims::edgeAt(Id rim, double along) const
{
  const Rim& own = rims_[rim];
  along = own.isLoop() ? along - std::floor(along / own.length()) * own.length() : along;
  const auto end = std::upper_bound(own.along.begin() + 1, own.along.end() - 1, along);
  return {static_cast<Id>(end - own.along.begin() - 1),
    along > end[-1] ? std::min((along - end[-1]) / (end[0] - end[-1]), 1.0) : 0};
}

Place Rims::placeAt(Id rim, double along) const
{
  const auto [edge, share] = edgeAt(rim, along);
  return placeOn(rims_[rim].edges[edge], share);
}

Vec3 Rims::vertexAt(Id rim, Id vertex) const
{
  const std::vector<LoopEdge>& edges = rims_[rim].edges;
  return surface_.positionAt(
    vertex < count(edges) ? edges[vertex].firstCorner() : edges.back().lastCorner());
}

double Rims::straightnessAt(Id rim, Id vertex, double reach) const
{
  const auto toward = [&](double offset) -> Vec3
  {
    const Place place = placeAt(rim, rims_[rim].along[vertex] + offset);
    return (positionAt(surface_, place) - vertexAt(rim, vertex)).normalized();
  };
  return -toward(-reach).dot(toward(reach));
}

} // namespace dlf
