#pragma once

// Internal to Core; see docs/architecture.md.
//
// A hanging node is a corner of fine cells that lies on the edge of a coarse one. The three or more
// edges there find no twins, so they look like a hole of no width, or on a curved grid like a
// sliver. Gaps.h tells them from real holes.

#include "Core/Mesh/Surface.h"

#include <vector>

namespace dlf
{

/// Merges the vertices that findMissedEnds names. `loose` is what boundaryOf gives. If it returns
/// true, the twins must be found again.
bool mergeMissedEnds(Surface& surface, const std::vector<Id>& loose);

/// Splits each coarse triangle at the nodes that hang on it. The parts keep its cell, and take the
/// fine cells' input points. `loose` and the result are as above. For `movePoints`, see findGaps.
bool joinHangingNodes(Surface& surface, const std::vector<Id>& loose, bool movePoints);

/// Whether those would do anything on a surface with this boundary, whose coincident points are
/// merged. Each edge is given by its two ends and then the third corner of its triangle.
bool hasHangingNodes(const std::vector<Vec3>& boundary);

} // namespace dlf
