#pragma once

// Internal to Core; see docs/architecture.md.
//
// A fillet meets a flat face without a fold, but the curvature jumps there. In an export from CAD
// the flat face has no other points than those on its outline, so a fit across that would bend all
// of it.
//
// A *facet* is a set of connected triangles in one plane. A cylinder is made of facets too, so a
// facet is only a *flat face* if the surface bends much less across its outline than just beyond.
// The long facets of a shaft are not flat, but meet the fillet at its end in the same way.

#include "Core/Mesh/Surface.h"

#include <vector>

namespace dlf
{

struct FlatFaces
{
  /// Per triangle, non-zero if it lies on one.
  Buffer<std::uint8_t> flat;
  /// One half-edge of each inner edge where a flat face ends.
  std::vector<Id> outlines;
  /// The same for the other edges where a long facet meets a fillet.
  std::vector<Id> shoulders;
};

/// The surface has been cut at its creases.
FlatFaces findFlatFaces(const Surface& surface);

} // namespace dlf
