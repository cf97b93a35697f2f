#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Layout/Graph.h"

namespace dlf
{

/// Starts a line in each of these patches, which are no discs or too large. A hole gets lines from
/// its rim. Any other patch is cut through its middle, the short way, so that rounds of this must
/// end. `angle` is the JoinAngle, and `round` counts the calls.
void mendPatches(const std::vector<Id>& faulty, const LayoutGraph& graph, const WebCut& cut,
  const Patches& patches, double angle, int round, Weaver& weaver);

} // namespace dlf
