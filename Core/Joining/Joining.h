#pragma once

// Internal to Core; see docs/architecture.md.
//
// Core/Joining ends separatrices on each other, where a small turn of the field would make them
// coincide. docs/joining.md describes the method, which is this project's own.
//
// The *head* of a growing line is its last slot, and a *mark* is any slot that a line has taken. A
// *ramp* leaves the lanes at a small angle, to end on a line. A *connection* is two separatrices
// that were joined head on. A *stretch* is a part of a line between two junctions.
//
//   1. Growth.h           grows all lines together, looks beside each head, and lays the ramps.
//   2. Lanes/Smoothing.h  takes the zigzag out of them, if that is asked for.
//   3. This header        cuts the surface with Core/Topology, and lists the stretches.
//   4. Pruning.h          leaves out the lines round small regions.
//   5. JoinedSelection.h  draws the rest.

#include "Core/Topology/Decomposition.h"

namespace dlf
{

/// In degrees. Beyond it, ramps could no longer be gentle.
constexpr double largestJoinAngle = 10;

inline void checkJoinAngle(double angle)
{
  if (!(angle >= 0 && angle <= largestJoinAngle))
  {
    throw InputError("JoinAngle is out of range. Give it from 0 to 10 degrees.");
  }
}

/// Lines may run along a stretch either way. A *dart* is a stretch with a sense, as withSense packs
/// them; it is reversed if it runs toward the root of the stretch's own line.
struct Network
{
  /// Stretch r has the points from offsets[r] to offsets[r + 1], both ends included. A point is a
  /// crossing, or ~face at the start of a separatrix.
  std::vector<Id> offsets{0}, points;
  /// Per dart: the one that follows it, or noId at a critical face or on the boundary.
  std::vector<Signed> onward;
  /// Per separatrix: the other half of its connection, or noId; and the end of its stretches, which
  /// start at the run of its root.
  std::vector<Id> partners, ownEnds;

  /// The face at which a dart ends, or noId.
  Id faceAtEnd(Signed dart) const
  {
    const ItemAndSense stretch = unpack(dart);
    const Id first = points[offsets[stretch.item]];
    return stretch.reversed && first < 0 ? ~first : noId;
  }
};

/// The runs of its skeleton are the stretches, without a `next`, and `runs` is empty.
struct JoinedDecomposition : Decomposition
{
  Network network;
};

/// `angle` is in degrees, above 0.
JoinedDecomposition decomposeJoined(Lanes lanes, double angle, bool smooth,
  const Progress& progress = {}, Depth depth = Depth::Regions);

} // namespace dlf
