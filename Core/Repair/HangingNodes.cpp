#include "Core/Repair/HangingNodes.h"

#include "Core/Base/Error.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Base/RankedSet.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Repair/Gaps.h"

#include <numeric>
#include <string>

namespace dlf
{
namespace
{

/// Pairs of a vertex and the one that it is to join.
using Moves = std::vector<std::pair<Id, Id>>;

/// The edges' vertices keep their order, and so do the ends of each.
LooseEdges looseEdgesOf(const Surface& surface, const std::vector<Id>& halfEdges)
{
  std::vector<Id> vertices;
  vertices.reserve(2 * halfEdges.size());
  for (const Id h : halfEdges)
  {
    vertices.insert(vertices.end(), {surface.vertexAt(h), surface.vertexAt(next(h))});
  }
  const RankedSet used = RankedSet::of(surface.vertexCount(), vertices);
  const Buffer<Id> members = used.members();
  std::vector<Vec3> positions(members.size());
  forEach(count(members), [&](Id i) { positions[i] = surface.points[members[i]]; });
  std::vector<LooseEdges::Ends> ends(halfEdges.size());
  forEach(count(ends),
    [&](Id i) {
      ends[i] = {used.rank(vertices[2 * i]), used.rank(vertices[2 * i + 1])};
    });
  return {std::move(positions), std::move(ends)};
}

/// The corner of the surface where a link of a chain ends.
Id cornerAt(const std::vector<Id>& loose, const LooseEdges& edges, const ChainLink& link)
{
  return edges.ends(link.edge)[0] == link.vertex ? loose[link.edge] : next(loose[link.edge]);
}

/// For the ends of coarse edges that miss those of their chains: the vertex that each is to join.
Moves movesOf(const Surface& surface, const std::vector<Id>& loose, const LooseEdges& edges,
  const std::vector<Gap>& gaps)
{
  Moves moves;
  const auto add = [&](Id corner, const ChainLink& partner)
  {
    const Id target = surface.vertexAt(cornerAt(loose, edges, partner));
    if (target != surface.vertexAt(corner))
    {
      moves.emplace_back(surface.vertexAt(corner), target);
    }
  };
  for (const Gap& gap : gaps)
  {
    add(loose[gap.coarseEdge], {gap.chain.front().edge, gap.start});
    add(next(loose[gap.coarseEdge]), gap.chain.back());
  }
  return moves;
}

/// The corners keep their input points, as they do where coincident points are merged.
void moveVertices(Surface& surface, const Moves& moves)
{
  if (moves.empty())
  {
    return;
  }
  Buffer<Id> targets(surface.vertexCount());
  std::iota(targets.begin(), targets.end(), 0);
  for (const auto& [vertex, target] : moves)
  {
    targets[vertex] = target;
  }
  Buffer<Id> points(surface.corners.size());
  forEach(count(points),
    [&](Id c)
    {
      points[c] = surface.pointAt(c);
      surface.corners[c] = targets[surface.corners[c]];
    });
  surface.cornerPoints = std::move(points);
}

/// A triangle with nodes on its sides. Each side lists corners of the surface, from the triangle's
/// own corner up to the next, which it leaves out.
using Sides = std::array<std::vector<Id>, 3>;

/// Halves the triangle at the middle node of its longest side that has any, and so on. A cut runs
/// to the opposite corner, so no part is flat. Appends three corners for each part.
void split(const Surface& surface, Sides sides, std::vector<Id>& corners)
{
  int longest = -1;
  double most = 0;
  for (int k = 0; k < 3; ++k)
  {
    const double length =
      (surface.positionAt(sides[k][0]) - surface.positionAt(sides[(k + 1) % 3][0])).norm();
    if (sides[k].size() > 1 && (longest < 0 || length > most))
    {
      longest = k;
      most = length;
    }
  }
  if (longest < 0)
  {
    corners.insert(corners.end(), {sides[0][0], sides[1][0], sides[2][0]});
    return;
  }
  std::rotate(sides.begin(), sides.begin() + longest, sides.end());
  const auto middle = sides[0].begin() + count(sides[0]) / 2;
  split(surface, {{{sides[0].begin(), middle}, {*middle}, sides[2]}}, corners);
  split(surface, {{{middle, sides[0].end()}, sides[1], {sides[2][0]}}}, corners);
}

/// Makes the surface's corners copies of the listed ones, and its triangles parts of those listed.
void rebuild(Surface& surface, const std::vector<Id>& corners, const std::vector<Id>& triangles)
{
  if (count(triangles) > maxTriangles)
  {
    throw LimitError("Split at its hanging nodes, the surface has more than " +
      std::to_string(maxTriangles) + " triangles. Decimate or clip it.");
  }
  const auto copy = [&](const Buffer<Id>& from)
  {
    Buffer<Id> to(from.empty() ? 0 : corners.size());
    forEach(count(to), [&](Id c) { to[c] = from[corners[c]]; });
    return to;
  };
  surface.corners = copy(surface.corners);
  surface.cornerPoints = copy(surface.cornerPoints);
  Buffer<Id> cells(triangles.size());
  forEach(count(cells), [&](Id t) { cells[t] = surface.cellOf(triangles[t]); });
  surface.triangleCells = std::move(cells);
}

} // namespace

bool mergeMissedEnds(Surface& surface, const std::vector<Id>& loose)
{
  if (loose.empty())
  {
    return false;
  }
  const LooseEdges edges = looseEdgesOf(surface, loose);
  const std::vector<Id> targets =
    findMissedEnds(edges, [&](Id edge) { return surface.positionAt(previous(loose[edge])); });
  const auto vertexOf = [&](Id end) {
    return surface.vertexAt(cornerAt(loose, edges, {edges.link(end, 0).edge, end}));
  };
  Moves moves;
  for (Id end = 0; end < count(targets); ++end)
  {
    moves.emplace_back(vertexOf(end), vertexOf(targets[end]));
  }
  moveVertices(surface, moves);
  return !moves.empty();
}

bool joinHangingNodes(Surface& surface, const std::vector<Id>& loose, bool movePoints)
{
  if (loose.empty())
  {
    return false;
  }
  const LooseEdges edges = looseEdgesOf(surface, loose);
  const std::vector<Gap> gaps = findGaps(
    edges, [&](Id edge) { return surface.positionAt(previous(loose[edge])); }, movePoints);
  if (gaps.empty())
  {
    return false;
  }

  std::vector<Id> corners;
  std::vector<Id> triangles;
  auto gap = gaps.begin();
  const auto hasGap = [&](Id t)
  { return gap != gaps.end() && triangleOf(loose[gap->coarseEdge]) == t; };
  for (Id t = 0; t < surface.triangleCount(); ++t)
  {
    Heartbeat::check(t);
    if (hasGap(t))
    {
      Sides sides = {{{3 * t}, {3 * t + 1}, {3 * t + 2}}};
      for (; hasGap(t); ++gap)
      {
        std::for_each(gap->chain.begin(), gap->chain.end() - 1,
          [&](const ChainLink& link)
          { sides[loose[gap->coarseEdge] % 3].push_back(cornerAt(loose, edges, link)); });
      }
      split(surface, std::move(sides), corners);
    }
    else
    {
      corners.insert(corners.end(), {3 * t, 3 * t + 1, 3 * t + 2});
    }
    triangles.resize(corners.size() / 3, t);
  }
  const Moves moves = movesOf(surface, loose, edges, gaps);
  rebuild(surface, corners, triangles);
  moveVertices(surface, moves);
  return true;
}

bool hasHangingNodes(const std::vector<Vec3>& boundary)
{
  const Buffer<Id> first =
    firstCoincidentPoints(Points(Buffer<Vec3>(boundary.begin(), boundary.end())));
  if (first.empty())
  {
    return false;
  }
  std::vector<LooseEdges::Ends> ends(boundary.size() / 3);
  forEach(count(ends), [&](Id i) { ends[i] = {first[3 * i], first[3 * i + 1]}; });
  const auto tipOf = [&](Id edge) { return boundary[3 * edge + 2]; };
  const LooseEdges edges(boundary, std::move(ends));
  return !findGaps(edges, tipOf, true).empty() || !findMissedEnds(edges, tipOf).empty();
}

} // namespace dlf
