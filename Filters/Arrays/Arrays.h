#pragma once

// Reading VTK's arrays without a call per value, and joining those of several blocks.

#include "Core/Pipeline/MeshSource.h"
#include "Filters/Arrays/Blocks.h"

#include <vtkDataArray.h>

namespace dlf::filters
{

vtkDataSetAttributes* arraysOf(vtkDataSet* data, Location where);
vtkIdType sizeOf(vtkDataSet* data, Location where);

/// The array itself if it holds floats or doubles tuple by tuple, and otherwise a copy that does.
vtkSmartPointer<vtkDataArray> contiguousArray(vtkDataArray* array);

/// A contiguous copy, with the names of the array and of its components.
vtkSmartPointer<vtkDataArray> contiguousCopy(vtkDataArray* array);

/// A component of a contiguous array.
Column columnOf(vtkDataArray* array, int component);

/// All components of any array.
SourceArray sourceArrayOf(vtkDataArray* array);

/// The number of components; 0 unless it is a numeric array with so many tuples.
int widthOfArray(vtkDataSetAttributes* arrays, const std::string& name, vtkIdType tuples);

/// The positions of the blocks' points; in place, for the whole of one point set.
Points joinPoints(const std::vector<Block>& blocks);

/// Gives `joined` the blocks' arrays, matched by name; for the whole of one block, not copied.
/// Arrays that are too short for their block, and ghost arrays, are left out.
void joinArrays(const std::vector<Block>& blocks, Location where, vtkDataSetAttributes* joined);

} // namespace dlf::filters
