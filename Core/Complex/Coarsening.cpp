#include "Core/Complex/Coarsening.h"

#include "Core/Base/Agenda.h"
#include "Core/Complex/Passages.h"
#include "Core/Complex/ReducedComplex.h"

#include <algorithm>

namespace dlf
{
namespace
{

/// Makes the moves on the reduced complex, and keeps track of what they mean on the surface.
///
/// When an edge goes, its two sectors join a sector beside one of them. Sectors so joined are a
/// *fan*, and a merged face keeps the separatrices that lie between two of its fans.
class Coarsener
{
public:
  Coarsener(const MorseSmaleSectors& decomposition, double minimumArea)
    : input_(decomposition)
    , minimumArea_(minimumArea)
    , complex_(decomposition)
    , regions_(count(decomposition.regionAreas))
    , areas_(decomposition.regionAreas.begin(), decomposition.regionAreas.end())
    , fans_(count(decomposition.sectors))
    , rims_(decomposition.sectors.size())
    , fixed_(decomposition.sectors.size())
    , waiting_(decomposition.sectors.size(), 0)
  {
    std::iota(rims_.begin(), rims_.end(), 0);
    for (Id k = 0; k < count(fixed_); ++k)
    {
      fixed_[k] = input_.sectors[k].outside ? 1 : 0;
    }
  }

  void run()
  {
    for (Id k = 0; k < count(input_.sectors); ++k)
    {
      offer(k);
    }
    while (!agenda_.empty())
    {
      const auto [area, sector] = agenda_.pop();
      prefetch();
      waiting_[sector] = 0;
      if (complex_.isLive(sector))
      {
        // Areas only grow, so a region that has grown can wait for its old turn to get a new one.
        areaAt(sector) == area ? removeRegion(sector) : offer(sector);
      }
    }
  }

  Coarsening result()
  {
    Coarsening result;
    const Id sectors = count(input_.sectors);
    result.kept.resize(sectors);
    for (Id k = 0; k < sectors; ++k)
    {
      const Id c = complex_.unmatchedEdges(complex_.faceOf(k));
      if (c == 1 && complex_.isLive(k))
      {
        result.kept[complex_.separatrixAt(startTip(k))] = 1;
      }
      else if (c != 0 && c != 2 && partsFans(k))
      {
        result.kept[k] = 1;
      }
    }
    result.moves = std::move(moves_);
    result.cancelledEnd.assign(input_.ends.size(), 0);
    for (const Move& move : result.moves)
    {
      if (move.vertex != noId)
      {
        result.cancelledEnd[move.vertex] = 1;
      }
    }
    std::vector<Id> borders;
    for (Id k = 0; k < sectors && !bridges_.empty(); ++k)
    {
      if (!input_.sectors[k].outside && regionAt(k) != regionAt(before(k)))
      {
        borders.push_back(k);
      }
    }
    const std::vector<std::uint8_t> reached = layPassages(input_, bridges_, borders, result);
    for (Id end = 0; end < count(input_.endSides); ++end)
    {
      const auto [left, right] = input_.endSides[end];
      if (reached[end] == 0 && left != noId && right != noId)
      {
        regions_.unite(left, right);
      }
    }
    result.regionGroupCount = regions_.number(result.regionGroup);
    showFaces(result);
    return result;
  }

private:
  Id regionAt(Id sector) { return regions_.find(input_.sectors[sector].region); }
  double areaAt(Id sector) { return areas_[regionAt(sector)]; }

  // Neighbours round the original face.
  Id before(Id sector) const
  {
    const Id face = complex_.memberOf(sector);
    return (sector == input_.faceOffsets[face] ? input_.faceOffsets[face + 1] : sector) - 1;
  }
  Id after(Id sector) const
  {
    const Id face = complex_.memberOf(sector);
    return sector + 1 == input_.faceOffsets[face + 1] ? input_.faceOffsets[face] : sector + 1;
  }
  bool partsFans(Id separatrix) { return fans_.find(separatrix) != fans_.find(before(separatrix)); }

  /// Regions of like area lie anywhere on the surface. So each turn fetches, for those to come, one
  /// more link of the way from a sector to its twin and to the sectors beside both.
  void prefetch()
  {
    const auto first = [&](Id sector)
    {
      complex_.prefetchSector(sector);
      fetchSoon(&input_.sectors[sector]);
      fetchSoon(&waiting_[sector]);
    };
    const auto second = [&](Id sector)
    {
      complex_.prefetchFace(sector);
      regions_.prefetch(input_.sectors[sector].region);
      fetchSoon(&areas_[input_.sectors[sector].region]);
      fetchSoon(&input_.faceOffsets[complex_.memberOf(sector)]);
      fans_.prefetch(sector);
      fetchSoon(&rims_[sector]);
      fetchSoon(&fixed_[sector]);
    };
    const auto atTwin = [&](Id sector, const auto& step)
    {
      if (complex_.isLive(sector))
      {
        step(sideOfTip(complex_.across(startTip(sector))));
      }
    };
    const auto beside = [&](Id sector, const auto& step)
    {
      atTwin(sector,
        [&](Id twin)
        {
          for (const Id tip : {startTip(sector), endTip(sector), startTip(twin), endTip(twin)})
          {
            atTwin(sideOfTip(complex_.around(tip)), step);
          }
        });
    };
    agenda_.ahead(14, first);
    agenda_.ahead(11, [&](Id k) { atTwin(k, [&](Id twin) { second(k), first(twin); }); });
    agenda_.ahead(8, [&](Id k) { atTwin(k, second); });
    agenda_.ahead(5, [&](Id k) { beside(k, first); });
    agenda_.ahead(2, [&](Id k) { beside(k, second); });
  }

