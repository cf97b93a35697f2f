#include "Core/Complex/Gradient.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

#include <cmath>
#include <string>

namespace dlf
{
namespace
{

/// A cell belongs to the lower star of its highest vertex. Each star is matched by itself.
class LowerStars
{
public:
  LowerStars(
    const CellComplex& complex, const std::vector<double>& values, const TieBreak& tieBreak)
    : ofVertices(complex.vertexCount(), noId)
    , ofFaces(complex.faceCount(), noId)
    , complex_(complex)
    , values_(values)
    , tieBreak_(tieBreak)
    , tops_(complex.faceCount(), {noId, noId, noId})
    , openSides_(complex.faceCount(), 0)
    , isDecided_(complex.edgeCount(), 0)
  {
    forEach(complex.faceCount(), [&](Id face) { describe(face); });
    forEachBlock(complex.vertexCount(),
      [&](Id /*block*/, Id begin, Id end)
      {
        std::vector<Id> edges, ready;
        for (Id vertex = begin; vertex < end; ++vertex)
        {
          match(vertex, edges, ready);
        }
      });
  }

  Matching ofVertices, ofFaces;

private:
  bool below(Id a, Id b) const
  {
    return b != noId &&
      (a == noId || (values_[a] != values_[b] ? values_[a] < values_[b] : tieBreak_(a, b)));
  }
  Id topOf(Id edge) const
  {
    const auto [a, b] = complex_.verticesOf(edge);
    return below(a, b) ? b : a;
  }

  void describe(Id face)
  {
    std::array<Id, 3>& tops = tops_[face];
    for (Id side = complex_.firstSide(face); side < complex_.firstSide(face + 1); ++side)
    {
      Id vertex = complex_.vertexAt(startTip(side));
      for (int k = 0; k < 3 && vertex != tops[k]; ++k)
      {
        vertex = below(tops[k], vertex) ? std::exchange(tops[k], vertex) : vertex;
      }
    }
    for (Id side = complex_.firstSide(face); side < complex_.firstSide(face + 1); ++side)
    {
      openSides_[face] += topOf(complex_.edgeOf(side)) == tops[0] ? 1 : 0;
    }
  }

  /// Decides an edge, and then matches each face that has one open side left with it, lowest first.
  void spread(Id vertex, Id edge, std::vector<Id>& ready)
  {
    const auto later = [&](Id f, Id g)
    {
      const int k = tops_[f][1] != tops_[g][1] ? 1 : 2;
      return tops_[f][k] == tops_[g][k] ? g < f : below(tops_[g][k], tops_[f][k]);
    };
    while (edge != noId)
    {
      isDecided_[edge] = 1;
      for (const Id face : complex_.facesOf(edge))
      {
        if (face != noId && tops_[face][0] == vertex && --openSides_[face] == 1)
        {
          ready.push_back(face);
          std::push_heap(ready.begin(), ready.end(), later);
        }
      }
      for (edge = noId; edge == noId && !ready.empty(); ready.pop_back())
      {
        std::pop_heap(ready.begin(), ready.end(), later);
        const Id face = ready.back();
        for (Id side = complex_.firstSide(face); side < complex_.firstSide(face + 1); ++side)
        {
          if (topOf(complex_.edgeOf(side)) == vertex && isDecided_[complex_.edgeOf(side)] == 0)
          {
            edge = ofFaces[face] = complex_.edgeOf(side);
          }
        }
      }
    }
  }

  void match(Id vertex, std::vector<Id>& edges, std::vector<Id>& ready)
  {
    edges.clear();
    complex_.forEachCorner(vertex,
      [&](Id tip)
      {
        for (const Id side : {sideOfTip(tip), sideOfTip(complex_.around(tip))})
        {
          const Id edge = complex_.edgeOf(side);
          if (topOf(edge) == vertex && complex_.sidesOf(edge)[0] == side)
          {
            edges.push_back(edge);
          }
        }
      });
    std::sort(edges.begin(), edges.end(),
      [&](Id a, Id b)
      {
        const Id u = complex_.otherVertex(a, vertex);
        const Id w = complex_.otherVertex(b, vertex);
        return u == w ? a < b : below(u, w);
      });
    if (!edges.empty() && complex_.otherVertex(edges.front(), vertex) != vertex)
    {
      ofVertices[vertex] = edges.front();
    }
    for (const Id edge : edges)
    {
      if (isDecided_[edge] == 0)
      {
        spread(vertex, edge, ready);
      }
    }
  }

  const CellComplex& complex_;
  const std::vector<double>& values_;
  const TieBreak& tieBreak_;
  /// Per face: its three highest vertices.
  std::vector<std::array<Id, 3>> tops_;
  /// Per face: the sides in its own star whose edges are neither matched nor known to be critical.
  std::vector<Id> openSides_;
  std::vector<std::uint8_t> isDecided_;
};

} // namespace

VectorField formanGradient(
  CellComplex complex, const std::vector<double>& values, const TieBreak& tieBreak)
{
  if (count(values) != complex.vertexCount())
  {
    throw InputError("A gradient needs one value per vertex.");
  }
  for (Id vertex = 0; vertex < count(values); ++vertex)
  {
    if (std::isnan(values[vertex]))
    {
      throw InputError("The scalar is not a number at vertex " + std::to_string(vertex) + ".");
    }
  }
  LowerStars stars(complex, values, tieBreak);
  return {std::move(complex), std::move(stars.ofVertices), std::move(stars.ofFaces)};
}

} // namespace dlf
