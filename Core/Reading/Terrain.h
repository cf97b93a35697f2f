#pragma once

// Internal to Core; see docs/architecture.md.
//
// Whether a surface is a map: a single sheet that is seen from +Z. A map has an upper side whatever
// the winding of its cells, which often only tells whether its rows run north or south.

#include "Core/Reading/InferLayout.h"
#include "Core/Reading/Probes.h"

namespace dlf
{

enum class Terrain
{
  /// Its axes are as good as global.
  Flat,
  Relief,
  /// It is steep, has walls, or is closed or otherwise lies over itself.
  NoMap
};

/// Mean slopes against the XY plane, in degrees, below which a map is flat or has a relief.
constexpr double negligibleSlope = 2;
constexpr double slopeOfRelief = 25;

/// A unit normal with less Z than this is that of a wall, which has no upper side.
constexpr double leastZOfRoof = 0.17;

/// In degrees, whatever the winding.
double meanSlope(const Probes& probes);

/// The share of the probes whose winding faces toward -Z.
double shareFacingDown(const Probes& probes);

/// True if all points have the same Z.
bool hasOneHeight(const Soup& soup);

/// `steepest` is the largest mean slope of a relief.
Terrain terrainOf(const FieldSurface& surface, const Probes& probes, double steepest);

} // namespace dlf