  void offer(Id sector)
  {
    if (!complex_.isLive(sector))
    {
      return;
    }
    sector = std::min(sector, sideOfTip(complex_.across(startTip(sector))));
    if (waiting_[sector] == 0 && areaAt(sector) < minimumArea_)
    {
      agenda_.push(areaAt(sector), sector);
      waiting_[sector] = 1;
    }
  }

  void uniteRegions(Id sector, Id other)
  {
    const Id a = regionAt(sector);
    const Id b = regionAt(other);
    if (a != b)
    {
      areas_[regions_.unite(a, b)] = areas_[a] + areas_[b];
    }
  }

  /// Of a fan, `rims_` links the sectors that may still have another fan beside them in a ring. The
  /// fan's name is always in it.
  void uniteFans(Id sector, Id other)
  {
    const Id a = fans_.find(sector);
    const Id b = fans_.find(other);
    if (a != b)
    {
      std::swap(rims_[a], rims_[b]);
      fans_.unite(a, b);
    }
    uniteRegions(sector, other);
  }

  /// Looks for a sector of another region that one free separatrix parts from the sector's fan, and
  /// puts it in `best` if its region is smaller.
  void findNeighbour(Id sector, Id& best)
  {
    const Id name = fans_.find(sector);
    const Id region = regionAt(sector);
    for (bool found = false; !found;)
    {
      const Id k = rims_[name];
      for (const auto& [separatrix, beyond] : {std::pair(k, before(k)), {after(k), after(k)}})
      {
        if (fixed_[separatrix] == 0 && regionAt(beyond) != region)
        {
          found = true;
          best = best == noId || areaAt(beyond) < areaAt(best) ? beyond : best;
        }
      }
      if (k == name)
      {
        return;
      }
      rims_[name] = found ? k : rims_[k];
    }
  }

  void merge(Id sector)
  {
    const Id twin = sideOfTip(complex_.across(startTip(sector)));
    Id heir = noId;
    findNeighbour(sector, heir);
    findNeighbour(twin, heir);
    const Id tip = complex_.merge(sector);
    moves_.push_back({sector, noId});
    uniteFans(sector, twin);
    if (tip == noId)
    {
      return;
    }
    // Only passages can hem a region in on every side.
    heir = heir == noId ? sideOfTip(tip) : heir;
    uniteFans(sector, heir);
    collapseIfRegular(tip);
  }

  void collapseIfRegular(Id tip)
  {
    if (complex_.unmatchedEdges(complex_.faceOf(sideOfTip(tip))) == 2)
    {
      const Id outer = sideOfTip(complex_.across(tip));
      uniteRegions(sideOfTip(tip), sideOfTip(complex_.around(tip)));
      complex_.collapse(tip);
      offer(outer);
    }
  }

  /// The three separatrices that cancelling the vertex at a tip involves.
  std::array<Id, 3> cornersFrom(Id tip) const
  {
    return {complex_.separatrixAt(tip), complex_.separatrixAt(farTip(tip)),
      complex_.separatrixAt(farTip(complex_.around(farTip(tip))))};
  }

  bool isPassable(Id in, Id out)
  {
    return complex_.memberOf(in) == complex_.memberOf(out) && partsFans(in) && partsFans(out);
  }

  /// True if the cancellation joins two regions along a separatrix, and paths can go on through it.
  bool isNeat(Id tip)
  {
    const auto [in, middle, out] = cornersFrom(tip);
    const Id a = fans_.find(sideOfTip(tip));
    const Id b = fans_.find(sideOfTip(complex_.around(farTip(tip))));
    const Id c = fans_.find(middle);
    const Id d = fans_.find(before(middle));
    return fixed_[middle] == 0 && std::minmax(a, b) == std::minmax(c, d) && isPassable(in, out);
  }

  void cancel(Id tip)
  {
    const auto [in, middle, out] = cornersFrom(tip);
    const Id behind = complex_.around(tip);
    const bool isLeaf = complex_.across(tip) == behind;
    bridges_.push_back({{in, out}, !isLeaf && isPassable(in, out)});
    uniteFans(sideOfTip(tip), sideOfTip(complex_.around(farTip(tip))));
    if (isLeaf)
    {
      uniteFans(sideOfTip(tip), sideOfTip(behind));
    }
    else
    {
      fixed_[in] = fixed_[out] = 1;
    }
    const Id outer = sideOfTip(complex_.across(tip));
    moves_.push_back({sideOfTip(tip), complex_.cancel(tip)});
    offer(outer);
    collapseIfRegular(behind);
  }

