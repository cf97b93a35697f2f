#include "Core/Complex/CellComplex.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

#include <algorithm>
#include <limits>
#include <string>

namespace dlf
{
namespace
{

[[noreturn]] void refuse(const char* cell, Id number, const char* fault)
{
  throw InputError(std::string(cell) + " " + std::to_string(number) + " " + fault);
}

} // namespace

CellComplex::CellComplex(Cells cells, const std::vector<Id>& vertexNames)
  : cells_(std::move(cells))
{
  const std::vector<Id>& offsets = cells_.faceOffsets;
  if (cells_.sides.size() > std::numeric_limits<Id>::max() / 2)
  {
    throw LimitError("A cell complex holds at most 2^30 - 1 sides of faces. Use a coarser one.");
  }
  if (vertexCount() < 0 || offsets.empty() || offsets.front() != 0 ||
    offsets.back() != sideCount() || !std::is_sorted(offsets.begin(), offsets.end()))
  {
    throw InputError("The face offsets must rise from 0 to the number of sides, and the number of "
                     "vertices must not be negative.");
  }
  for (Id edge = 0; edge < edgeCount(); ++edge)
  {
    for (const Id vertex : verticesOf(edge))
    {
      if (vertex < 0 || vertex >= vertexCount())
      {
        refuse("Edge", edge, "ends at a vertex that does not exist.");
      }
    }
  }
  linkSides();
  linkVertices(vertexNames);
}

void CellComplex::linkSides()
{
  edgeSides_.assign(edgeCount(), {noId, noId});
  sideFaces_.resize(sideCount());
  for (Id face = 0; face < faceCount(); ++face)
  {
    for (Id side = firstSide(face); side < firstSide(face + 1); ++side)
    {
      const Id edge = edgeOf(side);
      if (edge < 0 || edge >= edgeCount())
      {
        refuse("Face", face, "runs along an edge that does not exist.");
      }
      if (!onBoundary(edge))
      {
        refuse("Edge", edge,
          "is in more than two boundary walks, so this is no surface. Pass it twice at most.");
      }
      edgeSides_[edge][edgeSides_[edge][0] == noId ? 0 : 1] = side;
      sideFaces_[side] = face;
    }
    for (Id side = firstSide(face); side < firstSide(face + 1); ++side)
    {
      if (vertexAt(endTip(side)) != vertexAt(startTip(nextSide(side))))
      {
        refuse("Face", face, "has a gap: each edge must start where the one before it ends.");
      }
    }
  }
  for (Id edge = 0; edge < edgeCount(); ++edge)
  {
    if (sidesOf(edge)[0] == noId)
    {
      refuse("Edge", edge, "is in no boundary walk, so this is no surface. Remove it.");
    }
  }
}

void CellComplex::linkVertices(const std::vector<Id>& names)
{
  vertexTips_.assign(vertexCount(), noId);
  std::vector<Id> corners(vertexCount(), 0);
  for (Id side = sideCount() - 1; side >= 0; --side)
  {
    ++corners[vertexAt(startTip(side))];
    vertexTips_[vertexAt(startTip(side))] = startTip(side);
  }
  for (const auto [side, twin] : edgeSides_)
  {
    if (twin == noId)
    {
      vertexTips_[vertexAt(startTip(side))] = startTip(side);
      vertexTips_[vertexAt(endTip(side))] = endTip(side);
    }
  }
  forEach(vertexCount(),
    [&](Id vertex) { forEachCorner(vertex, [&](Id /*tip*/) { --corners[vertex]; }); });
  Id emptyFaces = 0;
  for (Id face = 0; face < faceCount(); ++face)
  {
    emptyFaces += firstSide(face) == firstSide(face + 1) ? 1 : 0;
  }
  for (Id vertex = 0; vertex < vertexCount(); ++vertex)
  {
    const Id name = names.empty() ? vertex : names[vertex];
    if (vertexTips_[vertex] == noId && --emptyFaces < 0)
    {
      refuse("Vertex", name, "is on no face, so this is no surface. Remove it.");
    }
    if (corners[vertex] != 0)
    {
      refuse("Vertex", name,
        "joins faces that meet nowhere else, so this is no surface. Give each fan of faces a "
        "vertex of its own.");
    }
  }
  if (emptyFaces > 0)
  {
    throw InputError("A face without sides needs a vertex without edges, to make a sphere with.");
  }
}

void requireClosed(const CellComplex& complex, const char* operation)
{
  if (!complex.isClosed())
  {
    throw InputError(
      std::string(operation) + " needs a closed surface. Use capBoundary or fillBoundary first.");
  }
}

std::vector<std::vector<DirectedEdge>> boundaryLoops(const CellComplex& complex)
{
  std::vector<std::vector<DirectedEdge>> loops;
  std::vector<bool> seen(complex.edgeCount(), false);
  for (Id edge = 0; edge < complex.edgeCount(); ++edge)
  {
    if (!complex.onBoundary(edge) || seen[edge])
    {
      continue;
    }
    std::vector<DirectedEdge>& loop = loops.emplace_back();
    // Against the face's winding, as a face on the other side would run.
    for (Id tip = endTip(complex.sidesOf(edge)[0]); !seen[complex.edgeOf(sideOfTip(tip))];)
    {
      seen[complex.edgeOf(sideOfTip(tip))] = true;
      loop.push_back(complex.stepFrom(tip));
      for (Id inner = farTip(tip); inner != noId; inner = complex.across(tip))
      {
        tip = complex.around(inner);
      }
    }
  }
  return loops;
}

bool isOrientable(const CellComplex& complex)
{
  // Each face is a member twice: as it is wound, and turned over.
  DisjointSets windings(2 * complex.faceCount());
  const auto member = [&](Id face, bool turned)
  { return turned ? complex.faceCount() + face : face; };
  for (Id side = 0; side < complex.sideCount(); ++side)
  {
    if (const Id tip = complex.across(startTip(side)); tip != noId)
    {
      // Faces that are wound alike run along their edge in opposite ways.
      const Id other = complex.faceOf(sideOfTip(tip));
      windings.unite(member(complex.faceOf(side), false), member(other, isStartTip(tip)));
      windings.unite(member(complex.faceOf(side), true), member(other, !isStartTip(tip)));
    }
  }
  for (Id face = 0; face < complex.faceCount(); ++face)
  {
    if (windings.find(member(face, false)) == windings.find(member(face, true)))
    {
      return false;
    }
  }
  return true;
}

CellComplex dual(const CellComplex& complex)
{
  requireClosed(complex, "The dual");
  Cells cells;
  cells.vertexCount = complex.faceCount();
  for (Id edge = 0; edge < complex.edgeCount(); ++edge)
  {
    cells.edges.push_back(complex.facesOf(edge));
  }
  for (Id vertex = 0; vertex < complex.vertexCount(); ++vertex)
  {
    complex.forEachCorner(vertex,
      [&](Id tip)
      {
        const Id side = sideOfTip(complex.around(tip));
        const Id edge = complex.edgeOf(side);
        cells.sides.push_back({edge, complex.sidesOf(edge)[0] == side});
      });
    cells.closeFace();
  }
  return CellComplex(std::move(cells));
}

} // namespace dlf
