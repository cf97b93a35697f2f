#pragma once

// The cells of VTK's data sets, as Core takes them.

#include "Core/Cells/CellList.h"

#include <vtkType.h>

class vtkCellArray;
class vtkDataArray;
class vtkDataSet;

namespace dlf::filters
{

/// Reads contiguous signed ids of 32 or 64 bits in place, and copies those of any other storage. A
/// value that is no id becomes -1.
IdColumn idsOf(vtkDataArray* array);

/// Without types.
CellList listOf(vtkCellArray* array);

/// The array HigherOrderDegrees, for CellList::degrees.
SharedBytes degreesOf(vtkDataSet* data);

/// Appends the cells of an array, if it has any.
void addList(vtkCellArray* array, int type, vtkIdType firstCell, std::vector<CellList>& lists);

/// The polygons and strips of polygonal data, or the cells of an unstructured grid; else nothing.
std::vector<CellList> cellListsOf(vtkDataSet* data);

/// False for beams, springs and node sets, whose arrays have no bearing on the surface.
bool mayHaveSurface(vtkDataSet* data);

/// `dropped` is as in Visibility.
Visibility visibilityOf(vtkDataSet* data, SharedBytes dropped = nullptr);

/// True if a point or a cell is hidden. Cells under a finer level do not count.
bool hasBlanks(vtkDataSet* data);

} // namespace dlf::filters
