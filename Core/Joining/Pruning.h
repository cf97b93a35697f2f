#pragma once

// Internal to Core; see docs/architecture.md.
//
// MinimumRegionArea for joined lines. A region between connections touches more than two sectors,
// so there is no reduced complex for the paper's moves. The move here has the same effect: it
// leaves out one line of the smallest region, and merges that line's cell with another at the
// region. Where their indices cancel, all their lines go.

#include "Core/Joining/Joining.h"

namespace dlf
{

/// Where darts lead in the end.
struct Destinations
{
  struct End
  {
    EndType type;
    /// A face, a boundary loop, or one dart of a closed path.
    Id id;
  };

  std::vector<End> ofDart;
  /// Per dart: is it on a closed path?
  std::vector<bool> isOnCycle;
};

Destinations destinationsOf(const Skeleton& skeleton, const Network& network);

struct Pruning
{
  /// Per separatrix.
  std::vector<bool> kept;
  /// Per face: the first face of its merged cell. Per such face: twice the cell's index.
  std::vector<Id> groups, twiceIndices;
  /// As in Selection.
  std::vector<Id> regionOf;
  Id regionCount = 0;
};

/// `minimumArea` is a fraction of the whole. The order of the moves does not depend on it.
Pruning prune(const JoinedDecomposition& joined, const Destinations& ends, double minimumArea);

} // namespace dlf
