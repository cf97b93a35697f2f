#include "Core/Panels/Edits.h"

namespace dlf
{
namespace
{

/// A face with more corners tries only some of their edits.
constexpr Id mostCornersTried = 8;

/// Takes out a node that has only two members.
bool dissolve(Net& net, Id node)
{
  const Hold hold = net.node(node).hold;
  const std::vector<Id> neighbours = net.neighboursOf(node);
  return neighbours.size() == 2 && (hold == Hold::Free || hold == Hold::OnRim) &&
    (net.collapse(node, neighbours[0]) || net.collapse(node, neighbours[1]));
}

/// Lets the member that ends at a corner run on to a side of the face.
bool extend(Net& net, Id face, Id node, Id a, Id b)
{
  const Vec3 side = net.positionOf(b) - net.positionOf(a);
  const double share = (net.positionOf(node) - net.positionOf(a)).dot(side) / side.squaredNorm();
  const Id foot = net.splitEdge(a, b, share > 0.25 ? std::min(share, 0.75) : 0.25);
  if (!net.addDiagonal(face, node, foot))
  {
    return false;
  }
  // The face beyond may take it up.
  for (const Id beyond : std::vector(net.node(foot).faces))
  {
    const NetFace& other = net.face(beyond);
    if (other.size() == 6 && indexIn(other, node) == noId)
    {
      net.addDiagonal(beyond, foot, other[(indexIn(other, foot) + 3) % 6].node);
    }
  }
  return true;
}

/// Joins the faces of a member, and splits them from corner k of the result instead.
bool turnMember(Net& net, Id a, Id b, Id k)
{
  const std::vector<Id> faces = net.facesOn(a, b);
  if (!net.removeEdge(a, b))
  {
    return false;
  }
  const NetFace& joined = net.face(faces[0]);
  const Id size = count(joined);
  return k < size &&
    net.addDiagonal(faces[0], joined[k].node, joined[(k + (size == 4 ? 2 : 3)) % size].node);
}

void addEditsOfMember(Net& net, Id a, Id b, bool isFaulty, std::vector<NetEdit>& edits)
{
  edits.emplace_back([=, &net] { return mergeNodes(net, a, b); });
  edits.emplace_back([=, &net] { return dissolve(net, a); });
  for (const bool dissolves : {false, true})
  {
    edits.emplace_back(
      [=, &net]
      {
        if (!net.removeEdge(a, b))
        {
          return false;
        }
        const bool first = dissolves && dissolve(net, a);
        const bool second = dissolves && dissolve(net, b);
        return !dissolves || first || second;
      });
  }
  for (Id k = 0; k < mostCornersTried; ++k)
  {
    edits.emplace_back([=, &net] { return turnMember(net, a, b, k); });
  }
  if (isFaulty)
  {
    edits.emplace_back([=, &net] { return net.collapse(a, b); });
    edits.emplace_back([=, &net] { return net.collapse(b, a); });
  }
  edits.emplace_back([=, &net] { return net.splitEdge(a, b, 0.5) != noId; });
}

} // namespace

bool mergeNodes(Net& net, Id a, Id b)
{
  if (net.node(a).hold > net.node(b).hold)
  {
    std::swap(a, b);
  }
  const Hold hold = net.node(b).hold;
  if (net.node(a).hold != hold || (hold != Hold::Free && hold != Hold::OnRim))
  {
    return net.collapse(a, b);
  }
  const Vec3 middle = (net.positionOf(a) + net.positionOf(b)) / 2;
  double step = net.node(a).along - net.node(b).along;
  if (!net.collapse(a, b))
  {
    return false;
  }
  if (hold == Hold::Free)
  {
    net.moveToward(b, middle);
    return true;
  }
  const Rim& rim = net.rims()[net.node(b).rim];
  step = rim.isLoop() ? std::remainder(step, rim.length()) : step;
  net.moveAlong(b, step / 2);
  return true;
}

std::vector<NetEdit> editsOf(Net& net, Id f, bool isFaulty)
{
  const NetFace& face = net.face(f);
  const Id size = count(face);
  const auto nodeAt = [&](Id i) { return face[i % size].node; };
  std::vector<NetEdit> edits;
  for (Id i = 0; i < size; i += 1 + size / (4 * mostCornersTried))
  {
    addEditsOfMember(net, nodeAt(i), nodeAt(i + 1), isFaulty, edits);
    for (Id k = 1; k + 1 < size && k <= mostCornersTried; ++k)
    {
      const Id j = i + (size - 2 <= mostCornersTried ? k : k * (size - 2) / mostCornersTried);
      const Id from = nodeAt(i);
      const Id a = nodeAt(j);
      const Id b = nodeAt(j + 1);
      edits.emplace_back([=, &net] { return from < a && net.addDiagonal(f, from, a); });
      if (isFaulty)
      {
        edits.emplace_back(
          [=, &net] { return net.addDiagonal(f, from, a) && mergeNodes(net, from, a); });
      }
      edits.emplace_back([=, &net] { return extend(net, f, from, a, b); });
    }
  }
  return edits;
}

} // namespace dlf
