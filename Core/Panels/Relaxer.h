#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Panels/Costs.h"

namespace dlf
{

/// Keeps the cost of each face of a net, and moves nodes to lower it.
class Relaxer
{
public:
  /// The net must outlive it, and change only through trials that it is told of.
  Relaxer(Net& net, const PanelGoal& goal);

  /// As of the last `keep`.
  const FaceCost& costOfFace(Id face) const { return costs_[face]; }
  /// What a trial has added to each part of the cost.
  FaceCost changeIn(const Net::Trial& trial);
  /// One of those parts, which is much quicker.
  double changeOfSidesIn(const Net::Trial& trial) const;
  /// Ends a trial, and returns the faces that it has changed.
  std::vector<Id> keep(const Net::Trial& trial);

  /// One step downhill, within the current trial. Returns false if there is none to speak of.
  bool step(Id node) { return step(node, costAround(node)); }
  /// Steps for all nodes, until they are at rest.
  void relaxAll(int mostRounds);

private:
  bool step(Id node, const FaceCost& now);
  FaceCost costAround(Id node);

  Net& net_;
  FaceJudge judge_;
  std::vector<FaceCost> costs_;
};

} // namespace dlf
