#include "Filters/Output/LayoutOutputs.h"

#include "Core/Analysis/LayoutTable.h"
#include "Filters/Output/CutSurfaceOutput.h"
#include "Filters/Output/TopologyOutputs.h"

#include <vtkUnsignedShortArray.h>

namespace dlf::filters
{

void writeNodes(const LayoutTable& table, vtkPointData* input, vtkPolyData* output)
{
  writeVertices(table.nodes, input, output);
  vtkPointData* arrays = output->GetPointData();
  arrays->AddArray(arrayOf<vtkIntArray>("NodeId", count(table.nodes), [](Id i) { return i; }));
  addScalars(arrays, column<vtkIntArray>("NodeType", table.nodes, &LayoutNode::type));
}

void writeArcs(LayoutTable& table, vtkPointData* input, vtkPolyData* output)
{
  transferArrays(input, {0, nullptr, count(table.stencils), stencilsIn(table.stencils.data())},
    output->GetPointData());
  writeLines(std::move(table.lines), output);
  vtkCellData* cells = output->GetCellData();
  addScalars(cells, column<vtkIntArray>("Family", table.arcs, &LayoutArc::family));
  cells->AddArray(column<vtkIntArray>("SourceId", table.arcs, &LayoutArc::source));
  cells->AddArray(column<vtkIntArray>("DestinationId", table.arcs, &LayoutArc::destination));
  cells->AddArray(column<vtkIntArray>("LineId", table.arcs, &LayoutArc::line));
}

void writePatches(const LayoutTable& table, const InputSurface& input, vtkPolyData* output)
{
  const PatchMesh mesh(table);
  writeCutPoints(mesh, table.field->tangent().surface, input.pointData, output);
  const Id size = mesh.triangleCount();
  const auto patchIds = writeCutTriangles(
    size,
    [&](Id* corners, Id* patches, Id* cells) { mesh.writeTriangles(corners, patches, cells); },
    input.cellData, output);
  const int* ids = patchIds->GetPointer(0);
  vtkCellData* arrays = output->GetCellData();
  patchIds->SetName("PatchId");
  arrays->AddArray(patchIds);
  arrays->AddArray(
    arrayOf<vtkDoubleArray>("PatchArea", size, [&](Id i) { return table.patches.areas[ids[i]]; }));
  arrays->AddArray(
    arrayOf<vtkIntArray>("Corners", size, [&](Id i) { return table.corners[ids[i]]; }));
  addScalars(arrays,
    arrayOf<vtkUnsignedShortArray>(
      "PatchColor", size, [&](Id i) { return table.patches.colors[ids[i]]; }));
}

} // namespace dlf::filters
