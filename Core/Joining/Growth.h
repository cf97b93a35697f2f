#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Joining/Strands.h"
#include "Core/Lanes/CriticalFaces.h"

namespace dlf
{

/// Grows a line from each prong of the faces, until it leaves the surface or ends on a line. The
/// lanes have Lanes::fineSlots, and `angle` is in degrees.
Strands growLines(const Lanes& lanes, const CriticalFaces& faces, double angle);

} // namespace dlf
