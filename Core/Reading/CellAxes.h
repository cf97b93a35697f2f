#pragma once

// Internal to Core; see docs/architecture.md.
//
// The frames in which each cell has axes of its own. Axis 3 is always the normal of the cell's
// winding, even on a flat map, since that is the normal that the solver used.

#include "Core/Reading/ComponentLayout.h"

namespace dlf
{

/// True for Element, Nastran and Radioss.
bool followsCells(ComponentFrame frame);

/// Axis 1 of such a frame, of any length. `corners` are the first four of a 2D cell of one of VTK's
/// types, with `points` points in all. Those that the cell lacks repeat its last.
Vec3 firstAxisOfCell(ComponentFrame frame, int type, Id points, const std::array<Vec3, 4>& corners);

/// The same for a cell whose points are pointAt(k).
template <class PointAt>
Vec3 firstAxisOfCell(ComponentFrame frame, int type, Id points, const PointAt& pointAt)
{
  std::array<Vec3, 4> corners;
  for (Id k = 0; k < 4; ++k)
  {
    corners[k] = pointAt(std::min(k, points - 1));
  }
  return firstAxisOfCell(frame, type, points, corners);
}

} // namespace dlf
