#include "CInterface/Tables.h"

#include "Core/Base/Memory.h"
#include "Core/Topology/RegionMesh.h"

#include <limits>

namespace dlf::c
{
namespace
{

template <class Rows>
void addBlends(const Columns& table, const Rows& stencils)
{
  table.at(LF_STRUCTURE).add("BlendPoints", stencils, &Stencil::points);
  table.at(LF_STRUCTURE).add("BlendWeights", stencils, &Stencil::weights);
}

/// For rows with a `position` and a `stencil`.
template <class Rows>
Columns addVertices(lf_result& result, const char* name, const Rows& rows)
{
  const Columns table(result, name, LF_STRUCTURE);
  table.add("Positions", rows, [](const auto& row) { return row.position; });
  table.add("BlendPoints", rows, [](const auto& row) { return row.stencil.points; });
  table.add("BlendWeights", rows, [](const auto& row) { return row.stencil.weights; });
  return table.at(LF_POINTS);
}

Columns addLines(lf_result& result, const char* name, Polylines lines)
{
  const Columns points(result, name, LF_POINTS);
  const Columns cells = points.at(LF_CELLS);
  Buffer<double> along = arcLengths(lines);
  cells.fill("Length", lines.size(), [&](Id i) { return along[lines.offsets[i + 1] - 1]; });
  points.adopt("ArcLength", std::move(along));
  points.adopt("Eigenvalue", std::move(lines.values));
  points.adopt("Anisotropy", std::move(lines.anisotropies));
  points.at(LF_STRUCTURE).adopt("Positions", std::move(lines.points));
  points.at(LF_STRUCTURE).adopt("Offsets", std::move(lines.offsets));
  return cells;
}

/// The names of the arrays that tell a triangle's region or patch.
struct PartNames
{
  const char *id, *area, *color;
};

/// Where the points of a cut surface come from.
struct CutSources
{
  Buffer<Id> copies;
  Buffer<Stencil> blends;
};

/// For a RegionMesh or a PatchMesh, whose first points are the vertices of the surface.
template <class CutMesh>
CutSources sourcesOf(const CutMesh& mesh, const Surface& surface)
{
  const Id copies = surface.vertexCount();
  CutSources sources{Buffer<Id>(copies), Buffer<Stencil>(mesh.pointCount() - copies)};
  forEach(copies, [&](Id vertex) { sources.copies[vertex] = surface.pointOf(vertex); });
  forEachBlock(count(sources.blends),
    [&](Id /*block*/, Id begin, Id end)
    { mesh.writeStencils(copies + begin, copies + end, &sources.blends[begin]); });
  return sources;
}

void addCutSurface(const Columns& cells, CutSources sources, CutSurface cut,
  const RegionTable& parts, const PartNames& names)
{
  const Columns structure = cells.at(LF_STRUCTURE);
  structure.adopt("Copies", std::move(sources.copies));
  addBlends(structure, std::exchange(sources.blends, {}));
  structure.adopt("Positions", std::move(cut.points));
  structure.adopt("Triangles", std::move(cut.corners), 3);
  structure.adopt("InputCells", std::move(cut.cells));
  structure.add("Areas", parts.areas, [](double area) { return area; });
  cells.add(names.area, cut.regions, [&](Id part) { return parts.areas[part]; });
  cells.add(names.color, cut.regions,
    [&](Id part) { return static_cast<std::uint16_t>(parts.colors[part]); });
  cells.adopt(names.id, std::move(cut.regions));
}

Columns addPoints(lf_result& result, const PointTable& table, double rayLength)
{
  const Buffer<PointRow>& rows = table.points;
  const Columns points = addVertices(result, "Points", rows);
  points.add("Index", rows, &PointRow::index);
  points.add("Type", rows, &PointRow::type);
  points.add("TypeName", rows, &PointRow::typeName);
  points.add("Class", rows, &PointRow::pointClass);
  points.add("ClassName", rows, [](const PointRow& row) { return nameOf(row.pointClass); });
  points.add("Axis", rows, &PointRow::axis);
  points.add("Robustness", rows, &PointRow::robustness);
  points.add("IsOnBoundary", rows, &PointRow::isOnBoundary);

  RayTable rays = raysOf(table, rayLength);
  const Columns lines(result, "Rays", LF_CELLS);
  lines.at(LF_STRUCTURE).adopt("Positions", std::move(rays.ends));
  lines.at(LF_STRUCTURE).fill("Offsets", count(rays.rows) + 1, [](Id i) { return 2 * i; });
  lines.add("Index", rays.rows, [&](Id row) { return rows[row].index(); });
  lines.adopt("PointId", std::move(rays.rows));
  return points;
}

void addPointsOfSteps(lf_result& result, const TrackTable& table, double rayLength)
{
  PointTable all{{}, table.steps.front().table->rayLength, {}};
  std::vector<TrackedPoint> tracked;
  Buffer<Id> steps;
  for (Id s = 0; s < count(table.steps); ++s)
  {
    const TrackedStep& step = table.steps[s];
    all.rayLength = all.rayLength > 0 ? all.rayLength : step.table->rayLength;
    for (const TrackedPoint& point : step.points)
    {
      all.points.push_back(step.table->points[point.row]);
      tracked.push_back(point);
      steps.push_back(s);
    }
  }
  const Columns points = addPoints(result, all, rayLength);
  points.add("TrackId", tracked, &TrackedPoint::track);
  points.add("Velocity", tracked, &TrackedPoint::velocity);
  points.add("Age", tracked, &TrackedPoint::age);
  points.add("Time", steps, [&](Id s) { return table.steps[s].time; });
  points.adopt("Step", std::move(steps));
}

void addTracks(lf_result& result, const TrackTable& table)
{
  const Buffer<TrackVertex>& rows = table.vertices;
  const Columns points(result, "Tracks", LF_POINTS);
  points.at(LF_STRUCTURE).add("Positions", rows, &TrackVertex::position);
  points.at(LF_STRUCTURE).adopt("Offsets", table.lineOffsets);
  points.add("TrackId", rows, &TrackVertex::track);
  points.add("Index", rows, [&](const TrackVertex& at) { return table.tracks[at.track].index; });
  points.add("Time", rows, &TrackVertex::time);
  points.add("Step", rows, &TrackVertex::step);
  points.add("Axis", rows, &TrackVertex::axis);
  points.add("Velocity", rows, &TrackVertex::velocity);
  points.add("UnwrappedPosition", rows, &TrackVertex::unwrappedPosition);

  Buffer<Id> tracks(table.lineOffsets.size() - 1);
  forEach(count(tracks), [&](Id line) { tracks[line] = rows[table.lineOffsets[line]].track; });
  const Columns lines = points.at(LF_CELLS);
  lines.add("Index", tracks, [&](Id track) { return table.tracks[track].index; });
  lines.add("StartTime", tracks, [&](Id track) { return table.tracks[track].startTime; });
  lines.add("EndTime", tracks, [&](Id track) { return table.tracks[track].endTime; });
  lines.adopt("TrackId", std::move(tracks));
}

void addEventsAndCounts(lf_result& result, const TrackTable& table)
{
  const Columns events(result, "Events", LF_POINTS);
  events.at(LF_STRUCTURE).add("Positions", table.events, &TrackEvent::position);
  events.add("EventType", table.events, &TrackEvent::type);
  events.add("Time", table.events, &TrackEvent::time);
  events.add("TrackA", table.events, [](const TrackEvent& event) { return event.tracks[0]; });
  events.add("TrackB", table.events, [](const TrackEvent& event) { return event.tracks[1]; });

  using Step = const TrackedStep&;
  const Columns counts(result, "Counts", LF_POINTS);
  counts.add("Time", table.steps, &TrackedStep::time);
  counts.add("Points", table.steps, [](Step step) { return step.wedges + step.trisectors; });
  counts.add("Wedges", table.steps, &TrackedStep::wedges);
  counts.add("Trisectors", table.steps, &TrackedStep::trisectors);
  counts.add(
    "Charge", table.steps, [](Step step) { return 0.5 * (step.wedges - step.trisectors); });
  constexpr std::array names{"Births", "Annihilations", "Entries", "Exits"};
  for (std::size_t type = 0; type < names.size(); ++type)
  {
    counts.add(names[type], table.steps, [=](Step step) { return step.events[type]; });
  }
}

} // namespace

void addReading(const InputField& field, lf_result& result)
{
  const ReadingRecord record = recordOf(field);
  const Columns reading(result, "Reading", LF_STRUCTURE);
  for (const auto& entry : record.texts)
  {
    reading.add(entry.first, entry.second, [](const std::string& text) { return text.c_str(); });
  }
  for (const auto& entry : record.switches)
  {
    reading.fill(entry.first, 1, [&](Id /*row*/) { return entry.second; });
  }
}

void addCenters(const Surface& surface, lf_result& result)
{
  if (!surface.centers.corners.empty())
  {
    Columns(result, "Centers", LF_STRUCTURE).adopt("Corners", surface.centers.corners);
  }
}

lf_result resultOf(Topology topology)
{
  lf_result result;
  const std::vector<CriticalCell>& rows = topology.cells;
  const Columns cells = addVertices(result, "Critical Cells", rows);
  cells.add("CriticalId", rows, &CriticalCell::id);
  cells.add("Index", rows, &CriticalCell::index);
  cells.add("Type", rows, &CriticalCell::type);
  cells.add("TypeName", rows, [](const CriticalCell& cell) { return nameOf(cell.type); });
  cells.add("IsOnBoundary", rows, &CriticalCell::isOnBoundary);
  cells.add("Robustness", rows, &CriticalCell::robustness);

  const Columns lines = addLines(result, "Separatrices", std::move(topology.lines));
  lines.add("SeparatrixId", topology.separatrices, &Separatrix::id);
  lines.add("SourceId", topology.separatrices, &Separatrix::source);
  lines.add("DestinationId", topology.separatrices, &Separatrix::destination);
  lines.add("EndType", topology.separatrices, &Separatrix::endType);

  CutSources sources;
  CutSurface cut;
  if (!topology.stages.regionOf.empty())
  {
    const Decomposition& decomposition = *topology.stages.decomposition;
    const RegionMesh mesh(decomposition);
    requireMemory(mesh.pointCount() * bytesPerCutPoint + mesh.triangleCount() * bytesPerCutTriangle,
      "Switch ComputeRegions off, or decimate the surface.");
    sources = sourcesOf(mesh, decomposition.lanes.mesh().surface());
    cut = cutSurfaceFor(mesh);
    mesh.writeTriangles(
      topology.stages.regionOf, cut.corners.data(), cut.regions.data(), cut.cells.data());
  }
  addCutSurface({result, "Regions", LF_CELLS}, std::move(sources), std::move(cut), topology.regions,
    {"RegionId", "RegionArea", "RegionColor"});
  return result;
}

lf_result resultOf(EigenlineTable table)
{
  lf_result result;
  const Columns lines = addLines(result, "Lines", std::move(table.lines));
  addBlends(lines, table.stencils);
  lines.add("Family", table.families, [](Eigenline family) { return family; });
  lines.add("SeedId", table.seeds, [](Id seed) { return seed; });
  return result;
}

lf_result resultOf(LayoutTable table)
{
  lf_result result;
  const Columns nodes = addVertices(result, "Nodes", table.nodes);
  nodes.fill("NodeId", count(table.nodes), [](Id node) { return node; });
  nodes.add("NodeType", table.nodes, &LayoutNode::type);

  const Columns arcs = addLines(result, "Arcs", std::move(table.lines));
  addBlends(arcs, table.stencils);
  arcs.add("Family", table.arcs, &LayoutArc::family);
  arcs.add("SourceId", table.arcs, &LayoutArc::source);
  arcs.add("DestinationId", table.arcs, &LayoutArc::destination);
  arcs.add("LineId", table.arcs, &LayoutArc::line);

  const Columns patches(result, "Patches", LF_CELLS);
  CutSurface cut = cutSurface(table);
  patches.add("Corners", cut.regions, [&](Id patch) { return table.corners[patch]; });
  addCutSurface(patches, sourcesOf(PatchMesh(table), table.field->tangent().surface),
    std::move(cut), table.patches, {"PatchId", "PatchArea", "PatchColor"});
  return result;
}

lf_result resultOf(const PointTable& table, double rayLength)
{
  lf_result result;
  addPoints(result, table, rayLength);
  return result;
}

lf_result resultOf(const TrackTable& table, double rayLength)
{
  lf_result result;
  addPointsOfSteps(result, table, rayLength);
  addTracks(result, table);
  addEventsAndCounts(result, table);
  return result;
}

lf_result resultOf(const CurvatureField& field, const Surface& surface, Soup soup)
{
  Buffer<Id> vertices = filled(soup.points.size(), noId);
  for (Id corner = 0; corner < count(surface.corners); ++corner)
  {
    vertices[surface.pointAt(corner)] = surface.vertexAt(corner);
  }
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const Curvature none{Frame(Vec3::Constant(nan)), 1, nan, {nan, nan}};
  const std::size_t size = vertices.size();
  Buffer<Tensor> tensors(size);
  Buffer<double> maxima(size), minima(size), means(size), products(size);
  Buffer<Vec3> firsts(size), seconds(size), normals(size);
  // In one pass, since a vertex's frame takes longer than its values.
  forEach(count(vertices),
    [&](Id i)
    {
      const Curvature own = vertices[i] == noId ? none : field.at(vertices[i]);
      tensors[i] = own.tensor();
      maxima[i] = own.maximum();
      minima[i] = own.minimum();
      means[i] = own.mean;
      products[i] = maxima[i] * minima[i];
      normals[i] = own.normal();
      firsts[i] = own.maximumDirection();
      seconds[i] = normals[i].cross(firsts[i]);
    });
  lf_result result;
  const Columns points(result, "Surface", LF_POINTS);
  points.adopt("CurvatureTensor", std::move(tensors));
  points.adopt("MaximumCurvature", std::move(maxima));
  points.adopt("MinimumCurvature", std::move(minima));
  points.adopt("MeanCurvature", std::move(means));
  points.adopt("GaussianCurvature", std::move(products));
  points.adopt("MaximumCurvatureDirection", std::move(firsts));
  points.adopt("MinimumCurvatureDirection", std::move(seconds));
  points.adopt("CurvatureNormal", std::move(normals));

  const Columns structure = points.at(LF_STRUCTURE);
  structure.fill("Positions", soup.points.size(), [&](Id point) { return soup.points[point]; });
  structure.fill("InputCells", soup.triangleCount(), [&](Id t) { return soup.cellOf(t); });
  structure.adopt("Triangles", std::move(soup.corners), 3);
  return result;
}

} // namespace dlf::c
