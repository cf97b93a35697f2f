#pragma once

// VTK's arrays on the memory of Core's buffers.

#include <vtkAbstractArray.h>

namespace dlf::filters
{

/// Sizes an array without touching its values. Throws std::bad_alloc, which VTK does not.
void allocate(vtkAbstractArray* array, vtkIdType tuples, int components = 1);

/// Makes a block of allocateBlock's the values of a contiguous array, which will free it.
void adopt(vtkAbstractArray* array, void* block, vtkIdType values);

} // namespace dlf::filters
