#include "Core/Panels/Net.h"

namespace dlf
{
namespace
{

void sortUnique(std::vector<Id>& ids)
{
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
}

/// The corners from one to another, both included.
NetFace cornersBetween(const NetFace& face, Id first, Id last)
{
  NetFace part{face[first]};
  while (first != last)
  {
    part.push_back(face[first = (first + 1) % count(face)]);
  }
  return part;
}

} // namespace

Id indexIn(const NetFace& face, Id node)
{
  const auto found =
    std::find_if(face.begin(), face.end(), [&](const NetCorner& at) { return at.node == node; });
  return found == face.end() ? noId : static_cast<Id>(found - face.begin());
}

NetFace reversed(const NetFace& face)
{
  NetFace turned(face.rbegin(), face.rend());
  for (Id i = 0; i < count(face); ++i)
  {
    const NetCorner& before = face[(2 * count(face) - 2 - i) % count(face)];
    turned[i].rim = before.rim;
    turned[i].followsRim = !before.followsRim;
    turned[i].isFlipped = !turned[i].isFlipped;
  }
  return turned;
}

std::vector<Id> Net::neighboursOf(Id node) const
{
  std::vector<Id> neighbours;
  for (const Id f : nodes_[node].faces)
  {
    const NetFace& face = faces_[f];
    const Id at = indexIn(face, node);
    neighbours.push_back(face[(at + 1) % count(face)].node);
    neighbours.push_back(face[(at + count(face) - 1) % count(face)].node);
  }
  sortUnique(neighbours);
  return neighbours;
}

Id Net::edgeIn(Id face, Id a, Id b) const
{
  const Id size = count(faces_[face]);
  const Id first = indexIn(faces_[face], a);
  const Id second = indexIn(faces_[face], b);
  return first == noId || second == noId ? noId
    : (first + 1) % size == second       ? first
    : (second + 1) % size == first       ? second
                                         : noId;
}

std::vector<Id> Net::facesOn(Id a, Id b) const
{
  std::vector<Id> faces;
  std::copy_if(nodes_[a].faces.begin(), nodes_[a].faces.end(), std::back_inserter(faces),
    [&](Id face) { return edgeIn(face, a, b) != noId; });
  return faces;
}

std::pair<double, double> Net::spanOf(const NetCorner& from, Id to) const
{
  const Rim& rim = rims()[from.rim];
  const NetNode& low = nodes_[from.followsRim ? from.node : to];
  const NetNode& high = nodes_[from.followsRim ? to : from.node];
  const double start = low.rim == noId ? 0 : low.along;
  const double span = (high.rim == noId ? rim.length() : high.along) - start;
  return {start, rim.isLoop() ? span - std::floor(span / rim.length()) * rim.length() : span};
}

Id Net::addNode(NetNode node)
{
  nodes_.push_back(std::move(node));
  return nodeCount() - 1;
}

Id Net::addFace(NetFace face)
{
  faces_.emplace_back();
  setFace(faceCount() - 1, std::move(face));
  return faceCount() - 1;
}

NetCorner Net::addCornerToward(const NetCorner& from, const Vec3& target)
{
  return {addNode({ground().slide(footingAt(from), target)}), noId, true, from.isFlipped};
}

NetNode& Net::edit(Id node)
{
  std::vector<Id> faces = std::move(nodes_[node].faces);
  nodes_[node].faces = {};
  nodeEdits_.emplace_back(node, nodes_[node]);
  nodes_[node].faces = std::move(faces);
  return nodes_[node];
}

NetFace Net::replace(Id face, NetFace corners)
{
  for (const NetCorner& corner : faces_[face])
  {
    std::vector<Id>& faces = nodes_[corner.node].faces;
    faces.erase(std::find(faces.begin(), faces.end(), face));
  }
  for (const NetCorner& corner : corners)
  {
    // In order, so that a trial which is undone leaves no trace.
    std::vector<Id>& faces = nodes_[corner.node].faces;
    faces.insert(std::lower_bound(faces.begin(), faces.end(), face), face);
  }
  return std::exchange(faces_[face], std::move(corners));
}

void Net::setFace(Id face, NetFace corners)
{
  faceEdits_.emplace_back(face, replace(face, std::move(corners)));
}

void Net::moveTo(Id node, const Footing& footing)
{
  edit(node).footing = footing;
}

void Net::moveToward(Id node, const Vec3& target)
{
  moveTo(node, ground().slide(nodes_[node].footing, target));
}

void Net::moveAlong(Id node, double step)
{
  NetNode& own = edit(node);
  own.along += step;
  own.footing = ground().at(rims().placeAt(own.rim, own.along));
  for (const Id f : std::vector(own.faces))
  {
    NetFace face = faces_[f];
    Footing& footing = face[indexIn(face, node)].footing;
    footing = ground().slide(footing, own.footing.position);
    setFace(f, std::move(face));
  }
}

bool Net::mayCollapse(Id gone, Id kept, const std::vector<Id>& shared) const
{
  if (shared.empty() || nodes_[gone].hold >= Hold::Corner ||
    (nodes_[gone].isOnRim && faces_[shared[0]][edgeIn(shared[0], gone, kept)].rim == noId))
  {
    return false;
  }
  // Only a triangle on the edge may make two edges one, and never two of a rim.
  std::vector<Id> tips;
  for (const Id f : nodes_[gone].faces)
  {
    const NetFace& face = faces_[f];
    const Id edge = edgeIn(f, gone, kept);
    if (edge == noId && indexIn(face, kept) != noId)
    {
      return false;
    }
    if (edge != noId && face.size() == 3)
    {
      const NetCorner& tip = face[(edge + 2) % 3];
      const bool isLeftOnOneEdge = !nodes_[tip.node].isOnRim && nodes_[tip.node].faces.size() < 3;
      if ((tip.rim != noId && face[(edge + 1) % 3].rim != noId) || isLeftOnOneEdge)
      {
        return false;
      }
      tips.push_back(tip.node);
    }
  }
  const std::vector<Id> first = neighboursOf(gone);
  const std::vector<Id> second = neighboursOf(kept);
  std::vector<Id> common;
  std::set_intersection(
    first.begin(), first.end(), second.begin(), second.end(), std::back_inserter(common));
  std::sort(tips.begin(), tips.end());
  // A closed surface needs four nodes.
  return common == tips &&
    first.size() + second.size() - common.size() > 4 - (nodes_[kept].isOnRim ? 1U : 0U);
}

bool Net::collapse(Id gone, Id kept)
{
  const std::vector<Id> shared = facesOn(gone, kept);
  if (!mayCollapse(gone, kept, shared))
  {
    return false;
  }
  // The rims of the triangles that go pass to the edges that are left.
  std::vector<std::pair<NetCorner, Id>> rimEdges;
  for (const Id f : std::vector(nodes_[gone].faces))
  {
    NetFace face = faces_[f];
    const Id size = count(face);
    if (const Id edge = edgeIn(f, gone, kept); edge != noId)
    {
      NetCorner merged = face[indexIn(face, kept)];
      merged.rim = face[(edge + 1) % size].rim;
      merged.followsRim = face[(edge + 1) % size].followsRim;
      face[(edge + 1) % size] = merged;
      face.erase(face.begin() + edge);
      for (Id i = 0; i < 2 && size == 3; ++i)
      {
        rimEdges.insert(rimEdges.end(), face[i].rim != noId ? 1 : 0, {face[i], face[1 - i].node});
      }
      face.resize(size == 3 ? 0 : size - 1);
    }
    else
    {
      NetCorner& corner = face[indexIn(face, gone)];
      if (nodes_[kept].isOnRim || !ground().isTwoSided())
      {
        corner.footing = ground().slide(footingAt(corner), positionOf(kept));
        corner.isFlipped = corner.isFlipped !=
          (!nodes_[kept].isOnRim && corner.footing.normal.dot(nodes_[kept].footing.normal) < 0);
      }
      corner.node = kept;
    }
    setFace(f, std::move(face));
  }
  for (const auto& [from, to] : rimEdges)
  {
    for (const Id f : facesOn(from.node, to))
    {
      NetFace face = faces_[f];
      NetCorner& corner = face[edgeIn(f, from.node, to)];
      corner.rim = from.rim;
      corner.followsRim = from.followsRim == (corner.node == from.node);
      setFace(f, std::move(face));
    }
  }
  return true;
}

bool Net::removeEdge(Id a, Id b)
{
  const std::vector<Id> shared = facesOn(a, b);
  if (shared.size() != 2 || faces_[shared[0]][edgeIn(shared[0], a, b)].rim != noId)
  {
    return false;
  }
  const NetFace& first = faces_[shared[0]];
  const Id edge = edgeIn(shared[0], a, b);
  if (isForced(first[edge], first[edge].node == a ? b : a))
  {
    return false;
  }
  NetFace joined = cornersBetween(first, (edge + 1) % count(first), edge);
  const bool isOpposed = faces_[shared[1]][edgeIn(shared[1], a, b)].node != first[edge].node;
  const NetFace second = isOpposed ? faces_[shared[1]] : reversed(faces_[shared[1]]);
  const NetFace rest =
    cornersBetween(second, indexIn(second, joined.back().node), indexIn(second, joined[0].node));
  if (std::any_of(rest.begin() + 1, rest.end() - 1,
        [&](const NetCorner& at) { return indexIn(first, at.node) != noId; }))
  {
    return false;
  }
  joined.pop_back();
  joined.insert(joined.end(), rest.begin(), rest.end() - 1);
  setFace(shared[1], {});
  setFace(shared[0], std::move(joined));
  return true;
}

bool Net::addDiagonal(Id face, Id a, Id b)
{
  const Id first = indexIn(faces_[face], a);
  const Id second = indexIn(faces_[face], b);
  if (a == b || first == noId || second == noId || !facesOn(a, b).empty())
  {
    return false;
  }
  std::array parts{
    cornersBetween(faces_[face], first, second), cornersBetween(faces_[face], second, first)};
  parts[0].back().rim = parts[1].back().rim = noId;
  setFace(face, std::move(parts[0]));
  addFace(std::move(parts[1]));
  return true;
}

Id Net::splitEdge(Id a, Id b, double share)
{
  const std::vector<Id> shared = facesOn(a, b);
  if (shared.empty())
  {
    return noId;
  }
  const NetCorner start = faces_[shared[0]][edgeIn(shared[0], a, b)];
  NetNode middle;
  if (start.rim == noId)
  {
    middle.footing = ground().slide(footingAt(faces_[shared[0]][indexIn(faces_[shared[0]], a)]),
      positionOf(a) + share * (positionOf(b) - positionOf(a)));
  }
  else
  {
    const auto [low, span] = spanOf(start, start.node == a ? b : a);
    const double along = low + span * (start.followsRim == (start.node == a) ? share : 1 - share);
    middle = {ground().at(rims().placeAt(start.rim, along)), Hold::OnRim, true, start.rim, along};
  }
  const Id node = addNode(std::move(middle));
  for (const Id f : shared)
  {
    NetFace face = faces_[f];
    const Id edge = edgeIn(f, a, b);
    NetCorner corner = face[edge];
    corner.footing = ground().slide(footingAt(corner), positionOf(node));
    corner.isFlipped = corner.isFlipped !=
      (!ground().isTwoSided() && start.rim == noId &&
        corner.footing.normal.dot(nodes_[node].footing.normal) < 0);
    corner.node = node;
    face.insert(face.begin() + edge + 1, corner);
    setFace(f, std::move(face));
  }
  return node;
}

void Net::undo(const Trial& trial)
{
  for (; faceEdits_.size() > trial.faceEdits; faceEdits_.pop_back())
  {
    replace(faceEdits_.back().first, std::move(faceEdits_.back().second));
  }
  for (; nodeEdits_.size() > trial.nodeEdits; nodeEdits_.pop_back())
  {
    auto& [node, before] = nodeEdits_.back();
    before.faces = std::move(nodes_[node].faces);
    nodes_[node] = std::move(before);
  }
  nodes_.resize(trial.nodes);
  faces_.resize(trial.faces);
}

void Net::commit()
{
  nodeEdits_.clear();
  faceEdits_.clear();
}

std::vector<Id> Net::facesChangedIn(const Trial& trial) const
{
  std::vector<Id> faces;
  for (std::size_t i = trial.faceEdits; i < faceEdits_.size(); ++i)
  {
    faces.push_back(faceEdits_[i].first);
  }
  for (std::size_t i = trial.nodeEdits; i < nodeEdits_.size(); ++i)
  {
    const std::vector<Id>& own = nodes_[nodeEdits_[i].first].faces;
    faces.insert(faces.end(), own.begin(), own.end());
  }
  sortUnique(faces);
  return faces;
}

Vec3 centreOf(const Net& net, const NetFace& face)
{
  Vec3 sum = Vec3::Zero();
  for (const NetCorner& corner : face)
  {
    sum += net.positionOf(corner.node);
  }
  return sum / count(face);
}

} // namespace dlf
