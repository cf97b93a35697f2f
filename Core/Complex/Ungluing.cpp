#include "Core/Complex/Ungluing.h"

#include "Core/Base/Error.h"

#include <algorithm>
#include <string>

namespace dlf
{
namespace
{

[[noreturn]] void refuseAsPolygons(const char* cell, Id number, const char* fault)
{
  throw InputError("Polygons cannot hold this field: " + std::string(cell) + " " +
    std::to_string(number) + " " + fault + ". Subdivide the complex, or take it before reducing.");
}

/// The faces that capBoundary would add again: from a cap, along one unmatched boundary edge, and
/// back. Two that share such an edge are both kept, since the edge needs a face.
std::vector<bool> findOuterFaces(const LineField& field)
{
  const CellComplex& complex = field.complex();
  const auto atCap = [&](Id tip) { return field.isCap(complex.vertexAt(tip)); };
  std::vector<bool> fits(complex.faceCount());
  for (Id face = 0; face < complex.faceCount(); ++face)
  {
    Id corners = 0;
    Id unmatched = 0;
    bool isOnlyFace = false;
    for (Id side = complex.firstSide(face); side < complex.firstSide(face + 1); ++side)
    {
      if (atCap(startTip(side)))
      {
        ++corners;
        isOnlyFace = complex.edgeOf(side) == complex.edgeOf(complex.previousSide(side));
      }
      else if (!atCap(endTip(side)) && !field.isMatched(complex.edgeOf(side)))
      {
        ++unmatched;
      }
    }
    // Round a boundary that is a closed path, no edge is unmatched.
    fits[face] = corners == 1 && (unmatched == 1 || (unmatched == 0 && isOnlyFace));
  }
  std::vector<bool> outer = fits;
  for (Id edge = 0; edge < complex.edgeCount(); ++edge)
  {
    const auto [f, g] = complex.facesOf(edge);
    const auto [a, b] = complex.verticesOf(edge);
    if (fits[f] && fits[g] && !field.isCap(a) && !field.isCap(b))
    {
      outer[f] = outer[g] = false;
    }
  }
  return outer;
}

/// Takes the caps off. A *spoke* is an edge to a cap, and its *foot* is its other end.
class Uncapping
{
public:
  /// With `keepsOutside`, no face is left out, and each spoke ends at a foot of its own, in the
  /// place of the old one. That gives a surface whatever the moves have done.
  Uncapping(const LineField& field, const CellPlaces& places, bool keepsOutside)
    : field_(field)
    , complex_(field.complex())
    , outer_(keepsOutside ? std::vector<bool>(complex_.faceCount()) : findOuterFaces(field))
    , edges_(complex_.edgeCount(), noId)
    , feet_(complex_.edgeCount(), noId)
    , bridges_(complex_.sideCount(), {noId, noId})
  {
    const Id vertices = complex_.vertexCount() - field.capCount();
    for (Id vertex = 0; vertex < vertices; ++vertex)
    {
      addVertex(addPoint(places.points[vertex], places.values.empty() ? 0 : places.values[vertex]));
    }
    for (Id edge = 0; edge < complex_.edgeCount(); ++edge)
    {
      addEdge(edge, keepsOutside);
    }
    for (Id cap = vertices; cap < complex_.vertexCount(); ++cap)
    {
      complex_.forEachCorner(cap, [&](Id tip) { cutCorner(tip); });
    }
    for (Id face = 0; face < complex_.faceCount(); ++face)
    {
      if (!outer_[face])
      {
        addFace(face);
        polygons_.centres.push_back(places.centres[face]);
        faces_.push_back(face);
      }
    }
    for (Id vertex = 0; vertex < cells_.vertexCount; ++vertex)
    {
      if (matching_[vertex] == leaves)
      {
        matching_[vertex] = noId;
        polygons_.exits.push_back(vertex);
      }
    }
  }

