#pragma once

// Internal to Core; see docs/architecture.md.
//
// Where the field takes a line within a triangle. Like a lane it always goes between sides A and B,
// but it is aimed along the field at its middle and not rounded, so it has no zigzag. These are
// wishes only: Web.h has the last word, and no guarantee rests on this arithmetic.

#include "Core/Lanes/FlatTriangle.h"

namespace dlf
{

/// A corner is the middle one.
inline Complex pointIn(const FlatTriangle& triangle, Slot slot)
{
  return isCorner(slot) ? triangle.originOf(2) : triangle.at(slot);
}

/// Where a line leaves the triangle that it enters. It leans from the field by an angle in radians,
/// to the left as the triangle is wound.
Slot exitOf(const Lanes& lanes, Slot entry, double lean = 0);

/// The ends on sides A and B of the line through a point. It is turned from the field by an angle
/// in radians.
std::array<Slot, 2> chordThrough(
  const Lanes& lanes, const FlatTriangle& triangle, Complex point, double lean = 0);

/// A line that is followed for a trial, without regard to others.
class Course
{
public:
  /// It leans once it is `straight` long; left is as its first triangle is wound.
  Course(const Lanes& lanes, Slot start, double lean = 0, double straight = 0);

  Slot entry() const { return entry_; }
  Slot exit() const { return exit_; }
  /// Up to the exit.
  double length() const { return length_; }

  /// Returns false at the boundary, or after so many steps that it must be circling.
  bool goOn();

private:
  void enter(Slot entry);

  const Lanes& lanes_;
  Slot entry_{}, exit_{};
  double lean_, straight_, length_ = 0;
  Id steps_ = 0;
};

} // namespace dlf
