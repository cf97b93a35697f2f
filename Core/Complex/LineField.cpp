#include "Core/Complex/LineField.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Complex/Paths.h"

#include <string>

namespace dlf
{

std::vector<Id> invertMatching(const CellComplex& complex, const Matching& matching)
{
  if (count(matching) != complex.vertexCount())
  {
    throw InputError("A matching needs one entry per vertex: an edge, or noId.");
  }
  std::vector<Id> vertices(complex.edgeCount(), noId);
  for (Id vertex = 0; vertex < complex.vertexCount(); ++vertex)
  {
    const Id edge = matching[vertex];
    if (edge == noId)
    {
      continue;
    }
    if (edge < 0 || edge >= complex.edgeCount() ||
      (complex.verticesOf(edge)[0] != vertex && complex.verticesOf(edge)[1] != vertex))
    {
      throw InputError("Vertex " + std::to_string(vertex) + " is matched with edge " +
        std::to_string(edge) + ", which does not end there.");
    }
    if (vertices[edge] != noId)
    {
      throw InputError("Edge " + std::to_string(edge) + " is matched with both of its vertices.");
    }
    vertices[edge] = vertex;
  }
  return vertices;
}

LineField::LineField(CellComplex complex, Matching matching, Id caps)
  : complex_(std::move(complex))
  , matching_(std::move(matching))
  , edgeVertices_(invertMatching(complex_, matching_))
  , caps_(caps)
{
  requireClosed(complex_, "A line field");
  if (caps < 0 || caps > complex_.vertexCount() ||
    std::count(matching_.end() - caps, matching_.end(), noId) != caps)
  {
    throw InputError("The caps must be the last vertices, and unmatched.");
  }
}

Id LineField::unmatchedEdges(Id face) const
{
  Id c = 0;
  for (Id side = complex_.firstSide(face); side < complex_.firstSide(face + 1); ++side)
  {
    c += isMatched(complex_.edgeOf(side)) ? 0 : 1;
  }
  return c;
}

std::vector<Id> criticalVertices(const LineField& field)
{
  return select(field.complex().vertexCount(), [&](Id v) { return field.isCriticalVertex(v); });
}

std::vector<Id> criticalFaces(const LineField& field)
{
  return select(field.complex().faceCount(), [&](Id f) { return field.isCriticalFace(f); });
}

double indexSum(const LineField& field)
{
  return reduce(field.complex().vertexCount(), 0.0, [&](Id v) { return field.vertexIndex(v); }) +
    reduce(field.complex().faceCount(), 0.0, [&](Id f) { return field.faceIndex(f); });
}

std::vector<Id> lPath(const LineField& field, Id vertex)
{
  return followPath(vertex, [&](Id v) { return field.successor(v); });
}

std::vector<std::vector<Id>> closedPaths(const LineField& field)
{
  return findPathEnds(field.complex().vertexCount(), [&](Id v) { return field.successor(v); })
    .cycles;
}

} // namespace dlf
