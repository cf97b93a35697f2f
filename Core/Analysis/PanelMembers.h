#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Analysis/PanelTable.h"
#include "Core/Panels/Panels.h"

namespace dlf
{

/// A member for each edge. Its family is the one that it follows better at its middle, and its line
/// is the row of members of that family which run on most nearly straight.
std::vector<PanelMember> membersOf(const Panels& panels, const RobustField& field);

} // namespace dlf
