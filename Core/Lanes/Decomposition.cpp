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
  Decomposition result =
    cutAlong(std::move(lanes), std::move(faces), std::move(crossings), progress.part(0.5, 1));
  result.regionOfLabel = numberRegions(result.skeleton);
  return result;
}

Decomposition cutAlong(
  Lanes lanes, CriticalFaces faces, Crossings crossings, const Progress& progress)
{
  Runs runs = findRuns(lanes, faces, crossings);
  Regions regions = findRegions(lanes, faces, crossings, progress.part(0.1, 0.9));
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

Buffer<double> eigenvaluesOf(const Decomposition& decomposition, const TangentField& field)
{
  const Lanes& lanes = decomposition.lanes;
  const LaneMesh& mesh = lanes.mesh();
  const Crossings& crossings = decomposition.crossings;
  const double sign = mesh.lines().eigenline() == Eigenline::Major ? 1 : -1;
  const Buffer<Id> edges = crossings.edges.members();
  Buffer<double> values(crossings.size());
  forEach(count(edges),
    [&](Id e)
    {
      mesh.prefetchTriangle(triangleOf(edges[std::min(e + 16, count(edges) - 1)]));
      mesh.prefetchBeyond(triangleOf(edges[std::min(e + 8, count(edges) - 1)]));
      const Id h = edges[e];
      Id crossing = crossings.offsets[e];
      if (h >= count(field.surface.corners))
      {
        for (; crossing < crossings.offsets[e + 1]; ++crossing)
        {
          values[crossing] = eigenvalueAt(lanes, field, lanes.place(crossings.slots[crossing]));
        }
        return;
      }
      // Along an edge of the surface, all crossings share the transport.
      const EdgeValues q = valuesAlong(mesh.field(), h);
      const double from = field.mean[mesh.vertexAt(h)];
      const double to = field.mean[mesh.vertexAt(next(h))];
      for (std::uint64_t word = crossings.words[e]; word != 0; word &= word - 1)
      {
        const double t = lanes.fractionOf({h, __builtin_ctzll(word)});
        values[crossing++] =
          field.unit * (from + t * (to - from) + sign * magnitude(q.from + t * (q.to - q.from)));
      }
    });
  return values;
}

void drawRun(const Decomposition& decomposition, const Buffer<double>& eigenvalues, Id run, Id skip,
  Vec3* points, double* values)
{
  const RunSpan& span = decomposition.runs.spans[run];
  for (Id i = 0, c = span.first; i < span.size; ++i, c = decomposition.crossings.next[c])
  {
    if (i >= skip)
    {
      *points++ = decomposition.regions.positions[c];
      *values++ = eigenvalues[c];
    }
  }
}

Polylines drawSeparatrices(
  const Decomposition& decomposition, const TangentField& field, const Selection& selection)
{
  const auto& spans = decomposition.runs.spans;
  const Buffer<double> eigenvalues = eigenvaluesOf(decomposition, field);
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
        drawRun(decomposition, eigenvalues, selection.runs[i], skip, &lines.points[at],
          &lines.values[at]);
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
      if (const Id later = crossing + 16; later >= 0 && later < decomposition_.crossings.size())
      {
        fetchSoon(mesh.verticesOf(triangleOf(decomposition_.crossings.slots[later].halfEdge)));
      }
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
      decomposition_.regions.forEachShard(mesh, begin, end,
        [&](Id t, const Id* points, Id label)
        {
          corners[3 * at] = points[0];
          corners[3 * at + 1] = points[1];
          corners[3 * at + 2] = points[2];
          if (cells != nullptr)
          {
            cells[at] = mesh.surface().cellOf(mesh.parentOf(t));
          }
          regions[at++] = shown[label];
        });
    });
}

} // namespace dlf
