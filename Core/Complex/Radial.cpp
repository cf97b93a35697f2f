#include "Core/Complex/Radial.h"

#include "Core/Base/Error.h"

#include <algorithm>
#include <iterator>
#include <string>

namespace dlf
{
namespace
{

/// The radial edge at a tip's corner, run from the vertex to the face.
DirectedEdge inward(const CellComplex& complex, Id tip)
{
  return {isStartTip(tip) ? sideOfTip(tip) : complex.nextSide(sideOfTip(tip)), true};
}

/// Adds the faces that lie on an old edge: the quadrilateral v g w f, whole or cut in two.
void addQuadrilateral(const VectorField& field, Id edge, Cells& cells, RadialField& radial)
{
  const CellComplex& complex = field.complex();
  Matching& matching = radial.field.matching;
  const Id tip = startTip(complex.sidesOf(edge)[0]);
  const Id v = complex.vertexAt(tip);
  const Id w = complex.vertexAt(tip + 1);
  const DirectedEdge wf = inward(complex, tip + 1);
  const DirectedEdge fv = inward(complex, tip).reversed();
  const Id matchedVertex = field.matchedVertex(edge);

  DirectedEdge vg{noId}, gw{noId};
  if (!complex.onBoundary(edge))
  {
    vg = inward(complex, complex.across(tip));
    gw = inward(complex, complex.across(tip + 1)).reversed();
  }
  else if (matchedVertex == noId)
  {
    const Id exit = cells.vertexCount++;
    matching.push_back(noId);
    radial.field.exits.push_back(exit);
    radial.exitEdges.push_back(edge);
    vg = {cells.addEdge(v, exit), true};
    gw = {cells.addEdge(w, exit), false};
  }

  if (matchedVertex != noId)
  {
    const DirectedEdge vw{matching[matchedVertex] = cells.addEdge(v, w)};
    cells.addFace({vw, wf, fv});
    if (vg.edge != noId)
    {
      cells.addFace({vg, gw, vw.reversed()});
    }
  }
  else if (field.matchedFace(edge) != noId)
  {
    const DirectedEdge gf{cells.addEdge(cells.edges[vg.edge][1], cells.edges[fv.edge][1])};
    matching[complex.vertexCount() + field.matchedFace(edge)] = gf.edge;
    cells.addFace({vg, gf, fv});
    cells.addFace({gw, wf, gf.reversed()});
  }
  else
  {
    cells.addFace({vg, gw, wf, fv});
  }
  radial.faceEdges.resize(cells.faceOffsets.size() - 1, edge);
}

[[noreturn]] void refuseInverse(const char* cell, Id number, const char* fault)
{
  throw InputError("This line field comes from no vector field: " + std::string(cell) + " " +
    std::to_string(number) + " " + fault + ".");
}

/// The face round a lone edge, which is all the radial decomposition of a sphere without edges has.
bool isLoneEdge(const CellComplex& complex, Id face)
{
  const Id side = complex.firstSide(face);
  return complex.firstSide(face + 1) == side + 2 &&
    complex.edgeOf(side) == complex.edgeOf(side + 1);
}

/// Checks that the faces are quadrilaterals, whole or cut in two, and returns the diagonals.
std::vector<Id> findDiagonals(const LineField& field)
{
  const CellComplex& complex = field.complex();
  for (Id face = 0; face < complex.faceCount(); ++face)
  {
    const Id sides = complex.firstSide(face + 1) - complex.firstSide(face);
    const Id c = field.unmatchedEdges(face);
    if (!(sides == 4 && c == 4) && !(c == 2 && (sides == 3 || isLoneEdge(complex, face))))
    {
      refuseInverse("face", face, "is neither an unmatched quadrilateral nor half of one");
    }
  }
  std::vector<Id> diagonals;
  std::copy_if(field.matching().begin(), field.matching().end(), std::back_inserter(diagonals),
    [](Id edge) { return edge != noId; });
  return diagonals;
}

/// 0 for the vertices that stay vertices, and 1 for those that become faces.
std::vector<int> colourVertices(const CellComplex& radial)
{
  std::vector<int> colours(radial.vertexCount(), -1);
  std::vector<Id> open;
  for (Id first = 0; first < radial.vertexCount(); ++first)
  {
    if (colours[first] < 0)
    {
      colours[first] = 0;
      open.push_back(first);
    }
    while (!open.empty())
    {
      const Id vertex = open.back();
      open.pop_back();
      radial.forEachCorner(vertex,
        [&](Id tip)
        {
          const Id other = radial.vertexAt(farTip(tip));
          if (colours[other] == colours[vertex])
          {
            refuseInverse("vertex", vertex, "is on a cycle of an odd number of unmatched edges");
          }
          if (colours[other] < 0)
          {
            colours[other] = 1 - colours[vertex];
            open.push_back(other);
          }
        });
    }
  }
  return colours;
}

} // namespace

RadialField radialField(const VectorField& field)
{
  const CellComplex& complex = field.complex();
  RadialField radial;
  Cells cells;
  cells.vertexCount = complex.vertexCount() + complex.faceCount();
  // With room for the caps, which would otherwise copy every list.
  const std::size_t edges = complex.edgeCount();
  const std::size_t boundary = 2 * edges - complex.sideCount();
  cells.edges.reserve(3 * edges + 4 * boundary);
  cells.sides.reserve(6 * edges + 6 * boundary);
  cells.faceOffsets.reserve(2 * edges + 2 * boundary + 1);
  radial.faceEdges.reserve(2 * edges);
  radial.field.matching.assign(cells.vertexCount, noId);
  for (Id side = 0; side < complex.sideCount(); ++side)
  {
    cells.addEdge(complex.vertexAt(startTip(side)), complex.vertexCount() + complex.faceOf(side));
  }
  for (Id edge = 0; edge < complex.edgeCount(); ++edge)
  {
    addQuadrilateral(field, edge, cells, radial);
  }
  for (Id face = 0, vertex = -1; face < complex.faceCount(); ++face)
  {
    if (complex.firstSide(face) == complex.firstSide(face + 1))
    {
      for (bool alone = false; !alone;)
      {
        alone = true;
        complex.forEachCorner(++vertex, [&](Id /*tip*/) { alone = false; });
      }
      const DirectedEdge step{cells.addEdge(vertex, complex.vertexCount() + face)};
      cells.addFace({step, step.reversed()});
      radial.faceEdges.push_back(noId);
    }
  }
  radial.field.complex = CellComplex(std::move(cells));
  return radial;
}

VectorField vectorFieldOf(const LineField& field)
{
  return radialInverse(field).field;
}

RadialInverse radialInverse(const LineField& field)
{
  const Collapsed whole = removeEdges(field.complex(), findDiagonals(field));
  const CellComplex& radial = whole.complex;
  const std::vector<int> colours = colourVertices(radial);
  std::vector<Id> numbers;
  std::array<Id, 2> counts{0, 0};
  numbers.reserve(colours.size());
  for (const int colour : colours)
  {
    numbers.push_back(counts[colour]++);
  }

  // Each quadrilateral is an edge between two opposite corners, from the start of its first side.
  Cells cells;
  cells.vertexCount = counts[0];
  std::vector<Id> edges(radial.faceCount(), noId);
  const auto firstSide = [&](Id quad)
  { return radial.firstSide(quad) + colours[radial.vertexAt(startTip(radial.firstSide(quad)))]; };
  for (Id quad = 0; quad < radial.faceCount(); ++quad)
  {
    if (!isLoneEdge(radial, quad))
    {
      const Id side = firstSide(quad);
      edges[quad] = cells.addEdge(
        numbers[radial.vertexAt(startTip(side))], numbers[radial.vertexAt(startTip(side + 2))]);
    }
  }
  std::array<Matching, 2> matchings;
  for (Id vertex = 0; vertex < radial.vertexCount(); ++vertex)
  {
    const Id diagonal = field.matching()[vertex];
    matchings[colours[vertex]].push_back(
      diagonal == noId ? noId : edges[whole.faces[field.complex().facesOf(diagonal)[0]]]);
    if (colours[vertex] == 0)
    {
      continue;
    }
    radial.forEachCorner(vertex,
      [&](Id tip)
      {
        const Id quad = radial.faceOf(sideOfTip(tip));
        const Id from = isStartTip(tip) ? radial.nextSide(sideOfTip(tip)) : sideOfTip(tip);
        if (edges[quad] != noId)
        {
          cells.sides.push_back({edges[quad], from == firstSide(quad)});
        }
      });
    cells.closeFace();
  }
  RadialInverse inverse{
    {CellComplex(std::move(cells)), std::move(matchings[0]), std::move(matchings[1])}, {}, {}};
  for (Id vertex = 0; vertex < radial.vertexCount(); ++vertex)
  {
    inverse.vertexCells.push_back({2 * colours[vertex], numbers[vertex]});
  }
  for (const Id quad : whole.faces)
  {
    inverse.faceEdges.push_back(edges[quad]);
  }
  return inverse;
}

CellComplex radialDecomposition(const CellComplex& complex)
{
  requireClosed(complex, "The radial decomposition");
  return radialField(
    {complex, Matching(complex.vertexCount(), noId), Matching(complex.faceCount(), noId)})
    .field.complex;
}

} // namespace dlf
