#pragma once

// Internal to Core; see docs/architecture.md.
//
// Tubes of varying width round polylines. A tube is a row of *rings*, each round a point of its
// line. Its first and last ring have no radius, and close its ends.

#include "Core/Topology/Tables.h"

namespace dlf
{

struct Tubes
{
  static constexpr Id sides = 8;

  /// Per ring: the point of the lines at its centre.
  std::vector<Id> centres;
  /// Ring r has the points from `sides` · r on.
  Buffer<Vec3> positions, normals;
  /// Three per triangle, wound outward.
  Buffer<Id> corners;
  /// Per triangle.
  Buffer<Id> lines;
};

/// `radii` has one for each point of the lines. Rings are at least `step` apart where they can be.
Tubes tubesRound(const Polylines& lines, const Buffer<double>& radii, double step);

} // namespace dlf