  /// A tip whose cancellation joins the sector's region to the smallest neighbour, or noId.
  Id findCancellation(Id sector, bool neat)
  {
    Id best = noId;
    double least = 0;
    for (const Id side : {sector, sideOfTip(complex_.across(startTip(sector)))})
    {
      for (const Id own : {startTip(side), endTip(side)})
      {
        const Id beside = complex_.around(farTip(own));
        const double area = areaAt(sideOfTip(beside));
        for (const Id tip : {own, farTip(beside)})
        {
          if ((best == noId || area < least) && complex_.canCancel(tip) && (!neat || isNeat(tip)))
          {
            best = tip;
            least = area;
          }
        }
      }
    }
    return best;
  }

  void removeRegion(Id sector)
  {
    // Cancelling comes first: it keeps the gradient of a scalar a gradient with simple saddles.
    Id tip = complex_.hasCriticalVertices() ? findCancellation(sector, true) : noId;
    const bool merges = tip == noId && complex_.canMerge(sector);
    if (tip == noId && !merges && complex_.hasCriticalVertices())
    {
      tip = findCancellation(sector, false);
    }
    if (merges)
    {
      merge(sector);
    }
    else if (tip != noId)
    {
      cancel(tip);
    }
    for (const Id corner : complex_.touched())
    {
      if (complex_.isLive(sideOfTip(corner)))
      {
        for (const Id near : {corner, complex_.around(corner)})
        {
          offer(sideOfTip(near));
          offer(sideOfTip(complex_.around(farTip(near))));
        }
      }
    }
    complex_.touched().clear();
  }

  void showFaces(Coarsening& result)
  {
    const Id faces = input_.faceCount();
    result.shown.assign(faces, 0);
    std::vector<std::uint8_t> hasShown(faces, 0);
    for (Id k = 0; k < count(input_.sectors); ++k)
    {
      if (result.kept[k] != 0 && !input_.sectors[k].outside)
      {
        result.shown[complex_.memberOf(k)] = hasShown[complex_.faceOf(k)] = 1;
      }
    }
    std::vector<Id> groups(faces, noId);
    result.shownIndex.assign(faces, 0);
    for (Id face = 0; face < faces; ++face)
    {
      const Id merged = complex_.mergedFace(face);
      const Id c = complex_.unmatchedEdges(merged);
      if (face == merged && c != 2 && hasShown[merged] == 0)
      {
        result.shown[face] = 1;
      }
      if (result.shown[face] != 0 && groups[merged] == noId)
      {
        groups[merged] = count(result.groupSectorCounts);
        result.groupSectorCounts.push_back(c);
        result.shownIndex[face] = 1 - 0.5 * c;
      }
    }
    result.faceGroup.resize(faces);
    for (Id face = 0; face < faces; ++face)
    {
      result.faceGroup[face] = groups[complex_.mergedFace(face)];
    }
  }

  const MorseSmaleSectors& input_;
  double minimumArea_;
  ReducedComplex complex_;
  DisjointSets regions_;
  Buffer<double> areas_;
  DisjointSets fans_;
  Buffer<Id> rims_;
  /// Per separatrix: leaving it out would join no regions, as it lies outside or on a passage.
  Buffer<std::uint8_t> fixed_;
  /// Per sector: is it a candidate already?
  Buffer<std::uint8_t> waiting_;
  std::vector<Move> moves_;
  std::vector<Bridge> bridges_;
  Agenda agenda_;
};

} // namespace

Coarsening coarsen(const MorseSmaleSectors& decomposition, double minimumArea)
{
  // A region of just that area stays, however its sum was rounded.
  Coarsener coarsener(decomposition, minimumArea * (1 - 1e-10));
  coarsener.run();
  return coarsener.result();
}

Coarsening withoutMoves(const MorseSmaleSectors& decomposition)
{
  const auto inTurn = [](std::size_t size)
  {
    std::vector<Id> ids(size);
    std::iota(ids.begin(), ids.end(), 0);
    return ids;
  };
  Coarsening result;
  result.kept.assign(decomposition.sectors.size(), 1);
  result.faceGroup = inTurn(decomposition.faceCount());
  result.shown.assign(decomposition.faceCount(), 1);
  result.groupSectorCounts.resize(decomposition.faceCount());
  result.shownIndex.resize(decomposition.faceCount());
  for (Id face = 0; face < decomposition.faceCount(); ++face)
  {
    result.groupSectorCounts[face] = decomposition.sectorCount(face);
    result.shownIndex[face] = 1 - 0.5 * decomposition.sectorCount(face);
  }
  result.cancelledEnd.assign(decomposition.ends.size(), 0);
  result.destination = inTurn(decomposition.ends.size());
  result.passages.resize(decomposition.ends.size());
  result.regionGroup = inTurn(decomposition.regionAreas.size());
  result.regionGroupCount = count(result.regionGroup);
  return result;
}

} // namespace dlf
