#include "Core/Gradient/GradientRegions.h"

#include "Core/Base/Atomic.h"
#include "Core/Base/DisjointSets.h"
#include "Core/Base/Heartbeat.h"

namespace dlf
{
namespace
{

using Bit = TriangleGradient::Bit;

/// One end of a half-edge.
struct EdgeEnd
{
  Id halfEdge;
  bool isOrigin;

  Id corner() const { return isOrigin ? halfEdge : next(halfEdge); }
  EdgeEnd other() const { return {halfEdge, !isOrigin}; }
};

class StripWalker
{
public:
  StripWalker(const Surface& surface, const TriangleGradient& gradient, const BoundaryTips& tips,
    const RankedSet& saddles, Buffer<Id>& labels)
    : twins_(surface.twins.data())
    , edges_(gradient.edges.data())
    , labels_(labels.data())
    , gradient_(gradient)
    , tips_(tips)
    , saddles_(saddles)
  {
  }

  /// Labels the corners of a sector's strip with that sector, and returns the one at its other end.
  Id fromSector(Id sector, Id saddle) const
  {
    const EdgeEnd start{saddle, sector % 4 == 0 || sector % 4 == 3};
    if (sector % 4 >= 2)
    {
      return walk(start, sector);
    }
    const EdgeEnd beyond = across(start);
    return (edges_[saddle] & Bit::OnBoundary) != 0 && (edges_[beyond.halfEdge] & Bit::Saddle) != 0
      ? sectorAt(beyond, true)
      : walk(beyond, sector);
  }

  /// From the corner at an end, away from its edge. Returns the sector that it comes to, or noId if
  /// it comes round.
  Id walk(EdgeEnd at, Id label) const
  {
    const Id first = at.corner();
    for (std::size_t step = 1;; ++step)
    {
      Heartbeat::check(step);
      atomic::store(labels_[at.corner()], label);
      at = at.isOrigin ? EdgeEnd{previous(at.halfEdge), false} : EdgeEnd{next(at.halfEdge), true};
      const std::uint8_t bits = edges_[at.halfEdge];
      if ((bits & Bit::Saddle) != 0)
      {
        return sectorAt(at, false);
      }
      at = (bits & Bit::WithTriangle) != 0 ? across(at) : at.other();
      if (bits == (Bit::WithTriangle | Bit::Own | Bit::OnBoundary) &&
        (edges_[at.halfEdge] & Bit::Saddle) != 0)
      {
        return sectorAt(at, true);
      }
      if (at.corner() == first)
      {
        return noId;
      }
    }
  }

private:
  /// At the same vertex. Outside the surface, a strip goes on to the next edge that paths can leave
  /// by.
  EdgeEnd across(EdgeEnd at) const
  {
    const std::uint8_t bits = edges_[at.halfEdge];
    if ((bits & Bit::OnBoundary) == 0)
    {
      return {twins_[at.halfEdge], at.isOrigin == ((bits & Bit::Unlike) != 0)};
    }
    const Id place = gradient_.placeOnBoundary(at.halfEdge);
    Id tip = tips_.beside[at.isOrigin ? startTip(place) : endTip(place)];
    while (gradient_.isWithVertex(gradient_.boundary[sideOfTip(tip)]))
    {
      tip = tips_.beside[farTip(tip)];
    }
    return {gradient_.boundary[sideOfTip(tip)], isStartTip(tip)};
  }

  Id sectorAt(EdgeEnd at, bool fromOutside) const
  {
    const bool isFirst = (edges_[at.halfEdge] & Bit::FirstOfSaddle) != 0;
    const EdgeEnd own = isFirst ? at : across(at);
    const Id first = 4 * saddles_.rank(own.halfEdge);
    return first + (isFirst && !fromOutside ? (own.isOrigin ? 3 : 2) : (own.isOrigin ? 0 : 1));
  }

