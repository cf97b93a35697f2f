#include "Core/Robustness/PatchPlan.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Frames/Spokes.h"
#include "Core/Robustness/Mirrors.h"
#include "Core/Robustness/NearestPairs.h"
#include "Core/Robustness/QuadraticFit.h"

namespace dlf
{
namespace
{

/// A pair's patch goes up to this multiple of its robustness. At 1 it would have a neck of no
/// width, and the lines a kink there. The part above the threshold belongs to the margin.
constexpr double patchReach = 2;
/// A margin ends once it has this share of its core's triangles. Above the threshold, {|q| ≤ r} may
/// well be most of the surface. A wider margin takes time, and leaves the lines hardly smoother.
constexpr double marginShare = 0.25;
/// From this many points on, a patch that keeps one is a cloud of noise round a true point.
constexpr Id cloudSize = 7;
/// If a patch needs more rings than this, its anchors may move after all.
constexpr int mostRingsPastAnchors = 2;

/// Of the triangles that pass the test, the one whose centre costs least. It is noId if there is
/// none, or if two tie.
template <class Test, class Cost>
Id cheapest(
  const Surface& surface, const std::vector<Id>& triangles, const Test& test, const Cost& costAt)
{
  Id best = noId;
  double least = HUGE_VAL;
  double second = HUGE_VAL;
  for (const Id t : triangles)
  {
    const double cost = test(t) ? costAt(centreOf(surface, t)) : HUGE_VAL;
    best = cost < least ? t : best;
    second = std::min(second, std::max(least, cost));
    least = std::min(least, cost);
  }
  return second > least * (1 + tieTolerance) ? best : noId;
}

/// The inner half-edge that a point lies on, or noId.
Id edgeUnder(const Surface& surface, const DegeneratePoint& point)
{
  Id corner = 0;
  point.weights.minCoeff(&corner);
  const Id halfEdge = next(3 * point.triangle + corner);
  return (point.weights.array() < tieTolerance).count() == 1 && surface.twin(halfEdge) != noId
    ? halfEdge
    : noId;
}

/// Appends the unseen neighbours of a vertex that pass the test, and marks them as seen.
template <class Test>
void spread(const Surface& surface, Id vertex, std::vector<bool>& seen, std::vector<Id>& list,
  const Test& test)
{
  forEachSpoke(surface, vertex,
    [&](const Spoke& spoke)
    {
      if (const Id other = surface.vertexAt(spoke.far); !seen[other] && test(other))
      {
        seen[other] = true;
        list.push_back(other);
      }
    });
}

} // namespace

PatchPlan::PatchPlan(const FieldView& field, const std::vector<DegeneratePoint>& points,
  const Robustness& robustness, double threshold, const std::vector<Id>& anchored)
  : field_(field)
  , surface_(field.surface)
  , points_(points)
  , threshold_(threshold)
  , freedom_(filled(surface_.vertexCount(), Freedom::Fixed))
  , indices_(filled<std::int8_t>(surface_.triangleCount(), 0))
  , wanted_(filled<std::int8_t>(surface_.triangleCount(), 0))
{
  std::vector<Robustness::Loss> weak;
  const auto rate = [&](Id point, double value)
  {
    if (value < threshold)
    {
      weak.push_back({point, value});
      return;
    }
    wanted_[points[point].triangle] += points[point].twiceIndex > 0 ? 1 : -1;
    kept_.emplace(points[point].triangle, Robustness::Loss{point, value});
    if (const Id edge = edgeUnder(surface_, points[point]); edge != noId)
    {
      shared_[points[point].triangle] = edge;
    }
  };
  for (Id i = 0; i < count(points); ++i)
  {
    setIndex(points[i].triangle, points[i].twiceIndex);
    rate(i, robustness.values[i]);
  }
  for (const Robustness::Loss& loss : robustness.partial)
  {
    rate(loss.point, loss.value);
  }
  for (const Robustness::Loss& reversal : robustness.reversals)
  {
    std::int8_t& wanted = wanted_[points[reversal.point].triangle];
    wanted = static_cast<std::int8_t>(reversal.value < threshold ? -wanted : wanted);
  }
  for (const Id point : anchored)
  {
    anchors_.insert(points[point].triangle);
  }
  markPatches(std::move(weak));
  fixAnchors();
  flips_ = flipsAlongMirrors(
    findMirrors(field, points), [&](Id point) { return robustness.values[point] < threshold; },
    [&](Id v) { return freedom_[v] == Freedom::Free; });
}

Robustness::Loss PatchPlan::survivorIn(Id triangle) const
{
  Robustness::Loss highest{noId, 0};
  for (auto [entry, end] = kept_.equal_range(triangle); entry != end; ++entry)
  {
    highest = entry->second.value < highest.value ? highest : entry->second;
  }
  return highest;
}

void PatchPlan::fixAnchors()
{
  const auto isFixed = [&](Id v) { return freedom_[v] == Freedom::Fixed; };
  std::vector<Id> around;
  for (const Id t : anchors_)
  {
    for (Id corner = 3 * t; corner < 3 * t + 3; ++corner)
    {
      if (const Id v = surface_.vertexAt(corner); !isFixed(v))
      {
        freedom_[v] = Freedom::Fixed;
        surface_.forEachCorner(v, [&](FanCorner at) { around.push_back(triangleOf(at.corner)); });
      }
    }
  }
  for (const Id t : around)
  {
    const Id* const v = &surface_.corners[3 * t];
    // A weak point that lies between anchors still has to go.
    if (excessOf(t) != 0 && std::all_of(v, v + 3, isFixed))
    {
      std::for_each(v, v + 3, [&](Id each) { freedom_[each] = Freedom::Held; });
    }
    // The anchors may have cut a patch in two.
    seeds_.insert(seeds_.end(), v, v + 3);
  }
  for (const Id t : anchors_)
  {
    std::copy_if(&surface_.corners[3 * t], &surface_.corners[3 * t] + 3,
      std::inserter(anchoredVertices_, anchoredVertices_.end()), isFixed);
  }
  seeds_.erase(std::remove_if(seeds_.begin(), seeds_.end(), isFixed), seeds_.end());
}

// Strongest first, so that each component is flooded once.
void PatchPlan::markPatches(std::vector<Robustness::Loss> weak)
{
  std::sort(weak.begin(), weak.end(), [](auto a, auto b) { return a.value > b.value; });
  std::vector<bool> flooded(surface_.triangleCount());
  std::vector<bool> inMargin(surface_.triangleCount());
  for (const Robustness::Loss& loss : weak)
  {
    const Id start = points_[loss.point].triangle;
    if (flooded[start])
    {
      continue;
    }
    seeds_.push_back(surface_.vertexAt(3 * start));
    std::vector<Id> triangles{start};
    const double reach = patchReach * loss.value;
    // A pass that ties with the pair's own belongs to its core, however near the threshold is.
    const double highest =
      std::max(std::nextafter(threshold_, 0.0), loss.value * (1 + tieTolerance));
    flood(triangles, std::min(reach, highest), Freedom::Free, flooded);
    centreSurvivor(triangles);
    if (reach >= threshold_)
    {
      flood(triangles, reach, Freedom::Held, inMargin);
      // Margins may overlap.
      std::for_each(triangles.begin(), triangles.end(), [&](Id t) { inMargin[t] = false; });
    }
  }
}

void PatchPlan::flood(
  std::vector<Id>& triangles, double reach, Freedom inside, std::vector<bool>& flooded)
{
  // A vertex that is Free already is below the reach, or lies on none of these triangles.
  const auto isLow = [&](Id corner)
  {
    const Id v = surface_.vertexAt(corner);
    return freedom_[v] == Freedom::Free || anisotropyOf(levelOf(field_.q[v])) <= reach;
  };
  std::for_each(triangles.begin(), triangles.end(), [&](Id t) { flooded[t] = true; });
  // A margin stops after a whole layer, so that it is as wide on all sides.
  const double most = inside == Freedom::Free ? HUGE_VAL : (1 + marginShare) * count(triangles);
  for (std::size_t i = 0, layerEnd = 0;
       i < triangles.size() && (i < layerEnd || static_cast<double>(i) < most); ++i)
  {
    layerEnd = i == layerEnd ? triangles.size() : layerEnd;
    Heartbeat::check(i);
    const Id soon = 3 * triangles[std::min(i + 8, triangles.size() - 1)];
    fetchSoon(&surface_.corners[soon + 1]);
    fetchSoon(&surface_.twins[soon + 1]);
    for (Id k = 0; k < 3; ++k)
    {
      fetchSoon(
        &field_.q[surface_.vertexAt(3 * triangles[std::min(i + 4, triangles.size() - 1)] + k)]);
    }
    const Id t = triangles[i];
    const std::array<bool, 3> low{isLow(3 * t), isLow(3 * t + 1), isLow(3 * t + 2)};
    for (Id k = 0; k < 3; ++k)
    {
      Freedom& freedom = freedom_[surface_.vertexAt(3 * t + k)];
      freedom = std::max(freedom, low[k] ? inside : Freedom::Held);
      const Id twin = surface_.twin(3 * t + k);
      if (twin != noId && !flooded[triangleOf(twin)] &&
        (low[k] || low[(k + 1) % 3] || anisotropyOf(levelAlong(field_, twin)) <= reach))
      {
        flooded[triangleOf(twin)] = true;
        triangles.push_back(triangleOf(twin));
      }
    }
  }
}

void PatchPlan::moveSurvivor(Id from, Id to)
{
  if (to == noId || to == from)
  {
    return;
  }
  const int sign = wanted_[from] > 0 ? 1 : -1;
  wanted_[from] -= sign;
  wanted_[to] += sign;
  auto entry = kept_.extract(kept_.find(from));
  entry.key() = to;
  kept_.insert(std::move(entry));
  shared_.erase(from);
}

std::vector<SharedEdge> PatchPlan::sharedEdgesIn(const std::vector<Id>& triangles) const
{
  return collect<SharedEdge>(shared_.empty() ? 0 : count(triangles),
    [&](Id i, std::vector<SharedEdge>& edges)
    {
      const Id t = triangles[i];
      if (const auto entry = wanted_[t] != 0 ? shared_.find(t) : shared_.end();
          entry != shared_.end())
      {
        edges.push_back({t, triangleOf(surface_.twin(entry->second)), wanted_[t] > 0 ? 1 : -1});
      }
    });
}

void PatchPlan::dropSharedEdgesAt(const std::vector<Id>& vertices)
{
  for (const Id v : vertices)
  {
    surface_.forEachCorner(v, [&](FanCorner at) { shared_.erase(triangleOf(at.corner)); });
  }
}

void PatchPlan::followSharedEdges(const std::vector<Id>& triangles)
{
  for (const SharedEdge& edge : sharedEdgesIn(triangles))
  {
    if (edge.sign * excessOf(edge.triangle) < 0 && edge.sign * excessOf(edge.neighbour) > 0 &&
      edge.sign * wanted_[edge.neighbour] >= 0)
    {
      const Id twin = surface_.twin(shared_[edge.triangle]);
      moveSurvivor(edge.triangle, edge.neighbour);
      shared_[edge.neighbour] = twin;
    }
  }
}

// Any point of a cloud may be the one that is left over, but the true one is where the field
// vanishes without its noise.
void PatchPlan::centreSurvivor(const std::vector<Id>& patch)
{
  const auto stays = [&](Id t) { return wanted_[t] != 0 && anchors_.count(t) == 0; };
  if (std::count_if(patch.begin(), patch.end(), stays) != 1 ||
    std::count_if(patch.begin(), patch.end(), [&](Id t) { return indices_[t] != 0; }) < cloudSize)
  {
    return;
  }
  const Id from = *std::find_if(patch.begin(), patch.end(), stays);
  if (liesOnMirror(field_, {from, indices_[from], zeroWeights(field_, from)}))
  {
    return;
  }
  std::vector<Id> vertices;
  for (const Id t : patch)
  {
    vertices.insert(vertices.end(), &surface_.corners[3 * t], &surface_.corners[3 * t] + 3);
  }
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  if (const auto fit = QuadraticFit::fit(field_, std::move(vertices)))
  {
    const auto isFree = [&](Id c) { return freedom_[surface_.vertexAt(c)] == Freedom::Free; };
    const auto canHost = [&](Id t)
    {
      return stays(t) ||
        (wanted_[t] == 0 && isFree(3 * t) && isFree(3 * t + 1) && isFree(3 * t + 2));
    };
    moveSurvivor(from,
      cheapest(
        surface_, patch, canHost, [&](const Vec3& centre) { return fit->anisotropyAt(centre); }));
  }
}

void PatchPlan::followSlips(const std::vector<Id>& triangles)
{
  // The search is quadratic, and with so many slips the patch is far too tight anyway.
  constexpr Id mostSlips = 200;
  const auto signAt = [&](Id t) { return wanted_[t] > 0 ? 1 : -1; };
  const auto hasSlipped = [&](Id t) { return wanted_[t] != 0 && signAt(t) * excessOf(t) < 0; };
  if (std::count_if(triangles.begin(), triangles.end(), hasSlipped) > mostSlips)
  {
    return;
  }
  const auto distance = [&](Id t, const Vec3& place)
  {
    const auto edge = shared_.find(t);
    const Vec3 origin = edge == shared_.end()
      ? centreOf(surface_, t)
      : Vec3(surface_.positionAt(edge->second) +
          surface_.vectorBetween(edge->second, next(edge->second)) / 2);
    return surface_.box.shortest(place - origin).norm();
  };
  const auto nearestTo = [&](Id from)
  {
    const int sign = signAt(from);
    return cheapest(
      surface_, triangles, [&](Id t) { return sign * excessOf(t) > 0 && sign * wanted_[t] >= 0; },
      [&](const Vec3& centre) { return distance(from, centre); });
  };
  // Where two want the same place, the nearer gets it.
  std::vector<std::pair<double, Id>> slips;
  for (const Id t : triangles)
  {
    if (const Id to = hasSlipped(t) ? nearestTo(t) : noId; to != noId)
    {
      slips.emplace_back(distance(t, centreOf(surface_, to)), t);
    }
  }
  std::stable_sort(slips.begin(), slips.end(), [](auto a, auto b) { return a.first < b.first; });
  for (const auto& slip : slips)
  {
    moveSurvivor(slip.second, nearestTo(slip.second));
  }
}

std::vector<std::vector<Id>> PatchPlan::patchesAt(const std::vector<Id>& seeds) const
{
  std::vector<std::vector<Id>> patches;
  std::vector<bool> seen(surface_.vertexCount());
  for (const Id seed : seeds)
  {
    if (!seen[seed])
    {
      seen[seed] = true;
      std::vector<Id>& patch = patches.emplace_back(1, seed);
      for (std::size_t i = 0; i < patch.size(); ++i)
      {
        Heartbeat::check(i);
        const auto ahead = [&](std::size_t by)
        { return patch[std::min(i + by, patch.size() - 1)]; };
        fetchSoon(&surface_.firstCorners[ahead(16)]);
        fetchSoon(&surface_.corners[surface_.firstCorners[ahead(8)]]);
        fetchSoon(&surface_.twins[surface_.firstCorners[ahead(8)]]);
        spread(
          surface_, patch[i], seen, patch, [&](Id v) { return freedom_[v] != Freedom::Fixed; });
      }
    }
  }
  return patches;
}

void PatchPlan::loosenRound(std::vector<Id> ring, int rings)
{
  // The hub of a fan may be listed once for each of its edges.
  std::sort(ring.begin(), ring.end());
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  std::vector<bool> seen(ring.empty() ? 0 : surface_.vertexCount());
  for (int i = 0; i < rings && !ring.empty(); ++i)
  {
    std::vector<Id> wider;
    for (const Id v : ring)
    {
      spread(surface_, v, seen, wider, [](Id /*vertex*/) { return true; });
    }
    for (const Id v : wider)
    {
      if (rings > mostRingsPastAnchors || anchoredVertices_.count(v) == 0)
      {
        freedom_[v] = std::max(freedom_[v], Freedom::Loose);
      }
    }
    ring = std::move(wider);
  }
}

} // namespace dlf
