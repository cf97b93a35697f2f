// The moves of linefields_complex.h. Core makes each, and this says which cell became which.

#include "CInterface/Complex.h"
#include "Core/Complex/Cancellation.h"
#include "Core/Complex/Homotopy.h"
#include "Core/Complex/Radial.h"

using namespace dlf;
using namespace dlf::c;

namespace
{

/// Makes the handle for a move. make(*old) gives its field and its map of cells, and this adds the
/// places.
template <class Make>
lf_status makeMove(lf_context* context, const lf_complex* old, lf_complex** made, const Make& make)
{
  return derive(context, old, made,
    [&](const lf_complex& before)
    {
      lf_complex after = make(before);
      if (after.places.points.empty())
      {
        carryPlaces(before, after);
      }
      completeCentres(after);
      return after;
    });
}

std::vector<AnyCell> inDimension(Id dimension, const std::vector<Id>& numbers)
{
  std::vector<AnyCell> cells(numbers.size());
  std::transform(numbers.begin(), numbers.end(), cells.begin(),
    [&](Id number) {
      return number == noId ? noCell : AnyCell{dimension, number};
    });
  return cells;
}

CellMap mapOf(const Collapsed& collapsed)
{
  return {inDimension(0, collapsed.vertices), inDimension(1, collapsed.edges),
    inDimension(2, collapsed.faces)};
}

VectorField unmatched(const CellComplex& complex)
{
  return {complex, Matching(complex.vertexCount(), noId), Matching(complex.faceCount(), noId)};
}

/// The moves of a vector field also serve a bare complex, as one with an empty matching.
template <class Move>
lf_complex moveEither(const lf_complex& old, const Move& move, CellMap map)
{
  if (const auto* bare = old.as<CellComplex>())
  {
    return {move(unmatched(*bare)).complex(), {}, std::move(map)};
  }
  return {move(old.vectorField()), {}, std::move(map)};
}

/// The vertices take the order of the critical ones, since the caps must stay last.
lf_complex reducedLineField(const LineField& field)
{
  Collapsed reduced = reduction(field);
  const std::vector<Id> critical = criticalVertices(field);
  std::vector<Id> numbers(critical.size());
  for (Id k = 0; k < count(critical); ++k)
  {
    numbers[reduced.vertices[critical[k]]] = k;
  }
  for (Id& vertex : reduced.vertices)
  {
    vertex = numbers[vertex];
  }
  Cells cells = std::move(reduced.complex).cells();
  for (auto& [from, to] : cells.edges)
  {
    from = numbers[from];
    to = numbers[to];
  }
  return {
    LineField(CellComplex(std::move(cells)), Matching(critical.size(), noId), field.capCount()), {},
    mapOf(reduced)};
}

lf_complex withEdgeCancelled(const lf_complex& old, int64_t edge, int64_t other, bool isFace)
{
  const VectorField& field = old.vectorField();
  const CellComplex& complex = field.complex();
  const Id own = numberAmong(edge, complex.edgeCount(), "edge");
  return {isFace
      ? cancelEdgeAndFace(field, own, numberAmong(other, complex.faceCount(), "face"))
      : cancelEdgeAndVertex(field, own, numberAmong(other, complex.vertexCount(), "vertex")),
    {}, sameCells(complex)};
}

lf_complex radialOf(const lf_complex& old)
{
  const CellComplex& complex = old.complex();
  const bool isBare = old.as<CellComplex>() != nullptr;
  if (isBare)
  {
    requireClosed(complex, "The radial decomposition");
  }
  RadialField radial = isBare ? radialField(unmatched(complex)) : radialField(old.vectorField());
  CellMap map = sameCells(complex);
  for (AnyCell& face : map[2])
  {
    face = {0, complex.vertexCount() + face[1]};
  }
  for (Id face = count(radial.faceEdges) - 1; face >= 0; --face)
  {
    if (radial.faceEdges[face] != noId)
    {
      map[1][radial.faceEdges[face]] = {2, face};
    }
  }
  if (isBare)
  {
    return {std::move(radial.field.complex), {}, std::move(map)};
  }
  lf_complex made{capBoundary(std::move(radial.field)), {}, std::move(map)};
  carryPlaces(old, made);
  // An exit lies in the middle of its edge, as that edge's face does.
  for (Id k = 0; k < count(radial.exitEdges) && !made.places.points.empty(); ++k)
  {
    made.places.points[complex.vertexCount() + complex.faceCount() + k] =
      made.places.centres[made.map[1][radial.exitEdges[k]][1]];
  }
  return made;
}

} // namespace

