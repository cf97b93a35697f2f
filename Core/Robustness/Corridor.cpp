#include "Core/Robustness/Corridor.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Frames/Spokes.h"

#include <queue>

namespace dlf
{
namespace
{

/// A path this many edges from an anchor has room enough.
constexpr std::uint8_t ampleClearance = 4;
/// To either side, as a share of the path's length. A narrower corridor bends the lines sharply.
constexpr double corridorShare = 0.35;
/// In edges, for a pair that lies closer than that.
constexpr double leastCorridor = 1.5;
/// Each attempt widens the corridor by this factor.
constexpr double widening = 1.2;
constexpr int corridorAttempts = 8;
/// Each failure at a vertex makes the way past it this many times as costly.
constexpr double tollPerFailure = 3;
/// Where |q| is far above the path's, a turn changes the tensors much. So distances count up to
/// this many times there.
constexpr double steepestBank = 2;

using Front =
  std::priority_queue<std::pair<double, Id>, std::vector<std::pair<double, Id>>, std::greater<>>;

} // namespace

Corridors::Corridors(const FieldView& original, Simplified& field, const std::vector<Id>& anchors,
  const SimplifyOptions& options)
  : original_(original)
  , surface_(original.surface)
  , field_(field)
  , options_(options)
  , clearances_(filled(surface_.vertexCount(), ampleClearance))
  , freedom_(filled(surface_.vertexCount(), Freedom::Fixed))
  , numbers_{Buffer<Id>(surface_.vertexCount()), filled<Id>(surface_.triangleCount(), 0)}
{
  std::vector<Id> queue;
  const auto reach = [&](Id corner, int clearance)
  {
    if (const Id v = surface_.vertexAt(corner); clearance < clearances_[v])
    {
      clearances_[v] = static_cast<std::uint8_t>(clearance);
      queue.push_back(v);
    }
  };
  for (Id i = 0; i < 3 * count(anchors); ++i)
  {
    reach(3 * anchors[i / 3] + i % 3, 0);
  }
  for (std::size_t head = 0; head < queue.size(); ++head)
  {
    Heartbeat::check(head);
    const Id v = queue[head];
    forEachSpoke(surface_, v, [&](const Spoke& spoke) { reach(spoke.far, clearances_[v] + 1); });
  }
}

bool Corridors::isFixed(Id vertex, bool withBoundary) const
{
  const Id corner = surface_.firstCorners[vertex];
  return clearances_[vertex] == 0 ||
    (withBoundary && (surface_.twin(corner) == noId || surface_.twin(previous(corner)) == noId));
}

// Dijkstra's method. A step costs its length times the least |q| on the edge that it crosses.
template <class IsFixed>
Corridors::Path Corridors::findPath(Id from, Id to, const IsFixed& isHeld) const
{
  struct Arrival
  {
    double cost;
    /// In the triangle before.
    Id halfEdge;
  };
  const auto stepOver = [&](Id h)
  {
    const Id twin = surface_.twin(h);
    const auto toMiddle = [&](Id side)
    {
      const Id tip = previous(side);
      return (surface_.vectorBetween(tip, side) + surface_.vectorBetween(tip, next(side))).norm() /
        6;
    };
    return toMiddle(h) + toMiddle(twin != noId ? twin : h);
  };
  const auto tollAt = [&](Id v)
  {
    const auto entry = failures_.find(v);
    return entry == failures_.end() ? 1 : std::pow(tollPerFailure, entry->second);
  };
  std::unordered_map<Id, Arrival> arrivals{{from, {0, noId}}};
  Front front;
  front.emplace(0, from);
  for (std::size_t steps = 0; !front.empty() && front.top().second != to; ++steps)
  {
    Heartbeat::check(steps);
    const auto [cost, t] = front.top();
    front.pop();
    for (Id h = 3 * t; h < 3 * t + 3 && cost == arrivals[t].cost; ++h)
    {
      const Id a = surface_.vertexAt(h);
      const Id b = surface_.vertexAt(next(h));
      const Id other = surface_.twin(h) != noId ? triangleOf(surface_.twin(h)) : noId;
      if ((other == noId && to != noId) || (isHeld(a) && isHeld(b)))
      {
        continue;
      }
      const double crowding = 2 * ampleClearance - clearances_[a] - clearances_[b];
      const double height = anisotropyOf(levelAlong(current(), h)) +
        0.1 * (magnitude(field_.q[a]) + magnitude(field_.q[b]));
      const Arrival offer{
        cost + stepOver(h) * height * (1 + crowding * crowding / 4) * tollAt(a) * tollAt(b), h};
      if (const auto [entry, isNew] = arrivals.emplace(other, offer);
          isNew || offer.cost < entry->second.cost)
      {
        entry->second = offer;
        front.emplace(offer.cost, other);
      }
    }
  }
  Path path;
  if (front.empty())
  {
    return path;
  }
  for (path.triangles = {to}; path.triangles.back() != from;)
  {
    const Id h = arrivals[path.triangles.back()].halfEdge;
    path.triangles.push_back(triangleOf(h));
    path.length += stepOver(h);
    path.edge = std::max(path.edge, surface_.vectorBetween(h, next(h)).norm());
    path.peak = std::max(path.peak, anisotropyOf(levelAlong(current(), h)));
  }
  std::reverse(path.triangles.begin(), path.triangles.end());
  return path;
}

Corridors::Reach Corridors::reachOf(const Path& path, double width, bool fixesBoundary) const
{
  Reach reach;
  Front front;
  const auto offer = [&](Id v, double distance)
  {
    if (distance > width || isFixed(v, fixesBoundary))
    {
      return;
    }
    if (const auto [entry, isNew] = reach.emplace(v, distance); isNew || distance < entry->second)
    {
      entry->second = distance;
      front.emplace(distance, v);
    }
  };
  for (const Id t : path.triangles)
  {
    for (Id k = 0; k < 3 && t != noId; ++k)
    {
      offer(surface_.vertexAt(3 * t + k), 0);
    }
  }
  for (std::size_t steps = 0; !front.empty(); ++steps)
  {
    Heartbeat::check(steps);
    const double distance = front.top().first;
    const Id v = front.top().second;
    front.pop();
    if (distance == reach[v])
    {
      const double bank = std::clamp(magnitude(field_.q[v]) / (2 * path.peak), 1.0, steepestBank);
      forEachSpoke(surface_, v,
        [&](const Spoke& spoke)
        {
          offer(surface_.vertexAt(spoke.far),
            distance + bank * surface_.vectorBetween(spoke.near, spoke.far).norm());
        });
    }
  }
  return reach;
}

bool Corridors::tryTurning(const Path& path, double width, bool fixesBoundary, int load)
{
  std::vector<Id> vertices;
  for (const auto& [v, distance] : reachOf(path, width, fixesBoundary))
  {
    vertices.push_back(v);
    freedom_[v] = distance <= width / 3 ? Freedom::Free : Freedom::Held;
  }
  TurningPatch patch(current(), vertices, freedom_, path.peak, numbers_);
  std::for_each(vertices.begin(), vertices.end(), [&](Id v) { freedom_[v] = Freedom::Fixed; });
  patch.carryAlong(path.triangles, load);
  patch.smoothWithin([](Id /*vertex*/, double turn) { return turn; });
  std::vector<Id> stuck = patch.tighten();
  std::sort(stuck.begin(), stuck.end());
  std::for_each(
    stuck.begin(), std::unique(stuck.begin(), stuck.end()), [&](Id v) { ++failures_[v]; });

  const std::vector<Id>& triangles = patch.triangles();
  const auto indices = [&]
  {
    std::vector<int> result(triangles.size());
    forEach(count(result), [&](Id i) { result[i] = twiceIndex(current(), triangles[i]); });
    return result;
  };
  std::vector<int> wanted = indices();
  for (Id i = 0; i < count(triangles); ++i)
  {
    wanted[i] += triangles[i] == path.triangles.front() ? -load
      : triangles[i] == path.triangles.back()           ? load
                                                        : 0;
  }
  std::vector<Complex> before;
  for (const Id v : patch.vertices())
  {
    Complex& q = field_.q[v];
    const double size = std::max(magnitude(q), options_.leastAnisotropy(v));
    const Complex turned = times(q, std::polar(size / magnitude(q), patch.turn(count(before))));
    before.push_back(std::exchange(q, turned));
  }
  field_.plain.forget(surface_, vertices);
  if (indices() != wanted)
  {
    forEach(count(before), [&](Id i) { field_.q[patch.vertices()[i]] = before[i]; });
    return false;
  }
  field_.changed.insert(field_.changed.end(), vertices.begin(), vertices.end());
  field_.unconvergedPatches += patch.converged() ? 0 : 1;
  return true;
}

Corridors::Outcome Corridors::move(Id from, Id to, int load)
{
  // A pair leaves the boundary's lines alone if it can, and so its tangencies.
  for (const bool fixesBoundary : {true, false})
  {
    if (fixesBoundary && to == noId)
    {
      continue;
    }
    failures_.clear();
    double width = 0;
    for (int attempt = 0; attempt < corridorAttempts; ++attempt)
    {
      const Path path = findPath(from, to, [&](Id v) { return isFixed(v, fixesBoundary); });
      if (path.triangles.empty())
      {
        break;
      }
      width = attempt == 0 ? std::max(corridorShare * path.length, leastCorridor * path.edge)
                           : width * widening;
      if (tryTurning(path, width, fixesBoundary, load))
      {
        return Outcome::Done;
      }
    }
  }
  return findPath(from, to, [](Id /*vertex*/) { return false; }).triangles.empty()
    ? Outcome::Unreachable
    : Outcome::TooCoarse;
}

} // namespace dlf
