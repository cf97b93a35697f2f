#pragma once

// Internal to Core; see docs/architecture.md.
//
// A ramp replaces the last stretch of a line by one that leans from the field, toward another line.
// It ends on the first line in its way, so it cannot cross one. If it meets none, or could arrive
// only by a sharp turn, it is taken back.

#include "Core/Joining/Sighting.h"
#include "Core/Joining/Strands.h"

namespace dlf
{

/// Ends a line on the one that it has seen beside its last chord, or leaves it as it was.
void joinByRamp(Strands& strands, Id line, const Sighting& seen, bool mayConnect);

/// Lines run into a wedge, or round it in a hairpin. If a head has come within its reach of one,
/// and closer than the mesh can show, the line ends there, on a short straight ramp.
void endAtWedge(Strands& strands, Id line, double reach);

} // namespace dlf
