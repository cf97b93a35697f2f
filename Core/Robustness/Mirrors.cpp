#include "Core/Robustness/Mirrors.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/HashTable.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Base/SignedSets.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Robustness/NearestPairs.h"

namespace dlf
{
namespace
{

/// Whether q along the edges from one vertex to two others is the same but for a reflection, which
/// also swaps their triangles or keeps the one they share. Each edge is given by two corners.
bool areImages(const FieldView& field, std::array<Id, 2> first, std::array<Id, 2> second)
{
  const auto squareAt = [&](Id corner)
  {
    const Complex q = field.q[field.surface.vertexAt(corner)];
    return dot(q, q);
  };
  const double square = squareAt(first[0]) + squareAt(first[1]);
  if (std::abs(squareAt(first[1]) - squareAt(second[1])) > 2 * tieTolerance * square)
  {
    return false;
  }
  const auto valuesOf = [&](std::array<Id, 2> edge)
  {
    const bool isForward = edge[1] == next(edge[0]);
    const EdgeValues values = valuesAlong(field, edge[isForward ? 0 : 1]);
    return isForward ? values : EdgeValues{std::conj(values.to), std::conj(values.from)};
  };
  const EdgeValues a = valuesOf(first);
  const EdgeValues b = valuesOf(second);
  return magnitude(a.from - b.from) + magnitude(a.to - b.to) <= tieTolerance * std::sqrt(square);
}

/// Calls visit(stretch, whether q changes its sign on it).
template <class Visit>
void forEachStretch(const FieldView& field, Id triangle, const Visit& visit)
{
  const Surface& surface = field.surface;
  const auto nameAt = [&](Id corner) { return hashOf(surface.positionAt(corner)); };
  // A mirror ends on the boundary, also where the surface is cut and goes on at the same place. So
  // the name of an end there is for one stretch only.
  const auto endAt = [&](Id corner, std::uint64_t towards) -> MirrorStretch::End
  {
    const Id v = surface.vertexAt(corner);
    const bool isInner = surface.forEachCorner(v, [](FanCorner /*at*/) {});
    return {isInner ? nameAt(corner) : mix(nameAt(corner), towards), levelOf(field.q[v]), {v, v}};
  };
  for (Id h = 3 * triangle; h < 3 * triangle + 3; ++h)
  {
    const Id tip = previous(h);
    const Id twin = surface.twin(h);
    if (areImages(field, {tip, h}, {tip, next(h)}))
    {
      const std::uint64_t name = nameAt(h) + nameAt(next(h));
      const MirrorStretch::End middle{twin != noId ? name : mix(name, nameAt(tip)),
        levelAlong(field, h), {surface.vertexAt(h), surface.vertexAt(next(h))}};
      visit(
        MirrorStretch{{endAt(tip, name), middle}, noId, false}, twiceIndex(field, triangle) != 0);
    }
    const auto isMirroredAt = [&](Id corner)
    {
      const Id across = surface.vertexAt(twin) == surface.vertexAt(corner) ? twin : next(twin);
      return areImages(field, {corner, tip}, {across, previous(twin)});
    };
    if (twin != noId && isMirroredAt(h) && isMirroredAt(next(h)))
    {
      const auto [a, b] = valuesAlong(field, h);
      visit(MirrorStretch{{endAt(h, nameAt(next(h))), endAt(next(h), nameAt(h))}, noId, true},
        dot(a, b) < 0);
    }
  }
}

/// The mirrors as a graph, whose nodes are the ends of the stretches.
struct MirrorGraph
{
  std::vector<MirrorStretch::End> nodes;
  /// Per node, twice the number of ways on from it: 2 at a mirror's end, and 8 where two cross.
  std::vector<int> ways;
  /// Per stretch, its two nodes.
  std::vector<std::array<Id, 2>> ends;

