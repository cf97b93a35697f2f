#include "Core/Pipeline/LinePorts.h"

#include "Core/Analysis/PieceAnalysis.h"
#include "Core/Base/Memory.h"
#include "Core/Gradient/GradientMesh.h"
#include "Core/Topology/RegionMesh.h"

namespace dlf
{
namespace
{

/// The least that the regions take: a position; and three corners, an offset and the three arrays.
constexpr double bytesPerCutPoint = sizeof(Vec3);
constexpr double bytesPerCutTriangle = 5 * sizeof(Id) + sizeof(double) + sizeof(std::uint16_t);

Port& portOfRegions(Outputs& outputs, bool isWanted = true)
{
  return outputs.port(2, "Regions", isWanted);
}

/// Returns the arrays of the lines. `role` is that of Eigenvalue.
PortArrays writeLines(Polylines lines, Port& port, ArrayRole role = ArrayRole::None)
{
  const PortArrays points{port, ArrayPlace::Points};
  const PortArrays cells{port, ArrayPlace::Cells};
  Buffer<double> along = arcLengths(lines);
  cells.fill("Length", lines.size(), [&](Id i) { return along[lines.offsets[i + 1] - 1]; });
  points.adopt("ArcLength", std::move(along));
  points.adopt("Eigenvalue", std::move(lines.values), role);
  points.adopt("Anisotropy",
    lines.anisotropies.empty() ? filled(lines.offsets.back(), 0.0) : std::move(lines.anisotropies));
  port.set(Geometry::Positions, std::move(lines.points));
  port.set(Geometry::Offsets, std::move(lines.offsets));
  return cells;
}

/// Tells the spacing that evenly spaced lines have got.
void writeSpacing(double spacing, Port& port)
{
  if (spacing > 0)
  {
    PortArrays{port, ArrayPlace::FieldData}.adopt("Spacing", Buffer<double>(1, spacing));
  }
}

/// Returns the arrays of the lines.
PortArrays writeFamilies(EigenlineTable& table, Port& port)
{
  port.carry({0, nullptr, count(table.stencils), stencilsIn(table.stencils.data())});
  const PortArrays cells = writeLines(std::move(table.lines), port, ArrayRole::Scalars);
  cells.add("Family", table.families, [](Eigenline family) { return family; });
  writeSpacing(table.spacing, port);
  return cells;
}

void writeTubes(Tubes tubes, const EigenlineTable& centres, Port& port)
{
  const Id size = count(tubes.positions);
  const auto centreOf = [&](Id point) { return tubes.centres[point / Tubes::sides]; };
  port.carry({0, nullptr, size,
    [&](Id begin, Id end, Stencil* to)
    {
      for (Id point = begin; point < end; ++point)
      {
        to[point - begin] = centres.stencils[centreOf(point)];
      }
    }});
  PortArrays{port, ArrayPlace::Points}.fill(
    "Eigenvalue", size, [&](Id point) { return centres.lines.values[centreOf(point)]; },
    ArrayRole::Scalars);
  const PortArrays cells{port, ArrayPlace::Cells};
  cells.add("Family", tubes.lines, [&](Id line) { return centres.families[line]; });
  cells.adopt("LineId", std::move(tubes.lines));
  port.set(Geometry::Positions, std::move(tubes.positions));
  port.set(Geometry::Triangles, {std::move(tubes.corners), 3});
  port.set(Geometry::Normals, std::move(tubes.normals));
  writeSpacing(centres.spacing, port);
}

/// The triangles that write(corners, labels, input cells or null) gives. Returns their labels.
template <class Write>
Buffer<Id> writeCutTriangles(Id size, Port& port, const Write& write)
{
  Buffer<Id> corners(std::size_t{3} * size);
  Buffer<Id> labels(size);
  Buffer<Id> cells(port.needsInputCells() ? size : 0);
  write(corners.data(), labels.data(), cells.empty() ? nullptr : cells.data());
  port.set(Geometry::InputCells, std::move(cells));
  port.set(Geometry::Triangles, {std::move(corners), 3});
  return labels;
}

/// Of a RegionMesh or its like, whose first points are the vertices of the surface.
template <class Mesh>
void writeCutPoints(const Mesh& mesh, const Surface& surface, Port& port)
{
  const Id copies = surface.vertexCount();
  const Id blends = mesh.pointCount() - copies;
  Buffer<Vec3> positions(mesh.pointCount());
  surface.points.withCoordinates(
    [&](const auto* xyz)
    {
      forEachBlock(copies,
        [&](Id /*block*/, Id begin, Id end)
        { std::copy(xyz + 3 * begin, xyz + 3 * end, positions[begin].data()); });
    });
  forEachBlock(blends,
    [&](Id /*block*/, Id begin, Id end)
    { mesh.writePoints(copies + begin, copies + end, &positions[copies + begin]); });
  port.set(Geometry::Positions, std::move(positions));
  port.carry({copies, surface.vertexPoints.empty() ? nullptr : surface.vertexPoints.data(), blends,
    [&](Id begin, Id end, Stencil* to) { mesh.writeStencils(copies + begin, copies + end, to); }});
}

/// The arrays that tell each cell's region or patch. `corners` is for patches.
void writeParts(Buffer<Id> labels, const RegionTable& parts, Port& port,
  const std::vector<int>* corners = nullptr)
{
  const bool arePatches = corners != nullptr;
  const PortArrays cells{port, ArrayPlace::Cells};
  const Id size = count(labels);
  // The port takes the block over, and leaves it where it is.
  const Id* const part = labels.data();
  cells.adopt(arePatches ? "PatchId" : "RegionId", std::move(labels));
  cells.fill(
    arePatches ? "PatchArea" : "RegionArea", size, [&](Id i) { return parts.areas[part[i]]; });
  if (arePatches)
  {
    cells.fill("Corners", size, [&](Id i) { return (*corners)[part[i]]; });
  }
  cells.fill(
    arePatches ? "PatchColor" : "RegionColor", size,
    [&](Id i) { return static_cast<std::uint16_t>(parts.colors[part[i]]); }, ArrayRole::Scalars);
  port.set(Geometry::Areas, Buffer<double>(parts.areas.begin(), parts.areas.end()));
}

template <class Mesh>
void writeCutRegions(const Mesh& mesh, const Surface& surface, const std::vector<Id>& regionOf,
  const RegionTable& regions, Outputs& outputs)
{
  requireRoomForRegions(mesh.pointCount(), mesh.triangleCount(), outputs);
  Port& port = portOfRegions(outputs);
  Buffer<Id> labels = writeCutTriangles(mesh.triangleCount(), port,
    [&](Id* corners, Id* own, Id* cells) { mesh.writeTriangles(regionOf, corners, own, cells); });
  writeCutPoints(mesh, surface, port);
  writeParts(std::move(labels), regions, port);
}

/// Calls visit(first, last, place in the range) for each stretch of consecutive points in a range
/// of an ascending list.
template <class Visit>
void forEachStretch(const Buffer<Id>& points, Id begin, Id end, const Visit& visit)
{
  for (Id from = begin, to = begin; from < end; from = to)
  {
    while (to < end && points[to] - points[from] == to - from)
    {
      ++to;
    }
    visit(points[from], points[from] + to - from, from - begin);
  }
}

} // namespace

TopologyOptions withRoomFor(const Outputs& outputs, TopologyOptions options)
{
  options.bytesPerCutPoint = bytesPerCutPoint + outputs.carriedBytes(Location::Points);
  options.bytesPerCutTriangle = bytesPerCutTriangle + outputs.carriedBytes(Location::Cells);
  return options;
}

void requireRoomForRegions(Id points, Id triangles, const Outputs& outputs)
{
  const TopologyOptions room = withRoomFor(outputs, {});
  const bool carries =
    room.bytesPerCutPoint + room.bytesPerCutTriangle > bytesPerCutPoint + bytesPerCutTriangle;
  requireMemory(points * room.bytesPerCutPoint + triangles * room.bytesPerCutTriangle,
    carries ? "Switch ComputeRegions off, drop arrays with Pass Arrays, or decimate the surface."
            : "Switch ComputeRegions off, or decimate the surface.");
}

PortArrays writeCriticalCells(const std::vector<CriticalCell>& cells, Outputs& outputs)
{
  const PortArrays points{outputs.port(0, "Critical Cells", true), ArrayPlace::Points};
  points.port.set(Geometry::Vertices, positionsOf(cells));
  points.port.carry(originsOf(cells));
  points.add("CriticalId", cells, &CriticalCell::id);
  points.add("Index", cells, &CriticalCell::index);
  points.add("Type", cells, &CriticalCell::type, ArrayRole::Scalars);
  points.add("TypeName", cells, [](const CriticalCell& cell) { return nameOf(cell.type); });
  points.add("IsOnBoundary", cells, &CriticalCell::isOnBoundary);
  points.add("Robustness", cells, &CriticalCell::robustness);
  points.add("Partner", cells, &CriticalCell::partner);
  return points;
}

void writeSeparatrices(const std::vector<Separatrix>& separatrices, Polylines lines,
  const TopologyOptions& options, Outputs& outputs)
{
  const PortArrays cells =
    writeLines(std::move(lines), outputs.port(1, "Separatrices", options.computeSeparatrices));
  cells.add("SeparatrixId", separatrices, &Separatrix::id);
  cells.add("SourceId", separatrices, &Separatrix::source);
  cells.add("DestinationId", separatrices, &Separatrix::destination);
  cells.add("EndType", separatrices, &Separatrix::endType);
}

void writeRegions(const Topology& topology, Outputs& outputs)
{
  const Decomposition& decomposition = *topology.stages.decomposition;
  writeCutRegions(RegionMesh(decomposition), decomposition.lanes.mesh().surface(),
    topology.stages.regionOf, topology.regions, outputs);
}

void writeRegions(const GradientField& field, const GradientTopology& topology, Outputs& outputs)
{
  writeCutRegions(
    GradientMesh(field), field.scalar().surface, topology.regionOf, topology.regions, outputs);
}

void writeRegions(CutPolygons surface, const RegionTable& regions, Outputs& outputs)
{
  Port& port = portOfRegions(outputs);
  port.set(Geometry::Positions, std::move(surface.points));
  port.set(Geometry::PolygonOffsets, std::move(surface.offsets));
  port.set(Geometry::PolygonCorners, std::move(surface.corners));
  port.set(Geometry::InputCells, std::move(surface.cells));
  port.carry({count(surface.copies), surface.copies.data(), count(surface.blends),
    stencilsIn(surface.blends.data())});
  writeParts(std::move(surface.regions), regions, port);
}

void writeOwnRegions(const Topology& topology, const Halo& halo, Outputs& outputs)
{
  const Decomposition& decomposition = *topology.stages.decomposition;
  const RegionMesh mesh(decomposition);
  Port& port = portOfRegions(outputs);
  RankedSet used;
  const auto write = [&](Id* corners, Id* labels, Id* cells)
  {
    mesh.writeTriangles(topology.stages.regionOf, corners, labels, cells);
    used = dropHaloPoints(
      decomposition.lanes.mesh(), mesh.pointCount(), corners, 3 * mesh.triangleCount());
  };
  writeParts(writeCutTriangles(mesh.triangleCount(), port, write), topology.regions, port);

  Buffer<Id> points = used.members();
  Buffer<Vec3> positions(used.size());
  forEachBlock(used.size(),
    [&](Id /*block*/, Id begin, Id end)
    {
      forEachStretch(points, begin, end,
        [&](Id first, Id last, Id at) { mesh.writePoints(first, last, &positions[begin + at]); });
    });
  port.set(Geometry::Positions, std::move(positions));

  const Surface& surface = decomposition.lanes.mesh().surface();
  const Id copies = used.rank(surface.vertexCount());
  const auto stencils = [&](Id begin, Id end, Stencil* to)
  {
    forEachStretch(points, copies + begin, copies + end,
      [&](Id first, Id last, Id at) { mesh.writeStencils(first, last, to + at); });
    std::transform(
      to, to + (end - begin), to, [&](const Stencil& each) { return onOwnPoints(each, halo); });
  };
  forEach(copies, [&](Id i) { points[i] = halo.ownPoint(surface.pointOf(points[i])); });
  port.carry({copies, points.data(), used.size() - copies, stencils});
}

void writeNoRegions(Outputs& outputs)
{
  Port& port = portOfRegions(outputs, false);
  port.set(Geometry::Positions, Buffer<Vec3>());
  port.carry({});
  writeParts(
    writeCutTriangles(0, port, [](Id* /*corners*/, Id* /*labels*/, Id* /*cells*/) {}), {}, port);
}

void writeEigenlines(EigenlineTable table, Outputs& outputs)
{
  writeFamilies(table, outputs.port(0, "Lines", true))
    .add("SeedId", table.seeds, [](Id seed) { return seed; });
}

void writeLoadPaths(LoadPathTable table, Outputs& outputs)
{
  Port& tubes = outputs.port(0, "Tubes", true);
  writeTubes(std::move(table.tubes), table.centres, tubes);
  Port& lines = outputs.port(1, "Lines", true);
  writeFamilies(table.centres, lines)
    .fill("LineId", count(table.centres.families), [](Id line) { return line; });
  for (Port* port : {&tubes, &lines})
  {
    PortArrays{*port, ArrayPlace::FieldData}.fill(
      "EigenvalueRange", 2, [&](Id end) { return end == 0 ? -table.fullLoad : table.fullLoad; });
  }
}

void writeLayout(LayoutTable table, Outputs& outputs)
{
  const PortArrays nodes{outputs.port(0, "Nodes", true), ArrayPlace::Points};
  nodes.port.set(Geometry::Vertices, positionsOf(table.nodes));
  nodes.port.carry(originsOf(table.nodes));
  nodes.fill("NodeId", count(table.nodes), [](Id node) { return node; });
  nodes.add("NodeType", table.nodes, &LayoutNode::type, ArrayRole::Scalars);

  Port& lines = outputs.port(1, "Arcs", true);
  lines.carry({0, nullptr, count(table.stencils), stencilsIn(table.stencils.data())});
  const PortArrays arcs = writeLines(std::move(table.lines), lines);
  arcs.add("Family", table.arcs, &LayoutArc::family, ArrayRole::Scalars);
  arcs.add("SourceId", table.arcs, &LayoutArc::source);
  arcs.add("DestinationId", table.arcs, &LayoutArc::destination);
  arcs.add("LineId", table.arcs, &LayoutArc::line);

  Port& patches = outputs.port(2, "Patches", true);
  const PatchMesh mesh(table);
  writeCutPoints(mesh, table.field->tangent().surface, patches);
  const auto write = [&](Id* corners, Id* labels, Id* cells)
  { mesh.writeTriangles(corners, labels, cells); };
  writeParts(writeCutTriangles(mesh.triangleCount(), patches, write), table.patches, patches,
    &table.corners);
}

void writePanels(const PanelTable& table, Outputs& outputs)
{
  const auto overNodes = [&](int number, const char* name)
  {
    Port& port = outputs.port(number, name, true);
    port.set(Geometry::Positions, positionsOf(table.nodes));
    port.carry(originsOf(table.nodes));
    PortArrays{port, ArrayPlace::Points}.add("FixedId", table.nodes, &PanelNode::fixedPoint);
    writeSpacing(table.spacing, port);
    return PortArrays{port, ArrayPlace::Cells};
  };
  const auto itself = [](auto value) { return value; };
  const PortArrays panels = overNodes(0, "Panels");
  panels.port.set(Geometry::PolygonOffsets, Buffer<Id>(table.offsets.begin(), table.offsets.end()));
  panels.port.set(Geometry::PolygonCorners, Buffer<Id>(table.corners.begin(), table.corners.end()));
  panels.fill("PanelId", count(table.areas), itself);
  panels.add("Area", table.areas, itself);
  panels.add("Flatness", table.flatnesses, itself);

  const PortArrays members = overNodes(1, "Members");
  members.port.set(
    Geometry::Pairs, tabulate(count(table.members), [&](Id m) { return table.members[m].nodes; }));
  members.fill("MemberId", count(table.members), itself);
  members.add("Family", table.members, &PanelMember::family);
  members.add("LineId", table.members, &PanelMember::line);
  members.add("Length", table.members, &PanelMember::length);
  members.add("Eigenvalue", table.members, &PanelMember::eigenvalue, ArrayRole::Scalars);
}

} // namespace dlf
