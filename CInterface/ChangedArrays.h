#pragma once

#include "CInterface/Input.h"
#include "Core/Pipeline/StoredChanges.h"

namespace dlf::c
{

/// Writes the table "Simplified Field", and returns a view of the input with those arrays. The view
/// is valid for as long as the table.
std::unique_ptr<MeshSource> storeChanges(
  lf_input input, const StoredChanges& changes, Outputs& tables);

} // namespace dlf::c