  explicit MirrorGraph(const std::vector<MirrorStretch>& stretches)
  {
    HashTable numbers;
    for (const MirrorStretch& stretch : stretches)
    {
      Heartbeat::check(ends.size());
      ends.emplace_back();
      for (const int k : {0, 1})
      {
        if (numbers.addIfNew(stretch.ends[k].name, count(nodes)))
        {
          nodes.push_back(stretch.ends[k]);
          ways.push_back(0);
        }
        ends.back()[k] = numbers.find(stretch.ends[k].name);
        ways[ends.back()[k]] += stretch.isAlongEdge ? 1 : 2;
      }
    }
  }
};

void markCrowded(const std::vector<MirrorStretch>& stretches, const MirrorGraph& graph,
  std::vector<Charge>& charges)
{
  std::vector<Id> beside(graph.nodes.size(), noId);
  for (Id i = 0; i < count(stretches); ++i)
  {
    for (const int k : {0, 1})
    {
      if (!stretches[i].ends[k].isNarrow)
      {
        continue;
      }
      const Id point = stretches[i].point;
      if (const Id other = std::exchange(beside[graph.ends[i][k]], point); other != noId)
      {
        charges[point].isCrowded = charges[other].isCrowded = true;
      }
    }
  }
}

} // namespace

bool liesOnMirror(const FieldView& field, const DegeneratePoint& point)
{
  // To save time: it is then on an edge or a median.
  const Vec3& w = point.weights;
  if (std::min(w.minCoeff(), (w - Vec3(w[1], w[2], w[0])).cwiseAbs().minCoeff()) > 1e-3)
  {
    return false;
  }
  bool found = false;
  forEachStretch(field, point.triangle,
    [&](const MirrorStretch& /*stretch*/, bool holds) { found = found || holds; });
  return found;
}

std::vector<MirrorStretch> findMirrors(const FieldView& field,
  const std::vector<DegeneratePoint>& points, const Buffer<std::uint8_t>& halo)
{
  const auto pointIn = [&](Id t)
  {
    const auto point = std::lower_bound(points.begin(), points.end(), t,
      [](const DegeneratePoint& other, Id triangle) { return other.triangle < triangle; });
    return point != points.end() && point->triangle == t && std::abs(point->twiceIndex) == 1 &&
        liesOnMirror(field, *point)
      ? static_cast<Id>(point - points.begin())
      : noId;
  };
  const Surface& surface = field.surface;
  std::vector<Id> queue;
  std::vector<bool> queued(surface.triangleCount());
  // Returns the number of triangles at the vertex.
  const auto searchRound = [&](Id vertex)
  {
    int size = 0;
    surface.forEachCorner(vertex,
      [&](FanCorner at)
      {
        ++size;
        if (const Id t = triangleOf(at.corner); !queued[t] && (halo.empty() || halo[t] == 0))
        {
          queued[t] = true;
          queue.push_back(t);
        }
      });
    return size;
  };
  for (const Id i : select(count(points), [&](Id i) { return liesOnMirror(field, points[i]); }))
  {
    searchRound(surface.vertexAt(3 * points[i].triangle));
  }
  for (const Id t : select(count(halo), [&](Id t) { return halo[t] != 0; }))
  {
    std::for_each(&surface.corners[3 * t], &surface.corners[3 * t] + 3, searchRound);
  }
  std::vector<MirrorStretch> stretches;
  for (std::size_t head = 0; head < queue.size(); ++head)
  {
    Heartbeat::check(head);
    forEachStretch(field, queue[head],
      [&](MirrorStretch stretch, bool holds)
      {
        stretch.point = holds ? pointIn(queue[head]) : noId;
        for (MirrorStretch::End& end : stretch.ends)
        {
          const int fan = searchRound(end.vertices[0]);
          end.isNarrow = stretch.point != noId && stretch.isAlongEdge && fan <= 4;
        }
        stretches.push_back(stretch);
      });
  }
  return stretches;
}

void pinToMirrors(const std::vector<MirrorStretch>& stretches, std::vector<Charge>& charges)
{
  const MirrorGraph graph(stretches);
  markCrowded(stretches, graph, charges);
  // Per set of nodes: its pinned points, and how many must meet to go free. At an end one is
  // enough. At a crossing, a point and its image would only move over to the other mirror.
  std::vector<std::vector<Id>> pinned(graph.nodes.size());
  std::vector<int> needed(graph.nodes.size());
  std::transform(graph.ways.begin(), graph.ways.end(), needed.begin(), [](int n) { return n / 2; });
  std::vector<Link> links;
  for (Id i = 0; i < count(stretches); ++i)
  {
    const auto [a, b] = graph.ends[i];
    links.push_back({a, b, std::max(graph.nodes[a].level, graph.nodes[b].level)});
    if (stretches[i].point != noId)
    {
      links.push_back({count(pinned), a, graph.nodes[a].level});
      links.push_back({count(pinned), b, graph.nodes[b].level});
      pinned.push_back({stretches[i].point});
      needed.push_back(2);
    }
  }
  sortLinks(links);
  DisjointSets sets(count(pinned));
  for (std::size_t joined = 0, done = 0; done < links.size(); ++done)
  {
    Heartbeat::check(done);
    for (; joined < links.size() && links[joined].level == links[done].level; ++joined)
    {
      const Id a = sets.find(links[joined].a);
      const Id b = sets.find(links[joined].b);
      if (const Id kept = sets.unite(a, b); a != b)
      {
        const std::vector<Id> others = std::exchange(pinned[a + b - kept], {});
        pinned[kept].insert(pinned[kept].end(), others.begin(), others.end());
        const auto [fewer, more] = std::minmax({needed[a], needed[b]});
        needed[kept] = fewer <= 1 ? fewer : more;
      }
    }
    if (const Id set = sets.find(links[done].a); count(pinned[set]) >= needed[set])
    {
      for (const Id point : std::exchange(pinned[set], {}))
      {
        charges[point].pinnedUntil = links[done].level;
      }
    }
  }
}

std::vector<Id> flipsAlongMirrors(const std::vector<MirrorStretch>& stretches,
  const std::function<bool(Id)>& goes, const std::function<bool(Id)>& mayFlip)
{
  const MirrorGraph graph(stretches);
  // A node is flipped if its sense differs from that of one more, which stands for the rest.
  const Signed kept = withSense(count(graph.nodes), false);
  SignedSets sets(count(graph.nodes) + 1);
  std::vector<Link> ties;
  std::vector<Link> anchors;
  for (Id n = 0; n < count(graph.nodes); ++n)
  {
    if (!mayFlip(graph.nodes[n].vertices[0]) || !mayFlip(graph.nodes[n].vertices[1]))
    {
      sets.unite(withSense(n, false), kept);
    }
    anchors.push_back({withSense(n, false), kept, graph.nodes[n].level});
  }
  // A stretch along an edge is listed again without its point, so those with one are tied first.
  for (const bool withPoint : {false, true})
  {
    for (Id i = 0; i < count(stretches); ++i)
    {
      const auto [a, b] = graph.ends[i];
      if (const Id point = stretches[i].point; (point != noId) == withPoint)
      {
        ties.push_back({withSense(a, false), withSense(b, withPoint && goes(point)),
          graph.nodes[a].level + graph.nodes[b].level});
      }
    }
  }
  // The strongest first, so that what cannot be met is left where q is weak. Of a mirror that is
  // free all along, the strongest node keeps its sign.
  for (std::vector<Link>* list : {&ties, &anchors})
  {
    sortLinks(*list);
    std::for_each(
      list->rbegin(), list->rend(), [&](const Link& link) { sets.unite(link.a, link.b); });
  }

  std::vector<Id> flips;
  for (Id n = 0; n < count(graph.nodes); ++n)
  {
    const auto [first, second] = graph.nodes[n].vertices;
    if (sets.find(withSense(n, true)) == sets.find(kept))
    {
      flips.insert(flips.end(), {first, second});
    }
  }
  std::sort(flips.begin(), flips.end());
  flips.erase(std::unique(flips.begin(), flips.end()), flips.end());
  return flips;
}

} // namespace dlf
