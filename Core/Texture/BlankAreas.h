#pragma once

// Internal to Core; see docs/architecture.md.
//
// A *blank area* of a picture has next to no contrast, and is wider than the smoothing's radius: a
// background, or a patch that is saturated. The flat top of a stripe is too narrow to be one.
//
// Its outline is often the sharpest edge in the picture, and the lines would go round it. So that
// is silenced, and the stripes beside it continue into the area. The smoothing carries them about
// three radii far. Beyond that, only the error of its solver is left.

#include "Core/Texture/Texture.h"

namespace dlf
{

/// Non-zero for each vertex that belongs to it.
using VertexSet = Buffer<std::uint8_t>;

/// For the field of projectPicture. Returns the vertices that are left with next to no contrast.
VertexSet silenceBlankAreas(TangentField& field, double radius, double pixel);

/// The blank vertices that the smoothing has not reached, in order.
struct BlankGaps
{
  /// Those of the gaps that as much again would have closed, and those of the others.
  std::vector<Id> narrow, wide;
};

BlankGaps findBlankGaps(const TangentField& smoothed, const VertexSet& blank, double radius);

/// Makes holes of the triangles at some vertices, and counts them as isotropic.
void cutOutVertices(TangentField& field, const std::vector<Id>& vertices);

} // namespace dlf
