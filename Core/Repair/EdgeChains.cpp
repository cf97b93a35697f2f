#include "Core/Repair/EdgeChains.h"

#include <algorithm>
#include <numeric>

namespace dlf
{
namespace
{

/// These bound the work for each edge. No grid has so many gaps at one vertex, or so many levels.
constexpr Id mostEdgesAtVertex = 64;
constexpr Id mostLinks = 4096;

} // namespace

double roundingAlong(const Vec3& from, const Vec3& to)
{
  const double length = (to - from).norm();
  return std::min(1e-6 * (from.lpNorm<Eigen::Infinity>() + length), 1e-3 * length);
}

LooseEdges::LooseEdges(std::vector<Vec3> positions, std::vector<Ends> edges)
  : positions_(std::move(positions))
  , edges_(std::move(edges))
  , offsets_(positions_.size() + 1, 0)
  , links_(2 * edges_.size())
{
  for (const auto& [from, to] : edges_)
  {
    ++offsets_[from];
    ++offsets_[to];
  }
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  for (Id edge = 0; edge < size(); ++edge)
  {
    const auto [from, to] = edges_[edge];
    links_[--offsets_[from]] = {edge, to};
    links_[--offsets_[to]] = {edge, from};
  }
}

bool LooseEdges::isRepeated(Id from, Id to) const
{
  return std::count_if(links_.begin() + offsets_[from], links_.begin() + offsets_[from + 1],
           [to](const ChainLink& step) { return step.vertex == to; }) > 1;
}

bool LooseEdges::isJunction(Id vertex) const
{
  return degree(vertex) > 2 && degree(vertex) <= mostEdgesAtVertex &&
    std::count_if(links_.begin() + offsets_[vertex], links_.begin() + offsets_[vertex + 1],
      [&](const ChainLink& step) { return !isRepeated(vertex, step.vertex); }) > 2;
}

std::vector<ChainLink> LooseEdges::chainBetween(
  Id first, Id last, Id beside, double sagitta, double slack) const
{
  const Vec3& origin = positions_[first];
  const Vec3 chord = positions_[last] - origin;
  const auto placeOf = [&](Id vertex)
  { return (positions_[vertex] - origin).dot(chord) / chord.squaredNorm(); };

  std::vector<ChainLink> chain;
  for (Id at = first; at != last; at = chain.back().vertex)
  {
    if (degree(at) > mostEdgesAtVertex || count(chain) == mostLinks)
    {
      return {};
    }
    const double reached = placeOf(at);
    ChainLink best{noId, noId};
    double straightest = 0;
    for (Id i = offsets_[at]; i < offsets_[at + 1]; ++i)
    {
      const ChainLink step = links_[i];
      const Vec3& tip = positions_[step.vertex];
      const double t = placeOf(step.vertex);
      const bool isOnTheWay = t > reached && t < 1 &&
        (tip - origin - t * chord).norm() <= 4 * t * (1 - t) * sagitta + slack;
      const bool fits = step.edge != beside && (step.vertex == last ? at != first : isOnTheWay);
      const double straightness =
        fits ? (tip - positions_[at]).normalized().dot(positions_[last] - positions_[at]) : 0;
      if (straightness > straightest)
      {
        straightest = straightness;
        best = step;
      }
    }
    if (best.edge == noId || isRepeated(at, best.vertex))
    {
      return {};
    }
    chain.push_back(best);
  }
  return chain.empty() || isRepeated(first, last) ? std::vector<ChainLink>() : chain;
}

} // namespace dlf
