#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Field/Mask.h"
#include "Core/Field/Periodic.h"

namespace dlf
{

/// The first half of projectPeriodicField. The mask also holds across the seams.
Surface buildPeriodicSurface(Soup soup, const Samples& given, const PeriodicAxes& axes,
  const Mask& mask, std::vector<std::string>& warnings);

} // namespace dlf
