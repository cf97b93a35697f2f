#pragma once

// The data sets of an input, and the numbers that their points and cells get on one surface.

#include "Core/Field/Samples.h"
#include "Core/Mesh/Soup.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>
#include <vtkSmartPointer.h>

#include <algorithm>
#include <vector>

namespace dlf::filters
{

using DataSets = std::vector<vtkSmartPointer<vtkDataSet>>;

/// The data set itself, or the leaves of a composite one; tables and those without points are left
/// out. Throws InputError for any other kind of data object, with the way to convert it.
DataSets dataSetsOf(vtkDataObject* input);

/// Throws as dataSetsOf does, and also if there are tables with no data set beside them.
void requireMesh(vtkDataObject* input);

/// For FillInputPortInformation. VTK would refuse what is no mesh before requireMesh can, and name
/// no cure.
void acceptAnyInput(vtkInformation* port);

/// The points, or the cells, that one data set gives to the surface.
struct IdRange
{
  /// The surface numbers them first .. first + size - 1.
  Id first = 0, size = 0;
  /// The data set's own id of each; empty if those are 0 .. size - 1.
  Buffer<vtkIdType> originals;

  vtkIdType original(Id i) const { return originals.empty() ? i : originals[i]; }
};

struct Block
{
  vtkSmartPointer<vtkDataSet> data;
  IdRange points, cells;

  const IdRange& range(Location where) const { return where == Location::Points ? points : cells; }
};

/// The block that has a cell of the surface.
inline const Block& blockOfCell(const std::vector<Block>& blocks, Id cell)
{
  return *std::partition_point(blocks.begin(), blocks.end(),
    [=](const Block& each) { return each.cells.first + each.cells.size <= cell; });
}

} // namespace dlf::filters
