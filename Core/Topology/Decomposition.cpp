#include "Core/Topology/Decomposition.h"

#include "Core/Field/Periodic.h"
#include "Core/Topology/Drawing.h"

namespace dlf
{
namespace
{

RankedSet trianglesWith(const std::vector<DegeneratePoint>& points, const Surface& surface)
{
  std::vector<Id> triangles(points.size());
  forEach(count(points), [&](Id i) { triangles[i] = points[i].triangle; });
  return RankedSet::of(surface.triangleCount(), triangles);
}

} // namespace

Decomposition decompose(Lanes lanes, const Progress& progress)
{
  return decomposeLines(std::move(lanes), false, progress);
}

Decomposition decomposeLines(
  Lanes lanes, bool smooth, const Progress& progress, const Demand& demand)
{
  CriticalFaces faces = findCriticalFaces(lanes);
  if (demand.depth == Depth::Faces)
  {
    Skeleton skeleton = skeletonOfFaces(faces);
    return {std::move(lanes), std::move(faces), {}, {}, {}, std::move(skeleton), {}};
  }
  progress.report(0.1);
  Crossings crossings = traceSeparatrices(lanes, faces, demand.budget);
  if (smooth)
  {
    smoothCrossings(lanes, faces, crossings);
  }
  progress.report(0.5);
  Decomposition result = cutAlong(
    std::move(lanes), std::move(faces), std::move(crossings), progress.part(0.5, 1), demand.depth);
  result.regionOfLabel = numberRegions(result.skeleton);
  return result;
}

Decomposition cutAlong(
  Lanes lanes, CriticalFaces faces, Crossings crossings, const Progress& progress, Depth depth)
{
  Runs runs = findRuns(lanes, faces, crossings);
  Regions regions = depth == Depth::Regions
    ? findRegions(lanes, faces, crossings, progress.part(0.1, 0.9))
    : Regions::skipped();
  progress.report(0.9);
  Skeleton skeleton = buildSkeleton(lanes, faces, crossings, runs, regions);
  return {std::move(lanes), std::move(faces), std::move(crossings), std::move(runs),
    std::move(regions), std::move(skeleton), {}};
}

Place placeOfFace(const Decomposition& decomposition, Id face)
{
  return decomposition.lanes.mesh().placeOf(decomposition.faces.faces[face].vertex);
}

Stencil stencilOf(const Surface& surface, const Place& place)
{
  const Id first = 3 * place.triangle;
  return {{surface.pointAt(first), surface.pointAt(first + 1), surface.pointAt(first + 2)},
    {place.weights[0], place.weights[1], place.weights[2]}};
}

double eigenvalueAt(const Lanes& lanes, const TangentField& field, const Place& place)
{
  return pointAt(lanes, field, Vec3::Zero(), place).eigenvalue;
}

void describeCells(const Decomposition& decomposition, const std::vector<DegeneratePoint>& points,
  const std::function<double(Id)>& robustness, Selection& selection)
{
  describeCells(
    decomposition, points, robustness, [](Id /*point*/) -> Vec3 { return Vec3::Constant(NAN); },
    selection);
}

void describeCells(const Decomposition& decomposition, const std::vector<DegeneratePoint>& points,
  const std::function<double(Id)>& robustness, const std::function<Vec3(Id)>& partner,
  Selection& selection)
{
  const LaneMesh& mesh = decomposition.lanes.mesh();
  const RankedSet degenerate = trianglesWith(points, mesh.surface());
  forEach(count(selection.cells),
    [&](Id i)
    {
      CriticalCell& cell = selection.cells[i];
      const Id vertex = decomposition.faces.faces[selection.cellFaces[i]].vertex;
      const Place place = mesh.placeOf(vertex);
      cell.position = mesh.position(vertex);
      cell.stencil = stencilOf(mesh.surface(), place);
      if (!cell.isOnBoundary && degenerate.contains(place.triangle))
      {
        cell.robustness = robustness(degenerate.rank(place.triangle));
        cell.partner = partner(degenerate.rank(place.triangle));
      }
    });
}

Buffer<Vec3> positionsOfCells(
  const Decomposition& decomposition, const std::vector<DegeneratePoint>& points)
{
  const LaneMesh& mesh = decomposition.lanes.mesh();
  const RankedSet degenerate = trianglesWith(points, mesh.surface());
  const std::vector<CriticalFace>& faces = decomposition.faces.faces;
  Buffer<Id> pointOfFace(faces.size());
  forEach(count(faces),
    [&](Id f)
    {
      const Id t = mesh.placeOf(faces[f].vertex).triangle;
      pointOfFace[f] = faces[f].loop == noId && degenerate.contains(t) ? degenerate.rank(t) : noId;
    });
  // One thread, since a point of higher order may have several faces. The last one counts.
  Buffer<Id> vertices = filled(count(points), noId);
  for (Id f = 0; f < count(faces); ++f)
  {
    if (pointOfFace[f] != noId)
    {
      vertices[pointOfFace[f]] = faces[f].vertex;
    }
  }
  Buffer<Vec3> positions(points.size());
  forEach(count(points),
    [&](Id i)
    {
      positions[i] = vertices[i] != noId
        ? mesh.position(vertices[i])
        : inputPosition(mesh.surface(), points[i].triangle, points[i].weights);
    });
  return positions;
}

} // namespace dlf
