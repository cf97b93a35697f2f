#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Panels/Costs.h"

namespace dlf
{

/// Splits each face into a quad for each of its corners, and moves the nodes until all are convex.
/// `goal` is that of the net as it was. Returns the one for its quads.
PanelGoal splitIntoQuads(Net& net, const PanelGoal& goal);

} // namespace dlf
