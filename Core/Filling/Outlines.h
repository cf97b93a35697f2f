#pragma once

// Internal to Core; see docs/architecture.md.
//
// The directions that a boundary loop gives to a gap. One family of lines runs along it. At a right
// angle the other takes over, so that a rectangle gets a straight grid.

#include "Core/Field/TangentField.h"
#include "Core/Mesh/BoundaryLoop.h"

namespace dlf
{

struct GapOutline
{
  double length = 0;
  /// A unit deviator for each of its vertices. The major line runs along its longest side.
  std::vector<std::pair<Id, Complex>> lines;
};

GapOutline outlineOf(const TangentField& field, const std::vector<LoopEdge>& loop);

} // namespace dlf
