#pragma once

// Internal to Core; see docs/architecture.md.
//
// Core/Joining ends separatrices on each other, where a small turn of the field would make them
// coincide. docs/joining.md describes the method, which is this project's own.
//
// A line grows by one straight *chord* for each triangle, and keeps to no lane. Its *head* is its
// last point, and its *trail* is where the field takes it. A *ramp* leans from the field by a small
// angle, to end on a line. A *connection* is two separatrices that were joined head on. A *stretch*
// is a part of a line between two junctions.
//
//   1. Legs.h             finds how each line starts, and Trail.h follows it.
//   2. Growth.h           grows all lines together, in the exact order that Strands.h keeps.
//   3. Looks.h            finds the line beside a head, and Ramps.h ends the head on that.
//   4. JoinedCrossings.h  numbers their points, so that Core/Topology can cut the surface.
//   5. This header        lists the stretches.
//   6. Pruning.h          leaves out the lines round small regions.
//   7. JoinedSelection.h  draws the rest.
//
// No step asks where the axes point, so a model that is turned or mirrored keeps its lines.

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
  /// crossing, or ~face at either end of a separatrix.
  std::vector<Id> offsets{0}, points;
  /// Per dart: the one that follows it, or noId at a critical face or on the boundary.
  std::vector<Signed> onward;
  /// Per separatrix: the other half of its connection, or noId; and the end of its stretches, which
  /// start at the run of its root.
  std::vector<Id> partners, ownEnds;
  /// Per separatrix: the length of those stretches.
  std::vector<double> lengths;

  /// The face at which a dart ends, or noId.
  Id faceAtEnd(Signed dart) const
  {
    const ItemAndSense stretch = unpack(dart);
    const Id last =
      points[stretch.reversed ? offsets[stretch.item] : offsets[stretch.item + 1] - 1];
    return last < 0 ? ~last : noId;
  }
};

/// The runs of its skeleton are the stretches, without a `next`, and `runs` is empty.
struct JoinedDecomposition : Decomposition
{
  Network network;
};

/// `angle` is in degrees, above 0. The field must outlive the result.
JoinedDecomposition decomposeJoined(const FieldView& field, const LaneOptions& options,
  double angle, const Progress& progress = {}, Depth depth = Depth::Regions);

} // namespace dlf
