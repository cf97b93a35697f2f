#pragma once

// The arrays that CurvatureTensor and PrincipalDirections derive from a tensor.

#include "Core/Reading/ComponentLayout.h"

class vtkDataObject;

namespace dlf::filters
{

/// For a copy of a data object in which the field of `layout` has changed wherever the array
/// `sizeName` is not 0. Curvature's arrays follow their tensor. Those that cannot are removed.
void updateDerivedArrays(const ComponentLayout& layout, const char* sizeName, vtkDataObject* data);

} // namespace dlf::filters
