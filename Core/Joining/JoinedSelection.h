#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Joining/Joining.h"
#include "Core/Topology/Hierarchy.h"

namespace dlf
{

/// As selectFrom. The runs of the result are darts, and a connection is listed once.
Selection selectJoined(const JoinedDecomposition& joined, double minimumArea);

/// Its stretches and darts are those of the network, and its terminals the faces and then the
/// loops.
LineGraph graphOf(const JoinedDecomposition& joined, const TangentField& field);

/// For a level of that graph's hierarchy.
Selection selectJoined(const JoinedDecomposition& joined, RegionLevel level);

Polylines drawJoined(
  const JoinedDecomposition& joined, const TangentField& field, const Selection& selection);

} // namespace dlf
