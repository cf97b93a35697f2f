#pragma once

// Points that a mesher meant to coincide, but that differ by rounding: sin(2π) is not 0.

#include "Core/Mesh/Surface.h"

namespace dlf
{

/// The soup's points, with those that are a few rounding errors apart moved to one position, which
/// does not depend on their numbering. No point moves by more than a thousandth of its longest
/// edge. If none moves, nothing is copied. The soup's indices must be in range.
Points weldedPoints(const Soup& soup);

/// Pairs of a point and another that it is to join, since they differ by no more than the tolerance
/// of either. A point with a tolerance of 0 stays.
std::vector<std::pair<Id, Id>> findNearPoints(
  const Points& points, const Buffer<double>& tolerances);

/// True if weldedPoints would join two vertices of the boundary. Quick, as it looks at no others.
/// `vertices` must include all that are on the boundary.
bool hasOpenSeam(const Surface& surface, const std::vector<Id>& vertices);

/// True if it has an open seam, or a triangle with an edge so short that welding could close it.
bool mayNeedWelding(const Surface& surface);

} // namespace dlf
