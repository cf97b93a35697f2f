#include "Core/Analysis/LayoutTable.h"

#include "Core/Analysis/LayoutRoom.h"
#include "Core/Joining/Joining.h"
#include "Core/Layout/Patchwork.h"
#include "Core/Topology/ConvexCut.h"
#include "Core/Topology/Drawing.h"

namespace dlf
{
namespace
{

Eigenline familyAlong(const Patchwork& layout, const GraphArc& arc, Id point)
{
  if (arc.family != ArcFamily::Boundary)
  {
    return arc.family == ArcFamily::Major ? Eigenline::Major : Eigenline::Minor;
  }
  const Id halfEdge = arc.halfEdges[std::min(point, count(arc.halfEdges) - 1)];
  const LaneMesh& mesh = layout.lanes().mesh();
  const Vec3 edge = (mesh.positionAt(next(halfEdge)) - mesh.positionAt(halfEdge)).normalized();
  const auto steepness = [&](Id corner)
  { return std::pow(edge.dot(mesh.across(mesh.vertexAt(corner))), 2); };
  return steepness(halfEdge) + steepness(next(halfEdge)) < 1 ? Eigenline::Major : Eigenline::Minor;
}

void drawArcs(const Patchwork& layout, const TangentField& field, LayoutTable& table)
{
  const std::vector<GraphArc>& arcs = layout.graph().arcs;
  Polylines& lines = table.lines;
  lines.offsets.clear();
  for (const GraphArc& arc : arcs)
  {
    table.arcs.push_back({arc.family, arc.nodes[0], arc.nodes[1], arc.line});
    lines.offsets.push_back(count(arc.points));
  }
  countsToOffsets(lines.offsets);
  lines.points.resize(lines.offsets.back());
  lines.values.resize(lines.offsets.back());
  lines.anisotropies.resize(lines.offsets.back());
  table.stencils.resize(lines.offsets.back());
  forEachSlow(count(arcs),
    [&](Id a)
    {
      const auto& points = arcs[a].points;
      for (Id i = 0; i < count(points); ++i)
      {
        const auto ahead = [&](Id steps) { return points[std::min(i + steps, count(points) - 1)]; };
        layout.cut().prefetchPlaces(ahead);
        layout.cut().prefetchPosition(ahead(4));
        const Id point = points[i];
        const Place place = layout.cut().placeOf(point);
        const Lanes& lanes = layout.lanes().of(familyAlong(layout, arcs[a], i));
        setPoint(lines, lines.offsets[a] + i,
          pointAt(lanes, field, layout.cut().positionOf(point), place));
        table.stencils[lines.offsets[a] + i] = stencilOf(field.surface, place);
      }
    });
}

} // namespace

void checkOptions(const Surface& surface, const LayoutOptions& options)
{
  checkJoinAngle(options.joinAngle);
  if (!(options.spacing >= 0))
  {
    throw InputError("Spacing is not a length. Give it the size of a patch, or 0 to add no lines.");
  }
  if (options.spacing > 0)
  {
    requireRoomForLayout(surface, options.spacing, "or 0 to add no lines");
  }
}

LayoutTable layOut(
  std::shared_ptr<const RobustField> field, const LayoutOptions& options, const Progress& progress)
{
  const TangentField& tangent = field->tangent();
  checkOptions(tangent.surface, options);
  requireRoomForSeparatrices(*field);
  LayoutTable table;
  table.layout = std::make_shared<const Patchwork>(field->view(), options.joinAngle,
    std::isinf(options.spacing) ? 0 : options.spacing, progress.part(0, 0.9));
  table.field = std::move(field);
  const Patchwork& layout = *table.layout;
  for (const auto [point, type] : layout.graph().nodes)
  {
    table.nodes.push_back({type, layout.cut().positionOf(point),
      stencilOf(tangent.surface, layout.cut().placeOf(point))});
  }
  drawArcs(layout, tangent, table);

  std::vector<std::array<Id, 2>> neighbours;
  for (const GraphArc& arc : layout.graph().arcs)
  {
    neighbours.insert(neighbours.end(), arc.family != ArcFamily::Boundary ? 1 : 0, arc.patches);
  }
  for (Id patch = 0; patch < layout.patches().size(); ++patch)
  {
    table.patches.areas.push_back(layout.patches()[patch].area);
  }
  table.patches.colors = colorRegions(layout.patches().size(), neighbours);
  table.corners = layout.graph().corners;
  progress.report(1);
  return table;
}

PatchMesh::PatchMesh(const LayoutTable& table)
  : layout_(*table.layout)
{
  const LaneMesh& mesh = layout_.lanes().mesh();
  const WebCut& cut = layout_.cut();
  firstTriangles_.assign(blockCount(mesh.triangleCount()), 0);
  forEachBlock(mesh.triangleCount(),
    [&](Id block, Id begin, Id end)
    {
      Id size = 0;
      for (Id t = begin; t < end; ++t)
      {
        size += mesh.isLive(t) && !cut.isCut(t) ? 1 : 0;
        for (auto [tile, last] = cut.tilesIn(t); tile < last; ++tile)
        {
          size += cut.rimOf(tile).size() - 2;
        }
      }
      firstTriangles_[block] = size;
    });
  countsToOffsets(firstTriangles_);
  if (triangleCount() > std::numeric_limits<Id>::max() / 3)
  {
    throw LimitError(
      "The patches would have too many triangles. Raise Spacing, or decimate the surface.");
  }
}

Id PatchMesh::pointCount() const
{
  return layout_.cut().pointCount();
}

void PatchMesh::writePoints(Id begin, Id end, Vec3* points) const
{
  for (; begin < end; ++begin)
  {
    *points++ = layout_.cut().positionOf(begin);
  }
}

void PatchMesh::writeStencils(Id begin, Id end, Stencil* stencils) const
{
  for (; begin < end; ++begin)
  {
    layout_.cut().prefetchPlaces([&](Id steps) { return begin + steps; });
    *stencils++ = stencilOf(layout_.lanes().mesh().surface(), layout_.cut().placeOf(begin));
  }
}

void PatchMesh::writeTriangles(Id* corners, Id* patches, Id* cells) const
{
  const LaneMesh& mesh = layout_.lanes().mesh();
  const WebCut& cut = layout_.cut();
  forEachBlock(mesh.triangleCount(),
    [&](Id block, Id begin, Id end)
    {
      std::ptrdiff_t at = firstTriangles_[block];
      std::vector<unsigned> sides;
      const auto write = [&](Id triangle, const Id* points, Id patch)
      {
        std::copy_n(points, 3, corners + 3 * at);
        if (cells != nullptr)
        {
          cells[at] = mesh.surface().cellOf(mesh.parentOf(triangle));
        }
        patches[at++] = patch;
      };
      for (Id t = begin; t < end; ++t)
      {
        if (mesh.isLive(t) && !cut.isCut(t))
        {
          write(t, mesh.verticesOf(t), layout_.patches().ofTriangle(t));
        }
        for (auto [i, last] = cut.tilesIn(t); i < last; ++i)
        {
          const Slice<TilePoint> rim = cut.rimOf(i);
          sides.resize(rim.size());
          std::transform(
            rim.begin(), rim.end(), sides.begin(), [](TilePoint p) { return p.sides; });
          for (const auto [a, b, c] : triangulateConvex(sides))
          {
            const std::array points{rim[a].point, rim[b].point, rim[c].point};
            write(t, points.data(), layout_.patches().ofTile(i));
          }
        }
      }
    });
}

CutSurface cutSurface(const LayoutTable& table)
{
  const PatchMesh mesh(table);
  CutSurface cut = cutSurfaceFor(mesh);
  mesh.writeTriangles(cut.corners.data(), cut.regions.data(), cut.cells.data());
  return cut;
}

} // namespace dlf
