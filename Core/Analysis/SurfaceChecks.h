#pragma once

// What a reader of meshes decides and tells about solids and seams, whatever the mesh came in.

#include "Core/Explicit/ScalarField.h"
#include "Core/Field/TangentField.h"
#include "Core/Reading/ComponentLayout.h"
#include "Core/Repair/SharpEdges.h"

namespace dlf
{

struct FilledGaps;
struct LostSamples;

/// What CutSolids makes of the options for a solid: a crease angle of 30°, unless one is set.
inline SurfaceOptions cutAtCreases(SurfaceOptions options)
{
  options.creaseAngle = options.creaseAngle == 180 ? usualCreaseAngle : options.creaseAngle;
  return options;
}

/// True if the surface shows signs of points that differ by rounding, or of repeated polygons.
/// Mending those is slow, so it waits for such a sign.
bool needsSlowRepairs(const TangentField& field, const SurfaceOptions& options);

/// The same for a scalar, which has no frames to tell it where the boundary is.
bool needsSlowRepairs(const ScalarSurface& scalar, const SurfaceOptions& options);

/// For a surface without a field. It is true wherever they could change something.
bool mayNeedSlowRepairs(
  const Surface& surface, const Repairs& repairs, const Soup& soup, bool mergePoints);

/// Tells of the points that countPointsAtCreases found on a solid, if there are any.
void warnOfCreases(std::int64_t points, Warnings& warnings);

/// For CutSolids: tells why a body with sharp edges was not cut, if it leaks.
void warnOfLeaks(SharpEdges edges, Warnings& warnings);

/// For a curvature without a crease angle: tells of sharp edges, if there are any.
void warnOfFitsAcross(SharpEdges edges, Warnings& warnings);

void warnOfLostSamples(const LostSamples& lost, Warnings& warnings);

/// Tells of filled lines that follow nothing, or are not smooth.
void warnOfFilling(const FilledGaps& gaps, Warnings& warnings);

/// Tells of Covers::misfits, if there are any.
void warnOfMisfits(Id faces, Warnings& warnings);

/// Follows warnOfRepairs, and adds to its last warning if all triangles were masked.
void warnIfNothingIsLeft(const TangentField& field, Warnings& warnings);

} // namespace dlf
