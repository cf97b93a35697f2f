#pragma once

#include "Core/Pipeline/StoredChanges.h"
#include "Filters/Input/InputSurface.h"

namespace dlf::filters
{

/// Makes `output`, which is of the input's class, a shallow copy of the input that `surface` came
/// from, but for the arrays that change.
void copyWithChanges(vtkDataObject* input, const InputSurface& surface,
  const StoredChanges& changes, vtkDataObject* output);

} // namespace dlf::filters
