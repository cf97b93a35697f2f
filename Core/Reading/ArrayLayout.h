#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Reading/ComponentLayout.h"

namespace dlf
{

/// The layout of one array and its siblings: by the list in Components, by names, or else by the
/// custom for its width. Throws InputError if it is no field of the type asked for.
ComponentLayout layoutOfArray(
  const Catalog& catalog, const ArrayInfo& array, const FieldOptions& options, Warnings& warnings);

} // namespace dlf
