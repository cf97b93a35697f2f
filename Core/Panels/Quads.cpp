#include "Core/Panels/Quads.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Panels/Tidying.h"

namespace dlf
{
namespace
{

/// The sine of 150°. Moving nodes mends a wider corner only if three members or more meet there.
constexpr double sineOfFlatCorner = 0.5;

/// Per corner: the cosine and the sine of its turn.
std::vector<Complex> turnsOf(const Net& net, const NetFace& face)
{
  const Id size = count(face);
  const auto at = [&](Id i) -> const Vec3& { return net.positionOf(face[i % size].node); };
  const Vec3 normal = twiceVectorArea(size, at).normalized();
  std::vector<Complex> turns;
  for (Id i = 0; i < size; ++i)
  {
    const Vec3 arriving = (at(i) - at(i + size - 1)).normalized();
    const Vec3 leaving = (at(i + 1) - at(i)).normalized();
    turns.emplace_back(arriving.dot(leaving), arriving.cross(leaving).dot(normal));
  }
  return turns;
}

/// A corner that is nearly straight, or hollow, gets the diagonal that leaves the best corners.
void splitAtFlatCorner(Id f, const PanelGoal& goal, Net& net)
{
  const NetFace face = net.face(f);
  const std::vector<Complex> turns = turnsOf(net, face);
  std::pair<Id, Id> best{noId, noId};
  double least = std::numeric_limits<double>::infinity();
  for (Id i = 0; i < count(face); ++i)
  {
    const NetNode& node = net.node(face[i].node);
    const bool canBend = node.hold == Hold::Free && node.faces.size() > 2;
    const bool isFlat = canBend ? turns[i].imag() < -0.1
                                : turns[i].imag() < (turns[i].real() > 0 ? sineOfFlatCorner : 0);
    for (Id j = 0; isFlat && j < count(face); ++j)
    {
      const Net::Trial trial = net.begin();
      if (net.addDiagonal(f, face[i].node, face[j].node))
      {
        double cost = 0;
        for (const Id part : {f, net.faceCount() - 1})
        {
          cost += FaceJudge(goal)(net, net.face(part)).faults();
          for (const Complex turn : turnsOf(net, net.face(part)))
          {
            cost += std::pow(1 - turn.imag(), 2);
          }
        }
        best = cost < least ? std::pair(face[i].node, face[j].node) : best;
        least = std::min(least, cost);
      }
      net.undo(trial);
    }
  }
  if (best.first != noId)
  {
    net.addDiagonal(f, best.first, best.second);
  }
}

} // namespace

PanelGoal splitIntoQuads(Net& net, const PanelGoal& goal)
{
  for (Id f = 0; f < net.faceCount(); ++f)
  {
    Heartbeat::check(f);
    for (std::size_t size = 0; size != net.face(f).size();)
    {
      size = net.face(f).size();
      splitAtFlatCorner(f, goal, net);
    }
  }
  const Id oldNodes = net.nodeCount();
  const Id oldFaces = net.faceCount();
  for (Id node = 0; node < oldNodes; ++node)
  {
    Heartbeat::check(node);
    for (const Id other : net.neighboursOf(node))
    {
      if (other < oldNodes)
      {
        net.splitEdge(node, other, 0.5);
      }
    }
    net.commit();
  }
  Net quads(net.ground(), net.rims());
  for (Id node = 0; node < net.nodeCount(); ++node)
  {
    NetNode copy = net.node(node);
    copy.faces = {};
    quads.addNode(std::move(copy));
  }
  for (Id f = 0; f < oldFaces; ++f)
  {
    const NetFace& face = net.face(f);
    const Id size = count(face);
    const Id first = size > 0 && face[0].node >= oldNodes ? 1 : 0;
    const NetCorner centre =
      size > 0 ? quads.addCornerToward(face[1 - first], centreOf(net, face)) : NetCorner{};
    for (Id i = first; i < size; i += 2)
    {
      NetFace quad{face[i], face[(i + 1) % size], centre, face[(i + size - 1) % size]};
      quad[1].rim = noId;
      quads.addFace(std::move(quad));
    }
  }
  net = std::move(quads);
  const PanelGoal halved{goal.spacing / 2, goal.minimumLength / 2, true};
  mend(net, halved);
  return halved;
}

} // namespace dlf
