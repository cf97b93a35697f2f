#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Analysis/Warnings.h"

namespace dlf
{

/// A relative threshold is a `share` of the `mean` anisotropy. This tells if a few peaks make that
/// exceed the anisotropy nearly everywhere.
void warnOfPeaks(const TangentField& field, double share, double mean, Warnings& warnings);

} // namespace dlf
