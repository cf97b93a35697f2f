#include "Core/Complex/PolygonField.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

#include <string>

namespace dlf
{
namespace
{

std::string cell(std::int64_t number)
{
  return "Cell " + std::to_string(number);
}

std::string span(Id from, Id to)
{
  return "from point " + std::to_string(from) + " to point " + std::to_string(to);
}

/// Calls visit(side, from, to) for each side of a polygon.
template <class Visit>
void forEachSide(const PolygonField& polygons, Id polygon, const Visit& visit)
{
  const Id first = polygons.offsets[polygon];
  const Id end = polygons.offsets[polygon + 1];
  for (Id k = first; k < end; ++k)
  {
    visit(k, polygons.corners[k], polygons.corners[k + 1 < end ? k + 1 : first]);
  }
}

/// The sides, sorted by the two points that they join.
class SideIndex
{
public:
  struct Entry
  {
    Id higher, side;

    bool operator<(const Entry& other) const
    {
      return std::pair(higher, side) < std::pair(other.higher, other.side);
    }
  };

  explicit SideIndex(const PolygonField& polygons)
    : offsets_(polygons.points.size(), 0)
    , entries_(polygons.corners.size())
  {
    for (Id polygon = 0; polygon < polygons.polygonCount(); ++polygon)
    {
      forEachSide(polygons, polygon, [&](Id /*side*/, Id a, Id b) { ++offsets_[std::min(a, b)]; });
    }
    countsToOffsets(offsets_);
    Buffer<Id> places = offsets_;
    for (Id polygon = 0; polygon < polygons.polygonCount(); ++polygon)
    {
      forEachSide(polygons, polygon,
        [&](Id side, Id a, Id b) {
          entries_[places[std::min(a, b)]++] = {std::max(a, b), side};
        });
    }
    forEach(count(polygons.points),
      [&](Id p) { std::sort(entries_.begin() + offsets_[p], entries_.begin() + offsets_[p + 1]); });
  }

