#pragma once

// Core/Tracking follows degenerate points through time.
//
// Between two steps q is taken as linear in time, in axes that move with the mesh. Its zeros are
// then curves through the *prisms* triangle × interval. A curve that joins the two steps carries a
// point on. One that turns back to its own step is a birth or an annihilation, and one that reaches
// the boundary enters or leaves. Nothing is matched by distance, and charge is conserved exactly.
//
// A curve carries half an index, so a point of higher order is the end of several. Each such end is
// a *half*. A step's halves are numbered in the order of its points.
//
//   1. This header   follows the curves from the points of two steps.
//   2. TrackGraph.h  joins the curves of all intervals to tracks, and removes the short ones.
//
// The method is that of Tricoche, Scheuermann and Hagen, "Tensor Topology Tracking: A Visualization
// Method for Time-Dependent 2D Symmetric Tensor Fields", 2001.

#include "Core/Field/Winding.h"

namespace dlf
{

struct StepField
{
  FieldView field;
  /// See TangentField.
  double unit;
  /// Those of findDegeneratePoints.
  const std::vector<DegeneratePoint>& points;
  /// For a soup that lacks some points of its mesh: the mesh's id of each that it has. Null if they
  /// have their own numbers.
  const std::int64_t* pointIds = nullptr;
};

struct ZeroCurve
{
  struct End
  {
    /// noId at the boundary.
    Id half = noId;
    /// Of the later step.
    bool isLater = false;
  };
  /// The first is never at the boundary.
  std::array<End, 2> ends;
  /// When, as a part of the interval, and where it turns back or meets the boundary. They mean
  /// nothing if it does neither.
  double fraction = 0.5;
  Vec3 position = Vec3::Zero();
};

/// The curves that end at a point of either step. Others are seen at no step, and are left out.
///
/// Both surfaces must come from a mesh with the same cells. Their points may differ, and so may
/// what was masked, blanked or cut: the rim of what they have in common counts as boundary.
std::vector<ZeroCurve> followZeros(const StepField& earlier, const StepField& later);

/// The same for two soups only if their cells have the same points, however they are split. The
/// cells may come in any order.
std::uint64_t fingerprintOf(const Soup& soup);

} // namespace dlf
