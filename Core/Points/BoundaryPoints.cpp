#include "Core/Points/BoundaryPoints.h"

#include "Core/Base/HashTable.h"
#include "Core/Mesh/BoundaryLoop.h"

#include <set>

namespace dlf
{
namespace
{

/// So many vertices on each side of a swap are looked at.
constexpr Id window = 4;
/// At the strongest of those, the lines are within 15° of along or across: tan 30°.
constexpr double mostShearBeside = 0.577;
/// The shear at the swap itself, as a part of the anisotropy there.
constexpr double mostShearAtSwap = 0.33;
/// Poisson's ratio makes this up to 0.5 for a strain. It is 1 for a traceless tensor.
constexpr double mostChangeAcross = 0.6;
/// In the units of q. Anything weaker is rounding error.
constexpr double leastRobustness = 1e-10;

/// A piece of the boundary without corners. Edge i leads from vertex i to vertex i + 1.
struct Stretch
{
  std::vector<LoopEdge> edges;
  /// Per vertex. q is in axes along the boundary and inward, so its imaginary part is the shear.
  std::vector<Complex> q;
  std::vector<double> mean;

  bool isAlong(Id i) const { return q[i].real() > 0; }
  double strength(Id i) const { return std::abs(q[i].real()); }
};

EdgeValues valuesOf(const TangentField& field, const LoopEdge& edge)
{
  const EdgeValues values = valuesAlong(view(field), edge.halfEdge);
  return edge.forward ? values : EdgeValues{std::conj(values.to), std::conj(values.from)};
}

std::vector<Stretch> stretchesOf(const TangentField& field, std::vector<LoopEdge> loop)
{
  const Surface& surface = field.surface;
  const auto direction = [&](const LoopEdge& edge) -> Vec3
  { return surface.vectorBetween(edge.firstCorner(), edge.lastCorner()).normalized(); };
  const auto startsAtCorner = [&](Id i) {
    return direction(loop[i]).dot(direction(loop[(i > 0 ? i : count(loop)) - 1])) < cosineOfCorner;
  };

  // A smooth loop is opened where the field is strongest, which is far from any swap.
  Id first = 0;
  double strongest = 0;
  for (Id i = 0; i < count(loop); ++i)
  {
    const double strength =
      startsAtCorner(i) ? HUGE_VAL : std::abs(valuesOf(field, loop[i]).from.real());
    first = strength > strongest ? i : first;
    strongest = std::max(strongest, strength);
  }
  std::rotate(loop.begin(), loop.begin() + first, loop.end());

  std::vector<Stretch> stretches;
  for (Id i = 0; i < count(loop); ++i)
  {
    const EdgeValues values = valuesOf(field, loop[i]);
    if (i == 0 || startsAtCorner(i))
    {
      stretches.push_back(
        {{}, {values.from}, {field.mean[surface.vertexAt(loop[i].firstCorner())]}});
    }
    Stretch& stretch = stretches.back();
    stretch.q.back() = 0.5 * (stretch.q.back() + values.from);
    stretch.edges.push_back(loop[i]);
    stretch.q.push_back(values.to);
    stretch.mean.push_back(field.mean[surface.vertexAt(loop[i].lastCorner())]);
  }
  return stretches;
}

/// Swap i lies between the runs of one sign with the peaks i and i + 1. The run with the lowest
/// peak goes first, with the swaps at its ends, and its two neighbours become one.
std::vector<double> robustnessOfSwaps(std::vector<double> peaks)
{
  const Id swaps = count(peaks) - 1;
  std::vector<double> robustness(swaps);
  // A run is named by the swap after it, and the last one by `swaps`.
  std::set<Id> runs;
  std::set<std::pair<double, Id>> byPeak;
  for (Id run = 0; run <= swaps; ++run)
  {
    runs.insert(run);
    byPeak.emplace(peaks[run], run);
  }
  while (runs.size() > 1)
  {
    const auto [peak, run] = *byPeak.begin();
    const auto at = runs.find(run);
    const Id before = at == runs.begin() ? noId : *std::prev(at);
    const Id after = run == swaps ? noId : *std::next(at);
    // What is left of these is the later run, or the last.
    const Id kept = after != noId ? after : run;
    double highest = 0;
    for (const Id each : {before, run, after})
    {
      if (each != noId)
      {
        highest = std::max(highest, peaks[each]);
        byPeak.erase({peaks[each], each});
      }
      if (each != noId && each != kept)
      {
        robustness[each] = peak;
        runs.erase(each);
      }
    }
    byPeak.emplace(peaks[kept] = highest, kept);
  }
  return robustness;
}

/// Whether the swap at a fraction of edge i is that of a free edge.
bool isFree(const Stretch& stretch, Id i, double fraction)
{
  // The stress in a free corner is zero, so its sign tells nothing.
  if (i == 0 || i + 1 == count(stretch.edges))
  {
    return false;
  }
  const auto strongest = [&](Id from, Id step)
  {
    Id best = from;
    for (Id k = from; std::abs(k - from) < window && k >= 0 && k < count(stretch.q); k += step)
    {
      const bool isBetter =
        stretch.isAlong(k) == stretch.isAlong(from) && stretch.strength(k) > stretch.strength(best);
      best = isBetter ? k : best;
    }
    return best;
  };
  const Id a = strongest(i, -1);
  const Id b = strongest(i + 1, 1);
  const auto isAligned = [&](Id k)
  { return std::abs(stretch.q[k].imag()) <= mostShearBeside * stretch.strength(k); };
  const double shear = ((1 - fraction) * stretch.q[i] + fraction * stretch.q[i + 1]).imag();
  const double mean = stretch.mean[b] - stretch.mean[a];
  const double half = (stretch.q[b] - stretch.q[a]).real();
  return isAligned(a) && isAligned(b) &&
    std::abs(shear) <= mostShearAtSwap * std::min(stretch.strength(a), stretch.strength(b)) &&
    std::abs(mean - half) <= mostChangeAcross * std::abs(mean + half);
}

void addPoints(const Stretch& stretch, std::vector<BoundaryPoint>& points)
{
  std::vector<Id> swaps;
  std::vector<double> peaks{stretch.strength(0)};
  for (Id i = 0; i < count(stretch.edges); ++i)
  {
    if (stretch.isAlong(i) != stretch.isAlong(i + 1))
    {
      swaps.push_back(i);
      peaks.push_back(0);
    }
    peaks.back() = std::max(peaks.back(), stretch.strength(i + 1));
  }
  const std::vector<double> robustness = robustnessOfSwaps(std::move(peaks));
  for (Id k = 0; k < count(swaps); ++k)
  {
    const Id i = swaps[k];
    const double fraction = stretch.strength(i) / (stretch.strength(i) + stretch.strength(i + 1));
    if (robustness[k] >= leastRobustness && isFree(stretch, i, fraction))
    {
      const LoopEdge& edge = stretch.edges[i];
      points.push_back({edge.halfEdge, edge.forward ? fraction : 1 - fraction,
        stretch.isAlong(i + 1) == edge.forward, robustness[k]});
    }
  }
}

} // namespace

std::vector<BoundaryPoint> findBoundaryPoints(const TangentField& field)
{
  const Surface& surface = field.surface;
  std::vector<BoundaryPoint> points;
  HashTable walked;
  for (const Id vertex : field.frames.oddVertices)
  {
    const Id corner = surface.firstCorners[vertex];
    const Id halfEdge = surface.twin(corner) == noId ? corner : previous(corner);
    if (surface.twin(halfEdge) != noId || walked.find(halfEdge) != noId)
    {
      continue;
    }
    std::vector<LoopEdge> loop = loopFrom(surface, halfEdge);
    for (const LoopEdge& edge : loop)
    {
      walked.add(edge.halfEdge, 0);
    }
    for (const Stretch& stretch : stretchesOf(field, std::move(loop)))
    {
      addPoints(stretch, points);
    }
  }
  return points;
}

} // namespace dlf
