#include "Core/Complex/VectorField.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Complex/Paths.h"

#include <string>

namespace dlf
{
namespace
{

PathEnds vertexEnds(const VectorField& field)
{
  return findPathEnds(field.complex().vertexCount(), [&](Id v) { return field.nextVertex(v); });
}

PathEnds faceEnds(const VectorField& field)
{
  return findPathEnds(field.complex().faceCount(), [&](Id f) { return field.previousFace(f); });
}

/// Reverses the one path that leads from a cell in `starts`, beside the edge, to the target,
/// which messages call a `kind`.
template <class Successor>
Matching reversePath(const VectorField& field, Matching matching, Id edge,
  const std::array<Id, 2>& starts, const std::string& kind, Id target, const Successor& successor)
{
  const auto refuse = [&](const std::string& fault)
  {
    throw InputError("Edge " + std::to_string(edge) + " cannot be cancelled against " + kind + " " +
      std::to_string(target) + ": " + fault + ". Choose another pair.");
  };
  if (!field.isCriticalEdge(edge))
  {
    refuse("it is no critical edge");
  }
  if (target < 0 || target >= count(matching) || matching[target] != noId)
  {
    refuse("that is no critical " + kind);
  }
  std::vector<std::vector<Id>> joining;
  for (const Id start : starts)
  {
    if (std::vector<Id> path = followPath(start, successor); !path.empty() && path.back() == target)
    {
      joining.push_back(std::move(path));
    }
  }
  if (joining.size() != 1)
  {
    refuse(std::to_string(joining.size()) + " paths join them, and exactly one must");
  }
  for (const Id cell : joining.front())
  {
    std::swap(edge, matching[cell]);
  }
  return matching;
}

void requireEdge(const VectorField& field, Id edge)
{
  if (edge < 0 || edge >= field.complex().edgeCount())
  {
    throw InputError("There is no edge " + std::to_string(edge) + ".");
  }
}

} // namespace

VectorField::VectorField(CellComplex complex, Matching ofVertices, Matching ofFaces)
  : complex_(std::move(complex))
  , ofVertices_(std::move(ofVertices))
  , ofFaces_(std::move(ofFaces))
  , edgeVertices_(invertMatching(complex_, ofVertices_))
  , edgeFaces_(complex_.edgeCount(), noId)
{
  if (count(ofFaces_) != complex_.faceCount())
  {
    throw InputError("A vector field needs one entry per face: an edge, or noId.");
  }
  for (Id face = 0; face < complex_.faceCount(); ++face)
  {
    const Id edge = ofFaces_[face];
    if (edge == noId)
    {
      continue;
    }
    requireEdge(*this, edge);
    if (complex_.facesOf(edge)[0] != face && complex_.facesOf(edge)[1] != face)
    {
      throw InputError("Face " + std::to_string(face) + " is matched with edge " +
        std::to_string(edge) + ", which is not in its boundary walk.");
    }
    if (!isCriticalEdge(edge))
    {
      throw InputError(
        "Edge " + std::to_string(edge) + " is matched twice. Match it with one cell.");
    }
    edgeFaces_[edge] = face;
  }
}

Id VectorField::nextVertex(Id vertex) const
{
  return isCriticalVertex(vertex) ? noId : complex_.otherVertex(ofVertices_[vertex], vertex);
}

Id VectorField::previousFace(Id face) const
{
  if (isCriticalFace(face))
  {
    return noId;
  }
  const auto [one, other] = complex_.facesOf(ofFaces_[face]);
  return one == face ? other : one;
}

std::array<std::vector<Id>, 3> criticalCells(const VectorField& field)
{
  const CellComplex& complex = field.complex();
  return {select(complex.vertexCount(), [&](Id v) { return field.isCriticalVertex(v); }),
    select(complex.edgeCount(), [&](Id e) { return field.isCriticalEdge(e); }),
    select(complex.faceCount(), [&](Id f) { return field.isCriticalFace(f); })};
}

Id indexSum(const VectorField& field)
{
  const auto [vertices, edges, faces] = criticalCells(field);
  return count(vertices) - count(edges) + count(faces);
}

std::vector<Id> pathFrom(const VectorField& field, Id vertex)
{
  return followPath(vertex, [&](Id v) { return field.nextVertex(v); });
}

std::vector<Id> pathTo(const VectorField& field, Id side)
{
  const CellComplex& complex = field.complex();
  std::vector<Id> edges{complex.edgeOf(side)};
  for (const Id face :
    followPath(complex.faceOf(side), [&](Id f) { return field.previousFace(f); }))
  {
    if (field.isCriticalFace(face) || field.ofFaces()[face] == edges.back())
    {
      break;
    }
    edges.push_back(field.ofFaces()[face]);
  }
  return {edges.rbegin(), edges.rend()};
}

bool isAcyclic(const VectorField& field)
{
  return vertexEnds(field).cycles.empty() && faceEnds(field).cycles.empty();
}

std::vector<Saddle> topologicalGraph(const VectorField& field)
{
  const std::vector<Id> vertices = vertexEnds(field).ends;
  const std::vector<Id> faces = faceEnds(field).ends;
  const auto vertexFrom = [&](Id v)
  { return field.isCriticalVertex(vertices[v]) ? vertices[v] : noId; };
  const auto faceFrom = [&](Id f)
  { return f != noId && field.isCriticalFace(faces[f]) ? faces[f] : noId; };
  std::vector<Saddle> saddles;
  for (Id edge = 0; edge < field.complex().edgeCount(); ++edge)
  {
    if (field.isCriticalEdge(edge))
    {
      const auto [v, w] = field.complex().verticesOf(edge);
      const auto [f, g] = field.complex().facesOf(edge);
      saddles.push_back({edge, {vertexFrom(v), vertexFrom(w)}, {faceFrom(f), faceFrom(g)}});
    }
  }
  return saddles;
}

VectorField fillBoundary(const VectorField& field)
{
  Cells cells = field.complex().cells();
  Matching ofFaces = field.ofFaces();
  for (const std::vector<DirectedEdge>& loop : boundaryLoops(field.complex()))
  {
    cells.sides.insert(cells.sides.end(), loop.begin(), loop.end());
    cells.closeFace();
    ofFaces.push_back(noId);
  }
  return {CellComplex(std::move(cells)), field.ofVertices(), std::move(ofFaces)};
}

VectorField dual(const VectorField& field)
{
  return {dual(field.complex()), field.ofFaces(), field.ofVertices()};
}

Collapsed reduction(const VectorField& field)
{
  requireClosed(field.complex(), "Reduction");
  if (!isAcyclic(field))
  {
    const auto cycles = vertexEnds(field).cycles;
    throw InputError("Only an acyclic vector field can be reduced, but " +
      (cycles.empty() ? "face " + std::to_string(faceEnds(field).cycles[0][0])
                      : "vertex " + std::to_string(cycles[0][0])) +
      " is on a closed path. Leave it unmatched.");
  }
  const Id edges = field.complex().edgeCount();
  const Collapsed contracted = contractEdges(
    field.complex(), select(edges, [&](Id e) { return field.matchedVertex(e) != noId; }));
  std::vector<Id> crossed = select(edges, [&](Id e) { return field.matchedFace(e) != noId; });
  for (Id& edge : crossed)
  {
    edge = contracted.edges[edge];
  }
  return compose(contracted, removeEdges(contracted.complex, crossed));
}

VectorField cancelEdgeAndVertex(const VectorField& field, Id edge, Id vertex)
{
  requireEdge(field, edge);
  return {field.complex(),
    reversePath(field, field.ofVertices(), edge, field.complex().verticesOf(edge), "vertex", vertex,
      [&](Id v) { return field.nextVertex(v); }),
    field.ofFaces()};
}

VectorField cancelEdgeAndFace(const VectorField& field, Id edge, Id face)
{
  requireEdge(field, edge);
  return {field.complex(), field.ofVertices(),
    reversePath(field, field.ofFaces(), edge, field.complex().facesOf(edge), "face", face,
      [&](Id f) { return field.previousFace(f); })};
}

} // namespace dlf
