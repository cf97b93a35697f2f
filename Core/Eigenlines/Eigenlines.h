#pragma once

// Core/Eigenlines draws eigenlines as L-paths, which cannot cross. Neighbouring slots run opposite
// ways, so a line is the path from one slot, its *seed*, and backward that from the slot beside it.
//
//   1. A seed is given by the user, or lies one *spacing* beside a line that is drawn already.
//   2. Its line grows both ways, until it leaves, closes, or comes too near to another.
//
// The spacing follows Jobard and Lefer, "Creating Evenly-Spaced Streamlines of Arbitrary Density",
// 1997.

#include "Core/Lanes/Lanes.h"

namespace dlf
{

struct LinePoint
{
  Vec3 position;
  Place place;
  /// The slot that it lies on; for the end of a line, that which the line was heading for.
  Slot slot{noId, 0};
  /// Below 1 for such an end: how far the line got from its last slot.
  double reached = 1;

  /// The point a fraction of the way to another in the same triangle.
  LinePoint toward(const LinePoint& other, double fraction) const
  {
    return {position + fraction * (other.position - position),
      {place.triangle, place.weights + fraction * (other.place.weights - place.weights)},
      other.slot, fraction};
  }
};

using Line = std::vector<LinePoint>;

/// Is told of each stretch across a triangle, and of the length along the line up to it, which is
/// negative backward. Returns the fraction of it to draw; less than 1 ends that half of the line.
using Reach = std::function<double(const LinePoint& from, const LinePoint& to, double length)>;

/// The line through an entering slot. Each half also ends at the boundary, or where it closes.
Line lineThrough(const Lanes& lanes, Slot slot, const Reach& reach);

/// Of the lanes in a triangle of the surface, the one that passes nearest to a point.
Slot nearestLane(const Lanes& lanes, Id triangle, const Vec3& point);

/// The line through the point of the surface nearest to each seed, up to `length` either way; 0 is
/// ten diagonals of the bounds.
std::vector<Line> seededLines(
  const Lanes& lanes, const std::vector<Vec3>& seeds, double length, const Progress& progress = {});

/// The spacing that evenly spaced lines get: the wanted one, or for 0 one that gives a square 40
/// lines. Throws LimitError if there would be
/// too many.
double spacingFor(const Surface& surface, double wanted);

/// Lines that start spacingFor(`spacing`) from the others, and end where they come within half of
/// it.
std::vector<Line> evenlySpacedLines(
  const Lanes& lanes, double spacing, const Progress& progress = {});

/// The same, but the first lines start where the load is highest, and none where it is below
/// leastLoad; see Loads.h. `loads` has one for each vertex of the surface.
std::vector<Line> linesFromPeaks(
  const Lanes& lanes, double spacing, const Buffer<double>& loads, const Progress& progress = {});

/// The same line, with points added so that no segment is longer than `step`.
Line subdivided(const Line& line, const Surface& surface, double step);

/// Takes out the zigzag of the slots; see Lanes/Smoothing.h.
void smoothLines(const Lanes& lanes, std::vector<Line>& lines);

} // namespace dlf
