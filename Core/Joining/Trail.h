#pragma once

// Internal to Core; see docs/architecture.md.
//
// Where the field takes a line, without regard to others. It is integrated through each triangle in
// steps that follow its bends, so it keeps to no lane and no side. This is a wish only: Strands.h
// has the last word, and no guarantee rests on this arithmetic.

#include "Core/Lanes/FlatTriangle.h"

#include <optional>

namespace dlf
{

/// A point of a line on the rim of a triangle of the lane mesh, which has Lanes::fineSlots.
struct Pose
{
  Slot slot;
  /// Its unit direction, in the PlaneTriangle that this triangle is part of.
  Complex heading;
  /// True if the left of the line is the right of the triangle's winding.
  bool mirrored;
};

/// The same point in the triangle across its edge. On the boundary it stays as it is.
Pose beyond(const Lanes& lanes, const Pose& pose);

/// Where a line leaves its triangle if it goes straight for a position nearby.
Pose straightToward(const Lanes& lanes, const Pose& entry, const Vec3& target);

/// The angle in radians between a chord and the field at its middle; 0 if it is too short to
/// matter.
double leanOf(const Lanes& lanes, Slot from, Slot to);

/// A line goes straight for at most so many triangles, which is enough to pass a vertex.
constexpr int mostStraightChords = 16;

struct LegStart
{
  Pose pose;
  /// Where it is known to go first, on a straight line.
  std::optional<Vec3> aim;
};

class Trail
{
public:
  /// It enters the triangle of `start`, and leans to its left by an angle in radians.
  explicit Trail(const Pose& start, double lean = 0);
  Trail(const Lanes& lanes, const LegStart& start);

  /// Where the line leaves the triangle that it is in. A chord cannot return to its own edge, so
  /// this passes over the brief visits to the next triangle. It is on the edge of the entry only if
  /// the line turns back at its very start, or far beyond.
  Pose advance(const Lanes& lanes);
  /// The triangle that it will integrate next.
  Id front() const { return triangleOf(front_.slot.halfEdge); }
  /// True if `advance` may be called before its exit is needed: `divert` then undoes all of it.
  bool mayRunAhead() const { return !aim_ && !hasLeftSurface_; }
  /// For a line that could not take the last exit, and enters another triangle.
  void divert(const Pose& entry);

private:
  Pose nextExit(const Lanes& lanes);

  Complex turn_ = 1;
  /// Where the integration has got to, and the exits on the way that were not yet given out.
  Pose front_;
  std::array<Pose, 3> exits_{};
  int size_ = 0;
  bool hasLeftSurface_ = false;
  /// Until it has come within `nearAim_` of that.
  std::optional<Vec3> aim_;
  double nearAim_ = 0;
  int straightChords_ = 0;
};

/// An exit for a line whose trail leaves by an edge that no chord from `entry` can reach. It
/// follows that edge to its end.
Pose alongEdge(const Lanes& lanes, const Pose& entry, const Pose& exit);

} // namespace dlf
