#pragma once

#include "Core/Pipeline/StoredChanges.h"
#include "Filters/Input/InputSurface.h"

namespace dlf::filters
{

/// Completes copyWithChanges. A ghost cell, or a point that its block's surface does not use, may
/// be a copy of one that changed: it has the same place, and had the same values. It gets the new
/// ones, and the size of the change.
void updateCopies(vtkDataObject* input, const InputSurface& inputSurface, const SurfaceField& read,
  vtkDataObject* output);

} // namespace dlf::filters
