#pragma once

// Internal to Core; see docs/architecture.md.
//
// A diagonal favours two corners of its quad, so a symmetric mesh gets lopsided triangles. Four
// triangles round a new point, the *centre*, favour none.

#include "Core/Mesh/Surface.h"

namespace dlf
{

/// The mean of value(corner) over a quad. It rounds alike whichever corner comes first, and
/// whichever way they run, and it cannot overflow.
template <class Value>
auto meanOfCorners(const Quad& quad, const Value& value) -> decltype(value(0))
{
  return (0.25 * value(quad[0]) + 0.25 * value(quad[2])) +
    (0.25 * value(quad[1]) + 0.25 * value(quad[3]));
}

/// Fills in Soup::quads for a soup that has only quads, such as an image.
void markAllQuads(Soup& soup);

/// Splits the quads that the soup marks, whose corners must be in range, and clears the marks.
///
/// A quad keeps its diagonal if one of the four triangles would be folded or flat: it has a
/// collapsed side, or is so concave that only one diagonal lies inside. It still gets a centre,
/// which goes unused, so that the others keep their numbers while a mesh moves.
QuadCenters centerQuads(Soup& soup, const PeriodicBox& box = {});

} // namespace dlf
