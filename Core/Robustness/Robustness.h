#pragma once

// Core/Robustness rates degenerate points, and removes the weak ones.
//
// The *robustness* of a degenerate point is the anisotropy r at which it is cancelled, as the
// components of {|q| ≤ r} grow and join. A component keeps only as many points as its index sum
// needs, and none once it reaches the boundary. So a threshold leaves as many points as have at
// least that robustness. A *patch* is the component round weak points in which the field may
// change. All values here are in the units of q.
//
//   1. MergeTree.h      records the level at which the components round the points join.
//   2. This header      cancels opposite points at each join, by NearestPairs.h and Mirrors.h.
//   3. Simplify.h       turns the lines within each patch of PatchPlan.h, by AngleSmoothing.h.
//   4. Choices.h        keeps and removes single points, with those of Partners.h, by Corridor.h.
//   5. SampleChanges.h  carries the change back to the input's samples.
//
// No choice depends on the axes, and mirror twins are treated alike. Positions put things in order
// only so that sums round alike in any numbering, and where a tie has no even answer.
//
// The measure is from Wang and Hotz, "Robustness for 2D Symmetric Tensor Field Topology", 2017.
// docs/robustness.md says where this one differs.

#include "Core/Robustness/MergeTree.h"

namespace dlf
{

struct Robustness
{
  /// Per point. Infinite for those that a closed surface needs for its Euler characteristic.
  std::vector<double> values;

  /// A point of higher order loses half an index, but not its last.
  struct Loss
  {
    Id point;
    double value;
    /// As in cancelledBy.
    Id cancelledBy = noId;
  };
  std::vector<Loss> partial;
  /// A wedge becomes a trisector or the reverse, since it cancels two that are equally near. In the
  /// order of their values.
  std::vector<Loss> reversals = {};

  /// Per point, the one that takes its last half-index. It is noId if that leaves over the
  /// boundary, or stays.
  std::vector<Id> cancelledBy = {};
  /// Per point, the one that it would go with if it alone were removed, or noId; see Partners.h.
  std::vector<Id> partners = {};
};

/// `points` are those of findDegeneratePoints.
Robustness computeRobustness(const FieldView& field, const std::vector<DegeneratePoint>& points);

/// What cancelTerminals needs to know of a degenerate point.
struct Charge
{
  /// The centre of its triangle, with the same bits in any numbering.
  Vec3 position;
  int twiceIndex;
  /// From there to the point itself.
  Vec3 offset = Vec3::Zero();
  /// A point on a mirror cannot be cancelled below this level; see Mirrors.h.
  Level pinnedUntil = 0;
  /// The next point on the mirror is so near that the mesh cannot hold two of a kind there.
  bool isCrowded = false;
};

Vec3 centreOf(const Surface& surface, Id triangle);

std::vector<Charge> chargesOf(const Surface& surface, const std::vector<DegeneratePoint>& points);

/// The second step of computeRobustness, after linkTerminals. For a partitioned mesh, pass the
/// charges and links of all pieces, with the terminals renumbered: first the charges, in any order,
/// then one number for each seam edge, up to `terminals`; `outside` stays. The values are the
/// serial ones to the bit, unless a point lies on a mirror and its charge has not been pinned.
Robustness cancelTerminals(const std::vector<Charge>& charges, Id terminals,
  std::vector<Link> links, const PeriodicBox& box = {});

/// Thresholds above `threshold`, up to and including that of the next step, leave these points.
/// One of higher order counts as |2 · index| points.
struct Step
{
  double threshold;
  Id wedges, trisectors;
};

/// One step for all points at threshold 0, and one for each finite robustness, in order.
std::vector<Step> remainingPoints(
  const std::vector<DegeneratePoint>& points, const Robustness& robustness);

/// Rows to plot: each says what its own threshold leaves, and there is one on both sides of each
/// step. Their thresholds are multiples of `unit`.
std::vector<Step> staircase(const std::vector<Step>& steps, double unit);

/// The area-weighted mean of |q|, which relative thresholds refer to.
double meanAnisotropy(const FieldView& field);

} // namespace dlf