  /// Does capping it again give faces of the same indices?
  bool isFaithful() const
  {
    const auto indices = [](const LineField& field)
    {
      std::vector<Id> counts = criticalFaces(field);
      std::for_each(counts.begin(), counts.end(), [&](Id& f) { f = field.unmatchedEdges(f); });
      std::sort(counts.begin(), counts.end());
      return counts;
    };
    try
    {
      const LineField capped = capBoundary({CellComplex(cells_), matching_, polygons_.exits});
      return capped.capCount() == field_.capCount() && indices(capped) == indices(field_);
    }
    catch (const InputError&)
    {
      return false;
    }
  }

  PolygonField polygons() &&
  {
    const std::vector<Id> middles = splitRepeatedEdges();
    for (Id vertex = 0; vertex < count(matching_); ++vertex)
    {
      if (const Id edge = matching_[vertex]; edge != noId)
      {
        const auto [a, b] = cells_.edges[edge];
        const Id far = a == vertex ? b : a;
        polygons_.pairs.push_back({vertex, middles[edge] == noId ? far : middles[edge]});
      }
    }
    for (Id edge = 0; edge < count(middles); ++edge)
    {
      if (middles[edge] != noId)
      {
        // It passes a path on, or else leaves one half of the edge unmatched.
        const auto [a, b] = cells_.edges[edge];
        polygons_.pairs.push_back({middles[edge], matching_[a] == edge ? b : a});
      }
    }
    for (Id face = 0; face < count(faces_); ++face)
    {
      for (Id side = cells_.faceOffsets[face]; side < cells_.faceOffsets[face + 1]; ++side)
      {
        const auto [edge, forward] = cells_.sides[side];
        polygons_.corners.push_back(cells_.edges[edge][forward ? 0 : 1]);
        if (middles[edge] != noId)
        {
          polygons_.corners.push_back(middles[edge]);
        }
      }
      if (count(polygons_.corners) - polygons_.offsets.back() < 3)
      {
        refuseAsPolygons("face", faces_[face], "has fewer than three corners");
      }
      polygons_.offsets.push_back(count(polygons_.corners));
    }
    return std::move(polygons_);
  }

private:
  /// In the matching: the vertex is an exit.
  static constexpr Id leaves = -2;

  Id addPoint(Vec3 point, double value)
  {
    polygons_.points.push_back(std::move(point));
    polygons_.values.push_back(value);
    return count(polygons_.points) - 1;
  }

  Id addPointBetween(Id a, Id b)
  {
    return addPoint((polygons_.points[a] + polygons_.points[b]) / 2,
      (polygons_.values[a] + polygons_.values[b]) / 2);
  }

  /// Makes a vertex of the last point.
  Id addVertex(Id point)
  {
    matching_.push_back(noId);
    cells_.vertexCount = point + 1;
    return point;
  }

  void addEdge(Id edge, bool keepsSpoke)
  {
    auto [from, to] = complex_.verticesOf(edge);
    if (from == to || (field_.isCap(from) && field_.isCap(to)))
    {
      refuseAsPolygons("edge", edge, from == to ? "is a loop" : "joins two caps");
    }
    Id matched = field_.matchedVertex(edge);
    if (field_.isCap(from) || field_.isCap(to))
    {
      const Id inner = std::min(from, to);
      const Id foot = feet_[edge] = keepsSpoke ? addVertex(addPointBetween(inner, inner)) : inner;
      if (matched != noId)
      {
        matching_[foot] = leaves;
      }
      if (!keepsSpoke)
      {
        return;
      }
      (field_.isCap(from) ? from : to) = foot;
      matched = matched != noId ? matched : foot;
    }
    edges_[edge] = cells_.addEdge(from, to);
    if (matched != noId)
    {
      matching_[matched] = edges_[edge];
    }
  }

