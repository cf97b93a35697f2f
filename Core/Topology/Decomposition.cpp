#include "Core/Topology/Decomposition.h"

#include "Core/Topology/Drawing.h"

namespace dlf
{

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
  const LaneMesh& mesh = decomposition.lanes.mesh();
  std::vector<Id> triangles(points.size());
  forEach(count(points), [&](Id i) { triangles[i] = points[i].triangle; });
  const RankedSet degenerate = RankedSet::of(mesh.surface().triangleCount(), triangles);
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
      }
    });
}

} // namespace dlf
