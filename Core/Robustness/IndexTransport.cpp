// The part of TurningPatch that decides which edges get whole turns.

#include "Core/Robustness/AngleSmoothing.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Robustness/SignedLink.h"

namespace dlf
{

Buffer<std::array<Id, 3>> TurningPatch::sidesOfTriangles() const
{
  auto sides = filled<std::array<Id, 3>>(count(triangles_) + 1, {noId, noId, noId});
  for (Id e = 0; e < count(edges_); ++e)
  {
    for (const Id t : edges_[e].sides())
    {
      sides[t] = {e, sides[t][0], sides[t][1]};
    }
  }
  return sides;
}

/// Joins the *sources*, which are the outside and the triangles with an excess, by short paths.
/// Fronts spread from all at once, and the first edge where two meet is a *bridge* between them.
class TurningPatch::Forest
{
public:
  Forest(TurningPatch& patch, const std::vector<int>& excess)
    : edges_(patch.edges_)
    , beyond_(count(patch.triangles_))
    , reached_(filled<Reached>(beyond_ + 1, {noId, noId}))
  {
    reached_[beyond_].source = 0;
    queue_.reserve(beyond_);
    for (const Id t : select(beyond_, [&](Id t) { return excess[t] != 0; }))
    {
      queue_.push_back(t);
      reached_[t].source = count(queue_);
      loads_.push_back(excess[t]);
    }
    if (!queue_.empty())
    {
      spread(patch.sidesOfTriangles());
    }
  }

  /// Hands the excess from source to source, leaves first.
  void carry()
  {
    // A leaf's one bridge is the exclusive or of all that it ever had.
    std::vector<Id> degrees(loads_.size(), 0);
    std::vector<Id> lastBridges(loads_.size(), 0);
    for (const Id e : bridges_)
    {
      for (const Id t : edges_[e].sides())
      {
        ++degrees[reached_[t].source];
        lastBridges[reached_[t].source] ^= e;
      }
    }
    for (Id start = 1; start < count(loads_); ++start)
    {
      Heartbeat::check(start);
      for (Id leaf = start; leaf != 0 && degrees[leaf] == 1;)
      {
        const Edge& bridge = edges_[lastBridges[leaf]];
        const Id own = reached_[bridge.left].source == leaf ? bridge.left : bridge.right;
        const Id across = handOver(lastBridges[leaf], own, loads_[leaf]);
        handToSource(own, -loads_[leaf]);
        handToSource(across, loads_[leaf]);
        const Id other = reached_[across].source;
        loads_[other] += loads_[leaf];
        lastBridges[other] ^= lastBridges[leaf];
        --degrees[other];
        --degrees[leaf];
        leaf = other;
      }
    }
  }

private:
  struct Reached
  {
    Id source;
    /// The one that its front came over.
    Id edge;
  };

  void spread(const Buffer<std::array<Id, 3>>& sides)
  {
    DisjointSets sets(count(loads_));
    const auto isWhole = [&] { return bridges_.size() + 1 == loads_.size(); };
    const auto ahead = [&](Id head) { return queue_[std::min(head, count(queue_) - 1)]; };
    for (const bool openOnly : {true, false})
    {
      for (Id head = 0; head < count(queue_) && !isWhole(); ++head)
      {
        Heartbeat::check(head);
        fetchSoon(&sides[ahead(head + 16)]);
        fetchSoon(&reached_[ahead(head + 16)]);
        for (const Id e : sides[ahead(head + 8)])
        {
          fetchSoon(&edges_[std::max(e, 0)]);
        }
        for (const Id e : sides[queue_[head]])
        {
          if (e != noId && (edges_[e].isOpen || !openOnly))
          {
            advance(queue_[head], e, sets);
          }
        }
      }
    }
  }

