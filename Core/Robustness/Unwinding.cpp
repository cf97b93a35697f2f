// The part of TurningPatch that takes out the whole turns which no index calls for.

#include "Core/Robustness/AngleSmoothing.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Robustness/SignedLink.h"
#include "Core/Robustness/WholeTurns.h"

namespace dlf
{

std::vector<double> TurningPatch::potentials()
{
  const Id beyond = count(triangles_);
  const Buffer<std::array<Id, 3>> sides = sidesOfTriangles();
  LinkedMatrix<SignedLink> matrix{filled(beyond, 0.0), {0}, {}};
  Buffer<double> sums = filled(beyond, 0.0);
  for (Id t = 0; t < beyond; ++t)
  {
    for (const Id e : sides[t])
    {
      if (e == noId || !isSoft(edges_[e]))
      {
        continue;
      }
      const Edge& edge = edges_[e];
      sums[t] += t == edge.left ? twistOf(edge) : -twistOf(edge);
      ++matrix.diagonal[t];
      if (const Id other = edge.left + edge.right - t; other != beyond)
      {
        matrix.links.push_back({other, 1});
      }
    }
    matrix.offsets.push_back(count(matrix.links));
  }
  std::vector<double> result =
    solveAndNote(std::move(matrix), std::move(sums), errorBeforeRounding);
  result.push_back(0);
  return result;
}

// Outward from the vertices that stay, or else from the smoothest, a layer at a time.
void TurningPatch::followTwists(const std::function<double(const Edge&)>& twistFor)
{
  const Id fixed = count(vertices_);
  std::vector<Id> layers(fixed + 1, noId);
  std::vector<Id> queue =
    select(fixed + 1, [&](Id i) { return smoothed_[i] == 0 && offsets_[i] < offsets_[i + 1]; });
  if (queue.empty())
  {
    using Rated = std::pair<double, Id>;
    const auto rate = [&](Id i)
    {
      double sum = 0;
      forEachEdgeOf(i, [&](const Edge& edge, Id /*other*/) { sum += std::abs(twistFor(edge)); });
      return Rated(sum, i);
    };
    const auto lesser = [](const Rated& a, const Rated& b) { return std::min(a, b); };
    queue.push_back(reduce(fixed, rate(0), rate, lesser).second);
  }
  std::for_each(queue.begin(), queue.end(), [&](Id i) { layers[i] = 0; });
  for (std::size_t head = 0; head < queue.size(); ++head)
  {
    Heartbeat::check(head);
    const Id i = queue[head];
    const Edge* calmest = nullptr;
    forEachEdgeOf(i,
      [&](const Edge& edge, Id other)
      {
        if (layers[other] == noId)
        {
          layers[other] = layers[i] + 1;
          queue.push_back(other);
        }
        else if (layers[other] < layers[i] &&
          (calmest == nullptr || std::abs(twistFor(edge)) < std::abs(twistFor(*calmest))))
        {
          calmest = &edge;
        }
      });
    if (calmest != nullptr)
    {
      turns_[i] +=
        (i == calmest->from ? 1 : -calmest->sense) * (twistOf(*calmest) - twistFor(*calmest));
    }
  }
}

void TurningPatch::unwind()
{
  const std::vector<double> potential = potentials();
  const auto idealOf = [&](const Edge& edge)
  { return potential[edge.left] - potential[edge.right]; };
  const auto errorOf = [&](const Edge& edge) { return twistOf(edge) - idealOf(edge); };
  followTwists(idealOf);

  // Where fronts meet, they differ by what is wound up between them. Rounding that upsets an index
  // only where three meet.
  std::vector<int> excess(triangles_.size() + 1, 0);
  for (Edge& edge : edges_)
  {
    const int turns = isSoft(edge) ? roundedEvenly(errorOf(edge) / (2 * pi)) : 0;
    edge.twist -= 2 * pi * turns;
    excess[edge.left] -= turns;
    excess[edge.right] += turns;
  }
  excess.pop_back();
  carry(std::move(excess));
}

} // namespace dlf
