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

/// The triangles that the look from a chord will cross, if nothing is in its way. That depends on
/// no other line, so it can be found ahead.
struct LookPath
{
  /// The slots of the chord's two waypoints.
  Slot from, to;
  double reach;
  std::vector<Id> triangles = {};
};

LookPath lookPathOf(const Lanes& lanes, Slot from, Slot to, double reach);

/// The nearest line beside the middle of a line's last chord. It sees none if two are equally near,
/// and not its own twin that runs the same way. Paths that were found ahead only save time.
Sighting lookBesideHead(
  const Strands& strands, Id line, double reach, const std::vector<LookPath>& paths = {});

/// Per sighting: true if another one has the same line coming the other way, and equally near.
/// Neither may then take that line for a connection.
std::vector<bool> findRivals(const Strands& strands, const std::vector<Sighting>& sightings);

} // namespace dlf
