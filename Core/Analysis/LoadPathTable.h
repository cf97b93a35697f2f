#pragma once

// Internal to Core; see docs/architecture.md.
//
// Load paths are evenly spaced eigenlines that start where the stress is highest, and are left out
// where it is nearly zero. Eigenlines/Loads.h says what their load is.

#include "Core/Analysis/EigenlineTable.h"
#include "Core/Eigenlines/Tubes.h"

namespace dlf
{

struct LoadPathTable
{
  EigenlineTable centres;
  Tubes tubes;
  /// The size of the eigenvalue from which a tube has its full width.
  double fullLoad = 0;
};

/// Takes the families and the spacing from `options`. `width` is the full width, in spacings.
LoadPathTable drawLoadPaths(const RobustField& field, const EigenlineOptions& options, double width,
  const Progress& progress);

} // namespace dlf
