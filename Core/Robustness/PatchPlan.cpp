#include "Core/Robustness/PatchPlan.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Spokes.h"
#include "Core/Robustness/QuadraticFit.h"

namespace dlf
{
namespace
{

/// A pair's patch goes up to this multiple of its robustness, if the threshold allows. At 1 the
/// patch would have a neck of no width, and the lines a kink there.
constexpr double patchReach = 2;
/// From this many points on, a patch that keeps one is a cloud of noise round a true point.
constexpr Id cloudSize = 7;

/// Of the triangles that pass the test, the one whose centre costs least; or noId.
template <class Test, class Cost>
Id cheapest(
  const Surface& surface, const std::vector<Id>& triangles, const Test& test, const Cost& costAt)
{
  Id best = noId;
  double least = 0;
  for (const Id t : triangles)
  {
    if (!test(t))
    {
      continue;
    }
    const Vec3 centre = centreOf(surface, t);
    const double cost = costAt(centre);
    if (best == noId || cost < least ||
      (cost == least && precedes(centre, centreOf(surface, best))))
    {
      best = t;
      least = cost;
    }
  }
  return best;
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
  const Robustness& robustness, double threshold)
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
    kept_.emplace(points[point].triangle, value);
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
  markPatches(std::move(weak));
}

double PatchPlan::robustnessIn(Id triangle) const
{
  double highest = 0;
  for (auto [entry, end] = kept_.equal_range(triangle); entry != end; ++entry)
  {
    highest = std::max(highest, entry->second);
  }
  return highest;
}

// Strongest first, so that each component is flooded once.
void PatchPlan::markPatches(std::vector<Robustness::Loss> weak)
{
  std::sort(weak.begin(), weak.end(), [](auto a, auto b) { return a.value > b.value; });
  std::vector<bool> flooded(surface_.triangleCount());
  for (const auto [point, value] : weak)
  {
    if (const Id start = points_[point].triangle; !flooded[start])
    {
      seeds_.push_back(surface_.vertexAt(3 * start));
      centreSurvivor(
        flood(start, std::min(patchReach * value, std::nextafter(threshold_, 0.0)), flooded));
    }
  }
}

std::vector<Id> PatchPlan::flood(Id start, double reach, std::vector<bool>& flooded)
{
  // A vertex that an earlier flood has freed lies on none of these triangles.
  const auto isLow = [&](Id corner)
  {
    const Id v = surface_.vertexAt(corner);
    return freedom_[v] == Freedom::Free || anisotropyOf(levelOf(field_.q[v])) <= reach;
  };
  std::vector<Id> triangles{start};
  flooded[start] = true;
  for (std::size_t i = 0; i < triangles.size(); ++i)
  {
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
      freedom = std::max(freedom, low[k] ? Freedom::Free : Freedom::Held);
      const Id twin = surface_.twin(3 * t + k);
      if (twin != noId && !flooded[triangleOf(twin)] &&
        (low[k] || low[(k + 1) % 3] || anisotropyOf(levelAlong(field_, twin)) <= reach))
      {
        flooded[triangleOf(twin)] = true;
        triangles.push_back(triangleOf(twin));
      }
    }
  }
  return triangles;
}

void PatchPlan::moveSurvivor(Id from, Id to)
{
  const int sign = wanted_[from] > 0 ? 1 : -1;
  wanted_[from] -= sign;
  wanted_[to] += sign;
  auto entry = kept_.extract(kept_.find(from));
  entry.key() = to;
  kept_.insert(std::move(entry));
}

// Any point of a cloud may be the one that is left over, but the true one is where the field
// vanishes without its noise.
void PatchPlan::centreSurvivor(const std::vector<Id>& patch)
{
  const auto stays = [&](Id t) { return wanted_[t] != 0; };
  if (std::count_if(patch.begin(), patch.end(), stays) != 1 ||
    std::count_if(patch.begin(), patch.end(), [&](Id t) { return indices_[t] != 0; }) < cloudSize)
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
    { return stays(t) || (isFree(3 * t) && isFree(3 * t + 1) && isFree(3 * t + 2)); };
    moveSurvivor(*std::find_if(patch.begin(), patch.end(), stays),
      cheapest(
        surface_, patch, canHost, [&](const Vec3& centre) { return fit->anisotropyAt(centre); }));
  }
}

void PatchPlan::followSlips(const std::vector<Id>& triangles)
{
  // The search is quadratic, and with so many slips the patch is far too tight anyway.
  constexpr int mostSlips = 200;
  int slips = 0;
  for (const Id from : triangles)
  {
    const int sign = wanted_[from] > 0 ? 1 : -1;
    if (wanted_[from] != 0 && sign * indices_[from] < sign * wanted_[from] && ++slips < mostSlips)
    {
      const Vec3 origin = centreOf(surface_, from);
      const Id to = cheapest(
        surface_, triangles,
        [&](Id t) { return sign * indices_[t] > sign * wanted_[t] && sign * wanted_[t] >= 0; },
        [&](const Vec3& centre) { return surface_.box.shortest(centre - origin).squaredNorm(); });
      if (to != noId)
      {
        moveSurvivor(from, to);
      }
    }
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
      freedom_[v] = std::max(freedom_[v], Freedom::Loose);
    }
    ring = std::move(wider);
  }
}

} // namespace dlf
