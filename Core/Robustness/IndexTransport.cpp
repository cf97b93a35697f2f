// The part of TurningPatch that carries excess index away, by giving edges whole turns.

#include "Core/Robustness/AngleSmoothing.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Robustness/NearestPairs.h"
#include "Core/Robustness/SignedLink.h"
#include "Core/Robustness/WholeTurns.h"

#include <map>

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
/// Fronts spread from all at once, a layer at a time. Of the edges where two meet, the cheapest is
/// a *bridge* between them. An edge is the cheaper, the more the lines turn along it already.
/// Bridges that cost the same, as mirror twins do, are all taken and share the load.
class TurningPatch::Forest
{
public:
  Forest(TurningPatch& patch, const std::vector<int>& excess)
    : edges_(patch.edges_)
    , beyond_(count(patch.triangles_))
    , reached_(filled<Reached>(beyond_ + 1, {noId, noId, 0, 0}))
  {
    reached_[beyond_] = {0, noId, -1, 0};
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

  void carry()
  {
    if (!spares_.empty())
    {
      loadSpares();
    }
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
        const Id e = lastBridges[leaf];
        const auto [left, right] = sourcesAt(e);
        send(e, left == leaf ? loads_[leaf] : -loads_[leaf]);
        const Id other = left + right - leaf;
        lastBridges[other] ^= e;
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
    Id layer;
    /// Of the way from the source.
    double cost;
  };
  struct Meeting
  {
    double cost;
    Id edge;
  };

  double costOf(Id e) const
  {
    return edges_[e].isShared ? 0 : std::abs(pi - std::abs(edges_[e].twist));
  }
  Id across(Id e, Id t) const { return edges_[e].left + edges_[e].right - t; }
  std::array<Id, 2> sourcesAt(Id e) const
  {
    return {reached_[edges_[e].left].source, reached_[edges_[e].right].source};
  }

  void spread(const Buffer<std::array<Id, 3>>& sides)
  {
    DisjointSets sets(beyond_ + 1);
    sums_ = loads_;
    unbalanced_ = count(queue_);
    // A point on an edge has fallen to one side by chance, so its front starts from both.
    for (Id head = 0; head + 1 < count(loads_); ++head)
    {
      for (const Id e : sides[queue_[head]])
      {
        if (e != noId && costOf(e) < tieTolerance)
        {
          advance(queue_[head], e, -1, sets);
        }
      }
    }
    Id layer = 0;
    for (const bool openOnly : {true, false})
    {
      for (Id head = 0; head < count(queue_) && unbalanced_ > 0; ++layer)
      {
        for (const Id end = count(queue_); head < end; ++head)
        {
          Heartbeat::check(head);
          prefetch(head, sides);
          for (const Id e : sides[queue_[head]])
          {
            if (e != noId && (edges_[e].isOpen || !openOnly))
            {
              advance(queue_[head], e, layer, sets);
            }
          }
        }
        buildBridges(sets);
        addSourcesAtTies(head);
      }
    }
  }

  /// A triangle that a mirror runs through is reached from both sides at one cost. As a source
  /// without a load, it gets a bridge to either.
  void addSourcesAtTies(Id head)
  {
    for (; head < count(queue_); ++head)
    {
      if (Reached& own = reached_[queue_[head]]; own.edge == noId && own.layer > 0)
      {
        own.source = count(loads_);
        loads_.push_back(0);
        sums_.push_back(0);
      }
    }
  }

  void prefetch(Id head, const Buffer<std::array<Id, 3>>& sides) const
  {
    const auto ahead = [&](Id by) { return queue_[std::min(head + by, count(queue_) - 1)]; };
    fetchSoon(&sides[ahead(16)]);
    fetchSoon(&reached_[ahead(16)]);
    for (const Id e : sides[ahead(8)])
    {
      fetchSoon(&edges_[std::max(e, 0)]);
    }
  }

  void advance(Id t, Id e, Id layer, DisjointSets& sets)
  {
    const Reached& own = reached_[t];
    Reached& other = reached_[across(e, t)];
    const Reached offer{own.source, e, layer + 1, own.cost + costOf(e)};
    if (other.source == noId)
    {
      other = offer;
      queue_.push_back(across(e, t));
    }
    else if (other.layer > layer)
    {
      const bool isTie = std::abs(offer.cost - other.cost) < tieTolerance;
      other = offer.cost < other.cost ? offer : other;
      other.edge = isTie ? noId : other.edge;
    }
    else if (other.source != own.source && sets.find(other.source) != sets.find(own.source))
    {
      meetings_.push_back({own.cost + other.cost + costOf(e), e});
    }
  }

  /// Kruskal's method on the meetings of one layer.
  void buildBridges(DisjointSets& sets)
  {
    std::sort(meetings_.begin(), meetings_.end(),
      [](const Meeting& a, const Meeting& b)
      { return a.cost != b.cost ? a.cost < b.cost : a.edge < b.edge; });
    const auto setsAt = [&](Id e) {
      return std::minmax({sets.find(sourcesAt(e)[0]), sets.find(sourcesAt(e)[1])});
    };
    std::vector<Id> tied;
    for (std::size_t i = 0; i < meetings_.size(); tied.clear())
    {
      for (const double limit = meetings_[i].cost + tieTolerance;
           i < meetings_.size() && !(meetings_[i].cost > limit); ++i)
      {
        Heartbeat::check(i);
        // An edge may have been met from both sides.
        const Id e = meetings_[i].edge;
        if ((i == 0 || e != meetings_[i - 1].edge) && setsAt(e).first != setsAt(e).second)
        {
          tied.push_back(e);
        }
      }
      for (const Id e : tied)
      {
        const auto [low, high] = setsAt(e);
        (low == high ? spares_ : bridges_).push_back(e);
        if (low != high)
        {
          const auto isUnbalanced = [&](Id set) { return set != 0 && sums_[set] != 0 ? 1 : 0; };
          unbalanced_ -= isUnbalanced(low) + isUnbalanced(high);
          sums_[sets.unite(low, high)] += sums_[high];
          unbalanced_ += isUnbalanced(low);
        }
      }
    }
    meetings_.clear();
  }

  /// Gives each spare the nearest whole load to the current that it would carry, were all bridges
  /// equal resistors.
  void loadSpares()
  {
    const Id size = count(loads_);
    LinkedMatrix<SignedLink> matrix{filled(size, 0.0), filled<Id>(size, 0), {}};
    const auto forEachEnd = [&](const auto& visit)
    {
      for (const std::vector<Id>* list : {&bridges_, &spares_})
      {
        for (const Id e : *list)
        {
          const auto [left, right] = sourcesAt(e);
          visit(left, right);
          visit(right, left);
        }
      }
    };
    // The outside is the ground.
    forEachEnd(
      [&](Id own, Id other)
      {
        ++matrix.diagonal[own];
        matrix.offsets[own] += own != 0 && other != 0 ? 1 : 0;
      });
    countsToOffsets(matrix.offsets);
    matrix.links.resize(matrix.offsets.back());
    Buffer<Id> ends = matrix.offsets;
    forEachEnd(
      [&](Id own, Id other)
      {
        if (own != 0 && other != 0)
        {
          matrix.links[ends[own]++] = {other, 1};
        }
      });
    const LaplaceSolution voltages =
      trySolveLinked(std::move(matrix), {loads_.begin(), loads_.end()}, errorBeforeRounding);
    for (const Id e : spares_)
    {
      const auto [left, right] = sourcesAt(e);
      const double current =
        voltages.converged ? voltages.values[left] - voltages.values[right] : 0;
      send(e, roundedEvenly(current));
    }
  }

  /// From the source on the left of an edge to that on its right.
  void send(Id e, int load)
  {
    const auto [left, right] = edges_[e].sides();
    handToSource(left, -load);
    handToSource(handOver(e, left, load), load);
    loads_[reached_[left].source] -= load;
    loads_[reached_[right].source] += load;
  }

  /// Returns the triangle that gets it.
  Id handOver(Id e, Id from, int load)
  {
    Edge& edge = edges_[e];
    edge.twist += 2 * pi * (from == edge.left ? -load : load);
    return across(e, from);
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
  /// Per set of joined sources, the sum of their loads; and how many are neither 0 nor outside.
  std::vector<int> sums_;
  Id unbalanced_ = 0;
  std::vector<Meeting> meetings_;
  /// The bridges form a forest. A spare would close a loop, but costs the same as a bridge of it.
  std::vector<Id> bridges_, spares_;
};

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is released.
void TurningPatch::carry(std::vector<int> excess)
{
  Forest(*this, excess).carry();
}

void TurningPatch::carryAlong(const std::vector<Id>& path, int load)
{
  const Buffer<std::array<Id, 3>> sides = sidesOfTriangles();
  const Id beyond = count(triangles_);
  auto t = static_cast<Id>(
    std::find(triangles_.begin(), triangles_.end(), path.front()) - triangles_.begin());
  for (std::size_t step = 1; step < path.size(); ++step)
  {
    // A triangle may have two edges on the boundary. The one that ends up less twisted is taken.
    Edge* best = nullptr;
    const auto twistAfter = [&](const Edge& edge)
    { return edge.twist + 2 * pi * (t == edge.left ? -load : load); };
    for (const Id e : sides[t])
    {
      const Id other = e != noId ? edges_[e].left + edges_[e].right - t : t;
      if ((other != beyond ? triangles_[other] : noId) == path[step] &&
        (best == nullptr || std::abs(twistAfter(edges_[e])) < std::abs(twistAfter(*best))))
      {
        best = &edges_[e];
      }
    }
    if (best == nullptr)
    {
      return;
    }
    best->twist = twistAfter(*best);
    t = best->left + best->right - t;
  }
}

void TurningPatch::carry(const std::vector<int>& excess, const std::vector<SharedEdge>& shared)
{
  std::map<std::pair<Id, Id>, int> signs;
  for (const SharedEdge& edge : shared)
  {
    signs[{edge.triangle, edge.neighbour}] += edge.sign;
    signs[{edge.neighbour, edge.triangle}] -= edge.sign;
  }
  const auto signOf = [&](const Edge& edge)
  {
    const auto entry = std::max(edge.left, edge.right) < count(triangles_)
      ? signs.find({triangles_[edge.left], triangles_[edge.right]})
      : signs.end();
    return entry == signs.end() ? 0 : entry->second;
  };
  const std::vector<Id> found =
    select(signs.empty() ? 0 : count(edges_), [&](Id e) { return signOf(edges_[e]) != 0; });
  for (const Id e : found)
  {
    edges_[e].isShared = true;
  }
  Forest(*this, excess).carry();
  for (const Id e : found)
  {
    edges_[e].twist -= pi * signOf(edges_[e]);
  }
}

} // namespace dlf