  void advance(Id t, Id e, DisjointSets& sets)
  {
    const Id other = edges_[e].left + edges_[e].right - t;
    const Id source = reached_[t].source;
    if (const Id met = reached_[other].source; met == noId)
    {
      reached_[other] = {source, e};
      queue_.push_back(other);
    }
    else if (met != source && sets.find(met) != sets.find(source))
    {
      sets.unite(met, source);
      bridges_.push_back(e);
    }
  }

  /// Returns the triangle that gets it.
  Id handOver(Id e, Id from, int load)
  {
    Edge& edge = edges_[e];
    edge.twist += 2 * pi * (from == edge.left ? -load : load);
    return edge.left + edge.right - from;
  }

  void handToSource(Id t, int load)
  {
    while (load != 0 && reached_[t].edge != noId)
    {
      t = handOver(reached_[t].edge, t, load);
    }
  }

  Buffer<Edge>& edges_;
  Id beyond_;
  Buffer<Reached> reached_;
  Buffer<Id> queue_;
  /// Per source: the excess that it has to hand on.
  std::vector<int> loads_{0};
  std::vector<Id> bridges_;
};

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is released.
void TurningPatch::carry(std::vector<int> excess)
{
  Forest(*this, excess).carry();
}

std::vector<double> TurningPatch::potentials()
{
  const Id beyond = count(triangles_);
  const Buffer<std::array<Id, 3>> sides = sidesOfTriangles();
  LinkedMatrix<SignedLink> matrix{filled(beyond, 0.0), {0}, {}};
  Buffer<double> sums = filled(beyond, 0.0);
  for (Id t = 0; t < beyond; ++t)
  {
    for (const Id e : sides[t])
    {
      if (e == noId || !isSoft(edges_[e]))
      {
        continue;
      }
      const Edge& edge = edges_[e];
      sums[t] += t == edge.left ? twistOf(edge) : -twistOf(edge);
      ++matrix.diagonal[t];
      if (const Id other = edge.left + edge.right - t; other != beyond)
      {
        matrix.links.push_back({other, 1});
      }
    }
    matrix.offsets.push_back(count(matrix.links));
  }
  std::vector<double> result = solveAndNote(std::move(matrix), std::move(sums));
  result.push_back(0);
  return result;
}

void TurningPatch::unwind()
{
  const std::vector<double> potential = potentials();
  const auto errorOf = [&](const Edge& edge)
  { return twistOf(edge) - (potential[edge.left] - potential[edge.right]); };

  // Follow the ideal twists outward from the vertices that stay, or from any one.
  std::vector<bool> reached(smoothed_.begin(), smoothed_.end());
  reached.flip();
  std::vector<Id> queue;
  for (Id i = 0; i < count(reached); ++i)
  {
    if (reached[i] && offsets_[i] < offsets_[i + 1])
    {
      queue.push_back(i);
    }
  }
  if (queue.empty())
  {
    queue.push_back(0);
    reached[0] = true;
  }
  for (std::size_t head = 0; head < queue.size(); ++head)
  {
    Heartbeat::check(head);
    for (Id k = offsets_[queue[head]]; k < offsets_[queue[head] + 1]; ++k)
    {
      const Edge& edge = edges_[incident_[k]];
      if (const Id other = edge.from + edge.to - queue[head]; !reached[other])
      {
        turns_[other] += (other == edge.from ? 1 : -edge.sense) * errorOf(edge);
        reached[other] = true;
        queue.push_back(other);
      }
    }
  }

  // Where fronts meet, they differ by what is wound up between them. Rounding that upsets an index
  // only where three meet.
  std::vector<int> excess(triangles_.size() + 1, 0);
  for (Edge& edge : edges_)
  {
    const int turns = isSoft(edge) ? static_cast<int>(std::lround(errorOf(edge) / (2 * pi))) : 0;
    edge.twist -= 2 * pi * turns;
    excess[edge.left] -= turns;
    excess[edge.right] += turns;
  }
  excess.pop_back();
  carry(std::move(excess));
}

} // namespace dlf
