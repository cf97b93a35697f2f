#include "Core/Complex/Cancellation.h"

#include "Core/Base/Error.h"
#include "Core/Complex/Collapses.h"
#include "Core/Complex/MorseSmale.h"

#include <algorithm>
#include <string>

namespace dlf
{
namespace
{

/// Cuts the sides from `from` up to `to` off their face, by a new edge from the start of the one to
/// the start of the other.
CellComplex addDiagonal(const CellComplex& complex, Id from, Id to)
{
  Cells cells{complex.vertexCount(), complex.cells().edges, {0}, {}};
  const DirectedEdge diagonal{
    cells.addEdge(complex.vertexAt(startTip(from)), complex.vertexAt(startTip(to)))};
  const auto addPart = [&](Id begin, Id end, DirectedEdge closing)
  {
    for (Id side = begin; side != end; side = complex.nextSide(side))
    {
      cells.sides.push_back(complex.stepFrom(startTip(side)));
    }
    cells.addFace({closing});
  };
  const auto sides = complex.cells().sides.begin();
  for (Id face = 0; face < complex.faceCount(); ++face)
  {
    if (face == complex.faceOf(from))
    {
      addPart(to, from, diagonal);
      continue;
    }
    cells.sides.insert(
      cells.sides.end(), sides + complex.firstSide(face), sides + complex.firstSide(face + 1));
    cells.closeFace();
  }
  addPart(from, to, diagonal.reversed());
  return CellComplex(std::move(cells));
}

} // namespace

LineField mergeFaces(const LineField& field, Id region)
{
  return mergedField(field, region).field;
}

MergedField mergedField(const LineField& field, Id region)
{
  const CellComplex& complex = field.complex();
  const MorseSmaleDecomposition decomposition = morseSmaleDecomposition(field);
  std::vector<Id> faces;
  for (const Id side : decomposition.rootSides)
  {
    if (decomposition.sideRegions[side] == region)
    {
      faces.push_back(complex.faceOf(side));
    }
  }
  if (faces.empty() || faces[0] == faces[1])
  {
    throw InputError("Region " + std::to_string(region) +
      " does not lie between two different critical faces: " +
      (region < 0 || region >= decomposition.regionCount()
          ? "the number of regions is " + std::to_string(decomposition.regionCount())
          : faces.empty() ? "no separatrix bounds it"
                          : "face " + std::to_string(faces[0]) + " is at both of its ends") +
      ". Choose another.");
  }
  std::vector<Id> inside;
  for (Id edge = 0; edge < complex.edgeCount(); ++edge)
  {
    if (!field.isMatched(edge) && decomposition.sideRegions[complex.sidesOf(edge)[0]] == region)
    {
      inside.push_back(edge);
    }
  }
  Collapsed merged = removeEdges(complex, inside);
  Matching matching = field.matching();
  for (Id& edge : matching)
  {
    edge = edge == noId ? noId : merged.edges[edge];
  }
  return {{std::move(merged.complex), std::move(matching), field.capCount()},
    std::move(merged.edges), std::move(merged.faces)};
}

Id regionBetween(const LineField& field, Id face, Id other)
{
  const CellComplex& complex = field.complex();
  const auto refuse = [&](const std::string& fault)
  {
    return InputError("Faces " + std::to_string(face) + " and " + std::to_string(other) +
      " cannot be merged: " + fault + ". Choose the two critical faces at the ends of a region.");
  };
  for (const Id each : {face, other})
  {
    if (each < 0 || each >= complex.faceCount() || !field.isCriticalFace(each))
    {
      throw refuse(std::to_string(each) + " is no critical face");
    }
  }
  if (face == other)
  {
    throw refuse("they are the same face");
  }
  const MorseSmaleDecomposition decomposition = morseSmaleDecomposition(field);
  std::vector<int> ends(decomposition.regionCount(), 0);
  for (const Id side : decomposition.rootSides)
  {
    const Id own = complex.faceOf(side);
    ends[decomposition.sideRegions[side]] |= own == face ? 1 : own == other ? 2 : 0;
  }
  const auto found = std::find(ends.begin(), ends.end(), 3);
  if (found == ends.end())
  {
    throw refuse("no region lies between them");
  }
  return static_cast<Id>(found - ends.begin());
}

LineField cancelVertex(const LineField& field, Id vertex, Id face, Turn turn)
{
  const CellComplex& complex = field.complex();
  const auto refuse = [&](const std::string& fault)
  {
    throw InputError("Vertex " + std::to_string(vertex) + " cannot be cancelled against face " +
      std::to_string(face) + ": " + fault + ". Choose another pair.");
  };
  if (vertex < 0 || vertex >= complex.vertexCount() || !field.isCriticalVertex(vertex))
  {
    refuse("it is no critical vertex");
  }
  if (field.isCap(vertex))
  {
    refuse("it is a cap, which stands for a boundary loop");
  }
  if (face < 0 || face >= complex.faceCount() || field.faceIndex(face) >= 0)
  {
    refuse("that is no face of negative index");
  }
  const MorseSmaleDecomposition decomposition = morseSmaleDecomposition(field);
  std::vector<Id> roots;
  std::vector<Id> joining;
  for (Id k = 0; k < count(decomposition.rootSides); ++k)
  {
    if (complex.faceOf(decomposition.rootSides[k]) == face)
    {
      if (decomposition.endVertices[decomposition.sectors.sectors[k].end] == vertex)
      {
        joining.push_back(count(roots));
      }
      roots.push_back(decomposition.rootSides[k]);
    }
  }
  if (joining.size() != 1)
  {
    refuse(std::to_string(joining.size()) + " separatrices join them, and exactly one must");
  }

  const Id root = roots[joining[0]];
  Matching matching = field.matching();
  Id edge = complex.edgeCount();
  for (const Id onPath : lPath(field, complex.vertexAt(startTip(root))))
  {
    std::swap(edge, matching[onPath]);
  }
  const Id c = count(roots);
  return {turn == Turn::WithWalk ? addDiagonal(complex, root, roots[(joining[0] + 2) % c])
                                 : addDiagonal(complex, roots[(joining[0] + c - 2) % c], root),
    std::move(matching), field.capCount()};
}

} // namespace dlf
