#pragma once

// Internal to Core; see docs/architecture.md.
//
// Most data are *horizontal*: parallel to the XY plane. Their frames are the global axes, and one
// pass over the triangles shows that no fan folds, where buildFrames would walk round each.

#include "Core/Frames/Frames.h"

namespace dlf
{

/// The frames of buildFrames, but that a closed fan is not odd for being large. They are empty
/// unless the surface is horizontal, and nearly all its triangles are wound alike.
Frames horizontalFrames(const Surface& surface);

/// True if all axes are the global ones.
bool hasNoTilts(const Frames& frames);

} // namespace dlf
