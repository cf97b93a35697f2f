#pragma once

// Internal to Core; see docs/architecture.md.
//
// A *blank area* of a picture shows no stripes. It is either wide and has no contrast but that of
// noise, as a background has; or it is saturated, as a bright spot or a black frame is.
//
// Its outline is often the sharpest edge in the picture, and the lines would go round it. So the
// area and its outline are *silenced*: their tensors are set to zero. The smoothing then carries
// the lines of the stripes into the area, about three radii far. Beyond that, only the error of its
// solver is left.

#include "Core/Texture/Texture.h"
#include "Core/Texture/VertexSets.h"

namespace dlf
{

/// For the field of projectPicture. Returns the vertices that are left with next to no contrast.
VertexSet silenceBlankAreas(TangentField& field, const PictureFacts& facts);

/// The blank vertices that the smoothing has not reached, in order.
struct BlankGaps
{
  /// A gap is narrow if smoothing that reached twice as far would have closed it, or if it is only
  /// some pixels deep.
  std::vector<Id> narrow, wide;
};

BlankGaps findBlankGaps(
  const TangentField& smoothed, const VertexSet& blank, double radius, double pixel);

/// Makes holes of the triangles at some vertices, and counts them as isotropic.
void cutOutVertices(TangentField& field, const std::vector<Id>& vertices);

} // namespace dlf
