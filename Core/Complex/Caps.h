#pragma once

// The paper's surfaces are closed. One with a boundary is closed first, by a critical vertex over
// each boundary loop: its *cap*, where the paths that leave the surface end.

#include "Core/Complex/LineField.h"

namespace dlf
{

/// A line field on a surface that may have a boundary.
struct OpenLineField
{
  CellComplex complex;
  Matching matching;
  /// The unmatched boundary vertices at which paths leave. The other unmatched ones are critical.
  std::vector<Id> exits;
};

/// Joins each cap to the vertices of its loop that are not matched along the loop. Exits are
/// matched with these spokes. That gives one new face per unmatched boundary edge: regular if it
/// has one exit, of index 1/2 with two, and of index -1/2 with none.
///
/// Old cells and sides keep their numbers. The indices other than the caps' add up to the Euler
/// characteristic of the open surface. Throws InputError for an exit that is not as above.
LineField capBoundary(OpenLineField field);

} // namespace dlf