  /// The side that comes at a rank among those that join two points, or noId.
  Id find(Id a, Id b, Id rank = 0) const
  {
    const Entry* end = entries_.data() + offsets_[std::min(a, b) + 1];
    const Entry* first =
      std::lower_bound(entries_.data() + offsets_[std::min(a, b)], end, Entry{std::max(a, b), 0});
    return end - first > rank && first[rank].higher == std::max(a, b) ? first[rank].side : noId;
  }

private:
  Buffer<Id> offsets_;
  Buffer<Entry> entries_;
};

Cells cellsOf(const PolygonField& polygons, const SideIndex& index, const std::vector<Id>& vertices,
  const CellNumbers& numbers)
{
  Cells cells;
  cells.faceOffsets.assign(polygons.offsets.begin(), polygons.offsets.end());
  cells.sides.resize(polygons.corners.size());
  for (Id polygon = 0; polygon < polygons.polygonCount(); ++polygon)
  {
    if (polygons.offsets[polygon + 1] - polygons.offsets[polygon] < 3)
    {
      throw InputError(
        cell(numbers.ofPolygon(polygon)) + " is a polygon of fewer than three points. Remove it.");
    }
    forEachSide(polygons, polygon,
      [&](Id side, Id from, Id to)
      {
        if (from == to)
        {
          throw InputError(cell(numbers.ofPolygon(polygon)) + " has a side " + span(from, to) +
            ". Remove the repeated point.");
        }
        const Id first = index.find(from, to);
        if (side != first && side != index.find(from, to, 1))
        {
          throw InputError(cell(numbers.ofPolygon(polygon)) + " is the third polygon on the edge " +
            span(from, to) +
            ". A line field needs a surface, with at most two on each edge. Remove one of them.");
        }
        cells.sides[side] = side == first
          ? DirectedEdge{cells.addEdge(vertices[from], vertices[to])}
          : DirectedEdge{cells.sides[first].edge, polygons.corners[first] == from};
      });
  }
  return cells;
}

Matching matchingOf(const PolygonField& polygons, const SideIndex& index, const Cells& cells,
  const std::vector<Id>& vertices, const CellNumbers& numbers)
{
  Matching matching(cells.vertexCount, noId);
  std::vector<Id> pointPairs(polygons.points.size(), noId);
  for (Id pair = 0; pair < count(polygons.pairs); ++pair)
  {
    const Id from = polygons.pairs[pair][0];
    const Id to = polygons.pairs[pair][1];
    const auto refuse = [&](const std::string& fault)
    {
      throw InputError("The matching is invalid. " + cell(numbers.ofPair(pair)) + ", the line " +
        span(from, to) + ", " + fault);
    };
    const Id side = index.find(from, to);
    if (side == noId)
    {
      refuse("is no edge of a polygon. Each line must run along one.");
    }
    if (pointPairs[from] != noId)
    {
      refuse("starts where cell " + std::to_string(numbers.ofPair(pointPairs[from])) +
        " does. At most one line may start at a point.");
    }
    if (pointPairs[to] != noId && polygons.pairs[pointPairs[to]][1] == from)
    {
      refuse("runs back along cell " + std::to_string(numbers.ofPair(pointPairs[to])) +
        ". At most one line may run along an edge.");
    }
    pointPairs[from] = pair;
    matching[vertices[from]] = cells.sides[side].edge;
  }
  return matching;
}

} // namespace

Vec3 PolygonField::centroid(Id polygon) const
{
  Vec3 sum = Vec3::Zero();
  for (Id k = offsets[polygon]; k < offsets[polygon + 1]; ++k)
  {
    sum += points[corners[k]];
  }
  return sum / (offsets[polygon + 1] - offsets[polygon]);
}

OpenLineField gluePolygons(
  const PolygonField& polygons, std::vector<Id>& vertexPoints, const CellNumbers& numbers)
{
  std::vector<Id> vertices(polygons.points.size(), noId);
  for (const Id point : polygons.corners)
  {
    vertices[point] = 0;
  }
  vertexPoints = select(count(vertices), [&](Id point) { return vertices[point] == 0; });
  for (Id vertex = 0; vertex < count(vertexPoints); ++vertex)
  {
    vertices[vertexPoints[vertex]] = vertex;
    if (!(polygons.points[vertexPoints[vertex]].lpNorm<1>() < 1e60))
    {
      throw InputError("Point " + std::to_string(vertexPoints[vertex]) +
        " has a coordinate that is NaN or infinite, or beyond 1e60. Repair it, or remove its "
        "cells.");
    }
  }

  const SideIndex index(polygons);
  Cells cells = cellsOf(polygons, index, vertices, numbers);
  cells.vertexCount = count(vertexPoints);
  Matching matching = matchingOf(polygons, index, cells, vertices, numbers);
  OpenLineField field{CellComplex(std::move(cells), vertexPoints), std::move(matching), {}};
  for (const Id point : polygons.exits)
  {
    const Id vertex = vertices[point];
    if (vertex == noId)
    {
      continue;
    }
    bool onBoundary = false;
    field.complex.forEachCorner(
      vertex, [&](Id tip) { onBoundary |= field.complex.across(tip) == noId; });
    if (!onBoundary || field.matching[vertex] != noId)
    {
      throw InputError("Point " + std::to_string(point) +
        " is marked as an exit, but only an unmatched point on the boundary can be one. Set its "
        "IsExit to 0.");
    }
    field.exits.push_back(vertex);
  }
  return field;
}

Buffer<float> polygonIndices(const PolygonField& polygons)
{
  Buffer<Id> next = filled(count(polygons.points), noId);
  forEach(count(polygons.pairs), [&](Id i) { next[polygons.pairs[i][0]] = polygons.pairs[i][1]; });
  Buffer<float> indices = filled(polygons.polygonCount(), 1.0F);
  forEach(count(indices),
    [&](Id polygon)
    {
      forEachSide(polygons, polygon,
        [&](Id /*side*/, Id a, Id b)
        { indices[polygon] -= next[a] == b || next[b] == a ? 0 : 0.5F; });
    });
  return indices;
}

} // namespace dlf
