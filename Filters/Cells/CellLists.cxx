#include "Filters/Cells/CellLists.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Soup.h"
#include "Filters/VtkVersions.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <cmath>
#include <string>

namespace dlf::filters
{
namespace
{

/// Copies an array of any storage. A value that is no whole number below `limit` becomes `invalid`.
template <class T>
std::shared_ptr<const T[]> copyOf(vtkDataArray* array, double limit, T invalid)
{
  const int width = array->GetNumberOfComponents();
  const auto copy = std::make_shared<Buffer<T>>(array->GetNumberOfValues());
  for (vtkIdType i = 0; i < array->GetNumberOfValues(); ++i)
  {
    const double value = width == 1 ? array->GetComponent(i, 0) : -1;
    const bool valid = value >= 0 && value < limit && value == std::floor(value);
    (*copy)[i] = valid ? static_cast<T>(value) : invalid;
  }
  return {copy, copy->data()};
}

SharedBytes bytesOf(vtkDataArray* array, std::uint8_t invalid)
{
  return isContiguous(array) && array->GetDataType() == VTK_UNSIGNED_CHAR
    ? SharedBytes(SharedBytes(), static_cast<const std::uint8_t*>(array->GetVoidPointer(0)))
    : copyOf(array, 256, invalid);
}

SharedBytes ghostsOf(vtkDataSetAttributes* arrays, vtkIdType size, int flags)
{
  vtkDataArray* ghosts = arrays->GetArray(vtkDataSetAttributes::GhostArrayName());
  if (ghosts == nullptr || ghosts->GetDataType() != VTK_UNSIGNED_CHAR)
  {
    return nullptr;
  }
  if (ghosts->GetNumberOfValues() < size)
  {
    throw InputError(
      "The array vtkGhostType is shorter than the mesh. Remove it, or repair the file.");
  }
  const SharedBytes values = bytesOf(ghosts, 0);
  return std::any_of(
           values.get(), values.get() + size, [=](int value) { return (value & flags) != 0; })
    ? values
    : nullptr;
}

} // namespace

IdColumn idsOf(vtkDataArray* array)
{
  const int type = array->GetDataType();
  const bool isSigned =
    type == VTK_INT || type == VTK_LONG || type == VTK_LONG_LONG || type == VTK_ID_TYPE;
  const vtkIdType size = array->GetNumberOfValues();
  if (!isContiguous(array) || !isSigned)
  {
    const auto copy = copyOf<std::int64_t>(array, 0x1p53, -1);
    return {copy.get(), nullptr, size, copy};
  }
  const void* values = array->GetVoidPointer(0);
  return array->GetDataTypeSize() == 8
    ? IdColumn{static_cast<const std::int64_t*>(values), nullptr, size}
    : IdColumn{nullptr, static_cast<const std::int32_t*>(values), size};
}

CellList listOf(vtkCellArray* array)
{
  const Id size = checkedCount(std::max<vtkIdType>(array->GetNumberOfCells(), 0), "cells");
  return {idsOf(array->GetOffsetsArray()), idsOf(array->GetConnectivityArray()), size};
}

SharedBytes degreesOf(vtkDataSet* data)
{
  vtkDataArray* array = data->GetCellData()->GetHigherOrderDegrees();
  // Some filters and formats keep the array, but not its role.
  array = array != nullptr ? array : data->GetCellData()->GetArray("HigherOrderDegrees");
  if (array == nullptr || array->GetNumberOfComponents() != 3 ||
    array->GetNumberOfTuples() < data->GetNumberOfCells())
  {
    return nullptr;
  }
  return degreesFrom(array->GetNumberOfTuples(),
    [&](vtkIdType cell, int axis) { return array->GetComponent(cell, axis); });
}

void addList(vtkCellArray* array, int type, vtkIdType firstCell, std::vector<CellList>& lists)
{
  if (array != nullptr && array->GetNumberOfCells() > 0)
  {
    CellList& list = lists.emplace_back(listOf(array));
    list.type = type;
    list.firstCell = firstCell;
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
    vtkDataArray* types = cellTypesOf(grid);
    for (CellList& list : lists)
    {
      if (types == nullptr || types->GetNumberOfValues() < list.size)
      {
        throw InputError("The grid has fewer cell types than cells. Repair the file.");
      }
      list.types = bytesOf(types, 255);
      list.degrees = degreesOf(grid);
    }
  }
  return lists;
}

bool mayHaveSurface(vtkDataSet* data)
{
  if (auto* polygons = vtkPolyData::SafeDownCast(data))
  {
    return polygons->GetNumberOfPolys() > 0 || polygons->GetNumberOfStrips() > 0;
  }
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  vtkDataArray* types = grid != nullptr ? cellTypesOf(grid) : nullptr;
  // Missing types are for cellListsOf to refuse.
  const vtkIdType known = types != nullptr ? types->GetNumberOfTuples() : 0;
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell)
  {
    const double type = cell < known ? types->GetComponent(cell, 0) : -1;
    if (!(type >= 0 && type < 256) || shapeOf(static_cast<int>(type)).dimension != 1)
    {
      return true;
    }
  }
  return false;
}

Visibility visibilityOf(vtkDataSet* data, SharedBytes dropped)
{
  return {ghostsOf(data->GetCellData(), data->GetNumberOfCells(),
            Visibility::hiddenCell | Visibility::ghostCell),
    ghostsOf(data->GetPointData(), data->GetNumberOfPoints(), Visibility::hiddenPoint),
    std::move(dropped)};
}

bool hasBlanks(vtkDataSet* data)
{
  const Visibility visibility = visibilityOf(data);
  const std::uint8_t* const flags = visibility.cellFlags.get();
  return visibility.hidesPoints() ||
    (flags != nullptr &&
      std::any_of(flags, flags + data->GetNumberOfCells(),
        [](int each) { return (each & vtkDataSetAttributes::HIDDENCELL) != 0; }));
}

} // namespace dlf::filters
