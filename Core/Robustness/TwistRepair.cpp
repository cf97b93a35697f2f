// The part of TurningPatch that keeps every twist below π once the patch is smooth.

#include "Core/Robustness/AngleSmoothing.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Robustness/NearestPairs.h"

#include <algorithm>

namespace dlf
{
namespace
{

/// A twist up to this keeps its sign when the tensors are rounded to be stored.
constexpr double safeTwist = pi - 0.03;
/// What a twist that is too large is brought to. Overshooting makes the repair end.
constexpr double easyTwist = pi - 0.12;

constexpr int retreatSweeps = 4, retreatRings = 16;

} // namespace

// All edges that are too tight push at once, so that none of them comes first.
std::vector<Id> TurningPatch::tighten()
{
  const Id fixed = count(vertices_);
  const auto isTight = [&](Id e) { return std::abs(twistOf(edges_[e])) > safeTwist; };
  std::vector<Id> tight = select(count(edges_), isTight);
  // Per vertex: the hardest push down, and up.
  std::vector<std::array<double, 2>> pushes(tight.empty() ? 0 : fixed);
  std::vector<bool> isListed(tight.empty() ? 0 : edges_.size());
  std::vector<Id> pushed;
  const auto push = [&](Id vertex, double angle)
  {
    auto& [down, up] = pushes[vertex];
    if (down == up)
    {
      pushed.push_back(vertex);
    }
    down = std::min(down, angle);
    up = std::max(up, angle);
  };
  // It gives up when it has worked long, or long without getting any further.
  std::int64_t work = 0;
  std::int64_t limit = 0;
  for (Id fewest = count(tight) + 1; !tight.empty(); work += count(tight))
  {
    if (count(tight) < fewest)
    {
      fewest = count(tight) - count(tight) / 16;
      limit =
        1000 + std::min(work + std::int64_t{32} * count(tight), std::int64_t{4} * count(edges_));
    }
    if (work > limit)
    {
      break;
    }
    for (const Id e : tight)
    {
      Heartbeat::check(e);
      isListed[e] = false;
      const Edge& edge = edges_[e];
      const double twist = twistOf(edge);
      const double excess = twist - std::clamp(twist, -easyTwist, easyTwist);
      const double share = mobility_[edge.from] / (mobility_[edge.from] + mobility_[edge.to]);
      push(edge.from, share * excess);
      if (edge.to != fixed)
      {
        push(edge.to, -edge.sense * (1 - share) * excess);
      }
    }
    for (const Id i : pushed)
    {
      const auto [down, up] = std::exchange(pushes[i], {});
      turns_[i] += down < 0 && up > 0 ? (down + up) / 2 : down + up;
    }
    tight.clear();
    for (const Id i : pushed)
    {
      // To look round the hub of a fan is work too.
      work += (offsets_[i + 1] - offsets_[i]) / 32;
      for (Id k = offsets_[i]; k < offsets_[i + 1]; ++k)
      {
        if (const Id e = incident_[k]; !isListed[e] && isTight(e))
        {
          isListed[e] = true;
          tight.push_back(e);
        }
      }
    }
    pushed.clear();
  }
  std::vector<Id> stuck;
  for (const Id e : tight)
  {
    stuck.push_back(vertices_[edges_[e].from]);
    stuck.push_back(vertices_[edges_[e].to == fixed ? edges_[e].from : edges_[e].to]);
  }
  return stuck;
}

double TurningPatch::roughnessOf(Id vertex) const
{
  double sum = 0;
  forEachEdgeOf(
    vertex, [&](const Edge& edge, Id /*other*/) { sum += twistOf(edge) * twistOf(edge); });
  return sum;
}

void TurningPatch::prefetchEdges(const std::vector<Id>& vertices, Id place, Id direction) const
{
  const auto ahead = [&](Id by)
  { return vertices[std::clamp(place + by * direction, 0, count(vertices) - 1)]; };
  fetchSoon(&offsets_[ahead(12)]);
  fetchSoon(&incident_[offsets_[ahead(8)]]);
  for (Id k = offsets_[ahead(4)], end = offsets_[ahead(4) + 1]; k < end; ++k)
  {
    fetchSoon(&edges_[incident_[k]]);
  }
}

/// The smoothest first. The sweeps change nothing to speak of far from a home.
std::vector<Id> TurningPatch::movingOnRetreat(const std::vector<std::optional<double>>& homes) const
{
  const Id fixed = count(vertices_);
  std::vector<Id> moving = select(fixed, [&](Id i) { return homes[i].has_value(); });
  std::vector<bool> isListed(fixed + 1);
  isListed.back() = true;
  std::for_each(moving.begin(), moving.end(), [&](Id i) { isListed[i] = true; });
  for (Id ring = 0, n = 0; ring < retreatRings && count(moving) < fixed; ++ring)
  {
    for (const Id end = count(moving); n < end; ++n)
    {
      prefetchEdges(moving, n, 1);
      forEachEdgeOf(moving[n],
        [&](const Edge& /*edge*/, Id other)
        {
          if (!isListed[other] && smoothed_[other] != 0)
          {
            isListed[other] = true;
            moving.push_back(other);
          }
        });
    }
  }
  std::vector<std::pair<double, Id>> order(moving.size());
  forEach(count(order), [&](Id n) { order[n] = {roughnessOf(moving[n]), moving[n]}; });
  std::sort(order.begin(), order.end());
  forEach(count(order), [&](Id n) { moving[n] = order[n].second; });
  return moving;
}

std::vector<bool> TurningPatch::retreat(const std::vector<std::optional<double>>& homes)
{
  const Id fixed = count(vertices_);
  Buffer<std::uint8_t> arrived(fixed + 1);
  forEach(fixed + 1, [&](Id i) { arrived[i] = i == fixed || homes[i] == turns_[i] ? 1 : 0; });
  const std::vector<Id> moving = movingOnRetreat(homes);
  for (int sweep = 0; sweep < retreatSweeps; ++sweep)
  {
    for (Id n = 0; n < count(moving); ++n)
    {
      Heartbeat::check(n);
      const Id place = sweep % 2 == 0 ? n : count(moving) - 1 - n;
      prefetchEdges(moving, place, sweep % 2 == 0 ? 1 : -1);
      const Id i = moving[place];
      if (arrived[i] != 0)
      {
        continue;
      }
      double wanted = homes[i] ? std::remainder(*homes[i] - turns_[i], 2 * pi) : 0;
      // On a mirror, neither way home is the shorter.
      const bool isOpposite = std::abs(wanted) > pi * (1 - tieTolerance);
      wanted = isOpposite ? 0 : wanted;
      double low = -pi;
      double high = pi;
      double sum = 0;
      bool fits = homes[i] && !isOpposite;
      for (Id k = offsets_[i]; k < offsets_[i + 1]; ++k)
      {
        const Edge& edge = edges_[incident_[k]];
        const double slack = slackOf(edge, i);
        low = std::max(low, slack - easyTwist);
        high = std::min(high, slack + easyTwist);
        sum += slack;
        // Between two vertices that are at home, nothing is rounded anew.
        fits = fits &&
          std::abs(slack - wanted) <
            (arrived[edge.from + edge.to - i] != 0 ? pi - 1e-9 : safeTwist);
      }
      const double step = homes[i] ? wanted : sum / (offsets_[i + 1] - offsets_[i]);
      turns_[i] += fits ? step : std::clamp(step, std::min(low, 0.0), std::max(high, 0.0));
      arrived[i] = fits ? 1 : 0;
    }
  }
  return {arrived.begin(), arrived.end()};
}

} // namespace dlf
