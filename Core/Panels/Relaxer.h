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

  /// True once it has worked many times as long as a net of this size needs. That happens where
  /// faults cannot be mended, as on a sliver. No node moves from then on.
  bool hasGivenUp() const { return judge_.work() > mostWork_; }

  /// As of the last `keep`.
  const FaceCost& costOfFace(Id face) const { return costs_[face]; }
  /// What a trial has added to each part of the cost.
  FaceCost changeIn(const Net::Trial& trial);
  /// One of those parts, which is much quicker.
  double changeOfSidesIn(const Net::Trial& trial) const;
  /// Ends a trial, and returns the faces that it has changed.
  std::vector<Id> keep(const Net::Trial& trial);

  /// One step downhill, within the current trial. Returns false if there is none to speak of.
  bool step(Id node) { return !hasGivenUp() && step(node, costAround(node)); }
  /// Steps for all nodes, until they are at rest.
  void relaxAll(int mostRounds);

private:
  bool step(Id node, const FaceCost& now);
  FaceCost costAround(Id node);

  Net& net_;
  FaceJudge judge_;
  double mostWork_;
  std::vector<FaceCost> costs_;
};

} // namespace dlf
