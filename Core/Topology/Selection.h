#pragma once

// Chooses what to show of a skeleton: applies the paper's cancellations, and numbers what is left.

#include "Core/Topology/Skeleton.h"
#include "Core/Topology/Tables.h"

namespace dlf
{

struct Coarsening;

struct Selection
{
  /// Without their robustness, positions and stencils.
  std::vector<CriticalCell> cells;
  /// The face of each cell, and of each separatrix; both lists ascend.
  std::vector<Id> cellFaces, separatrixFaces;

  std::vector<Separatrix> separatrices;
  /// Separatrix s is drawn along the runs from runOffsets[s] to runOffsets[s + 1]. Where several
  /// share a run, it goes to the one rooted there, or else to the first.
  std::vector<Id> runOffsets{0}, runs;

  /// Per region of the skeleton: the one that is shown.
  std::vector<Id> regionOf;
  RegionTable regions;
};

/// `minimumArea` is a fraction of the whole area.
Selection selectFrom(const Skeleton& skeleton, double minimumArea);

/// For any coarsening of sectorsOf(skeleton).
Selection selectFrom(const Skeleton& skeleton, const MorseSmaleSectors& sectors, Coarsening coarse);

/// As selectFrom for 0, but for the regions, which the skeleton need not have. One without roots
/// gives the cells alone.
Selection selectWithoutRegions(const Skeleton& skeleton);

/// `regionOf` is that of a Selection, and has so many distinct values.
RegionTable tableOfRegions(const Skeleton& skeleton, const std::vector<Id>& regionOf, Id shown);

} // namespace dlf
