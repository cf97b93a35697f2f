#pragma once

// Internal to Core; see docs/architecture.md.
//
// The ports of DegeneratePoints and TrackDegeneratePoints.

#include "Core/Analysis/TrackTable.h"
#include "Core/Pipeline/Outputs.h"

namespace dlf
{

/// "Points" and "Rays". A length of 0 takes the table's.
void writePoints(const PointTable& table, double rayLength, Outputs& outputs);

/// The same for one step of a movie. Its points are copies of the rows of that step's PointTable.
void writePointsOfStep(const TrackedStep& step, double rayLength, Outputs& outputs);

/// The same for all steps together, with Time and Step.
void writePointsOfAllSteps(const TrackTable& table, double rayLength, Outputs& outputs);

/// "Tracks", "Events" and "Counts".
void writeTracks(const TrackTable& table, Outputs& outputs);

} // namespace dlf
