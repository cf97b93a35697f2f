#include "Filters/Input/CellList.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Soup.h"
#include "Filters/Input/CellShapes.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <string>

namespace dlf::filters
{
namespace
{

IdColumn columnOf(vtkDataArray* array)
{
  // A vtkCellArray holds plain arrays of 32 or 64 bits.
  const void* values = array->GetVoidPointer(0);
  return array->GetDataTypeSize() == 8
    ? IdColumn{static_cast<const std::int64_t*>(values), nullptr}
    : IdColumn{nullptr, static_cast<const std::int32_t*>(values)};
}

[[noreturn]] void refuse(const CellList& cells, Id cell, const std::string& fault)
{
  throw InputError("Cell " + std::to_string(cells.firstCell + cell) + " " + fault +
    ". Repair the file, or export it again.");
}

const std::uint8_t* ghostsOf(vtkDataSetAttributes* arrays, vtkIdType size, int flags)
{
  auto* ghosts = vtkUnsignedCharArray::SafeDownCast(
    arrays->GetAbstractArray(vtkDataSetAttributes::GhostArrayName()));
  if (ghosts == nullptr)
  {
    return nullptr;
  }
  if (ghosts->GetNumberOfValues() < size)
  {
    throw InputError(
      "The array vtkGhostType is shorter than the mesh. Remove it, or repair the file.");
  }
  const std::uint8_t* values = ghosts->GetPointer(0);
  return std::any_of(values, values + size, [=](int value) { return (value & flags) != 0; })
    ? values
    : nullptr;
}

constexpr int hiddenCell = vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::REFINEDCELL;

} // namespace

Id checkedCount(std::int64_t size, const char* what)
{
  if (size > maxTriangles)
  {
    throw LimitError("The input has " + std::to_string(size) + " " + what + ", past the limit of " +
      std::to_string(maxTriangles) + ". Decimate or clip it, or run on more MPI ranks.");
  }
  return static_cast<Id>(size);
}

void addList(vtkCellArray* array, int type, vtkIdType firstCell, std::vector<CellList>& lists)
{
  if (array != nullptr && array->GetNumberOfCells() > 0)
  {
    lists.push_back({columnOf(array->GetOffsetsArray()), columnOf(array->GetConnectivityArray()),
      array->GetNumberOfConnectivityIds(), checkedCount(array->GetNumberOfCells(), "cells"),
      nullptr, type, firstCell});
  }
}

std::vector<CellList> cellListsOf(vtkDataSet* data)
{
  std::vector<CellList> lists;
  if (auto* polygons = vtkPolyData::SafeDownCast(data))
  {
    const vtkIdType first = polygons->GetNumberOfVerts() + polygons->GetNumberOfLines();
    addList(polygons->GetPolys(), VTK_POLYGON, first, lists);
    addList(polygons->GetStrips(), VTK_TRIANGLE_STRIP, first + polygons->GetNumberOfPolys(), lists);
  }
  else if (auto* grid = vtkUnstructuredGrid::SafeDownCast(data))
  {
    addList(grid->GetCells(), VTK_EMPTY_CELL, 0, lists);
    auto* types = grid->GetCellTypesArray();
    for (CellList& list : lists)
    {
      if (types == nullptr || types->GetNumberOfValues() < list.size)
      {
        throw InputError("The grid has fewer cell types than cells. Repair the file.");
      }
      list.types = types->GetPointer(0);
    }
  }
  return lists;
}

void checkCells(const CellList& cells, vtkIdType pointCount)
{
  forEach(cells.size,
    [&](Id cell)
    {
      const std::int64_t begin = cells.offsets[cell];
      const std::int64_t end = cells.offsets[cell + 1];
      if (begin < 0 || end < begin || end > cells.connectivitySize || end - begin > maxTriangles)
      {
        refuse(cells, cell, "has offsets that are out of range");
      }
      const int type = cells.typeOf(cell);
      const CellShape& shape = shapeOf(type);
      if (shape.dimension < 0)
      {
        throw InputError("Cell " + std::to_string(cells.firstCell + cell) + " is of VTK type " +
          std::to_string(type) +
          ", which is not supported. Apply Tetrahedralize or Extract Surface " + "first.");
      }
      if (shape.dimension < 2)
      {
        return;
      }
      if (end - begin < std::max(shape.points, shape.corners))
      {
        refuse(cells, cell, "has " + std::to_string(end - begin) + " points, too few for its type");
      }
      for (std::int64_t i = begin; i < begin + cells.sizeOf(cell); ++i)
      {
        if (cells.connectivity[i] < 0 || cells.connectivity[i] >= pointCount)
        {
          refuse(cells, cell,
            "uses point " + std::to_string(cells.connectivity[i]) +
              ", which is out of range: there are " + std::to_string(pointCount) + " points");
        }
      }
    });
}

Visibility::Visibility(vtkDataSet* data)
  : cells_(ghostsOf(data->GetCellData(), data->GetNumberOfCells(),
      hiddenCell | vtkDataSetAttributes::DUPLICATECELL))
  , points_(
      ghostsOf(data->GetPointData(), data->GetNumberOfPoints(), vtkDataSetAttributes::HIDDENPOINT))
{
}

bool Visibility::isGhost(vtkIdType cell) const
{
  return cells_ != nullptr && (cells_[cell] & vtkDataSetAttributes::DUPLICATECELL) != 0;
}

bool Visibility::isHiddenCell(vtkIdType cell) const
{
  return cells_ != nullptr && (cells_[cell] & hiddenCell) != 0;
}

bool Visibility::isHiddenPoint(vtkIdType point) const
{
  return points_ != nullptr && (points_[point] & vtkDataSetAttributes::HIDDENPOINT) != 0;
}

bool Visibility::isHidden(const CellList& cells, Id cell) const
{
  for (Id k = 0; points_ != nullptr && k < cells.sizeOf(cell); ++k)
  {
    if (isHiddenPoint(cells.point(cell, k)))
    {
      return true;
    }
  }
  return isHiddenCell(cells.firstCell + cell);
}

} // namespace dlf::filters
