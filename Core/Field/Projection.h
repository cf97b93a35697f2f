#pragma once

// The step of projectField that fills the frames, q and the mean.

#include "Core/Field/TangentField.h"

#include <limits>

namespace dlf
{

/// Added to every q, scaled to just above its rounding error. A zero on an edge, on a vertex or
/// along a line (the neutral axis of a beam) then falls to one side, and to the same side
/// everywhere.
constexpr Complex nudge(0.4139, 0.9103);
constexpr double nudgeOfValue = 1e-12;
constexpr double nudgeOfLargest = 1e-15;

/// The largest magnitude of a component; not finite if one is not.
inline double sizeOf(const Tensor& tensor)
{
  double largest = 0;
  double poison = 0;
  for (const double component : tensor)
  {
    largest = std::max(largest, std::abs(component));
    poison += component * 0;
  }
  return largest < 1e300 ? largest + poison : std::numeric_limits<double>::quiet_NaN();
}

/// True if a vertex may have more than one sample.
inline bool isAveraged(const Surface& surface, const Samples& samples)
{
  return samples.location == Location::Cells || !surface.cornerPoints.empty();
}

/// The point or the cell that a corner reads.
inline Id sampleAt(const Surface& surface, const Samples& samples, Id corner)
{
  return samples.location == Location::Cells ? surface.cellOf(triangleOf(corner))
                                             : surface.pointAt(corner);
}

/// Keeps frames that are there already. `largest` is the largest component of all. Returns the
/// vertices that are isotropic to rounding error, in order.
std::vector<Id> project(TangentField& field, const Samples& samples, double largest);

/// As projectOnto, in place, but the isotropic areas stay in the surface. Returns the same vertices
/// as `project`.
std::vector<Id> projectKeepingGaps(
  TangentField& field, const Samples& samples, const Progress& progress);

} // namespace dlf
