#include "Core/Lanes/Decomposition.h"

#include "Core/Field/Chart.h"

namespace dlf
{

Decomposition decompose(Lanes lanes, const Progress& progress)
{
  CriticalFaces faces = findCriticalFaces(lanes);
  progress.report(0.1);
  Crossings crossings = traceSeparatrices(lanes, faces);
  progress.report(0.5);
  Decomposition result = cutAlong(std::move(lanes), std::move(faces), std::move(crossings));
  progress.report(0.9);
  result.regionOfLabel = numberRegions(result.skeleton);
  return result;
}

Decomposition cutAlong(Lanes lanes, CriticalFaces faces, Crossings crossings)
{
  Runs runs = findRuns(lanes, faces, crossings);
  Regions regions = findRegions(lanes, faces, crossings);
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
  const LaneMesh& mesh = lanes.mesh();
  const double anisotropy = anisotropyAt(mesh.field(), place.triangle, place.weights);
  double value = mesh.lines().eigenline() == Eigenline::Major ? anisotropy : -anisotropy;
  for (int k = 0; k < 3; ++k)
  {
    value += place.weights[k] * field.mean[field.surface.vertexAt(3 * place.triangle + k)];
  }
  return field.unit * value;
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

void drawRun(const Decomposition& decomposition, const TangentField& field, Id run, Id skip,
  Vec3* points, double* eigenvalues)
{
  const Lanes& lanes = decomposition.lanes;
  const RunSpan& span = decomposition.runs.spans[run];
  for (Id i = 0, c = span.first; i < span.size; ++i, c = decomposition.crossings.next[c])
  {
    if (i >= skip)
    {
      *points++ = decomposition.regions.positions[c];
      *eigenvalues++ = eigenvalueAt(lanes, field, lanes.place(decomposition.crossings.slots[c]));
    }
  }
}

Polylines drawSeparatrices(
  const Decomposition& decomposition, const TangentField& field, const Selection& selection)
{
  const auto& spans = decomposition.runs.spans;
  Polylines lines;
  lines.offsets.resize(selection.separatrices.size());
  forEach(count(selection.separatrices),
    [&](Id s)
    {
      lines.offsets[s] = 2;
      for (Id i = selection.runOffsets[s]; i < selection.runOffsets[s + 1]; ++i)
      {
        lines.offsets[s] += spans[selection.runs[i]].size - 1;
      }
    });
  countsToOffsets(lines.offsets);
  lines.points.resize(lines.offsets.back());
  lines.values.resize(lines.offsets.back());
  forEachSlow(lines.size(),
    [&](Id s)
    {
      const Id face = selection.separatrixFaces[s];
      Id at = lines.offsets[s];
      lines.points[at] =
        decomposition.lanes.mesh().position(decomposition.faces.faces[face].vertex);
      lines.values[at++] =
        eigenvalueAt(decomposition.lanes, field, placeOfFace(decomposition, face));
      for (Id i = selection.runOffsets[s]; i < selection.runOffsets[s + 1]; ++i)
      {
        const Id skip = i == selection.runOffsets[s] ? 0 : 1;
        drawRun(
          decomposition, field, selection.runs[i], skip, &lines.points[at], &lines.values[at]);
        at += spans[selection.runs[i]].size - skip;
      }
    });
  return lines;
}

RegionMesh::RegionMesh(const Decomposition& decomposition)
  : decomposition_(decomposition)
{
  const LaneMesh& mesh = decomposition.lanes.mesh();
  const Regions& regions = decomposition.regions;
  firstTriangles_.resize(blockCount(mesh.triangleCount()));
  forEachBlock(mesh.triangleCount(),
    [&](Id block, Id begin, Id end)
    {
      const Id from = regions.cut.rank(begin);
      const Id to = regions.cut.rank(end);
      Id size = regions.offsets[to] - regions.offsets[from] - (to - from);
      for (Id t = begin; t < end; ++t)
      {
        size += mesh.isLive(t) ? 1 : 0;
      }
      firstTriangles_[block] = size;
    });
  countsToOffsets(firstTriangles_);
  if (triangleCount() > std::numeric_limits<Id>::max() / 3)
  {
    throw LimitError("The regions would have too many triangles. Raise RobustnessThreshold, or "
                     "decimate the surface.");
  }
}

Id RegionMesh::pointCount() const
{
  return decomposition_.lanes.mesh().vertexCount() + decomposition_.crossings.size();
}

void RegionMesh::writePoints(Vec3* points) const
{
  const LaneMesh& mesh = decomposition_.lanes.mesh();
  forEach(pointCount(), [&](Id p) { points[p] = decomposition_.regions.position(mesh, p); });
}

Buffer<Stencil> RegionMesh::newPoints() const
{
  const Lanes& lanes = decomposition_.lanes;
  const LaneMesh& mesh = lanes.mesh();
  const Id first = mesh.surface().vertexCount();
  Buffer<Stencil> stencils(pointCount() - first);
  forEach(count(stencils),
    [&](Id i)
    {
      const Id crossing = first + i - mesh.vertexCount();
      stencils[i] = stencilOf(mesh.surface(),
        crossing < 0 ? mesh.placeOf(first + i)
                     : lanes.place(decomposition_.crossings.slots[crossing]));
    });
  return stencils;
}

void RegionMesh::writeTriangles(
  const std::vector<Id>& regionOf, Id* corners, Id* regions, Id* cells) const
{
  const LaneMesh& mesh = decomposition_.lanes.mesh();
  Buffer<Id> shown(decomposition_.regionOfLabel.size());
  forEach(count(shown),
    [&](Id label)
    {
      const Id region = decomposition_.regionOfLabel[label];
      shown[label] = region == noId ? noId : regionOf[region];
    });
  forEachBlock(mesh.triangleCount(),
    [&](Id block, Id begin, Id end)
    {
      Id at = firstTriangles_[block];
      for (Id t = begin; t < end; ++t)
      {
        decomposition_.regions.forEachShard(mesh, t,
          [&](const std::array<Id, 3>& points, Id label)
          {
            std::copy(points.begin(), points.end(), corners + 3 * at);
            if (cells != nullptr)
            {
              cells[at] = mesh.surface().cellOf(mesh.parentOf(t));
            }
            regions[at++] = shown[label];
          });
      }
    });
}

} // namespace dlf
