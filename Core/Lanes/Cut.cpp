#include "Core/Lanes/Cut.h"

namespace dlf
{
namespace
{

/// A corner or a crossing on the border of the triangle.
struct Stop
{
  Id point;
  /// A bit for each of the triangle's edges that it lies on.
  unsigned edges;
  /// The interval from here to the next stop of its side.
  Signed after;
};

constexpr int mostStops = 2 * 64 + 3;

struct Side
{
  std::array<Stop, mostStops> stops;
  int size = 0;
};

/// The stops at the two ends of a matched edge.
struct Chord
{
  int onA, onB;
};

/// Clips ears off a convex polygon, but never so that three points of one edge make a triangle.
Shard* triangulate(Stop* ring, int size, Id node, bool forward, Shard* shards)
{
  const auto emit = [&](const Stop& a, const Stop& b, const Stop& c) {
    *shards++ = {{a.point, forward ? b.point : c.point, forward ? c.point : b.point}, node};
  };
  const auto isEar = [&](int tip)
  {
    unsigned shared = ~0U;
    for (int i = 0; i < size; ++i)
    {
      shared &= i == tip ? ~0U : ring[i].edges;
    }
    return shared == 0 &&
      (ring[(tip + size - 1) % size].edges & ring[tip].edges & ring[(tip + 1) % size].edges) == 0;
  };
  for (; size > 3; --size)
  {
    int tip = 0;
    while (tip + 1 < size && !isEar(tip))
    {
      ++tip;
    }
    emit(ring[(tip + size - 1) % size], ring[tip], ring[(tip + 1) % size]);
    std::copy(ring + tip + 1, ring + size, ring + tip);
  }
  emit(ring[0], ring[1], ring[2]);
  return shards;
}

} // namespace

void cutTriangle(const Lanes& lanes, const Crossings& crossings, const Nodes& nodes, Id triangle,
  const std::array<Signed, 3>& corners, SignedSets& sets, Shard* shards, Vec3* positions)
{
  const LaneMesh& mesh = lanes.mesh();
  const Sides sides = lanes.sidesOf(triangle);
  std::array<EdgeCrossings, 3> edges;
  for (int e = 0; e < 3; ++e)
  {
    edges[e] = crossings.on(mesh, sides.halfEdges[e]);
  }
  // The stop of a crossing on edge e, which must have it.
  const auto stopOf = [&](int e, int i)
  { return (e == 2 ? edges[1].size + 2 : 1) + (sides.runsWith(e) ? i : edges[e].size - 1 - i); };

  Side a;
  Side b;
  std::array<Chord, mostStops> chords;
  int chordCount = 0;
  for (int e = 0; e < 3; ++e)
  {
    Side& side = e == 0 ? a : b;
    const Id halfEdge = sides.halfEdges[e];
    const EdgeCrossings& edge = edges[e];
    const auto interval = [&](int k)
    { return nodes.interval(corners, halfEdge, edge, sides.runsWith(e) ? k : edge.size - k); };
    side.stops[side.size++] = {mesh.vertexAt(e == 2 ? sides.middleCorner() : sides.startCorner()),
      e == 2 ? 6U : 3U, interval(0)};
    for (int k = 0; k < edge.size; ++k)
    {
      const Id crossing = edge[sides.runsWith(e) ? k : edge.size - 1 - k];
      const Id target = crossings.next[crossing];
      if (crossings.slots[crossing].halfEdge == halfEdge && target != noId)
      {
        const int onFirst = edges[1].find(target);
        const int far = e != 0 ? 0 : onFirst >= 0 && onFirst < edges[1].size ? 1 : 2;
        const int there = stopOf(far, edges[far].find(target));
        chords[chordCount++] = e == 0 ? Chord{side.size, there} : Chord{there, side.size};
      }
      if (const Slot slot = crossings.slots[crossing];
          slot.halfEdge == halfEdge || (target == noId && !mesh.isLive(triangleOf(slot.halfEdge))))
      {
        positions[crossing] = lanes.position(slot);
      }
      side.stops[side.size++] = {mesh.vertexCount() + crossing, 1U << e, interval(k + 1)};
    }
  }
  const Stop end{mesh.vertexAt(sides.endCorner()), 5U, corners[sides.endCorner() % 3]};
  a.stops[a.size] = b.stops[b.size] = end;
  std::sort(chords.begin(), chords.begin() + chordCount,
    [](Chord p, Chord q) { return p.onA + p.onB < q.onA + q.onB; });
  chords[chordCount] = {a.size, b.size};

  std::array<Stop, 2 * mostStops> ring;
  Chord from{0, 0};
  for (int piece = 0; piece <= chordCount; ++piece)
  {
    const Chord to = chords[piece];
    Signed node = to.onA > from.onA ? a.stops[from.onA].after : b.stops[from.onB].after;
    const Id named = node >> 1;
    const auto join = [&](Signed other) { node = sets.unite(node, other); };
    int size = 0;
    for (int i = from.onA; i <= to.onA; ++i)
    {
      ring[size++] = a.stops[i];
      if (i > from.onA && i < to.onA)
      {
        join(a.stops[i].after);
      }
    }
    for (int i = to.onB; i >= from.onB; --i)
    {
      if (i != 0 && i != b.size)
      {
        ring[size++] = b.stops[i];
      }
      if (i < to.onB)
      {
        join(b.stops[i].after);
      }
    }
    // An edge without crossings is one interval, which has been taken for its origin's.
    if (piece == chordCount)
    {
      join(end.after);
    }
    if (piece == 0)
    {
      join(corners[sides.startCorner() % 3]);
    }
    if (from.onB <= edges[1].size && edges[1].size < to.onB)
    {
      join(corners[sides.middleCorner() % 3]);
    }
    shards = triangulate(ring.data(), size, named, sides.forward, shards);
    from = to;
  }
}

} // namespace dlf
