#pragma once

// Internal to Core; see docs/architecture.md.
//
// Improves a net by small edits, each of which is kept only if it lowers the cost of its faces.

#include "Core/Panels/Costs.h"

namespace dlf
{

/// Collapses the short members, the shortest first. Then makes quads where it can, unfolds faces,
/// and moves the nodes until the members follow the field.
void tidy(Net& net, const PanelGoal& goal);

/// Moves the nodes, and edits only the faces that have faults.
void mend(Net& net, const PanelGoal& goal);

} // namespace dlf
