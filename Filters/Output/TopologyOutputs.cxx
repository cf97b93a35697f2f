#include "Filters/Output/TopologyOutputs.h"

#include "Core/Analysis/Topology.h"
#include "Core/Base/Memory.h"
#include "Core/Topology/RegionMesh.h"
#include "Filters/Output/CutSurfaceOutput.h"

#include <vtkStringArray.h>
#include <vtkUnsignedShortArray.h>

namespace dlf::filters
{
namespace
{

vtkSmartPointer<vtkIntArray> writeRegionTriangles(
  const RegionMesh& mesh, const Topology& topology, vtkCellData* input, vtkPolyData* output)
{
  const auto write = [&](Id* corners, Id* regions, Id* cells)
  { mesh.writeTriangles(topology.stages.regionOf, corners, regions, cells); };
  return writeCutTriangles(mesh.triangleCount(), write, input, output);
}

} // namespace

void writeCriticalCells(
  const std::vector<CriticalCell>& cells, vtkPointData* input, vtkPolyData* output)
{
  writeVertices(cells, input, output);
  vtkPointData* arrays = output->GetPointData();
  const Id size = count(cells);
  auto names = newArray<vtkStringArray>("TypeName", size);
  vtkStdString* strings = names->GetPointer(0);
  forEach(size, [&](Id i) { strings[i].assign(nameOf(cells[i].type)); });
  arrays->AddArray(column<vtkIntArray>("CriticalId", cells, &CriticalCell::id));
  arrays->AddArray(column<vtkDoubleArray>("Index", cells, &CriticalCell::index));
  addScalars(arrays, column<vtkIntArray>("Type", cells, &CriticalCell::type));
  arrays->AddArray(names);
  arrays->AddArray(column<vtkIntArray>("IsOnBoundary", cells, &CriticalCell::isOnBoundary));
  arrays->AddArray(column<vtkDoubleArray>("Robustness", cells, &CriticalCell::robustness));
}

void writeLines(Polylines lines, vtkPolyData* output)
{
  Buffer<double> along = arcLengths(lines);
  output->SetLines(consecutiveCells(lines.offsets));
  output->GetCellData()->AddArray(arrayOf<vtkDoubleArray>(
    "Length", lines.size(), [&](Id s) { return along[lines.offsets[s + 1] - 1]; }));
  output->SetPoints(newPoints(0));
  output->GetPoints()->SetData(adoptedArray("Points", std::move(lines.points)));
  output->GetPointData()->AddArray(adoptedArray("ArcLength", std::move(along)));
  output->GetPointData()->AddArray(adoptedArray("Eigenvalue", std::move(lines.values)));
  if (lines.anisotropies.empty())
  {
    lines.anisotropies = filled(lines.offsets.back(), 0.0);
  }
  output->GetPointData()->AddArray(adoptedArray("Anisotropy", std::move(lines.anisotropies)));
}

void writeSeparatrices(
  const std::vector<Separatrix>& separatrices, Polylines lines, vtkPolyData* output)
{
  writeLines(std::move(lines), output);
  vtkCellData* cells = output->GetCellData();
  cells->AddArray(column<vtkIntArray>("SeparatrixId", separatrices, &Separatrix::id));
  cells->AddArray(column<vtkIntArray>("SourceId", separatrices, &Separatrix::source));
  cells->AddArray(column<vtkIntArray>("DestinationId", separatrices, &Separatrix::destination));
  cells->AddArray(column<vtkIntArray>("EndType", separatrices, &Separatrix::endType));
}

void writeRegionArrays(vtkIntArray* regionIds, const RegionTable& regions, vtkPolyData* output)
{
  const auto size = static_cast<Id>(regionIds->GetNumberOfValues());
  const int* ids = regionIds->GetPointer(0);
  vtkCellData* arrays = output->GetCellData();
  regionIds->SetName("RegionId");
  arrays->AddArray(regionIds);
  arrays->AddArray(
    arrayOf<vtkDoubleArray>("RegionArea", size, [&](Id i) { return regions.areas[ids[i]]; }));
  addScalars(arrays,
    arrayOf<vtkUnsignedShortArray>(
      "RegionColor", size, [&](Id i) { return regions.colors[ids[i]]; }));
}

void writeRegionCells(
  const RegionMesh& mesh, const Topology& topology, vtkCellData* input, vtkPolyData* output)
{
  writeRegionArrays(writeRegionTriangles(mesh, topology, input, output), topology.regions, output);
}

void writeRegions(const Topology& topology, const InputSurface& input, vtkPolyData* output,
  const std::function<void()>& onceCut)
{
  const Decomposition& decomposition = *topology.stages.decomposition;
  const RegionMesh mesh(decomposition);
  requireRoomForRegions(mesh.pointCount(), mesh.triangleCount(), input);
  const auto regionIds = writeRegionTriangles(mesh, topology, input.cellData, output);
  writeCutPoints(mesh, decomposition.lanes.mesh().surface(), input.pointData, output, onceCut);
  writeRegionArrays(regionIds, topology.regions, output);
}

double bytesPerCutPoint(vtkPointData* input)
{
  return sizeof(Vec3) + bytesPerTuple(input);
}

double bytesPerRegionTriangle(vtkCellData* input)
{
  // Three corners and an offset, and the arrays of writeRegionArrays.
  return 4 * sizeof(Id) + sizeof(int) + sizeof(double) + sizeof(short) + bytesPerTuple(input);
}

void requireRoomForRegions(Id points, Id triangles, const InputSurface& input)
{
  requireMemory(
    points * bytesPerCutPoint(input.pointData) + triangles * bytesPerRegionTriangle(input.cellData),
    "Switch ComputeRegions off, drop arrays with Pass Arrays, or decimate the surface.");
}

} // namespace dlf::filters
