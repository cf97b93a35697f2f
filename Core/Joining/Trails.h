#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Joining/Looks.h"

namespace dlf
{

/// The trails of lines that grow together. The lines must take turns, but a trail needs no other
/// until it is diverted. So long ones are followed ahead, in parallel, to the same exits. So are
/// the paths of the looks that will be due on the way.
class Trails
{
public:
  Trails(const Strands& strands, const Lookout& lookout, const std::vector<LegStart>& starts);

  /// As those of Trail.
  Pose advance(Id line);
  Id front(Id line) const { return leads_[line].trail.front(); }
  void divert(Id line, const Pose& entry);

  const std::vector<LookPath>& looksOf(Id line) const { return leads_[line].looks; }

  void prefetch(Id line) const;

private:
  struct Lead
  {
    Trail trail;
    /// The exits that were taken since it was last diverted.
    Id taken = 0;
    bool wantsMore = false;
    /// Those that were found ahead, from the last to the next.
    std::vector<Pose> exits = {};
    std::vector<LookPath> looks = {};
  };

  /// How many exits to find ahead. They are in vain if the line ends, so it must have earned them.
  Id shareOf(const Lead& lead) const;
  void runAhead(Id line);

  const Strands& strands_;
  const Lanes& lanes_;
  const Lookout& lookout_;
  bool hasThreads_ = threadCount() > 1;
  std::vector<Lead> leads_;
  /// The lines that have used up half of their exits.
  std::vector<Id> wanting_;
};

} // namespace dlf
