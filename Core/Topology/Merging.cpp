#include "Core/Topology/Merging.h"

#include "Core/Base/Agenda.h"
#include "Core/Base/DisjointSets.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Base/SmallMaps.h"

#include <cmath>
#include <limits>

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
    , switchOf_(switches.ofDart.begin(), switches.ofDart.end())
    , sides_(std::size_t{2} * switches.count)
    , chains_(count(graph.stretches))
    , stretches_(graph.stretches.size())
    , neighbours_(count(graph.areas), 4)
  {
    regions_.reserve(graph.areas.size());
    for (const double area : graph.areas)
    {
      regions_.push_back({std::max(area, 0.0), count(regions_), area >= 0});
      left_ += area >= 0 ? 1 : 0;
    }
    borders_.reserve(graph.stretches.size());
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
    for (std::size_t steps = 0; !agenda_.empty(); Heartbeat::check(steps++))
    {
      mergeTies(takeCheapest());
    }
    std::vector<Id> goneAfter(stretches_.size());
    for (Id stretch = 0; stretch < count(goneAfter); ++stretch)
    {
      goneAfter[stretch] = stretches_[chains_.find(stretch)].goneAfter;
    }
    return {std::move(merges_), std::move(goneAfter)};
  }

private:
  /// Of a switch. With one dart left, their exclusive or is that dart.
  struct Side
  {
    Id darts = 0;
    Signed sum = 0;
  };

  struct Stretch
  {
    /// The darts that leave the chain which it names.
    std::array<Signed, 2> ends;
    Id goneAfter;
    /// In its border.
    Id next;
  };

  struct Region
  {
    double area;
    /// A merged region lives on in its *home*, the member that had more neighbours. This leads
    /// there.
    Id towardHome;
    bool isOnSurface;
    /// Among the borders that tie for the present turn: has it merged, and how many are its own?
    bool hasMerged = false;
    Id ties = 0;
  };

  /// All that lies between two regions.
  struct Border
  {
    std::array<Id, 2> homes;
    double length = 0;
    /// A list with a stretch of each chain. Empty once the border is gone, or part of another.
    Id first = noId, last = noId, size = 0;
    Id precedence = std::numeric_limits<Id>::max();
  };

  Id homeOf(Id region)
  {
    while (regions_[region].towardHome != region)
    {
      Id& link = regions_[region].towardHome;
      region = link = regions_[link].towardHome;
    }
    return region;
  }

  std::pair<Id, Id> homesBeside(Id stretch)
  {
    const Id a = homeOf(graph_.stretches[stretch].sides[0]);
    const Id b = homeOf(graph_.stretches[stretch].sides[1]);
    return {std::min(a, b), std::max(a, b)};
  }

  void addStretch(Id stretch)
  {
    stretches_[stretch] = {{withSense(stretch, false), withSense(stretch, true)}, stillThere, noId};
    for (const Signed dart : stretches_[stretch].ends)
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
    const Id border = neighbours_.reach(a, b, count(borders_));
    if (border == count(borders_))
    {
      neighbours_.reach(b, a, border);
      borders_.push_back({{a, b}});
    }
    const LineGraph::Stretch& own = graph_.stretches[stretch];
    append(borders_[border], {{a, b}, own.length, stretch, stretch, 1, own.precedence});
  }

  void append(Border& border, const Border& more)
  {
    (border.size == 0 ? border.first : stretches_[border.last].next) = more.first;
    border.last = more.last;
    border.size += more.size;
    border.length += more.length;
    border.precedence = std::min(border.precedence, more.precedence);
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
      {
        const auto [first, second] = stretches_[chainAt(side)].ends;
        return first == side.sum ? second : first;
      };
      const std::array ends{farEnd(one), farEnd(other)};
      stretches_[chains_.unite(chainAt(one), chainAt(other))].ends = ends;
    }
    for (const Side& side : {one, other})
    {
      if (side.darts == 1)
      {
        switchOf_[side.sum] = noId;
        const auto [left, right] = homesBeside(chainAt(side));
        left == right ? slits_.push_back(chainAt(side)) : offer(neighbours_.reach(left, right));
      }
    }
  }

  bool isFree(Id chain) const
  {
    const auto mayEnd = [&](Signed dart)
    { return switchOf_[dart] == noId || sides_[switchOf_[dart]].darts > 1; };
    const Stretch& own = stretches_[chain];
    return own.goneAfter == stillThere && mayEnd(own.ends[0]) && mayEnd(own.ends[1]);
  }

  void drop(Id chain)
  {
    stretches_[chain].goneAfter = count(merges_);
    std::vector<Id> loosened;
    for (const Signed dart : stretches_[chain].ends)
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

  double costOf(Id border) const
  {
    const double a = regions_[borders_[border].homes[0]].area;
    const double b = regions_[borders_[border].homes[1]].area;
    const double lesser = a * b > 0 ? a * b / (a + b) : 0;
    return lesser > 0 ? lesser / (borders_[border].length + 2 * std::sqrt(lesser)) : 0;
  }

  void offer(Id border) { agenda_.push(costOf(border), border); }

  /// A free chain of a border, or noId.
  Id freeChainOf(Id border)
  {
    for (Id stretch = borders_[border].first; stretch != noId; stretch = stretches_[stretch].next)
    {
      if (isFree(chains_.find(stretch)))
      {
        return chains_.find(stretch);
      }
    }
    return noId;
  }

  /// Borders of like cost lie anywhere on the surface, so their data is fetched ahead of time.
  void prefetchBorder(Id border) const
  {
    if (const Id stretch = borders_[border].first; stretch != noId)
    {
      chains_.prefetch(stretch);
      fetchSoon(&stretches_[stretch]);
      fetchSoon(&switchOf_[withSense(stretch, false)]);
      for (const Id home : borders_[border].homes)
      {
        fetchSoon(&regions_[home]);
        neighbours_.prefetch(home);
      }
    }
  }

  /// The same for those after pairs[i], each one step further toward its neighbours.
  void prefetchMerges(const std::vector<std::array<Id, 2>>& pairs, Id i) const
  {
    const auto forEachNeighbour = [&](Id turns, const auto& step)
    {
      if (i + turns < count(pairs))
      {
        const auto [a, b] = pairs[i + turns];
        // Only the smaller map is gone through.
        neighbours_.forEach(neighbours_.sizeOf(a) < neighbours_.sizeOf(b) ? a : b, step);
      }
    };
    forEachNeighbour(4,
      [&](Id neighbour, Id border)
      {
        neighbours_.prefetch(neighbour);
        fetchSoon(&regions_[neighbour]);
        fetchSoon(&borders_[border]);
      });
    forEachNeighbour(2, [&](Id neighbour, Id) { neighbours_.prefetchEntries(neighbour); });
  }

  /// Those that tie. A border without a free chain waits until it is offered again.
  std::vector<Id> takeCheapest()
  {
    std::vector<Id> cheapest;
    for (double most = HUGE_VAL; !agenda_.empty() && agenda_.top().key <= most;)
    {
      const auto [cost, border] = agenda_.pop();
      agenda_.ahead(14, [&](Id later) { fetchSoon(&borders_[later]); });
      agenda_.ahead(7, [&](Id later) { prefetchBorder(later); });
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
    std::vector<std::array<Id, 2>> pairs;
    for (const Id border : borders)
    {
      for (const Id home : pairs.emplace_back(borders_[border].homes))
      {
        ++regions_[home].ties;
        neighbours_.prefetchEntries(home);
      }
    }
    for (Id i = 0; i < count(pairs); ++i)
    {
      prefetchMerges(pairs, i);
      const auto [a, b] = pairs[i];
      if (homeOf(a) == homeOf(b))
      {
        continue;
      }
      // An earlier merge may have made their border part of another.
      const Id border = neighbours_.reach(homeOf(a), homeOf(b));
      if (std::min(regions_[a].ties, regions_[b].ties) > 1 &&
        (regions_[a].hasMerged || regions_[b].hasMerged))
      {
        offer(border);
        continue;
      }
      regions_[a].hasMerged = regions_[b].hasMerged = true;
      mergeAcross(border);
    }
    for (const auto [a, b] : pairs)
    {
      regions_[a].ties = regions_[b].ties = 0;
      regions_[a].hasMerged = regions_[b].hasMerged = false;
    }
  }

  void mergeAcross(Id border)
  {
    const Id chain = freeChainOf(border);
    if (chain == noId)
    {
      return;
    }
    const Border gone = std::exchange(borders_[border], {});
    Id kept = std::min(gone.homes[0], gone.homes[1]);
    Id lost = std::max(gone.homes[0], gone.homes[1]);
    if (neighbours_.sizeOf(kept) < neighbours_.sizeOf(lost))
    {
      std::swap(kept, lost);
    }
    Region& whole = regions_[kept];
    left_ -= whole.isOnSurface && regions_[lost].isOnSurface ? 1 : 0;
    whole.isOnSurface = whole.isOnSurface || regions_[lost].isOnSurface;
    whole.area += regions_[lost].area;
    merges_.push_back({{kept, lost}, left_});
    regions_[lost].towardHome = kept;
    for (Id stretch = gone.first; stretch != noId; stretch = stretches_[stretch].next)
    {
      slits_.push_back(stretch);
    }
    neighbours_.erase(kept, lost);
    neighbours_.forEach(lost,
      [&](Id neighbour, Id moved)
      {
        if (neighbour != kept)
        {
          borders_[moved].homes = {kept, neighbour};
          neighbours_.erase(neighbour, lost);
          neighbours_.reach(neighbour, kept, moved);
          combine(neighbours_.reach(kept, neighbour, moved), moved);
        }
      });
    drop(chain);
    dropSlits();
  }

  void combine(Id border, Id other)
  {
    if (border == other)
    {
      return;
    }
    Border more = std::exchange(borders_[other], {});
    if (borders_[border].size < more.size)
    {
      std::swap(borders_[border], more);
    }
    append(borders_[border], more);
    offer(border);
  }

  const LineGraph& graph_;
  /// As Switches::ofDart, but noId where the switch is no longer in use.
  Buffer<Signed> switchOf_;
  std::vector<Side> sides_;

  /// Of stretches.
  DisjointSets chains_;
  Buffer<Stretch> stretches_;
  std::vector<Id> slits_;

  Buffer<Region> regions_;
  /// Per home: the border with each neighbour, by that one's home.
  SmallMaps<Id> neighbours_;
  Buffer<Border> borders_;
  Agenda agenda_;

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
