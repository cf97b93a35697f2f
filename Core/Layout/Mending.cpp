#include "Core/Layout/Mending.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Layout/Connections.h"

#include <map>

namespace dlf
{
namespace
{

/// A hole gets at most this many lines for its own sake.
constexpr int mostLinesAtHole = 4;
/// After so many rounds, every other one takes a random spot of a patch, for each family in turn.
/// A walk to the middle can stray from a patch that is very thin. And where the sizes of triangles
/// differ hugely, a fault among the small ones is never near the middle.
constexpr int trustedRounds = 8;

struct Seed
{
  Eigenline family;
  Spot spot;
};

double lengthOf(const GraphArc& arc, const WebCut& cut, Id steps)
{
  double length = 0;
  for (Id i = 0; i < steps; ++i)
  {
    length += (cut.positionOf(arc.points[i + 1]) - cut.positionOf(arc.points[i])).norm();
  }
  return length;
}

/// Just inside the middle of a boundary arc, with the family that leaves it more steeply.
Seed seedOn(const GraphArc& arc, double length, const WebCut& cut)
{
  Id step = -1;
  Vec3 from = Vec3::Zero();
  Vec3 span = Vec3::Zero();
  double rest = length / 2;
  do
  {
    rest -= span.norm();
    from = cut.positionOf(arc.points[++step]);
    span = cut.positionOf(arc.points[step + 1]) - from;
  } while (span.norm() < rest && step + 1 < count(arc.halfEdges));

  const Lanes& major = cut.web().lanes().of(Eigenline::Major);
  const FlatTriangle triangle(major, triangleOf(arc.halfEdges[step]));
  const Vec3 middle = from + std::clamp(rest / span.norm(), 0.01, 0.99) * span;
  const Vec3 tip = major.mesh().positionAt(previous(arc.halfEdges[step]));
  const Complex turn = times(triangle.exactFlowAt(major.mesh(), triangle.pointOf(middle)),
    std::conj(triangle.pointOf(from + span) - triangle.pointOf(from)));
  return {std::abs(turn.imag()) > std::abs(turn.real()) ? Eigenline::Major : Eigenline::Minor,
    {triangle.id(), middle + 1e-3 * (tip - middle)}};
}

/// What a patch has of one boundary loop.
struct Shore
{
  double length = 0, longest = -1;
  const GraphArc* longestArc = nullptr;
};

/// Per patch. All its loops but the longest count as holes.
std::map<Id, std::vector<Seed>> seedsAtHoles(const LayoutGraph& graph, const WebCut& cut)
{
  std::map<Id, std::map<Id, Shore>> shores;
  std::map<Id, int> lineEnds;
  for (const GraphArc& arc : graph.arcs)
  {
    if (arc.family != ArcFamily::Boundary)
    {
      continue;
    }
    lineEnds[arc.line] += graph.nodes[arc.nodes[0]].type == NodeType::BoundaryEnd ? 1 : 0;
    if (!graph.isDisc[arc.patches[0]])
    {
      Shore& shore = shores[arc.patches[0]][arc.line];
      const double length = lengthOf(arc, cut, count(arc.halfEdges));
      shore.length += length;
      shore.longestArc = length > shore.longest ? &arc : shore.longestArc;
      shore.longest = std::max(shore.longest, length);
    }
  }
  std::map<Id, std::vector<Seed>> seeds;
  for (const auto& [patch, loops] : shores)
  {
    const auto outer = std::max_element(loops.begin(), loops.end(),
      [](const auto& a, const auto& b) { return a.second.length < b.second.length; });
    for (const auto& [loop, shore] : loops)
    {
      // A loop with one line end is joined to the patch's rim by a slit, and needs a second.
      if (loop != outer->first ? lineEnds[loop] < mostLinesAtHole
                               : loops.size() == 1 && lineEnds[loop] == 1)
      {
        seeds[patch].push_back(seedOn(*shore.longestArc, shore.longest, cut));
      }
    }
  }
  return seeds;
}

/// The line of a family through a spot, from one side of its patch to the other.
struct Span
{
  std::array<Walk, 2> walks;
  double length;
  /// It goes round the surface, and so would leave a tube as it found it.
  bool isRing;

  Span(const Weaver& weaver, Eigenline family, const Spot& spot, double reach)
    : walks{weaver.walk(otherFamily(family), spot, true, reach),
        weaver.walk(otherFamily(family), spot, false, reach)}
    , length(walks[0].gap + walks[1].gap)
    , isRing(std::max(walks[0].gap, walks[1].gap) >= reach ||
        (walks[0].end.position - walks[1].end.position).norm() < 0.2 * length)
  {
  }
};

Seed seedInMiddle(const Weaver& weaver, Spot spot, double reach)
{
  for (int pass = 0; pass < 4; ++pass)
  {
    const Eigenline family = bothFamilies[pass % 2];
    const Span span(weaver, family, spot, reach);
    const double offset = (span.walks[0].gap - span.walks[1].gap) / 2;
    spot = weaver.walk(otherFamily(family), spot, offset > 0, std::abs(offset)).end;
  }
  const Span major(weaver, Eigenline::Major, spot, reach);
  const Span minor(weaver, Eigenline::Minor, spot, reach);
  const bool takesMajor =
    major.isRing != minor.isRing ? minor.isRing : major.length <= minor.length;
  return {takesMajor ? Eigenline::Major : Eigenline::Minor, spot};
}

} // namespace

void mendPatches(const std::vector<Id>& faulty, const LayoutGraph& graph, const WebCut& cut,
  const Patches& patches, double angle, int round, Weaver& weaver)
{
  const CrossLanes& lanes = weaver.web().lanes();
  const double reach = weaver.longestWalk();
  // The cut holds only until the first line is added.
  const std::map<Id, std::vector<Seed>> atHoles = seedsAtHoles(graph, cut);
  const bool hasDegeneratePoints = !lanes.prongs().empty();
  const bool triesMiddles = round < trustedRounds || round % 2 == 1;
  const std::vector<Spot> spots = triesMiddles ? std::vector<Spot>() : patches.randomSpots(round);
  std::vector<bool> hasNewRing(patches.size());
  for (const Id patch : faulty)
  {
    Heartbeat::check();
    if (hasNewRing[patch])
    {
      continue;
    }
    if (const auto found = atHoles.find(patch); found != atHoles.end() && round < trustedRounds)
    {
      for (const auto& [family, spot] : found->second)
      {
        weaver.stopAround(weaver.startThrough(family, spot), spot);
      }
      continue;
    }
    const auto [family, spot] = triesMiddles ? seedInMiddle(weaver, patches[patch].spot, reach)
                                             : Seed{bothFamilies[round / 2 % 2], spots[patch]};
    // Where the field is regular, a line that closes is worth its way through other patches.
    const double longest =
      hasDegeneratePoints ? 1.1 * Span(weaver, family, spot, reach).length : reach;
    const std::optional<Route> ring = ringThrough(lanes, family, spot, angle, longest);
    if (!ring || !weaver.lay(*ring))
    {
      weaver.stopAround(weaver.startThrough(family, spot), spot);
      continue;
    }
    for (const Slot slot : ring->exits)
    {
      hasNewRing[patches.along(slot.halfEdge, 0)] = true;
    }
  }
}

} // namespace dlf
