#include "Core/Repair/Gaps.h"

#include "Core/Base/Parallel.h"
#include "Core/Repair/Weld.h"

#include <numeric>

namespace dlf
{
namespace
{

/// A gap that is as wide as the cell beside it is a missing cell.
constexpr double mostOfHeight = 0.75;
/// Cells that leave an edge within 20 degrees of each other lie on one another.
constexpr double cosineOfOverlap = 0.94;
constexpr Id mostSubdivisions = 8;

struct Segment
{
  Segment(const Vec3& from, const Vec3& to)
    : origin(from)
    , along((to - from).normalized())
    , length((to - from).norm())
  {
  }

  /// The part of a step that is at right angles to the segment.
  Vec3 across(const Vec3& step) const { return step - step.dot(along) * along; }
  Vec3 offsetOf(const Vec3& point) const { return across(point - origin); }

  Vec3 origin, along;
  double length;
};

Segment segmentOf(const LooseEdges& edges, Id edge)
{
  return {edges.position(edges.ends(edge)[0]), edges.position(edges.ends(edge)[1])};
}

/// True if a fine triangle lies on the coarse one and not beside it, or spans two fine edges.
bool overlaps(const LooseEdges& edges, const Gap& gap, const TipOf& tipOf)
{
  const Segment coarse = segmentOf(edges, gap.coarseEdge);
  const Vec3 inward = coarse.offsetOf(tipOf(gap.coarseEdge)).normalized();
  for (std::size_t i = 0; i < gap.chain.size(); ++i)
  {
    const Vec3 tip = tipOf(gap.chain[i].edge);
    const Vec3 beyond = segmentOf(edges, gap.chain[i].edge).offsetOf(tip);
    if (beyond.normalized().dot(inward) > cosineOfOverlap ||
      (i + 1 < gap.chain.size() && tip == edges.position(gap.chain[i + 1].vertex)))
    {
      return true;
    }
  }
  return false;
}

/// Whether a chain has a node near the middle of its chord, or divides it about evenly.
bool isRegular(const LooseEdges& edges, const Segment& chord, const std::vector<ChainLink>& chain)
{
  bool isHalved = false;
  bool isEven = true;
  for (Id i = 0; i < count(chain); ++i)
  {
    const double t =
      (edges.position(chain[i].vertex) - chord.origin).dot(chord.along) / chord.length;
    isHalved |= std::abs(t - 0.5) < 0.1;
    isEven &= std::abs(t * count(chain) - (i + 1)) < 0.2;
  }
  return isHalved || isEven;
}

/// `inward` leads from the coarse edge to the tip of its triangle, at right angles.
bool isHole(const LooseEdges& edges, const Gap& gap, const Vec3& inward, double slack)
{
  const Segment coarse = segmentOf(edges, gap.coarseEdge);
  bool isStraight = true;
  bool hasWidth = false;
  for (const ChainLink& link : gap.chain)
  {
    const Vec3 offset = coarse.offsetOf(edges.position(link.vertex));
    isStraight &= offset.norm() <= slack;
    hasWidth |= std::abs(offset.dot(inward.normalized())) > slack + 0.4 * offset.norm();
  }
  // The border between two levels runs on, into other gaps or the boundary. A gap all by itself is
  // a small hole, unless it has no width when seen along the normal.
  const auto [first, last] = edges.ends(gap.coarseEdge);
  const bool isAlone = !edges.isJunction(first) && !edges.isJunction(last);
  return !isStraight && ((isAlone && hasWidth) || !isRegular(edges, coarse, gap.chain));
}

void addSimpleGap(const LooseEdges& edges, Id edge, const TipOf& tipOf, std::vector<Gap>& gaps)
{
  const auto [first, last] = edges.ends(edge);
  const Segment coarse = segmentOf(edges, edge);
  const Vec3 inward = coarse.offsetOf(tipOf(edge));
  const double height = inward.norm();
  if (!(height > 1e-9 * coarse.length))
  {
    return;
  }
  const double slack = std::min(roundingAlong(coarse.origin, edges.position(last)), 0.01 * height);
  const double sagitta = std::min(mostSagitta * coarse.length, mostOfHeight * height);
  Gap gap{edge, edges.chainBetween(first, last, edge, sagitta, slack), first};
  if (!gap.chain.empty() && !overlaps(edges, gap, tipOf) && !isHole(edges, gap, inward, slack))
  {
    gaps.push_back(std::move(gap));
  }
}

/// The edges from a vertex over `edge` to the next vertex where others meet, if they are few.
std::vector<ChainLink> pathFrom(const LooseEdges& edges, Id vertex, Id edge)
{
  const auto [from, to] = edges.ends(edge);
  std::vector<ChainLink> path = {{edge, from == vertex ? to : from}};
  while (edges.degree(path.back().vertex) == 2 && count(path) < mostSubdivisions)
  {
    const ChainLink at = path.back();
    path.push_back(edges.link(at.vertex, edges.link(at.vertex, 0).edge == at.edge ? 1 : 0));
  }
  return edges.isJunction(path.back().vertex) ? path : std::vector<ChainLink>();
}

/// A slit opens at once, or interrupts a straight line of the grid. An arc does neither.
bool isSlit(const LooseEdges& edges, Id first, const std::vector<ChainLink>& chain)
{
  const Id last = chain.back().vertex;
  const Segment chord(edges.position(first), edges.position(last));
  const auto offsetOf = [&](Id vertex) { return chord.offsetOf(edges.position(vertex)).norm(); };
  double widest = 0;
  for (const ChainLink& link : chain)
  {
    widest = std::max(widest, offsetOf(link.vertex));
  }
  const auto runsOn = [&](Id end, double sense)
  {
    bool straight = false;
    for (Id k = 0; k < edges.degree(end); ++k)
    {
      const Id tip = edges.link(end, k).vertex;
      const double reach = sense * (edges.position(tip) - edges.position(end)).dot(chord.along);
      straight |= offsetOf(tip) * chord.length < 0.1 * widest * reach;
    }
    return straight;
  };
  return offsetOf(chain[0].vertex) > 0.9 * widest || runsOn(first, -1) || runsOn(last, 1);
}

/// The gap of one coarse edge with a part of a chain, which leaves `start` beside `from`.
Gap partOf(const LooseEdges& edges, Id edge, Id from, Id start, std::vector<ChainLink> chain)
{
  if (edges.ends(edge)[0] != from)
  {
    for (ChainLink& link : chain)
    {
      std::swap(link.vertex, start);
    }
    std::reverse(chain.begin(), chain.end());
  }
  return {edge, std::move(chain), start};
}

/// The gaps along a coarse cell's side, if that starts at `first` and was subdivided.
void addSubdividedGaps(
  const LooseEdges& edges, Id first, Id edge, const TipOf& tipOf, std::vector<Gap>& gaps)
{
  const std::vector<ChainLink> side = pathFrom(edges, first, edge);
  // Each side is met from both of its ends.
  if (side.size() < 2 || !precedes(edges.position(first), edges.position(side.back().vertex)))
  {
    return;
  }
  const Id last = side.back().vertex;
  const double length = (edges.position(last) - edges.position(first)).norm();
  const std::vector<ChainLink> chain =
    edges.chainBetween(first, last, edge, mostSagitta * length, 0);
  const Id ratio = count(chain) / count(side);
  if (ratio < 2 || chain.size() % side.size() != 0 || isSlit(edges, first, chain))
  {
    return;
  }
  std::vector<Gap> parts;
  for (Id i = 0; i < count(side); ++i)
  {
    const auto links = chain.begin() + i * ratio;
    parts.push_back(partOf(edges, side[i].edge, i > 0 ? side[i - 1].vertex : first,
      i > 0 ? links[-1].vertex : first, {links, links + ratio}));
    const Segment coarse = segmentOf(edges, side[i].edge);
    const Vec3 move = edges.position(links[ratio - 1].vertex) - edges.position(side[i].vertex);
    const double height = coarse.offsetOf(tipOf(side[i].edge)).norm();
    if (!(move.norm() < mostOfHeight * std::min(height, coarse.length)) ||
      overlaps(edges, parts.back(), tipOf))
    {
      return;
    }
  }
  gaps.insert(gaps.end(), parts.begin(), parts.end());
}

/// Where three sheets meet, none has the better claim.
void dropDisputed(Id edges, std::vector<Gap>& gaps)
{
  std::vector<Id> claims(gaps.empty() ? 0 : edges, 0);
  for (const Gap& gap : gaps)
  {
    ++claims[gap.coarseEdge];
    for (const ChainLink& link : gap.chain)
    {
      ++claims[link.edge];
    }
  }
  const auto isDisputed = [&](const Gap& gap)
  {
    return claims[gap.coarseEdge] > 1 ||
      std::any_of(gap.chain.begin(), gap.chain.end(),
        [&](const ChainLink& link) { return claims[link.edge] > 1; });
  };
  gaps.erase(std::remove_if(gaps.begin(), gaps.end(), isDisputed), gaps.end());
}

} // namespace

std::vector<Gap> findGaps(const LooseEdges& edges, const TipOf& tipOf, bool movePoints)
{
  std::vector<Gap> gaps = collect<Gap>(edges.size(),
    [&](Id edge, std::vector<Gap>& list)
    {
      addSimpleGap(edges, edge, tipOf, list);
      for (const Id end : edges.ends(edge))
      {
        if (movePoints && edges.isJunction(end))
        {
          addSubdividedGaps(edges, end, edge, tipOf, list);
        }
      }
    });
  dropDisputed(edges.size(), gaps);
  std::sort(gaps.begin(), gaps.end(),
    [](const Gap& a, const Gap& b) { return a.coarseEdge < b.coarseEdge; });
  return gaps;
}

std::vector<Id> findMissedEnds(const LooseEdges& edges, const TipOf& tipOf)
{
  const std::vector<Vec3>& positions = edges.positions();
  Buffer<double> tolerances = filled(count(positions), 0.0);
  double mean = 0;
  for (Id edge = 0; edge < edges.size(); ++edge)
  {
    const auto [from, to] = edges.ends(edge);
    const double length = (positions[to] - positions[from]).norm();
    mean += length / edges.size();
    tolerances[from] = std::max(tolerances[from], length);
    tolerances[to] = std::max(tolerances[to], length);
  }
  // The error goes with the solid's edge, which may be much longer than those of the slice.
  for (double& longest : tolerances)
  {
    longest = std::min(0x1p-21 * std::max(longest, mean), 1e-3 * longest);
  }
  const auto moves = findNearPoints(Points(positions.front().data(), count(positions)), tolerances);
  if (moves.empty())
  {
    return {};
  }
  std::vector<Id> targets(positions.size());
  std::iota(targets.begin(), targets.end(), 0);
  for (const auto& [vertex, target] : moves)
  {
    targets[vertex] = target;
  }
  std::vector<LooseEdges::Ends> ends(edges.size());
  for (Id edge = 0; edge < edges.size(); ++edge)
  {
    ends[edge] = {targets[edges.ends(edge)[0]], targets[edges.ends(edge)[1]]};
  }
  const bool showsMore = findGaps({positions, std::move(ends)}, tipOf, false).size() >
    findGaps(edges, tipOf, false).size();
  return showsMore ? targets : std::vector<Id>();
}

} // namespace dlf
