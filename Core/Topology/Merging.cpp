#include "Core/Topology/Merging.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Heartbeat.h"

#include <cmath>
#include <map>
#include <queue>

namespace dlf
{
namespace
{

/// Costs that differ by this share are those of mirror twins, but for a solver's rounding.
constexpr double twinTolerance = 1e-3;
constexpr Id stillThere = std::numeric_limits<Id>::max();

class Merger
{
public:
  Merger(const LineGraph& graph, const Switches& switches)
    : graph_(graph)
    , switchOf_(switches.ofDart)
    , sides_(std::size_t{2} * switches.count)
    , chains_(count(graph.stretches))
    , goneAfter_(graph.stretches.size(), stillThere)
    , regions_(count(graph.areas))
  {
    for (const double area : graph.areas)
    {
      states_.push_back({std::max(area, 0.0), area >= 0, {}});
      left_ += area >= 0 ? 1 : 0;
    }
    for (Id stretch = 0; stretch < count(graph.stretches); ++stretch)
    {
      Heartbeat::check(stretch);
      addStretch(stretch);
    }
    for (Id at = 0; at < switches.count; ++at)
    {
      spliceIfPlain(at);
    }
  }

  MergeOrder run() &&
  {
    dropSlits();
    for (Id border = 0; border < count(borders_); ++border)
    {
      offer(border);
    }
    for (std::size_t steps = 0; !queue_.empty(); Heartbeat::check(steps++))
    {
      mergeTies(takeCheapest());
    }
    for (Id stretch = 0; stretch < count(goneAfter_); ++stretch)
    {
      goneAfter_[stretch] = goneAfter_[chains_.find(stretch)];
    }
    return {std::move(merges_), std::move(goneAfter_)};
  }

private:
  /// Of a switch. With one dart left, their exclusive or is that dart.
  struct Side
  {
    Id darts = 0;
    Signed sum = 0;
  };

  struct Region
  {
    double area;
    bool isOnSurface;
    /// The border with each neighbour, by that one's home.
    std::map<Id, Id> borders;
    /// A merged region lives on in the entry of the member that had more neighbours.
    Id home = noId;
  };

  /// All that lies between two regions.
  struct Border
  {
    std::array<Id, 2> regions;
    double length = 0;
    /// A stretch of each chain. Empty once the border is gone, or part of another.
    std::vector<Id> chains = {};
    Id precedence = std::numeric_limits<Id>::max();
  };

  Id homeOf(Id region)
  {
    const Id name = regions_.find(region);
    return states_[name].home != noId ? states_[name].home : name;
  }

  std::pair<Id, Id> homesBeside(Id stretch)
  {
    const Id a = homeOf(graph_.stretches[stretch].sides[0]);
    const Id b = homeOf(graph_.stretches[stretch].sides[1]);
    return {std::min(a, b), std::max(a, b)};
  }

  void addStretch(Id stretch)
  {
    ends_.push_back({withSense(stretch, false), withSense(stretch, true)});
    for (const Signed dart : ends_.back())
    {
      if (switchOf_[dart] != noId)
      {
        ++sides_[switchOf_[dart]].darts;
        sides_[switchOf_[dart]].sum ^= dart;
      }
    }
    const auto [a, b] = homesBeside(stretch);
    if (a == b)
    {
      slits_.push_back(stretch);
      return;
    }
    const auto [entry, isNew] = states_[a].borders.try_emplace(b, count(borders_));
    if (isNew)
    {
      states_[b].borders[a] = entry->second;
      borders_.push_back({{a, b}});
    }
    Border& border = borders_[entry->second];
    border.length += graph_.stretches[stretch].length;
    border.chains.push_back(stretch);
    border.precedence = std::min(border.precedence, graph_.stretches[stretch].precedence);
  }

