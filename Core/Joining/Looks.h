#pragma once

// Internal to Core; see docs/architecture.md.
//
// What the heads of growing lines see beside them. Mirror twins see the same at the same time, and
// whichever acted first would make the result lopsided. So where two choices tie, neither is taken.

#include "Core/Joining/Race.h"
#include "Core/Joining/Sighting.h"
#include "Core/Joining/Strands.h"

namespace dlf
{

/// The nearest line beside the middle of a line's last chord. It sees none if two are equally near,
/// and not its own twin that runs the same way.
Sighting lookBesideHead(const Strands& strands, Id line, double reach);

/// Per sighting: true if another one has the same line coming the other way, and equally near.
/// Neither may then take that line for a connection.
std::vector<bool> findRivals(const Strands& strands, const std::vector<Sighting>& sightings);

} // namespace dlf
