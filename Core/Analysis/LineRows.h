#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Analysis/EigenlineTable.h"
#include "Core/Eigenlines/Eigenlines.h"

namespace dlf
{

/// Adds a line of these lanes to the table. `seed` is the number of its seed, or noId.
void appendLine(
  const Line& line, const Lanes& lanes, const TangentField& field, Id seed, EigenlineTable& table);

} // namespace dlf