  const Id* twins_;
  const std::uint8_t* edges_;
  Id* labels_;
  const TriangleGradient& gradient_;
  const BoundaryTips& tips_;
  const RankedSet& saddles_;
};

/// Returns the number of strips that end at saddles.
Id numberStrips(const StripWalker& walker, const RankedSet& saddles, std::vector<Sector>& sectors)
{
  const Buffer<Id> halfEdges = saddles.members();
  Buffer<Id> partners = filled(count(sectors), noId);
  forEachSlow(count(sectors),
    [&](Id k)
    {
      // Two threads may walk one strip from both ends. Either label leads to the same region.
      if (atomic::load(partners[k]) == noId)
      {
        const Id other = walker.fromSector(k, halfEdges[k / 4]);
        atomic::store(partners[k], other);
        atomic::store(partners[other], k);
      }
    });
  const RankedSet firsts(count(sectors), [&](Id k) { return k < partners[k]; });
  forEach(count(sectors),
    [&](Id k)
    {
      sectors[k].region = firsts.rank(std::min(k, partners[k]));
      // Even sectors start at a vertex, and a strip keeps its vertices on one bank.
      sectors[k].reversed = partners[k] < k && partners[k] % 2 == k % 2;
    });
  return firsts.size();
}

void findBorders(const Surface& surface, const TriangleGradient& gradient,
  const std::vector<Sector>& sectors, const Id* of, GradientRegions& regions)
{
  const std::uint8_t* const edges = gradient.edges.data();
  regions.crossed.resize(surface.triangleCount());
  using Pair = std::array<Id, 2>;
  std::vector<std::vector<Pair>> lists(blockCount(surface.triangleCount()));
  forEachBlock(surface.triangleCount(),
    [&](Id block, Id begin, Id end)
    {
      std::vector<Pair> pairs;
      for (Id t = begin; t < end; ++t)
      {
        int crossed = 0;
        for (int k = 0; k < 3; ++k)
        {
          const Id h = 3 * t + k;
          const Id twin = surface.twins[h];
          const Id ahead = of[3 * t + (k + 1) % 3];
          crossed |= (ahead != of[h] || (edges[h] & Bit::Saddle) != 0 ? 1 : 0) << k;
          // Both corners of a half-edge that is matched with a vertex are in one strip.
          const Id other = gradient.isWithVertex(h) ? of[std::max(twin, h)]
            : (edges[h] & Bit::Own) != 0            ? ahead
                                                    : of[h];
          if (other != of[h])
          {
            pairs.push_back({of[h], other});
          }
        }
        regions.crossed[t] = static_cast<std::uint8_t>(crossed);
      }
      lists[block] = std::move(pairs);
    });
  lists.push_back(vectorOf<Pair>(sectors.size()));
  forEach(count(sectors),
    [&](Id k) {
      lists.back()[k] = {sectors[k].region, sectors[k % 4 == 3 ? k - 3 : k + 1].region};
    });
  regions.neighbours = concatenate(lists);
}

/// In the order of the corners, so that they round as in ScalarField. So each thread takes some
/// regions whole.
void addAreas(const Surface& surface, const Buffer<Id>& runEnds, const Buffer<Id>& ofRuns,
  std::vector<double>& areas)
{
  const Id tasks = std::min({threadCount(), blockCount(surface.triangleCount()), 8});
  const auto start = [&](Id task) { return std::int64_t{count(areas)} * task / tasks; };
  forEachTask(tasks,
    [&](Id task)
    {
      Id triangle = noId;
      double third = 0;
      const std::int64_t first = start(task);
      const std::int64_t end = start(task + 1);
      for (Id run = 0; run < count(ofRuns); ++run)
      {
        if (ofRuns[run] < first || ofRuns[run] >= end)
        {
          continue;
        }
        double sum = areas[ofRuns[run]];
        for (Id corner = run == 0 ? 0 : runEnds[run - 1] + 1; corner <= runEnds[run]; ++corner)
        {
          Heartbeat::check(corner);
          if (std::exchange(triangle, triangleOf(corner)) != triangleOf(corner))
          {
            third = surface.area(triangle) / 3;
          }
          sum += third;
        }
        areas[ofRuns[run]] = sum;
      }
    });
}

} // namespace

BoundaryTips::BoundaryTips(const Surface& surface, const std::vector<Id>& boundary)
  : beside(2 * boundary.size())
{
  std::vector<std::pair<Id, Id>> byVertex(beside.size());
  for (Id tip = 0; tip < count(beside); ++tip)
  {
    byVertex[tip] = {
      surface.vertexAt(EdgeEnd{boundary[sideOfTip(tip)], isStartTip(tip)}.corner()), tip};
  }
  std::sort(byVertex.begin(), byVertex.end());
  DisjointSets sets(count(boundary));
  for (Id i = 0; i < count(byVertex); ++i)
  {
    beside[byVertex[i].second] = byVertex[i ^ 1].second;
    sets.unite(sideOfTip(byVertex[i].second), sideOfTip(byVertex[i ^ 1].second));
  }
  loopCount = sets.number(loops);
}

GradientRegions findGradientRegions(const Surface& surface, const TriangleGradient& gradient,
  const BoundaryTips& tips, const RankedSet& saddles, MorseSmaleSectors& sectors)
{
  Buffer<Id> labels = filled(count(surface.corners), noId);
  const StripWalker walker(surface, gradient, tips, saddles, labels);
  Id size = numberStrips(walker, saddles, sectors.sectors);
  // A component without a saddle is one band.
  std::vector<std::vector<Id>> unreached(blockCount(count(labels)));
  forEachBlock(count(labels),
    [&, of = labels.data(), all = sectors.sectors.data()](Id block, Id begin, Id end)
    {
      for (Id corner = begin; corner < end; ++corner)
      {
        if (of[corner] != noId)
        {
          of[corner] = all[of[corner]].region;
        }
        else if (corner == 3 * triangleOf(corner))
        {
          unreached[block].push_back(corner);
        }
      }
    });
  for (const Id corner : concatenate(unreached))
  {
    if (labels[corner] == noId)
    {
      walker.walk({corner, true}, size++);
    }
  }
  GradientRegions regions;
  findBorders(surface, gradient, sectors.sectors, labels.data(), regions);
  regions.runEnds = RankedSet(count(labels),
    [of = labels.data(), last = count(labels) - 1](Id c)
    { return c == last || of[c] != of[c + 1]; });
  const Buffer<Id> ends = regions.runEnds.members();
  regions.ofRuns.resize(ends.size());
  forEach(count(ends), [&](Id run) { regions.ofRuns[run] = labels[ends[run]]; });
  sectors.regionAreas.assign(size, 0);
  addAreas(surface, ends, regions.ofRuns, sectors.regionAreas);
  return regions;
}

} // namespace dlf
