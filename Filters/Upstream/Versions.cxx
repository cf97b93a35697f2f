#include "Filters/Upstream/Versions.h"

#include "Filters/Arrays/Blocks.h"
#include "Filters/VtkVersions.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataSetRange.h>
#include <vtkExplicitStructuredGrid.h>
#include <vtkPolyData.h>
#include <vtkRectilinearGrid.h>

namespace dlf::filters
{
namespace
{

void addObject(vtkObject* object, Versions& versions)
{
  versions.push_back({object, object != nullptr ? object->GetMTime() : 0});
}

void addArray(vtkAbstractArray* array, Versions& versions)
{
  addObject(array, versions);
  if (array != nullptr)
  {
    versions.push_back({isContiguous(array) ? array->GetVoidPointer(0) : nullptr,
      static_cast<vtkMTimeType>(array->GetNumberOfValues())});
  }
}

void addCells(vtkCellArray* cells, Versions& versions)
{
  addObject(cells, versions);
  if (cells != nullptr)
  {
    addArray(cells->GetOffsetsArray(), versions);
    addArray(cells->GetConnectivityArray(), versions);
  }
}

/// A data set's own time leaves out its cells, and the coordinates of a rectilinear grid.
void addMesh(vtkDataSet* data, Versions& versions)
{
  if (auto* set = vtkPointSet::SafeDownCast(data); set != nullptr && set->GetPoints() != nullptr)
  {
    addArray(set->GetPoints()->GetData(), versions);
  }
  if (auto* grid = vtkUnstructuredGrid::SafeDownCast(data))
  {
    const PolyhedronArrays polyhedra = polyhedronArraysOf(grid);
    for (vtkCellArray* cells : {grid->GetCells(), polyhedra.faces, polyhedra.facesOfCells})
    {
      addCells(cells, versions);
    }
    for (vtkDataArray* array : {cellTypesOf(grid), polyhedra.stream, polyhedra.starts})
    {
      addArray(array, versions);
    }
  }
  else if (auto* polygons = vtkPolyData::SafeDownCast(data))
  {
    for (vtkCellArray* cells :
      {polygons->GetVerts(), polygons->GetLines(), polygons->GetPolys(), polygons->GetStrips()})
    {
      addCells(cells, versions);
    }
  }
  else if (auto* lattice = vtkRectilinearGrid::SafeDownCast(data))
  {
    for (vtkDataArray* axis :
      {lattice->GetXCoordinates(), lattice->GetYCoordinates(), lattice->GetZCoordinates()})
    {
      addArray(axis, versions);
    }
  }
  else if (auto* hexahedra = vtkExplicitStructuredGrid::SafeDownCast(data))
  {
    addCells(hexahedra->GetCells(), versions);
  }
}

} // namespace

Versions versionsOf(vtkDataObject* input, vtkMTimeType epoch)
{
  Versions versions{{nullptr, epoch}};
  for (vtkDataSet* data : dataSetsOf(input))
  {
    versions.push_back({nullptr, static_cast<vtkMTimeType>(data->GetNumberOfPoints())});
    addMesh(data, versions);
    for (const int where : {vtkDataObject::POINT, vtkDataObject::CELL})
    {
      vtkDataSetAttributes* arrays = data->GetAttributes(where);
      for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
      {
        addArray(arrays->GetAbstractArray(i), versions);
      }
    }
  }
  return versions;
}

vtkMTimeType timeOfInput(vtkAlgorithm* filter)
{
  const auto isConnected = [](vtkAlgorithm* each)
  { return each->GetNumberOfInputConnections(0) > 0; };
  if (!isConnected(filter))
  {
    return 0;
  }
  vtkAlgorithm* before = filter->GetInputAlgorithm(0, 0);
  const bool isCopier =
    before != nullptr && before->IsA("vtkPVPostFilter") != 0 && isConnected(before);
  vtkDataObject* input = (isCopier ? before : filter)->GetInputDataObject(0, 0);
  vtkMTimeType time = input != nullptr ? input->GetMTime() : 0;
  if (auto* tree = vtkCompositeDataSet::SafeDownCast(input))
  {
    for (vtkDataObject* leaf : vtk::Range(tree, vtk::CompositeDataSetOptions::SkipEmptyNodes))
    {
      time = std::max(time, leaf->GetMTime());
    }
  }
  return time;
}

} // namespace dlf::filters
