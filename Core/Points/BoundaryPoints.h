#pragma once

// On a free edge the stress across it and the shear are zero. So the stress is degenerate where the
// part along the edge changes sign, and there the lines swap between along and across. Such a point
// lies on the boundary itself, where no triangle's winding counts it.
//
// The lines also swap where they just turn past 45°, as on any edge that was cut out of a field. So
// a swap counts only if, over a few edges to both sides, the shear stays small and the component
// across the edge changes much less than that along it. That holds for an edge under pressure and
// for strains too, but never for a traceless tensor or a direction.

#include "Core/Field/Winding.h"

namespace dlf
{

struct BoundaryPoint
{
  Id halfEdge;
  /// How far along it the point lies, from 0 to 1.
  double fraction;
  /// True if the major lines run along the boundary toward the half-edge's end, and the minor ones
  /// toward its start.
  bool isMajorAhead;
  /// In the units of q: the change of anisotropy that cancels it against another swap, or moves it
  /// off the end of its edge.
  double robustness;
};

std::vector<BoundaryPoint> findBoundaryPoints(const TangentField& field);

} // namespace dlf
