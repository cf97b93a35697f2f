#pragma once

// Internal to Core; see docs/architecture.md.
//
// The curvature of a part with sharp edges. The surface is cut at its creases, and where a flat
// face runs into a curved one (FlatFaces.h). Each side of a cut then has its own vertices, and its
// own values.

#include "Core/Curvature/Curvature.h"

namespace dlf
{

/// The point array that keeps a crease open in later filters, although its sides coincide.
constexpr const char* creaseSideArray = "CreaseSide";

struct FaceCurvature
{
  CurvatureField field;
  /// Per vertex: which side of a crease it is on, counted from 0 at each place.
  Buffer<Id> creaseSides;
};

/// Cuts the surface in place. Its triangles keep their numbers.
FaceCurvature estimateOnFaces(Surface& surface, double creaseAngle, const CurvatureOptions& options,
  const Progress& progress = {});

/// The inner edges whose two triangles have points of different sides, by one half-edge each.
std::vector<Id> edgesBetweenSides(const Surface& surface, const Column& sides);

} // namespace dlf
