#pragma once

// Internal to Core; see docs/architecture.md.
//
// What a face of a net costs. A face that is no quad costs about 1, which is the unit for the rest.
// A *fault* outweighs all of that: a member that is too short, or far worse, a face that is folded.

#include "Core/Panels/Net.h"

namespace dlf
{

constexpr double costOfShortMember = 150, costOfFold = 15000;

struct PanelGoal
{
  /// In the model's unit.
  double spacing, minimumLength;
  /// All faces are quads, and each of their corners must be convex.
  bool needsConvexQuads = false;
};

struct FaceCost
{
  /// For its number of sides; for members that are too short; for being folded; and for its shape.
  double sides = 0, shortness = 0, fold = 0, shape = 0;

  double faults() const { return shortness + fold; }
  double total() const { return sides + faults() + shape; }
};

double costOfSides(const Net& net, const NetFace& face);

/// What a face needs of one corner, and of the side that leaves it.
struct CornerShape
{
  const NetNode* node;
  Vec3 position, normal, major, direction;
  double length;
};

/// A face is folded if it crosses itself, or faces away from the surface at its corners.
class FaceJudge
{
public:
  explicit FaceJudge(const PanelGoal& goal)
    : goal_(goal)
  {
  }

  const PanelGoal& goal() const { return goal_; }
  FaceCost operator()(const Net& net, const NetFace& face);
  /// About the number of corners that it has judged, weighted by how long they take.
  double work() const { return work_; }

private:
  PanelGoal goal_;
  double work_ = 0;
  /// Kept only to save allocations.
  std::vector<CornerShape> corners_;
};

/// Twice its area, along its normal.
template <class PositionOf>
Vec3 twiceVectorArea(Id size, const PositionOf& positionOf)
{
  Vec3 sum = Vec3::Zero();
  for (Id i = 1; i + 1 < size; ++i)
  {
    sum += (positionOf(i) - positionOf(0)).cross(positionOf(i + 1) - positionOf(0));
  }
  return sum;
}

} // namespace dlf
