#pragma once

// Internal to Core; see docs/architecture.md.
//
// A *net* is a mesh of polygons on the surface, which can be edited for a trial. No face has a node
// twice, and no two edges have the same nodes. Each edit keeps that, and the net's topology.

#include "Core/Panels/Ground.h"
#include "Core/Panels/Rims.h"

namespace dlf
{

/// What keeps a node in its place. Where two become one, the later kind wins.
enum class Hold : std::uint8_t
{
  Free,
  DegeneratePoint,
  /// It may slide along its rim.
  OnRim,
  /// The rim turns, but too little for a corner.
  Bend,
  Corner,
  FixedPoint
};

struct NetNode
{
  Footing footing;
  Hold hold = Hold::Free;
  bool isOnRim = false;
  /// Its rim and its place on that; noId for a corner, which ends its rims.
  Id rim = noId;
  double along = 0;
  /// Empty once it is gone.
  std::vector<Id> faces = {};
};

struct NetCorner
{
  Id node;
  /// That of the edge to the next corner, or noId; and whether that edge runs as the rim does.
  Id rim = noId;
  bool followsRim = true;
  /// The face turns clockwise round the normal here, as some must on a one-sided surface.
  bool isFlipped = false;
  /// Only for a node on a rim: its footing on this face's side of a crease.
  Footing footing = {};
};

/// Empty once it is gone.
using NetFace = std::vector<NetCorner>;

/// Where a face has a node, or noId.
Id indexIn(const NetFace& face, Id node);
/// The same face, seen from its other side.
NetFace reversed(const NetFace& face);

class Net
{
public:
  /// Both must outlive it.
  Net(const Ground& ground, const Rims& rims)
    : ground_(&ground)
    , rims_(&rims)
  {
  }

  const Ground& ground() const { return *ground_; }
  const Rims& rims() const { return *rims_; }
  Id nodeCount() const { return count(nodes_); }
  Id faceCount() const { return count(faces_); }
  const NetNode& node(Id node) const { return nodes_[node]; }
  const NetFace& face(Id face) const { return faces_[face]; }
  const Vec3& positionOf(Id node) const { return nodes_[node].footing.position; }
  const Footing& footingAt(const NetCorner& corner) const
  {
    return nodes_[corner.node].isOnRim ? corner.footing : nodes_[corner.node].footing;
  }
  /// On the side from which the face turns counterclockwise.
  Vec3 normalAt(const NetCorner& corner) const
  {
    return (corner.isFlipped ? -1 : 1) * footingAt(corner).normal;
  }

  std::vector<Id> neighboursOf(Id node) const;
  std::vector<Id> facesOn(Id a, Id b) const;
  /// The corner at which an edge starts in a face that has it.
  Id edgeIn(Id face, Id a, Id b) const;
  /// True for an edge that must stay as it is: between two fixed points, or on a rim between
  /// corners.
  bool isForced(const NetCorner& from, Id to) const
  {
    const Hold least = std::min(nodes_[from.node].hold, nodes_[to].hold);
    return least >= (from.rim != noId ? Hold::Corner : Hold::FixedPoint);
  }
  /// For an edge on a rim: where on that it starts, and how far it leads in the rim's sense.
  std::pair<double, double> spanOf(const NetCorner& from, Id to) const;

  Id addNode(NetNode node);
  Id addFace(NetFace face);
  /// A new node that is reached from a corner, and the corner that it would have in that face.
  NetCorner addCornerToward(const NetCorner& from, const Vec3& target);

  void setHold(Id node, Hold hold) { edit(node).hold = hold; }
  /// For a node that is on no rim.
  void moveTo(Id node, const Footing& footing);
  void moveToward(Id node, const Vec3& target);
  /// For one that is.
  void moveAlong(Id node, double step);

  // Each of these returns false or noId, and changes nothing, if the net would not stay sound.

  /// Merges a node into its neighbour.
  bool collapse(Id gone, Id kept);
  /// Joins the two faces of an inner edge.
  bool removeEdge(Id a, Id b);
  bool addDiagonal(Id face, Id a, Id b);
  /// Puts a new node a share of the way from a to b.
  Id splitEdge(Id a, Id b, double share);

  /// Edits from here on can be undone. Trials may nest.
  struct Trial
  {
    std::size_t nodeEdits, faceEdits;
    Id nodes, faces;
  };
  Trial begin() const { return {nodeEdits_.size(), faceEdits_.size(), nodeCount(), faceCount()}; }
  void undo(const Trial& trial);
  /// Ends all trials, and keeps their edits.
  void commit();
  /// Those that a trial has changed or moved, once each.
  std::vector<Id> facesChangedIn(const Trial& trial) const;

private:
  NetNode& edit(Id node);
  /// Returns what the face was.
  NetFace replace(Id face, NetFace corners);
  void setFace(Id face, NetFace corners);
  bool mayCollapse(Id gone, Id kept, const std::vector<Id>& shared) const;

  const Ground* ground_;
  const Rims* rims_;
  std::vector<NetNode> nodes_;
  std::vector<NetFace> faces_;
  /// What they were before. The nodes lack their faces, which follow from the other list.
  std::vector<std::pair<Id, NetNode>> nodeEdits_;
  std::vector<std::pair<Id, NetFace>> faceEdits_;
};

/// The mean of its nodes.
Vec3 centreOf(const Net& net, const NetFace& face);

} // namespace dlf
