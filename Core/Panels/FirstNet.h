#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Layout/Patchwork.h"
#include "Core/Panels/Net.h"

namespace dlf
{

/// Fills an empty net with a face for each patch of a layout, and a node at each fixed point. Its
/// members may be of any length, and its faces folded.
void fillNet(const Patchwork& layout, const std::vector<Place>& fixed, double spacing, Net& net);

} // namespace dlf
