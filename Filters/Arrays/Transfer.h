#pragma once

#include "Core/Pipeline/Outputs.h"

class vtkDataSetAttributes;

namespace dlf::filters
{

/// Gives `to` a new array for each one of `from`. Floats and doubles are blended; other types
/// name things, and take the value with the largest weight.
void transferArrays(vtkDataSetAttributes* from, const Origins& origins, vtkDataSetAttributes* to);

/// What one tuple of all those new arrays takes, strings aside.
double bytesPerTuple(vtkDataSetAttributes* from);

} // namespace dlf::filters
