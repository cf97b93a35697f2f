#pragma once

// Internal to Core; see docs/architecture.md.
//
// The passes of Curvature.h, for a surface whose side has been chosen.

#include "Core/Curvature/Curvature.h"
#include "Core/Frames/Orientation.h"

namespace dlf
{

/// What is known of a surface that was cut into the faces of a part.
struct KnownFaces
{
  /// 180 if it was not cut.
  double creaseAngle = 180;
  /// Per triangle, non-zero on a flat face. Empty if there is none.
  Buffer<std::uint8_t> flat;
};

CurvatureField fitCurvature(const Surface& surface, const Windings& windings,
  const KnownFaces& faces, const CurvatureOptions& options, const Progress& progress);

} // namespace dlf
