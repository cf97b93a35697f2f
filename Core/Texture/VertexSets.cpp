#include "Core/Texture/VertexSets.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Frames/Spokes.h"

#include <queue>

namespace dlf
{
namespace
{

VertexSet complementOf(VertexSet set)
{
  forEach(count(set), [&](Id v) { set[v] = set[v] == 0 ? 1 : 0; });
  return set;
}

} // namespace

VertexSet setOf(const Surface& surface, const std::vector<Id>& vertices)
{
  VertexSet set = filled<std::uint8_t>(surface.vertexCount(), 0);
  forEach(count(vertices), [&](Id i) { set[vertices[i]] = 1; });
  return set;
}

bool hasAny(const VertexSet& set)
{
  return std::find(set.begin(), set.end(), 1) != set.end();
}

VertexSet widened(const Surface& surface, VertexSet set, double reach, const EdgeCost& cost)
{
  using Arrival = std::pair<double, Id>;
  const auto forEachStep = [&](Id v, const auto& visit)
  {
    forEachSpoke(surface, v,
      [&](const Spoke& spoke)
      { visit(surface.vertexAt(spoke.far), surface.vectorBetween(spoke.near, spoke.far).norm()); });
  };
  const auto costOf = [&](Id from, Id to, double length)
  { return cost ? cost(from, to) * length : length; };
  Buffer<double> distances = filled(count(set), reach);
  const auto startBesideSet = [&](Id v, std::vector<Arrival>& list)
  {
    if (set[v] == 0)
    {
      forEachStep(v,
        [&](Id from, double length)
        {
          distances[v] =
            set[from] != 0 ? std::min(distances[v], costOf(from, v, length)) : distances[v];
        });
      list.insert(list.end(), distances[v] < reach ? 1 : 0, {distances[v], v});
    }
  };
  std::priority_queue queue(std::greater<>(), collect<Arrival>(count(set), startBesideSet));
  for (std::size_t step = 0; !queue.empty(); ++step)
  {
    Heartbeat::check(step);
    const Id v = queue.top().second;
    queue.pop();
    if (std::exchange(set[v], 1) != 0)
    {
      continue;
    }
    forEachStep(v,
      [&](Id to, double length)
      {
        if (const double further = distances[v] + costOf(v, to, length);
            set[to] == 0 && further < distances[to])
        {
          distances[to] = further;
          queue.emplace(distances[to], to);
        }
      });
  }
  return set;
}

VertexSet middlesOf(const Surface& surface, VertexSet set, double depth)
{
  return complementOf(widened(surface, complementOf(std::move(set)), depth));
}

} // namespace dlf