  /// A switch with one chain on each side is none any more. Neither is one with a single chain,
  /// which is left when a line that came back along itself loses its loop.
  void spliceIfPlain(Id at)
  {
    const Side& one = sides_[withSense(at, false)];
    const Side& other = sides_[withSense(at, true)];
    if (one.darts > 1 || other.darts > 1)
    {
      return;
    }
    const auto chainAt = [&](const Side& side) { return chains_.find(unpack(side.sum).item); };
    // Two lines that meet on the boundary have other regions, and both end there.
    if (one.darts + other.darts == 2 && chainAt(one) != chainAt(other) &&
      homesBeside(chainAt(one)) == homesBeside(chainAt(other)))
    {
      const auto farEnd = [&](const Side& side)
      { return ends_[chainAt(side)][ends_[chainAt(side)][0] == side.sum ? 1 : 0]; };
      const std::array ends{farEnd(one), farEnd(other)};
      ends_[chains_.unite(chainAt(one), chainAt(other))] = ends;
    }
    for (const Side& side : {one, other})
    {
      if (side.darts == 1)
      {
        switchOf_[side.sum] = noId;
        const auto [left, right] = homesBeside(chainAt(side));
        left == right ? slits_.push_back(chainAt(side)) : offer(states_[left].borders.at(right));
      }
    }
  }

  bool isFree(Id chain) const
  {
    const auto mayEnd = [&](Signed dart)
    { return switchOf_[dart] == noId || sides_[switchOf_[dart]].darts > 1; };
    return goneAfter_[chain] == stillThere && mayEnd(ends_[chain][0]) && mayEnd(ends_[chain][1]);
  }

  void drop(Id chain)
  {
    goneAfter_[chain] = count(merges_);
    std::vector<Id> loosened;
    for (const Signed dart : ends_[chain])
    {
      if (const Signed side = switchOf_[dart]; side != noId)
      {
        --sides_[side].darts;
        sides_[side].sum ^= dart;
        loosened.push_back(unpack(side).item);
      }
    }
    loosened.erase(std::unique(loosened.begin(), loosened.end()), loosened.end());
    std::for_each(loosened.begin(), loosened.end(), [&](Id at) { spliceIfPlain(at); });
  }

  void dropSlits()
  {
    while (!slits_.empty())
    {
      const Id chain = chains_.find(slits_.back());
      slits_.pop_back();
      if (isFree(chain))
      {
        drop(chain);
      }
    }
  }

  double costOf(Id border)
  {
    const double a = states_[homeOf(borders_[border].regions[0])].area;
    const double b = states_[homeOf(borders_[border].regions[1])].area;
    const double lesser = a * b > 0 ? a * b / (a + b) : 0;
    return lesser > 0 ? lesser / (borders_[border].length + 2 * std::sqrt(lesser)) : 0;
  }

  void offer(Id border) { queue_.emplace(costOf(border), border); }

  /// A free chain of a border, or noId.
  Id freeChainOf(Id border)
  {
    for (const Id stretch : borders_[border].chains)
    {
      if (isFree(chains_.find(stretch)))
      {
        return chains_.find(stretch);
      }
    }
    return noId;
  }

  /// Those that tie. A border without a free chain waits until it is offered again.
  std::vector<Id> takeCheapest()
  {
    std::vector<Id> cheapest;
    for (double most = HUGE_VAL; !queue_.empty() && queue_.top().first <= most;)
    {
      const auto [cost, border] = queue_.top();
      queue_.pop();
      // A border is offered anew when its cost falls, and waits for its old turn when it rises.
      if (freeChainOf(border) != noId && costOf(border) > cost)
      {
        offer(border);
      }
      else if (freeChainOf(border) != noId)
      {
        most = std::min(most, (1 + twinTolerance) * cost);
        cheapest.push_back(border);
      }
    }
    std::sort(cheapest.begin(), cheapest.end(),
      [&](Id a, Id b)
      { return std::pair(borders_[a].precedence, a) < std::pair(borders_[b].precedence, b); });
    cheapest.erase(std::unique(cheapest.begin(), cheapest.end()), cheapest.end());
    return cheapest;
  }

