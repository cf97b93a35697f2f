#include "Core/Eigenlines/Sower.h"

#include "Core/Base/Memory.h"
#include "Core/Base/Random.h"
#include "Core/Eigenlines/Loads.h"

namespace dlf
{
namespace
{

constexpr double seedsPerSquare = 30;
constexpr double mostSeedsPerTriangle = 256;

/// Per triangle: twice its component, plus 1 if it is wound against that component's first.
std::vector<Id> findSheets(const Surface& surface)
{
  std::vector<Id> sheets(surface.triangleCount(), noId);
  std::vector<Id> stack;
  for (Id first = 0; first < count(sheets); ++first)
  {
    if (sheets[first] == noId)
    {
      sheets[first] = 2 * first;
      stack.push_back(first);
    }
    while (!stack.empty())
    {
      const Id t = stack.back();
      stack.pop_back();
      for (Id h = 3 * t; h < 3 * t + 3; ++h)
      {
        if (const Id twin = surface.twin(h); twin != noId && sheets[triangleOf(twin)] == noId)
        {
          sheets[triangleOf(twin)] = sheets[t] ^ (surface.woundAlike(h) ? 0 : 1);
          stack.push_back(triangleOf(twin));
        }
      }
    }
  }
  return sheets;
}

} // namespace

Sower::Sower(const Lanes& lanes, double spacing, const Buffer<double>& loads)
  : lanes_(lanes)
  , spacing_(spacing)
  , loads_(loads)
  , sheets_(findSheets(lanes.mesh().surface()))
{
}

std::vector<LineSeed> Sower::seeds() const
{
  const Surface& surface = lanes_.mesh().surface();
  const double seeds = reduce(surface.triangleCount(), 0.0,
    [&](Id t) {
      return std::min(seedsPerSquare * surface.area(t) / spacing_ / spacing_, mostSeedsPerTriangle);
    });
  // They are held twice while they are collected, but those that leave the surface are dropped.
  requireMemory(1.5 * sizeof(LineSeed) * seeds, "Raise Spacing.");
  std::vector<LineSeed> all = collect<LineSeed>(
    lanes_.mesh().triangleCount(), [&](Id t, std::vector<LineSeed>& list) { sow(t, list); });
  const std::vector<LineSeed> peaks = collect<LineSeed>(
    count(loads_), [&](Id v, std::vector<LineSeed>& list) { sowAtPeak(v, list); });
  all.insert(all.end(), peaks.begin(), peaks.end());
  // As floats, so that rounding does not choose among equal loads.
  const auto rankOf = [](const LineSeed& seed)
  { return std::pair(-static_cast<float>(seed.load), seed.key); };
  std::sort(all.begin(), all.end(),
    [&](const LineSeed& a, const LineSeed& b) { return rankOf(a) < rankOf(b); });
  return all;
}

SheetPoint Sower::spotAt(const Vec3& position, Id triangle) const
{
  const Surface& surface = lanes_.mesh().surface();
  const Vec3 origin = surface.positionAt(3 * triangle);
  const Vec3 normal = (surface.positionAt(3 * triangle + 1) - origin)
                        .cross(surface.positionAt(3 * triangle + 2) - origin)
                        .normalized();
  return {position, (sheets_[triangle] & 1) != 0 ? Vec3(-normal) : normal, sheets_[triangle] / 2};
}

/// Scatters seeds evenly by area, in a way that depends on positions alone.
void Sower::sow(Id triangle, std::vector<LineSeed>& seeds) const
{
  const LaneMesh& mesh = lanes_.mesh();
  if (!mesh.isLive(triangle))
  {
    return;
  }
  const Vec3 origin = mesh.positionAt(3 * triangle);
  const double area = 0.5 *
    (mesh.positionAt(3 * triangle + 1) - origin)
      .cross(mesh.positionAt(3 * triangle + 2) - origin)
      .norm();
  Random random(lanes_.seedOf(triangle));
  const double wanted = seedsPerSquare * area / (spacing_ * spacing_) + random.uniform();
  for (int i = 1; i <= std::min(wanted, mostSeedsPerTriangle); ++i)
  {
    const Sides sides = lanes_.sidesOf(triangle);
    const int station = random.below(sides.slots[0] + sides.slots[1] + sides.slots[2]);
    const Slot slot =
      station < sides.slots[0] ? sides.slotOnA(station) : sides.slotOnB(station - sides.slots[0]);
    const Slot entering = lanes_.enters(slot) ? slot : lanes_.opposite(slot);
    if (entering.halfEdge != noId)
    {
      const LineSeed seed{spotAt(lanes_.position(slot), mesh.parentOf(triangle)), entering,
        random.bits(), loads_.empty() ? 1 : loadAt(lanes_.place(slot))};
      seeds.insert(seeds.end(), seed.load >= leastLoad ? 1 : 0, seed);
    }
  }
}

double Sower::loadAt(const Place& place) const
{
  const Id* const v = &lanes_.mesh().surface().corners[3 * place.triangle];
  return place.weights.dot(Vec3(loads_[v[0]], loads_[v[1]], loads_[v[2]]));
}

/// A concentration of stress may be much smaller than the gaps between scattered seeds.
void Sower::sowAtPeak(Id vertex, std::vector<LineSeed>& seeds) const
{
  const Surface& surface = lanes_.mesh().surface();
  const double load = loads_[vertex];
  if (load < 0.5)
  {
    return;
  }
  bool isPeak = true;
  Id best = noId;
  double bestLoad = -1;
  surface.forEachCorner(vertex,
    [&](FanCorner at)
    {
      const double first = loads_[surface.vertexAt(at.entryTip())];
      const double second = loads_[surface.vertexAt(at.exitTip())];
      isPeak = isPeak && std::max(first, second) <= load && std::min(first, second) < 0.999 * load;
      best = first + second > bestLoad ? triangleOf(at.corner) : best;
      bestLoad = std::max(bestLoad, first + second);
    });
  if (isPeak)
  {
    const Vec3 position = surface.points[vertex];
    const Slot slot = nearestLane(lanes_, best, position);
    seeds.push_back(
      {spotAt(lanes_.position(slot), best), slot, lanes_.seedOf(triangleOf(slot.halfEdge)), load});
  }
}

} // namespace dlf
