#pragma once

// Internal to Core; see docs/architecture.md.
//
// Near misses, joined head on as in Core/Joining: the gentlest ramp from one start that meets the
// line from the other. No line ends on one of its own family here, since that would leave a patch
// with three sides. Angles are in degrees.

#include "Core/Layout/Weaver.h"

#include <optional>

namespace dlf
{

/// The separatrices of both families. Two that would pass each other within the angle, before
/// either has met a line, are one. The heads of the others are left open.
void startSeparatrices(Weaver& weaver, double angle);

/// The line through a spot as a ring, if it comes back within the angle and the length.
std::optional<Route> ringThrough(
  const CrossLanes& lanes, Eigenline family, const Spot& spot, double angle, double longest);

} // namespace dlf