  /// Joins the feet of a corner's two spokes, by as many unmatched edges as the spokes are.
  void cutCorner(Id tip)
  {
    if (outer_[complex_.faceOf(sideOfTip(tip))])
    {
      return;
    }
    const Id arriving = sideOfTip(isStartTip(tip) ? complex_.around(tip) : tip);
    const Id in = complex_.edgeOf(arriving);
    const Id out = complex_.edgeOf(complex_.nextSide(arriving));
    const bool needsTwo = !field_.isMatched(in) && !field_.isMatched(out);
    if (needsTwo || feet_[in] == feet_[out])
    {
      // A vertex in the middle parts the two unmatched edges, or else keeps one from being a loop.
      const Id middle = addVertex(addPointBetween(feet_[in], feet_[out]));
      bridges_[arriving] = {cells_.addEdge(feet_[in], middle), cells_.addEdge(middle, feet_[out])};
      matching_[middle] = needsTwo ? leaves : bridges_[arriving][1];
    }
    else
    {
      bridges_[arriving][0] = cells_.addEdge(feet_[in], feet_[out]);
    }
    if (field_.isMatched(in) && field_.isMatched(out))
    {
      // All corners of a cap are entered the same way round, so no foot is matched twice.
      matching_[feet_[complex_.edgeOf(sideOfTip(tip))]] = bridges_[arriving][0];
    }
  }

  void addFace(Id face)
  {
    for (Id side = complex_.firstSide(face); side < complex_.firstSide(face + 1); ++side)
    {
      const DirectedEdge step = complex_.stepFrom(startTip(side));
      for (const DirectedEdge each : {DirectedEdge{edges_[step.edge], step.forward},
             DirectedEdge{bridges_[side][0]}, DirectedEdge{bridges_[side][1]}})
      {
        if (each.edge != noId)
        {
          cells_.sides.push_back(each);
        }
      }
    }
    cells_.closeFace();
  }

  /// Per edge: the new point in its middle, if an earlier edge has the same two vertices.
  std::vector<Id> splitRepeatedEdges()
  {
    std::vector<std::array<Id, 3>> sorted;
    sorted.reserve(cells_.edges.size());
    for (const auto& [a, b] : cells_.edges)
    {
      sorted.push_back({std::min(a, b), std::max(a, b), count(sorted)});
    }
    std::sort(sorted.begin(), sorted.end());
    std::vector<Id> middles(sorted.size(), noId);
    for (Id k = 1; k < count(sorted); ++k)
    {
      if (const auto [a, b, edge] = sorted[k]; a == sorted[k - 1][0] && b == sorted[k - 1][1])
      {
        middles[edge] = addPointBetween(a, b);
      }
    }
    return middles;
  }

  const LineField& field_;
  const CellComplex& complex_;
  std::vector<bool> outer_;
  /// Per old edge: its new number, and its foot if it is a spoke.
  std::vector<Id> edges_, feet_;
  /// Per side that ends at a cap: the new edges that take the place of that corner.
  std::vector<std::array<Id, 2>> bridges_;
  /// The old number of each face.
  std::vector<Id> faces_;
  Cells cells_;
  Matching matching_;
  PolygonField polygons_;
};

} // namespace

PolygonField unglue(const LineField& field, const CellPlaces& places)
{
  if (places.points.empty())
  {
    throw InputError("The complex has no positions, which polygons need. Give it the positions of "
                     "its vertices.");
  }
  for (Id vertex = 0; !field.isCap(vertex); ++vertex)
  {
    if (!(places.points[vertex].lpNorm<1>() < 1e60))
    {
      throw InputError("Vertex " + std::to_string(vertex) +
        " has a coordinate that is NaN or infinite, or beyond 1e60. Give it a position.");
    }
  }
  if (Uncapping plain(field, places, false); field.capCount() == 0 || plain.isFaithful())
  {
    return std::move(plain).polygons();
  }
  return Uncapping(field, places, true).polygons();
}

} // namespace dlf
