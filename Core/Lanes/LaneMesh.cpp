#include "Core/Lanes/LaneMesh.h"

namespace dlf
{

Id LaneMesh::cornerOf(Id vertex) const
{
  return vertex < baseVertices_ ? partsOf(surface().firstCorners[vertex])[0]
                                : vertices_[vertex - baseVertices_].corner;
}

void LaneMesh::prefetchBeyond(Id triangle) const
{
  prefetchShape(triangle);
  for (int k = 0; k < 3; ++k)
  {
    prefetchLine(verticesOf(triangle)[k]);
  }
}

void LaneMesh::prefetchShape(Id triangle) const
{
  for (Id h = 3 * triangle; h < 3 * triangle + 3; ++h)
  {
    prefetchPosition(vertexAt(h));
    const Id twin = std::max(h < baseCorners_ ? surface().twin(h) : twins_[h - baseCorners_], 0);
    fetchSoon(verticesOf(triangleOf(twin)));
  }
}

std::pair<Id, Id> LaneMesh::partsIn(Id surfaceTriangle) const
{
  if (!split_.contains(surfaceTriangle))
  {
    return {surfaceTriangle, surfaceTriangle + 1};
  }
  const auto [first, end] = std::equal_range(parents_.begin(), parents_.end(), surfaceTriangle);
  return {
    baseCorners_ / 3 + (first - parents_.begin()), baseCorners_ / 3 + (end - parents_.begin())};
}

Place LaneMesh::placeOf(Id vertex) const
{
  if (vertex >= baseVertices_)
  {
    return vertices_[vertex - baseVertices_].place;
  }
  const Id corner = surface().firstCorners[vertex];
  return {triangleOf(corner), Vec3::Unit(corner % 3)};
}

Place LaneMesh::placeAlong(Id halfEdge, double fraction) const
{
  Place place{parentOf(triangleOf(halfEdge)), Vec3::Zero()};
  if (halfEdge < baseCorners_)
  {
    place.weights[halfEdge % 3] = 1 - fraction;
    place.weights[next(halfEdge) % 3] = fraction;
    return place;
  }
  const auto addSurfaceVertex = [&](Id vertex, double weight)
  {
    for (int k = 0; k < 3; ++k)
    {
      place.weights[k] += surface().vertexAt(3 * place.triangle + k) == vertex ? weight : 0;
    }
  };
  for (const auto& [vertex, weight] :
    {std::pair(vertexAt(halfEdge), 1 - fraction), std::pair(vertexAt(next(halfEdge)), fraction)})
  {
    if (vertex < baseVertices_)
    {
      addSurfaceVertex(vertex, weight);
      continue;
    }
    const Place& known = vertices_[vertex - baseVertices_].place;
    for (int k = 0; k < 3; ++k)
    {
      addSurfaceVertex(surface().vertexAt(3 * known.triangle + k), weight * known.weights[k]);
    }
  }
  return place;
}

void LaneMesh::exclude(const Buffer<std::uint8_t>& foreign)
{
  for (const Id triangle : RankedSet::ofBytes(foreign, 0xff).members())
  {
    states_[triangle] |= Foreign;
    for (auto [part, end] = partsIn(triangle); part < end; ++part)
    {
      states_[part] |= Foreign;
    }
  }
}

} // namespace dlf
