#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Frames/Frames.h"

namespace dlf
{

/// What patternOf finds, for all triangles and both families at once. A byte has two bits for the
/// major family and then two for the minor one: 1 + the corner with the prong, or 0 if the triangle
/// is not regular or has a tie. It means nothing for a triangle with an odd vertex.
Buffer<std::uint8_t> middlesOfTriangles(
  const Surface& surface, const Frames& frames, const Buffer<Complex>& q);

} // namespace dlf
