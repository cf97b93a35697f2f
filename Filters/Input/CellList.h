#pragma once

#include "Filters/Input/CellShapes.h"

#include <vtkType.h>

#include <cstdint>
#include <vector>

class vtkCellArray;
class vtkDataSet;
class vtkUnstructuredGrid;

namespace dlf::filters
{

/// Ids of either width, read in place.
struct IdColumn
{
  const std::int64_t* wide = nullptr;
  const std::int32_t* narrow = nullptr;

  std::int64_t operator[](std::int64_t i) const { return wide != nullptr ? wide[i] : narrow[i]; }
};

/// Cells as VTK stores them, read in place. Nothing in them can be trusted until checkCells passes.
struct CellList
{
  IdColumn offsets, connectivity;
  std::int64_t connectivitySize = 0;
  Id size = 0;
  /// The type of each cell; if null, all are of `type`.
  const std::uint8_t* types = nullptr;
  int type = 0;
  /// The data set's id of the first cell.
  vtkIdType firstCell = 0;

  int typeOf(Id cell) const { return types != nullptr ? types[cell] : type; }
  /// Without any points beyond those of its type: some converters call a cell linear and keep its
  /// midside nodes.
  Id sizeOf(Id cell) const { return usedPoints(typeOf(cell), offsets[cell + 1] - offsets[cell]); }
  std::int64_t point(Id cell, Id k) const { return connectivity[offsets[cell] + k]; }
};

/// Appends the cells of an array, if it has any.
void addList(vtkCellArray* array, int type, vtkIdType firstCell, std::vector<CellList>& lists);

/// The polygons and strips of polygonal data, or the cells of an unstructured grid; else nothing.
std::vector<CellList> cellListsOf(vtkDataSet* data);

/// Throws InputError, naming the first cell that is broken or uses a point out of range.
void checkCells(const CellList& cells, vtkIdType pointCount);

/// Throws LimitError past maxTriangles.
Id checkedCount(std::int64_t size, const char* what);

/// Which cells count, by the ghost arrays of a data set.
class Visibility
{
public:
  explicit Visibility(vtkDataSet* data);

  /// False if every cell is plainly there.
  bool matters() const { return cells_ != nullptr || points_ != nullptr; }
  /// A copy of a cell that another piece owns.
  bool isGhost(vtkIdType cell) const;
  bool isHiddenCell(vtkIdType cell) const;
  bool isHiddenPoint(vtkIdType point) const;
  /// Blanked, by itself or through one of its points.
  bool isHidden(const CellList& cells, Id cell) const;

private:
  const std::uint8_t* cells_;
  const std::uint8_t* points_;
};

} // namespace dlf::filters