lf_status lf_complex_reduction(lf_context* context, const lf_complex* field, lf_complex** made)
{
  return makeMove(context, field, made,
    [](const lf_complex& old)
    {
      if (const auto* vectors = old.as<VectorField>())
      {
        const Collapsed reduced = reduction(*vectors);
        return lf_complex{unmatched(reduced.complex), {}, mapOf(reduced)};
      }
      return reducedLineField(old.lineField());
    });
}

lf_status lf_complex_merge_faces(
  lf_context* context, const lf_complex* field, int64_t region, lf_complex** made)
{
  return makeMove(context, field, made,
    [&](const lf_complex& old)
    {
      // Core counts the regions, and refuses a number that is past them.
      if (region != static_cast<Id>(region))
      {
        throw InputError("There is no region " + std::to_string(region) + ". Choose another.");
      }
      MergedField merged = mergedField(old.lineField(), static_cast<Id>(region));
      return lf_complex{std::move(merged.field), {},
        {sameCells(old.complex())[0], inDimension(1, merged.edges), inDimension(2, merged.faces)}};
    });
}

lf_status lf_complex_cancel_vertex(lf_context* context, const lf_complex* field, int64_t vertex,
  int64_t face, int against_walk, lf_complex** made)
{
  return makeMove(context, field, made,
    [&](const lf_complex& old)
    {
      const CellComplex& complex = old.complex();
      const Id own = numberAmong(vertex, complex.vertexCount(), "vertex");
      return lf_complex{
        cancelVertex(old.lineField(), own, numberAmong(face, complex.faceCount(), "face"),
          against_walk != 0 ? Turn::AgainstWalk : Turn::WithWalk),
        {}, sameCells(complex)};
    });
}

lf_status lf_complex_cancel_edge_and_vertex(
  lf_context* context, const lf_complex* field, int64_t edge, int64_t vertex, lf_complex** made)
{
  return makeMove(context, field, made,
    [&](const lf_complex& old) { return withEdgeCancelled(old, edge, vertex, false); });
}

lf_status lf_complex_cancel_edge_and_face(
  lf_context* context, const lf_complex* field, int64_t edge, int64_t face, lf_complex** made)
{
  return makeMove(context, field, made,
    [&](const lf_complex& old) { return withEdgeCancelled(old, edge, face, true); });
}

lf_status lf_complex_fill_boundary(lf_context* context, const lf_complex* cells, lf_complex** made)
{
  return makeMove(context, cells, made,
    [](const lf_complex& old) { return moveEither(old, fillBoundary, sameCells(old.complex())); });
}

lf_status lf_complex_dual(lf_context* context, const lf_complex* cells, lf_complex** made)
{
  return makeMove(context, cells, made,
    [](const lf_complex& old)
    {
      CellMap map = sameCells(old.complex());
      for (std::vector<AnyCell>& ofDimension : map)
      {
        for (AnyCell& cell : ofDimension)
        {
          cell[0] = 2 - cell[0];
        }
      }
      return moveEither(
        old, [](const VectorField& field) { return dual(field); }, std::move(map));
    });
}

lf_status lf_complex_radial(lf_context* context, const lf_complex* cells, lf_complex** made)
{
  return makeMove(context, cells, made, radialOf);
}

lf_status lf_complex_vector_field_of(
  lf_context* context, const lf_complex* field, lf_complex** made)
{
  return makeMove(context, field, made,
    [](const lf_complex& old)
    {
      RadialInverse inverse = radialInverse(old.lineField());
      return lf_complex{std::move(inverse.field), {},
        {std::move(inverse.vertexCells), std::vector(old.complex().edgeCount(), noCell),
          inDimension(1, inverse.faceEdges)}};
    });
}