  /// Twins all merge, although the first changes the cost of the next where they share a neighbour.
  /// In a pattern of like regions that would join the whole pattern, so those only pair up.
  void mergeTies(const std::vector<Id>& borders)
  {
    struct Ties
    {
      int borders = 0;
      bool hasMerged = false;
    };
    std::map<Id, Ties> ties;
    std::vector<std::array<Id, 2>> pairs;
    for (const Id border : borders)
    {
      pairs.push_back({homeOf(borders_[border].regions[0]), homeOf(borders_[border].regions[1])});
      ++ties[pairs.back()[0]].borders;
      ++ties[pairs.back()[1]].borders;
    }
    for (const auto [a, b] : pairs)
    {
      if (homeOf(a) == homeOf(b))
      {
        continue;
      }
      // An earlier merge may have made their border part of another.
      const Id border = states_[homeOf(a)].borders.at(homeOf(b));
      if (std::min(ties[a].borders, ties[b].borders) > 1 &&
        (ties[a].hasMerged || ties[b].hasMerged))
      {
        offer(border);
        continue;
      }
      ties[a].hasMerged = ties[b].hasMerged = true;
      mergeAcross(border);
    }
  }

  void mergeAcross(Id border)
  {
    const Id chain = freeChainOf(border);
    if (chain == noId)
    {
      return;
    }
    auto [kept, lost] = homesBeside(chain);
    if (states_[kept].borders.size() < states_[lost].borders.size())
    {
      std::swap(kept, lost);
    }
    Region& whole = states_[kept];
    left_ -= whole.isOnSurface && states_[lost].isOnSurface ? 1 : 0;
    whole.isOnSurface = whole.isOnSurface || states_[lost].isOnSurface;
    whole.area += states_[lost].area;
    merges_.push_back({{kept, lost}, left_});
    states_[regions_.unite(kept, lost)].home = kept;
    slits_ = std::exchange(borders_[border].chains, {});
    whole.borders.erase(lost);
    for (const auto [neighbour, moved] : std::exchange(states_[lost].borders, {}))
    {
      if (neighbour != kept)
      {
        states_[neighbour].borders.erase(lost);
        states_[neighbour].borders.try_emplace(kept, moved);
        combine(whole.borders.try_emplace(neighbour, moved).first->second, moved);
      }
    }
    drop(chain);
    dropSlits();
  }

  void combine(Id border, Id other)
  {
    if (border == other)
    {
      return;
    }
    std::vector<Id>& chains = borders_[border].chains;
    std::vector<Id> more = std::exchange(borders_[other].chains, {});
    if (chains.size() < more.size())
    {
      chains.swap(more);
    }
    chains.insert(chains.end(), more.begin(), more.end());
    borders_[border].length += borders_[other].length;
    borders_[border].precedence = std::min(borders_[border].precedence, borders_[other].precedence);
    offer(border);
  }

  using Offer = std::pair<double, Id>;

  const LineGraph& graph_;
  /// As Switches::ofDart, but noId where the switch is no longer in use.
  std::vector<Signed> switchOf_;
  std::vector<Side> sides_;

  /// Of stretches. Per chain: the darts that leave it.
  DisjointSets chains_;
  std::vector<std::array<Signed, 2>> ends_;
  std::vector<Id> goneAfter_, slits_;

  DisjointSets regions_;
  std::vector<Region> states_;
  std::vector<Border> borders_;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> queue_;

  std::vector<MergeOrder::Merge> merges_;
  Id left_ = 0;
};

} // namespace

Switches switchesOf(const LineGraph& graph)
{
  const Id darts = count(graph.onward);
  SignedSets sets(darts);
  std::vector<bool> isAtSwitch(darts);
  for (Signed dart = 0; dart < darts; ++dart)
  {
    if (graph.onward[dart] != noId)
    {
      // The dart that comes back along the next stretch arrives on the other side.
      const Signed back = reversedIf(graph.onward[dart], true);
      sets.unite(withSense(dart, false), withSense(back, true));
      isAtSwitch[dart] = isAtSwitch[back] = true;
    }
  }
  const SignedSets::Labels labels = sets.number();
  Switches switches{std::vector<Signed>(darts), labels.count};
  for (Signed dart = 0; dart < darts; ++dart)
  {
    switches.ofDart[dart] = isAtSwitch[dart] ? labels.sets[dart] : noId;
  }
  return switches;
}

MergeOrder mergeAll(const LineGraph& graph, const Switches& switches)
{
  return Merger(graph, switches).run();
}

} // namespace dlf
