#pragma once

// Internal to Core; see docs/architecture.md.
//
// The checks before a layout is made, which take no time.

#include "Core/Analysis/RobustField.h"

namespace dlf
{

double leastSpacingOfLayout(const Surface& surface);

/// Throws LimitError if a spacing above 0 is too small. `zeroDoes` ends the cure.
void requireRoomForLayout(const Surface& surface, double spacing, const char* zeroDoes);

/// Throws LimitError if the lines of so many degenerate points would not fit in memory.
void requireRoomForSeparatrices(const RobustField& field);

} // namespace dlf
