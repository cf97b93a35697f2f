#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Lanes/FlatTriangle.h"

namespace dlf
{

/// How a line goes through a triangle, in terms that can be handed on from one to the next.
struct Bearing
{
  /// True if it follows the field from side A to side B, and false the other way.
  bool fromA;
  /// True if its left is the right of the triangle's winding.
  bool mirrored;
};

/// A path that keeps an angle to the eigenlines, and so leaves the lanes.
class SlantedPath
{
public:
  /// From a point inside a triangle. A positive angle, in radians, leans to the left.
  SlantedPath(
    const Lanes& lanes, const FlatTriangle& triangle, Complex start, Bearing bearing, double angle);

  /// Finds where the path leaves its triangle. Returns false if the triangle has no area.
  bool findExit();
  /// Moves on to the triangle beyond the exit. Returns false at the boundary.
  bool goOn();

  const FlatTriangle& triangle() const { return triangle_; }
  Bearing bearing() const { return bearing_; }
  Complex entry() const { return entry_; }
  Complex exit() const { return triangle_.at(exitEdge_, exitFraction_); }
  /// Up to the entry. A path that circles a vertex still gains a little at each step.
  double length() const { return length_; }
  /// The same without that gain.
  double distance() const { return distance_; }

private:
  bool shoot(Complex through);

  const Lanes& lanes_;
  FlatTriangle triangle_;
  Bearing bearing_;
  Complex turn_, entry_;
  /// The unit normals of the triangle's edges.
  std::array<Complex, 3> inwards_;
  int entryEdge_ = -1, exitEdge_ = 0;
  double exitFraction_ = 0, length_ = 0, distance_ = 0;
};

} // namespace dlf
